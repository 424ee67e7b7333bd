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
from matrixpak.formats.spelling import is_rational
from matrixpak.matrix import Matrix
from matrixpak.numerals import parse_number
from matrixpak.operations import BY_ANY_NAME, OPERATIONS, Operation
from matrixpak_spec import CLAUSES
from matrixpak_spec.display import show
from matrixpak_spec.errors import EntryError, ParseError

if TYPE_CHECKING:
    from matrixpak.claims import ClaimReport, Difference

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
    numbers: Annotated[
        Numbers, typer.Option(help="Allow for rounding in this type, as `conform` does.")
    ] = Numbers.exact,
    threshold: Annotated[
        float | None,
        typer.Option(metavar="RATIO", help="The largest error ratio that passes, for floats."),
    ] = None,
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
    if threshold is not None and (numbers is Numbers.exact or not 0 < threshold < float("inf")):
        raise EntryError("--threshold is a positive number, and needs --numbers float64 or float32")
    with ctrl_c_ends_the_program():
        values = [_argument(kind, text, options) for kind, text in zip(chosen.parameters, texts)]
        if (claimed := claim_from_words(chosen, claim)) is None:
            claimed = claim_from_matrix(chosen, values, _matrix(claim, options, "the claim"))
        with spinner():
            if numbers is Numbers.exact:
                report = check_claim(chosen, values, claimed, digits)
                text, wrong = _exact_verdict(chosen, report), report.failure is not None
            else:
                text, wrong = _float_verdict(chosen, values, claimed, numbers, threshold)
    emit(printable(text))
    if wrong:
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


def _float_verdict(
    operation: Operation, values: list[Any], claim: Any, numbers: str, threshold: float | None
) -> tuple[str, bool]:
    from matrixpak.conformance.claims import judge_claim
    from matrixpak.conformance.verdicts import DEFAULT_THRESHOLD

    inputs = [x.entries if isinstance(x, Matrix) else x for x in values]
    ruling = judge_claim(operation.name, inputs, claim, numbers, threshold or DEFAULT_THRESHOLD)
    for text in ruling.notes:
        note(text)
    lines = [f"{ruling.verdict}: {ruling.sentence}"]
    if ruling.verdict.fails and ruling.clause in CLAUSES:
        lines.append(f"  {ruling.clause} fails: {CLAUSES[ruling.clause].z}")
    return "\n".join(lines), ruling.verdict.fails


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
    if report.differences and all(map(_looks_rounded, report.differences)):
        lines.append("The differences are small. To allow for rounding, add --numbers float64.")
    return "\n".join(lines)


def _looks_rounded(difference: "Difference") -> bool:
    _, claimed, exact = difference
    if not (is_rational(claimed) and is_rational(exact)) or claimed.denominator == 1:
        return False
    return bool(abs(claimed - exact) * 10**6 < max(abs(exact), 1))
