"""Sound ways to solve A·Y = B that leave a larger residual than elimination with pivoting."""

import numpy as np

from matrixpak.judging.floats.allowances.pivots import (
    cut_off,
    eliminates_exactly,
    may_cancel,
    may_hide_singularity,
    rank_cut_off,
)
from matrixpak.judging.floats.allowances.sums import LARGEST_FORMULA
from matrixpak.judging.floats.arrays import (
    WIDE,
    Array,
    adjoint,
    as_array,
    column_norms,
    largest,
    norm,
    quotient,
    quotients,
    times_vector,
)
from matrixpak.judging.floats.bounds import bound, forward_factor
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, ONE_PERCENT, Error, Quantity
from matrixpak.judging.floats.measures.equations import (
    SAFETY_FACTOR,
    System,
    exponent_of,
    is_accurate,
    systems,
)
from matrixpak.judging.floats.measures.systems import fit_error, row_space_errors
from matrixpak.judging.floats.products import product


def _growth(work: Computation) -> float:
    """Of partial pivoting, beyond the factor that any matrix may show."""
    return max(work.a.lu.growth / work.n, 1.0)


def _change(work: Computation) -> float:
    """The relative change in A that rounding may make."""
    return work.tolerance * bound(work, Quantity.SYSTEM) * work.once(_growth)


def _condition(work: Computation) -> float:
    """For a power, that of inverting first."""
    k, x = exponent_of(work), work.once(systems)[0].x
    loss = 1 if k == 1 else k**0.5 * quotient(WIDE.mpf(norm(work.a.pseudoinverse)) ** k, norm(x))
    return work.a.condition * loss


def _errors(work: Computation) -> tuple[Array, Array]:
    """‖y − x‖ and ‖x‖ for each right-hand side. The columns of an inverse count together."""
    system = work.once(systems)[0]
    errors, sizes = column_norms(system.y - system.x), column_norms(system.x)
    return errors, sizes if work.operation.is_system else np.array(sizes.max())


def forward_ratio(work: Computation, error: Error) -> float:
    kappa = _condition(work) * work.once(_growth)
    return float(quotients(*work.once(_errors)).max()) / (forward_factor(work, kappa) * work.unit)


def inverse_times_b_ratio(work: Computation, error: Error) -> float:
    return work.once(systems)[0].relative_residual / (2 * work.a.condition * work.unit)


def has_free_unknowns(work: Computation, error: Error) -> bool:
    """Elimination leaves a zero for each of them in a solution, and a one in a null vector."""
    if error.quantity is Quantity.NULL_VECTOR:
        is_firm = work.a.pivot_condition * rank_cut_off(work) < 1
        return is_firm and bool((abs(work.answer) == 1).any(axis=1).all())
    return not work.a.is_invertible and work.once(systems)[0].relative_residual <= ONE_PERCENT


def pivot_column_ratio(work: Computation, error: Error) -> float:
    return error.size / (forward_factor(work, work.a.pivot_condition) * work.unit)


def fits_best(work: Computation, error: Error) -> bool:
    return work.once(fit_error) <= ONE_PERCENT


def wedin_ratio(work: Computation, error: Error) -> float:
    """The error in the row space of A, over κ·(‖x‖ + ‖A⁺‖·‖r‖/4)."""
    (system,), a = work.once(systems), work.a
    errors = work.once(row_space_errors)
    scales = column_norms(system.x) + system.misses * (a.condition / 4) / (a.norm or 1)
    return float(quotients(errors, scales).max()) / ((8 + a.condition) * work.unit)


def _is_explained_by_condition(work: Computation) -> bool:
    """Whether the condition number is large enough to explain the error."""
    system = work.once(systems)[0]
    if not (work.a.is_invertible and may_cancel(work) and system.y.any()):
        return False
    inverse = norm(system.x) if not work.operation.is_system else work.a.condition / work.a.norm
    scales = system.scales if work.operation.is_system else np.array(system.scales.max())
    reach = max(inverse, _condition(work) / system.size) * _change(work)
    return bool((work.once(_errors)[0] <= scales * reach).all())


