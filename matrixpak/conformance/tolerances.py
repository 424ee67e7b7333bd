"""The bounds as the tolerances of test vectors, each of which is one simple comparison.

A tolerance is wide enough for the methods that the judge passes by an allowance.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from matrixpak.judging.floats.allowances import NEARBY, NO_DIGIT, pivots, spectra, sums
from matrixpak.judging.floats.arrays import column_norms, frobenius, largest, norm, quotient
from matrixpak.judging.floats.assessment import assess
from matrixpak.judging.floats.bounds import bound, forward_factor
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, Error, Quantity
from matrixpak.judging.floats.measures import reference_of
from matrixpak.judging.floats.measures.arithmetic import as_product, power_scales
from matrixpak.judging.floats.measures.determinants import coefficient_scales, minor_sensitivity
from matrixpak.judging.floats.measures.equations import exponent_of
from matrixpak.judging.floats.measures.exponential import exponential_condition
from matrixpak.judging.floats.measures.spectrum import eigenvalue_conditions
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD

_ROUNDING_DECIDES = "rounding can turn a zero pivot into a small one here"


class Tolerance(NamedTuple):
    """`unit` has ratio 1, and is a number or an array. `reason` is for an undecidable case."""

    kind: str
    unit: Any = None
    reason: str = ""


EXACTLY = Tolerance("exact")


def undecidable(reason: str) -> Tolerance:
    return Tolerance("undecidable", reason=reason)


def _relative(work: Computation, share: float) -> Tolerance:
    """A share of the 2-norm of the answer, as a bound on the sum of a column's errors."""
    right = np.atleast_2d(work.answer)
    if DEFAULT_THRESHOLD * share >= ONE_EIGHTH:
        return undecidable(NO_DIGIT.sentence)
    return Tolerance("one-norm", norm(right) * share * len(right) ** 0.5)


def _forward(work: Computation, kappa: float) -> Tolerance:
    return _relative(work, forward_factor(work, kappa) * work.unit)


def _entries(work: Computation) -> Tolerance:
    return Tolerance("entrywise", abs(work.answer) * work.unit)


def _sum(work: Computation) -> Tolerance:
    ((_, tile),) = as_product(work).tiles()
    scales = tile.sizes(work).scales * work.unit
    return (
        Tolerance("entrywise", scales) if work.answer.ndim else Tolerance("one-norm", scales.item())
    )


def _power(work: Computation) -> Tolerance:
    if (k := exponent_of(work)) > 0:
        sensitivity = min(k * np.log2(work.a.condition), 100)
        return _forward(work, k * 2**sensitivity)
    if DEFAULT_THRESHOLD * -k * work.n * work.unit >= ONE_EIGHTH:
        return undecidable(NO_DIGIT.sentence)
    return Tolerance("entrywise", power_scales(work) * work.unit)


def _minors(work: Computation) -> Tolerance:
    sensitivity, kappa = minor_sensitivity(work)
    if kappa is None:
        return Tolerance("one-norm", sensitivity * work.unit + _expansion(work))
    logarithms = abs(float(np.log(max(float(min(largest(work.answer), 1e300)), 1e-300))))
    share = (
        quotient(sensitivity, norm(np.atleast_2d(work.answer)))
        + kappa * work.answer.ndim
        + logarithms
    )
    return _relative(work, share * work.unit)


def _expansion(work: Computation) -> Any:
    """Of the terms of a minor, by Hadamard's bound."""
    lengths = sorted(column_norms(work.a.entries))[work.answer.ndim > 0 :]
    return np.prod(np.array(lengths, object)) * work.n * work.unit


def _coefficients(work: Computation) -> Tolerance:
    own = coefficient_scales(work) * bound(work, Quantity.COEFFICIENT)
    return Tolerance("entrywise", np.maximum(own, sums.faddeev_scales(work) * work.unit)[None])


def _rank(work: Computation) -> Tolerance:
    error = Error(Quantity.RANK, "")
    others = (replace(work, result=np.array(work.a.rank + step)) for step in (-1, 1))
    return (
        undecidable(_ROUNDING_DECIDES)
        if any(pivots.may_find_other_rank(x, error) for x in others)
        else EXACTLY
    )


def _residual(work: Computation) -> Tolerance:
    if _rank(work) != EXACTLY or not pivots.has_firm_pivots(work):
        return undecidable(_ROUNDING_DECIDES)
    return Tolerance(
        "residual", forward_factor(work, work.a.pivot_condition) * work.n**0.5 * work.unit
    )


def _solution(work: Computation) -> Tolerance:
    return _forward(work, work.a.condition) if work.a.is_invertible else _residual(work)


