"""Where rounding decides whether a pivot or a singular value is zero."""

from collections.abc import Callable
from typing import Any

import numpy as np

from matrixpak.judging.floats.arrays import Array, frobenius, largest, log2, quotient, rounded
from matrixpak.judging.floats.bounds import bound
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, ONE_PERCENT, Error, Quantity
from matrixpak.judging.floats.measures.equations import SAFETY_FACTOR, System, exponent_of, systems

# The first entry that is not zero, the first of the largest, and the last of the largest.
_PIVOT_RULES: list[Callable[[Array], Any]] = [
    lambda sizes: np.argmax(sizes > 0),
    np.argmax,
    lambda sizes: len(sizes) - 1 - np.argmax(sizes[::-1]),
]


def cut_off(work: Computation) -> float:
    """The largest share of σ₁ that a solver takes for zero: JAX's 10·n·eps, or R's 10⁻⁷."""
    return min(max(40 * work.n * work.u, 1e-7), 10 * work.u**0.5, ONE_PERCENT)


def rank_cut_off(work: Computation) -> float:
    """The same for a library's test of rank or of singularity. Some go up to about √u."""
    return cut_off(work) if work.standard.is_claim else float(10 * work.u**0.5)


def may_cancel(work: Computation) -> bool:
    """With one entry in each row and column nothing does, so ill conditioning excuses nothing."""
    return any(((work.a.entries != 0).sum(axis) > 1).any() for axis in (0, 1))


def may_hide_singularity(work: Computation) -> bool:
    """Whether rounding can hide it. A row or a column of zeros stays so in elimination."""
    if work.lacks("definite"):
        return is_barely_definite(work)
    return may_cancel(work) and _core(work).shape == work.a.shape


def _core(work: Computation) -> Array:
    """Without rows and columns of zeros."""
    is_entry = work.a.entries != 0
    return np.asarray(work.a.entries[np.ix_(is_entry.any(axis=1), is_entry.any(axis=0))])


