"""Calls: of built-ins, of the few functions that are modelled by hand, and of translated ones."""

import ast
from collections.abc import Sequence
from hashlib import sha256

from proofs.all_sizes.translator import expressions, iteration
from proofs.all_sizes.translator.model import (
    BOOL,
    ENTRY,
    INT,
    TEXT,
    VERDICT,
    Atom,
    Dict,
    Function,
    Maybe,
    Refusal,
    Seq,
    Term,
    Type,
    converted,
    described,
    integer,
    is_comparable,
    joined,
    truth,
)
from proofs.all_sizes.translator.modules import Origin
from proofs.all_sizes.translator.scope import Callee, Parameter, Scope, function, local

# These ask for the type of a value, or print one. `_modelled` says what each means, and the
# digest of its source makes sure that it has not changed since.
MODELLED = {
    "matrixpak_spec.definitions.conjugate": "467d4f57eb38ce25",
    "matrixpak_spec.logic.Mismatch": "0bd681c737c2ec14",
    "matrixpak_spec.logic._differs": "c42fee966d9a06e1",
    "matrixpak_spec.logic._is_sequence": "3d34ec7dc96b1fef",
}


def call(scope: Scope, called: ast.expr, arguments: Sequence[ast.expr], hint: Type | None) -> Term:
    if isinstance(called, ast.Attribute):
        return _method(scope, expressions.expression(scope, called.value), called.attr, arguments)
    if not isinstance(called, ast.Name):
        raise Refusal("only a name or a method may be called")
    match scope.variables.get(called.id):
        case Function(kinds, result):
            parameters = tuple(Parameter("", kind, None) for kind in kinds)
            return _applied(scope, Callee(local(called.id), parameters, result), arguments)
    origin = scope.module.origin(called.id)
    if str(origin) in MODELLED:
        return _modelled(scope, origin, [expressions.expression(scope, x) for x in arguments])
    if origin.is_ours:
        return _applied(scope, scope.translation.callee(origin), arguments)
    term = _plain(scope, str(origin), arguments) or _consuming(scope, str(origin), arguments, hint)
    if term is None:
        raise Refusal(f"this use of `{called.id}` is outside the subset")
    return term


def _method(scope: Scope, owner: Term, name: str, arguments: Sequence[ast.expr]) -> Term:
    match owner.type, name, arguments:
        case Seq(Atom.INT), "count", [x]:
            return Term(f"(py.count {owner.code} {expressions.value(scope, x, INT)})", INT)
        case Dict(kind), "get", [key, default]:
            found = f"(py.lookup {owner.code} {expressions.value(scope, key, INT)})"
            return Term(f"(odflt {expressions.value(scope, default, kind)} {found})", kind)
    raise Refusal(f"this use of `.{name}` is outside the subset")


def _modelled(scope: Scope, origin: Origin, arguments: Sequence[Term]) -> Term:
    module, definition = scope.translation.project.definition(origin)
    source = ast.get_source_segment(module.text, definition) or ""
    digest = sha256(source.encode()).hexdigest()[:16]
    if digest != MODELLED[str(origin)] or getattr(definition, "decorator_list", None):
        with module.at(definition):
            raise Refusal(
                f"`{origin.name}` is modelled by hand, and has changed. If its model in "
                f"translator/calls.py still holds, set its digest there to {digest}"
            )
    match origin.name, arguments:
        case "conjugate", [x]:
            scope.translation.conjugates = True
            return Term(f"(conjugate {converted(x, ENTRY)})", ENTRY)
        case "Mismatch", [_] | [_, _]:
            return Term("false", VERDICT)
        case "_differs", [_, _, _]:
            return Term("tt", TEXT)
        case "_is_sequence", [Term(_, Seq())]:
            return Term("true", BOOL)
    raise Refusal(f"this use of `{origin.name}` is outside the subset")


def _plain(scope: Scope, name: str, arguments: Sequence[ast.expr]) -> Term | None:
    """Built-ins that take values."""

    def number(node: ast.expr) -> str:
        return expressions.value(scope, node, INT)

    match name, arguments:
        case "builtins.len", [x]:
            code, kind = expressions.expression(scope, x)
            if isinstance(kind, Seq | Dict) or kind is Atom.SET:
                return Term(f"(py.len {code})", INT)
        case "builtins.range", [high]:
            return Term(f"(py.range {integer(0).code} {number(high)})", Seq(INT))
        case "builtins.range", [low, high]:
            return Term(f"(py.range {number(low)} {number(high)})", Seq(INT))
        case "builtins.range", [high, low, ast.UnaryOp(ast.USub(), ast.Constant(int(1)))]:
            return Term(f"(py.range_down {number(high)} {number(low)})", Seq(INT))
        case "builtins.min" | "builtins.max", [x, y]:
            return Term(f"(py.{name.removeprefix('builtins.')} {number(x)} {number(y)})", INT)
        case "builtins.bool", [x]:
            return Term(expressions.condition(scope, x), BOOL)
        case "builtins.int", [x]:
            return Term(f"(Posz (nat_of_bool {expressions.value(scope, x, BOOL)}))", INT)
        case "builtins.getattr", [x, ast.Constant("denominator"), default]:
            # Of all sequences only a Quotient has one, and the model has no Quotient.
            if isinstance(expressions.expression(scope, x).type, Seq):
                return expressions.expression(scope, default)
        case "operator.mul", [x, y]:
            return expressions.expression(scope, ast.copy_location(ast.BinOp(x, ast.Mult(), y), x))
    return None


