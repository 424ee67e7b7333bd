"""Singular values and norms."""

from collections.abc import Iterator
from math import fsum

import numpy as np

from matrixpak.judging.floats.arrays import Array
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    Error,
    Measure,
    Misshapen,
    Quantity,
    entrywise,
    require_shape,
)


def _singular_values(work: Computation) -> Array:
    """In the order of the result, which may have any."""
    right = work.a.svd.s
    if work.result is None or work.answer.shape != right.shape:
        return right
    return right[np.argsort(np.argsort(-abs(work.answer), kind="stable"))]


def _singular_value_errors(work: Computation) -> Iterator[Error]:
    right, clause = work.once(_singular_values), "SingularValues.squares"
    require_shape(work, work.answer, *right.shape)
    if (work.answer != abs(work.answer)).any():
        raise Misshapen(clause, "a singular value is negative")
    yield entrywise(work, Quantity.SINGULAR_VALUE, clause, right, np.array(right.max()))


def summed_terms(work: Computation) -> Array:
    """Of the normalised matrix: the squares, or the largest line's moduli, whose sum is taken."""
    sizes, kind = abs(work.a.normalised[0]), work.arguments[1]
    if kind == "fro":
        return np.asarray(sizes**2)
    lines = np.ascontiguousarray(sizes.T if kind == "1" else sizes)
    return np.asarray(lines[np.argmax(lines.sum(axis=1))][None])


def _norm(work: Computation) -> Array:
    kind = work.arguments[1]
    if kind == "2":
        return np.array(work.a.svd.s[0])
    terms = work.once(summed_terms)
    total = fsum(np.ascontiguousarray(terms).sum(axis=1).tolist())  # NumPy sums a row pairwise.
    return np.array((total**0.5 if kind == "fro" else total) * work.a.normalised[1])


def _norm_errors(work: Computation) -> Iterator[Error]:
    right = work.once(_norm)
    is_spectral = work.arguments[1] == "2" and min(work.a.shape) > 1
    quantity = Quantity.SINGULAR_VALUE if is_spectral else Quantity.NORM
    yield entrywise(work, quantity, "Norm.value", right, right)


MEASURES = {
    "singular_values": Measure(_singular_value_errors, _singular_values),
    "norm": Measure(_norm_errors, _norm),
}
