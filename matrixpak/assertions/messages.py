"""What a failed assertion says. Indices count from 0, as in the caller's arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from matrixpak.assertions.calls import Call, Index
from matrixpak.assertions.rulings import MOST_FAILURES, Ruling, rule_on_member
from matrixpak.judging.floats.arrays import is_complex, largest
from matrixpak.judging.floats.assessment import Assessment, comparable_reference
from matrixpak.judging.floats.bounds import bound
from matrixpak.judging.floats.errors import Quantity
from matrixpak.judging.floats.wording import fault, number_text, worst_entry
from matrixpak.judging.number_types import BFLOAT16, FLOAT32, TF32, Numbers
from matrixpak.judging.verdicts import Judgement, Verdict
from matrixpak.operations import Result
from matrixpak_spec.errors import MatrixError

Line = tuple[str, str]

_WORDS = {
    Verdict.WRONG: "is wrong",
    Verdict.INACCURATE: "is less accurate than it should be",
    Verdict.NOT_REFUSED: "cannot be right",
    Verdict.UNDECIDABLE: "cannot be judged",
}
# These are shown for the worst entry, in the units of the result.
_BY_ENTRY = Quantity.ENTRY, Quantity.SUM, Quantity.POWER, Quantity.COEFFICIENT, Quantity.MINORS
# With the fewest bits that each leaves. A long computation in float32 loses a few.
_RESEMBLANCES = {
    BFLOAT16: ("bfloat16 inputs", 6.5),
    TF32: ("TF32 inputs", 10),
    FLOAT32: ("float32", 19),
}
_CONVENTION_HINTS = {
    Result.FACTORS: "it is right if the last part is Vᴴ, or if A = P·L·U",
    Result.TRIANGLE: "it is right as the upper factor",
    Result.BASIS: "its columns are a basis",
}
_MOST_RANGES = 3


def message(call: Call, ruling: Ruling, failing: Sequence[Index]) -> str:
    found, numbers = ruling.found, call.standard.numbers
    shapes = " and ".join("×".join(map(str, a.shape)) for a in call.matrices) or "text"
    name = numbers.complex.name if any(map(is_complex, call.matrices)) else numbers.name
    head = f"the result of {call.operation.name} ({shapes}, {name}) {_WORDS[found.verdict]}"
    with np.errstate(all="ignore"):
        if isinstance(found, Judgement):
            sentence, lines = found.sentence, [*_exact_lines(call, ruling, found)]
        elif found.allowance is not None:
            sentence, lines = found.allowance.sentence, [("where", _matrix_name(ruling.at))]
        else:
            sentence, lines = _float_lines(call, ruling, found)
        lines += [
            ("also", _others(ruling.at, failing)),
            *(("hint", x) for x in _hints(call, ruling)),
        ]
    text = "".join(f"\n  {label:7} {text}" for label, text in lines if text)
    return f"{head}: {sentence}{text}" if sentence else head + text


def narrowing_note(call: Call) -> str:
    """A library that narrows its result may have lost the bits by mistake."""
    wider, numbers = call.argument_type, call.standard.numbers
    is_meant = call.options.numbers is not None or call.options.inputs is not None
    if wider is None or is_meant or not 0 < numbers.precision < wider.precision:
        return ""
    return (
        f"the arguments of {call.operation.name} are {wider.name}, "
        f"but its result is {numbers.name} and was judged as that; "
        f'if this is meant, pass numbers="{numbers.name}"'
    )


def _index(call: Call, at: Index, within: Index) -> str:
    """Into the result as the caller has it, in which a vector has one index."""
    sides = call.value.ndim - len(at)
    within = within if len(within) <= sides else (sum(within),)[:sides]
    return f"result[{', '.join(map(str, at + within))}]" if at + within else "the result"


def _exact_lines(call: Call, ruling: Ruling, found: Judgement) -> Iterator[Line]:
    judge = ruling.judge
    if judge is not None and not judge.problem.refusal and not judge.is_measured:
        yield "bound", "0, since the numbers are exact"
        if not (judge.kind.has_equivalents or call.operation.is_system):
            got, right = (np.array(x, object) for x in (ruling.got, judge.wanted))
            for at in map(tuple, np.argwhere(got != right)[:1] if got.shape == right.shape else ()):
                yield (
                    "first",
                    f"{_index(call, ruling.at, at)} is {got[at]}, and should be {right[at]}",
                )
    yield from (("where", _matrix_name(ruling.at)), ("clause", found.clause))


def _float_lines(call: Call, ruling: Ruling, found: Assessment) -> tuple[str, list[Line]]:
    work, _, error, ratio, _ = found
    assert error is not None
    worst, lines = worst_entry(work, error), list[Line]()
    if ratio is not None and ratio > work.standard.threshold:
        is_by_entry = worst is not None and error.quantity in _BY_ENTRY
        size = abs(worst[1] - worst[2]) if worst and is_by_entry else error.size
        allowed = size * work.standard.threshold / ratio
        limit = f"{work.standard.threshold:g} times what a stable method may lose"
        kappa = f"; the condition number is {error.condition:.3g}" if error.condition else ""
        what = "of the worst entry" if is_by_entry else error.quantity
        lines.append(("error", f"{number_text(size, 3)} ({what})"))
        lines.append(("bound", f"{number_text(allowed, 3)}, which is {limit}{kappa}"))
    places = _faulty_entries(found)
    if ratio is not None:
        lines.append(("bits", _bits(ruling, work.numbers)))
    lines.append(("where", " of ".join(filter(None, [_places(places), _matrix_name(ruling.at)]))))
    if worst is not None:
        digits = 17 if work.numbers.precision > 24 else 9 if work.numbers.precision > 11 else 5
        texts = (number_text(z, digits) for z in worst[1:])
        lines.append(
            (
                "worst",
                "{} is {}, and should be {}".format(_index(call, ruling.at, worst[0]), *texts),
            )
        )
    is_said = error.quantity is Quantity.NO_ANSWER or error.entries is not None
    sentence = "" if worst else error.detail if is_said else fault(work, error)[0]
    return sentence, [*lines, ("clause", error.clause)]


def _faulty_entries(found: Assessment) -> Any:
    """A mask of the result, or of the residual."""
    work, error = found.work, found.error
    assert error is not None
    errors = error.entries
    if error.quantity is Quantity.NOT_FINITE and isinstance(work.result, np.ndarray):
        return np.atleast_2d(~np.isfinite(work.result))
    if errors is None and (right := comparable_reference(work)) is not None:
        errors = np.atleast_2d(work.answer - right)
    if errors is None:
        return np.zeros((0, 0), bool)
    level = largest(errors) / 16
    if error.quantity is Quantity.SUM:
        level = min(level, max(level / 64, work.standard.threshold * bound(work, error.quantity)))
    return np.asarray(abs(errors) > level, bool)


def _bits(ruling: Ruling, numbers: Numbers) -> str:
    if (bits := ruling.bits) < 2:
        return f"{'none' if bits < 1 else 'about one'} of {numbers.precision} is right"
    like = _resembled(ruling, numbers)
    return f"about {int(bits)} bits of {numbers.precision} are right" + (
        f", as with {_RESEMBLANCES[like][0]}" if like else ""
    )


def _resembled(ruling: Ruling, numbers: Numbers) -> Numbers | None:
    """The narrower type that leaves so many bits everywhere."""
    found = ruling.found
    assert isinstance(found, Assessment)
    places = _faulty_entries(found)
    if found.ratio is None or 8 * places.sum() < places.size:
        return None
    bits = ruling.bits
    fitting = (x for x, (_, least) in _RESEMBLANCES.items() if least <= bits < x.precision + 2)
    return next((x for x in fitting if x.precision < numbers.precision), None)


def _places(mask: Any) -> str:
    if mask.size <= 4 or not (count := int(mask.sum())):
        return ""
    sides = (_ranges(name, mask.any(axis)) for name, axis in (("row", 1), ("column", 0)))
    entries = "1 entry" if count == 1 else f"{count:,} of {mask.size:,} entries"
    return f"{entries}, in {' and '.join(filter(None, sides)) or 'all parts'}"


def _ranges(name: str, is_faulty: Any) -> str:
    """Such as "rows 64 to 127". Nothing, if they are scattered or are all there are."""
    runs = [
        [k for k, _ in run] for key, run in groupby(enumerate(is_faulty), lambda x: x[1]) if key
    ]
    if is_faulty.all() or len(runs) > _MOST_RANGES:
        return ""
    spans = (f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"{name}{'s' if is_faulty.sum() > 1 else ''} {', '.join(spans)}"


def _number(at: Index) -> str:
    return str(at[0]) if len(at) == 1 else str(at)


def _matrix_name(at: Index) -> str:
    return f"matrix {_number(at)}" if at else ""


def _others(shown: Index, failing: Sequence[Index]) -> str:
    others = [_number(at) for at in failing if at != shown]
    if len(others) <= 8:
        return (
            f"{'matrices' if len(others) > 1 else 'matrix'} {', '.join(others)}" if others else ""
        )
    count = f"{'at least ' if len(failing) == MOST_FAILURES else ''}{len(others)}"
    return f"{count} other matrices, the first being {others[0]}"


def _passes_with(call: Call, at: Index, **options: Any) -> bool:
    try:
        other = replace(call, options=call.options._replace(**options))
        return rule_on_member(other, at).found.verdict is Verdict.PASS
    except (MatrixError, ValueError):
        return False


def _hints(call: Call, ruling: Ruling) -> Iterator[str]:
    """Other keywords with which the result is right."""
    found, numbers, options = ruling.found, call.standard.numbers, call.options
    if found.verdict.fails and (advice := _CONVENTION_HINTS.get(call.operation.result)):
        if options.convention is None and _passes_with(call, ruling.at, convention="scipy"):
            yield f'{advice}; pass convention="scipy"'
        elif options.convention and _passes_with(call, ruling.at, convention=None):
            yield "it is right in the form of the protocol; leave out convention="
    if isinstance(found, Judgement):
        return
    if found.work.lacks("hermitian"):
        yield "if the input is Hermitian but for its own errors, use (A + Aᴴ)/2"
    narrow, like = call.argument_type, _resembled(ruling, numbers)
    is_sum = found.error is not None and found.error.quantity is Quantity.SUM
    if is_sum and not found.verdict.fails and found.work.accumulator.precision < FLOAT32.precision:
        yield 'if the sums are formed in float32, pass accumulate="float32" for a tighter bound'
    elif (
        narrow
        and narrow.precision < numbers.precision
        and _passes_with(call, ruling.at, numbers=narrow.name)
    ):
        yield f'the input is {narrow.name}; if the work was too, pass numbers="{narrow.name}"'
    elif like and options.inputs is None and _passes_with(call, ruling.at, inputs=like.name):
        yield f'it is right for rounded inputs; if that is meant, pass inputs="{like.name}"'
