"""Products that are far more accurate than the result under test.

NumPy's BLAS may be the very thing under test. So each of its products is checked by Freivalds's
method, which needs only products with a vector, and one that fails is made again without BLAS.
"""

from collections import deque
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from matrixpak.judging.floats import precise
from matrixpak.judging.floats.arrays import (
    Array,
    as_array,
    is_small,
    is_wide,
    times_vector,
    worst_position,
)

ROUNDOFF = 2.0**-53
# For a result of up to this many bits, a plain product in float64 is accurate enough.
NARROW = 24


def residual(a: Array, b: Array, c: Array | None, bits: int) -> Array:
    """A·B − C, for judging numbers of so many bits. Stacks must be neither wide nor small."""
    given = (a, b) if c is None else (a, b, c)
    if a.ndim == 2 and (is_small(*given) or any(map(is_wide, given))):
        return precise.residual(a, b, c)
    found = _residual(a, b, c, bits, np.matmul)
    if c is not None and a.ndim == 2 and not _has_right_worst_entry(found, a, b, c):
        return _residual(a, b, c, bits, _without_blas)
    return found


def product(a: Array, b: Array, bits: int) -> Array:
    return as_array(residual(a, b, None, bits))


def power_steps(a: Array, exponent: int, bits: int) -> Iterator[tuple[Array, Array, Array]]:
    """Each product of repeated squaring, after its factors. A small matrix is never rounded."""
    result = a
    for digit in f"{exponent:b}"[1:]:
        for factor in (result, a) if digit == "1" else (result,):
            last = result
            if is_small(a):
                result = precise.residual(last, factor, is_kept_wide=True)
            else:
                result = product(last, factor, bits)
            yield last, factor, result


def power(a: Array, exponent: int, bits: int) -> Array:
    last = deque(power_steps(a, exponent, bits), maxlen=1)
    return last[0][2] if last else a if exponent else np.eye(len(a))


def exact_entry(a: Array, b: Array, c: Array, i: int, j: int) -> Any:
    """Of A·B − C."""
    return precise.residual(a[i : i + 1], b[:, j : j + 1], c[i : i + 1, j : j + 1])[0, 0]


def _has_right_worst_entry(found: Array, a: Array, b: Array, c: Array) -> bool:
    i, j = worst_position(found)
    noise = len(b) * ROUNDOFF * (abs(a[i] * b[:, j]).sum() + abs(c[i, j]))
    return bool(abs(found[i, j] - exact_entry(a, b, c, i, j)) <= noise + abs(found[i, j]) / 2)


_Product = Callable[[Array, Array], Array]


def _without_blas(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...ij,...jk->...ik", a, b))


def _residual(a: Array, b: Array, c: Array | None, bits: int, multiply: _Product) -> Array:
    """Ozaki's splitting: the leading digits multiply exactly, and the rest hardly matters."""
    if bits <= NARROW:
        return _less(_checked(a, b, multiply, _is_close), c)
    is_complex = "c" in (a.dtype.kind, b.dtype.kind)
    if is_complex:
        a, b = _as_real_product(a, b)
    digits = (53 - a.shape[-1].bit_length()) // 2
    (a_whole, a_step), (b_whole, b_step) = _leading(a, -1, digits), _leading(b, -2, digits)
    leading = _checked(a_whole, b_whole, multiply, _is_exact)
    for factor, step in (
        (leading, a_step),
        (leading, b_step),
        (a_whole, a_step),
        (b_whole, b_step),
    ):
        factor *= step
    rest = _checked(a_whole, np.subtract(b, b_whole, out=b_whole), multiply, _is_close)
    rest += _checked(np.subtract(a, a_whole, out=a_whole), b, multiply, _is_close)
    if is_complex:
        leading, rest = (np.ascontiguousarray(x).view(complex) for x in (leading, rest))
    found = _less(leading, c)
    found += rest
    return found


def _less(own: Array, c: Array | None) -> Array:
    """In place, if the types allow."""
    if c is None:
        return own
    return np.asarray(np.subtract(own, c, out=own if np.can_cast(c.dtype, own.dtype) else None))


def _as_real_product(a: Array, b: Array) -> tuple[Array, Array]:
    """Real factors, whose product has each entry's real and imaginary part side by side."""
    rows = np.stack([b, 1j * b], axis=-2).reshape(*b.shape[:-2], -1, b.shape[-1])
    return np.ascontiguousarray(a, complex).view(float), np.ascontiguousarray(rows).view(float)


def _leading(a: Array, axis: int, digits: int) -> tuple[Array, Array]:
    """Whole numbers of so many binary digits, and for each row or column what 1 stands for."""
    top = np.maximum(a.max(axis, keepdims=True), -a.min(axis, keepdims=True))
    step = np.ldexp(1.0, np.maximum(np.frexp(top)[1] - digits, -1074))
    whole = a / step
    return np.rint(whole, out=whole), step


def _checked(
    a: Array, b: Array, multiply: _Product, is_right: Callable[[Array, Array, Array], bool]
) -> Array:
    c = multiply(a, b)
    return c if multiply is _without_blas or is_right(a, b, c) else _without_blas(a, b)


def _is_exact(a: Array, b: Array, c: Array) -> bool:
    """For whole numbers, modulo 2⁶⁴."""
    z: Array = np.random.default_rng().integers(2**63, size=(b.shape[-1],)) | 1
    if not np.array_equal(whole := c.astype(np.int64), c):
        return False
    through = times_vector(a.astype(np.int64), times_vector(b.astype(np.int64), z))
    return np.array_equal(through, times_vector(whole, z))


def _is_close(a: Array, b: Array, c: Array) -> bool:
    """Within the worst rounding error. The columns are weighted so that none hides another."""
    k, n = b.shape[-2:]
    rows, columns = _lengths(a, "...ij,...ij->...i"), _lengths(b, "...ij,...ij->...j")
    z = np.random.default_rng().choice([-2, -1.5, -1, 1, 1.5, 2], n) / columns
    difference = times_vector(c, z) - times_vector(a, times_vector(b, z))
    return bool((abs(difference) <= 8 * (k + n) * n**0.5 * ROUNDOFF * rows).all())


def _lengths(a: Array, subscripts: str) -> Array:
    """With a floor for squares that underflow."""
    squares = np.einsum(subscripts, a, a.conj() if a.dtype.kind == "c" else a).real
    return np.asarray(np.sqrt(squares) + 1e-140)
