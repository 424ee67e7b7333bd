"""From the trace of an evaluation to sections: one for each operation, in the order of work."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import cast

from matrixpak.calculator.results import Applied, Basis, Factors, Unit, Value
from matrixpak.calculator.running import symbols_of
from matrixpak.entries.scalars import is_formula, is_number
from matrixpak.matrix import GeneralSolution, Matrix
from matrixpak.operations import Parameter
from matrixpak.operations.record import TWO
from matrixpak.steps.chapters import worked_for
from matrixpak.steps.document import Block, Section, equal, say
from matrixpak.steps.formula import Formula, Transposed, is_shortened, nodes
from matrixpak.steps.labels import Labels, is_list, is_unwieldy
from matrixpak.steps.statements import stated
from matrixpak.steps.task import Task, TooLarge, Worked
from matrixpak.steps.value_formulas import number
from matrixpak_spec import Entry

_MOST_SECTIONS = 30
_MOST_NODES = 30_000

_TOO_LARGE = "The working is too long to read at this size."


class Composition:
    """`label` names the value of the whole expression. No new label is a `taken` name."""

    def __init__(
        self, trace: Sequence[Applied], method: str, failed_clause: str | None, taken: Iterable[str]
    ) -> None:
        self.sections: list[Section] = []
        self._method = method
        self._last = trace[-1] if trace else None
        self._given: dict[Formula, list[Block]] = {}
        self._labels = Labels({*taken, *_symbols_in(trace)})
        self._stack: list[Formula] = []
        self._seen: set[Formula] = set()
        for step in trace:
            refusal = step.call and worked_for(step.call.operation).refusal
            if step.value is not None or (refusal and refusal == failed_clause):
                self._follow(step)
        if len(self._seen) > _MOST_SECTIONS:
            rest = f"{len(self._seen) - _MOST_SECTIONS} more operations follow in the same way."
            self.sections.append(Section(say("And so on"), [say(rest)]))

    @property
    def given(self) -> list[Section]:
        """The inputs under their names, if any working refers to them."""
        blocks = [block for blocks in self._given.values() for block in blocks]
        return [Section(say("Given"), blocks)] if self.sections and blocks else []

    @property
    def label(self) -> Formula:
        return self._stack[-1]

    def _follow(self, step: Applied) -> None:
        names = [self._stack.pop() for _ in step.operands][::-1]
        label = self._labels.of(step, names)
        has_room = len(self._seen) < _MOST_SECTIONS
        if step.instruction.kind in ("name", "literal") or (is_list(step) and not step.call):
            if has_room and step.value is not None and not _is_word(step):
                self._given[label] = list(stated(label, step.value))
        elif label not in self._seen and (section := self._section(step, names, label, has_room)):
            self._seen.add(label)
            self.sections += [section] * has_room
        if is_unwieldy(label):
            label, long = self._labels.fresh(), label
            if has_room and self.sections:
                self.sections[-1].blocks.append(equal(label, long, remark="for short"))
        self._stack.append(label)

    def _section(
        self, step: Applied, names: list[Formula], label: Formula, has_room: bool
    ) -> Section | None:
        """None for what needs no working: a number, a sign, or a constructor."""
        if not step.operands or label in names or isinstance(step.value, Unit):
            return None
        if step.call is None and isinstance(step.operands[0], Factors):
            return None
        if step.call is None and not _is_arithmetic(step):
            if step is self._last or step.value is None:
                return None
            return Section(say(label), list(stated(label, step.value)) if has_room else [])
        if step.call is None:
            value, *operands = (number(cast(Entry, x)) for x in (step.value, *step.operands))
            worked_out = equal(label, self._labels.of(step, operands), value)
            return None if label == value else Section(say("Arithmetic: ", label), [worked_out])
        operation, arguments, result = step.call
        if Parameter.MATRIX not in operation.parameters:
            return None
        if operation.parameters == TWO:
            given = zip(names, map(_as_matrix, step.operands), arguments)
            names = [Transposed(name) if _is_turned(x, used) else name for name, x, used in given]
        task = Task(arguments, tuple(names), label, result, self._method)
        worked = worked_for(operation)
        return Section(
            say(f"{worked.title}: ", label),
            _blocks(worked, task, None if step is self._last else step.value) if has_room else [],
        )


def _blocks(worked: Worked, task: Task, value: Value | None) -> list[Block]:
    """The working, or else a summary that states `value` if there is one."""
    summary = worked.outline
    if worked.blocks:
        summary = f"{_TOO_LARGE} {summary}".rstrip()
        with suppress(TooLarge):
            task.require_readable()
            blocks = list(worked.blocks(task))
            if not is_shortened(blocks) and sum(1 for _ in nodes(blocks)) <= _MOST_NODES:
                return blocks
    return [say(summary), *(() if value is None else stated(task.label, value))]


def _is_word(step: Applied) -> bool:
    """Whether a name stands for no value of the user's: the identity, or a kind of norm."""
    return isinstance(step.value, str | Unit)


def _is_arithmetic(step: Applied) -> bool:
    values = step.value, *step.operands
    are_entries = all(is_formula(x) or (is_number(x) and type(x) is not bool) for x in values)
    return are_entries and step.instruction.kind in ("unary", "binary")


def _is_turned(given: Value, used: Matrix) -> bool:
    return isinstance(given, Matrix) and given.shape != used.shape


def _as_matrix(value: Value) -> Value:
    if isinstance(value, GeneralSolution):
        return value.particular
    return value.as_columns() if isinstance(value, Basis) else value


def _symbols_in(trace: Sequence[Applied]) -> set[str]:
    return {name for step in trace if not step.operands for name in symbols_of(step.value)}
