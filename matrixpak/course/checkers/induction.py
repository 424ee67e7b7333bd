"""Lesson 9: a fault that small shapes cannot show, and an induction that covers every size."""

import ast
from collections.abc import Callable
from math import prod
from typing import Any, TypeAlias

from matrixpak.course.attempt import Attempt, NotYet, is_plain
from matrixpak.exhaustive import Claim, Verdict, counterexample, for_all_integers
from matrixpak.shipped import shipped_text

Step: TypeAlias = Callable[[int, int], Any]

_START = 0, 2
_TESTED = 300
_LOOP = "determinant"
_STARTER = "examples/lessons/starters/lesson9.py"


def _faulty_step(position: int, stride: int) -> tuple[int, int]:
    return (position + stride) % 64, stride + 1


def _states(step: Step, count: int) -> list[Any]:
    states = [_START]
    while len(states) < count:
        states.append(step(*states[-1]))
    return states


def _is_on_the_diagonal(k: int, position: int) -> bool:
    """Rows 0 to k − 1 hold 1 + 2 + … + k entries, and k more come before the diagonal."""
    return 2 * position == k * (k + 3)


def prove_for_all_sizes(attempt: Attempt) -> str:
    _check_the_witness(attempt.function("witness")())
    if _loop_in(attempt.text) not in ([], _loop_in(shipped_text(_STARTER))):
        raise NotYet("Leave `determinant` as it was: the proof is of that loop, with your `step`.")
    invariant, step = attempt.function("invariant"), attempt.function("step")
    if not invariant(0, *_START):
        raise NotYet(
            "The base fails: invariant(0, 0, 2) is False, and that is how the loop starts."
        )

    def is_kept(values: tuple[int, ...]) -> bool | None:
        k, position, stride = values
        if k < 0 or not invariant(k, position, stride):
            return None
        return bool(invariant(k + 1, *step(position, stride)))

    def is_enough(values: tuple[int, ...]) -> bool | None:
        return _is_on_the_diagonal(*values[:2]) if values[0] >= 0 and invariant(*values) else None

    if found := _refuted(is_enough, "The conclusion"):
        raise NotYet(
            f"The invariant is too weak: it holds for {_named(found)}, which is off the diagonal."
        )
    for k, state in enumerate(_states(step, _TESTED)):
        if not is_plain(state) or not _is_on_the_diagonal(k, state[0]):
            before = _states(step, k)[-1]
            raise NotYet(
                f"The step fails from {_named([k - 1, *before])}: it gives {state}. "
                f"A matrix of size {k + 1}×{k + 1} gets there, so the fault is in the code."
            )
    if found := _refuted(is_kept, "The step"):
        k, *state = found
        is_due = _is_on_the_diagonal(k, state[0]) and state[1] == k + 2
        why = (
            "A right run gets there, so the fault is in the code."
            if is_due
            else "No run gets there, so the invariant must say more."
        )
        raise NotYet(f"The step fails from {_named(found)}: it gives {step(*state)}. {why}")
    return "Base, step and conclusion are confirmed for all integers, and so for all sizes."


def _loop_in(text: str) -> list[str]:
    """The statements of `determinant`, without its comments."""
    functions = (x for x in ast.walk(ast.parse(text)) if isinstance(x, ast.FunctionDef))
    body = [line for x in functions if x.name == _LOOP for line in x.body]
    return [ast.dump(line) for line in body if not isinstance(line, ast.Expr)]


def _named(values: list[int]) -> str:
    return "k = {}, position = {}, stride = {}".format(*values)


def _refuted(claim: Claim, name: str) -> list[int]:
    outcome = for_all_integers(3, claim)
    if outcome.verdict not in (Verdict.REFUTED, Verdict.CONFIRMED):
        raise NotYet(
            f"{name} has no proof: {outcome.verdict.value}. Use only + − × and comparisons, not //."
        )
    return counterexample(outcome) if outcome.verdict is Verdict.REFUTED else []


def _check_the_witness(a: Any) -> None:
    is_square = (
        is_plain(a) and type(a) is list and all(type(x) is list and len(x) == len(a) for x in a)
    )
    if not (is_square and a) or any(any(row[i + 1 :]) for i, row in enumerate(a)):
        raise NotYet("witness() must give a square list of rows, with zeros above the diagonal.")
    packed = [x for i, row in enumerate(a) for x in row[: i + 1]]
    got = prod(packed[position] for position, _ in _states(_faulty_step, len(a)))
    if got == prod(row[i] for i, row in enumerate(a)):
        raise NotYet(
            f"The starter's determinant is right about your {len(a)}×{len(a)} witness: it is {got}."
        )
