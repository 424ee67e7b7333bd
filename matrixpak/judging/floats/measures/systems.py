"""Ranks, reduced forms, null spaces, solutions and least squares."""

from collections.abc import Iterator

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.arrays import (
    Array,
    adjoint,
    column_norms,
    exact_number,
    largest,
    norm,
    quotient,
    quotients,
)
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    ONE_EIGHTH,
    Error,
    Measure,
    Misshapen,
    Quantity,
    normwise,
    require_shape,
)
from matrixpak.judging.floats.measures.equations import System, system_errors, systems
from matrixpak.judging.floats.products import product, residual


def _rank_errors(work: Computation) -> Iterator[Error]:
    require_shape(work, work.answer)
    detail = f"the result is {exact_number(work.answer.item())}, not {work.a.rank}"
    if work.answer.item() not in range(min(work.a.shape) + 1):
        raise Misshapen("Rank.largest", detail)
    if work.answer != work.a.rank:
        yield Error(Quantity.RANK, "Rank.largest", detail=detail)


def _rref(work: Computation) -> Array:
    a = work.a
    pivots, reduced = a.pivot_columns, np.eye(*a.shape)
    if a.rank == a.shape[1]:
        return reduced
    if not pivots:
        return 0 * reduced
    rows = a.like(a.entries[:, pivots]).solution(a.entries)
    rows[:, pivots] = np.eye(a.rank)
    return np.vstack([rows, 0 * reduced[a.rank :]])


def _rref_errors(work: Computation) -> Iterator[Error]:
    error = normwise(work, Quantity.ECHELON, "Rref.rowspace", work.once(_rref))
    yield error._replace(condition=work.a.pivot_condition)


def null_system(work: Computation) -> System:
    return System(work.a, work.answer.T, np.zeros((work.a.shape[0], len(work.answer))))


def _nullspace_errors(work: Computation) -> Iterator[Error]:
    basis, (_, n) = work.answer, work.a.shape
    if basis.size or not basis.ndim:
        require_shape(work, basis, len(np.atleast_2d(basis)), n)
    if len(basis) != n - work.a.rank:
        detail = f"the number of vectors is {len(basis)}, not {n - work.a.rank}"
        yield Error(Quantity.RANK, "Nullspace.dimension", detail=detail)
    if not basis.size:
        return
    if not (lengths := column_norms(basis.T)).all():
        raise Misshapen("Nullspace.independent", "a vector is zero")
    if work.a.like(basis).rank < len(basis):
        raise Misshapen("Nullspace.independent", "the vectors are dependent")
    size, kappa = work.once(null_system).backward_error, work.a.pivot_condition
    yield Error(
        Quantity.NULL_VECTOR, "Nullspace.annihilated", size, "A·v misses 0", condition=kappa
    )
    if len(basis) > 1 and _are_dependent(work, basis.T / lengths):
        detail = "the vectors are dependent but for rounding"
        yield Error(Quantity.INDEPENDENCE, "Nullspace.independent", detail=detail)


def _are_dependent(work: Computation, columns: Array) -> bool:
    """Null vectors that differ by rounding alone each pass, and span another space."""
    spanned = work.a.like(columns)
    is_annihilated = work.once(null_system).backward_error < ONE_EIGHTH / work.n
    leaves = norm(product(work.a.entries, spanned.svd.u, 0)) > ONE_EIGHTH * work.a.norm
    return bool(is_annihilated and leaves)


def _only_solution(work: Computation) -> Array | None:
    return work.a.solution(work.arguments[1]) if work.a.rank == work.a.shape[1] else None


def row_space_errors(work: Computation) -> Array:
    """‖y − x‖ for each column, without the part of y that A takes to zero."""
    (system,), a = work.once(systems), work.a
    is_only = a.rank == a.shape[1]
    return column_norms(system.y - system.x if is_only else a.solution(system.residual))


def fit_error(work: Computation) -> float:
    """As a share of x. Where b is nearly orthogonal to A, x is small and its error is not."""
    (system,) = work.once(systems)
    sizes = np.maximum(column_norms(system.x), column_norms(system.b) / (work.a.norm or 1))
    return float(quotients(work.once(row_space_errors), sizes).max())


def _least_squares_errors(work: Computation) -> Iterator[Error]:
    """Karlson and Waldén's estimate of the backward error, for each column."""
    (system,), a = work.once(systems), work.a
    (_, s, v), size = a.svd, a.norm
    relative = quotients(system.misses, system.scales)
    gradient = product(adjoint(v), product(adjoint(a.entries), system.residual, work.bits), 0)
    weights = np.hypot(quotients(s, np.array(size))[:, None], relative)
    errors = column_norms(quotients(quotients(abs(gradient), system.scales * size), weights))
    error = float(np.minimum(errors, relative).max())
    # The condition number, or a huge result, can hide a large error behind a small backward one.
    magnified = quotients(system.scales, column_norms(system.b)).max() * error * a.condition
    share = work.once(fit_error) if magnified > ONE_EIGHTH else error
    found = Error(Quantity.LEAST_SQUARES, "LeastSquares.normal", error, "Y misses the best fit")
    yield found._replace(share=share, condition=a.condition)


def penrose_residual(work: Computation) -> float:
    """‖A·Y·A − A‖/‖A‖"""
    a, y = work.a.entries, work.answer
    is_wide = len(a) < len(y)  # The smaller of A·Y and Y·A is formed first.
    left, right = (product(a, y, work.bits), a) if is_wide else (a, product(y, a, work.bits))
    return quotient(norm(residual(left, right, a, work.bits)), work.a.norm)


def _pseudoinverse_errors(work: Computation) -> Iterator[Error]:
    a, x = work.a, work.a.pseudoinverse
    error = normwise(work, Quantity.PSEUDOINVERSE, "Pseudoinverse.inner", x)
    inner = work.once(penrose_residual)
    if work.is_small and error.size > ONE_EIGHTH > inner:
        error = error._replace(clause=_most_broken_equation(work))
    yield error._replace(condition=a.condition)
    scale = a.norm * max(norm(work.answer), largest(x) * (error.size < ONE_EIGHTH))
    yield Error(Quantity.PENROSE, "Pseudoinverse.inner", quotient(inner, scale), "A·Y·A misses A")


def _most_broken_equation(work: Computation) -> str:
    a, y = work.a.entries, work.answer
    left, right = product(a, y, 0), product(y, a, 0)
    pairs = {
        "outer": (product(right, y, 0), y),
        "columns": (adjoint(left), left),
        "rows": (adjoint(right), right),
    }
    shares = {name: quotient(largest(x - z), largest(z)) for name, (x, z) in pairs.items()}
    return f"Pseudoinverse.{max(shares, key=shares.__getitem__)}"


MEASURES = {
    "rank": Measure(_rank_errors, lambda work: np.array(work.a.rank), ranges.of_minors),
    "rref": Measure(_rref_errors, _rref, ranges.of_minors),
    "nullspace": Measure(_nullspace_errors, reach=ranges.of_minors),
    "solve": Measure(
        lambda work: system_errors(work, "Solve.product"), _only_solution, ranges.of_minors
    ),
    "least_squares": Measure(_least_squares_errors, _only_solution, ranges.of_products),
    "pseudoinverse": Measure(_pseudoinverse_errors, lambda work: work.a.pseudoinverse),
}
