"""Python's values as Z's, and back. The type of a Z variable says how."""

from collections.abc import Mapping, Sequence
from typing import Any

from matrixpak.z.checker import Text
from matrixpak.z.errors import CannotEvaluate
from matrixpak.z.samples import matrix
from matrixpak.z.terms import Variable
from matrixpak.z.types import (
    MATRIX,
    NUMBER,
    Given,
    Record,
    SetOf,
    TupleOf,
    Type,
    described,
    resolved,
)
from matrixpak.z.values import Binding, Value, finite, listed, sequence

ANSWER = Given("Answer")

# Z counts these from 1, and Python from 0.
_POSITIONS = ("row?", "col?")

# Python's name for a field, where it is not Z's.
_FIELDS = {"root": "value"}


def decorated(text: Text, stroke: str) -> dict[str, Variable]:
    """A schema's inputs for "?" and its outputs for "!", in the order of their declarations."""
    return {name: variable for name, variable in text.variables.items() if name.endswith(stroke)}


def to_z(x: Any, kind: Type) -> Value:
    match kind := resolved(kind):
        case Given() if kind in (NUMBER, ANSWER):
            return x if kind is NUMBER else "yes" if x else "no"
        case Record() if kind == MATRIX:
            return matrix(x)
        case Record(fields):
            return Binding({k: to_z(getattr(x, _FIELDS.get(k, k)), part) for k, part in fields})
        case SetOf(TupleOf((Given(), item))) if kind.member == TupleOf((NUMBER, item)):
            return sequence(to_z(y, item) for y in x)
        case SetOf(TupleOf((TupleOf(), item))):
            rows = enumerate(x, 1)
            return finite(((i, j), to_z(y, item)) for i, row in rows for j, y in enumerate(row, 1))
    raise CannotEvaluate(f"no Python value stands for {described(kind)}")


def from_z(x: Value, kind: Type) -> Any:
    """For numbers, answers, matrices, and sequences of those."""
    match kind := resolved(kind):
        case Given() if kind in (NUMBER, ANSWER):
            return x if kind is NUMBER else x == "yes"
        case Record() if kind == MATRIX:
            at, columns = x.fields["at"], range(1, int(x.fields["cols"]) + 1)
            return [[at.applied((i + 1, j)) for j in columns] for i in range(int(x.fields["rows"]))]
        case SetOf(TupleOf((Given(), item))):
            return [from_z(y, item) for y in listed(x)]
    raise CannotEvaluate(f"no Python value stands for {described(kind)}")


def input_values(variables: Mapping[str, Variable], inputs: Sequence[Any]) -> dict[str, Value]:
    return {
        name: to_z(x + 1 if name in _POSITIONS else x, variable.type)
        for (name, variable), x in zip(variables.items(), inputs, strict=True)
    }


def output_values(variables: Mapping[str, Variable], result: Any) -> dict[str, Value]:
    """Several outputs are the parts of a tuple: by name if it has theirs, and else in order."""
    if len(variables) == 1:
        parts = [result]
    elif hasattr(result, "_fields"):
        parts = [getattr(result, name[:-1], x) for name, x in zip(variables, result)]
    else:
        parts = result
    return {name: to_z(x, v.type) for (name, v), x in zip(variables.items(), parts, strict=True)}


def by_variable(text: Text, values: Mapping[str, Value]) -> dict[str, Value]:
    """Under the names that the evaluator knows them by."""
    return {text.variables[name].name: x for name, x in values.items()}
