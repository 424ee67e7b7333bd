"""The judge of a floating-point library, for input that meets the preconditions."""

from typing import Any

from matrixpak.conformance.floats import elimination
from matrixpak.conformance.floats.bounds import BOUNDS, NEARLY_SINGULAR, Bound, is_nearly_singular
from matrixpak.conformance.floats.comparison import Standard, compare
from matrixpak.conformance.floats.norms import exact
from matrixpak.conformance.number_types import Numbers
from matrixpak.conformance.oracle import exact_answer
from matrixpak.conformance.verdicts import (
    PASSED,
    Arguments,
    Judgement,
    Verdict,
    shape_clause,
    value_clause,
)
from matrixpak.operations import OPERATIONS
from matrixpak_spec.logic import Mismatch, has_shape
from matrixpak_spec.values import Rows, cols, rows

_BOUNDS = {**BOUNDS, "rref": elimination.rref_bound}

# The operations that round; the others are judged by their clauses as they stand.
ROUNDING = {*_BOUNDS, "nullspace"}


def is_regular(a: Rows) -> bool:
    return rows(a) == cols(a) and exact(a).det() != 0


def bound_of(name: str, args: Arguments, wanted: Any, numbers: Numbers) -> Bound | None:
    """None where the result is not one matrix, polynomial or number within a bound."""
    if name not in _BOUNDS or (name == "solve" and not is_regular(args[0])):
        return None
    return _BOUNDS[name](numbers, wanted, *args)


def _as_rows(value: Any, kind: str) -> Any:
    return [[value]] if kind == "scalar" else [value] if kind == "polynomial" else value


def judge_rounded(name: str, args: Arguments, got: Any, standard: Standard) -> Judgement:
    kind, wanted = OPERATIONS[name].result, exact_answer(name, args)
    found, target = _as_rows(got, kind), _as_rows(wanted, kind)
    shape = (len(got), cols(args[0])) if kind == "basis" else (rows(target), cols(target))
    if isinstance(fits := has_shape(found, *shape), Mismatch):
        counted = f"the number of coefficients is {len(found and found[0])}, not {shape[1]}"
        sentence = counted if kind == "polynomial" else fits.detail
        return Judgement(Verdict.WRONG, shape_clause(name), sentence)
    if kind == "basis":
        return elimination.judge_nullspace(got, len(wanted), args[0], standard)
    clause = value_clause(name, args)
    if (bound := bound_of(name, args, wanted, standard.numbers)) is not None:
        return compare(found, target, bound, clause, standard.threshold, kind)
    residual = elimination.relative_residual(args[0], got, args[1])
    judgement = elimination.judge_residual(residual, args[0], clause, standard)
    if judgement.verdict.fails and exact(args[0]).rank() < min(rows(args[0]), cols(args[0])):
        return judgement.excused(elimination.ROUNDING_DECIDES)
    return judgement if residual else PASSED


def refusal_doubt(name: str, args: Arguments, numbers: Numbers) -> str:
    """Why a sound library might refuse this valid input, if it might."""
    if name not in _BOUNDS:
        return ""
    if (bound := bound_of(name, args, exact_answer(name, args), numbers)) is not None:
        return bound.if_refused
    a = args[0]
    if exact(a).rank() < rows(a) or not elimination.has_firm_pivots(a, numbers):
        return "rounding can make this system look singular or inconsistent"
    _, kappa = elimination.residual_unit(a, numbers)
    return NEARLY_SINGULAR if is_nearly_singular(kappa, numbers) else ""