def _gauss_jordan_residual(work: Computation) -> float:
    """The most that it leaves. Its errors grow with |U⁻¹|·|U|, whose terms add at random."""
    upper = work.a.lu.upper
    unit = np.nan_to_num(upper / upper.diagonal()[:, None], posinf=0, neginf=0)
    inverse = work.a.like(unit).confirmed_inverse
    if inverse is None or exponent_of(work) > 1:
        return max(_change(work), ONE_PERCENT)
    loss = largest(times_vector(abs(inverse) ** 2, (abs(unit) ** 2).sum(axis=1))) ** 0.5
    return float(max(_change(work), min(2 * work.tolerance * loss * work.unit, ONE_PERCENT)))


def may_be_forward_stable(work: Computation, error: Error) -> bool:
    """Only on a small matrix do libraries use formulas, whose errors may lie in any direction."""
    if work.is_small or not work.a.is_square:
        return is_accurate(work)
    return error.size <= work.once(_gauss_jordan_residual) and is_accurate(work)


def may_be_gauss_jordan(work: Computation, error: Error) -> bool:
    if not work.a.is_invertible:
        return False
    is_near = work.is_small and quotients(*work.once(_errors)).max() <= ONE_EIGHTH
    return (is_near or error.size <= work.once(_gauss_jordan_residual)) and work.once(
        _is_explained_by_condition
    )


def _equilibrated(system: System) -> System:
    """With columns of one size, since elimination does the same whatever their units."""
    lengths = as_array([WIDE.ldexp(1, WIDE.mag(x or 1)) for x in column_norms(system.a.entries)])
    a = system.a.like(system.a.entries / lengths)
    return System(a, as_array(system.y * lengths[:, None]), system.b)


def _second_condition(system: System) -> float:
    """σ₁ over the last singular value but one."""
    s = system.a.svd.s
    return quotient(s[0], s[max(len(s) - 2, 0)])


def _has_errors_of_minors(system: System, change: float) -> bool:
    """Whether no entry is further off than the change in A could move that entry."""
    reach = abs(system.a.pseudoinverse).max(axis=1)[:, None] * system.scales * change
    return bool((abs(system.y - system.x) <= reach).all())


def may_be_by_cofactors(work: Computation, error: Error) -> bool:
    """Each entry has its own rounding, and the determinant's scales them all."""
    if not work.is_small or not work.once(_is_explained_by_condition):
        return False
    system, change = work.once(systems)[0], _change(work)
    even = _equilibrated(system)
    if even.is_oversized(change):
        return False
    drift = change * ONE_EIGHTH * (abs(even.a.entries) * abs(even.x.T)).sum()
    is_scaled = abs(even.factor - 1) <= drift * abs(even.factor)
    candidates = [even.y, even.y / even.factor] if is_scaled else [even.y]
    across = even.a.like(even.a.entries.T)
    sides = [System(even.a, y, even.b) for y in candidates]
    sides += [System(across, y.T, even.b) for y in candidates]
    reach = change * _second_condition(even)
    return any(
        side.misses.max() <= reach * side.scales.max() and _has_errors_of_minors(side, change)
        for side in sides
    )


