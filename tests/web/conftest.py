"""The real server, and Chromium: MATRIXPAK_BROWSER, one on PATH, or Playwright's own."""

import os
import shutil
from pathlib import Path

import pytest

from tests.web.serving import serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("served")) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    # Not for the session: Playwright holds an event loop that other tests would trip over.
    api = pytest.importorskip("playwright.sync_api")
    api.expect.set_options(timeout=30_000)
    with api.sync_playwright() as playwright:
        names = "chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path
        path = os.environ.get("MATRIXPAK_BROWSER") or next(
            filter(None, map(shutil.which, names)), ""
        )
        if not path:
            pytest.skip("no Chromium: install one, or set MATRIXPAK_BROWSER")
        yield playwright.chromium.launch(executable_path=Path(path))


@pytest.fixture
def page(browser, server):
    """The first screen. A test fails if the page logs an error or asks another host."""
    context = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith(server.url) or faults.append(request))
    page.goto(server.url)
    page.wait_for_selector("#result math")
    yield page
    context.close()
    assert not faults
