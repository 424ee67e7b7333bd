"""Help the specification to check a large determinant: FLINT does the elimination for it."""

from itertools import pairwise
from math import isqrt
from typing import Any

from matrixpak.engines import engine_for, reference
from matrixpak_spec.checks.certificates import Certificate
from matrixpak_spec.values import IntegerRows

_SMALLEST = 80


def pivot_blocks(a: IntegerRows, prime: int) -> Certificate | None:
    """Block elimination without exchanges. None if a leading block is singular."""
    if len(a) < _SMALLEST or engine_for(a) is reference:
        return None
    from flint import fmpz_mod_ctx, fmpz_mod_mat

    field, edges = fmpz_mod_ctx(prime), [*range(0, len(a), isqrt(3 * len(a))), len(a)]
    spans = list(pairwise(edges))
    rest: list[list[Any]] = [
        [
            fmpz_mod_mat(s - r, d - c, [x for row in a[r:s] for x in row[c:d]], field)
            for c, d in spans
        ]
        for r, s in spans
    ]
    pivots, upper = [], []
    while rest:
        pivot, *tail = rest.pop(0)
        pivots.append([[*map(int, row)] for row in pivot.tolist()])
        try:
            inverse = pivot.inv() if tail else None
        except ZeroDivisionError:
            return None
        upper.append(scaled := [inverse * block for block in tail])
        rest = [[x - lead * y for x, y in zip(row, scaled)] for lead, *row in rest]

    def complete(k: int, v: list[int]) -> list[int]:
        """Back substitution."""
        parts = [fmpz_mod_mat(len(v), 1, v, field)]
        for row in reversed(upper[:k]):
            first, *others = (block * part for block, part in zip(row, parts))
            parts.insert(0, -sum(others, first))
        return [int(x) for part in parts[:-1] for x in part.entries()]

    return Certificate(pivots, complete)
