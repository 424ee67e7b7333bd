"""A result as a library gives it, in the form of the protocol. Each part may be a stack."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from matrixpak.assertions.containers import as_numpy
from matrixpak.judging.floats.arrays import Array
from matrixpak.operations import Operation, Result
from matrixpak_spec.errors import EntryError


class Convention(NamedTuple):
    """Where a library departs from the protocol."""

    gives_vh: bool = False
    # The triangles that its Cholesky functions give by default.
    triangles: tuple[str, ...] = ("lower",)
    # Its LU has A = P·L·U, or comes packed with row exchanges that count from this.
    first_pivot: int | None = None
    has_basis_in_columns: bool = False
    # It gives a float64 number for a float32 matrix.
    widens_scalars: bool = False


CONVENTIONS = {
    None: Convention(),
    "numpy": Convention(gives_vh=True),
    "scipy": Convention(True, ("upper",), 0, has_basis_in_columns=True, widens_scalars=True),
    "torch": Convention(True, first_pivot=1),
    "jax": Convention(True, ("lower", "upper"), 0),
}

_OTHER_NAMES = {"eigenvalues": "values", "w": "values", "eigenvectors": "vectors", "vt": "vh"}
_ONE_NUMBER = Result.SCALAR, Result.COUNT, Result.MAGNITUDE


def _adjoint(x: Array) -> Array:
    return np.conj(x).swapaxes(-1, -2) if x.ndim > 1 else x


def protocol_form(operation: Operation, result: Any, convention: Convention) -> Any:
    """An array, or a dict of them. ValueError if the result has no such form."""
    if operation.part_names:
        return _parts(operation, result, convention)
    if isinstance(result, tuple):
        result = _from_tuple(operation, result)
    value = as_numpy(result)
    if operation.result is Result.TRIANGLE:
        is_upper = convention.triangles == ("upper",) or (
            "upper" in convention.triangles and value.ndim > 1 and bool(np.triu(value, 1).any())
        )
        return {"l": _adjoint(value) if is_upper else value}
    is_turned = operation.result is Result.BASIS and convention.has_basis_in_columns
    return value.swapaxes(-1, -2) if is_turned and value.ndim > 1 else value


def _from_tuple(operation: Operation, result: tuple[Any, ...]) -> Any:
    # Beside the solution, lstsq gives residuals, a rank and singular values.
    if operation.result is Result.MINIMISER and len(result) == 4:
        shapes = {as_numpy(x).shape for x in result if x is not None}
        return result[0] if len(shapes) > 1 or hasattr(result, "solution") else result
    if operation.result in _ONE_NUMBER and (hasattr(result, "_fields") or len(result) == 2):
        advice = (
            "; for slogdet, pass sign * exp(logabsdet)" if operation.result is Result.SCALAR else ""
        )
        raise EntryError(f"the result of {operation.name} is one number, and not a tuple{advice}")
    if len({as_numpy(x).ndim for x in result}) > 1:
        raise EntryError(
            f"the result of {operation.name} is one array; pass that part of the tuple"
        )
    return result


def _parts(operation: Operation, result: Any, convention: Convention) -> dict[str, Array]:
    names = operation.part_names
    if isinstance(result, tuple | list):
        is_adjoint = hasattr(result, "Vh") or (convention.gives_vh and not hasattr(result, "V"))
        if "l" in names and len(result) == 2 and convention.first_pivot is not None:
            return _unpacked(as_numpy(result[0]), as_numpy(result[1]), convention.first_pivot)
        if len(result) > len(names):
            raise EntryError(f"the result has {len(result)} parts; there are {', '.join(names)}")
        result = dict(zip(["vh" if x == "v" and is_adjoint else x for x in names], result))
    if not isinstance(result, Mapping) or not all(isinstance(name, str) for name in result):
        raise ValueError(f"it is not a tuple or a dict of {', '.join(names)}")
    given = {_OTHER_NAMES.get(k.lower(), k.lower()): x for k, x in result.items() if x is not None}
    parts = {name: as_numpy(x) for name, x in given.items() if name in (*names, "vh")}
    if "vh" in parts:
        parts["v"] = _adjoint(parts.pop("vh"))
    if missing := [
        x
        for x in names
        if x not in parts and x != (operation.factoring and operation.factoring.column_order)
    ]:
        raise ValueError(f"it has no part {missing[0]}")
    if "p" in parts:
        parts["p"] = _positions(
            parts["p"], parts.get("l", parts.get("r")), "l" in names, convention
        )
    return parts


def _positions(p: Array, factor: Any, is_of_rows: bool, convention: Convention) -> Array:
    has_meaning = is_of_rows and convention.first_pivot is not None
    if p.ndim < factor.ndim:  # SciPy's say which row of L·U is each row of A.
        is_order = (np.sort(p) == np.arange(p.shape[-1])).all()
        return np.argsort(p) if has_meaning and is_order else p
    if not has_meaning:
        raise EntryError(
            "p is a list of positions, since libraries differ on what a matrix P means: "
            'pass convention="scipy" if A = P·L·U, or P.argmax(1) if P·A = L·U'
        )
    if not p.size:  # PyTorch's, without pivoting.
        return np.broadcast_to(np.arange(factor.shape[-2]), factor.shape[:-1])
    is_unit = ((p != 0).sum(axis=-2) == 1) & (p == 1).any(axis=-2)
    return np.asarray(np.where(is_unit, np.argmax(p == 1, axis=-2), -1))


def _unpacked(lu: Array, pivots: Array, first: int) -> dict[str, Array]:
    """From LAPACK's getrf, in which row k was exchanged with row pivots[k]."""
    if lu.ndim < 2 or pivots.shape != (*lu.shape[:-2], k := min(lu.shape[-2:])):
        raise EntryError(
            "a pair is read as LU and its pivots, as lu_factor gives them; or pass P, L and U"
        )
    m = lu.shape[-2]
    order = np.broadcast_to(np.arange(m), lu.shape[:-1]).copy()
    for *member, row in np.ndindex(pivots.shape):
        if not 0 <= (other := int(pivots[*member, row]) - first) < m:
            raise ValueError("a pivot names no row")
        order[*member, [row, other]] = order[*member, [other, row]]
    lower = np.tril(lu[..., :k], -1) + np.eye(m, k, dtype=lu.dtype)
    return {"p": order, "l": lower, "u": np.triu(lu[..., :k, :])}
