"""matrixpak check"""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from matrixpak.cli.arguments import unshielded
from matrixpak.cli.inputs import load, with_input_options
from matrixpak.cli.messages import WRONG, note, printable
from matrixpak.cli.outputs import emit
from matrixpak.cli.waiting import ctrl_c_ends_the_program, spinner
from matrixpak.formats import ReadOptions
from matrixpak.matrix import Matrix
from matrixpak.numerals import parse_number
from matrixpak.operations import BY_ANY_NAME, OPERATIONS, Operation
from matrixpak_spec.display import show
from matrixpak_spec.errors import EntryError, ParseError

if TYPE_CHECKING:
    from matrixpak.claims import ClaimReport

_MOST_DIFFERENCES = 16
_METAVARS = {"matrix": "MATRIX", "index": "POSITION", "exponent": "EXPONENT", "text": "TEXT"}


class Numbers(StrEnum):
    exact = "exact"
    float64 = "float64"
    float32 = "float32"


@with_input_options
def check(
    options: ReadOptions,
    operation: Annotated[str, typer.Argument(help="Such as inverse, determinant or solve.")],
    arguments: Annotated[
        list[str],
        typer.Argument(help="Its matrices (files or literals), exponent, or positions from 1."),
    ],
    claim: Annotated[str, typer.Option(metavar="VALUE", help="The answer: a file or a literal.")],
    digits: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="The digits of a claim about expm.")
    ] = None,
) -> None:
    """Hold an answer to the specification. Exit status 1 means that it is wrong.

    Example: matrixpak check inverse a.csv --claim x.csv
    """
    from matrixpak.claims import check_claim, claim_from_matrix, claim_from_words

    chosen, texts = _operation(operation), unshielded(arguments)
    if len(texts) != len(chosen.parameters):
        raise EntryError(f"{chosen.name} takes {' '.join(_METAVARS[p] for p in chosen.parameters)}")
    if [*texts, claim].count("-") > 1:
        raise EntryError("standard input can give one value only")
    with ctrl_c_ends_the_program():
        values = [_argument(kind, text, options) for kind, text in zip(chosen.parameters, texts)]
        if (claimed := claim_from_words(chosen, claim)) is None:
            claimed = claim_from_matrix(chosen, values, _matrix(claim, options, "the claim"))
        with spinner():
            report = check_claim(chosen, values, claimed, digits)
    emit(printable(_exact_verdict(chosen, report)))
    if report.failure is not None:
        raise typer.Exit(WRONG)


def _operation(name: str) -> Operation:
    if (operation := BY_ANY_NAME.get(name.lower())) is None:
        raise EntryError(f"there is no operation {name[:40]!r}; there are {', '.join(OPERATIONS)}")
    return operation


def _matrix(argument: str, options: ReadOptions, role: str) -> Matrix:
    try:
        rows, notes = load(argument, options)
    except ParseError as error:
        error.source = error.source or role
        raise
    for text in notes:
        note(f"{role}: {text}")
    return Matrix(rows)


def _argument(kind: str, text: str, options: ReadOptions) -> Any:
    if kind == "matrix":
        return _matrix(text, options, "the input")
    if kind == "text":
        return text
    if not isinstance(number := parse_number(text), int):
        raise EntryError(f"the {_METAVARS[kind].lower()} must be a whole number")
    return number - 1 if kind == "index" else number


def _exact_verdict(operation: Operation, report: "ClaimReport") -> str:
    if report.failure is None:
        held = ", ".join(c.id for c in operation.schema.clauses if not c.convention)
        return "right" if operation.result == "eigenvalues" else f"right: {held} hold"
    lines = [f"wrong: {report.failure}"]
    if count := len(report.differences):
        lines.append(
            f"{count} {'entry differs' if count == 1 else 'entries differ'} from the exact result:"
        )
    for (i, j), claimed, exact in report.differences[:_MOST_DIFFERENCES]:
        lines.append(f"  row {i + 1}, column {j + 1}: claimed {show(claimed)}, exact {show(exact)}")
    if count > _MOST_DIFFERENCES:
        lines.append(f"  and {count - _MOST_DIFFERENCES} more")
    return "\n".join(lines)
