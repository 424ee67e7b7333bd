"""Sound ways to add and multiply that lose more than random rounding errors do."""

from collections.abc import Iterator
from itertools import accumulate
from math import factorial, inf, sqrt

import numpy as np

from matrixpak.judging.floats.arrays import (
    WIDE,
    Array,
    as_array,
    column_norms,
    largest,
    log2,
    norm,
    quotient,
    quotients,
)
from matrixpak.judging.floats.bounds import bound, forward_factor
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, ONE_PERCENT, Error, Quantity
from matrixpak.judging.floats.measures import reference_of
from matrixpak.judging.floats.measures.arithmetic import as_product, product_sizes
from matrixpak.judging.floats.measures.determinants import (
    coefficient_scales,
    minor_sensitivity,
    order_of,
)
from matrixpak.judging.floats.measures.norms import summed_terms
from matrixpak.judging.floats.products import NARROW
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD

# Beyond this size, nobody uses Cramer's rule or expands a determinant term by term.
LARGEST_FORMULA = 8
# Below this size, a single claim is not taken to come from Strassen's method.
_LEAST_STRASSEN = 16
_LANES = 2, 4, 8, 16, 32, 3, 64
_BATCH = 1 << 20
# The running bound is of the exact partial sums, from which the rounded ones differ.
_SECOND_ORDER = 1.25


def _partial_sums(terms: Array) -> Iterator[Array]:
    """For each usual order of summation, and each row of terms: Σ|partial sums|."""
    yield abs(terms.cumsum(axis=1)).sum(axis=1)
    yield abs(terms[:, ::-1].cumsum(axis=1)).sum(axis=1)
    for lanes in (x for x in _LANES if 2 * x <= terms.shape[1]):
        padded = np.pad(terms, ((0, 0), (0, -terms.shape[1] % lanes)))
        sums = padded.reshape(len(terms), -1, lanes).cumsum(axis=1)
        yield abs(sums).sum(axis=(1, 2)) + abs(sums[:, -1].cumsum(axis=1)).sum(axis=1)


def _repetition(terms: Array, quanta: Array) -> Array:
    """√Σc² for each row, where c terms are the same to within the row's quantum.

    Equal terms round alike, so their errors add up where others cancel. A term that is a multiple
    of the last place of the sum, which is four quanta, does not round at all.
    """
    scaled = np.asarray(terms / np.where(quanta == 0, 1, quanta)[:, None], complex)
    bins = np.sort(np.where(scaled == 4 * np.rint(scaled / 4), np.nan, np.rint(scaled)), axis=1)
    places = np.arange(bins.shape[1])
    starts = np.maximum.accumulate(np.where(bins == np.roll(bins, 1, 1), 0, places), axis=1)
    return np.asarray(np.where(np.isnan(bins), 0, 2 * (places - starts) + 1).sum(axis=1) ** 0.5)


def _quanta(terms: Array, u: float) -> Array:
    """For each row, a quarter of the last place of its largest partial sum."""
    tops = abs(terms.cumsum(axis=1)).max(axis=1)
    return as_array([WIDE.ldexp(u, WIDE.mag(top) - 2) if top else 0 for top in tops])


def _running_ratios(work: Computation, rows: Array, columns: Array, truncates: bool) -> Array:
    """For those entries. Wilkinson's running bound is a worst case, so it has the ratio 30."""
    (a, b, c), u = as_product(work), 2.0**-work.accumulator.precision
    terms = as_array(a[rows]) * as_array(b.T[columns])
    exact, k = terms.sum(axis=1), terms.shape[1]
    errors, ratios = as_array(c[rows, columns]) - exact, np.full(len(rows), inf)
    if truncates:  # Then each error is against the sign of its partial sum.
        drift = errors * np.conj(terms.cumsum(axis=1).sum(axis=1))
        reached = np.array([x.real < 0 for x in drift])
    else:  # Tensor cores truncate after four terms or more, and so reach a quarter of the bound.
        reached = np.clip(2 * _repetition(terms, _quanta(terms, u)) / k + 4 / k**0.5, 0.25, 1)
    roundings = abs(terms).sum(axis=1) * u + abs(exact) * work.u
    for partial_sums in _partial_sums(terms):
        allowed = (partial_sums * u * reached + roundings) * _SECOND_ORDER
        ratios = np.minimum(ratios, DEFAULT_THRESHOLD * quotients(abs(errors), allowed))
        if ratios.max() <= work.standard.threshold:
            break
    return ratios


