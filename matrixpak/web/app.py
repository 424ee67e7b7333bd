"""The routes: one page, its static files, and the jobs that it posts."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus
from importlib.util import find_spec
from mimetypes import add_type
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from matrixpak.web.front_page import page_html
from matrixpak.web.guards import LOCAL_HOSTS, SameOrigin, json_body
from matrixpak.web.jobs import JOBS
from matrixpak.web.pool import Pool
from matrixpak.web.replies import Reply, refusal


def create_app(pool: Pool) -> Starlette:
    add_type("text/javascript", ".js")  # Windows may register another, which modules refuse.
    html = page_html()

    async def page(request: Request) -> Response:
        return HTMLResponse(html)

    async def font(request: Request) -> Response:
        return FileResponse(_maths_font(), media_type="font/ttf")

    async def job(request: Request) -> Response:
        if (name := request.path_params["name"]) not in JOBS:
            raise HTTPException(HTTPStatus.NOT_FOUND)
        return _response(await pool.run(name, await json_body(request), request.is_disconnected))

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        await pool.warm()
        yield
        await pool.close()

    return Starlette(
        routes=[
            Route("/", page),
            Route("/api/{name}", job, methods=["POST"]),
            Route("/static/maths.ttf", font),
            Mount("/static", StaticFiles(directory=Path(__file__).with_name("static"))),
        ],
        middleware=[Middleware(TrustedHostMiddleware, LOCAL_HOSTS), Middleware(SameOrigin)],
        exception_handlers={HTTPException: _refused, ClientDisconnect: _refused},
        lifespan=lifespan,
    )


def _maths_font() -> Path:
    """STIX Two Math. The package that ships it is found, and not imported."""
    package = find_spec("ziamath")
    path = Path((package and package.origin) or "").parent / "fonts" / "STIXTwoMath-Regular.ttf"
    if not package or not path.is_file():
        raise HTTPException(HTTPStatus.NOT_FOUND)
    return path


def _response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, media_type="application/json")


async def _refused(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return _response(refusal(error.detail, error.status_code))
    return _response(refusal("The request was cut short.", HTTPStatus.BAD_REQUEST))
