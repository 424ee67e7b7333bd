"""The verdict on a floating-point result: each error against its bound, and then the allowances."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from matrixpak.judging.floats.allowances import ALLOWANCES, NEARBY, NO_DIGIT, Allowance
from matrixpak.judging.floats.arrays import (
    HUGE,
    Array,
    adjoint,
    frobenius,
    is_complex,
    is_wide,
    largest,
    quotient,
)
from matrixpak.judging.floats.bounds import ratio_of
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    ONE_EIGHTH,
    ONE_PERCENT,
    Error,
    Misshapen,
    Quantity,
    differences,
)
from matrixpak.judging.floats.measures import MEASURES, reference_of
from matrixpak.judging.verdicts import Verdict

_FROM_BEST = [*map(Verdict, ("pass", "undecidable", "inaccurate", "wrong", "not-refused"))]


class Assessment(NamedTuple):
    """`error` is the one that decided, and `allowance` the row that covered it."""

    work: Computation
    verdict: Verdict
    error: Error | None = None
    ratio: float | None = None
    allowance: Allowance | None = None

    @property
    def severity(self) -> tuple[int, float]:
        return _FROM_BEST.index(self.verdict), self.ratio or 0


def assess(work: Computation) -> Assessment:
    with np.errstate(all="ignore"):
        found: list[Assessment] = []
        for reading in _hermitian_readings(work):
            found.append(_assess(reading))
            if found[-1].verdict is Verdict.PASS:
                break
        return min(found, key=lambda each: each.severity)


def _hermitian_readings(work: Computation) -> Iterator[Computation]:
    """A computed matrix, such as an inverse, is Hermitian only within its own errors.

    Libraries read one triangle of it, or its mean with its conjugate transpose.
    """
    if not (work.standard.is_claim and work.lacks("hermitian") and _is_nearly_hermitian(work)):
        yield work
        return
    a = work.a.entries
    middle = np.diag((a.diagonal() + np.conj(a.diagonal())) / 2)
    lower, upper = np.tril(a, -1), np.triu(a, 1)
    for half in (lower, upper, (lower + adjoint(upper)) / 2):
        yield replace(work, given=(half + adjoint(half) + middle,), source=None)


def _is_nearly_hermitian(work: Computation) -> bool:
    a = work.a.entries
    asymmetry = quotient(frobenius(a - adjoint(a)), frobenius(a))
    is_slight = asymmetry <= 10 * work.u**0.5
    return is_slight or asymmetry <= min(work.n * work.u * work.a.condition, ONE_PERCENT)


def _assess(work: Computation) -> Assessment:
    if work.result is None and work.refusal:
        return Assessment(work, Verdict.PASS)
    if work.result is None:
        return _ruling(work, Error(Quantity.REFUSAL, ""))
    if not _is_finite(work):
        if work.refusal or not _is_finite(mended := _without_overflow(work)):
            return _not_finite(work)
        work = mended
    if work.refusal and not work.is_singular:
        return _not_refused(work)
    try:
        rulings = [_ruling(work, error) for error in MEASURES[work.operation.name].errors(work)]
    except Misshapen as misshapen:
        rulings = [Assessment(work, Verdict.WRONG, misshapen.error)]
    found = max(rulings, key=lambda each: each.severity, default=Assessment(work, Verdict.PASS))
    if not work.refusal:
        return found
    if found.verdict.fails:
        return _not_refused(work)
    return found._replace(verdict=Verdict.UNDECIDABLE, allowance=found.allowance or NEARBY)


def _not_refused(work: Computation) -> Assessment:
    assert work.refusal is not None
    error = Error(Quantity.NO_ANSWER, work.refusal.clause.id, detail=work.refusal.summary)
    return Assessment(work, Verdict.NOT_REFUSED, error)


def _not_finite(work: Computation) -> Assessment:
    """A library may give NaN where it may refuse. A claim is meant to be a result."""
    error = Error(Quantity.NOT_FINITE, "")
    if work.refusal:
        return _not_refused(work)
    if work.standard.is_claim:
        return Assessment(work, Verdict.WRONG, error)
    return _ruling(replace(work, result=None), error)


def _is_finite(work: Computation) -> bool:
    parts = work.result.values() if isinstance(work.result, dict) else [work.result]
    return all(is_wide(x) or np.isfinite(x).all() for x in parts)


def _without_overflow(work: Computation) -> Computation:
    """With the right value for each infinity that is its rounding. A complex one may be NaN."""
    right = None if isinstance(work.result, dict) else reference_of(replace(work, result=None))
    if right is None or right.shape != work.result.shape:
        return work
    result = work.result
    is_beyond = abs(right) >= 2.0 ** (work.numbers.max_exponent - 1) * (2 - 8 * work.u)
    is_its_infinity = ~np.isfinite(result)
    if not (is_complex(result) or is_complex(right)):
        is_its_infinity = np.isinf(result) & ((result > 0) == (right > 0))
    if (np.isfinite(result) | (is_beyond & is_its_infinity)).all():
        return replace(work, result=np.where(np.isfinite(result), result, right))
    return work


def _ruling(work: Computation, error: Error) -> Assessment:
    threshold, ratio = work.standard.threshold, ratio_of(work, error)
    ratio = None if ratio is None else min(float(ratio), HUGE)
    found = Assessment(work, Verdict.PASS, error, ratio)
    if ratio is None or ratio > threshold:
        found = next(_allowed(found), found._replace(verdict=Verdict.WRONG))
    if found.verdict is Verdict.PASS and ratio is not None and error.share_of_answer > ONE_EIGHTH:
        is_in_doubt = NO_DIGIT.applies(work, error)
        verdict = Verdict.UNDECIDABLE if is_in_doubt else Verdict.WRONG
        return found._replace(verdict=verdict, allowance=NO_DIGIT if is_in_doubt else None)
    if found.verdict is not Verdict.WRONG or error.share_of_answer > ONE_PERCENT:
        return found
    is_slight = (relative_error(work) or 0) <= ONE_PERCENT
    return found._replace(verdict=Verdict.INACCURATE) if is_slight else found


def _allowed(found: Assessment) -> Iterator[Assessment]:
    work, error = found.work, found.error
    assert error is not None
    for row in ALLOWANCES:
        if not row.covers(work, error):
            continue
        if row.ratio is None:
            yield found._replace(verdict=Verdict.UNDECIDABLE, allowance=row)
        elif (ratio := row.ratio(work, error)) <= work.standard.threshold:
            yield found._replace(ratio=float(ratio), allowance=row)


def comparable_reference(work: Computation) -> Array | None:
    """The right result, if there is one and the result has its shape."""
    if work.result is None or isinstance(work.result, dict) or not _is_finite(work):
        return None
    right = reference_of(work)
    return right if right is not None and right.shape == work.result.shape else None


def relative_error(work: Computation) -> float | None:
    """The largest error of an entry over the largest entry, if there is one right result."""
    right = comparable_reference(work)
    return None if right is None else quotient(largest(differences(work, right)), largest(right))
