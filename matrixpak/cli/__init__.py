"""The `matrixpak` command. Each subcommand has a thin module that imports little until it runs."""

import gc
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from matrixpak import __version__
from matrixpak.cli.arguments import TakesNegatives
from matrixpak.cli.messages import note_symbol_warnings
from matrixpak.cli.terminal.help_pages import Command, Group
from matrixpak.cli.terminal.status import exit_status
from matrixpak.cli.terminal.streams import prepare_streams

# Each is a function in the module of the same name.
COMMANDS = (
    "calc",
    "check",
    "spec",
    "z",
    "conform",
    "init",
    "vectors",
    "adapter",
    "lesson",
    "grade",
    "serve",
)
_TAKING_NEGATIVES = ("calc", "check")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"matrixpak {__version__}")
        raise typer.Exit


def _common_options(
    version: Annotated[
        bool,
        typer.Option(
            "--version",
            callback=_print_version,
            is_eager=True,
            help="Show the version.",
        ),
    ] = False,
) -> None:
    pass


def _application(commands: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        help="Exact matrix arithmetic, checked against a formal specification.",
        cls=Group,
        callback=_common_options,
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode="markdown",
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in commands:
        function = getattr(import_module(f"{__name__}.{name}"), name)
        app.command(cls=TakesNegatives if name in _TAKING_NEGATIVES else Command)(function)
    return app


def _run() -> None:
    gc.set_threshold(100_000)  # Exact arithmetic makes millions of objects, and few cycles.
    prepare_streams()
    note_symbol_warnings()
    # Typer prepares every option of every command that it is given, which takes a while.
    named = [name for name in sys.argv[1:2] if name in COMMANDS]
    # On Windows, Typer would take A*B or [1] for a pattern of file names.
    _application(named or COMMANDS)(prog_name="matrixpak", windows_expand_args=False)


def main() -> None:
    sys.exit(exit_status(_run))
