"""matrixpak calc"""

import os
import re
import sys
from enum import StrEnum
from typing import Annotated

import typer

from matrixpak.cli.arguments import unshielded
from matrixpak.cli.inputs import require_input_for_part, with_input_options
from matrixpak.cli.outputs import Digits, Format, Output, chosen_format
from matrixpak.formats import ReadOptions
from matrixpak.operations import FUNCTIONS
from matrixpak_spec.errors import EntryError

Arguments = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[EXPRESSION] [NAME=VALUE]...",
        help="A value is a file, a matrix literal, a number, or - for standard input.",
        show_default=False,
    ),
]


# The right side of an equation, which is neither a matrix, a number nor like the name of a file.
_SIDE = re.compile(r"[-+*^'()\s0-9]*+(?![ij]\b)[^\W\d][-+*^'()\w\s]*+")


class Method(StrEnum):
    auto = "auto"
    adjugate = "adjugate"
    laplace = "laplace"
    row_reduction = "row-reduction"


Steps = Annotated[bool, typer.Option("--steps", help="Show the working, as a textbook does.")]
ChosenMethod = Annotated[
    Method | None,
    typer.Option(
        "--method",
        metavar="NAME",
        help="How --steps works an inverse (adjugate, row-reduction) or a determinant (laplace, "
        "row-reduction). By default, whichever is shorter to read.",
    ),
]


@with_input_options
def calc(
    options: ReadOptions,
    arguments: Arguments = None,
    format: Format = None,
    digits: Digits = None,
    output: Output = None,
    steps: Steps = False,
    method: ChosenMethod = None,
) -> None:
    """Evaluate an expression exactly. Without one, start the interactive calculator.

    Type it as in a textbook, MATLAB or NumPy: 2A, A^T, A^-1, |A|, A\\b, [A|b], det(A - λI),
    AB == BA. Positions count from 1. "help NAME" explains a function.

    Functions: $FUNCTIONS, and their long names.

    Example: matrixpak calc "det(A*B)" A=a.csv "B=[1 2; 3 4]"
    """
    from matrixpak.cli.prompt.session import Session

    expressions, bindings = _sorted(unshielded(arguments))
    _require_sensible(expressions, bindings, writes_file=output is not None)
    require_input_for_part((value for _, value in bindings), options)
    session = Session(options, chosen_format(format, output), digits)
    session.steps, session.method = steps or method is not None, str(method or Method.auto)
    if expressions:
        session.run_once(expressions[0], bindings, output)
        return
    for name, value in bindings:
        session.bind(name, value)
    if sys.stdin is None:
        raise EntryError("there is no expression, and standard input is closed")
    if sys.stdin.isatty():
        from matrixpak.cli.prompt.interactive import interact

        interact(session)
    else:
        raise typer.Exit(session.run_script(sys.stdin.buffer.read()))


def _sorted(arguments: list[str]) -> tuple[list[str], list[tuple[str, str]]]:
    """The expressions, and the values by name. "AB = BA" and "A = [1 2]; A'" are expressions."""
    from matrixpak.calculator.names import Names
    from matrixpak.calculator.syntax import split_assignment, split_statements

    parts = [(*split_assignment(argument), argument) for argument in arguments]
    names = [name for name, _, _ in parts if name is not None]

    def is_expression(name: str | None, value: str, argument: str) -> bool:
        if name is None or len(names) < len(parts) or os.path.exists(value.strip()):
            return name is None
        others = Names({*names} - {name})
        is_product = others.has_matrix(name) or name.removesuffix("X") in others.bound
        assignments, last = split_statements(argument)
        is_script = (
            bool(assignments) and re.search(r"[^\W\d]", last) and "[" in value.replace("{", "[")
        )
        return bool(is_script) or (is_product and bool(_SIDE.fullmatch(value)))

    expressions = [part[2] for part in parts if is_expression(*part)]
    return expressions, [
        (str(n), text.strip()) for n, text, whole in parts if whole not in expressions
    ]


def _require_sensible(
    expressions: list[str], bindings: list[tuple[str, str]], writes_file: bool
) -> None:
    if len(expressions) > 1:
        raise EntryError(
            f"{expressions[1][:40]!r} is not of the form NAME=VALUE; "
            "put the whole expression in quotes, and name each file, as in A=a.csv"
        )
    names = [name for name, _ in bindings]
    if twice := [name for name in names if names.count(name) > 1]:
        raise EntryError(f"{twice[0]} is given a value twice")
    if [value for _, value in bindings].count("-") > len(expressions):
        raise EntryError(
            "standard input can give one value only, and needs an expression beside it"
        )
    if writes_file and not expressions:
        raise EntryError("-o needs an expression; for a script, redirect the output")


_USAGES = dict.fromkeys(f.usage().replace("(A)", "").replace(" ", "") for f in FUNCTIONS.values())
calc.__doc__ = (calc.__doc__ or "").replace("$FUNCTIONS", " ".join(_USAGES))
