"""Annotations as types of the model. They are claims: every call and return is checked."""

import ast

from proofs.all_sizes.translator.model import (
    BOOL,
    ENTRY,
    INT,
    TEXT,
    VERDICT,
    Atom,
    Dict,
    Function,
    Record,
    Refusal,
    Seq,
    Type,
)
from proofs.all_sizes.translator.modules import Module, Origin, Project

ROWS = Seq(Seq(ENTRY))

_NAMED: dict[str, Type] = {
    "builtins.int": INT,
    "builtins.bool": BOOL,
    "builtins.str": TEXT,
    "builtins.object": Atom.ITEM,
    "matrixpak_spec.logic.Verdict": VERDICT,
    "matrixpak_spec.values.Entry": ENTRY,
    "matrixpak_spec.values.Vector": Seq(ENTRY),
    "matrixpak_spec.values.Rows": ROWS,
    "matrixpak_spec.gaussian.NumericRows": ROWS,
}


def parameter_type(project: Project, module: Module, node: ast.expr | None) -> Type:
    match node:
        case ast.Subscript(ast.Name(name), ast.Tuple([ast.List(takes), gives])) if (
            str(module.origin(name)) == "collections.abc.Callable"
        ):
            parameters = tuple(value_type(project, module, x) for x in takes)
            return Function(parameters, value_type(project, module, gives))
    kind = value_type(project, module, node)
    return Atom.SCALAR if kind is Atom.ITEM else kind


def value_type(project: Project, module: Module, node: ast.expr | None) -> Type:
    match node:
        case None:
            raise Refusal("every parameter and result needs an annotation")
        case ast.Name(name) if str(module.origin(name)) in _NAMED:
            return _NAMED[str(module.origin(name))]
        case ast.Name(name) if module.origin(name).is_ours:
            return _record(project, module.origin(name))
        case ast.Subscript(ast.Name(name), inside):
            nodes = inside.elts if isinstance(inside, ast.Tuple) else [inside]
            match str(module.origin(name)), [value_type(project, module, x) for x in nodes]:
                case "builtins.list", [item]:
                    return Seq(item, is_list=True)
                case "collections.abc.Sequence" | "collections.abc.Iterable", [item]:
                    return Seq(item)
                case "builtins.dict", [Atom.INT, value]:
                    return Dict(value)
                case "builtins.tuple", [_, _, *_] as parts:
                    return Record(tuple(parts))
    raise Refusal(f"the type `{ast.unparse(node)}` is outside the subset")


def _record(project: Project, origin: Origin) -> Record:
    module, definition = project.definition(origin)
    match definition:
        case ast.ClassDef(_, [ast.Name(base)], _, body) if str(
            module.origin(base)
        ) == "typing.NamedTuple" and not any(
            isinstance(member, ast.FunctionDef) for member in body
        ):
            fields = [member for member in body if isinstance(member, ast.AnnAssign)]
            parts = tuple(value_type(project, module, field.annotation) for field in fields)
            return Record(parts, tuple(ast.unparse(field.target) for field in fields))
    raise Refusal(f"the type `{origin.name}` is outside the subset")
