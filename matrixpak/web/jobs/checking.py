"""The job that holds an answer to its schema, and marks the wrong entries."""

from dataclasses import replace
from typing import Any

from matrixpak.calculator import Calculator
from matrixpak.claims import ClaimReport, check_claim, claim_from_matrix, claim_from_words
from matrixpak.matrix import Matrix
from matrixpak.numerals import exact_text, parse_number
from matrixpak.operations import OPERATIONS, Operation
from matrixpak.steps.formula import is_shortened
from matrixpak.steps.rendering import mathml
from matrixpak.steps.values import matrix
from matrixpak.steps.working import Attempt
from matrixpak.web.jobs.inputs import Fields, MalformedRequest
from matrixpak.web.jobs.reports import State, clause_report, states
from matrixpak_spec.errors import EntryError

CHECKABLE = {
    name: operation
    for name, operation in OPERATIONS.items()
    if operation.in_calculator and operation.in_protocol
}

_CLAIM = "your answer"
_MOST_MARKED = 1000


def check(fields: Fields) -> dict[str, Any]:
    """A claim of null says that there is no answer."""
    operation, texts = CHECKABLE.get(fields.get("operation", str)), fields.get("arguments", list)
    if not operation or [type(text) for text in texts] != [str] * len(operation.parameters):
        raise MalformedRequest("it needs an operation and a text for each argument")
    values = [_argument(fields, kind, text) for kind, text in zip(operation.parameters, texts)]
    if fields.claim is None:
        verdict = _on_no_answer(operation, values)
    else:
        verdict = _on_claim(operation, values, _claim(fields, operation, values))
    return verdict | _solution(operation, texts, values) | {"notes": fields.notes}


def _argument(fields: Fields, kind: str, text: str) -> Any:
    if kind == "matrix":
        return fields.matrix(text)
    if not text.strip() or not isinstance(number := parse_number(text.strip()), int):
        raise EntryError(f"the {'position' if kind == 'index' else kind} must be a whole number")
    return number - 1 if kind == "index" else number


def _claim(fields: Fields, operation: Operation, values: list[Any]) -> Any:
    source = fields.claim
    if isinstance(source, str):
        if not source.strip():
            raise EntryError("write your answer first")
        if (in_words := claim_from_words(operation, source)) is not None:
            return in_words
        if operation.result in ("scalar", "count"):
            source = [[source]]
    return claim_from_matrix(operation, values, fields.read_matrix(_CLAIM, source))


def _on_no_answer(operation: Operation, values: list[Any]) -> dict[str, Any]:
    schema = operation.schema
    failure = schema.failed_precondition(*(getattr(x, "entries", x) for x in values))
    if failure is None:
        summary = "every precondition holds, so there is an answer"
        return {"right": False, "summary": summary, "clauses": states(schema.preconditions)}
    return {
        "right": True,
        "summary": failure.summary,
        "clause": clause_report(failure.clause.id),
        "clauses": states(schema.clauses, failure.clause.id),
    }


def _on_claim(operation: Operation, values: list[Any], claim: Any) -> dict[str, Any]:
    report = check_claim(operation, values, claim)
    clauses = _clause_states(operation, report)
    if report.failure is None:
        return {"right": True, "summary": "it meets the specification", "clauses": clauses}
    wrong = [difference.position for difference in report.differences]
    verdict = {
        "right": False,
        "summary": report.failure.summary,
        "clause": clause_report(report.failure.clause.id),
        "clauses": clauses,
        "wrong": wrong[:_MOST_MARKED],
        "wrong_count": len(wrong),
    }
    if wrong and not is_shortened(shown := matrix(claim)):
        verdict["marked"] = mathml.formula(replace(shown, marked=frozenset(wrong)))
    return verdict


def _clause_states(operation: Operation, report: ClaimReport) -> dict[str, State]:
    clauses = operation.schema.clauses
    # A list of eigenvalues has no discs or eigenspaces for the other clauses to speak of.
    required = [
        clause
        for clause in clauses
        if not clause.convention
        and (operation.name != "eigenvalues" or clause.id.endswith((".square", ".algebraic")))
    ]
    exempt: dict[str, State] = {clause.id: "not required" for clause in clauses}
    return exempt | states(required, report.failure.clause.id if report.failure else None)


def _solution(operation: Operation, texts: list[str], values: list[Any]) -> dict[str, Any]:
    """The right answer with its working, which the page keeps folded away until it is wanted."""
    named = {text: x for text, x in zip(texts, values) if isinstance(x, Matrix)}
    written = [
        text if kind == "matrix" else exact_text(x + (kind == "index"))
        for kind, text, x in zip(operation.parameters, texts, values)
    ]
    attempt = Attempt(Calculator(**named), f"{operation.name}({', '.join(written)})")
    return {"steps": attempt.working().mathml()}
