"""The text notation's grammar and meaning, independent of the readers that it judges."""

import re
from collections.abc import Iterator

# (?>…) stops backtracking. (?:…)*+ would too, but is faulty in Python 3.11.2.
_NUMERAL = r"[+-]?(?>\d++/0*+[1-9]\d*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)"
_ROW = rf"\[\s*+{_NUMERAL}(?>(?:\s++{_NUMERAL})*)\s*+\]"
NOTATION = re.compile(rf"\s*+\[\s*+{_ROW}(?>(?:\s*+-\s*+{_ROW})*)\s*+\]\s*+", re.ASCII)

_PLAIN_NUMERAL = r"(?>0|-?[1-9]\d*(?:/(?:[2-9]|1\d)\d*)?)"
_PLAIN_ROW = rf"\[{_PLAIN_NUMERAL}(?>(?: {_PLAIN_NUMERAL})*)\]"
PLAIN_NOTATION = re.compile(rf"\[{_PLAIN_ROW}(?>(?:-{_PLAIN_ROW})*)\]", re.ASCII)

_INSIDE_ROW = re.compile(r"\[([^][]*+)\]")

# A program may lower Python's limit on int(text) to 640 digits, but no further.
_NATIVE_DIGITS = 640


def numerals(text: str) -> Iterator[list[str]]:
    """The numerals in each row of grammatical text."""
    return (row[1].split() for row in _INSIDE_ROW.finditer(text))


def numeral_ratio(numeral: str) -> tuple[int, int]:
    """Numerator and denominator as written, not reduced.

    >>> numeral_ratio("-1.50e-1")
    (-150, 1000)
    """
    top, slash, bottom = numeral.partition("/")
    if slash:
        return _integer(top), _integer(bottom)
    mantissa, _, exponent = numeral.lower().partition("e")
    whole, _, fraction = mantissa.partition(".")
    shift = _integer(exponent or "0") - len(fraction)
    return _integer(whole + fraction) * 10 ** max(shift, 0), 10 ** max(-shift, 0)


def _integer(text: str) -> int:
    if len(text) <= _NATIVE_DIGITS:
        return int(text)
    if text[0] == "-":
        return -_integer(text[1:])
    half = len(text) // 2
    scale: int = 10**half
    return _integer(text[:-half]) * scale + _integer(text[-half:])