def _consuming(
    scope: Scope, name: str, arguments: Sequence[ast.expr], hint: Type | None
) -> Term | None:
    """Built-ins that take an iterable."""
    match name, arguments:
        case "builtins.list" | "builtins.tuple", [source]:
            code, item = iteration.all_items(scope, source, hint)
            return Term(code, Seq(item, is_list=name == "builtins.list"))
        case "builtins.sum" | "math.prod", [source]:
            code, item = iteration.all_items(scope, source)
            if item in (INT, ENTRY):
                return Term(f"(py.{name.partition('.')[2]} {code})", item)
        case "builtins.set", [source]:
            code, item = iteration.all_items(scope, source)
            if item is INT:
                return Term(f"(py.set {code})", Atom.SET)
        case "builtins.sorted", [source]:
            code, kind = expressions.expression(scope, source)
            if kind in (Atom.SET, Seq(INT), Seq(INT, True)):
                return Term(f"(py.sorted {code})", Seq(INT, is_list=True))
        case "builtins.all" | "builtins.any", [source]:
            return _quantified(scope, source, is_all=name == "builtins.all")
        case "builtins.next", [ast.GeneratorExp(element, loops), *default] if len(default) < 2:
            return _next(scope, element, loops, default)
    return None


def _quantified(scope: Scope, source: ast.expr, is_all: bool) -> Term:
    if (generator := iteration.as_generator(scope, source)) is None:
        code, item = iteration.items(scope, source)
        return Term(
            f"({'all' if is_all else 'has'} (fun x => {truth(Term('x', item))}) {code})", BOOL
        )
    *outer, last = generator.generators
    decides = ast.UnaryOp(ast.Not(), generator.elt) if is_all else generator.elt
    tests = [*last.ifs, ast.copy_location(decides, source)]
    loop = ast.comprehension(last.target, last.iter, tests, last.is_async)
    found = iteration.first_item(scope, ast.copy_location(ast.Constant(""), source), [*outer, loop])
    return Term(f"({'~~ ' if is_all else ''}isSome {found.code})", BOOL)


def _next(
    scope: Scope, item: ast.expr, loops: Sequence[ast.comprehension], default: Sequence[ast.expr]
) -> Term:
    # Python evaluates the default before the generator runs, so the order must not matter.
    aside = scope.branch()
    is_none = bool(default) and ast.unparse(default[0]) == "None"
    others = [] if is_none else [expressions.expression(aside, node) for node in default]
    if aside.steps:
        raise Refusal("the default of `next` must be something that cannot raise")
    found = iteration.first_item(scope, item, loops)
    assert isinstance(found.type, Maybe)
    if is_none:
        if isinstance(found.type.value, Maybe):
            raise Refusal("an item that may be None cannot be told from the default")
        return found
    if not others:
        return scope.step(f"py.or_raise StopIteration {found.code}", found.type.value)
    return Term(f"(odflt {converted(others[0], found.type.value)} {found.code})", found.type.value)


def _applied(scope: Scope, callee: Callee, arguments: Sequence[ast.expr]) -> Term:
    left_out = [parameter.default for parameter in callee.parameters[len(arguments) :]]
    if len(arguments) > len(callee.parameters) or None in left_out:
        raise Refusal("this call has the wrong number of arguments")
    terms = [
        _argument(scope, node, parameter.type)
        for node, parameter in zip([*arguments, *filter(None, left_out)], callee.parameters)
    ]
    scalars = [t.type for t, p in zip(terms, callee.parameters) if p.type is Atom.SCALAR]
    if scalars and not is_comparable(joined(scalars)):
        raise Refusal(f"{described(joined(scalars))} cannot be passed as an `object`")
    codes = [
        converted(term, joined(scalars)) if parameter.type is Atom.SCALAR else term.code
        for term, parameter in zip(terms, callee.parameters)
    ]
    return scope.step(" ".join([callee.code, *codes]), callee.result)


def _argument(scope: Scope, node: ast.expr, wanted: Type) -> Term:
    if isinstance(wanted, Function):
        return Term(_passed_function(scope, node, wanted), wanted)
    if wanted in (Atom.SCALAR, Seq(Atom.ITEM), Seq(Seq(Atom.ITEM))):
        term = expressions.expression(scope, node)
        if _depth(term.type) < _depth(wanted):
            raise Refusal(f"this is {described(term.type)}, where {described(wanted)} is needed")
        return term
    return Term(expressions.value(scope, node, wanted), wanted)


def _depth(kind: Type) -> int:
    return 1 + _depth(kind.item) if isinstance(kind, Seq) else 0


def _passed_function(scope: Scope, node: ast.expr, wanted: Function) -> str:
    match node:
        case ast.Name():
            names = [str(next(scope.numbers)) for _ in wanted.parameters]
            made = ast.Call(node, [ast.Name(name) for name in names], [])
            body: ast.expr = ast.fix_missing_locations(ast.copy_location(made, node))
        case ast.Lambda(ast.arguments([], plain, None, [], [], None, []), body) if len(
            plain
        ) == len(wanted.parameters):
            names = [parameter.arg for parameter in plain]
        case _:
            raise Refusal(f"a function of {len(wanted.parameters)} plain parameters is needed here")
    inner = scope.branch()
    declared = " ".join(map(inner.declare, names, wanted.parameters))
    return function(declared, inner.returning(expressions.value(inner, body, wanted.result)))
