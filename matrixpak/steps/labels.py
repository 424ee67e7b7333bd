"""What each value in an expression is called, such as A, det(A) or (A·B)^-1."""

from collections.abc import Callable, Iterable
from itertools import chain, count
from typing import cast

from matrixpak.calculator.results import Applied, Factors, Unit
from matrixpak.calculator.vocabulary import meaning
from matrixpak.matrix import Matrix
from matrixpak.operations import Parameter
from matrixpak.steps.chapters import worked_for
from matrixpak.steps.formula import (
    Formula,
    Name,
    Power,
    Ratio,
    Relation,
    applied,
    minus,
    negated,
    nodes,
    plus,
    times,
)
from matrixpak.steps.value_formulas import named, number
from matrixpak_spec import Entry

_LONGEST_LABEL = 14
# The working itself uses C, I, M and R.
_LETTERS = "ABDEFGHKLNPQSUVW"
_BINARY: dict[str, Callable[..., Formula]] = {
    "PLUS": plus,
    "MINUS": minus,
    "TIMES": times,
    "DIVIDE": Ratio,
    "POWER": Power,
    "EQUALS": lambda left, right: Relation(left, "=", right),
}


class Labels:
    def __init__(self, taken: Iterable[str]) -> None:
        used = set(taken)
        names = chain(_LETTERS, (f"X{k}" for k in count(1)))
        self._unused = (named(name) for name in names if name not in used)

    def fresh(self) -> Name:
        return next(self._unused)

    def of(self, step: Applied, operands: list[Formula]) -> Formula:
        kind, token = step.instruction.kind, step.instruction.token
        if kind == "number":
            return number(cast(Entry, step.value))
        if kind == "literal" or (is_list(step) and step.call is None):
            return self.fresh()
        if kind in ("name", "symbol", "word"):
            return named(token.strip("\"'"))
        if step.call is not None and not isinstance(step.value, Unit):
            operation, arguments, _ = step.call
            if (label := worked_for(operation).label) is not None:
                given = zip(operation.parameters, operands, arguments)
                return label(*(number(x) if p is Parameter.EXPONENT else a for p, a, x in given))
            if kind != "unary" and not operation.written:
                return applied(operation.shortest_name, *operands)
        if kind == "member":
            is_part = isinstance(step.operands[0], Factors)
            return Name(token[1:].upper()) if is_part else applied(token.lstrip("."), *operands)
        if kind == "index":
            return applied("part", *operands, Name(token.strip("[]()")))
        if kind == "call" and token == "|…|":
            return applied("norm" if isinstance(step.operands[0], Matrix) else "abs", *operands)
        if kind == "call":
            return applied(meaning(token) or token, *operands)
        if kind == "unary":
            return negated(operands[0]) if token.type == "MINUS" else operands[0]
        return _BINARY[token.type](*operands)


def is_list(step: Applied) -> bool:
    return step.instruction.kind == "listed" or step.instruction.token == "⟨…⟩"


def is_unwieldy(label: Formula) -> bool:
    return sum(1 for _ in nodes(label)) > _LONGEST_LABEL
