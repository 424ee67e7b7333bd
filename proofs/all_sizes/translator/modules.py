"""Read a module, and refuse anything at its top level that could change what a name means."""

import ast
import builtins
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from proofs.all_sizes.translator.model import Refusal

ENGINE = "matrixpak.engines.reference"
_SPECIFICATION = "matrixpak_spec."

# All that may be imported from outside the specification.
_LIBRARY = {
    "collections.abc": {"Callable", "Iterable", "Iterator", "Sequence"},
    "fractions": {"Fraction"},
    "functools": {"cached_property"},
    "itertools": {"chain", "combinations"},
    "math": {"prod"},
    "operator": {"mul"},
    "typing": {
        "Any",
        "NamedTuple",
        "Protocol",
        "TypeAlias",
        "TypeGuard",
        "TypeVar",
        "cast",
        "overload",
    },
}

# All that the specification may call while it is being imported. None of it rebinds a name.
_DECLARING_FUNCTIONS = {
    "typing.TypeVar",
    "typing.cast",
    "matrixpak_spec.declarations.record",
    "matrixpak_spec.logic.Mismatch",
    "matrixpak_spec.schema.Schema",
}
_DECLARING_METHODS = {"published", "declare", "pre", "post", "at_large_sizes"}
_METHOD_DECORATORS = {"builtins.property", "functools.cached_property", "typing.overload"}


class Origin(NamedTuple):
    """Where a name was defined."""

    module: str
    name: str

    def __str__(self) -> str:
        return f"{self.module}.{self.name}"

    @property
    def is_ours(self) -> bool:
        return self.module == ENGINE or self.module.startswith(_SPECIFICATION)


def path_of(module: str) -> Path:
    """From the root of the project."""
    return Path("" if module == ENGINE else "spec", *module.split(".")).with_suffix(".py")


