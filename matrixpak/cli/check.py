"""matrixpak check"""

import os
import re
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, NamedTuple, cast

import typer

from matrixpak.cli.arguments import unshielded
from matrixpak.cli.inputs import (
    expanded,
    is_literal,
    located,
    options_for,
    require_input_for_part,
    with_input_options,
)
from matrixpak.cli.messages import WRONG, note, printable
from matrixpak.cli.outputs import emit
from matrixpak.cli.terminal.waiting import ctrl_c_ends_the_program, spinner
from matrixpak.entries.imaginary import settled
from matrixpak.entries.numerals import DEFAULT_DIGITS, parse_number
from matrixpak.formats import ReadOptions
from matrixpak.formats.selection import WHOLE
from matrixpak.matrix import Matrix
from matrixpak.operations import BY_ANY_NAME, OPERATIONS, Operation, Parameter, Result
from matrixpak_spec.errors import EntryError, ParseError

if TYPE_CHECKING:
    from matrixpak.judging.claims.source import Source
    from matrixpak.judging.problem import Claim, Problem

# A name with a suffix, or a path. No formula ends so, or starts so.
_FILE_NAME = re.compile(r"[^\n]*\.(?![jJ]\Z)[A-Za-z][A-Za-z0-9]{0,4}|(?:~|\.{0,2})/.*|.*/")


class Numbers(StrEnum):
    exact = "exact"
    float64 = "float64"
    float32 = "float32"
    complex128 = "complex128"
    complex64 = "complex64"


@with_input_options
def check(
    options: ReadOptions,
    operation: Annotated[str, typer.Argument(help="Such as inverse, determinant or solve.")],
    arguments: Annotated[
        list[str],
        typer.Argument(
            help="Its matrices (files or literals), exponent, positions from 1, or norm."
        ),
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
        int | None,
        typer.Option(metavar="N", min=1, help="The claim is correctly rounded to N digits."),
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="A claim that cannot be decided fails.")
    ] = False,
) -> None:
    """Hold an answer to the specification. Exit status 1 means that it is wrong.

    Example: matrixpak check inverse a.csv --claim x.csv
    """
    from matrixpak.judging.claims.checking import float_statements, judge_claim
    from matrixpak.judging.claims.wording import exact_lines, float_lines
    from matrixpak.judging.number_types import NUMBER_TYPES, RATIONAL
    from matrixpak.judging.problem import Problem, as_column
    from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Standard, Verdict

    chosen, texts = _operation(operation), unshielded(arguments)
    texts += chosen.omitted(len(texts))
    if len(texts) != len(chosen.parameters):
        raise EntryError(
            f"{chosen.name} takes {' '.join(p.noun.upper() for p in chosen.parameters)}"
        )
    if [*texts, claim].count("-") > 1:
        raise EntryError("standard input can give one value only")
    if threshold is not None and (numbers is Numbers.exact or not 0 < threshold < float("inf")):
        raise EntryError("--threshold is a positive number, and needs --numbers float64 or float32")
    if digits is not None and numbers is not Numbers.exact:
        note("--numbers allows for rounding in its own way, so --digits is not used")
        digits = None
    kind = NUMBER_TYPES.get(numbers, RATIONAL)
    standard = Standard(kind, threshold or DEFAULT_THRESHOLD, digits=digits)
    with ctrl_c_ends_the_program():
        given = list(zip(chosen.parameters, texts))
        require_input_for_part((text for p, text in given if p is Parameter.MATRIX), options)
        read, about_i = settled(lambda: [_argument(*x, options) for x in given], options.imaginary)
        for text in (*(text for x in read for text in x.notes), *about_i):
            note(text)
        if chosen.result is Result.MAGNITUDE and read[0].is_flat and _has_flat_arrays(texts[0]):
            read[0] = _Argument(as_column(cast(Matrix, read[0].value)))
        problem = Problem(chosen, tuple(x.value for x in read), digits or DEFAULT_DIGITS)
        flat = [k for k, x in enumerate(read) if x.is_flat]
        options = options._replace(part=WHOLE)  # The claim is read whole.
        # A float in a file can only be the nearest to a rounded decimal.
        source = _source(claim, options._replace(floats="decimal") if digits else options, True)
        with spinner():
            problem, claimed = _read_claim(problem, source, flat)
            is_float = kind.is_float and float_statements(problem, claimed)
            if kind.is_float and not is_float:
                note("a claim of this form states exact values, so --numbers is not used")
            found = judge_claim(problem, claimed, standard)
            lines = float_lines(found) if is_float else exact_lines(problem, claimed, found)
    for text in (*claimed.notes, *found.notes):
        note(text)
    emit(printable("\n".join(lines)))
    if found.verdict.fails or (strict and found.verdict is Verdict.UNDECIDABLE):
        raise typer.Exit(WRONG)


def _operation(name: str) -> Operation:
    if (operation := BY_ANY_NAME.get(name.lower())) is None:
        raise EntryError(f"there is no operation {name[:40]!r}; there are {', '.join(OPERATIONS)}")
    return operation


def _source(argument: str, options: ReadOptions, may_be_formula: bool = False) -> "Source":
    """A file, `-` for standard input, or the text itself."""
    from matrixpak.judging.claims.source import Source

    is_text = is_literal(argument)
    if may_be_formula and not is_text and not _FILE_NAME.fullmatch(argument):
        is_text = not os.path.exists(path := expanded(argument)) or os.path.isdir(path)
    content, name = located(argument, is_text)
    return Source(content, options_for(content, options), name)


class _Argument(NamedTuple):
    value: object
    # Whether it is a list that may stand for a column.
    is_flat: bool = False
    notes: tuple[str, ...] = ()


def _argument(kind: Parameter, text: str, options: ReadOptions) -> _Argument:
    if kind is not Parameter.MATRIX:
        return _Argument(text if kind.is_text else kind.from_typed(parse_number(text)))
    source = _source(text, options)
    try:
        rows, notes = source.reading()
    except ParseError as error:
        error.source = error.source or "the input"
        raise
    notes = tuple(f"the input: {sentence}" for sentence in notes)
    return _Argument(Matrix(rows), source.is_flat(len(rows)), notes)


def _has_flat_arrays(text: str) -> bool:
    """Whether it is typed as in a system where a flat list is a vector, and never a row."""
    from matrixpak.calculator.borrowed.dialects import dialect_of

    dialect = dialect_of(text.strip()) if is_literal(text) else None
    return dialect is not None and dialect.has_flat_arrays


def _read_claim(problem: "Problem", source: "Source", flat: list[int]) -> tuple["Problem", "Claim"]:
    from matrixpak.judging.claims.checking import read_claim

    try:
        return read_claim(problem, source, flat)
    except ParseError as error:
        error.source = error.source or source.name or "the claim"
        if isinstance(source.content, str) and re.fullmatch(r"[^\W\d][\w/-]{2,}", source.content):
            error.cause += "; nor is there a file of that name"
        raise
