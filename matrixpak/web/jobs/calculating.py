"""The calculator's jobs: a typeset result with its steps, and the same as text to copy."""

import re
from collections.abc import Iterator
from math import prod

from matrixpak.calculator import Calculator, Outcome, render
from matrixpak.calculator.help import about
from matrixpak.calculator.names import Names
from matrixpak.calculator.results import Applied
from matrixpak.calculator.running import is_flat_list
from matrixpak.calculator.syntax import compile_expression, split_statements
from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.wording import State
from matrixpak.judging.problem import Problem
from matrixpak.matrix import Matrix
from matrixpak.steps.output import written
from matrixpak.steps.rendering import mathml
from matrixpak.steps.working import Attempt
from matrixpak.web.jobs.fields import Fields
from matrixpak.web.jobs.reports import error_report
from matrixpak_spec import CLAUSES

_FEW_ENTRIES = 16
_LONGEST_IN_FULL = 3000
_GRAVITY = ["does not apply", "held", "not reached", "failed"]


def calculate(fields: Fields) -> dict[str, object]:
    if asked := re.fullmatch(r"\s*+help[ (]++(\w++)\)?\s*+", fields.get("expression", str)):
        return {"notes": about(asked[1]).split("\n")}
    attempt = _attempt(fields)
    # The grids are on the screen already, but a literal has yet to be given its name.
    has_literals = any(step.instruction.kind == "literal" for step in attempt.trace)
    answer: dict[str, object] = {
        "steps": mathml.render(attempt.given * has_literals + attempt.sections),
        "clauses": _clause_states(attempt),
        "notes": [*fields.notes, *attempt.outcome.notes],
    }
    if attempt.error is not None:
        return answer | {"error": error_report(attempt.error)}
    result = mathml.render_blocks(attempt.result)
    in_full = _in_full(attempt.outcome) if attempt.is_shortened else None
    return answer | {"result": result, "shortened": attempt.is_shortened, "in_full": in_full}


def _in_full(outcome: Outcome) -> str | None:
    """A long number, or a few of them, as text that the page can wrap."""
    value = outcome.value
    if is_number(value) or (type(value) is Matrix and prod(value.shape) <= _FEW_ENTRIES):
        text = render(outcome, "report").text
        return text if len(text) <= _LONGEST_IN_FULL else None
    return None


def export(fields: Fields) -> dict[str, object]:
    format, digits = fields.get("format", str), fields.digits
    if not fields.get("steps", bool, False):
        calculator, expression = _prepared(fields)
        return render(calculator.evaluate(expression, digits), format, digits)._asdict()
    attempt = _attempt(fields)
    if attempt.error is not None:
        raise attempt.error
    return written(attempt, format, digits)._asdict()


def _attempt(fields: Fields) -> Attempt:
    method, taken = fields.get("method", str, "auto"), fields.get("matrices", dict, {})
    return Attempt(*_prepared(fields), method, fields.digits, taken)


def _prepared(fields: Fields) -> tuple[Calculator, str]:
    """Only the matrices that are used are read, so a half-typed one is not in the way."""
    expression, given = fields.get("expression", str), fields.get("matrices", dict, {})
    assignments, last = split_statements(expression)
    assigned: set[str] = set()
    used: set[str] = set()
    for target, text in [*assignments, ("", last)]:
        steps = compile_expression(text, Names({*given, *assigned}))
        used |= {str(step.token) for step in steps if step.kind == "name"} - assigned
        assigned.add(target)
    calculator = Calculator()
    calculator.imaginary = fields.options.imaginary
    calculator.options = fields.options._replace(imaginary=None)
    matrices, notes = calculator.settle(
        last, lambda: fields.matrices(used & {*given}), {*given, *assigned}
    )
    for name, matrix in matrices.items():
        is_flat = isinstance(given[name], str) and is_flat_list(matrix, given[name])
        calculator.assign(name, Outcome(matrix, is_flat=is_flat))
    expression, more = calculator.prepare(expression, fields.digits)
    fields.notes += [*notes, *more]
    return calculator, expression


def _clause_states(attempt: Attempt) -> dict[str, State]:
    """A clause may fare differently in each call of an expression. The gravest state is shown."""
    failed = attempt.error.clause if attempt.error else None
    found: dict[str, State] = {}
    for step in attempt.trace:
        for clause, state in _states_in(step, failed):
            found[clause] = max(state, found.get(clause, state), key=_GRAVITY.index)
    if failed in CLAUSES:
        found[failed] = "failed"
    return found


def _states_in(step: Applied, failed: str | None) -> Iterator[tuple[str, State]]:
    """Clauses are tried in order, up to the first that fails."""
    if step.call is None:
        return
    schema = step.call.operation.schema
    if step.value is None and all(clause.id != failed for clause in schema.clauses):
        return
    inputs = Problem(step.call.operation, step.call.arguments).inputs
    state: State = "held"
    for clause in schema.clauses:
        if step.value is None and clause.id == failed:
            yield clause.id, "failed"
            state = "not reached"
        else:
            yield clause.id, state if clause.applies(*inputs) else "does not apply"
