"""A schema in Z as a `Schema` of Python's, whose clauses run the Z itself."""

import warnings
from collections.abc import Callable, Sequence
from inspect import Parameter, Signature
from keyword import iskeyword
from typing import Any

from matrixpak.z import document
from matrixpak.z.bindings import ANSWER, by_variable, decorated, input_values, output_values
from matrixpak.z.comparison.comparing import chosen_schema, require_laws
from matrixpak.z.errors import SampledWarning, ZError
from matrixpak.z.evaluator import MOST_STEPS, Evaluator
from matrixpak.z.terms import Connective, Term, Variable, conjuncts
from matrixpak.z.truth import Level
from matrixpak.z.types import MATRIX, NUMBER, described, relation, resolved
from matrixpak_spec import Mismatch, Schema, Verdict
from matrixpak_spec.declarations import Declared, Reader, Undeclared

_READERS: dict[object, Declared] = {
    NUMBER: Reader.entry,
    ANSWER: Reader.truth,
    MATRIX: Reader.matrix,
    relation(NUMBER, NUMBER): Reader.vector,
    relation(NUMBER, relation(NUMBER, NUMBER)): Reader.array,
}


def schema(text: str, name: str | None = None, *, steps: int = MOST_STEPS) -> Schema[..., Any]:
    """The last schema of `text`, or the one with this name. A clause may take so many `steps`.

    Its inputs are the variables that end in ?, in order. Its result is the one that ends in !, or
    a tuple of them. A predicate that speaks only of inputs is a precondition.
    """
    read = document.read(text)
    for place in require_laws(read, Evaluator(steps)):
        warnings.warn(f"{place}: {place.quoted} was only sampled", SampledWarning, stacklevel=2)
    return _Builder(chosen_schema(read, name), steps).built()


class _Builder:
    def __init__(self, source: document.Schema, steps: int) -> None:
        self.source, self.steps = source, steps
        self.inputs, self.outputs = decorated(source.text, "?"), decorated(source.text, "!")
        self.made: Schema[..., Any] = Schema(source.name)
        self.unknown = {path for x in self.outputs.values() for path in x.paths}

    def built(self) -> Schema[..., Any]:
        text = self.source.text
        for name, variable in text.variables.items():
            if name not in self.inputs and name not in self.outputs:
                raise ZError(
                    f"`{name}` must end in ? or !, as an input or an output", variable.place.line
                )
        if not self.outputs:
            raise ZError(f"{self.source.name} has no output, which ends in !", self.source.line)
        results = [_reader(x) for x in self.outputs.values()]
        self.made.declare(
            *map(_reader, self.inputs.values()),
            result=results[0] if len(results) == 1 else _tuple_reader(results),
        )
        for label, is_input in ("inputs", True), ("outputs", False):
            if declared := tuple(
                x for x in text.declared if x.uses.isdisjoint(self.unknown) == is_input
            ):
                place = declared[0].place._replace(text="; ".join(x.place.text for x in declared))
                self._add(f"{self.source.name}.{label}", Connective(place, "∧", declared))
        for label, term in text.predicates:
            parts = conjuncts([term])
            before = tuple(x for x in parts if x.uses.isdisjoint(self.unknown))
            after = tuple(x for x in parts if not x.uses.isdisjoint(self.unknown))
            id = label or f"{self.source.name}.line{term.place.line}"
            for half in [_joined(before), _joined(after)] if before and after else [term]:
                self._add(id, half)
        return self.made

    def _add(self, id: str, term: Term) -> None:
        is_pre = term.uses.isdisjoint(self.unknown)
        while any(clause.id == id for clause in self.made.clauses):
            id += "'"

        def predicate(*given: Any) -> Verdict:
            values = input_values(self.inputs, given[not is_pre :])
            values |= {} if is_pre else output_values(self.outputs, given[0])
            # Remembering would hash the entries, and so give CrossHair's unknowns a value.
            evaluator = Evaluator(self.steps, remember=False)
            truth = evaluator.decide(term, by_variable(self.source.text, values))
            if truth.level is Level.UNDEFINED:
                return Mismatch(str(truth.doubt))
            if truth.level is Level.SAMPLED:
                warnings.warn(f"{id}: {truth.doubt}", SampledWarning, stacklevel=2)
                return True
            return truth.certain()

        result = next(iter(self.outputs)) if len(self.outputs) == 1 else "result!"
        _sign(predicate, [*([] if is_pre else [result]), *self.inputs])
        complaint = f"the input is not one that {self.source.name} allows"
        clause = (self.made.pre(id, complaint) if is_pre else self.made.post(id))(predicate)
        clause.z_text = term.place.text


def _joined(parts: tuple[Term, ...]) -> Term:
    place = parts[0].place._replace(text=" ∧ ".join(x.place.text for x in parts))
    return Connective(place, "∧", parts)


def _reader(variable: Variable) -> Declared:
    if (kind := resolved(variable.type)) not in _READERS:
        raise ZError(
            f"`{variable.written}` is {described(kind)}; Python can pass a number, an Answer, "
            "a Matrix, a sequence of numbers or an Array",
            variable.place.line,
        )
    return _READERS[kind]


def _tuple_reader(parts: Sequence[Declared]) -> Declared:
    def read(reader: Reader, x: Any) -> Any:
        if not isinstance(x, tuple | list) or len(x) != len(parts):
            raise Undeclared(f"is not a tuple of {len(parts)} parts")
        return tuple(part(reader, y) for part, y in zip(parts, x))

    return read


def _sign(function: Callable[..., Verdict], names: Sequence[str]) -> None:
    """A failure shows each value under the name of its parameter."""
    used: list[str] = []
    for name in names:
        plain = "".join(c for c in name if c.isascii() and (c.isalnum() or c == "_"))
        while plain in used or iskeyword(plain) or not plain:
            plain += "_"
        used.append(plain)
    signature = Signature([Parameter(x, Parameter.POSITIONAL_OR_KEYWORD) for x in used])
    function.__signature__ = signature  # type: ignore[attr-defined]
