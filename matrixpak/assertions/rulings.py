"""The verdict on a call: on each matrix of its stack, under each reading of its arguments."""

from collections.abc import Iterator
from math import inf, prod
from typing import Any, NamedTuple

import numpy as np

from matrixpak.assertions.calls import Call, Index, rounded_first
from matrixpak.entries.interop import to_entry
from matrixpak.entries.numerals import exact_text
from matrixpak.judging.floats.arrays import HUGE, as_array, is_wide, quotients
from matrixpak.judging.floats.assessment import Assessment, assess, relative_error
from matrixpak.judging.floats.bounds import bound
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_EIGHTH, Quantity
from matrixpak.judging.floats.measures import MEASURES
from matrixpak.judging.floats.measures.arithmetic import Product
from matrixpak.judging.judge import Judge
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import Answer, Judgement, Verdict
from matrixpak.judging.wire import each_number, in_parts
from matrixpak.matrix import Matrix
from matrixpak.operations import Result
from matrixpak_spec.errors import MatrixError

# After so many failures in a stack, the rest are not judged.
MOST_FAILURES = 64
_SCREENED_AT_ONCE = 1 << 18


class Ruling(NamedTuple):
    """On one matrix. `found` is a Judgement where the numbers are exact or nothing was measured."""

    at: Index
    found: Assessment | Judgement
    judge: Judge | None = None
    got: Any = None

    @property
    def severity(self) -> tuple[bool, bool, float]:
        verdict = self.found.verdict
        return verdict.fails, verdict is Verdict.UNDECIDABLE, self.ratio

    @property
    def ratio(self) -> float:
        if self.found.ratio is None:
            return 0.0 if self.found.verdict is Verdict.PASS else inf
        return self.found.ratio

    @property
    def bits(self) -> float:
        """How many are right, by the largest entry. Where many answers are, by the residual."""
        if isinstance(found := self.found, Judgement) or found.work.refusal:
            return inf if found.verdict is Verdict.PASS else 0.0
        with np.errstate(all="ignore"):
            error = relative_error(found.work)
            if error is None or (
                error == HUGE and found.verdict is Verdict.PASS
            ):  # The answer is 0.
                error = found.error.share_of_answer if found.error else 0
            return float(np.clip(-np.log2(error), 0, found.work.numbers.precision))


def rule_on(call: Call) -> tuple[Ruling, list[Index]]:
    """The worst ruling, and the places in the stack of all that fail."""
    call.standard, call.stack  # noqa: B018  A mistake in the call comes before any verdict.
    try:
        call.value  # noqa: B018
    except MatrixError:
        raise
    except ValueError as error:
        return Ruling((), Judgement(Verdict.WRONG, sentence=str(error))), []
    worst, failing = None, list[Index]()
    for at in _worth_judging(call):
        ruling = rule_on_member(call, at)
        worst = ruling if worst is None or ruling.severity > worst.severity else worst
        failing += [at] if ruling.found.verdict.fails else []
        if len(failing) == MOST_FAILURES:
            break
    assert worst is not None
    return worst, failing


def rule_on_member(call: Call, at: Index) -> Ruling:
    if not call.standard.numbers.is_float or call.operation.result is Result.TEXT:
        return _exactly(call, at)
    best = None
    for work in call.readings(at):
        found = assess(work)
        best = found if best is None or found.severity < best.severity else best
        if found.verdict is Verdict.PASS:
            break
    assert best is not None
    return Ruling(at, best)


def _sent(z: Any) -> object:
    """One number as an adapter would send it."""
    if isinstance(z, float | complex) and not np.isfinite(z):
        return "nan"
    return in_parts(exact_text)(to_entry(z))  # type: ignore[arg-type]


def _exactly(call: Call, at: Index) -> Ruling:
    given, result = call.member(at)
    numbers = call.standard.numbers.complex
    exact = (Matrix(x.tolist()).entries if isinstance(x, np.ndarray) else x for x in given)
    fitted = (numbers.fit(x) if isinstance(x, tuple) else x for x in exact)
    judge = Judge(Problem(call.operation, tuple(fitted)), call.standard._replace(numbers=numbers))
    listed = (
        {k: x.tolist() for k, x in result.items()}
        if isinstance(result, dict)
        else np.asarray(result).tolist()
    )
    reply = each_number(listed["l"] if call.operation.result is Result.TRIANGLE else listed, _sent)
    return Ruling(at, judge.judge(Answer("result", reply)), judge, listed)


def _worth_judging(call: Call) -> Iterator[Index]:
    """All of the stack. But small products are measured together, and most then need no more."""
    arrays = [*call.matrices, call.value]
    measure = MEASURES.get(call.operation.name)
    is_product = measure is not None and measure.is_product and not call.flat
    if not (is_product and call.stack and all(x.dtype.kind in "fc" for x in arrays)):
        yield from np.ndindex(call.stack)
        return
    a, b, c = (
        np.broadcast_to(x, call.stack + x.shape[-2:]) if k < 2 else x for k, x in enumerate(arrays)
    )
    count = _SCREENED_AT_ONCE // max(prod(x.shape[-2:]) for x in arrays)
    if count < 2 or a.shape[-1] != b.shape[-2] or c.shape != (*a.shape[:-1], b.shape[-1]):
        yield from np.ndindex(call.stack)
        return
    for start in range(0, total := prod(call.stack), count):
        at = np.unravel_index(np.arange(start, min(start + count, total)), call.stack)
        work = Computation(call.operation, (a[at], b[at]), c[at], call.standard)
        ratios = _screened(next((rounded_first(work, *way) for way in call.roundings), work))
        for k in sorted(
            {int(np.argmax(ratios)), *np.flatnonzero(~(ratios <= call.standard.threshold))}
        ):
            yield tuple(int(axis[k]) for axis in at)


def _screened(work: Computation) -> Any:
    """The error ratio of each product in a stack, or infinity if more than that must be asked."""
    with np.errstate(all="ignore"):
        stack = Product(
            *(
                as_array(x) if np.isfinite(x).all() else x.astype(object)
                for x in (*work.given, work.result)
            )
        )
        if any(map(is_wide, stack)):
            return np.full(len(work.result), inf)
        errors, entries, _, scales = stack.sizes(work)
        has_digits = errors.max(axis=(1, 2)) <= ONE_EIGHTH * entries.max(axis=(1, 2))
        return np.where(
            has_digits, quotients(errors, scales).max(axis=(1, 2)) / bound(work, Quantity.SUM), inf
        )
