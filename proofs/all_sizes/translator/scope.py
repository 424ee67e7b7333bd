"""The variables at one point of a function, and the steps taken since the last branch."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from textwrap import indent
from typing import NamedTuple, Protocol

from proofs.all_sizes.translator.model import Record, Refusal, Term, Type
from proofs.all_sizes.translator.modules import Module, Origin, Project


class Parameter(NamedTuple):
    name: str
    type: Type
    default: ast.expr | None


class Callee(NamedTuple):
    """`code` is the function, applied to its ring and whatever else comes before `parameters`."""

    code: str
    parameters: tuple[Parameter, ...]
    result: Type


class Translation(Protocol):
    """What the parts of a function need from the translation of the whole."""

    project: Project
    divides: bool
    conjugates: bool

    def callee(self, origin: Origin) -> Callee: ...


def local(name: str) -> str:
    """With its prime, a Python name can hide no name of Coq's. The translator's own are numbers."""
    return f"v{name}" if name.isdigit() else f"{name}'"


def nested(code: str) -> str:
    """In brackets, and on lines of its own if it has several."""
    return f"(\n{indent(code, '  ')})" if "\n" in code else f"({code})"


def function(parameters: str, body: str) -> str:
    return f"(fun {parameters} =>" + (f"\n{indent(body, '  ')})" if "\n" in body else f" {body})")


@dataclass
class Scope:
    """Whatever may raise is a step. Steps are kept in the order in which Python takes them."""

    translation: Translation
    module: Module
    variables: dict[str, Type] = field(default_factory=dict)
    numbers: Iterator[int] = field(default_factory=lambda: count(1))
    steps: list[str] = field(default_factory=list)

    def branch(self) -> "Scope":
        """For code that may run any number of times. Names that it binds are not seen outside."""
        return Scope(self.translation, self.module, dict(self.variables), self.numbers)

    def step(self, computation: str, kind: Type) -> Term:
        name = f"t{next(self.numbers)}"
        self.steps.append(f"do {name} <- {computation};")
        return Term(name, kind)

    def let(self, pattern: str, value: str) -> None:
        if pattern == value:
            return
        if value[1:].isdigit() and pattern[0] != "'" and (last := self._take_step(value)):
            self.steps.append(f"do {pattern} <- {last};")
        else:
            self.steps.append(f"let {pattern} := {value} in")

    def then(self, computation: str) -> str:
        return "\n".join([*self.steps, computation])

    def returning(self, value: str) -> str:
        return self.then(self._take_step(value) or f"Return {value}")

    def _take_step(self, name: str) -> str:
        """Undo the last step if it computes `name`, so that the output has no idle names."""
        head = f"do {name} <- "
        if self.steps and self.steps[-1].startswith(head):
            return self.steps.pop().removeprefix(head).removesuffix(";")
        return ""

    def declare(self, name: str, kind: Type) -> str:
        if name == "_":
            return name
        self.module.require_unused(name)
        self.variables[name] = kind
        return local(name)

    def pattern(self, target: ast.expr, kind: Type) -> str:
        """Declare the names of an assignment's or a loop's target."""
        code = self._unpacked(target, kind)
        return f"'{code}" if isinstance(target, ast.Tuple) else code

    def _unpacked(self, target: ast.expr, kind: Type) -> str:
        match target, kind:
            case ast.Name(name), _:
                if name in self.variables:
                    raise Refusal(f"`{name}` already has a value, and may not be rebound here")
                return self.declare(name, kind)
            case ast.Tuple(targets), Record(parts) if len(targets) == len(parts):
                return f"({', '.join(map(self._unpacked, targets, parts))})"
        raise Refusal("this target is outside the subset")

    def origin(self, node: ast.expr) -> str:
        """The full name of what a global name refers to, or nothing for any other expression."""
        if isinstance(node, ast.Name) and node.id not in self.variables:
            return str(self.module.origin(node.id))
        return ""
