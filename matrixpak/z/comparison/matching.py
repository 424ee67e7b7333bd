"""Which of our variables each variable of a user's schema stands for."""

from collections.abc import Mapping
from typing import NamedTuple

from matrixpak.z.bindings import decorated
from matrixpak.z.document import Schema
from matrixpak.z.errors import ZError
from matrixpak.z.terms import Variable
from matrixpak.z.types import MATRIX, described, resolved, unify
from matrixpak.z.values import Value

# The state after an operation that gives no matrix, and so must leave the state alone.
AFTER = "'"


class Source(NamedTuple):
    """One of our variables, or one field of it."""

    variable: str
    field: str = ""

    def of(self, values: Mapping[str, Value]) -> Value:
        return values[self.variable].fields[self.field] if self.field else values[self.variable]


def matched(theirs: Schema, ours: Schema) -> dict[str, Source]:
    """By name, or else by type and order. A state is the first matrix in, and the matrix out."""
    sources: dict[str, Source] = {}
    for stroke, prime in ("?", ""), ("!", "'"):
        wanted, offered = decorated(ours.text, stroke), decorated(theirs.text, stroke)
        state = {field + prime: field for field in dict(MATRIX.fields)}
        if state.keys() <= theirs.text.variables.keys():
            whole = next((x for x, v in wanted.items() if resolved(v.type) == MATRIX), None)
            if whole or prime:
                wanted.pop(whole or "", None)
                sources |= {name: Source(whole or AFTER, field) for name, field in state.items()}
        sources |= _paired(offered, wanted, theirs, ours)
    for name, variable in theirs.text.variables.items():
        if name not in sources:
            raise ZError(
                f"`{name}` is no input or output, which end in ? and !; {_wanted(ours)}",
                variable.place.line,
            )
        expected = dict(MATRIX.fields).get(sources[name].field)
        if expected is not None and not unify(variable.type, expected):
            raise ZError(
                f"`{name}` must be {described(expected)}, as in Matrix", variable.place.line
            )
    return sources


def _paired(
    offered: dict[str, Variable], wanted: dict[str, Variable], theirs: Schema, ours: Schema
) -> dict[str, Source]:
    def alike(variable: Variable, among: dict[str, Variable]) -> set[str]:
        return {name for name, x in among.items() if resolved(x.type) == resolved(variable.type)}

    # With b? and c? for our a? and b?, the shared name means nothing.
    named = {x for x, v in offered.items() if x in wanted and alike(v, offered) == alike(v, wanted)}
    sources, left = {}, {name: x for name, x in wanted.items() if name not in named}
    for name, variable in offered.items():
        options = {name: wanted[name]} if name in named else left
        same = next((x for x, v in options.items() if unify(variable.type, v.type)), None)
        if same is None:
            raise ZError(
                f"`{name}` is {described(variable.type)}, and has no counterpart; {_wanted(ours)}",
                variable.place.line,
            )
        sources[name] = Source(same)
        left.pop(same, None)
    if left:
        raise ZError(
            f"{theirs.name} declares no `{next(iter(left))}`; {_wanted(ours)}", theirs.line
        )
    return sources


def _wanted(ours: Schema) -> str:
    return f"{ours.name} has {'; '.join(v.place.text for v in ours.text.variables.values())}"