def _is_exact_under(rule: Callable[[Array], Any], work: Computation) -> bool:
    rest = work.a.normalised[0]
    half = work.numbers._replace(precision=work.bits // 2, max_exponent=1024)
    while rest.size:
        if rest[:, 0].any():
            top, rest = rest[k := rule(abs(rest[:, 0]))], np.delete(rest, k, 0)
            if top[0].real * top[0].imag or np.frexp(abs(top[0]))[0] != 0.5:
                return False
            products = rest[:, :1] / top[0] * top
            rest, before = rest - products, rest
            is_short = all(np.array_equal(x, rounded(x, half)) for x in (products, rest))
            if not (is_short and np.array_equal(before - rest, products)):
                return False
        rest = rest[:, 1:]
    return True


def eliminates_exactly(work: Computation) -> bool:
    """Whether every pivot is a power of two, and no step needs more than half the precision."""
    return all(_is_exact_under(rule, work) for rule in _PIVOT_RULES)


def _core_pivots(work: Computation) -> list[int]:
    used = np.cumsum((work.a.entries != 0).any(axis=0))
    return [int(used[j]) - 1 for j in work.a.pivot_columns]


def has_firm_pivots(work: Computation) -> bool:
    """Whether no pivot has to be told from zero after a rounded subtraction."""
    is_full = _core_pivots(work) == list(range(min(_core(work).shape)))
    return is_full or work.once(eliminates_exactly)


def _may_pivot_early(work: Computation) -> bool:
    """Whether rounding can offer a pivot before a true one. Gauss–Jordan then loses all digits."""
    return _core_pivots(work) != list(range(work.a.rank)) and not work.once(eliminates_exactly)


def _is_nearly_singular(work: Computation, kappa: float) -> bool:
    return kappa * rank_cut_off(work) >= 1


def _least_rank(work: Computation) -> int:
    """The rank that is left after any library's cut-off."""
    spread = 1 if work.standard.is_claim else quotient(frobenius(work.a.entries), work.a.norm)
    return work.a.count_above(rank_cut_off(work) * spread)


def may_refuse(work: Computation, error: Error) -> bool:
    """Whether a library may call it singular, or a system inconsistent."""
    if (k := exponent_of(work)) <= 0:
        return False
    return work.is_singular or _is_nearly_singular(work, 2 ** min(k * log2(work.a.condition), 100))


def may_lose_a_pivot(work: Computation, error: Error) -> bool:
    """For a refusal by a method that eliminates column by column."""
    has_spare_equations = work.operation.is_system and work.a.rank < work.a.shape[0]
    return has_spare_equations or _is_unsettled(work)


def has_tiny_leading_pivot(work: Computation, error: Error) -> bool:
    leading = work.a.like(work.a.entries[:, : min(work.a.shape)])
    return not leading.is_deficient and _is_nearly_singular(work, leading.condition)


def is_barely_definite(work: Computation, error: Error | None = None) -> bool:
    if not all(z.real > 0 for z in work.a.entries.diagonal()):
        return False
    least = work.a.eigenpairs[0].real.min()
    return bool(abs(least) <= work.tolerance * work.n * work.u * frobenius(work.a.normalised[0]))


def gives_zeros(work: Computation, error: Error) -> bool:
    is_hidden = work.a.is_deficient and may_hide_singularity(work)
    return not work.answer.any() and (is_hidden if work.is_singular else may_refuse(work, error))


def may_find_other_rank(work: Computation, error: Error) -> bool:
    claimed = work.answer.item() if work.answer.ndim == 0 else work.a.shape[1] - len(work.answer)
    if claimed not in range(_least_rank(work), min(_core(work).shape) + 1):
        return False
    is_noise = claimed > work.a.rank and not work.once(eliminates_exactly)
    return is_noise or _is_nearly_singular(work, work.a.pivot_condition)


def _is_unsettled(work: Computation) -> bool:
    """Whether rounding or a cut-off can move a pivot."""
    return _is_nearly_singular(work, work.a.pivot_condition) or not has_firm_pivots(work)


def may_be_dependent(work: Computation, error: Error) -> bool:
    return _is_unsettled(work)


def may_nearly_annihilate(work: Computation, error: Error) -> bool:
    """Null vectors of a matrix of lower rank, or those from a pivot that is rounding error."""
    if (abs(work.answer) == 1).any(axis=1).all():  # Elimination sets a free unknown to 1.
        return (error.size <= ONE_PERCENT and _is_unsettled(work)) or _may_pivot_early(work)
    return error.size <= rank_cut_off(work) and _least_rank(work) < work.a.rank


def may_solve_by_noise(work: Computation, error: Error) -> bool:
    """With equations to spare, a library may also drop some that nearly hold."""
    system = work.once(systems)[0]
    if work.a.is_invertible or not system.y.any():
        return False
    if system.backward_error <= rank_cut_off(work) and (work.is_singular or _is_unsettled(work)):
        return True
    usual = work.a.condition * largest(system.b) * SAFETY_FACTOR / work.u**2
    return _may_pivot_early(work) and largest(system.y) * work.a.norm <= usual


def _claimed_pivots(work: Computation) -> list[int] | None:
    """For each row the first column that is 1 there and 0 elsewhere, or −1. None if rows follow."""
    y, slack = work.answer, rank_cut_off(work)
    is_unit = (abs(y - 1) <= slack) & ((abs(y) > slack).sum(axis=0) == 1)
    rank = max(np.flatnonzero(is_unit.any(axis=1)) + 1, default=0)
    if largest(y[rank:]) > slack * max(work.a.norm, 1):
        return None
    return [int(np.argmax(row)) if row.any() else -1 for row in is_unit[:rank]]


def _echelon_system(work: Computation) -> System:
    """The pivot columns of A, times the answer, must give A back."""
    pivots, a = work.once(_claimed_pivots) or [], work.a.entries
    return System(work.a.like(a[:, pivots]), work.answer[: len(pivots)], a)


def has_right_pivots(work: Computation, error: Error) -> bool:
    is_right = bool(work.a.rank) and work.once(_claimed_pivots) == work.a.pivot_columns
    is_near = _is_nearly_singular(work, work.a.pivot_condition)
    return is_right and is_near and work.once(_echelon_system).holds_entrywise(rank_cut_off(work))


def echelon_residual_ratio(work: Computation, error: Error) -> float:
    return work.once(_echelon_system).backward_error / bound(work, Quantity.SYSTEM)


def may_reduce_otherwise(work: Computation, error: Error) -> bool:
    pivots = work.once(_claimed_pivots)
    if pivots is None or len(pivots) < _least_rank(work) or not _is_unsettled(work):
        return False
    # Dividing by a tiny pivot magnifies what is left in the columns before it.
    if not pivots or -1 in pivots or pivots != sorted(pivots) or error.size <= ONE_EIGHTH:
        return True
    system = work.once(_echelon_system)
    is_near = system.misses.max() <= ONE_PERCENT * work.a.norm * largest(system.y)
    return bool(is_near or (pivots != work.a.pivot_columns and _may_pivot_early(work)))


def is_nearly_identity(work: Computation, error: Error) -> bool:
    a = work.a
    misses = abs(a.entries - np.eye(*a.shape)).sum(axis=0).max()
    return bool(work.answer and a.is_square and misses <= work.u ** (2 / 3))
