"""Exact checks on small rational matrices, made on integers, since Fractions are slow."""

from fractions import Fraction
from math import lcm
from operator import mul
from typing import cast

from matrixpak_spec.values import IntegerRows, RationalRows, Rows, entry_types

# Up to here, exact elimination has ended before a random prime is even found.
_MOST_BITS = 400
_LARGEST = 10


def _cleared(a: Rows) -> tuple[IntegerRows, int] | None:
    """Integers over one denominator, if the entries are rational."""
    if (kinds := entry_types(a)) == {int}:
        return cast(IntegerRows, a), 1
    if not kinds <= {int, Fraction}:
        return None
    ratios = [[x.as_integer_ratio() for x in row] for row in cast(RationalRows, a)]
    common = lcm(*{bottom for row in ratios for _, bottom in row})
    return [[top * (common // bottom) for top, bottom in row] for row in ratios], common


def small_determinant(a: Rows) -> int | Fraction | None:
    """By Bareiss's elimination. None unless the matrix is rational, small and of short entries.

    >>> small_determinant([[0, 1], [Fraction(1, 2), 3]])
    Fraction(-1, 2)
    """
    if len(a) > _LARGEST or not (cleared := _cleared(a)):
        return None
    integers, denominator = cleared
    rest, sign, previous = list(integers), 1, 1
    if max(max(map(abs, row)) for row in rest).bit_length() * len(a) > _MOST_BITS:
        return None
    while rest:
        if (k := next((k for k, row in enumerate(rest) if row[0]), None)) is None:
            return 0
        pivot, *top = rest.pop(k)
        rest = [[(pivot * x - r[0] * y) // previous for x, y in zip(r[1:], top)] for r in rest]
        sign, previous = -sign if k % 2 else sign, pivot
    return sign * previous if denominator == 1 else Fraction(sign * previous, denominator ** len(a))


def is_inverse(x: Rows, a: Rows) -> bool:
    """Whether A·X = I, for a square A. False unless both are rational and of one shape."""
    if list(map(len, x)) != list(map(len, a)):
        return False
    if not (left := _cleared(a)) or not (right := _cleared(x)):
        return False
    (rows, d), (integers, e) = left, right
    columns = list(zip(*integers))
    return all(
        sum(map(mul, row, column)) == (d * e if i == j else 0)
        for i, row in enumerate(rows)
        for j, column in enumerate(columns)
    )