def _least_squares(work: Computation) -> Tolerance:
    a, b = work.a, work.arguments[1]
    share = forward_factor(work, a.condition) * work.unit
    if a.is_deficient:
        return undecidable(_ROUNDING_DECIDES)
    if a.rank < a.shape[1]:
        return Tolerance("normal-equations", share)
    size = norm(work.answer) + frobenius(b) * a.condition / a.norm
    return Tolerance("one-norm", size * share * a.shape[1] ** 0.5)


def _pseudoinverse(work: Computation) -> Tolerance:
    is_firm = not work.a.is_deficient
    return (
        _relative(work, bound(work, Quantity.PSEUDOINVERSE))
        if is_firm
        else undecidable(_ROUNDING_DECIDES)
    )


def _factors(
    quantity: Quantity, factor: Callable[[Computation], float] = lambda work: 1
) -> Callable[[Computation], Tolerance]:
    """A Frobenius norm is at most √n times a 2-norm."""
    return lambda work: Tolerance("factors", bound(work, quantity) * work.n**0.5 * factor(work))


def _eigenvalues(work: Computation) -> Tolerance:
    values, size = work.a.eigenpairs[0], norm(work.a.normalised[0])
    radius = bound(work, Quantity.EIGENVALUE) * size * eigenvalue_conditions(work).max()
    gaps = abs(values[:, None] - values) + np.eye(work.n) * (size or 1)
    if not spectra.is_normal(work) and 4 * DEFAULT_THRESHOLD * radius >= gaps.min():
        return undecidable("the eigenvalues are too sensitive to tell apart in this number type")
    share = bound(work, Quantity.EIGENVALUE) * size if spectra.is_normal(work) else radius
    return Tolerance("distance", share * work.a.normalised[1])


def _eigenvectors(work: Computation) -> Tolerance:
    scales = spectra.balancing(work)
    if reason := _eigenvalues(work).reason:
        return undecidable(reason)
    if scales.max() > 64 * scales.min():
        return undecidable("balancing so graded a matrix can leave a large residual")
    return _factors(Quantity.EIGENVECTOR)(work)


def _norm(work: Computation) -> Tolerance:
    return Tolerance("one-norm", largest(work.answer) * bound(work, Quantity.SINGULAR_VALUE))


def _exponential(work: Computation) -> Tolerance:
    factor = max(
        spectra.pade_factor(work), spectra.squaring_factor(work, exponential_condition(work))
    )
    return _relative(work, max(bound(work, Quantity.EXPONENTIAL), factor * work.unit))


def _identity(work: Computation) -> Tolerance:
    is_near = pivots.is_nearly_identity(
        replace(work, result=np.array(True)), Error(Quantity.VALUE, "")
    )
    return (
        undecidable("the matrix is within rounding of the identity")
        if is_near and not work.answer
        else EXACTLY
    )


_TOLERANCES: dict[str, Callable[[Computation], Tolerance]] = {
    **dict.fromkeys(["add", "subtract", "parse"], _entries),
    **dict.fromkeys(["multiply", "trace"], _sum),
    **dict.fromkeys(["determinant", "cofactor", "adjugate"], _minors),
    "power": _power,
    "inverse": _solution,
    "solve": _solution,
    "charpoly": _coefficients,
    "is_identity": _identity,
    "rank": _rank,
    "rref": lambda work: _forward(work, work.a.pivot_condition),
    "nullspace": _residual,
    "least_squares": _least_squares,
    "pseudoinverse": _pseudoinverse,
    "lu": _factors(Quantity.ELIMINATION, lambda work: max(work.a.lu.growth, 1)),
    "cholesky": _factors(Quantity.ELIMINATION),
    "qr": _factors(Quantity.REFLECTION),
    "svd": _factors(Quantity.ITERATION),
    "eigh": _factors(Quantity.ORTHOGONALITY, lambda work: 2 * work.n**0.5),
    "singular_values": lambda work: Tolerance(
        "distance", largest(work.answer) * bound(work, Quantity.SINGULAR_VALUE)
    ),
    "norm": _norm,
    "eigenvalues": _eigenvalues,
    "eigenvectors": _eigenvectors,
    "exponential": _exponential,
}


def tolerance_of(work: Computation) -> Tolerance:
    """For a computation with no result. A case is undecidable wherever a refusal would be."""
    with np.errstate(all="ignore"):
        if work.refusal:
            is_hidden = work.lacks("consistent") or (
                work.is_singular and pivots.may_hide_singularity(work)
            )
            return undecidable(NEARBY.sentence) if is_hidden else EXACTLY
        if (allowance := assess(work).allowance) is not None:
            return undecidable(allowance.sentence)
        right = replace(work, result=reference_of(work))
        find = _TOLERANCES.get(work.operation.name)
        return EXACTLY if find is None else find(right)
