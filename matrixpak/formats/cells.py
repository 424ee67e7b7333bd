"""One cell of text: its number, or the reason that it has none."""

import re
from collections.abc import Sequence
from fractions import Fraction

from matrixpak.entries.numerals import NATIVE_DIGITS, parse_number
from matrixpak.formats.options import Row
from matrixpak.formats.places import INCOMPLETE, quoted
from matrixpak.limits import current_limits
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import Numeric, gaussian
from matrixpak_spec.values import Rational, ratio

UNSIGNED = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eEdD][+-]?[0-9]++)?"
NUMBER = re.compile(rf"([+-]?{UNSIGNED})(?: ?/ ?([+-]?{UNSIGNED}))?")
_PART = rf"{UNSIGNED}(?:/[0-9]++)?"
# As in 1+2i, (1+2j), -i, 1.5 - 2*I and (1+2i)/3. Without a number before it, only i is a unit.
COMPLEX = re.compile(
    rf"(?P<open>\()? *+(?:(?P<real>[+-]?{_PART}) *+(?=[+-]))?(?P<sign>\+-|[+-]?) *+"
    rf"(?:(?P<imag>{_PART})(?:im|[ijJI]| ?\*? ?I)|(?P<letter>[iI]))"
    r"(?(open) *+\))(?:/(?P<divisor>[0-9]++))?"
)
SPREADSHEET_ERROR = r"#(?:N/A|NAME\?|[A-Z/0]++!|#{2,}+(?=[,;\t]))"

_LOOSE_SIGN = re.compile(r"\A([+-]) ++(?=[0-9.])")
_INTEGERS = re.compile(r"[-+0-9,]*+")
_FRACTIONS = re.compile(r"[-+0-9/,]*+")
_DECIMALS = re.compile(r"(?>(?:[+-]?+[0-9]*+\.?+[0-9]*+(?>(?:e[+-]?+[0-9]{1,2}+)?),)*)")
_LARGEST_SHORT_EXPONENT = 99
_POWERS_OF_TEN = [10**n for n in range(NATIVE_DIGITS + _LARGEST_SHORT_EXPONENT + 1)]

_ELISION = re.compile(r"\.\.\.|^\.\.$|[…⋮⋯⋱]|\\[cdlv]?dots|<<[0-9]+>>")
_MISSING = re.compile(r"(?i:n/a|n\.a\.|<na>|na|none|null|missing|nothing|undefined|nat)|-++|[?.⋅—]")
_REFUSALS = (
    (_MISSING.pattern, "marks a missing value, which is never read as 0"),
    (rf"{SPREADSHEET_ERROR}|#{{2,}}", "is a spreadsheet error, not a number"),
    (r"(?i:[+-]?nan)|Indeterminate", "is NaN, and entries must be finite numbers"),
    (
        r"[+-]?(?:(?i:inf|infinity)|z?oo|∞|ComplexInfinity)",
        "is infinite, and entries must be finite numbers",
    ),
    (r"(?i:true|false)", "is a truth value; write 1 or 0"),
)
_NAMED_REFUSAL = re.compile("|".join(f"({pattern})" for pattern, _ in _REFUSALS))
_AMOUNT = r"[0-9.][0-9.,'’\s]*+"
_ACCOUNTING = re.compile(rf"[$€£]? *+\( *+[$€£]?({_AMOUNT})[$€£]?\)|({_AMOUNT})-")
_NOT_FINITE_PART = re.compile(r"\b(?i:nan|inf)(?:[ij]\b|[+-][0-9.e+-]++[ij]\b)")
_IRRATIONAL = re.compile(r"\b(?:pi|Pi|PI|π)\b|\b(?i:sqrt|exp|log|ln|sin|cos|tan) ?[(\[{]|√")


def number(cell: str) -> Rational | None:
    """The value of an integer, a decimal, an exponent form or a quotient of two; else None.

    >>> number("1.5D2"), number("1/-2"), number("1e")
    (150, Fraction(-1, 2), None)
    """
    match = NUMBER.fullmatch(cell)
    if match is None:
        return None
    top = parse_number(_with_e(match[1]))
    if match[2] is None:
        return top
    bottom = parse_number(_with_e(match[2]))
    if bottom == 0:
        raise ParseError(f"{quoted(cell)} has a zero denominator")
    return ratio(top.numerator * bottom.denominator, top.denominator * bottom.numerator)


