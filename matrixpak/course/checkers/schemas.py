"""Lessons 7 and 8: the attempt is written in Z, and is run."""

import ast
import re
from contextlib import suppress
from typing import Any

from matrixpak import classic
from matrixpak.course.attempt import Attempt, NotYet, is_plain, written
from matrixpak.course.checkers.offers import drawn, misshapen, numbered, wrong_results
from matrixpak.z import document
from matrixpak.z.bindings import by_variable, to_z
from matrixpak.z.comparison.comparing import Comparison, chosen_schema, compare
from matrixpak.z.comparison.wording import paragraphs
from matrixpak.z.errors import CannotEvaluate, EvaluationError
from matrixpak.z.evaluator import Evaluator
from matrixpak.z.samples import matrix
from matrixpak.z.terms import Connective
from matrixpak.z.tokens import tokens
from matrixpak.z.truth import Level
from matrixpak.z.types import MATRIX
from matrixpak.z.values import Value, finite
from matrixpak_spec import SCHEMAS, MatrixError
from matrixpak_spec.definitions import identity

_STATE = set(dict(MATRIX.fields))
_STATES = _STATE | {f"{name}'" for name in _STATE}
_LARGEST_NUMBER = 2
_LARGE = 130
_QUICK = 2000


def _own_work(text: str) -> document.Document:
    read = document.read(text)
    if borrowed := sorted(read.borrowed & SCHEMAS.keys() - {"Matrix"}):
        raise NotYet(f"It uses our schema {borrowed[0]}. Write the predicates yourself.")
    for token in tokens(text)[0]:
        if token.type == "NUMBER" and int(token) > _LARGEST_NUMBER:
            raise NotYet(
                f"Line {token.line} has the number {token[:20]}, which no rule for all sizes needs."
            )
    return read


def _agreeing(attempt: Attempt, read: document.Document, ours: str, name: str | None) -> Comparison:
    for seed in 0, attempt.fresh.randrange(1, 10**6):
        if not (comparison := compare(read, ours, name, seed)).agrees:
            raise NotYet("\n\n".join(map(str, paragraphs(comparison))))
    return comparison


def specify_the_inverse(attempt: Attempt) -> str:
    read = _own_work(attempt.text)
    schema = chosen_schema(read, None, "Inverse")
    try:
        comparison = _agreeing(attempt, read, "Inverse", None)
    except CannotEvaluate:  # Such as a bound on the size that is too large for the comparison.
        _require_no_largest_size(schema)
        raise
    _require_no_largest_size(schema)
    return str(paragraphs(comparison)[0])


def _require_no_largest_size(schema: document.Schema) -> None:
    """A large identity is its own inverse. Only the predicates that are quick can be tried."""
    unit = matrix(identity(_LARGE))
    values = by_variable(schema.text, dict.fromkeys(schema.text.variables, unit))
    for predicate in schema.text.constraints:
        with suppress(EvaluationError):
            if Evaluator(_QUICK, remember=False).decide(predicate, values).level is Level.FALSE:
                raise NotYet(
                    f"{schema.name} is too strong: {predicate.place.quoted} forbids the "
                    f"{_LARGE}×{_LARGE} identity as its own inverse."
                )


def refine_a_state(attempt: Attempt) -> str:
    read = _own_work(_z_of(attempt))
    fill, size = (chosen_schema(read, name) for name in ("Fillmatrix", "Rowsize"))
    for schema, own in (fill, "array?"), (size, "n!"):
        if schema.text.variables.keys() != {*_STATES, own}:
            raise NotYet(
                f"{schema.name} must declare {own} and the state before and after, and no more."
            )
    _agreeing(attempt, read, "Fill", "Fillmatrix")
    _check_rowsize(size)
    calls = _check_refinement(attempt, fill)
    return f"classic.matrix kept to Fillmatrix on {calls} calls. That is a test, not a proof."


