"""The catalogue as JSON, with exact answers and tolerances, for use without the runner."""

import json
from fractions import Fraction
from functools import partial
from typing import Any

from matrixpak.conformance.catalogue import Case, recipes
from matrixpak.conformance.designs import design_for
from matrixpak.conformance.designs.base import Design
from matrixpak.conformance.tolerances import EXACTLY, Tolerance, tolerance_of, undecidable
from matrixpak.entries.numerals import decimal_text, exact_text
from matrixpak.judging.floats.arrays import exact_number
from matrixpak.judging.kinds.base import Kind
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Standard
from matrixpak.judging.wire import WIRE_DIGITS, each_number, encode_arguments
from matrixpak.operations import Result

VERSION = 1


# For an exact result that is one of many.
_EQUATIONS = {
    Result.SOLUTION: Tolerance("residual", 0.0),
    Result.BASIS: Tolerance("residual", 0.0),
    Result.MINIMISER: Tolerance("normal-equations", 0.0),
}


def _amount(unit: Any) -> str:
    """The threshold times the unit, rounded up to three digits."""
    return decimal_text(
        exact_number(unit).real * Fraction(DEFAULT_THRESHOLD) * Fraction(201, 200), 3
    )


def _tolerance(design: Design) -> Tolerance:
    problem, result = design.problem, design.problem.operation.result
    if not problem.refusal and (doubt := design.type_doubt()):
        return undecidable(doubt)
    if design.is_measured:
        return tolerance_of(design.computation(None))
    if problem.refusal:
        return EXACTLY
    if result in _EQUATIONS and (a := problem.matrices[0]).rank() < a.shape[1]:
        return _EQUATIONS[result]
    return {Result.TEXT: Tolerance("reads-back"), Result.FACTORS: Tolerance("factors", 0.0)}.get(
        result, EXACTLY
    )


def _as_json(tolerance: Tolerance, kind: Kind) -> dict[str, object]:
    name, unit, reason = tolerance
    if unit is None:
        return {"kind": name, "reason": reason} if reason else {"kind": name}
    if not getattr(unit, "ndim", 0):
        return {"kind": name, "bound": _amount(unit)}
    return {"kind": name, "bound": kind.from_rows(each_number(unit.tolist(), _amount))}


def vector_of(case: Case, numbers: Numbers) -> dict[str, object]:
    design = design_for(Problem.named(case.op, case.args), Standard(numbers))
    kind = design.kind
    answer: dict[str, object]
    if refusal := design.problem.refusal:
        answer = {"clause": refusal.clause.id, "refused": refusal.clause.complaint}
    else:
        is_decimal = numbers.is_float if kind.is_decimal is None else kind.is_decimal
        spell = partial(decimal_text, digits=WIRE_DIGITS) if is_decimal else exact_text
        result = kind.encode(design.wanted, spell, numbers.is_complex)
        answer = {"clause": design.clause, "result": result}
    given = {"id": case.id, "family": case.family, "args": encode_arguments(case.args, numbers)}
    return given | answer | {"tolerance": _as_json(_tolerance(design), kind)}


def vectors_text(name: str, numbers: Numbers, seed: int = 0, max_size: int | None = None) -> str:
    """One JSON document, with a case on each line."""
    drawn = (recipe.case(numbers, seed) for recipe in recipes(name, numbers))
    cases = [case for case in drawn if max_size is None or case.size <= max_size]
    head = {"version": VERSION, "op": name, "numbers": numbers.name, "seed": seed}
    hazards = json.dumps({case.family: case.hazard for case in cases}, indent=1)
    lines = ",\n".join(
        json.dumps(vector_of(case, numbers), separators=(",", ":")) for case in cases
    )
    return f'{json.dumps(head)[:-1]},\n"hazards": {hazards},\n"cases": [\n{lines}\n]}}'
