"""A comparison in words, for the command line, the page and the course alike."""

from typing import NamedTuple

from matrixpak.z.comparison.comparing import Comparison, Counterexample
from matrixpak.z.comparison.named_cases import MOST_NUMBERS
from matrixpak.z.errors import Undefined
from matrixpak.z.types import MATRIX
from matrixpak.z.values import Binding, Finite, Value, is_sequence, listed, shown
from matrixpak_spec.display import show
from matrixpak_spec.gaussian import Numeric


class Paragraph(NamedTuple):
    """`values` are lines such as `a? = [[1 2]]`. `line` is the user's line that is at fault."""

    heading: str
    values: list[str]
    reasons: list[str]
    line: int | None = None

    def __str__(self) -> str:
        return "\n".join([self.heading, *(f"  {x}" for x in self.values), *self.reasons])


def paragraphs(comparison: Comparison) -> list[Paragraph]:
    found = [_counterexample(comparison, x) for x in comparison.counterexamples.values()]
    found = found or [_agreement(comparison)]
    found[-1].reasons.extend(
        f"Your {theirs} was taken for our {ours}." for theirs, ours in comparison.renamed.items()
    )
    return found


def _agreement(comparison: Comparison) -> Paragraph:
    side = comparison.largest
    reach = f", up to {side}×{side}" if side else ""
    reasons = [
        f"These are right and wrong results for {comparison.inputs:,} inputs{reach}. "
        "That is a test, not a proof."
    ]
    if tried := [x for x in comparison.constants if x not in comparison.unfinished]:
        reasons.append(f"They include cases for the numbers that it names: {_listed(tried)}.")
    if comparison.unfinished:
        reasons.append(f"Some cases for {_listed(comparison.unfinished)} were too large to try.")
    if comparison.picks_one:
        reasons.append("Where there are several right results, it allows ours and not all others.")
    reasons += [
        f"Sampled, since it ranges over an infinite set: {place}: {place.quoted}."
        for place in comparison.sampled
    ]
    heading = (
        f"{comparison.theirs} agrees with our {comparison.ours} on {comparison.cases:,} cases."
    )
    return Paragraph(heading, [], reasons)


def _listed(numbers: list[Numeric]) -> str:
    return ", ".join(
        [*map(show, numbers[:MOST_NUMBERS]), *(["…"] if numbers[MOST_NUMBERS:] else [])]
    )


def _counterexample(comparison: Comparison, found: Counterexample) -> Paragraph:
    reasons, line = [], None
    verb = "allows" if found.undefined is None else "does not rule out"
    if found.fault == "too strong":
        what = f"{'forbids' if found.undefined is None else 'does not allow'} a right result"
    elif found.case.right is None:
        what = f"{verb} an input that has no result"
    else:
        what = f"{verb} a wrong result" if found.broken else f"{verb} a change of the state"
    if found.broken:
        reasons.append(f"Our {found.broken.clause.id} fails: {found.broken.summary}.")
    if found.undefined is not None:
        reasons.append(f"Your {found.undefined}.")
        reasons.append("A predicate on an undefined value may be true or false, so guard it.")
        line = found.undefined.line
    elif found.fault == "too strong" and found.place:
        reasons.append(f"Your {found.place} is false: {found.place.quoted}.")
        line = found.place.line
    values = [f"{name} = {_written(x)}" for name, x in _regrouped(found.values).items()]
    return Paragraph(f"{comparison.theirs} is {found.fault}: it {what}.", values, reasons, line)


def _regrouped(values: dict[str, Value]) -> dict[str, Value]:
    """A state is shown as the matrix that it is."""
    left, states = dict(values), {}
    for prime in "", "'":
        if f"at{prime}" in left:
            fields = {name: left.pop(name + prime) for name in dict(MATRIX.fields)}
            states[f"θMatrix{prime}"] = Binding(fields)
    everything = states | left
    return dict(sorted(everything.items(), key=lambda item: item[0].endswith(("!", "'"))))


def _written(x: Value) -> str:
    if isinstance(x, Binding):
        rows, cols, at = (x.fields[name] for name in ("rows", "cols", "at"))
        try:
            lines = [[at.applied((i + 1, j + 1)) for j in range(cols)] for i in range(rows)]
        except Undefined:
            lines = []
        if lines and len(at) == rows * cols:
            return f"[{', '.join('[' + ', '.join(map(show, line)) + ']' for line in lines)}]"
        return f"⟨rows ⇒ {rows}, cols ⇒ {cols}, at ⇒ {_written(at)}⟩"
    if isinstance(x, Finite):
        if is_sequence(x):
            return f"⟨{', '.join(map(_written, listed(x)))}⟩"
        return f"{{{', '.join(f'{shown(key)} ↦ {_written(y)}' for key, y in x)}}}"
    return shown(x)
