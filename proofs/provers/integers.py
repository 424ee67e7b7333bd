"""CrossHair: symbolic execution of every path, with Z3 deciding each branch for all integers."""

from collections import Counter
from collections.abc import Callable
from math import inf
from types import GenericAlias
from unittest.mock import patch

from crosshair import statespace
from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisKind, AnalysisOptionSet
from crosshair.statespace import AnalysisMessage, MessageType, ModelValueNode, context_statespace
from crosshair.tracers import NoTracing

from proofs.inputs import Case, count_unknowns, filled
from proofs.theorem import Outcome, Theorem, Verdict

# Both budgets count work and not time, so that a busy machine gives the same verdicts.
MOST_PATHS = 500
SOLVER_STEPS = 20_000_000


def prove(theorem: Theorem, case: Case) -> Outcome:
    paths: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        max_iterations=MOST_PATHS,
        max_uninteresting_iterations=0,
        per_condition_timeout=inf,
        per_path_timeout=inf,
    )
    with patch.object(statespace, "CROSSHAIR_SMT_RLIMIT", SOLVER_STEPS):
        messages = run_checkables(analyze_function(_claim(theorem, case, paths), options))
    return _outcome(messages, paths)


def _claim(theorem: Theorem, case: Case, paths: Counter[str]) -> Callable[..., bool]:
    def note(event: str) -> None:
        with NoTracing():  # type: ignore[no-untyped-call]
            paths[event] += 1

    def claim(unknowns: tuple[int, ...]) -> bool:
        """post: __return__"""
        note("started")
        arguments = filled(case, iter(unknowns).__next__)
        holds = True
        if _is_assumed(theorem, arguments):
            note("concluded")
            holds = bool(theorem.conclusion(*arguments))
        if holds and _has_realised():
            note("realised")
            return False  # This ends the search, which could now only sample.
        note("finished")
        return holds

    claim.__annotations__["unknowns"] = GenericAlias(tuple, (int,) * (count_unknowns(case) or 1))
    return claim


def _is_assumed(theorem: Theorem, arguments: Case) -> bool:
    if theorem.nonzero is not None and theorem.nonzero(*arguments) == 0:
        return False
    return bool(theorem.premise(*arguments))


def _has_realised() -> bool:
    with NoTracing():  # type: ignore[no-untyped-call]
        return any(isinstance(node, ModelValueNode) for node in context_statespace().choices_made)


def _outcome(messages: list[AnalysisMessage], paths: Counter[str]) -> Outcome:
    states = {message.state for message in messages}
    said = " ".join(message.message for message in messages)
    if paths["realised"]:
        return Outcome(Verdict.REALISED)
    if states & {MessageType.POST_FAIL, MessageType.EXEC_ERR}:
        return Outcome(Verdict.REFUTED, said)
    if states != {MessageType.CONFIRMED}:
        return Outcome(Verdict.EXHAUSTED, said)
    if paths["finished"] != paths["started"]:
        return Outcome(Verdict.UNDECIDED, "CrossHair abandoned a path")
    return Outcome(Verdict.CONFIRMED if paths["concluded"] else Verdict.VACUOUS, said)
