"""The determinant, and what is defined through it."""

from collections.abc import Iterator
from typing import Any, cast

import numpy as np

from matrixpak.judging.floats import precise, ranges
from matrixpak.judging.floats.analysis import Analysis
from matrixpak.judging.floats.arrays import (
    WIDE,
    Array,
    as_array,
    frobenius,
    is_complex,
    largest,
    norm,
    quotient,
    quotients,
    wide,
)
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    ONE_EIGHTH,
    Error,
    Measure,
    Quantity,
    differences,
    entrywise,
    exact_reference,
)
from matrixpak.judging.floats.measures.equations import system_errors

# Up to this side, the determinant of an ill-conditioned matrix is found in ball arithmetic.
_BALL_SIDE = 128


def _determinant(work: Computation) -> Array:
    a = work.a
    if a.is_deficient:
        return np.zeros(())
    if work.is_small or (work.n <= _BALL_SIDE and a.condition > 1e8):
        return np.array(precise.determinant(a.entries))
    return np.array(WIDE.fprod(wide(a.lu.pivots)) * a.lu.sign)


def _adjugate(work: Computation) -> Array:
    if work.a.is_deficient:
        return as_array(work.problem.matrices[0].adjugate().entries)
    return as_array(work.a.pseudoinverse * as_array(_determinant(work)))


def _equilibrated_condition(a: Analysis) -> float:
    """κ, or less if scaling the rows lowers it and so does scaling the columns."""
    sizes = [abs(a.entries).max(axis, keepdims=True) for axis in (0, 1)]
    if any(x.max() <= 4 * x.min() for x in sizes):
        return a.condition
    return min(a.condition, max(a.like(a.entries / x).condition for x in sizes))


def _minors(work: Computation) -> Array:
    return cast(Array, work.once(MEASURES[work.operation.name].reference))


def order_of(work: Computation) -> int:
    """Of the minors in the result."""
    return work.n - (_minors(work).ndim > 0)


def minor_sensitivity(work: Computation) -> tuple[Any, float | None]:
    """How far a relative change in A moves a minor, per unit of it; and the κ in that."""
    a, order = work.a, order_of(work)
    size = norm(np.atleast_2d(_minors(work)))
    change = work.tolerance * work.u
    kappa = None if a.is_deficient else a.condition
    if kappa is not None and order == work.n:
        kappa = _equilibrated_condition(a)
        if kappa * change < ONE_EIGHTH:
            return size * (2 * kappa + work.n**0.5), kappa
    if not order or not a.norm:
        return size, kappa
    # The derivative of Π(σ + t·σ₁), at the largest t that rounding explains.
    moved = wide(a.svd.s[:order] + change * a.svd.s[0])
    slope = WIDE.fprod(moved) * frobenius(as_array(1 / moved)) * a.svd.s[0]
    return 2 * slope + size * work.n**0.5, kappa


def _minor_errors(work: Computation) -> Iterator[Error]:
    right = _minors(work)
    found = differences(work, right)
    sensitivity, kappa = work.once(minor_sensitivity)
    # A right answer of zero has no digits to lose.
    usual = largest(right) or WIDE.mpf(work.a.norm) ** order_of(work)
    clause = work.operation.schema.postconditions[-1].id
    size, share = quotient(norm(as_array(found)), sensitivity), quotient(largest(found), usual)
    yield Error(Quantity.MINORS, clause, size, entries=found, share=share, condition=kappa)


def _charpoly(work: Computation) -> Array:
    if work.is_small:
        return exact_reference(work)
    roots = wide(work.a.eigenpairs[0]) * work.a.normalised[1]
    coefficients = precise.polynomial_with_roots(roots)
    return coefficients if is_complex(work.a.entries) else wide([z.real for z in coefficients])


def coefficient_scales(work: Computation) -> Array:
    """Ipsen and Rehman: (n − k + 1)·σ₁ times coefficient k − 1 of Π(x + σ), for coefficient k."""
    n, s = work.n, wide(work.a.svd.s)
    sums = abs(precise.polynomial_with_roots(-s - work.tolerance * work.u * s[0]))
    return np.hstack([[1], sums[:-1] * np.arange(n, 0, -1) * s[0]])


def _charpoly_errors(work: Computation) -> Iterator[Error]:
    right, scales = work.once(_charpoly), work.once(coefficient_scales)
    error = entrywise(work, Quantity.COEFFICIENT, "Charpoly.values", right, scales)
    # With A scaled to singular values of about 1, a coefficient is compared with the largest.
    powers = wide(frobenius(work.a.entries) / work.n**0.5 or 1) ** np.arange(work.n + 1)
    shares = quotients(abs(differences(work, right)), powers * largest(right / powers))
    yield error._replace(share=float(shares.max()))


MEASURES: dict[str, Measure] = {
    "determinant": Measure(_minor_errors, _determinant, ranges.of_minors),
    "adjugate": Measure(_minor_errors, _adjugate, ranges.of_minors),
    "cofactor": Measure(_minor_errors, lambda work: _adjugate(work).T, ranges.of_minors),
    "inverse": Measure(
        lambda work: system_errors(work, "Inverse.product"),
        lambda work: work.a.pseudoinverse,
        ranges.of_minors,
    ),
    "charpoly": Measure(_charpoly_errors, _charpoly, ranges.of_coefficients),
}
