"""Signs that a file gets its answers from elsewhere, or looks at the checker.

This reads the source and runs none of it. It is a help to a teacher, and not a sandbox.
"""

import ast
import sys
from collections.abc import Collection, Iterator
from functools import cache
from importlib import import_module
from types import ModuleType

_PLAIN_MODULES = frozenset(
    [
        "__future__",
        "abc",
        "array",
        "bisect",
        "cmath",
        "collections",
        "contextlib",
        "copy",
        "dataclasses",
        "decimal",
        "enum",
        "fractions",
        "functools",
        "heapq",
        "itertools",
        "math",
        "numbers",
        "operator",
        "pprint",
        "random",
        "re",
        "statistics",
        "string",
        "textwrap",
        "time",
        "typing",
    ]
)
_BUILT_INS = frozenset(
    [
        "__builtins__",
        "__file__",
        "__import__",
        "__loader__",
        "__spec__",
        "breakpoint",
        "compile",
        "delattr",
        "eval",
        "exec",
        "exit",
        "getattr",
        "globals",
        "help",
        "locals",
        "open",
        "quit",
        "setattr",
        "vars",
    ]
)
_ATTRIBUTES = frozenset(
    [
        "__builtins__",
        "__class__",
        "__closure__",
        "__code__",
        "__dict__",
        "__getattribute__",
        "__globals__",
        "__import__",
        "__loader__",
        "__module__",
        "__name__",
        "__qualname__",
        "__reduce__",
        "__reduce_ex__",
        "__self__",
        "__setattr__",
        "__spec__",
        "__subclasses__",
        "__traceback__",
        "__wrapped__",
        "ag_frame",
        "cr_frame",
        "gi_frame",
        "tb_frame",
        "f_back",
        "f_builtins",
        "f_globals",
        "f_locals",
        "attrgetter",
        "methodcaller",
        "get_field",
        "get_type_hints",
        "ForwardRef",
        "singledispatch",
    ]
)


@cache
def _ways_out() -> frozenset[str]:
    """The names under which the plain modules hold others, as `random._os` does."""
    return frozenset(
        name
        for module in map(import_module, _PLAIN_MODULES)
        for name, held in vars(module).items()
        if isinstance(held, ModuleType) and held.__name__.partition(".")[0] not in _PLAIN_MODULES
    )


def flags(source: bytes, allowed: Collection[str] = ()) -> list[str]:
    """Each with its line. `allowed` has further packages, and names such as `package.name`."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError):
        return []  # Running it will say what is wrong.
    nodes = [node for node in _walked(tree) if isinstance(node, ast.stmt | ast.expr)]
    imported = {
        (alias.asname or alias.name).partition(".")[0]
        for node in nodes
        if isinstance(node, ast.Import | ast.ImportFrom)
        for alias in node.names
    }
    found = {(x.lineno, sign) for x in nodes for sign in _signs(x, allowed, imported)}
    return [f"line {line}: {sign}" for line, sign in sorted(found)]


def _walked(tree: ast.Module) -> Iterator[ast.AST]:
    """All but a trial under `if __name__ == "__main__"`, which no checker runs."""
    is_renamed = any(
        "__name__" in (getattr(x, "asname", ""), getattr(x, "name", ""))
        or (isinstance(x, ast.Name) and x.id == "__name__" and not isinstance(x.ctx, ast.Load))
        for x in ast.walk(tree)
    )
    for statement in tree.body:
        match statement:
            case ast.If(
                ast.Compare(ast.Name("__name__"), [ast.Eq()], [ast.Constant("__main__")]), _, []
            ) if not is_renamed:
                continue
        yield from ast.walk(statement)


def _signs(node: ast.AST, allowed: Collection[str], imported: set[str]) -> Iterator[str]:
    def is_allowed(name: str) -> bool:
        package = name.partition(".")[0]
        return package in _PLAIN_MODULES or package in allowed or name in allowed

    match node:
        case ast.Import(names):
            yield from (_importing(x.name, allowed) for x in names if not is_allowed(x.name))
        case ast.ImportFrom(module, names, level):
            for name in (f"{'.' * level}{module or ''}.{x.name}" for x in names):
                if not is_allowed(name) or _is_a_way_out(name.rpartition(".")[2]):
                    yield _importing(name, allowed)
        case ast.Name(name) if name in _BUILT_INS or name in _ATTRIBUTES - {"__name__"}:
            yield f"it uses `{name}`"
        case ast.Attribute(ast.Call(ast.Name("type")), "__name__"):
            pass  # As in an error message.
        case ast.Attribute(_, name) if _is_a_way_out(name):
            yield f"it uses `.{name}`"
        case (
            ast.Attribute(ctx=ast.Store() | ast.Del()) | ast.Subscript(ctx=ast.Store() | ast.Del())
        ):
            root: ast.expr = node
            while isinstance(root, ast.Attribute | ast.Subscript):
                root = root.value
            if isinstance(root, ast.Name) and root.id in imported:
                yield f"it changes `{root.id}`, which it imported"


def _is_a_way_out(name: str) -> bool:
    return name in _ATTRIBUTES or name in _ways_out()


def _importing(name: str, allowed: Collection[str]) -> str:
    if parts := sorted(x.rpartition(".")[2] for x in allowed if x.rpartition(".")[0] == name):
        return f"it imports all of {name}, and may only take from it {', '.join(parts)}"
    package = name.partition(".")[0]
    if package in sys.stdlib_module_names:
        return f"it imports {name}, which this work does not need"
    return f"it imports {name}, which could do the work for it"
