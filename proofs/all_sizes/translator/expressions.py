"""Expressions. Each gives a term, and adds to its scope the steps that may raise."""

import ast
from collections.abc import Callable, Sequence

from proofs.all_sizes.translator import calls, iteration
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
    Term,
    Type,
    converted,
    described,
    gallina,
    integer,
    is_comparable,
    joined,
    truth,
)
from proofs.all_sizes.translator.scope import Scope, local, nested

_ARITHMETIC = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_ORDER = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}

# Coq writes an integer out in unary.
_LARGEST_LITERAL = 5000


def expression(scope: Scope, node: ast.expr, hint: Type | None = None) -> Term:
    """`hint` is the type that the context wants, which an empty list cannot do without."""
    with scope.module.at(node):
        return _translated(scope, node, hint)


def value(scope: Scope, node: ast.expr, wanted: Type) -> str:
    with scope.module.at(node):
        return converted(expression(scope, node, wanted), wanted)


def condition(scope: Scope, node: ast.expr) -> str:
    with scope.module.at(node):
        return truth(expression(scope, node))


def _translated(scope: Scope, node: ast.expr, hint: Type | None) -> Term:
    match node:
        case ast.Constant(bool(constant)):
            return Term(str(constant).lower(), BOOL)
        case ast.Constant(int(n)):
            if n > _LARGEST_LITERAL:
                raise Refusal(f"an int above {_LARGEST_LITERAL} is outside the subset")
            return integer(n)
        case ast.Constant(str()):
            return Term("tt", TEXT)
        case ast.JoinedStr(parts):
            return _text(scope, parts)
        case ast.Name(name):
            return _named(scope, name)
        case ast.NamedExpr(target, assigned) if target.id != "_":
            code, kind = expression(scope, assigned)
            scope.let(name := scope.pattern(target, kind), code)
            return Term(name, kind)
        case ast.UnaryOp(ast.Not(), operand):
            return Term(f"(~~ {condition(scope, operand)})", BOOL)
        case ast.UnaryOp(ast.USub(), operand):
            code, kind = expression(scope, operand)
            return Term(f"(- {code})", _numeric(kind))
        case ast.BinOp(ast.Call(maker, [ast.Constant(int(1))], []), ast.Div(), divisor) if (
            scope.origin(maker) == "fractions.Fraction"
        ):
            scope.translation.divides = True
            return scope.step(f"py.reciprocal {value(scope, divisor, ENTRY)}", ENTRY)
        case ast.BinOp(left, operator, right):
            return _binary(scope, expression(scope, left), operator, expression(scope, right))
        case ast.BoolOp(operator, [first, *rest]):
            second = rest[0] if len(rest) == 1 else ast.BoolOp(operator, rest)
            ast.copy_location(second, rest[0])
            is_and, left_term = isinstance(operator, ast.And), expression(scope, first)
            return _short_circuit(scope, is_and, left_term, lambda s: expression(s, second))
        case ast.Compare(left, operators, rights):
            return _chain(scope, expression(scope, left), operators, rights)
        case ast.IfExp(test, ast.Attribute(ast.Name()), plain) if _asks_for_a_quotient(scope, test):
            return expression(scope, plain, hint)
        case ast.IfExp(test, yes, no):
            return _conditional(scope, test, yes, no, hint)
        case ast.List(items):
            return _list(scope, items, hint)
        case ast.Tuple([_, _, *_] as items):
            return _tuple(scope, items, hint)
        case ast.ListComp(item, generators):
            return iteration.comprehension(scope, item, generators, hint)
        case ast.DictComp(key, item, generators):
            pair = ast.copy_location(ast.Tuple([key, item]), node)
            match iteration.comprehension(scope, pair, generators):
                case Term(code, Seq(Record((Atom.INT, kind)))):
                    return Term(f"(py.dict {code})", Dict(kind))
        case ast.Subscript(whole, ast.Slice() as bounds):
            return _slice(scope, expression(scope, whole), bounds)
        case ast.Subscript(whole, index):
            return _item(scope, expression(scope, whole), index)
        case ast.Attribute(whole, name):
            match expression(scope, whole):
                case Term(code, Record(kinds, names)) if name in names:
                    pattern = ", ".join("x" if other == name else "_" for other in names)
                    return Term(f"(let '({pattern}) := {code} in x)", kinds[names.index(name)])
        case ast.Call(function, arguments, []):
            return calls.call(scope, function, arguments, hint)
    raise Refusal(f"`{ast.unparse(node)}` is outside the subset")


