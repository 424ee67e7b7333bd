"""The generated Coq file: functions of the engine, and schemas as lists of their clauses."""

import ast
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from proofs.all_sizes.translator.annotations import ROWS
from proofs.all_sizes.translator.functions import Functions, context
from proofs.all_sizes.translator.model import (
    BOOL,
    ENTRY,
    INT,
    VERDICT,
    Record,
    Refusal,
    Seq,
    Type,
    gallina,
)
from proofs.all_sizes.translator.modules import Module, Origin, Project
from proofs.all_sizes.translator.scope import Parameter, local

_HEADER = """(* Translated from Python by proofs/all_sizes. Do not edit. *)
From mathcomp Require Import all_ssreflect all_algebra.
From MatrixPak Require Import Python.
Local Open Scope ring_scope."""

# Inputs declared so must pass the schema Matrix before any other clause is tried.
_MATRIX_READERS = {"Reader.matrix", "Reader.numeric_matrix"}

# What each reader of a declaration lets through.
_READ_AS: dict[str, Type] = {
    **dict.fromkeys([*_MATRIX_READERS, "Reader.array"], ROWS),
    "Reader.entry": ENTRY,
    "Reader.whole": INT,
    "Reader.truth": BOOL,
    "Reader.vector": Seq(ENTRY),
    "Reader.indices": Seq(INT),
    "Reader.table": Seq(Seq(ROWS)),
}


class Clause(NamedTuple):
    id: str
    kind: Literal["pre", "post"]
    is_convention: bool
    function: Origin


class Program:
    def __init__(self, root: Path) -> None:
        self.project = Project(root)
        self.functions = Functions(self.project)
        self.schemas: dict[Origin, list[Clause]] = {}

    @property
    def text(self) -> str:
        return "\n\n".join([_HEADER, *self.functions.definitions]) + "\n"

    def add_function(self, origin: Origin) -> None:
        module, source = self.functions.source(origin)
        if source.decorator_list:
            with module.at(source):
                raise Refusal(f"`{origin.name}` is decorated")
        self.functions.group_of(origin)

    def require_any_sequences(self, origin: Origin) -> None:
        """Nothing checks an annotation where the code is entered, and `Matrix` passes tuples."""
        module, source = self.functions.source(origin)
        with module.at(source):
            for parameter in self.functions.group_of(origin).signature(origin).parameters:
                if _asks_for_a_list(parameter.type):
                    raise Refusal(f"`{parameter.name}` may be given tuples: annotate it Sequence")

    def add_conventions(self) -> None:
        ids = (f'"{x.id}"' for xs in self.schemas.values() for x in xs if x.is_convention)
        self.functions.definitions.append(
            f"Definition conventions := [:: {'; '.join(ids)}]%string."
        )

    def add_schema(self, origin: Origin) -> None:
        """Define `Name'pre` and `Name'post`. The schema Matrix must be added first."""
        module, definition = self.project.definition(origin)
        with module.at(definition):
            name = _published_name(module, definition)
            clauses = self.schemas[origin] = list(_clauses(module, origin.name))
            if not clauses:
                raise Refusal(f"the schema {name} has no clauses")
            inputs = self._parameters(clauses[0])[clauses[0].kind == "post" :]
        pre, post = ([c for c in clauses if c.kind == kind] for kind in ("pre", "post"))
        for clause in clauses:
            self.require_any_sequences(clause.function)
        result = self._parameters(post[0])[0] if post else None
        with module.at(definition):
            matrices = _matrices(module, origin.name, inputs, result)
        self._define(f"{name}'pre", inputs, pre, [f"Matrix'pre R {local(x)} ++ " for x in matrices])
        if post:
            self._define(f"{name}'post", self._parameters(post[0]), post, [])

    def _parameters(self, clause: Clause) -> tuple[Parameter, ...]:
        return self.functions.group_of(clause.function).signature(clause.function).parameters

    def _define(
        self, name: str, given: Sequence[Parameter], clauses: Sequence[Clause], first: list[str]
    ) -> None:
        groups = [self.functions.group_of(clause.function) for clause in clauses]
        lines = []
        for clause, group in zip(clauses, groups):
            code, parameters, result = group.signature(clause.function)
            if result is not VERDICT or [p.type for p in parameters] != [p.type for p in given]:
                module, source = self.functions.source(clause.function)
                with module.at(source):
                    raise Refusal("a clause takes the values of its schema, and gives a Verdict")
            verdict = " ".join([code, *(local(p.name) for p in given)])
            lines.append(
                f'\n  Clause "{clause.id}" {str(clause.is_convention).lower()} ({verdict})'
            )
        entries = context(any(g.divides for g in groups), any(g.conjugates for g in groups))
        typed = " ".join(f"({local(p.name)} : {gallina(p.type)})" for p in given)
        listed = f"{''.join(first)}[::{';'.join(lines)}]"
        self.functions.definitions.append(
            f"Definition {name} {entries} {typed} : seq clause := {listed}."
        )


