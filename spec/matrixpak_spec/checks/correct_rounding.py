"""Decide whether decimals are the entries of e^A, correctly rounded.

Intervals decide most entries. None can decide an entry that is exactly zero or on a tie, and none
of a useful length decides one like 1/2048 + e^−2048000. Such an entry is split exactly into a
rational part and a rest, and only the rest is enclosed.
"""

from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from fractions import Fraction
from functools import cache
from math import ceil
from typing import TypeAlias

from matrixpak_spec.checks.enclosure import Enclosure, enclose_exponential, work
from matrixpak_spec.checks.packed_series import enclose_quickly
from matrixpak_spec.checks.recurrence import Split, power_entries, split
from matrixpak_spec.decimals import context, leading_digits
from matrixpak_spec.errors import LimitError
from matrixpak_spec.logic import place
from matrixpak_spec.values import Rational, RationalRows, absolute

Position: TypeAlias = tuple[int, int]

_GUARD_DIGITS = 12
# Python's integers beat its decimals on long rows of short numbers.
_FEWEST_PACKED, _MOST_DIGITS_PACKED = 8, 100
# Each stage doubles its precision until it has spent this many multiplications, or a multiple of
# its first step. That multiple is smaller where there are few entries to take one by one.
_WHOLE_MATRIX_WORK = 2 * 10**6
_ONE_ENTRY_WORK = 10**8
_GROWTH = 50


def misrounded_entry(x: RationalRows, a: RationalRows, digits: int) -> Position | None:
    claims = {}
    for i, row in enumerate(x):
        for j, entry in enumerate(row):
            claims[i, j] = leading_digits(entry, digits)
            if claims[i, j] != context(digits).plus(claims[i, j]):
                return i, j
    return _decide_by_intervals(claims, a, digits) or _decide_one_by_one(claims, a, digits)


def _decide_by_intervals(
    claims: dict[Position, Decimal], a: RationalRows, digits: int
) -> Position | None:
    """A wrong claim, if one shows. Those that are shown right are removed from `claims`."""
    precisions = _precisions(a, digits, _WHOLE_MATRIX_WORK, min(len(a) ** 2, _GROWTH))
    stages = [(enclose_exponential, precision) for precision in precisions]
    if len(a) >= _FEWEST_PACKED and digits <= _MOST_DIGITS_PACKED:
        stages.insert(0, (enclose_quickly, digits + _GUARD_DIGITS))
    for enclose, precision in stages:
        enclosure = enclose(a, precision)
        narrowing_helps = False
        for (i, j), claim in list(claims.items()):
            low, high = enclosure.bounds(i, {j: 1}, 2 * precision)
            if (verdict := _rounds_to(low, high, claim, digits)) is False:
                return i, j
            if verdict:
                del claims[i, j]
            elif enclose is enclose_quickly:
                narrowing_helps = True
            elif claim:
                narrowing_helps |= _is_coarse(low, high, claim, digits)
        if not narrowing_helps:
            break
    return None


def _decide_one_by_one(
    claims: dict[Position, Decimal], a: RationalRows, digits: int
) -> Position | None:
    sequences, splits = cache(lambda i: power_entries(a, i)), cache(split)
    enclose, rounds_to = cache(enclose_exponential), cache(_split_rounds_to)
    for (i, j), claim in claims.items():
        if (verdict := rounds_to(splits(sequences(i)[j]), claim, digits, enclose)) is None:
            raise LimitError(
                f"{place(i, j)} of e^A cannot be checked in reasonable time: it "
                "is extremely close to a tie, or is a difference of far larger numbers"
            )
        if not verdict:
            return i, j
    return None


def _precisions(a: RationalRows, digits: int, most_work: int, growth: int) -> Iterator[int]:
    precision = digits + _GUARD_DIGITS
    left = max(most_work, growth * work(a, precision))
    while (left := left - work(a, precision)) >= 0:
        yield precision
        precision *= 2


def _rounds_to(low: Decimal, high: Decimal, claim: Decimal, digits: int) -> bool | None:
    """Whether a value between the bounds rounds to `claim`; None if that depends on the value."""
    low, high = map(context(digits).plus, (low, high))
    if not low <= claim <= high:
        return False
    return True if low == high else None


def _is_coarse(low: Decimal, high: Decimal, claim: Decimal, digits: int) -> bool:
    width = context(9).subtract(high, low)
    return width.is_infinite() or width.adjusted() > claim.adjusted() - digits - _GUARD_DIGITS // 2


def _split_rounds_to(
    entry: Split, claim: Decimal, digits: int, enclose: Callable[[RationalRows, int], Enclosure]
) -> bool | None:
    if not entry.terms:
        return context(digits).plus(leading_digits(entry.rational, digits)) == claim
    if not claim:
        return False
    step, window = _stepping(entry)
    for precision in _precisions(step, digits, _ONE_ENTRY_WORK, _GROWTH):
        fine = 2 * precision
        low, high = enclose(step, precision).bounds(0, window, fine)
        down, up = context(fine, ROUND_FLOOR), context(fine, ROUND_CEILING)
        base = leading_digits(entry.rational, fine)
        low, high = down.add(down.plus(base), low), up.add(up.plus(base), high)
        # An irrational value is on neither end, which matters when an end is a tie.
        low, high = context(fine + 1).next_plus(low), context(fine + 1).next_minus(high)
        if (verdict := _rounds_to(low, high, claim, digits)) is not None:
            return verdict
    return None


def _stepping(entry: Split) -> tuple[RationalRows, dict[int, Rational]]:
    """C and w such that the irrational part is the first entry of e^C·w.

    w is a window on the terms, and C moves it on by one. Term k is divided by scaleᵏ, which keeps
    C about as small as its eigenvalues.
    """
    *lower, _ = entry.polynomial
    degree = len(lower)
    sizes = (ceil(absolute(c)).bit_length() / (degree - k) for k, c in enumerate(lower))
    scale = Fraction(2 ** ceil(max(sizes)))
    shifts = [tuple(scale * (j == i + 1) for j in range(degree)) for i in range(degree - 1)]
    last = tuple(-c * scale ** (k + 1 - degree) for k, c in enumerate(lower))
    return (*shifts, last), {k: t / scale**k for k, t in enumerate(entry.terms) if t}