def _named(scope: Scope, name: str) -> Term:
    if name in scope.variables:
        if isinstance(scope.variables[name], Function):
            raise Refusal(f"the function `{name}` may only be called, or passed on")
        return Term(local(name), scope.variables[name])
    if (origin := scope.module.origin(name)).is_ours:
        module, definition = scope.translation.project.definition(origin)
        if isinstance(definition, ast.Assign):
            outside = Scope(scope.translation, module)
            constant = expression(outside, definition.value)
            if isinstance(constant.type, Atom) and not outside.steps:
                return constant
    raise Refusal(f"`{name}` is not a variable or a constant")


def _text(scope: Scope, parts: Sequence[ast.expr]) -> Term:
    """The text is dropped, but what goes into it is evaluated, since that may raise."""
    for part in parts:
        if isinstance(part, ast.FormattedValue) and (
            part.format_spec or expression(scope, part.value).type not in (INT, TEXT)
        ):
            raise Refusal("an f-string may hold only ints and text, without a format")
    return Term("tt", TEXT)


def _numeric(*kinds: Type) -> Type:
    if not set(kinds) <= {INT, ENTRY}:
        raise Refusal(f"arithmetic on {' and '.join(map(described, kinds))} is outside the subset")
    return joined(kinds)


def _binary(scope: Scope, left: Term, operator: ast.operator, right: Term) -> Term:
    match left.type, operator, right.type:
        case Seq(is_list=True), ast.Add(), Seq(is_list=True):
            kind = joined([left.type, right.type])
            return Term(f"({converted(left, kind)} ++ {converted(right, kind)})", kind)
        case Seq(is_list=True), ast.Mult(), Atom.INT:
            return Term(f"(py.repeat {left.code} {right.code})", left.type)
        case Atom.SET, ast.Sub(), Atom.SET:
            return Term(f"(py.without {left.code} {right.code})", Atom.SET)
        case Atom.INT, ast.Pow(), Atom.INT:
            return scope.step(f"py.pow {left.code} {right.code}", INT)
        case _, ast.Add() | ast.Sub() | ast.Mult(), _:
            kind, sign = _numeric(left.type, right.type), _ARITHMETIC[type(operator)]
            return Term(f"({converted(left, kind)} {sign} {converted(right, kind)})", kind)
    hint = "; to divide, write `Fraction(1) / x`" * isinstance(operator, ast.Div)
    raise Refusal(f"this operator is outside the subset{hint}")


def _short_circuit(scope: Scope, is_and: bool, left: Term, right: Callable[[Scope], Term]) -> Term:
    """`and` and `or` give one of their operands, so each must be a bool or a verdict."""
    inner = scope.branch()
    second = right(inner)
    kind = joined([left.type, second.type])
    if kind not in (BOOL, VERDICT):
        raise Refusal("`and` and `or` take only bools and verdicts")
    if not inner.steps:
        return Term(f"({left.code} {'&&' if is_and else '||'} {second.code})", kind)
    rest = nested(inner.returning(second.code))
    arms = f"{rest} else Return false" if is_and else f"Return true else {rest}"
    return scope.step(f"(if {left.code} then {arms})", kind)


def _chain(
    scope: Scope, left: Term, operators: Sequence[ast.cmpop], rights: Sequence[ast.expr]
) -> Term:
    if left.type is Atom.DIGIT and isinstance(operators[0], ast.Eq):
        match rights:
            case [ast.Constant("1")]:
                return Term(left.code, BOOL)
    right = expression(scope, rights[0])
    first = Term(_comparison(left, operators[0], right), BOOL)
    if len(rights) == 1:
        return first
    return _short_circuit(scope, True, first, lambda s: _chain(s, right, operators[1:], rights[1:]))


