"""`matrixpak z`: hold a schema written in Z to ours."""

import sys
from typing import Annotated

import typer

from matrixpak.cli.messages import WRONG, note, printable
from matrixpak.cli.terminal.streams import legible

_AGAINST = "Compare it with our schema for this operation, such as inverse."
_SCHEMA = "Which schema of the file. By default the one named as ours is, or else the last."


def z(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Z as LaTeX or as Unicode; - is stdin.")
    ],
    against: Annotated[str | None, typer.Option(metavar="OPERATION", help=_AGAINST)] = None,
    schema: Annotated[str | None, typer.Option(metavar="NAME", help=_SCHEMA)] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="Draw other inputs.")] = 0,
) -> None:
    """Run a schema of your own, written in Z, and say where it is too weak or too strong.

    ```
    schema MyTranspose
      a?, x! : Matrix
    where
      x!.rows = a?.cols ∧ x!.cols = a?.rows
      ∀ i : 1 .. x!.rows; j : 1 .. x!.cols •
        x!.at(i, j) = a?.at(j, i)
    end
    ```

    Save that as mine.zed, and run `matrixpak z mine.zed --against transpose`. The boxes that our
    pages print and the LaTeX of fuzz are read too, and all our definitions may be used. Without
    --against, only syntax, names and types are checked.

    Exit status: 0 it agrees, 1 there is a counterexample, 2 it could not be read or evaluated.
    """
    from matrixpak.formats.decoding import decoded
    from matrixpak.formats.files import file_bytes, stream_bytes
    from matrixpak.z import EvaluationError, ZError, document
    from matrixpak.z.comparison.comparing import chosen_schema, compare
    from matrixpak.z.comparison.ours import schema_named
    from matrixpak.z.comparison.wording import paragraphs
    from matrixpak_spec.errors import MatrixError

    ours = None if against is None else schema_named(against)
    text, notes = decoded(stream_bytes(sys.stdin.buffer) if file == "-" else file_bytes(file), None)
    for remark in notes:
        note(remark)
    try:
        read = document.read(text)
        if ours is None:
            name = chosen_schema(read, schema).name
            print(f"The syntax and types are right. To run {name}, add --against OPERATION.")
            return
        comparison = compare(read, ours, schema, seed)
    except (ZError, EvaluationError) as error:
        place = "" if file == "-" else f"{file}{', ' if error.line else ': '}"
        raise MatrixError(f"{place}{error}") from None
    print(legible(printable("\n\n".join(map(str, paragraphs(comparison)))), sys.stdout))
    raise typer.Exit(0 if comparison.agrees else WRONG)
