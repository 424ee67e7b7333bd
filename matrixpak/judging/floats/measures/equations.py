"""An inverse, a negative power or a solution, as the Y of A·Y = B."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np

from matrixpak.judging.floats.analysis import Analysis
from matrixpak.judging.floats.arrays import (
    WIDE,
    Array,
    as_array,
    column_norms,
    frobenius,
    largest,
    quotients,
    worst_position,
)
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, ONE_PERCENT, Error, Quantity, require_shape
from matrixpak.judging.floats.products import power, product, residual

# How much smaller than usual rounding may happen to leave a pivot.
SAFETY_FACTOR = 4096
# Beyond this side, an exact inverse takes too long to be found for a result that passes.
_QUICK_SIDE = 64
_MISSES = "A·Y misses B"


class System:
    """`size` stands for ‖A‖. `solve` gives the right Y, where there is a better way than from A."""

    def __init__(
        self,
        a: Analysis,
        y: Array,
        b: Array,
        size: Any = None,
        solve: Callable[[], Array] | None = None,
    ) -> None:
        self.a, self.y, self.b, self.size = a, y, b, size or a.norm
        self._solve = solve or (lambda: a.solution(b))

    @cached_property
    def residual(self) -> Array:
        return residual(self.a.entries, self.y, self.b, self.a.bits)

    @cached_property
    def misses(self) -> Array:
        """‖A·y − b‖ for each column."""
        return column_norms(self.residual)

    @cached_property
    def scales(self) -> Array:
        """‖A‖·‖y‖ + ‖b‖ for each column."""
        return np.asarray(column_norms(self.y) * self.size + column_norms(self.b))

    @cached_property
    def backward_error(self) -> float:
        """The least relative change in A and b that makes a column exact, at its worst."""
        return float(quotients(self.misses, self.scales).max())

    @cached_property
    def relative_residual(self) -> float:
        """‖A·y − b‖/‖b‖, at its worst."""
        return float(quotients(self.misses, column_norms(self.b)).max())

    @cached_property
    def x(self) -> Array:
        """The shortest solution."""
        return self._solve()

    @cached_property
    def forward_error(self) -> float:
        """‖y − x‖/‖x‖, at its worst."""
        return float(quotients(column_norms(self.y - self.x), column_norms(self.x)).max())

    def holds_entrywise(self, share: float) -> bool:
        """Whether each equation holds to a share of its own terms, whatever their scale."""
        terms = product(abs(self.a.entries), abs(self.y), 0) + abs(self.b)
        return bool((abs(self.residual) <= terms * share).all())

    @cached_property
    def factor(self) -> Any:
        """The c for which c·X agrees with Y where X is largest."""
        at = worst_position(self.x)
        return self.y[at] / self.x[at] if self.x[at] else 0

    def is_multiple(self, u: float) -> bool:
        """Whether Y is c·X with c far from 1. Past κ = 1/u, that has a small residual for any c."""
        if not self.a.is_invertible or max(self.a.shape) > _QUICK_SIDE:
            return False
        is_parallel = frobenius(self.y - self.x * self.factor) <= 1.5 * u * frobenius(self.y)
        return bool(is_parallel and abs(self.factor - 1) > ONE_PERCENT)

    def is_oversized(self, u: float) -> bool:
        """Whether Y is far larger than either the truth or a pivot of rounding error explains."""
        size = largest(self.y) * self.a.norm / SAFETY_FACTOR
        return bool(size > largest(self.b) / u and size > largest(self.b) * self.a.condition)


def systems(work: Computation) -> list[System]:
    """A computed inverse need meet only one of A·Y = I and Y·A = I well. The better is first."""
    if work.operation.is_system:
        b = work.arguments[1]
        require_shape(work, work.answer, work.a.shape[1], b.shape[1])
        return [System(work.a, work.answer, b)]
    require_shape(work, work.answer, work.n, work.n)
    k, identity = exponent_of(work), np.eye(work.n)
    a = work.a if k == 1 else Analysis(power(work.a.entries, k, work.bits), work.bits)
    # The products of a power round too, in proportion to ‖A‖ᵏ.
    size = as_array([WIDE.mpf(work.a.norm) ** k * k]).item()
    across, x = Analysis(a.entries.T, work.bits), partial(work.once, inverse_power)
    right = System(a, work.answer, identity, size, x)
    left = System(across, work.answer.T, identity, size, lambda: x().T)
    return sorted([right, left], key=lambda side: side.backward_error)


def inverse_power(work: Computation) -> Array:
    return power(work.a.pseudoinverse, exponent_of(work), work.bits)


def exponent_of(work: Computation) -> int:
    """The result is the inverse of A to this power."""
    return -work.arguments[-1] if isinstance(work.arguments[-1], int) else 1


def system_errors(work: Computation, clause: str) -> Iterator[Error]:
    sides = work.once(systems)
    best = sides[0]
    yield Error(Quantity.SYSTEM, clause, best.backward_error, _MISSES, condition=work.a.condition)
    # A small backward error in norm says nothing of an equation whose terms are all small.
    is_missed = all(side.relative_residual > ONE_EIGHTH for side in sides)
    may_be_far = work.a.is_invertible and best.backward_error * work.a.condition > ONE_PERCENT
    if not (is_missed or may_be_far) or any(_holds_entrywise(side, work.u) for side in sides):
        return
    if best.backward_error > ONE_PERCENT or not is_accurate(work):
        yield Error(Quantity.EQUATIONS, clause, detail=_MISSES, condition=work.a.condition)


def _holds_entrywise(system: System, u: float) -> bool:
    if not system.a.is_invertible or not system.holds_entrywise(10 * u**0.5):
        return False
    return not system.is_oversized(u) and not system.is_multiple(u)


def is_accurate(work: Computation, error: Error | None = None) -> bool:
    """Whether there is one solution, and each column of the result is right to 1%."""
    if work.is_singular or work.a.rank < work.a.shape[1]:
        return False
    return next(x for x in work.once(systems) if x.y is work.answer).forward_error <= ONE_PERCENT
