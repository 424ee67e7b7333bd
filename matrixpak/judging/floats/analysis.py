"""What the judge needs to know of a matrix: its rank, its condition, its exact solutions.

LAPACK proposes inverses and decompositions. Each is used only if its residual confirms it.
"""

from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from matrixpak.judging.floats import precise
from matrixpak.judging.floats.arrays import (
    HUGE,
    Array,
    adjoint,
    as_array,
    column_norms,
    exact_rows,
    frobenius,
    is_small,
    largest,
    norm,
    normalised,
    quotient,
    times_vector,
)
from matrixpak.judging.floats.products import ROUNDOFF, product, residual
from matrixpak.matrix import Matrix

# Past this condition number, float64 leaves too few digits of a reference answer.
_MOST_CONDITION = 1e12
# Up to this side, exact arithmetic takes over from there.
_EXACT_SIDE = 40
_PANEL = 48


class Svd(NamedTuple):
    u: Array
    s: Array
    v: Array


class Lu(NamedTuple):
    """By partial pivoting. `growth` is the largest entry of U over that of A."""

    pivots: Array
    sign: int
    growth: float
    upper: Array


class Analysis:
    """Of a matrix that is an argument of a result with so many bits."""

    def __init__(self, entries: Array, bits: int) -> None:
        self.entries, self.bits = entries, bits
        self.shape: tuple[int, int] = entries.shape
        self.is_square = self.shape[0] == self.shape[1]

    def like(self, entries: Array) -> "Analysis":
        return Analysis(as_array(entries), self.bits)

    @cached_property
    def normalised(self) -> tuple[Array, Any]:
        return normalised(self.entries)

    @cached_property
    def norm(self) -> Any:
        return norm(self.entries)

    @cached_property
    def confirmed_inverse(self) -> Array | None:
        """To three digits or more, if LAPACK can give that. Random vectors try it."""
        a, scale = self.normalised
        if self.is_square:
            with suppress(np.linalg.LinAlgError):
                x, z = np.linalg.inv(a), np.random.default_rng(0).standard_normal((3, len(a)))
                misses = times_vector(a, times_vector(x, z)) - z
                if largest(misses) < 1e-3 and frobenius(a) * frobenius(x) * ROUNDOFF < 1e-3:
                    return x if scale == 1 else x / scale
        return None

    @cached_property
    def svd(self) -> Svd:
        """A thin one, of a matrix within the rounding of float64."""
        a, scale = self.normalised
        with suppress(np.linalg.LinAlgError):
            u, s, vh = np.linalg.svd(a, full_matrices=False)
            if _is_svd(a, Svd(u, s, adjoint(vh)), self.bits):
                return Svd(u, s * scale, adjoint(vh))
        u, s, v = _jacobi_svd(a)
        return Svd(u, s * scale, v)

    def count_above(self, share: float) -> int:
        """How many singular values exceed this share of the largest."""
        return int((self.svd.s > share * self.svd.s[0]).sum())

    @cached_property
    def pivot_columns(self) -> list[int]:
        m, n = self.shape
        leading = self.like(self.entries[:, :m]) if m < n else self
        is_invertible = leading.confirmed_inverse is not None
        if is_invertible or leading.count_above(1 / _MOST_CONDITION) == min(m, n):
            return list(range(min(m, n)))
        return precise.pivot_columns(self.entries)

    @property
    def rank(self) -> int:
        return len(self.pivot_columns)

    @property
    def is_deficient(self) -> bool:
        return self.rank < min(self.shape)

    @property
    def is_invertible(self) -> bool:
        return self.is_square and not self.is_deficient

    @cached_property
    def condition(self) -> float:
        """‖A‖·‖A⁺‖. For a large matrix it is about 1/u of float64 at most."""
        if self.confirmed_inverse is not None:
            return max(min(float(self.norm * norm(self.confirmed_inverse)), HUGE), 1.0)
        if not self.rank:
            return 1.0
        estimate = quotient(self.svd.s[0], self.svd.s[self.rank - 1])
        if estimate < _MOST_CONDITION or max(self.shape) > _EXACT_SIDE:
            return min(estimate, 1 / ROUNDOFF)
        return min(float(self.norm * norm(self.pseudoinverse)), HUGE)

    @cached_property
    def pivot_condition(self) -> float:
        """The same for the pivot columns, by which elimination divides. It is never less."""
        if self.rank in (0, self.shape[1]):
            return self.condition
        block = self.like(self.entries[:, self.pivot_columns])
        return min(max(block.condition * quotient(self.norm, block.norm), self.condition), HUGE)

    @cached_property
    def _is_beyond_float64(self) -> bool:
        return self.confirmed_inverse is None and self.count_above(1 / _MOST_CONDITION) < self.rank

    @cached_property
    def _exact_pseudoinverse(self) -> Matrix | None:
        is_needed = is_small(self.entries) or self._is_beyond_float64
        if not is_needed or max(self.shape) > _EXACT_SIDE:
            return None
        return Matrix(exact_rows(self.entries)).pseudoinverse()

    @cached_property
    def _rough_pseudoinverse(self) -> Array:
        if self.confirmed_inverse is not None:
            return self.confirmed_inverse
        u, s, v = (x[..., : self.rank] for x in self.svd)
        if not self.rank:
            return np.zeros(self.shape[::-1])
        return product(v / np.maximum(s, ROUNDOFF * s[0]), adjoint(u), self.bits)

    @cached_property
    def pseudoinverse(self) -> Array:
        if self.is_invertible:
            return self.solution(np.eye(self.shape[0]))
        exact = self._exact_pseudoinverse
        return self._rough_pseudoinverse if exact is None else as_array(exact.entries)

    def solution(self, b: Array) -> Array:
        """A⁺·B. For a large matrix, by iterative refinement."""
        if self.is_invertible and (is_small(self.entries, b) or self.confirmed_inverse is None):
            return precise.solution(self.entries, b)
        if not self.is_invertible and (exact := self._exact_pseudoinverse) is not None:
            return as_array((exact @ Matrix(exact_rows(b))).entries)
        x = product(self._rough_pseudoinverse, b, 0)
        for _ in range(0 if self._is_beyond_float64 else 2):
            x = x - product(self._rough_pseudoinverse, residual(self.entries, x, b, self.bits), 0)
        return x

    @cached_property
    def lu(self) -> Lu:
        """In float64, a panel of columns at a time."""
        a, scale = self.normalised
        work, sign, size = a.copy(), 1, min(self.shape)
        for start in range(0, size, _PANEL):
            stop = min(start + _PANEL, size)
            panel = work[start:, start:stop].T.copy()  # So that each column is contiguous.
            for j in range(stop - start):
                if (best := j + int(np.argmax(abs(panel[j, j:])))) != j:
                    panel[:, [j, best]], sign = panel[:, [best, j]], -sign
                    work[[start + j, start + best]] = work[[start + best, start + j]]
                panel[j, j + 1 :] /= panel[j, j] or 1
                panel[j + 1 :, j + 1 :] -= panel[j + 1 :, j, None] * panel[j, j + 1 :]
            work[start:, start:stop] = panel.T
            for j in range(start + 1, stop):
                work[j, stop:] -= times_vector(work[start:j, stop:].T, work[j, start:j])
            if stop < size:
                lower, upper = work[stop:, start:stop], work[start:stop, stop:]
                work[stop:, stop:] -= residual(lower, upper, None, self.bits)
        upper = np.triu(work[:size])
        return Lu(upper.diagonal() * scale, sign, quotient(largest(upper), largest(a)), upper)

    @cached_property
    def eigenpairs(self) -> tuple[Array, Array]:
        """Of the normalised matrix, with vectors of length 1."""
        a = self.normalised[0]
        with suppress(np.linalg.LinAlgError):
            values, vectors = np.linalg.eig(a)
            misses = column_norms(residual(a, vectors, vectors * values, self.bits))
            drift = abs(values.sum() - np.trace(a)) / len(a)
            if max(misses.max(), drift) <= _noise(a, self.bits) * frobenius(a):
                return values, vectors
        values, vectors = precise.eigenpairs(a)
        return values, vectors / column_norms(vectors)


