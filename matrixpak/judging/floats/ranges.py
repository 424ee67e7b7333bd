"""How small and how large the values in a plain method get, as a pair of their log₂.

Each function takes the arguments of an operation.
"""

from typing import Any, TypeAlias

from matrixpak.judging.floats.arrays import Array, column_norms, log2

Reach: TypeAlias = tuple[float, float]


def _extremes(a: Array) -> Reach:
    """Of the entries that are not zero."""
    sizes = abs(a[a != 0])
    return (log2(sizes.min()), log2(sizes.max())) if sizes.size else (0.0, 0.0)


def of_entries(a: Array, *others: Any) -> Reach:
    """For an operation that computes nothing."""
    return _extremes(a)


def of_sums(*matrices: Array) -> Reach:
    lows, highs = zip(*map(_extremes, matrices))
    return min(lows), max(highs) + (1 if len(matrices) > 1 else log2(len(matrices[0])))


def of_products(a: Array, b: Array) -> Reach:
    lows, highs = zip(_extremes(a), _extremes(b))
    return min(*lows, sum(lows)), max(*highs, sum(highs) + log2(max(a.shape)))


def of_squares(a: Array, *others: Any) -> Reach:
    return of_products(a, a)


def of_minors(a: Array, *sides: Array) -> Reach:
    """A product of two minors, as in Bareiss's method, and of a right-hand side."""
    kept = max(min(a.shape) - 1, 1)
    low = high = 0.0
    for lines in (a, a.T):
        lengths = sorted(log2(x) for x in column_norms(lines) if x)
        low = min(low, 2 * sum(min(x, 0) for x in lengths[:kept]))
        high = max(high, 2 * sum(max(x, 0) for x in lengths[-kept:]))
    for b in sides:
        size = _extremes(b)[1]
        low, high = low + min(size, 0), high + max(size, 0) + log2(max(a.shape))
    return low, high + 1


def of_coefficients(a: Array) -> Reach:
    """Those of the characteristic polynomial."""
    (low, high), order = _extremes(a), max(len(a), 2)
    return min(order * high, 2 * low), order * (high + log2(max(a.shape)) + 1)
