"""matrixpak serve"""

from typing import Annotated

import typer

DEFAULT_PORT = 8203


def serve(
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="0 picks a free port.")
    ] = DEFAULT_PORT,
    time_limit: Annotated[
        int, typer.Option(metavar="SECONDS", min=1, max=86_400, help="For one calculation.")
    ] = 15,
    memory_limit: Annotated[
        int, typer.Option(metavar="MB", min=256, max=2**30, help="For one calculation.")
    ] = 1024,
) -> None:
    """Serve the web page to this computer: calculator, answer checker and specification."""
    from matrixpak.web.pool import Allowance
    from matrixpak.web.server import run

    run(port, Allowance(time_limit, memory_limit))
