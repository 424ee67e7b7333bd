"""A rigorous enclosure of e^A in decimal floating point, independent of FLINT.

A is halved until it is small, its Taylor series is summed with one error bound for all entries,
and the sum is squared back with a bound for each entry.
"""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, ROUND_UP, Context, Decimal, localcontext
from math import ceil, isqrt, lgamma, log
from operator import mul
from typing import TypeAlias

from matrixpak_spec.values import Rows

Decimals: TypeAlias = list[list[Decimal]]

_ZERO = Decimal(0)


def context(digits: int, rounding: str = ROUND_HALF_EVEN) -> Context:
    return Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, Emin=MIN_EMIN)


def enclose_exponential(a: Rows, digits: int) -> tuple[Decimals, Decimals]:
    """Midpoints and radii of the entries of e^A, from arithmetic good to about `digits` digits."""
    n = len(a)
    smallness = isqrt(digits) // 2 + 1
    halvings = ceil(max(sum(map(abs, row)) for row in a)).bit_length() + smallness
    precision = digits + halvings // 3 + 2 * len(str(n)) + 2
    unit = Decimal(f"1e{1 - precision}")
    with localcontext(context(precision)):
        small = [[Decimal(x.numerator) / (x.denominator << halvings) for x in row] for row in a]
        middle = _taylor(small, _terms(smallness, precision))
    # With ‖small‖∞ ≤ 1/2, each Horner step adds under 3(n + 4) units and halves the error so
    # far; the series' tail is under 2 units. Where no path joins i to j, every term is 0.
    with localcontext(context(9, ROUND_UP)):
        error = (6 * n + 30) * unit
    radius = [[error if j in reach else _ZERO for j in range(n)] for reach in _reachable(a)]
    for _ in range(halvings):
        with localcontext(context(9, ROUND_UP)):
            size = [[abs(x) for x in row] for row in middle]
            left = _product(size, _combine(radius, (n + 1) * unit, size))
            right = _product(radius, _combine(radius, Decimal(1), size))
            radius = _combine(left, Decimal(1), right)
        with localcontext(context(precision)):
            middle = _product(middle, middle)
    return middle, radius


def _terms(smallness: int, precision: int) -> int:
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


def _reachable(a: Rows) -> list[set[int]]:
    reach = [{i} | {j for j, x in enumerate(row) if x} for i, row in enumerate(a)]
    for k, onward in enumerate(reach):
        for targets in reach:
            if k in targets:
                targets |= onward
    return reach
