"""One adapter under test: it is asked a case, and its answer is judged in view of its design."""

from collections.abc import Sequence
from dataclasses import dataclass
from threading import Lock
from typing import NamedTuple

from matrixpak.conformance import designs
from matrixpak.conformance.capacity import overflows
from matrixpak.conformance.catalogue import Case
from matrixpak.conformance.connection import Connection, Hello
from matrixpak.conformance.floats.comparison import Standard
from matrixpak.conformance.judge import judge
from matrixpak.conformance.known import Difference
from matrixpak.conformance.number_types import INTEGER
from matrixpak.conformance.verdicts import (
    DEFAULT_THRESHOLD,
    Answer,
    Arguments,
    Judgement,
    Verdict,
)

DEFAULT_TIMEOUT = 10.0

# FLINT's working precision belongs to the whole process.
_JUDGING = Lock()

# A value that is too large for the width before it, and the width that it needs.
_WIDTHS = ((2**15 + 1, 32), (2**31 + 1, 54), (2**53 + 1, 64), (2**63 + 1, 128), (2**200 + 1, 0))
_ARITHMETIC = ("multiply", "add", "subtract", "determinant", "trace", "power", "charpoly", "solve")


@dataclass(frozen=True)
class Settings:
    """What decides the verdict on a case."""

    command: Sequence[str]
    timeout: float = DEFAULT_TIMEOUT
    threshold: float = DEFAULT_THRESHOLD
    strict: bool = False
    known: Sequence[Difference] = ()


class Outcome(NamedTuple):
    case: Case
    answer: Answer | None
    judgement: Judgement
    difference: Difference | None = None

    @property
    def verdict(self) -> Verdict:
        return self.judgement.verdict


def _carrying(name: str, x: int) -> Arguments:
    """A request whose answer needs all of x."""
    one, big = ((1,),), ((x,),)
    if name in ("multiply", "add", "subtract", "solve"):
        return (one, big) if name == "solve" else (big, one)
    pair = ((x, 0), (0, 1))
    return (pair, 1) if name == "power" else (pair,)


class Session:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.connection = Connection(settings.command, settings.timeout)
        self.width = 0
        self._lacking: dict[tuple[str, designs.Feature], bool] = {}

    def start(self) -> Hello:
        self.hello = self.connection.open()
        self._standard = Standard(self.hello.numbers, self.settings.threshold)
        if not self.hello.numbers.is_float:
            self.width = self._measured_width() if self.hello.bits is None else self.hello.bits
        return self.hello

    def _judged(self, name: str, args: Arguments, patience: float | None = None) -> Outcome:
        answer = self.connection.ask(name, args, patience)
        with _JUDGING:
            judgement = judge(name, args, answer, self._standard)
        return Outcome(Case("", name, "", "", args), answer, judgement)

    def _measured_width(self) -> int:
        """The widest integers that any of its arithmetic carries; 0 if there is no limit."""
        names = [name for name in _ARITHMETIC if name in self.hello.operations]
        if self.settings.strict or not names or not self._carries(names, 3):
            return 0
        if self._carries(names, _WIDTHS[-1][0]):
            return 0
        width = 16
        for value, needed in _WIDTHS[:-1]:
            if not self._carries(names, value):
                break
            width = needed
        if self.hello.numbers is not INTEGER:
            # Fractions promise exactness: only a library that owns up to its limit has one.
            answers = (self._judged(n, _carrying(n, _WIDTHS[-1][0])).answer for n in names)
            return 0 if any(a and a.kind == "result" for a in answers) else width
        return width

    def _carries(self, names: list[str], value: int) -> bool:
        verdicts = (self._judged(name, _carrying(name, value)).verdict for name in names)
        for verdict in verdicts:
            if verdict in (Verdict.PASS, Verdict.TIMED_OUT):
                return verdict is Verdict.PASS
        return False

    def try_case(self, case: Case, patience: float | None = None) -> Outcome:
        if self.width and overflows(case.op, case.args, self.width):
            reason = f"a value or an intermediate product may not fit in {self.width} bits"
            return Outcome(case, None, Judgement(Verdict.UNDECIDABLE, sentence=reason))
        outcome = self._judged(case.op, case.args, patience)._replace(case=case)
        judgement = self._in_view_of_design(outcome)
        if judgement.verdict.fails:
            declared = () if self.settings.strict else self.hello.known
            for difference in (*self.settings.known, *declared):
                if difference.covers(case, judgement):
                    accepted = judgement.excused(difference.reason, Verdict.KNOWN)
                    return outcome._replace(judgement=accepted, difference=difference)
        return outcome._replace(judgement=judgement)

    def _in_view_of_design(self, outcome: Outcome) -> Judgement:
        case, answer, judgement, _ = outcome
        if self.settings.strict:
            is_extension = judgement.verdict is Verdict.KNOWN
            return judgement._replace(verdict=Verdict.NOT_REFUSED) if is_extension else judgement
        if judgement.verdict is Verdict.TIMED_OUT and is_demanding(case):
            return judgement.excused(f"too slow on input this large: {judgement.sentence}")
        if judgement.verdict is not Verdict.PASS and answer and answer.kind == "refused":
            with _JUDGING:
                features = designs.optional_features(case.op, case.args, self.hello.numbers)
            for feature in features:
                if self._lacks(case.op, feature):
                    reason = f"the library does not offer {feature.name}"
                    return judgement.excused(reason, Verdict.UNSUPPORTED)
        return judgement

    def _lacks(self, name: str, feature: designs.Feature) -> bool:
        if (name, feature) not in self._lacking:
            answers = (self.connection.ask(name, args) for args in feature.samples)
            self._lacking[name, feature] = all(a.kind != "result" for a in answers)
        return self._lacking[name, feature]


def is_demanding(case: Case) -> bool:
    """Whether a correct but simple method could take too long over it."""
    is_long_power = case.op == "power" and designs.is_huge(case.args[1])
    return case.size >= designs.SMALL_SIZE or is_long_power
