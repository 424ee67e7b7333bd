"""`matrixpak lesson`: the course."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from matrixpak.cli.messages import printable, say
from matrixpak.cli.terminal.streams import legible

if TYPE_CHECKING:
    from matrixpak.course.lessons import Lesson


def lesson(
    number: Annotated[
        int | None, typer.Argument(metavar="[N]", help="The lesson.", show_default=False)
    ] = None,
    file: Annotated[
        Path | None, typer.Argument(metavar="[FILE]", help="Your attempt.", show_default=False)
    ] = None,
    seconds: Annotated[
        float, typer.Option(metavar="N", min=0.001, max=10**6, help="Give up after this long.")
    ] = 180,
) -> None:
    """A course from Z to proof: list the lessons, start one, or check an attempt.

    ```
    matrixpak lesson                 list the lessons
    matrixpak lesson 1               show lesson 1, and write lesson1.py here
    matrixpak lesson 1 lesson1.py    check your attempt
    ```

    A file that is there already is never overwritten. Exit status of a check: 0 passed, 1 not
    yet, 2 it could not be run.
    """
    from matrixpak.course.lessons import LESSONS, lesson_numbered

    if number is None:
        for listed in LESSONS.values():
            print(legible(f"{listed.number}  {listed.title}", sys.stdout))
        print("\nStart one with, for example: matrixpak lesson 1")
    elif file is None:
        _start(lesson_numbered(number))
    else:
        raise typer.Exit(report(lesson_numbered(number), file, seconds))


def report(chosen: "Lesson", file: Path, seconds: float) -> int:
    from matrixpak.course.checking import NOT_RUN, check

    status, message = check(chosen, file, seconds)
    if status == NOT_RUN:
        say(f"error: {message}")
    else:
        print(legible(printable(message), sys.stdout))
    return status


def _start(chosen: "Lesson") -> None:
    from rich.console import Console
    from rich.markdown import Markdown

    from matrixpak.formats.files import file_error

    Console().print(Markdown(legible(chosen.plain_text, sys.stdout), code_theme="ansi_dark"))
    path = Path(chosen.file_name)
    try:
        with path.open("x", encoding="utf-8") as starter:
            starter.write(chosen.starter)
    except FileExistsError:
        print(f"\n{path} is there already, and was left as it is.", end=" ")
    except OSError as error:
        raise file_error(error, path) from None
    else:
        print(f"\nWrote {path}.", end=" ")
    print(f"Edit it, and run: matrixpak lesson {chosen.number} {path}")
