"""Comprehensions and iterators. An iterator is no value here: it is used up where it is made."""

import ast
from collections.abc import Callable, Sequence
from typing import NamedTuple

from proofs.all_sizes.translator import expressions
from proofs.all_sizes.translator.model import (
    INT,
    Atom,
    Maybe,
    Record,
    Refusal,
    Seq,
    Term,
    Type,
    converted,
    described,
)
from proofs.all_sizes.translator.scope import Scope, function, nested


class Items(NamedTuple):
    """What an iteration yields, as a list, and the type of one item."""

    code: str
    type: Type


def items(scope: Scope, node: ast.expr) -> Items:
    """Of a sequence, or of an iterator that cannot raise once it is made."""
    with scope.module.at(node):
        if isinstance(node, ast.Call) and not node.keywords and (made := _iterator(scope, node)):
            return made
        match expressions.expression(scope, node):
            case Term(code, Seq(item)):
                return Items(code, item)
            case other:
                raise Refusal(f"iterating over {described(other.type)} is outside the subset")


def _iterator(scope: Scope, call: ast.Call) -> Items | None:
    match scope.origin(call.func), call.args:
        case "builtins.enumerate", [source]:
            code, item = items(scope, source)
            return Items(f"(py.enumerate {code})", Record((INT, item)))
        case "builtins.zip", [ast.Starred(source)]:
            code, item = items(scope, source)
            if isinstance(item, Seq):
                return Items(f"(py.zip_all {code})", Seq(item.item))
            raise Refusal("zip(*…) needs a sequence of sequences")
        case "builtins.zip", [first, second]:
            left, right = items(scope, first), items(scope, second)
            return Items(f"(zip {left.code} {right.code})", Record((left.type, right.type)))
        case "builtins.reversed", [source]:
            match expressions.expression(scope, source):
                case Term(code, Seq(item)):
                    return Items(f"(rev {code})", item)
            raise Refusal("reversed needs a sequence")
        case "itertools.combinations", [source, size]:
            code, item = items(scope, source)
            chosen = f"py.combinations {code} {expressions.value(scope, size, INT)}"
            return Items(scope.step(chosen, Seq(Seq(item))).code, Seq(item))
        case "builtins.format", [number, ast.Constant("b")]:
            return Items(f"(py.binary {expressions.value(scope, number, INT)})", Atom.DIGIT)
    return None


def as_generator(scope: Scope, node: ast.expr) -> ast.GeneratorExp | None:
    """A generator as it is, or `map(f, xs)` as `(f(x) for x in xs)`."""
    match node:
        case ast.GeneratorExp():
            return node
        case ast.Call(mapper, [ast.Name() as f, *sources], []) if scope.origin(
            mapper
        ) == "builtins.map" and len(sources) in (1, 2):
            names: list[ast.expr] = [ast.Name(str(next(scope.numbers))) for _ in sources]
            target, source = names[0], sources[0]
            if len(sources) == 2:
                target, source = ast.Tuple(names), ast.Call(ast.Name("zip"), sources, [])
            loop = ast.comprehension(target, source, [], 0)
            generator = ast.copy_location(ast.GeneratorExp(ast.Call(f, names, []), [loop]), node)
            return ast.fix_missing_locations(generator)
    return None


def all_items(scope: Scope, node: ast.expr, hint: Type | None = None) -> Items:
    """For a function that reads its argument to the end, so that a generator is as a list."""
    if generator := as_generator(scope, node):
        node = ast.copy_location(ast.ListComp(generator.elt, generator.generators), node)
    match expressions.expression(scope, node, hint) if generator else None:
        case Term(code, Seq(item)):
            return Items(code, item)
    return items(scope, node)


def comprehension(
    scope: Scope, item: ast.expr, loops: Sequence[ast.comprehension], hint: Type | None = None
) -> Term:
    source, inner, pattern = _enter(scope, loops)
    wanted = hint.item if isinstance(hint, Seq) else None

    def made(where: Scope) -> Term:
        if len(loops) > 1:
            return comprehension(where, item, loops[1:], hint)
        term = expressions.expression(where, item, wanted)
        return Term(converted(term, wanted), wanted) if wanted else term

    if loops[0].ifs:
        body, kind = _if_passed(inner, loops[0].ifs, made)
    else:
        code, kind = made(inner)
        body = inner.returning(code)
    code = scope.step(f"py.each {source} {function(pattern, body)}", Seq(kind)).code
    code = f"(py.kept {code})" if loops[0].ifs else code
    return Term(f"(flatten {code})", kind) if len(loops) > 1 else Term(code, Seq(kind, True))


def first_item(scope: Scope, item: ast.expr, loops: Sequence[ast.comprehension]) -> Term:
    """What a generator yields first, if anything. It is not run beyond that."""
    if len(loops) > 1:
        raise Refusal("a generator that may be left early can have only one `for`")
    source, inner, pattern = _enter(scope, loops)
    body, kind = _if_passed(inner, loops[0].ifs, lambda s: expressions.expression(s, item))
    return scope.step(f"py.first {source} {function(pattern, body)}", Maybe(kind))


def _enter(scope: Scope, loops: Sequence[ast.comprehension]) -> tuple[str, Scope, str]:
    if loops[0].is_async:
        raise Refusal("`async` is outside the subset")
    source = items(scope, loops[0].iter)
    inner = scope.branch()
    # Beyond its first iterable, a comprehension's own names hide those outside it.
    for node in (node for loop in loops for node in ast.walk(loop.target)):
        if isinstance(node, ast.Name):
            inner.variables.pop(node.id, None)
    return source.code, inner, inner.pattern(loops[0].target, source.type)


def _if_passed(
    scope: Scope, tests: Sequence[ast.expr], made: Callable[[Scope], Term]
) -> tuple[str, Type]:
    """A computation of the item, or of None if it fails a test."""
    if not tests:
        code, kind = made(scope)
        return scope.returning(f"(Some {code})"), kind
    asked = expressions.condition(scope, tests[0])
    body, kind = _if_passed(scope.branch(), tests[1:], made)
    return scope.then(f"if {asked} then {nested(body)} else Return None"), kind