def _published_name(module: Module, definition: ast.stmt) -> str:
    match definition:
        case ast.Assign(
            value=ast.Call(
                ast.Attribute(
                    ast.Call(ast.Subscript(ast.Name(made)), [ast.Constant(str(name))]), "published"
                )
            )
        ) if str(module.origin(made)) == "matrixpak_spec.schema.Schema" and name.isalpha():
            return name
    raise Refusal("this is not a published schema")


def _clauses(module: Module, schema: str) -> Iterator[Clause]:
    """In the order in which they are tried."""
    for name, source in module.definitions.items():
        for decorator in source.decorator_list if isinstance(source, ast.FunctionDef) else ():
            match decorator:
                case ast.Call(ast.Attribute(ast.Name(owner), kind), given, named) if (
                    owner == schema
                ):
                    with module.at(decorator):
                        flags = {x.arg: ast.unparse(x.value) for x in named}
                        convention = flags.get("convention", "False")
                        id = given[0].value if given and isinstance(given[0], ast.Constant) else ""
                        if not re.fullmatch(r"\w+\.\w+", str(id), re.ASCII):
                            raise Refusal("a clause needs a literal id, such as Inverse.product")
                        is_alone = getattr(source, "decorator_list", None) == [decorator]
                        if convention not in ("True", "False") or None in flags or not is_alone:
                            raise Refusal("a clause has one decorator, and a literal `convention`")
                    stage: Literal["pre", "post"] = "pre" if kind == "pre" else "post"
                    yield Clause(str(id), stage, convention == "True", Origin(module.name, name))


def _matrices(
    module: Module, schema: str, inputs: Sequence[Parameter], result: Parameter | None
) -> list[str]:
    """The inputs that are declared matrices. The declaration must agree with the annotations."""
    calls = [
        statement.value
        for statement in module.tree.body
        if isinstance(statement, ast.Expr)
        and isinstance(statement.value, ast.Call)
        and ast.unparse(statement.value.func) == f"{schema}.declare"
    ]
    if len(calls) != 1 or len(calls[0].args) != len(inputs) or len(calls[0].keywords) != 1:
        raise Refusal(f"{schema} must declare each of its inputs and its result, once")
    readers = calls[0].args
    for parameter, reader in zip([*inputs, result], [*readers, calls[0].keywords[0].value]):
        with module.at(reader):
            if parameter and not _reads(reader, parameter.type):
                raise Refusal(f"`{parameter.name}` is declared one type, and annotated another")
    return [x.name for x, how in zip(inputs, readers) if ast.unparse(how) in _MATRIX_READERS]


def _reads(reader: ast.expr, kind: Type) -> bool:
    match reader, kind:
        case ast.Call(ast.Name("record"), [_, *fields]), Record(parts):
            return len(fields) == len(parts) and all(map(_reads, fields, parts))
    return _READ_AS.get(ast.unparse(reader)) == kind


def _asks_for_a_list(kind: Type) -> bool:
    if isinstance(kind, Seq):
        return kind.is_list or _asks_for_a_list(kind.item)
    return isinstance(kind, Record) and any(map(_asks_for_a_list, kind.parts))