def _comparison(left: Term, operator: ast.cmpop, right: Term) -> str:
    match left.type, operator, right.type:
        case _, ast.Eq() | ast.NotEq(), _:
            kind, sign = joined([left.type, right.type]), "==" if type(operator) is ast.Eq else "!="
            if not is_comparable(kind):
                raise Refusal(
                    f"== works on numbers, bools and lists of them, and not on {described(kind)}"
                )
            return f"({converted(left, kind)} {sign} {converted(right, kind)})"
        case Atom.INT, _, Atom.INT if type(operator) in _ORDER:
            return f"({left.code} {_ORDER[type(operator)]} {right.code})"
        case Atom.INT, ast.NotIn(), _:
            return f"(~~ {_comparison(left, ast.In(), right)})"
        case Atom.INT, ast.In(), Atom.SET | Seq(Atom.INT):
            return f"({left.code} \\in {right.code})"
        case Atom.INT, ast.In(), Dict():
            return f"(isSome (py.lookup {right.code} {left.code}))"
    raise Refusal("this comparison is outside the subset")


def _asks_for_a_quotient(scope: Scope, test: ast.expr) -> bool:
    """The model's rows are lists and tuples, never the Quotient that holds a large result."""
    match test:
        case ast.Compare(ast.Call(asked, [ast.Name(name)], []), [ast.Is()], [kind]):
            return (
                isinstance(scope.variables.get(name), Seq)
                and scope.origin(asked) == "builtins.type"
                and scope.origin(kind) == "matrixpak_spec.values.Quotient"
            )
    return False


def _conditional(
    scope: Scope, test: ast.expr, yes: ast.expr, no: ast.expr, hint: Type | None
) -> Term:
    asked = condition(scope, test)
    arms = scope.branch(), scope.branch()
    terms = [expression(arm, node, hint) for arm, node in zip(arms, (yes, no))]
    kind = hint or joined([term.type for term in terms])
    first, second = (converted(term, kind) for term in terms)
    if not any(arm.steps for arm in arms):
        return Term(f"(if {asked} then {first} else {second})", kind)
    first, second = nested(arms[0].returning(first)), nested(arms[1].returning(second))
    return scope.step(f"(if {asked} then {first} else {second})", kind)


def _list(scope: Scope, nodes: Sequence[ast.expr], hint: Type | None) -> Term:
    wanted = hint.item if isinstance(hint, Seq) else None
    parts = []
    for node in nodes:
        if isinstance(node, ast.Starred):
            parts.append(iteration.items(scope, node.value))
        else:
            term = expression(scope, node, wanted)
            parts.append(iteration.Items(f"[:: {term.code}]", term.type))
    item = wanted or joined([part.type for part in parts])
    codes = [converted(Term(part.code, Seq(part.type)), Seq(item)) for part in parts]
    whole = " ++ ".join(codes) or f"[::] : {gallina(Seq(item))}"
    return Term(whole if len(codes) == 1 else f"({whole})", Seq(item, is_list=True))


def _tuple(scope: Scope, nodes: Sequence[ast.expr], hint: Type | None) -> Term:
    if isinstance(hint, Record) and len(hint.parts) == len(nodes):
        terms = [Term(value(scope, node, kind), kind) for node, kind in zip(nodes, hint.parts)]
    else:
        terms = [expression(scope, node) for node in nodes]
    return Term(f"({', '.join(t.code for t in terms)})", Record(tuple(t.type for t in terms)))


def _item(scope: Scope, whole: Term, index: ast.expr) -> Term:
    match whole.type:
        case Seq(item):
            return scope.step(f"py.get {whole.code} {value(scope, index, INT)}", item)
        case Dict(item):
            found = f"(py.lookup {whole.code} {value(scope, index, INT)})"
            return scope.step(f"py.or_raise KeyError {found}", item)
    raise Refusal(f"indexing {described(whole.type)} is outside the subset")


def _slice(scope: Scope, whole: Term, bounds: ast.Slice) -> Term:
    match whole.type, bounds.lower, bounds.upper, bounds.step:
        case Seq(), None, ast.expr(), None:
            name = "before"
        case Seq(), ast.expr(), None, None:
            name = "after"
        case Seq(), ast.expr(), ast.expr(), None:
            name = "between"
        case Seq(), ast.expr(), None, ast.UnaryOp(ast.USub(), ast.Constant(int(1))):
            name = "down_from"
        case _:
            raise Refusal("this slice is outside the subset")
    ends = [value(scope, end, INT) for end in (bounds.lower, bounds.upper) if end]
    return Term(f"(py.{name} {whole.code} {' '.join(ends)})", whole.type)