def running_ratio(work: Computation, error: Error, truncates: bool = False) -> float:
    """The entries over the threshold are taken worst first, in growing batches, until one fails."""
    assert error.entries is not None
    ratios, threshold = error.entries.ravel() / work.unit, work.standard.threshold
    over = np.flatnonzero(ratios > threshold)
    over = over[np.argsort(-ratios[over])]
    worst, count = float(ratios.max(initial=0, where=ratios <= threshold)), 1
    while over.size and worst <= threshold:
        rows, columns = np.unravel_index(over[:count], error.entries.shape)
        worst = max(worst, _running_ratios(work, rows, columns, truncates).max())
        over, count = over[count:], min(2 * count, _BATCH // len(as_product(work).b) + 1)
    return worst


def may_truncate(work: Computation, error: Error) -> bool:
    return work.bits >= NARROW and running_ratio(work, error, True) <= work.standard.threshold


def _shortest_side(work: Computation) -> int:
    return int(min(side for a in work.given for side in a.shape))


def strassen_ratio(work: Computation, error: Error) -> float:
    """The largest error over the largest entry of |A||B|, allowing for the levels of recursion."""
    top, growth = work.once(product_sizes)[1], min(_shortest_side(work) ** 0.5 / 2, 4)
    return quotient(top.errors, top.terms * growth) / work.unit


def _has_strassen_pattern(work: Computation, error: Error) -> bool:
    """Strassen's method mixes blocks, so it spoils several entries, or one only slightly."""
    assert error.entries is not None
    side, count = (_LEAST_STRASSEN, 4) if work.standard.is_claim else (2, 1)
    is_large = _shortest_side(work) >= side
    limit = work.tolerance * work.unit
    are_several = (error.entries >= min(error.size / 8, limit)).sum() >= count
    is_slight = error.size <= 8 * limit and strassen_ratio(work, error) <= work.tolerance / 8
    return work.bits >= NARROW and is_large and (are_several or is_slight)


def is_accurate_strassen(work: Computation, error: Error) -> bool:
    """Each entry is also within the worst case of a plain sum."""
    return error.size <= work.tolerance * work.n * work.unit and _has_strassen_pattern(work, error)


def may_be_strassen(work: Computation, error: Error) -> bool:
    """Strassen's method multiplies sums of blocks, so its errors can scale with max|A|·max|B|."""
    assert error.entries is not None
    if not _has_strassen_pattern(work, error):
        return False
    (a, b), top = work.given, work.once(product_sizes)[1]
    largest_term = WIDE.mpf(float(largest(a))) * float(largest(b))
    # Scattered large entries spoil few entries of the result. Large diagonals can spoil them all.
    are_few = (error.entries > work.tolerance * work.unit).mean() <= 1 / 4
    has_diagonal = all((abs(x.diagonal()) >= largest(x) / 4).all() for x in (a, b))
    scattered_scale = max(largest_term, 64 * min(largest_term, top.terms)) if are_few else 0
    scale = 128 * largest_term if has_diagonal else scattered_scale
    return bool(
        strassen_ratio(work, error) <= work.tolerance
        or top.errors <= work.tolerance * work.unit * scale
    )


def _summation_error(terms: Array, u: float) -> float:
    """Of a sum in order, at the threshold, from its largest partial sum S and its N terms.

    Random errors come to u·S·√N/4 or so, and those of N equal terms to 0.4·u·S·N at most.
    """
    repeated = _repetition(terms[None], _quanta(terms[None], u))[0]
    roundings = 2 + 1.5 * len(terms) ** 0.5 + 0.4 * repeated
    return float(u * (largest(terms.cumsum()) * roundings + abs(terms).sum()))


def long_sum_ratio(work: Computation, error: Error) -> float:
    terms = work.once(summed_terms).ravel()
    root = 2 if work.arguments[1] == "fro" else 1
    lost = quotient(_summation_error(terms, 2.0**-work.accumulator.precision), terms.sum()) / root
    return error.size / (bound(work, Quantity.NORM) + lost / DEFAULT_THRESHOLD)


def _reflector_error(work: Computation) -> float:
    squares, u = abs(work.a.normalised[0]) ** 2, 2.0**-work.accumulator.precision
    return 8 * max(quotient(_summation_error(x, u), x.sum()) for x in (*squares, *squares.T))


def reflector_ratio(work: Computation, error: Error) -> float:
    """A reflector is as far from orthogonal as its squared length is from the true one."""
    lost = work.once(_reflector_error) / DEFAULT_THRESHOLD
    return error.size / (bound(work, error.quantity) + lost)


def _logarithm_error(work: Computation) -> float:
    """Of exp(Σ ln|pivot|), at ratio 1."""
    logs = np.array([log2(abs(x)) for x in work.a.lu.pivots]) * np.log(2)
    return _summation_error(np.maximum(logs, -1500), work.u) / DEFAULT_THRESHOLD


def logarithm_ratio(work: Computation, error: Error) -> float:
    own = error.size / work.unit
    return 1 / (1 / own + quotient(_logarithm_error(work), error.share_of_answer))


def is_invertible(work: Computation, error: Error) -> bool:
    return work.a.is_invertible


def scaled_inverse_ratio(work: Computation, error: Error) -> float:
    allowed = forward_factor(work, work.a.condition) * work.unit + _logarithm_error(work)
    return error.share_of_answer / allowed


def expansion_ratio(work: Computation, error: Error) -> float:
    """The terms of a minor round at random, so their root sum of squares is the scale."""
    order, a = order_of(work), work.a.entries
    lengths = (sorted(column_norms(lines))[work.n - order :] for lines in (a, a.T))
    terms = min(map(WIDE.fprod, lengths)) * 4 * (factorial(order) / order**order) ** 0.5
    sensitivity, kappa = work.once(minor_sensitivity)
    # A determinant that keeps digits by elimination must keep most of them by any method.
    has_digits = order == work.n and work.tolerance * work.n * work.u * (kappa or inf) < ONE_EIGHTH
    allowed = min(terms, 4 * sensitivity) if has_digits else terms
    assert error.entries is not None
    return quotient(norm(as_array(error.entries)), allowed) / work.unit


def has_formula(work: Computation, error: Error) -> bool:
    return work.n <= LARGEST_FORMULA


def faddeev_scales(work: Computation) -> Array:
    """Each step multiplies the errors so far by ‖A‖."""
    right, size = reference_of(work), WIDE.mpf(work.a.norm)
    assert right is not None
    scales = accumulate(abs(right), lambda sofar, x: sofar * size + x)
    return np.array([x * sqrt(work.n) for x in scales])


def faddeev_ratio(work: Computation, error: Error) -> float:
    errors = abs(work.answer - reference_of(work))
    return float(quotients(errors, faddeev_scales(work)).max()) / work.unit


def keeps_coefficients(work: Computation, error: Error) -> bool:
    """Whether each coefficient that the bound pins down is right to 1%."""
    right = reference_of(work)
    assert right is not None
    is_pinned = (
        work.once(coefficient_scales) * (work.tolerance * work.unit) < abs(right) * ONE_PERCENT
    )
    return bool((abs(work.answer - right) <= abs(right) * ONE_PERCENT)[is_pinned].all())


def may_be_faddeev(work: Computation, error: Error) -> bool:
    """Each step loses about three bits, so a larger claim is not taken to come from it."""
    is_usual = 3 * work.n <= work.bits or not work.standard.is_claim
    return is_usual and faddeev_ratio(work, error) <= work.tolerance
