"""Gallina has values and no objects. So a list may be changed only while it has a single name.

A variable is *owned* if its function calls a method on it as a statement or pops from it. It must
then be given fresh lists only, and be used only in ways that make no second reference to it.
"""

import ast

from proofs.all_sizes.translator.model import Refusal
from proofs.all_sizes.translator.modules import Module, Origin, Project

# These read a list, and have let go of it by the end of the statement.
_READERS = {"builtins.len", "builtins.list", "builtins.tuple", "builtins.sum", "builtins.sorted"}
_VIEWS = {"builtins.enumerate", "builtins.zip", "builtins.reversed"}


def check_ownership(project: Project, module: Module, function: ast.FunctionDef) -> None:
    uses = _Uses(project, module, function)
    for name in sorted(changed_in_place(function)):
        if any(parameter.arg == name for parameter in function.args.args):
            raise Refusal(f"`{name}` is changed in place, but belongs to the caller")
        for node in uses.of(name):
            with module.at(node):
                if isinstance(node.ctx, ast.Store) and not uses.is_given_a_fresh_list(node):
                    raise Refusal(f"`{name}` is changed in place, so it needs a fresh list")
                whole = uses.parents[node] if isinstance(uses.parents[node], ast.Tuple) else node
                is_returned = isinstance(uses.parents[whole], ast.Return)
                if isinstance(node.ctx, ast.Load) and not is_returned and uses.is_shared(node):
                    raise Refusal(f"`{name}` is changed in place, so it may not get an alias")


def changed_in_place(root: ast.AST) -> set[str]:
    return {
        node.value.id
        for node in ast.walk(root)
        if isinstance(node, ast.Attribute)
        and isinstance(node.value, ast.Name)
        and node.attr in ("append", "pop")
    }


class _Uses:
    """The names in one function. `callers` ends the search where functions are recursive."""

    def __init__(
        self,
        project: Project,
        module: Module,
        function: ast.FunctionDef,
        callers: tuple[ast.FunctionDef, ...] = (),
    ) -> None:
        self.project, self.module, self.function = project, module, function
        self.callers = (*callers, function)
        self.parents = {
            child: node for node in ast.walk(function) for child in ast.iter_child_nodes(node)
        }

    def of(self, name: str) -> list[ast.Name]:
        return [n for n in ast.walk(self.function) if isinstance(n, ast.Name) and n.id == name]

    def is_given_a_fresh_list(self, target: ast.Name) -> bool:
        match self.parents[target]:
            case ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value):
                return self._is_fresh(value)
        return False

    def is_shared(self, node: ast.expr) -> bool:
        match parent := self.parents[node]:
            case ast.Subscript() | ast.Attribute() | ast.BinOp() | ast.Compare():
                return False
            case ast.Starred() | ast.comprehension():
                return False
            case ast.Call(ast.Name(name), arguments):
                if str(self._origin(name)) in _READERS:
                    return False
                if str(self._origin(name)) in _VIEWS:
                    return self.is_shared(parent)
                if callee := self._callee(name):
                    taken = callee.function.args.args[arguments.index(node) :][:1]
                    return any(callee.is_shared(use) for x in taken for use in callee.of(x.arg))
        return True

    def _is_fresh(self, node: ast.expr | None) -> bool:
        match node:
            case ast.List() | ast.ListComp() | ast.BinOp():
                return True
            case ast.Call(ast.Name(name)) if callee := self._callee(name):
                returns = [n for n in ast.walk(callee.function) if isinstance(n, ast.Return)]
                return all(callee._is_fresh(n.value) for n in returns)
            case ast.Call(ast.Name(name)):
                return str(self._origin(name)) in ("builtins.list", "builtins.sorted")
        return False

    def _origin(self, name: str) -> Origin | None:
        is_parameter = any(parameter.arg == name for parameter in self.function.args.args)
        return None if is_parameter else self.module.origin(name)

    def _callee(self, name: str) -> "_Uses | None":
        if (origin := self._origin(name)) and origin.is_ours:
            module, callee = self.project.definition(origin)
            if isinstance(callee, ast.FunctionDef) and callee not in self.callers:
                return _Uses(self.project, module, callee, self.callers)
        return None
