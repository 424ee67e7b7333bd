"""Linear algebra that owes nothing to NumPy: in ball arithmetic, or modulo a prime.

It serves small and wide arrays, and large ones on which NumPy's answer could not be confirmed.
"""

from functools import cache
from secrets import randbits
from typing import Any

import numpy as np
from flint import acb_mat, acb_poly, arb, arb_mat, fmpz, nmod_mat

from matrixpak.engines.precision import working_precision
from matrixpak.judging.floats.arrays import WIDE, Array, as_array, exact_rows, is_complex, wide

_MOST_BITS = 1 << 15


def _balls(*arrays: Array) -> list[Any]:
    kind: Any = acb_mat if any(map(is_complex, arrays)) else arb_mat
    return [kind(*a.shape, a.ravel().tolist()) for a in arrays]


def _midpoints(balls: Any, is_kept_wide: bool = False) -> Array:
    entries = balls.mid().entries()
    shape = balls.nrows(), balls.ncols()
    if is_kept_wide:
        return wide(entries).reshape(shape)
    floats = np.array(entries, complex if isinstance(balls, acb_mat) else float)
    has_vanished = any(not entries[k].is_zero() for k in np.flatnonzero(floats == 0))
    is_held = np.isfinite(floats).all() and not has_vanished
    return as_array((floats if is_held else wide(entries)).reshape(shape))


def residual(a: Array, b: Array, c: Array | None = None, is_kept_wide: bool = False) -> Array:
    """A·B − C, right to 256 bits of its terms before it is rounded."""
    with working_precision(WIDE.prec):
        left, right, *others = _balls(a, b) if c is None else _balls(a, b, c)
        return _midpoints(left * right - others[0] if others else left * right, is_kept_wide)


def _rising_precisions() -> list[int]:
    return [WIDE.prec << k for k in range((_MOST_BITS // WIDE.prec).bit_length())]


def solution(a: Array, b: Array) -> Array:
    """For an invertible A. An entry that cannot be told from zero is zero."""
    for bits in _rising_precisions():
        with working_precision(bits):
            left, right = _balls(a, b)
            x = left.solve(right, nonstop=True)
            if all(map(_is_accurate, x.transpose().tolist())):
                entries = [0 if z.contains(0) else z for z in x.entries()]
                return _midpoints(type(x)(*b.shape, entries))
    raise ZeroDivisionError("the matrix is singular")


def _is_accurate(column: list[Any]) -> bool:
    size = sum((abs(z.mid()) for z in column), arb(0)).mid()
    return all(z.is_finite() and z.rad() * 2**100 <= size for z in column)


def determinant(a: Array) -> Any:
    """For an invertible A."""
    for bits in _rising_precisions():
        with working_precision(bits):
            if _is_accurate([found := _balls(a)[0].det()]):
                break
    return WIDE.convert(found.mid())


def eigenpairs(a: Array) -> tuple[Array, Array]:
    with working_precision(WIDE.prec):
        values, vectors = acb_mat(a.tolist()).eig(right=True, algorithm="approx")
        return np.array(values, complex), np.array(vectors.tolist(), complex)


def polynomial_with_roots(roots: Array) -> Array:
    """Its coefficients, highest first. They may cancel by a bit for each root."""
    with working_precision(WIDE.prec + len(roots)):
        coefficients = acb_poly.from_roots(roots.tolist()).coeffs()[::-1]
        return wide([z.mid() for z in coefficients])


@cache
def _prime() -> tuple[int, int]:
    """A random prime of 62 bits, and a square root of −1 modulo it."""
    while not fmpz(p := randbits(59) << 2 | 1 << 61 | 1).is_prime():
        pass
    return p, int(fmpz(p - 1).sqrtmod(p))


def pivot_columns(a: Array) -> list[int]:
    """Those of exact elimination, unless the random prime divides a minor."""
    p, i = _prime()
    reciprocal = cache(lambda denominator: pow(denominator, -1, p))

    def residue(x: Any) -> int:
        return int(x.numerator * reciprocal(x.denominator))

    residues = [residue(z.real) + i * residue(z.imag) for row in exact_rows(a) for z in row]
    reduced, rank = nmod_mat(len(a), a.shape[1], [x % p for x in residues], p).rref()
    pivots: list[int] = []
    for j in range(a.shape[1]):
        if len(pivots) < rank and reduced[len(pivots), j]:
            pivots.append(j)
    return pivots