def complex_number(cell: str) -> Numeric | None:
    """
    >>> complex_number("(1-2i)/3"), complex_number("1+i/2"), complex_number("(1.5+0j)")
    ((1-2i)/3, (2+i)/2, Fraction(3, 2))
    """
    if (match := COMPLEX.fullmatch(cell)) is None:
        return None
    real, imag = number(match["real"] or "0") or 0, number(match["imag"] or "1") or 0
    scale = number(f"1/{match['divisor'] or 1}") or 1
    sign = -1 if "-" in match["sign"] else 1
    return gaussian(real * scale if match["open"] else real, sign * imag * scale)


def any_number(cell: str) -> Numeric | None:
    return complex_number(cell) if (value := number(cell)) is None else value


def with_sign_joined(cell: str) -> str:
    """A whole cell such as "- 2" as "-2". Any other is unchanged."""
    return _LOOSE_SIGN.sub(r"\1", cell)


def _with_e(numeral: str) -> str:
    """Fortran writes 1D5 for 1e5."""
    return numeral.lower().replace("d", "e")


def plain_numbers(cells: Sequence[str]) -> Row | None:
    """A whole row quickly, if it holds only short numbers plainly written; else None."""
    limits = current_limits()
    if not cells or max(map(len, cells)) > min(NATIVE_DIGITS, limits.digits):
        return None
    joined = ",".join(cells).lower() + ","
    try:
        if _INTEGERS.fullmatch(joined):
            return tuple(map(int, cells))
        if _FRACTIONS.fullmatch(joined):
            parts = (cell.partition("/") for cell in cells)
            return tuple([ratio(int(top), int(bottom) if bar else 1) for top, bar, bottom in parts])
        if _DECIMALS.fullmatch(joined) and limits.exponent >= _LARGEST_SHORT_EXPONENT:
            return _decimals(cells)
    except (ValueError, ZeroDivisionError):
        pass
    return None


def _decimals(cells: Sequence[str]) -> Row:
    row: list[Rational] = []
    for cell in cells:
        mantissa, _, exponent = cell.lower().partition("e")
        whole, _, fraction = mantissa.partition(".")
        places = len(fraction) - int(exponent) if exponent else len(fraction)
        top, scale = int(whole + fraction), _POWERS_OF_TEN[abs(places)]
        if places <= 0:
            row.append(top * scale)
        else:
            row.append(Fraction(top, scale) if top % scale else top // scale)
    return tuple(row)


def named_refusal(cell: str) -> str | None:
    """Why a cell that stands for something other than a number cannot be an entry."""
    if not cell:
        return "this cell is empty, and an empty cell is never read as 0"
    if _ELISION.search(cell):
        return f"{INCOMPLETE} ({quoted(cell)})"
    if match := _NAMED_REFUSAL.fullmatch(cell):
        return f"{quoted(cell)} {_REFUSALS[(match.lastindex or 1) - 1][1]}"
    if _NOT_FINITE_PART.search(cell):
        return f"{quoted(cell)} has a NaN or infinite part, and entries must be finite numbers"
    if _IRRATIONAL.search(cell):
        why = "or a symbol, since surds, π and functions are not offered as entries"
        return f"{quoted(cell)} is not a rational number; write a decimal or p/q, {why}"
    return None


def is_missing(cell: str) -> bool:
    return cell in ("", "NaN", "nan") or _MISSING.fullmatch(cell) is not None


def refusal(cell: str) -> str:
    """Why a cell of a table is no number. In a formula (3) is 3, so its sign is never guessed."""
    if cause := named_refusal(cell):
        return cause
    if amount := _ACCOUNTING.fullmatch(cell):
        negative = quoted(f"-{(amount[1] or amount[2]).strip()}")
        return f"{quoted(cell)} may be an accountant's negative number; if so, write {negative}"
    return f"{quoted(cell)} is not a number"