def _z_of(attempt: Attempt) -> str:
    """With blank lines before it, so that a message names the line of the Python file."""
    if not isinstance(text := attempt.names.get("SCHEMAS"), str):
        raise NotYet(f"{attempt.path.name} has no text called SCHEMAS.")
    literals = (
        x for x in ast.walk(ast.parse(attempt.path.read_bytes())) if isinstance(x, ast.Constant)
    )
    line = next((x.lineno for x in literals if x.value == text), 1)
    if re.search(r"[\a\b\f\v]|\t(?:heta|imes)", text):
        raise NotYet(
            'Python has read a backslash in SCHEMAS as an escape. Write r""" before LaTeX.'
        )
    return "\n" * (line - 1) + text


def _allows(schema: document.Schema, before: Value, after: Value, **more: Value) -> Level:
    values = {**before, **{f"{name}'": x for name, x in after.items()}, **more}
    whole = Connective(schema.text.constraints[0].place, "∧", schema.text.constraints)
    return Evaluator().decide(whole, by_variable(schema.text, values)).level


def _check_rowsize(schema: document.Schema) -> None:
    for m, n in (1, 1), (1, 2), (2, 1), (3, 2), (2, 5), (9, 7):
        a = numbered(m, n)
        changed = (
            [[*row[:-1], 0] for row in a],
            *(x for x in misshapen(a) if x[0] and len(set(map(len, x))) == 1),
            *wrong_results(a),
        )
        for after, answer in [*((a, k) for k in range(11)), *((x, m) for x in changed)]:
            level = _allows(schema, matrix(a).fields, matrix(after).fields, **{"n!": answer})
            is_right = after is a and answer == m
            if (level <= 0) if is_right else (level >= 0):
                what = f"the answer {answer}" if after is a else f"a change to {after}"
                raise NotYet(f"For {a}, Rowsize {'forbids' if is_right else 'allows'} {what}.")


def _retrieved(attempt: Attempt, concrete: classic.matrix) -> dict[str, Any]:
    entries = concrete.showMatrix()
    state = attempt.function("retrieve")(concrete)
    if concrete.showMatrix() != entries:
        raise NotYet("retrieve changes the object that it is given.")
    if not (type(state) is dict and state.keys() == _STATE and type(state["at"]) is dict):
        raise NotYet('retrieve must give a dict with "rows", "cols" and "at", and "at" is a dict.')
    if not is_plain([state["rows"], state["cols"], *state["at"].items()]):
        raise NotYet("retrieve must give plain numbers.")
    abstract = {**state, "at": finite(state["at"].items())}
    if abstract != (wanted := matrix(entries).fields):
        is_matrix = state["at"].keys() == dict(wanted["at"].members()).keys()
        fault = (
            "is not that matrix" if is_matrix else "breaks Matrix.rectangular, or has another size"
        )
        raise NotYet(f"For {written(entries)}, retrieve gives {state}, which {fault}.")
    return abstract


def _check_refinement(attempt: Attempt, schema: document.Schema) -> int:
    """Where the schema allows a step the class takes it, and where it refuses nothing changes."""
    random, kind = attempt.fresh, schema.text.variables["array?"].type
    starts = [
        numbered(1, 2),
        *(drawn(random, random.randint(1, 8), random.randint(1, 8)) for _ in range(60)),
    ]
    for start in starts:
        m, n = len(start), len(start[0])
        concrete, array = (
            classic.matrix(start, m, n),
            drawn(random, m, random.choice([n, n, n + 1])),
        )
        before = _retrieved(attempt, concrete)
        try:
            concrete.fillmatrix(array)
            is_done = True
        except MatrixError:
            is_done = False
        after = _retrieved(attempt, concrete) if is_done else matrix(array).fields
        if (_allows(schema, before, after, **{"array?": to_z(array, kind)}) > 0) != is_done:
            did = (
                "takes a step that Fillmatrix forbids"
                if is_done
                else "refuses what Fillmatrix allows"
            )
            raise NotYet(f"From {written(start)}, fillmatrix({written(array)}) {did}.")
    return len(starts)
