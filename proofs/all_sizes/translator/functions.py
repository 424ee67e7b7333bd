"""Whole functions, each translated once and after those that it calls."""

import ast
from textwrap import indent

from proofs.all_sizes.translator.annotations import parameter_type, value_type
from proofs.all_sizes.translator.model import INT, Refusal, Seq, gallina
from proofs.all_sizes.translator.modules import Module, Origin, Project
from proofs.all_sizes.translator.ownership import check_ownership
from proofs.all_sizes.translator.scope import Callee, Parameter, Scope, local
from proofs.all_sizes.translator.statements import function_body


def gallina_name(origin: Origin) -> str:
    """`reference'inverse`. The prime inside keeps it apart from variables and from Coq's names."""
    return f"{origin.module.rpartition('.')[2]}'{origin.name}"


def context(divides: bool, conjugates: bool) -> str:
    """The parameters that say what the entries are."""
    ring = "fieldType" if divides else "comRingType"
    return f"(R : {ring})" + (" (conjugate : R -> R)" if conjugates else "")


class Functions:
    """The definitions made so far, in an order that Coq accepts."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.definitions: list[str] = []
        self.groups: dict[Origin, Group] = {}

    def group_of(self, origin: Origin) -> "Group":
        if origin not in self.groups:
            group = Group(self, origin)
            self.definitions.append(group.definition())
            self.groups |= dict.fromkeys(group.members, group)
        return self.groups[origin]

    def source(self, origin: Origin) -> tuple[Module, ast.FunctionDef]:
        module, definition = self.project.definition(origin)
        if not isinstance(definition, ast.FunctionDef):
            raise Refusal(f"`{origin.name}` is not a function")
        return module, definition

    def reached(self, origin: Origin) -> set[Origin]:
        """The functions of its own module that this one mentions, however indirectly."""
        module = self.project.module(origin.module)
        found: set[str] = set()
        waiting = [origin.name]
        while waiting:
            body = self.source(Origin(module.name, waiting.pop()))[1].body
            names = {n.id for s in body for n in ast.walk(s) if isinstance(n, ast.Name)} - found
            new = [n for n in names if isinstance(module.definitions.get(n), ast.FunctionDef)]
            found.update(new)
            waiting += new
        return {Origin(module.name, name) for name in found}


class Group:
    """One function, or those that call each other. It needs a field if any part of it divides."""

    def __init__(self, functions: Functions, origin: Origin) -> None:
        self.functions, self.project = functions, functions.project
        self.divides = self.conjugates = False
        cycle = sorted(x for x in functions.reached(origin) if origin in functions.reached(x))
        self.is_recursive = bool(cycle)
        self.members = cycle or [origin]

    def callee(self, origin: Origin) -> Callee:
        if self.functions.source(origin)[1].decorator_list:
            raise Refusal(f"`{origin.name}` is decorated, so it may not be called")
        if origin in self.members:
            return self.signature(origin)._replace(code=f"{self._fuelled(origin)} fuel")
        group = self.functions.group_of(origin)
        self.divides |= group.divides
        self.conjugates |= group.conjugates
        return group.signature(origin)

    def signature(self, origin: Origin) -> Callee:
        module, source = self.functions.source(origin)
        with module.at(source):
            match source.args:
                case ast.arguments([], plain, None, [], [], None, defaults) if all(
                    isinstance(default, ast.Constant) for default in defaults
                ):
                    padded = [*[None] * (len(plain) - len(defaults)), *defaults]
                case _:
                    raise Refusal("parameters must be plain, and their defaults constants")
            parameters = tuple(
                Parameter(x.arg, parameter_type(self.project, module, x.annotation), default)
                for x, default in zip(plain, padded)
            )
            result = value_type(self.project, module, source.returns)
        return Callee(f"{gallina_name(origin)} {self._applied}", parameters, result)

    def definition(self) -> str:
        bodies = [self._body(origin) for origin in self.members]
        given = context(self.divides, self.conjugates)
        if not self.is_recursive:
            (origin,) = self.members
            head = f"Definition {gallina_name(origin)} {given} {self._header(origin)}"
            return f"{self._place(origin)}\n{head} :=\n{indent(bodies[0], '  ')}."
        # Only now is it known what the calls inside the group must pass on.
        bodies = [self._body(origin) for origin in self.members]
        # Coq wants to see that recursion ends. Too little fuel gives Unmodelled, never a value.
        fuelled = [
            f"{gallina_name(origin)}'fuelled {given} (fuel : nat) "
            f"{self._header(origin, '{struct fuel} ')} :=\n"
            f"  if fuel is S fuel then\n{indent(body, '    ')}\n  else Raise Unmodelled"
            for origin, body in zip(self.members, bodies)
        ]
        lines = [*map(self._place, self.members), "Fixpoint " + "\nwith ".join(fuelled) + "."]
        return "\n".join([*lines, *map(self._with_fuel, self.members)])

    @property
    def _applied(self) -> str:
        return "R conjugate" if self.conjugates else "R"

    def _fuelled(self, origin: Origin) -> str:
        return f"{gallina_name(origin)}'fuelled {self._applied}"

    def _place(self, origin: Origin) -> str:
        module, source = self.functions.source(origin)
        return f"(* {module.path.as_posix()}:{source.lineno} *)"

    def _body(self, origin: Origin) -> str:
        module, source = self.functions.source(origin)
        _, parameters, result = self.signature(origin)
        with module.at(source):
            # A name that is bound anywhere in a function is local all through it.
            for node in ast.walk(source):
                if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                    with module.at(node):
                        module.require_unused(node.id)
            scope = Scope(self, module)
            for parameter in parameters:
                scope.declare(parameter.name, parameter.type)
            check_ownership(self.project, module, source)
            return function_body(scope, source.body, result)

    def _header(self, origin: Origin, before_result: str = "") -> str:
        _, parameters, result = self.signature(origin)
        typed = " ".join(f"({local(p.name)} : {gallina(p.type)})" for p in parameters)
        generic = {"Scalar": "{Scalar : eqType} ", "Item": "{Item : Type} "}
        types = "".join(binder for name, binder in generic.items() if f" {name})" in typed)
        return f"{types}{typed} {before_result}: result {gallina(result)}"

    def _with_fuel(self, origin: Origin) -> str:
        """Enough for recursion that shortens a list, or brings an int closer to 0, as it goes."""
        parameters, name = self.signature(origin).parameters, gallina_name(origin)
        sizes = [f"size {local(p.name)}" for p in parameters if isinstance(p.type, Seq)]
        sizes += [f"`|{local(p.name)}|" for p in parameters if p.type is INT]
        fuel = f"({len(self.members)} * ({' + '.join(['1', *sizes])}))%N"
        names = " ".join(local(p.name) for p in parameters)
        head = f"Definition {name} {context(self.divides, self.conjugates)} {self._header(origin)}"
        return f"{head} :=\n  {self._fuelled(origin)} {fuel} {names}."
