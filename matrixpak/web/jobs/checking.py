"""The job that holds an answer to its schema, and marks the wrong entries."""

from dataclasses import replace
from typing import Any

from matrixpak.calculator import Calculator
from matrixpak.entries.imaginary import settled
from matrixpak.entries.numerals import exact_text, parse_number
from matrixpak.formats import ReadOptions
from matrixpak.judging.claims.advice import advice
from matrixpak.judging.claims.checking import judge_claim, read_claim
from matrixpak.judging.claims.source import Source
from matrixpak.judging.claims.wording import clause_states, difference_lines, headline, outcome
from matrixpak.judging.kinds.base import has_irrationals
from matrixpak.judging.number_types import FLOAT32, FLOAT64
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import EXACT, Judgement, Standard
from matrixpak.matrix import Matrix
from matrixpak.operations import OPERATIONS, Parameter
from matrixpak.steps.formula import is_shortened
from matrixpak.steps.rendering import mathml
from matrixpak.steps.value_formulas import matrix
from matrixpak.steps.working import Attempt
from matrixpak.web.choices import ROUNDING, reworded
from matrixpak.web.jobs.fields import Fields, InputError, MalformedRequest
from matrixpak.web.jobs.reports import clause_report
from matrixpak_spec.errors import EntryError, ParseError

CHECKABLE = {name: o for name, o in OPERATIONS.items() if o.in_calculator or not o.is_computed}

_CLAIM = "your answer"
_MOST_MARKED = 1000
_FLOAT_DIGITS = 17


def check(fields: Fields) -> dict[str, Any]:
    """A claim of null says that there is no answer."""
    operation, texts = CHECKABLE.get(fields.get("operation", str)), fields.get("arguments", list)
    if not operation or [type(text) for text in texts] != [str] * len(operation.parameters):
        raise MalformedRequest("it needs an operation and a text for each argument")
    kinds = list(zip(operation.parameters, texts))
    names = [text for kind, text in kinds if kind is Parameter.MATRIX]
    matrices, about_i = settled(lambda: fields.matrices(names), fields.options.imaginary)
    values = [
        matrices[text] if kind is Parameter.MATRIX else _typed(kind, text) for kind, text in kinds
    ]
    given = fields.get("matrices", dict, {})
    flat = [
        k
        for k, (text, x) in enumerate(zip(texts, values))
        if isinstance(x, Matrix) and Source(given[text]).is_flat(len(x))
    ]
    problem = Problem(operation, tuple(values))
    try:
        problem, claim = read_claim(problem, _source(fields.claim, fields.options), flat, _CLAIM)
    except ParseError as error:
        raise InputError(f"{_CLAIM}: {error}", _CLAIM, getattr(error, "cell", None)) from None
    standard = _standard(fields.chosen(ROUNDING))
    found = judge_claim(problem, claim, standard)
    notes = [*fields.notes, *about_i, *claim.notes, *found.notes]
    verdict = _verdict(problem, claim, found, standard)
    return verdict | _solution(problem, texts, values) | {"notes": notes}


def _standard(rounding: str) -> Standard:
    if rounding.isdecimal():
        return EXACT._replace(digits=int(rounding))
    return Standard(FLOAT32 if rounding == "float32" else FLOAT64) if rounding else EXACT


def _typed(kind: Parameter, text: str) -> int | str:
    if kind.is_text:
        return text
    return kind.from_typed(text.strip() and parse_number(text.strip()))


def _source(claim: object, options: ReadOptions) -> Source | None:
    if claim is None:
        return None
    if isinstance(claim, str):
        if not claim.strip():
            raise EntryError("write your answer first")
        return Source(claim, options)
    if not isinstance(claim, list) or not all(
        isinstance(row, list) and all(isinstance(cell, str) for cell in row) for row in claim
    ):
        raise MalformedRequest("an answer is text, or rows of texts")
    return Source(claim, options)


def _verdict(
    problem: Problem, claim: Claim, found: Judgement, standard: Standard
) -> dict[str, Any]:
    verdict: dict[str, Any] = {
        "right": found.passes,
        "outcome": outcome(found),
        "summary": reworded(headline(found)),
        "clauses": clause_states(problem, found),
    }
    if found.failure is not None:
        verdict["clause"] = clause_report(found.failure.clause.id)
    if found.passes:
        return verdict
    # The exact entries stay in the folded solution, unless the answer is only rounded.
    if not standard.numbers.is_float and (sentences := advice(problem, claim, found)):
        verdict |= {"advice": sentences, "differences": difference_lines(problem, claim, found)}
    in_a_grid = found.differences and isinstance(problem.exact, Matrix)
    wrong = [difference.position for difference in found.differences] if in_a_grid else []
    verdict |= {"wrong": wrong[:_MOST_MARKED], "wrong_count": len(wrong)}
    if wrong and not has_irrationals(claim.value):
        shown = matrix(claim.value, _FLOAT_DIGITS if claim.has_decimals else None)
        if not is_shortened(shown):
            verdict["marked"] = mathml.formula(replace(shown, marked=frozenset(wrong)))
    if claim.is_turned:
        verdict["wrong"] = [position[::-1] for position in verdict["wrong"]]
    return verdict


def _solution(problem: Problem, texts: list[str], given: list[Any]) -> dict[str, Any]:
    """The right answer with its working, which the page keeps folded away until it is wanted."""
    operation = problem.operation
    if not operation.is_computed:
        return {"steps": ""}
    named = {text: x for text, x in zip(texts, given) if isinstance(x, Matrix)}
    written = [
        text + "'" * (x is not before)
        if isinstance(x, Matrix | str)
        else exact_text(x + kind.origin)
        for kind, text, x, before in zip(operation.parameters, texts, problem.arguments, given)
    ]
    attempt = Attempt(Calculator(**named), f"{operation.name}({', '.join(written)})")
    return {"steps": attempt.working().mathml()}
