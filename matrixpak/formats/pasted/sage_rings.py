"""The ring that Sage's matrix(QQ, …) names before its entries."""

import re
from collections.abc import Callable
from itertools import chain

from matrixpak.entries.numerals import exact_text
from matrixpak.entries.scalars import is_number, is_rational
from matrixpak.formats.options import Grid
from matrixpak.formats.places import error_at, quoted
from matrixpak_spec.values import Entry

# The rings whose arithmetic is that of ordinary numbers, each with a test of the numbers in it.
_HOLDS: dict[str, Callable[[Entry], bool]] = {
    **dict.fromkeys(("ZZ", "Integers()", "IntegerRing()"), lambda x: type(x) is int),
    **dict.fromkeys(("QQ", "Rationals()", "RationalField()", "AA", "RR", "RDF"), is_rational),
    **dict.fromkeys(("QQ[I]", "QQ[i]", "QQbar", "CC", "CDF", "SR"), is_number),
}


def require_ordinary_ring(text: str, call: re.Match[str]) -> None:
    """Over GF(5) the same entries have another rank, and a name such as R may be any ring."""
    if _ring(call) not in _HOLDS:
        cause = (
            f"a matrix over {quoted(call['ring'])} is not read, since its arithmetic may differ "
            "from that of ordinary numbers; write QQ or SR if it does not"
        )
        raise error_at(text, call.start("ring"), cause)


def require_entries_in_ring(text: str, call: re.Match[str], rows: Grid) -> None:
    holds = _HOLDS[_ring(call)]
    for entry in chain.from_iterable(rows):
        if is_number(entry) and not holds(entry):
            cause = f"the entry {quoted(exact_text(entry))} is not in {call['ring']}"
            raise error_at(text, call.start("ring"), cause)


def _ring(call: re.Match[str]) -> str:
    return "".join(call["ring"].split())
