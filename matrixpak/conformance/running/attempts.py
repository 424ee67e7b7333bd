"""One operation on one session: its cases are asked, judged and tallied, in their order."""

import time
from collections import Counter
from collections.abc import Callable, Iterable

from matrixpak.conformance.catalogue import Case
from matrixpak.conformance.catalogue.fixed_sizes import MEDIUM
from matrixpak.conformance.running.findings import Examiner, Failed, grouped
from matrixpak.conformance.running.judges import Judges
from matrixpak.conformance.running.tallies import Tally
from matrixpak.conformance.running.trials import Asked, Outcome, Session, is_demanding
from matrixpak.judging.verdicts import Judgement, Verdict

# Restarts for one operation. A hang costs a whole timeout, so it counts for more.
_RESTARTS = 24
_RESTARTS_FOR_A_FAMILY = 2
_COST_OF_A_HANG = 8

# A library of large fixed shapes gets hundreds of large cases. Once those that failed have this
# many entries between them, more would only cost time and memory.
_FAILED_ENTRIES = 150_000

# Waking another process for each case would cost as much as it saves.
_BATCH = 32


class Attempt:
    """It stops asking what keeps breaking the adapter."""

    def __init__(self, session: Session, tally: Tally) -> None:
        self._session = session
        self._tally = tally
        self._restarts = self._failed_entries = 0
        self._by_family: Counter[str] = Counter()
        self._too_slow: Case | None = None
        self._previous: Case | None = None
        self.answered = False

    def run(self, case: Case) -> Outcome:
        started, asked = time.monotonic(), self._asked(case)
        return self._recorded(self._counted(asked, started) if isinstance(asked, Asked) else asked)

    def run_all(self, cases: Iterable[Case], judges: Judges) -> None:
        """The judges change neither what is asked nor what is found."""
        batches: list[Callable[[], list[Outcome]]] = []
        batch: list[Asked | Outcome] = []
        try:
            for case in cases:
                batch.append(self._step(case))
                if len(batch) == _BATCH or self._is_bulky(case):
                    batches.append(self._judging(batch, judges))
                    batch = []
                if self._is_bulky(case):  # Hundreds of them would fill the memory.
                    self._record_all(batches)
                if self._failed_entries >= _FAILED_ENTRIES:
                    self._tally.is_abandoned = True
                    return
            self._tally.is_finished = True
        finally:
            batches.append(lambda: self._outcomes(batch))
            self._record_all(batches)

    def _record_all(self, batches: list[Callable[[], list[Outcome]]]) -> None:
        while batches:
            for outcome in batches.pop(0)():
                self._recorded(outcome)

    def _is_bulky(self, case: Case) -> bool:
        return bool(self._session.hello.sizes.shapes) and case.entries > MEDIUM**2

    def _judging(self, batch: list[Asked | Outcome], judges: Judges) -> Callable[[], list[Outcome]]:
        if future := judges.offer([step for step in batch if isinstance(step, Asked)]):
            return lambda: self._outcomes(batch, future.result())
        outcomes = self._outcomes(batch)
        return lambda: outcomes

    def _outcomes(
        self, batch: list[Asked | Outcome], passes: Iterable[Judgement | None] = ()
    ) -> list[Outcome]:
        """`passes` has the judges' pass, or None, for each step that is still to be judged."""
        remaining = iter(passes)

        def outcome(asked: Asked) -> Outcome:
            if passed := next(remaining, None):
                return Outcome(asked.case, asked.answer, passed)
            return self._session.concluded(asked)

        return [outcome(step) if isinstance(step, Asked) else step for step in batch]

    def _step(self, case: Case) -> Asked | Outcome:
        """Asks the case, and judges the answer unless its verdict can wait."""
        started, asked = time.monotonic(), self._asked(case)
        if isinstance(asked, Outcome):
            return asked
        if not self._is_bulky(case) and self._session.can_wait(asked):
            self.answered = True
            return asked
        return self._counted(asked, started)

    def _asked(self, case: Case) -> Asked | Outcome:
        case = case._replace(method=self._tally.method)
        if reason := self._reason_to_skip(case):
            return Outcome(case, None, Judgement(Verdict.SKIPPED, sentence=reason))
        return self._session.ask(case)

    def _counted(self, asked: Asked, started: float) -> Outcome:
        outcome = self._session.concluded(asked)
        self._count(outcome, time.monotonic() - started >= self._session.settings.timeout)
        return outcome

    def _recorded(self, outcome: Outcome) -> Outcome:
        self._tally.record(Failed(outcome, self._previous))
        if outcome.answer:
            self._previous = outcome.case
        return outcome

    def _reason_to_skip(self, case: Case) -> str:
        if self._restarts >= _RESTARTS or self._by_family[case.family] >= _RESTARTS_FOR_A_FAMILY:
            return "the adapter broke down too often on cases like this"
        slow = self._too_slow
        if slow and is_demanding(case) and (case.size >= slow.size or case.family == slow.family):
            return "the library was too slow on a case no larger than this"
        return ""

    def _count(self, outcome: Outcome, hung: bool) -> None:
        if outcome.answer is None:
            return
        # A baseline needs the whole count, both when it is recorded and when it is applied.
        is_counted = outcome.differences or self._session.settings.is_recording
        if outcome.fails and not is_counted and self._is_bulky(outcome.case):
            self._failed_entries += outcome.case.entries
        if outcome.answer.kind in ("result", "refused", "unsupported"):
            self.answered = True
        elif outcome.verdict is Verdict.UNDECIDABLE:
            self._too_slow = outcome.case
        else:
            self._restarts += _COST_OF_A_HANG if hung else 1
            self._by_family[outcome.case.family] += 1

    def finish(self) -> None:
        examiner = Examiner(self._session)
        groups = grouped(self._tally.failures, self._session.hello.numbers)
        self._tally.findings = [examiner.examined(group) for group in groups]
