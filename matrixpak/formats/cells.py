"""One cell of text: its number, or the reason that it has none."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from matrixpak.formats.options import Row
from matrixpak.formats.places import INCOMPLETE, quoted
from matrixpak.limits import current_limits
from matrixpak.numerals import NATIVE_DIGITS, parse_number
from matrixpak_spec.errors import ParseError
from matrixpak_spec.values import Rational, ratio

UNSIGNED = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eEdD][+-]?[0-9]++)?"
NUMBER = re.compile(rf"([+-]?{UNSIGNED})(?: ?/ ?([+-]?{UNSIGNED}))?")
SPREADSHEET_ERROR = r"#(?:N/A|NAME\?|[A-Z/0]++!|#{2,}+(?=[,;\t]))"

_FORTRAN = str.maketrans("dD", "ee")
_INTEGER_CHARACTERS = re.compile(r"[-+0-9 \t\n]*")
_DECIMAL_CHARACTERS = re.compile(r"[-+0-9.eE \t\n]*")
_LONG_EXPONENT = re.compile(r"[eE][+-]?[0-9]{3}")

_ELISION = re.compile(r"\.\.\.|^\.\.$|[…⋮⋯⋱]|\\[cdlv]?dots|<<[0-9]+>>")
_REFUSALS = (
    (
        r"(?i:n/a|n\.a\.|<na>|na|none|null|missing|nothing|undefined|nat)|-++|[?.⋅—]",
        "marks a missing value, which is never read as 0",
    ),
    (rf"{SPREADSHEET_ERROR}|#{{2,}}", "is a spreadsheet error, not a number"),
    (r"(?i:[+-]?nan)|Indeterminate", "is NaN, and entries must be finite numbers"),
    (
        r"[+-]?(?:(?i:inf|infinity)|z?oo|∞|ComplexInfinity)",
        "is infinite, and entries must be finite numbers",
    ),
    (r"(?i:true|false)", "is a truth value; write 1 or 0"),
    (
        rf"\(?(?:[+-]?{UNSIGNED} *+)?[+-]? *+{UNSIGNED}(?:[ijJI]|im)\)?",
        "is complex, and complex entries are not supported",
    ),
)
_NAMED_REFUSAL = re.compile("|".join(f"({pattern})" for pattern, _ in _REFUSALS))
_IRRATIONAL = re.compile(r"\b(?:pi|Pi|PI|π)\b|\b(?i:sqrt|exp|log|ln|sin|cos|tan) ?[(\[{]|√")


def number(cell: str) -> Rational | None:
    """The value of an integer, a decimal, an exponent form or a quotient of two; else None.

    >>> number("1.5D2"), number("1/-2"), number("1e")
    (150, Fraction(-1, 2), None)
    """
    match = NUMBER.fullmatch(cell)
    if match is None:
        return None
    top = parse_number(match[1].translate(_FORTRAN))
    if match[2] is None:
        return top
    bottom = parse_number(match[2].translate(_FORTRAN))
    if bottom == 0:
        raise ParseError(f"{quoted(cell)} has a zero denominator")
    return ratio(top.numerator * bottom.denominator, top.denominator * bottom.numerator)


def plain_numbers(cells: Sequence[str]) -> Row | None:
    """A whole row at C speed, if it holds only short integers and decimals; else None."""
    limits = current_limits()
    if not cells or max(map(len, cells)) > min(NATIVE_DIGITS, limits.digits):
        return None
    joined = " ".join(cells)
    try:
        if _INTEGER_CHARACTERS.fullmatch(joined):
            return tuple(map(int, cells))
        if not _DECIMAL_CHARACTERS.fullmatch(joined):
            return None
        if ("e" in joined or "E" in joined) and (
            limits.exponent < 99 or _LONG_EXPONENT.search(joined)
        ):
            return None
        ratios = map(Decimal.as_integer_ratio, map(Decimal, cells))
        return tuple([top if bottom == 1 else Fraction(top, bottom) for top, bottom in ratios])
    except (ValueError, ArithmeticError):
        return None


def named_refusal(cell: str) -> str | None:
    """Why a cell that stands for something other than a rational cannot be an entry."""
    if not cell:
        return "this cell is empty, and an empty cell is never read as 0"
    if _ELISION.search(cell):
        return f"{INCOMPLETE} ({quoted(cell)})"
    if match := _NAMED_REFUSAL.fullmatch(cell):
        return f"{quoted(cell)} {_REFUSALS[(match.lastindex or 1) - 1][1]}"
    if _IRRATIONAL.search(cell):
        return f"{quoted(cell)} is not a rational number; write a decimal or p/q"
    return None


def refusal(cell: str) -> str:
    return named_refusal(cell) or f"{quoted(cell)} is not a number"
