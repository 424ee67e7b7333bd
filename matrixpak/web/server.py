"""Listen on the loopback address until Ctrl-C or SIGTERM."""

import errno
import os
import signal
import socket
import sys

import uvicorn

from matrixpak.web.app import create_app
from matrixpak.web.pool import Allowance, Pool
from matrixpak_spec.errors import MatrixError

_LOOPBACK = "127.0.0.1"
_SECONDS_TO_CLOSE = 2


class _Server(uvicorn.Server):
    def __init__(self, pool: Pool) -> None:
        app = create_app(pool)
        super().__init__(
            uvicorn.Config(
                app,
                log_level="warning",
                ws="none",
                proxy_headers=False,
                timeout_graceful_shutdown=_SECONDS_TO_CLOSE,
            )
        )
        self._pool = pool

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self._pool.close()  # First, or uvicorn would wait for the calculations.
        await super().shutdown(sockets)


def run(port: int, allowance: Allowance) -> None:
    with _listening(port) as listener:
        server = _Server(Pool(allowance))
        # uvicorn raises a signal again after it has shut down; these handlers make that harmless.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: setattr(server, "should_exit", True))
        print(f"http://{_LOOPBACK}:{listener.getsockname()[1]}/", flush=True)
        print("Open that address in a browser. Ctrl-C stops MatrixPak.", file=sys.stderr)
        server.run([listener])


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        in_use = error.errno == errno.EADDRINUSE
        cause = "is in use" if in_use else f"cannot be opened ({os.strerror(error.errno or 0)})"
        raise MatrixError(
            f"port {port} {cause}; choose another with --port N, or any free one with --port 0"
        ) from None
