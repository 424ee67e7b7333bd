"""`matrixpak grade`: mark a folder of modules."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from matrixpak.cli.messages import WRONG, note, printable, say
from matrixpak.cli.terminal.streams import legible

_CSV = "Also write a row for each module and operation; - is stdout."
_ALLOW = "A package that the modules may import, such as numpy. May repeat."
_SEED = "Repeat an earlier run's cases. By default they are new."


def grade(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="It holds one .py file each.")],
    operations: Annotated[
        list[str], typer.Argument(metavar="OPERATION...", help="Such as det inv.")
    ],
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help=_CSV)] = None,
    allow: Annotated[list[str] | None, typer.Option(metavar="PACKAGE", help=_ALLOW)] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", min=0, help=_SEED)] = None,
) -> None:
    """Mark a folder of Python modules against the specification.

    Each has a function for each operation, which takes lists of Fractions and raises an exception
    for invalid input. A module passes, fails, lacks a function, could not run, or is flagged for
    you to read: it imports what could do the work, or declares its way out of cases.

    The modules run with your rights, so use a container or a spare account. Exit status: 0 all
    pass, 1 some do not, 2 the command could not run.
    """
    from random import randrange

    from matrixpak.conformance.catalogue import operation_names
    from matrixpak.course import grading
    from matrixpak.formats.files import write_atomically
    from matrixpak_spec import MatrixError

    names, modules = operation_names(",".join(operations)), grading.submissions(folder)
    is_stdout = str(csv) == "-"
    if csv and not is_stdout and (csv.is_dir() or not csv.parent.is_dir() or csv.suffix == ".py"):
        raise MatrixError(f"--csv cannot write to {csv}: name a .csv file in a folder that exists")
    if seed is None:
        note(f"--seed {(seed := randrange(10**6))} repeats this run")
    found: list[grading.Grade] = []
    for module in modules:
        found += (own := grading.grades(module, names, seed, allow or ()))
        if is_stdout:
            say(grading.summary(own))
        else:
            print(legible(printable(grading.summary(own)), sys.stdout), flush=True)
    if is_stdout:
        print(printable(grading.csv_text(found, seed)), end="")
    elif csv:
        write_atomically(csv, grading.csv_text(found, seed))
    raise typer.Exit(0 if all(x.verdict == "passes" for x in found) else WRONG)
