"""Inputs that are a little simpler than the given ones."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from matrixpak.z.comparison.claims import depth
from matrixpak_spec.gaussian import I

_SIDE_FOR_SINGLE_ENTRIES = 3


def smaller(inputs: tuple[Any, ...]) -> Iterator[tuple[Any, ...]]:
    """Each has fewer entries or a plainer one, so that shrinking comes to an end."""
    longest = max((len(y) for x in inputs if depth(x) == 2 for y in (x, *x)), default=0)
    if longest > _SIDE_FOR_SINGLE_ENTRIES:
        yield from _plain_at_once(inputs)
    # Row or column k goes from several matrices at once, so that their shapes may still fit.
    cuts = [[(1, 1), (1, 0), (0, 1), (0, 0)] if depth(x) == 2 else [(0, 0)] for x in inputs]
    for chosen, k in product(product(*cuts), range(longest)):
        cut = tuple(_without(x, k, *how) if any(how) else x for x, how in zip(inputs, chosen))
        if cut != inputs and all(x and x[0] for x, how in zip(cut, chosen) if any(how)):
            yield cut
    for k, x in enumerate(inputs):  # A lone number may be a size, which i cannot be.
        yield from ((*inputs[:k], y, *inputs[k + 1 :]) for y in _plainer(x) if y is not I)


def _plain_at_once(inputs: tuple[Any, ...]) -> Iterator[tuple[Any, ...]]:
    """Zeros or an identity, since one entry at a time is too slow for a large matrix."""
    for (k, a), one in product(enumerate(inputs), (0, 1)):
        if depth(a) == 2 and any(x not in (0, 1) for row in a for x in row):
            plain = [[one * (i == j) for j in range(len(row))] for i, row in enumerate(a)]
            yield (*inputs[:k], plain, *inputs[k + 1 :])


def _without(x: list[list[Any]], k: int, row: int, column: int) -> list[list[Any]]:
    kept = [line for i, line in enumerate(x) if not (row and i == k)]
    return [[y for j, y in enumerate(line) if not (column and j == k)] for line in kept]


def _plainer(x: Any) -> Iterator[Any]:
    if type(x) is list:
        for k, item in enumerate(x):
            yield from ([*x[:k], y, *x[k + 1 :]] for y in _plainer(item))
    else:
        plain = [0, 1, -1, 2, I]
        yield from plain[: plain.index(x)] if x in plain else plain
