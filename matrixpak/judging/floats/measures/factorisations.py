"""Factorisations: their structure exactly, then their residual and their orthogonality."""

from collections.abc import Iterator

import numpy as np

from matrixpak.judging.floats.arrays import Array, adjoint, largest, norm, quotient
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    Error,
    Measure,
    Misshapen,
    Quantity,
    clause_of,
    require_shape,
)
from matrixpak.judging.floats.products import product, residual
from matrixpak_spec.logic import place


def _require_order(work: Computation, name: str, size: int, clause: str, what: str) -> Array:
    order = work.answer.get(name, np.arange(size))
    if order.shape != (size,) or set(order.tolist()) != set(range(size)):
        raise Misshapen(clause_of(work, clause), f"{name} does not name each {what} once")
    return np.asarray(order.real.astype(int))


def _require_factors(work: Computation, left: str, right: str) -> tuple[Array, Array]:
    """Thin or full ones, or any size between."""
    (m, n), x, y = work.a.shape, work.answer[left], work.answer[right]
    inner = len(y) if y.ndim and min(m, n) <= len(y) <= m else min(m, n)
    require_shape(work, x, m, inner, name=left.upper())
    require_shape(work, y, inner, n, name=right.upper())
    return x, y


def _require_triangle(work: Computation, x: Array, name: str, is_upper: bool) -> None:
    if (stray := np.tril(x != 0, -1) if is_upper else np.triu(x != 0, 1)).any():
        clause, side = ("upper", "below") if is_upper else ("lower", "above")
        at = place(*np.argwhere(stray)[0])
        raise Misshapen(clause_of(work, clause), f"{at} of {name}, {side} the diagonal, is not 0")


def _require_each(work: Computation, holds: Array, clause: str, detail: str) -> None:
    if not holds.all():
        raise Misshapen(clause_of(work, clause), detail)


def _misses(
    work: Computation, quantity: Quantity, what: str, x: Array, y: Array, a: Array
) -> Error:
    errors = residual(x, y, a, work.bits)
    size = quotient(norm(errors), norm(a))
    return Error(quantity, clause_of(work, "product"), size, f"{what} misses A", errors)


def _orthogonality(work: Computation, quantity: Quantity, q: Array, name: str) -> Error:
    errors = residual(adjoint(q), q, np.eye(q.shape[1]), work.bits)
    clause = clause_of(work, "orthonormal")
    return Error(quantity, clause, quotient(norm(errors), 1), f"{name}ᴴ·{name} misses I", errors)


def _lu(work: Computation) -> Iterator[Error]:
    m, n = work.a.shape
    columns = _require_order(work, "q", n, "shape", "column")
    lower, upper = _require_factors(work, "l", "u")
    rows = _require_order(work, "p", m, "permutation", "row")
    _require_triangle(work, lower, "L", is_upper=False)
    _require_each(work, lower.diagonal() == 1, "lower", "the diagonal of L is not all ones")
    _require_triangle(work, upper, "U", is_upper=True)
    a = work.a.entries[np.ix_(rows, columns)]
    error = _misses(work, Quantity.ELIMINATION, "L·U", lower, upper, a)
    yield error._replace(share=error.size / pivot_growth(work))


def pivot_growth(work: Computation) -> float:
    """‖U‖/‖A‖, if the multipliers are so small that the library evidently pivots."""
    lower, upper = work.answer["l"], work.answer["u"]
    if work.standard.digits:  # Exact factors that were rounded need no pivoting.
        upper = product(abs(lower), abs(upper), 0)
    elif largest(lower) > 2:
        return 1
    return max(quotient(norm(upper), work.a.norm), 1)


def _qr(work: Computation) -> Iterator[Error]:
    columns = _require_order(work, "p", work.a.shape[1], "shape", "column")
    q, r = _require_factors(work, "q", "r")
    _require_triangle(work, r, "R", is_upper=True)
    yield _misses(work, Quantity.REFLECTION, "Q·R", q, r, work.a.entries[:, columns])
    yield _orthogonality(work, Quantity.REFLECTION, q, "Q")


def _cholesky(work: Computation) -> Iterator[Error]:
    """Rows and columns are scaled to about a unit diagonal, which no method's errors notice."""
    a, lower = work.a.entries, work.answer["l"]
    require_shape(work, lower, work.n, work.n, name="L")
    _require_triangle(work, lower, "L", is_upper=False)
    pairs = zip(lower.diagonal(), abs(a.diagonal()) * work.u**0.5)
    is_positive = np.array([z.real > 0 and abs(z.imag * z) <= noise for z, noise in pairs])
    _require_each(work, is_positive, "standard", "the diagonal of L is not positive")
    roots = np.maximum(abs(a.diagonal()), work.numbers.normal) ** 0.5
    errors = residual(lower, adjoint(lower), a, work.bits) / roots / roots[:, None]
    size = quotient(norm(errors), norm(a / roots / roots[:, None]))
    yield Error(Quantity.ELIMINATION, "Cholesky.product", size, "L·Lᴴ misses A", errors)


def _svd(work: Computation) -> Iterator[Error]:
    (m, n), (u, s, v) = work.a.shape, (work.answer[name] for name in "usv")
    k = min(m, n)
    require_shape(work, s, k, name="s")
    for x, side, name in ((u, m, "U"), (v, n, "V")):
        width = x.shape[1] if x.ndim == 2 and k <= x.shape[1] <= side else k
        require_shape(work, x, side, width, name=name)
    _require_each(work, s == abs(s), "nonnegative", "a singular value is negative")
    left, right = u[:, :k] * s, adjoint(v[:, :k])
    yield _misses(work, Quantity.ITERATION, "U·S·Vᴴ", left, right, work.a.entries)
    yield _orthogonality(work, Quantity.ITERATION, u, "U")
    yield _orthogonality(work, Quantity.ITERATION, v, "V")


def _eigh(work: Computation) -> Iterator[Error]:
    values, vectors = work.answer["values"], work.answer["vectors"]
    require_shape(work, values, work.n, name="values")
    require_shape(work, vectors, work.n, work.n, name="V")
    _require_each(work, values == np.conj(values), "real", "an eigenvalue is not real")
    errors = residual(work.a.entries, vectors, vectors * values, work.bits)
    size = quotient(norm(errors), work.a.norm)
    yield Error(Quantity.ITERATION, "Eigh.equation", size, "A·V misses V·D", errors)
    yield _orthogonality(work, Quantity.ORTHOGONALITY, vectors, "V")


MEASURES = {
    "lu": Measure(_lu),
    "qr": Measure(_qr),
    "cholesky": Measure(_cholesky),
    "svd": Measure(_svd),
    "eigh": Measure(_eigh),
}
