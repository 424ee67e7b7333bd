"""The `matrixpak` command. Each subcommand has a thin module that imports little until it runs."""

import sys
from typing import Annotated

import typer

from matrixpak import __version__
from matrixpak.cli import adapter, calc, check, conform, serve, spec, vectors
from matrixpak.cli.arguments import TakesNegatives
from matrixpak.cli.messages import BAD_INPUT, complain
from matrixpak_spec.errors import MatrixError

app = typer.Typer(
    help="Exact matrix arithmetic, checked against a formal specification.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode="markdown",
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command(cls=TakesNegatives)(calc.calc)
app.command(cls=TakesNegatives)(check.check)
app.command()(spec.spec)
app.command()(conform.conform)
app.command()(vectors.vectors)
app.command()(adapter.adapter)
app.command()(serve.serve)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"matrixpak {__version__}")
        raise typer.Exit


@app.callback()
def _common_options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def main() -> None:
    try:
        app(prog_name="matrixpak")
    except (MatrixError, MemoryError) as error:
        complain(error)
        sys.exit(BAD_INPUT)
