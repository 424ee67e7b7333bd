"""A judgement in sentences, and how each clause fared."""

from typing import Literal, TypeAlias

from matrixpak.judging.claims.advice import advice
from matrixpak.judging.claims.contrast import contrasted
from matrixpak.judging.kinds import kind_of
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import Judgement, Verdict
from matrixpak.operations import Result
from matrixpak_spec import CLAUSES

State: TypeAlias = Literal["held", "failed", "not reached", "not required", "does not apply"]

_MOST_DIFFERENCES = 16


def clause_states(problem: Problem, found: Judgement) -> dict[str, State]:
    """Only a clause that was evaluated has held."""
    failed = found.failure.clause.id if found.failure else None
    is_complete = found.passes and failed is None
    states: dict[str, State] = {}
    for clause in problem.operation.schema.clauses:
        if not clause.applies(*problem.inputs):
            states[clause.id] = "does not apply"
        else:
            states[clause.id] = (
                "not required" if is_complete or clause.convention else "not reached"
            )
    states.update(dict.fromkeys(found.held, "held"))
    return states | ({failed: "failed"} if failed else {})


def outcome(found: Judgement) -> str:
    """The word for the verdict on an exact claim."""
    return {Verdict.PASS: "right", Verdict.INACCURATE: "inexact"}.get(found.verdict, found.verdict)


def headline(found: Judgement) -> str:
    """What was found, without the word for the outcome."""
    if found.digits is None:
        return found.sentence or "it meets the specification"
    digits = f"{found.digits} significant digit{'s' * (found.digits > 1)}"
    if found.verdict is Verdict.INACCURATE:
        return f"it is correctly rounded to {digits}, but is not exact"
    return found.sentence or f"it is correctly rounded to {digits}"


def difference_lines(problem: Problem, claim: Claim, found: Judgement) -> list[str]:
    kind, lines = kind_of(problem), []
    for position, claimed, exact in found.differences[:_MOST_DIFFERENCES]:
        texts = contrasted(claimed, exact, claim.has_decimals)
        lines.append(
            ": ".join(filter(None, [kind.place(position), "claimed {}, exact {}".format(*texts)]))
        )
    if (more := len(found.differences) - _MOST_DIFFERENCES) > 0:
        lines.append(f"and {more} more")
    return lines


def float_lines(found: Judgement) -> list[str]:
    lines = [f"{found.verdict}: {found.sentence}"]
    if found.verdict.fails and found.clause in CLAUSES:
        lines.append(f"  {found.clause} fails: {CLAUSES[found.clause].z}")
    return lines


def exact_lines(problem: Problem, claim: Claim, found: Judgement) -> list[str]:
    if found.passes:
        return _right_lines(problem, found)
    lines = [f"{outcome(found)}: {headline(found)}"]
    if found.failure is not None:
        if headline(found) != found.sentence:
            lines.append(f"  {found.sentence}")
        lines += str(found.failure).split("\n")[1:]
    if count := len(found.differences):
        entries = "1 entry differs" if count == 1 else f"{count} entries differ"
        lines.append(f"{entries} from the exact result:")
        lines += [f"  {line}" for line in difference_lines(problem, claim, found)]
    return lines + advice(problem, claim, found)


def _right_lines(problem: Problem, found: Judgement) -> list[str]:
    if found.failure is not None:
        return [f"right: there is no answer, as {found.failure}"]
    held = f"{', '.join(found.held)} hold{'s' * (len(found.held) == 1)}"
    lines = [f"right: {held}"]
    if found.digits is not None or found.sentence:
        is_as_claimed = found.digits is None or problem.operation.result is Result.ROUNDED
        unrounded = "" if is_as_claimed else " before the rounding"
        lines = [f"right: {headline(found)}", f"  {held}{unrounded}"]
    states = clause_states(problem, found)
    if idle := [clause for clause, state in states.items() if state == "does not apply"]:
        lines.append(f"  {', '.join(idle)} do{'es' * (len(idle) == 1)} not apply to this input")
    return lines
