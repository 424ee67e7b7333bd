"""Statements. A variable keeps the type of its first value, and each new value hides the last."""

import ast
from collections.abc import Callable, Sequence
from typing import NamedTuple

from proofs.all_sizes.translator.annotations import value_type
from proofs.all_sizes.translator.expressions import condition, expression, value
from proofs.all_sizes.translator.iteration import items
from proofs.all_sizes.translator.model import (
    INT,
    Maybe,
    Record,
    Refusal,
    Seq,
    Term,
    Type,
    converted,
)
from proofs.all_sizes.translator.ownership import changed_in_place
from proofs.all_sizes.translator.scope import Scope, function, local, nested


class Exits(NamedTuple):
    """How a block is left: by a `return` of type `result`, or by reaching its end."""

    result: Type
    on_return: Callable[[Scope, str], str]
    on_end: Callable[[Scope], str]


def function_body(scope: Scope, body: Sequence[ast.stmt], result: Type) -> str:
    def no_return(_: Scope) -> str:
        raise Refusal("the function may end without a `return`")

    return _block(scope, body, Exits(result, Scope.returning, no_return))


def _block(scope: Scope, body: Sequence[ast.stmt], exits: Exits) -> str:
    for k, statement in enumerate(body):
        rest = body[k + 1 :]
        with scope.module.at(statement):
            match statement:
                case ast.Return(ast.expr() as returned) if not rest:
                    return exits.on_return(scope, value(scope, returned, exits.result))
                case ast.If(test, yes, no) if _returns(statement):
                    after = [] if isinstance(yes[-1], ast.Return) else rest
                    otherwise = [] if no and isinstance(no[-1], ast.Return) else rest
                    if rest and not after and not otherwise:
                        raise Refusal("the code after this `if` never runs")
                    return _choice(scope, test, [*yes, *after], [*no, *otherwise], exits)
                case ast.For(orelse=[]) if _returns(statement):
                    return _search(scope, statement, rest, exits)
            _simple(scope, statement, exits)
    return exits.on_end(scope)


def _simple(scope: Scope, statement: ast.stmt, exits: Exits) -> None:
    """A statement after which the block goes on."""
    match statement:
        case ast.Expr(ast.Constant(str())):
            pass
        case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "append"), [added], [])):
            item = _item_of_list(scope, name)
            scope.let(local(name), f"rcons {local(name)} {value(scope, added, item)}")
        case ast.Assign([target], ast.Call(ast.Attribute(ast.Name(name), "pop"), [index], [])):
            item = _item_of_list(scope, name)
            popped = scope.step(f"py.pop {local(name)} {value(scope, index, INT)}", item).code
            scope.let(local(name), f"{popped}.2")
            _assign(scope, target, Term(f"{popped}.1", item))
        case ast.Assign([ast.Tuple([target])], assigned):
            code, item = items(scope, assigned)
            _assign(scope, target, scope.step(f"py.only {code}", item))
        case ast.Assign([target], assigned):
            hint = scope.variables.get(target.id) if isinstance(target, ast.Name) else None
            _assign(scope, target, expression(scope, assigned, hint))
        case ast.AnnAssign(ast.Name() as target, annotation, ast.expr() as assigned):
            kind = value_type(scope.translation.project, scope.module, annotation)
            _assign(scope, target, Term(value(scope, assigned, kind), kind))
        case ast.If(test, yes, no):
            state = _State(scope, statement)
            inner = exits._replace(on_end=state.returned)
            state.restore(scope, _choice(scope, test, yes, no, inner, is_last=False))
        case ast.For(target, source, body, []):
            code, item = items(scope, source)
            state, turn = _State(scope, statement), scope.branch()
            parameters = f"{state.pattern} {turn.pattern(target, item)}"
            each = function(parameters, _block(turn, body, exits._replace(on_end=state.returned)))
            state.restore(scope, f"py.loop {code} {state.value} {each}")
        case _:
            raise Refusal("this statement is outside the subset")


def _item_of_list(scope: Scope, name: str) -> Type:
    match scope.variables.get(name):
        case Seq(item, is_list=True):
            return item
    raise Refusal(f"`{name}` is not known to be a list")


def _assign(scope: Scope, target: ast.expr, term: Term) -> None:
    if isinstance(target, ast.Name) and target.id in scope.variables:
        scope.let(local(target.id), converted(term, scope.variables[target.id]))
    else:
        scope.let(scope.pattern(target, term.type), term.code)


def _choice(
    scope: Scope,
    test: ast.expr,
    yes: Sequence[ast.stmt],
    no: Sequence[ast.stmt],
    exits: Exits,
    is_last: bool = True,
) -> str:
    match test:
        case ast.Compare(ast.Name(name), [ast.IsNot()], [ast.Constant(None)]) if isinstance(
            kind := scope.variables.get(name), Maybe
        ):
            if is_last or any(name in _changed(statement) for statement in (*yes, *no)):
                raise Refusal(f"no branch of this `if` may return, or assign to `{name}`")
            asked, first = f"{local(name)} is Some {local(name)}", scope.branch()
            first.variables[name] = kind.value
        case _:
            asked, first = condition(scope, test), scope.branch()
    then, otherwise = nested(_block(first, yes, exits)), _block(scope.branch(), no, exits)
    if is_last:
        return scope.then(f"if {asked} then {then} else\n{otherwise}")
    return f"(if {asked} then {then} else {nested(otherwise)})"


def _search(scope: Scope, loop: ast.For, rest: Sequence[ast.stmt], exits: Exits) -> str:
    """A loop that may return, and then the rest of the block if it did not."""
    code, item = items(scope, loop.iter)
    if _State(scope, loop).names:
        raise Refusal("a loop may change variables or return, but not both")
    turn = scope.branch()
    pattern = turn.pattern(loop.target, item)
    inner = Exits(
        exits.result, lambda s, x: s.returning(f"(Some {x})"), lambda s: s.returning("None")
    )
    body = function(pattern, _block(turn, loop.body, inner))
    found = scope.step(f"py.first {code} {body}", Maybe(exits.result)).code
    early = exits.on_return(scope.branch(), "x")
    return scope.then(
        f"if {found} is Some x then {early} else\n{_block(scope.branch(), rest, exits)}"
    )


def _returns(statement: ast.stmt) -> bool:
    return any(isinstance(node, ast.Return) for node in ast.walk(statement))


def _changed(statement: ast.stmt) -> set[str]:
    targets = [
        target
        for node in ast.walk(statement)
        if isinstance(node, ast.Assign | ast.AnnAssign)
        for target in (node.targets if isinstance(node, ast.Assign) else [node.target])
    ]
    names = {node.id for t in targets for node in ast.walk(t) if isinstance(node, ast.Name)}
    return names | changed_in_place(statement)


class _State:
    """The variables that an `if` or a loop changes, which it hands on as one value."""

    def __init__(self, scope: Scope, statement: ast.stmt) -> None:
        self.names = [name for name in scope.variables if name in _changed(statement)]
        listed = ", ".join(map(local, self.names))
        self.value = f"({listed})" if len(self.names) > 1 else listed or "tt"
        self.pattern = f"'({listed})" if len(self.names) > 1 else listed or "_"

    def returned(self, scope: Scope) -> str:
        return scope.returning(self.value)

    def restore(self, scope: Scope, computation: str) -> None:
        scope.let(self.pattern, scope.step(computation, Record(())).code)