class Module:
    """A source file whose top-level names are each bound once, and stay so."""

    def __init__(self, name: str, root: Path) -> None:
        self.name = name
        self.path = path_of(name)
        try:
            self.text = (root / self.path).read_text(encoding="utf-8-sig")
            # From bytes, so that a declared encoding is honoured as Python honours it.
            self.tree = ast.parse((root / self.path).read_bytes())
        except SyntaxError as error:
            raise Refusal(f"{self.path.as_posix()}:{error.lineno}: {error.msg}", True) from None
        except (OSError, UnicodeError) as error:
            raise Refusal(f"{self.path.as_posix()} cannot be read: {error}") from None
        self.origins: dict[str, Origin] = {}
        self.definitions: dict[str, ast.stmt] = {}
        for statement in self.tree.body:
            with self.at(statement):
                self._read(statement)
        for node in ast.walk(self.tree):
            if isinstance(node, ast.Global | ast.Nonlocal):
                with self.at(node):
                    raise Refusal("a name of an outer scope may not be rebound")

    @contextmanager
    def at(self, node: ast.stmt | ast.expr) -> Iterator[None]:
        """Give a refusal this node's line, unless a node inside it has done so."""
        try:
            yield
        except Refusal as refusal:
            if refusal.located:
                raise
            line = self.text.split("\n")[node.lineno - 1].strip()
            place = f"{self.path.as_posix()}:{node.lineno}"
            raise Refusal(f"{place}: {refusal}\n    {line}", located=True) from None

    def origin(self, name: str) -> Origin:
        if name in self.origins:
            return self.origins[name]
        if hasattr(builtins, name):
            return Origin("builtins", name)
        raise Refusal(f"`{name}` has no value here")

    def require_unused(self, name: str) -> None:
        if not name.isascii() or name.startswith("__"):
            raise Refusal(f"the name `{name}` is not plain ASCII, or is one of Python's own")
        if name in self.origins:
            raise Refusal(f"`{name}` is already bound at the top level")
        if name != "_" and hasattr(builtins, name):
            raise Refusal(f"`{name}` shadows a built-in")

    def _bind(self, name: str, origin: Origin) -> None:
        self.require_unused(name)
        self.origins[name] = origin

    def _define(self, name: str, statement: ast.stmt) -> None:
        self._bind(name, Origin(self.name, name))
        self.definitions[name] = statement

    def _read(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.ImportFrom(str(module), names, 0):
                for alias in names:
                    is_ours = module.startswith(_SPECIFICATION) and alias.name != "*"
                    if not is_ours and alias.name not in _LIBRARY.get(module, ()):
                        raise Refusal(f"{module}.{alias.name} is not among the allowed imports")
                    self._bind(alias.asname or alias.name, Origin(module, alias.name))
            case ast.FunctionDef(name):
                self._check_header(statement)
                for decorator in statement.decorator_list:
                    self._check_decorator(decorator)
                self._define(name, statement)
            case _ if self.name == ENGINE:
                raise Refusal("the engine's top level holds only `from … import` and `def`")
            case ast.Assign([ast.Name(name)], value):
                self._check_inert(value)
                self._define(name, statement)
            case ast.AnnAssign(ast.Name(name), annotation, ast.expr() as value):
                self._check_inert(annotation, value)
                self._define(name, statement)
            case ast.Expr(ast.Call(ast.Attribute(_, "declare" | "at_large_sizes")) as call):
                self._check_inert(call)
            case ast.ClassDef(name, bases, [], body, []):
                self._check_inert(*bases)
                for member in body:
                    with self.at(member):
                        self._check_member(member)
                self._define(name, statement)
            case _:
                raise Refusal("this statement may not stand at the top level")

    def _check_decorator(self, decorator: ast.expr) -> None:
        with self.at(decorator):
            match decorator:
                case ast.Call(ast.Attribute(ast.Name(), "pre" | "post")) if self.name != ENGINE:
                    self._check_inert(decorator)
                case ast.Attribute(ast.Name(), "at_large_sizes" | "shortcut") if (
                    self.name != ENGINE
                ):
                    pass
                case _:
                    raise Refusal("only a clause may have a decorator, and only its schema's")

    def _check_member(self, member: ast.stmt) -> None:
        match member:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.AnnAssign(ast.Name(), annotation, None | ast.Constant()):
                self._check_inert(annotation)
            case ast.FunctionDef(decorator_list=decorators) if all(
                isinstance(d, ast.Name) and str(self.origin(d.id)) in _METHOD_DECORATORS
                for d in decorators
            ):
                self._check_header(member)
            case _:
                raise Refusal("this statement may not stand in a class")

    def _check_header(self, function: ast.FunctionDef) -> None:
        """Annotations and defaults are evaluated on import, even in a function never called."""
        self._check_inert(function.args, *filter(None, [function.returns]), may_declare=False)

    def _check_inert(self, *roots: ast.AST, may_declare: bool = True) -> None:
        for node in (node for root in roots for node in ast.walk(root)):
            match node:
                case ast.Call(ast.Attribute(_, method)) if (
                    may_declare and method in _DECLARING_METHODS
                ):
                    pass
                case ast.Call(ast.Name(name) | ast.Subscript(ast.Name(name))) if (
                    may_declare and str(self.origin(name)) in _DECLARING_FUNCTIONS
                ):
                    pass
                case ast.Call() | ast.NamedExpr() | ast.comprehension():
                    raise Refusal("this would run on import, and could change what a name means")


class Project:
    """The modules under one root, each read when it is first needed."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.modules: dict[str, Module] = {}

    def module(self, name: str) -> Module:
        if name not in self.modules:
            self.modules[name] = Module(name, self.root)
        return self.modules[name]

    def definition(self, origin: Origin) -> tuple[Module, ast.stmt]:
        module = self.module(origin.module)
        if origin.name not in module.definitions:
            raise Refusal(f"{origin.module} does not itself define `{origin.name}`")
        return module, module.definitions[origin.name]
