"""A claim about all integers, put to CrossHair, which runs every path."""

import re
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager
from enum import Enum
from math import inf
from types import GenericAlias
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias
from unittest.mock import patch

if TYPE_CHECKING:
    from crosshair.statespace import AnalysisMessage

# Both budgets count work and not time, so that a busy machine gives the same verdicts.
MOST_PATHS = 500
SOLVER_STEPS = 20_000_000

# Z3's options for a sum of monomials, in a fixed order, on one side of a comparison.
_EXPANSION = {
    **dict.fromkeys(["som", "sort_sums", "arith_lhs"], True),
    **dict.fromkeys(["som_blowup", "max_steps"], 10**6),
}

# Given the integers, it says whether the claim holds of them, or None if its premise does not.
Claim: TypeAlias = Callable[[tuple[int, ...]], bool | None]


class Verdict(Enum):
    """Only CONFIRMED is a proof."""

    CONFIRMED = "confirmed"
    REFUTED = "refuted"
    VACUOUS = "vacuous: no input meets the premise"
    REALISED = "not confirmed: an unknown was given a concrete value"
    UNDECIDED = "not confirmed"
    EXHAUSTED = "not confirmed: the budget ran out"


class Outcome(NamedTuple):
    verdict: Verdict
    detail: str = ""


def for_all_integers(count: int, claim: Claim) -> Outcome:
    """An exception from the claim refutes it."""
    from crosshair import statespace
    from crosshair.core_and_libs import analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet

    paths: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        max_iterations=MOST_PATHS,
        max_uninteresting_iterations=0,
        per_condition_timeout=inf,
        per_path_timeout=inf,
    )
    with patch.object(statespace, "CROSSHAIR_SMT_RLIMIT", SOLVER_STEPS), _expanding_first():
        messages = run_checkables(analyze_function(_contract(count, claim, paths), options))
    return _outcome(messages, paths)


def _expanding_first() -> AbstractContextManager[object]:
    """Z3 multiplies out a branch's polynomials before it searches, which settles an identity.

    Its search may or may not end on one, depending even on when Python collects garbage.
    """
    import z3
    from crosshair.smt_z3 import Solver

    search = Solver.is_sat

    def is_absurd(condition: Any) -> bool:
        try:
            return bool(z3.is_false(z3.simplify(z3.BoolRef(condition.as_ast()), **_EXPANSION)))
        except z3.Z3Exception:  # Too many steps.
            return False

    def is_sat(solver: Solver, *conditions: Any) -> bool:
        return not any(map(is_absurd, conditions)) and search(solver, *conditions)

    return patch.object(Solver, "is_sat", is_sat)


def counterexample(outcome: Outcome) -> list[int]:
    """The integers of a refutation."""
    return list(
        map(int, re.findall(r"-?\d+", outcome.detail.rpartition("claim(")[2].partition(")")[0]))
    )


def _contract(count: int, stated: Claim, paths: Counter[str]) -> Callable[..., bool]:
    from crosshair.statespace import ModelValueNode, context_statespace
    from crosshair.tracers import NoTracing

    def note(event: str) -> None:
        with NoTracing():  # type: ignore[no-untyped-call]
            paths[event] += 1

    def has_realised() -> bool:
        with NoTracing():  # type: ignore[no-untyped-call]
            return any(isinstance(x, ModelValueNode) for x in context_statespace().choices_made)

    def claim(unknowns: tuple[int, ...]) -> bool:
        """post: __return__"""
        note("started")
        verdict = stated(unknowns)
        if verdict is not None:
            note("concluded")
        holds = verdict is None or bool(verdict)
        if holds and has_realised():
            note("realised")
            return False  # This ends the search, which could now only sample.
        note("finished")
        return holds

    claim.__annotations__["unknowns"] = GenericAlias(tuple, (int,) * (count or 1))
    return claim


def _outcome(messages: "list[AnalysisMessage]", paths: Counter[str]) -> Outcome:
    from crosshair.statespace import MessageType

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