def _noise(a: Array, bits: int) -> float:
    """The backward error that a reference may have: LAPACK's usual, or far below the result's."""
    return float(max((128 + 4 * max(a.shape) ** 0.5) * ROUNDOFF, 2.0**-bits / 64))


def _is_svd(a: Array, found: Svd, bits: int) -> bool:
    u, s, v = found
    identity, noise = np.eye(len(s)), _noise(a, bits)
    if is_small(a):  # Too few roundings to matter, and much quicker.
        miss = largest(np.einsum("ik,k,jk", u, s, v.conj()) - a)
        losses = (largest(np.einsum("ki,kj", x.conj(), x) - identity) for x in (u, v))
    else:
        miss = norm(residual(u * s, adjoint(v), a, bits))
        losses = (norm(residual(adjoint(x), x, identity, bits)) for x in (u, v))
    return bool(miss <= noise * s[0]) and all(loss <= noise for loss in losses)


def _jacobi_svd(a: Array) -> Svd:
    """One-sided Jacobi, which rotates disjoint pairs of columns at once and needs no BLAS."""
    m, n = a.shape
    if m < n:
        v, s, u = _jacobi_svd(adjoint(a))
        return Svd(u, s, v)
    columns, order = np.hstack([a.T, np.eye(n)]), np.arange(n + n % 2)
    for _ in range(30):
        has_converged = True
        for _ in range(len(order) - 1):
            pairs = np.stack([order[: len(order) // 2], order[: len(order) // 2 - 1 : -1]])
            pairs = pairs[:, (pairs < n).all(axis=0)]
            x, y = columns[pairs]
            xx, yy, xy = (
                np.einsum("ij,ij->i", p[:, :m].conj(), q[:, :m])
                for p, q in ((x, x), (y, y), (x, y))
            )
            turns = abs(xy) > 8 * ROUNDOFF * np.sqrt(abs(xx * yy)) + 1e-290
            has_converged &= not turns.any()
            angle = np.where(turns, np.arctan(2 * abs(xy) / (xx - yy).real) / 2, 0)[:, None]
            sine = np.sin(angle) * np.exp(1j * np.angle(xy))[:, None]
            sine = sine if a.dtype.kind == "c" else sine.real
            columns[pairs] = np.cos(angle) * x + sine.conj() * y, np.cos(angle) * y - sine * x
            order[1:] = np.roll(order[1:], 1)
        if has_converged:
            break
    # Rounded rotations stretch both halves alike, so the ratio of their lengths is accurate.
    columns /= column_norms(columns[:, m:].T)[:, None]
    s = column_norms(columns[:, :m].T)
    columns, s = columns[np.argsort(-s)], -np.sort(-s)
    return Svd(columns[:, :m].T / np.where(s > 0, s, 1), s, columns[:, m:].T)