def may_be_inverse_times_b(work: Computation, error: Error) -> bool:
    """That and Cramer's rule round in proportion to ‖A⁻¹‖·‖b‖, however small the solution is."""
    (system,), change = work.once(systems), _change(work)
    if not (work.a.rank and may_cancel(work) and system.y.any()):
        return False
    if not work.is_small:  # The errors of a large inverse mostly cancel in its product with b.
        change = min(change, 2 * work.tolerance * work.unit * work.once(_growth))
    # Only the columns of a square or tall matrix can be scaled without moving A⁺·b.
    even = _equilibrated(system) if work.a.shape[0] >= work.a.shape[1] else system
    a, kappa = even.a, even.a.condition
    is_formula = a.is_square and work.n <= LARGEST_FORMULA
    second = _second_condition(even) if is_formula and a.is_invertible else 0
    product_loss = kappa * (SAFETY_FACTOR if change * kappa > 1 else 1)
    if (even.misses > (even.scales * second + column_norms(even.b) * product_loss) * change).any():
        return False
    if (column_norms(even.y - even.x) > even.scales * (change * kappa) / a.norm).any():
        return False
    if even.backward_error <= ONE_PERCENT:
        return True
    # Middling singular values would magnify that residual into an error far larger than it.
    has_gap = a.count_above(SAFETY_FACTOR * change) <= a.count_above(10 * work.u**0.5)
    is_possible = is_formula or has_gap or _has_errors_of_minors(even, change)
    return is_possible and not even.is_oversized(change)


def may_miss_small_equations(work: Computation, error: Error) -> bool:
    if not may_cancel(work) or not work.answer.any():
        return False
    pivot = work.u ** min(exponent_of(work), 8)
    return work.a.is_deficient or not work.once(systems)[0].is_oversized(pivot)


def divides_by_rounding_error(work: Computation, error: Error) -> bool:
    """The result for a singular A is then huge. A claim needs a small residual too."""
    a, k = work.a, exponent_of(work)
    if not (a.is_deficient and a.is_square and may_hide_singularity(work)):
        return False
    if work.operation.is_system:  # Cramer's rule divides one rounding error by another.
        return not work.standard.is_claim and not work.once(eliminates_exactly)
    is_huge = largest(work.answer) * WIDE.mpf(a.norm) ** k * _change(work) * work.n * k >= 1
    if not work.standard.is_claim or k > 1 or a.rank < work.n - 1:
        return bool(is_huge)
    sides = work.once(systems)
    overall = min(quotient(side.misses.max(), side.scales.max()) for side in sides)
    return is_huge and overall <= _change(work) * _second_condition(sides[0])


def _as_fit(work: Computation) -> System:
    """An inverse or a pseudoinverse is the best fit to the identity."""
    if work.operation.is_system or exponent_of(work) > 1:
        return work.once(systems)[0]
    return System(work.a, work.answer, np.eye(work.a.shape[0]))


def is_truncated(work: Computation, error: Error) -> bool:
    """Whether it fits what is left when small singular values or pivots are taken for zero."""
    a, level = work.once(systems)[0].a if exponent_of(work) > 1 else work.a, cut_off(work)
    is_hidden = work.is_singular and a.is_deficient and may_hide_singularity(work)
    if not (a.count_above(level) < a.rank or is_hidden):
        return False
    system = _as_fit(work)
    a, size = system.a, column_norms(system.b)
    if (column_norms(system.y) * a.norm > size * (work.n * a.condition)).any():
        return False
    rounding = np.minimum(system.scales * _change(work), size * 2 * ONE_EIGHTH)
    slack = size * level + rounding
    gradient = product(adjoint(a.entries), system.residual, work.bits)
    if (column_norms(gradient) <= slack * a.norm).all():
        if work.operation.is_system:
            return True
        # Y·A·Y = Y as well, or anything could stand in the directions that were cut off.
        return bool(largest(product(system.y, system.residual, 0)) <= slack.max() * norm(system.y))
    # Elimination sets an unknown to zero for each equation that it drops.
    dropped = (abs(system.residual) > slack).any(axis=1).sum()
    unknowns = (system.y != 0).any(axis=1).sum()
    return bool(0 < unknowns <= a.shape[0] - dropped and unknowns < a.shape[1])


def keeps_rounding_error(work: Computation, error: Error) -> bool:
    """A zero singular value may round to one just above any cut-off, but not far below."""
    size = norm(work.answer) * work.a.norm * work.u
    return work.a.is_deficient and may_cancel(work) and 1 / SAFETY_FACTOR <= size <= 4 * work.n
