"""The editor for Z, in a real browser."""

import re

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
pytestmark = pytest.mark.slow


def test_a_schema_is_typed_compared_and_kept_in_the_link(page):
    page.click("nav a[href='#z']")
    page.select_option("#z-against", "Transpose")
    editor, verdict = page.locator("#z-text"), page.locator("#z-verdict")
    start = editor.input_value()
    page.click("#z-form .primary")
    expect(verdict).to_contain_text("MyTranspose is too weak")

    editor.fill(start.replace("true\nend\n", "x! = flip a? "))
    page.click("#z-symbols [aria-label='and']")
    page.keyboard.type(" <b> = 1\nend")
    page.click("#z-form .primary")
    expect(verdict).to_contain_text("line 4: syntax error at <")
    verdict.get_by_text("Show line 4").click()
    page.keyboard.type("x! = flip a?")
    page.keyboard.press("Control+Enter")
    expect(verdict).to_contain_text("agrees with our Transpose")

    page.select_option("#z-against", "Inverse")
    expect(page).to_have_url(re.compile(r"^(?!.*against).*flip"))
    page.reload()
    expect(editor).to_have_value(start.replace("  true", "x! = flip a?").rstrip("\n"))
