"""A rigorous enclosure of e^A in decimal floating point, independent of FLINT.

A is halved until it is small, its Taylor series is summed with one error bound for all entries,
and the sum is squared back with a bound for each entry.
"""

from collections.abc import Mapping
from decimal import (
    MAX_EMAX,
    ROUND_CEILING,
    ROUND_FLOOR,
    ROUND_UP,
    Decimal,
    localcontext,
)
from math import isqrt, lgamma, log, pow
from operator import mul
from typing import NamedTuple, TypeAlias

from matrixpak_spec.decimals import context
from matrixpak_spec.values import Rational, RationalRows, absolute

Decimals: TypeAlias = list[list[Decimal]]

_ZERO = Decimal(0)
_INFINITY = Decimal("Infinity")

# No claim comes near this power of ten, so beyond it a bound need only keep its sign.
_FARTHEST = MAX_EMAX // 2


class Enclosure(NamedTuple):
    """Each entry lies within `radius` of `middle`, both times 10^`exponent`."""

    middle: Decimals
    radius: Decimals
    exponent: int

    def bounds(
        self, i: int, weights: Mapping[int, Rational], digits: int
    ) -> tuple[Decimal, Decimal]:
        """Bounds on a weighted sum of entries of row i. `weights` are by column."""
        down, up = context(digits, ROUND_FLOOR), context(digits, ROUND_CEILING)
        low = high = _ZERO
        for j, weight in weights.items():
            middle, radius = self.middle[i][j], self.radius[i][j]
            middle = middle if weight > 0 else middle.copy_negate()
            top, bottom = abs(weight.numerator), weight.denominator
            low = down.add(
                low, down.divide(down.multiply(down.subtract(middle, radius), top), bottom)
            )
            high = up.add(high, up.divide(up.multiply(up.add(middle, radius), top), bottom))
        if self.exponent > _FARTHEST:
            low, high = (low if low >= 0 else -_INFINITY), (high if high <= 0 else _INFINITY)
        if self.exponent < -_FARTHEST:
            low, high = min(low, _ZERO), max(high, _ZERO)
        exponent = max(-_FARTHEST, min(self.exponent, _FARTHEST))
        return down.scaleb(low, exponent), up.scaleb(high, exponent)


def _plan(a: RationalRows, digits: int) -> tuple[int, int, int]:
    """The halvings, the terms of the series and the working precision."""
    norm = max(sum(map(absolute, row)) for row in a)
    size = norm.numerator.bit_length() - norm.denominator.bit_length() + 1  # norm < 2^size
    smallness = max(isqrt(digits) // 2 + 1, -size)
    halvings = size + smallness
    precision = digits + halvings // 3 + 2 * len(str(len(a))) + 2
    return halvings, terms_needed(smallness, precision), precision


def work(a: RationalRows, digits: int) -> float:
    """The cost of `enclose_exponential`, in multiplications of short numbers."""
    halvings, terms, precision = _plan(a, digits)
    return (terms + 2 * halvings) * (len(a) ** 3 + 20) * (1 + pow(precision / 100, 1.6))


def enclose_exponential(a: RationalRows, digits: int) -> Enclosure:
    """The entries of e^A, from arithmetic good to about `digits` digits."""
    n = len(a)
    halvings, terms, precision = _plan(a, digits)
    unit = Decimal(f"1e{1 - precision}")
    with localcontext(context(precision)):
        small = [[Decimal(x.numerator) / (x.denominator << halvings) for x in row] for row in a]
        middle = _taylor(small, terms)
    # With ‖small‖∞ ≤ 1/2, each Horner step adds under 3(n + 4) units and halves the error so
    # far; the series' tail is under 2 units. Where no path joins i to j, every term is 0.
    with localcontext(context(9, ROUND_UP)):
        error = (6 * n + 30) * unit
    radius = [[error if j in reach else _ZERO for j in range(n)] for reach in reachable(a)]
    exponent = 0
    for _ in range(halvings):
        with localcontext(context(9, ROUND_UP)):
            size = [[abs(x) for x in row] for row in middle]
            left = _product(size, _combine(radius, (n + 1) * unit, size))
            right = _product(radius, _combine(radius, Decimal(1), size))
            radius = _combine(left, Decimal(1), right)
        with localcontext(context(precision)):
            middle = _product(middle, middle)
            # A common power of ten is kept apart, so that nothing overflows.
            shift = max(abs(x) for row in middle + radius for x in row).adjusted()
            middle = [[x.scaleb(-shift) for x in row] for row in middle]
        with localcontext(context(9, ROUND_UP)):
            radius = [[x.scaleb(-shift) for x in row] for row in radius]
        exponent = 2 * exponent + shift
    return Enclosure(middle, radius, exponent)


def terms_needed(smallness: int, precision: int) -> int:
    """A number of terms after which the next is below 10^−precision, for a norm of 2^−smallness."""
    terms = 1
    while terms * smallness * log(2) + lgamma(terms + 1) < precision * log(10):
        terms += 1
    return terms


def _taylor(a: Decimals, terms: int) -> Decimals:
    total = [[Decimal(i == j) for j in range(len(a))] for i in range(len(a))]
    for k in range(terms, 0, -1):
        step = _product(a, total)
        total = [[x / k + (i == j) for j, x in enumerate(row)] for i, row in enumerate(step)]
    return total


def _product(a: Decimals, b: Decimals) -> Decimals:
    columns = list(zip(*b))
    return [[sum(map(mul, row, column), _ZERO) for column in columns] for row in a]


def _combine(a: Decimals, k: Decimal, b: Decimals) -> Decimals:
    return [[x + k * y for x, y in zip(left, right)] for left, right in zip(a, b)]


def reachable(a: RationalRows) -> list[set[int]]:
    reach = [{i} | {j for j, x in enumerate(row) if x} for i, row in enumerate(a)]
    for k, onward in enumerate(reach):
        for targets in reach:
            if k in targets:
                targets |= onward
    return reach
