"""From syntax to terms: resolve each name, check the types, and expand schema inclusion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from itertools import count, pairwise
from typing import NamedTuple, TypeAlias

from lark import Token

from matrixpak.z import terms, types
from matrixpak.z.errors import Place, ZError
from matrixpak.z.parsing import Parsed, Syntax
from matrixpak.z.terms import Binder, Connective, Definition, Term, Variable, conjuncts
from matrixpak.z.toolkit import FORMALS, OPERATORS
from matrixpak.z.types import NUMBER, PREDICATE, SetOf, Type, Unknown, described, resolved, unify

MOST_TERMS = 40_000
_LARGEST_TYPE = 300
_MOST_DIGITS = 1000
_STROKES = "'?!₀₁₂₃₄₅₆₇₈₉"
_SWAPPED = {">": "<", "≥": "≤"}
_NEGATED = {"≠": "=", "∉": "∈"}
_OUR_WORDS = {"not": "¬", "and": "∧", "or": "∨", "in": "∈", "transpose": "flip"}

Typed: TypeAlias = tuple[Term, Type]
Scope: TypeAlias = Mapping[str, Variable]


class Predicate(NamedTuple):
    label: str
    term: Term


@dataclass
class Text:
    """Variables, what their declarations say of them, and further predicates."""

    variables: dict[str, Variable] = field(default_factory=dict)
    declared: list[Term] = field(default_factory=list)
    predicates: list[Predicate] = field(default_factory=list)

    @property
    def constraints(self) -> tuple[Term, ...]:
        return conjuncts([*self.declared, *(predicate.term for predicate in self.predicates)])


@dataclass(eq=False)
class SchemaSource:
    """A schema is kept as syntax, and checked anew for the variables of each place that uses it."""

    name: str
    place: Place
    parsed: Parsed
    names: "Names"
    declarations: Sequence[Syntax]
    predicates: Sequence[Syntax]
    formula: Syntax | None = None
    bindings: Definition | None = None  # The schema as a set, made once so that it is found once.


Names: TypeAlias = Mapping[str, Definition | SchemaSource]
Naming: TypeAlias = Callable[[str, Type, Place], Variable]


class Checker:
    """For the phrases of one text, where `names` are the global ones."""

    def __init__(self, parsed: Parsed, names: Names, numbers: Iterator[int] | None = None) -> None:
        self.parsed, self.names = parsed, names
        self.numbers = numbers or count()
        self.used: set[SchemaSource] = set()

    def typed(self, tree: Syntax, scope: Scope) -> Typed:
        place = self.parsed.place(tree)
        if next(self.numbers) > MOST_TERMS:
            raise ZError("the text is too large once its schemas are expanded", place.line)
        term, kind = getattr(self, f"_{tree.data}")(place, scope, *tree.children)
        if types.size(kind := resolved(kind)) > _LARGEST_TYPE:
            raise ZError(f"the type of {place.quoted} is too large", place.line)
        return term, kind

    def expect(self, tree: Syntax, scope: Scope, wanted: Type) -> Term:
        term, kind = self.typed(tree, scope)
        _require(term, kind, wanted)
        return term

    def expression(self, tree: Syntax, scope: Scope) -> Typed:
        term, kind = self.typed(tree, scope)
        if kind is PREDICATE:
            raise _error(term.place, "is a predicate, where a value is needed")
        return term, kind

    def predicate(self, tree: Syntax, scope: Scope) -> Term:
        while tree.data == "bracketed":
            tree = tree.children[0]
        place = self.parsed.place(tree)
        is_schema = tree.data == "reference" and tree.children[0] not in scope
        if tree.data == "horizontal" or (is_schema and self._schema_named(tree.children[0])):
            text = self.schema_text(tree, _from(scope), scope)
            return Connective(place, "∧", text.constraints)
        return self.expect(tree, scope, PREDICATE)

    # Declarations and schemas

    def fresh(self, name: str, kind: Type, place: Place) -> Variable:
        return Variable(place, f"{name}#{next(self.numbers)}", kind)

    def text(
        self,
        declarations: Sequence[Syntax],
        predicates: Sequence[Syntax],
        scope: Scope,
        naming: Naming,
    ) -> Text:
        """The types are read in `scope`, where the new variables are not yet known, as Z has it."""
        text = Text()
        shared = _shared(text, naming)
        for tree in declarations:
            if tree.data == "reference":
                inner = self.schema_text(tree, shared, scope)
                text.declared += inner.declared
                text.predicates += inner.predicates
                continue
            *names, given = tree.children
            within = self.expect(given, scope, SetOf(kind := Unknown()))
            for name in names:
                place = self.parsed.place(tree)._replace(text=f"{name} : {within.place.text}")
                if name.type != "NAME":
                    raise ZError(f"`{name}` cannot be declared here", place.line)
                variable = shared(str(name), resolved(kind), place)
                text.declared.append(terms.Membership(place, variable, within))
        inside = {**scope, **text.variables}
        for tree in predicates:
            label, phrase = tree.children if tree.data == "predicate" else (None, tree)
            text.predicates.append(Predicate(str(label or ""), self.predicate(phrase, inside)))
        return text

    def schema_text(self, tree: Syntax, naming: Naming, scope: Scope) -> Text:
        if tree.data == "horizontal":
            return self._inline(tree.children[0], scope, naming)
        name, *pairs = tree.children
        renamed = {str(x.children[2]): str(x.children[0]) for x in pairs if x is not None}
        return self.referred(str(name), self.parsed.place(tree), naming, renamed)

    def referred(self, name: str, place: Place, naming: Naming, renamed: dict[str, str]) -> Text:
        if not (found := self._schema_named(name)):
            if name in self.names:
                raise _error(place, "is not a schema; a variable is declared as `name : type`")
            raise self._undeclared(name.lstrip("ΔΞ"), place, {})
        source, prefix, strokes = found
        text, unused = Text(), set(renamed)
        shared = _shared(text, naming)

        def copy(prime: str) -> Text:
            def decorated(field: str, kind: Type, _: Place) -> Variable:
                unused.discard(full := field + prime + strokes)
                return shared(renamed.get(full, full), kind, place)

            inner = self.expanded(source, decorated)
            text.declared += inner.declared
            text.predicates += inner.predicates
            return inner

        before = copy("")
        after = copy("'") if prefix else before
        if prefix == "Ξ":
            pairs = zip(before.variables.values(), after.variables.values())
            text.predicates += [Predicate("", terms.Equality(place, y, x)) for x, y in pairs]
        if unused:
            raise ZError(f"{name} has no variable `{min(unused)}` to rename", place.line)
        if source.parsed.is_ours and not place.is_ours:
            text.declared = [_placed(term, place) for term in text.declared]
            text.predicates = [Predicate(x, _placed(term, place)) for x, term in text.predicates]
        return text

    def expanded(self, source: SchemaSource, naming: Naming) -> Text:
        """The schema, with the variables that `naming` gives."""
        inner = Checker(source.parsed, source.names, self.numbers)
        inner.used = self.used
        self.used.add(source)
        if source.formula is None:
            return inner.text(source.declarations, source.predicates, {}, naming)
        text = Text()
        inner._combine(source.formula, text, _shared(text, naming))
        return text

    def _combine(self, tree: Syntax, text: Text, naming: Naming) -> None:
        """Schemas joined by connectives. Their variables merge."""
        place = self.parsed.place(tree)
        if tree.data in ("reference", "horizontal"):
            inner = self.schema_text(tree, naming, {})
            text.declared += inner.declared
            text.predicates += inner.predicates
        elif tree.data == "bracketed" or (tree.data == "connective" and tree.children[1] == "∧"):
            for part in tree.children[::2]:
                self._combine(part, text, naming)
        elif tree.data in ("connective", "negation"):
            sides = [Text() for _ in tree.children[::2]]
            for part, side in zip(tree.children[::2], sides):
                self._combine(part, side, naming)
            operands = tuple(Connective(place, "∧", side.constraints) for side in sides)
            sign = str(tree.children[1]) if tree.data == "connective" else "¬"
            text.predicates.append(Predicate("", Connective(place, sign, operands)))
        else:
            raise _error(place, "is not a schema, or schemas joined by ∧ ∨ ⇒ ⇔ ¬")

    def _schema_named(self, name: str) -> tuple[SchemaSource, str, str] | None:
        """The schema that a name such as ΔMatrix or Matrix' refers to, its Δ or Ξ, its strokes."""
        stem = name if name in self.names else name.rstrip(_STROKES)
        prefix = stem[0] if stem not in self.names and stem[:1] in ("Δ", "Ξ") else ""
        source = self.names.get(stem.removeprefix(prefix))
        return (source, prefix, name[len(stem) :]) if isinstance(source, SchemaSource) else None

    def _inline(self, tree: Syntax, scope: Scope, naming: Naming) -> Text:
        declarations, guard = tree.children
        return self.text(declarations.children, [guard] if guard else [], scope, naming)

    def _undeclared(self, name: str, place: Place, scope: Scope) -> ZError:
        alike = [x for x in scope if x.rstrip(_STROKES) == name.rstrip(_STROKES)]
        alike += [_OUR_WORDS[name]] if name in _OUR_WORDS else []
        close = alike or get_close_matches(name, [*scope, *self.names], 1, 0.75)
        hint = f"; did you mean `{close[0]}`?" if close else ""
        return ZError(f"`{name[:40]}` is not declared{hint}", place.line)

    # One method for each rule of the grammar

    def _reference(self, place: Place, scope: Scope, name: Token, *pairs: Syntax | None) -> Typed:
        source = None if name in scope or any(pairs) else self.names.get(name)
        if isinstance(source, SchemaSource):
            self.used.add(source)
            if source.bindings is None:
                term, kind = self._bindings(source.place, self.expanded(source, self.fresh))
                source.bindings = Definition(source.name, kind, source.parsed.is_ours, value=term)
            return terms.Global(place, source.bindings), source.bindings.type
        if name not in scope and self._schema_named(name):
            renamed = {str(x.children[2]): str(x.children[0]) for x in pairs if x is not None}
            return self._bindings(place, self.referred(str(name), place, self.fresh, renamed))
        if any(pairs):
            raise _error(place, "renames something that is not a schema")
        if name in scope:
            return Variable(place, scope[name].name, scope[name].type), scope[name].type
        if not isinstance(definition := self.names.get(name), Definition):
            raise self._undeclared(str(name), place, scope)
        actuals: dict[Type, Type] = {formal: Unknown() for formal in definition.formals}
        return terms.Global(place, definition), resolved(definition.type, actuals)

    def _bindings(self, place: Place, text: Text) -> Typed:
        binding, kind = _binding_of(place, text.variables)
        variables = tuple(text.variables.values())
        return Binder(place, "{", variables, text.constraints, binding), SetOf(kind)

    def _horizontal(self, place: Place, scope: Scope, tree: Syntax) -> Typed:
        return self._bindings(place, self._inline(tree, scope, self.fresh))

    def _theta(self, place: Place, scope: Scope, name: Token) -> Typed:
        text = self.referred(str(name), place, _from(scope), {})
        strokes = len(name) - len(name.rstrip(_STROKES))
        return _binding_of(place, {x[: len(x) - strokes]: v for x, v in text.variables.items()})

    def _number(self, place: Place, scope: Scope, digits: Token) -> Typed:
        if len(digits) > _MOST_DIGITS:
            raise _error(place, f"has more than {_MOST_DIGITS} digits")
        return terms.Constant(place, int(digits)), NUMBER

    def _truth(self, place: Place, scope: Scope, word: Token) -> Typed:
        return Connective(place, "∧" if word == "true" else "∨", ()), PREDICATE

    def _bracketed(self, place: Place, scope: Scope, tree: Syntax) -> Typed:
        return self.typed(tree, scope)

    def _tuple(self, place: Place, scope: Scope, *trees: Syntax) -> Typed:
        return _tuple_of(place, [self.expression(tree, scope) for tree in trees])

    def _set(self, place: Place, scope: Scope, *trees: Syntax) -> Typed:
        kind = Unknown()
        items = tuple(self.expect(tree, scope, kind) for tree in trees)
        return terms.Operation(place, "{}", items), SetOf(kind)

    def _sequence(self, place: Place, scope: Scope, *trees: Syntax) -> Typed:
        kind = Unknown()
        items = tuple(self.expect(tree, scope, kind) for tree in trees)
        return terms.Operation(place, "⟨⟩", items), types.relation(NUMBER, kind)

    def _cross(self, place: Place, scope: Scope, *trees: Syntax) -> Typed:
        kinds = tuple(Unknown() for _ in trees)
        sets = tuple(self.expect(tree, scope, SetOf(kind)) for tree, kind in zip(trees, kinds))
        return terms.Operation(place, "×", sets), SetOf(types.TupleOf(kinds))

    def _selection(self, place: Place, scope: Scope, tree: Syntax, name: Token) -> Typed:
        whole, kind = self.expression(tree, scope)
        fields = dict(kind.fields) if isinstance(kind, types.Record) else {}
        if name not in fields:
            others = f"; it has {', '.join(fields)}" if fields else ""
            raise _error(whole.place, f"is {described(kind)}, which has no `{name}`{others}")
        return terms.Selection(place, whole, str(name)), fields[name]

    def _application(self, place: Place, scope: Scope, left: Syntax, right: Syntax) -> Typed:
        return _applied(place, self.expression(left, scope), self.expression(right, scope))

    def _infix(self, place: Place, scope: Scope, left: Syntax, sign: Token, right: Syntax) -> Typed:
        operands = [self.expression(left, scope), self.expression(right, scope)]
        if sign == "↦":
            return _tuple_of(place, operands)
        if sign in OPERATORS:
            return _operation(place, str(sign), operands)
        return _applied(place, self._reference(place, scope, sign), _tuple_of(place, operands))

    def _operator(self, place: Place, scope: Scope, sign: Token) -> Typed:
        if sign not in OPERATORS:
            return self._reference(place, scope, sign)
        x, y = (self.fresh("x", Unknown(), place) for _ in range(2))
        result, kind = _operation(place, str(sign), [(x, x.type), (y, y.type)])
        both = _tuple_of(place, [(x, x.type), (y, y.type)])
        body, member = both if kind is PREDICATE else _tuple_of(place, [both, (result, kind)])
        return Binder(place, "{", (x, y), (result,) * (kind is PREDICATE), body), SetOf(member)

    def _negative(self, place: Place, scope: Scope, sign: Token, tree: Syntax) -> Typed:
        return _operation(place, "negative", [self.expression(tree, scope)])

    def _inverse(self, place: Place, scope: Scope, tree: Syntax) -> Typed:
        return _operation(place, "∼", [self.expression(tree, scope)])

    def _image(self, place: Place, scope: Scope, *trees: Syntax) -> Typed:
        return _operation(place, "⦇⦈", [self.expression(tree, scope) for tree in trees])

    def _prefix_relation(self, place: Place, scope: Scope, sign: Token, tree: Syntax) -> Typed:
        return _operation(place, str(sign), [self.expression(tree, scope)])

    def _relations(self, place: Place, scope: Scope, *parts: Syntax) -> Typed:
        operands = [self.expression(tree, scope) for tree in parts[::2]]
        links = tuple(
            self._related(place, scope, sign, *both)
            for sign, both in zip(parts[1::2], pairwise(operands))
        )
        return links[0] if len(links) == 1 else Connective(place, "∧", links), PREDICATE

    def _related(self, place: Place, scope: Scope, sign: object, x: Typed, y: Typed) -> Term:
        match name := str(sign):
            case "≠" | "∉":
                return Connective(place, "¬", (self._related(place, scope, _NEGATED[name], x, y),))
            case ">" | "≥":
                return self._related(place, scope, _SWAPPED[name], y, x)
            case "=":
                _require(*y, x[1])
                return terms.Equality(place, x[0], y[0])
            case "∈":
                _require(*y, SetOf(x[1]))
                return terms.Membership(place, x[0], y[0])
        if name in OPERATORS:
            return _operation(place, name, [x, y])[0]
        relation = self._reference(place, scope, Token("NAME", name))
        return self._related(place, scope, "∈", _tuple_of(place, [x, y]), relation)

    def _connective(self, place: Place, scope: Scope, x: Syntax, sign: Token, y: Syntax) -> Typed:
        operands = self.predicate(x, scope), self.predicate(y, scope)
        return Connective(place, str(sign), operands), PREDICATE

    def _negation(self, place: Place, scope: Scope, tree: Syntax) -> Typed:
        return Connective(place, "¬", (self.predicate(tree, scope),)), PREDICATE

    def _conditional(self, place: Place, scope: Scope, test: Syntax, x: Syntax, y: Syntax) -> Typed:
        asked, (yes, kind) = self.predicate(test, scope), self.expression(x, scope)
        return terms.Conditional(place, asked, yes, self.expect(y, scope, kind)), kind

    def _quantified(
        self, place: Place, scope: Scope, sign: Token, head: Syntax, tree: Syntax
    ) -> Typed:
        text = self._inline(head, scope, self.fresh)
        constraints, body = text.constraints, self.predicate(tree, {**scope, **text.variables})
        # Whatever can narrow the search is made a constraint.
        while sign == "∀" and isinstance(body, Connective) and body.sign == "⇒":
            constraints, body = constraints + conjuncts(body.operands[:1]), body.operands[1]
        if sign != "∀":
            constraints, body = constraints + conjuncts([body]), Connective(place, "∧", ())
        return Binder(
            place, str(sign), tuple(text.variables.values()), constraints, body
        ), PREDICATE

    def _let(self, place: Place, scope: Scope, *parts: Syntax) -> Typed:
        variables, equations = {}, []
        for name, tree in (local.children for local in parts[:-1]):
            if name in variables:
                raise ZError(f"`{name}` is defined twice", place.line)
            value, kind = self.expression(tree, scope)
            variables[str(name)] = self.fresh(name, kind, place)
            equations.append(terms.Equality(value.place, variables[name], value))
        body, kind = self.typed(parts[-1], {**scope, **variables})
        sign = "∀" if kind is PREDICATE else "μ"
        return Binder(place, sign, tuple(variables.values()), tuple(equations), body), kind

    def _bound(
        self, place: Place, scope: Scope, head: Syntax, tree: Syntax | None
    ) -> tuple[Text, Typed, Typed]:
        """The text, its characteristic tuple, and the value after the •, by default that tuple."""
        text = self._inline(head, scope, self.fresh)
        inside = {**scope, **text.variables}
        parts: list[Typed] = []
        for declaration in head.children[0].children:
            if declaration.data == "reference":
                if any(declaration.children[1:]) and tree is None:
                    raise _error(place, "renames a schema, so it needs a • and a value")
                parts.append(self._theta(place, inside, declaration.children[0]))
            else:
                parts += [(inside[x], inside[x].type) for x in declaration.children[:-1]]
        whole = parts[0] if len(parts) == 1 else _tuple_of(place, parts)
        return text, whole, self.expression(tree, inside) if tree else whole

    def _comprehension(
        self, place: Place, scope: Scope, head: Syntax, tree: Syntax | None
    ) -> Typed:
        text, _, (body, kind) = self._bound(place, scope, head, tree)
        return Binder(place, "{", tuple(text.variables.values()), text.constraints, body), SetOf(
            kind
        )

    def _description(self, place: Place, scope: Scope, head: Syntax, tree: Syntax | None) -> Typed:
        text, _, (body, kind) = self._bound(place, scope, head, tree)
        return Binder(place, "μ", tuple(text.variables.values()), text.constraints, body), kind

    def _function(self, place: Place, scope: Scope, head: Syntax, tree: Syntax) -> Typed:
        text, *both = self._bound(place, scope, head, tree)
        body, kind = _tuple_of(place, both)
        return Binder(place, "{", tuple(text.variables.values()), text.constraints, body), SetOf(
            kind
        )


def _error(place: Place, complaint: str) -> ZError:
    return ZError(f"{place.quoted} {complaint}", place.line)


def _require(term: Term, kind: Type, wanted: Type) -> None:
    if not unify(kind, wanted):
        raise _error(term.place, f"is {described(kind)}, where {described(wanted)} is needed")


def _placed(term: Term, place: Place) -> Term:
    """A predicate of one of our schemas is reported at the user's line that includes it."""
    return Connective(place._replace(text=f"{term.place.text}, of {place.text}"), "∧", (term,))


def _shared(text: Text, naming: Naming) -> Naming:
    """A name that is declared twice is one variable."""

    def variable(name: str, kind: Type, place: Place) -> Variable:
        if name not in text.variables:
            text.variables[name] = naming(name, kind, place)
        if not unify(text.variables[name].type, kind):
            raise ZError(f"`{name}` is declared with two different types", place.line)
        return text.variables[name]

    return variable


def _from(scope: Scope) -> Naming:
    """For a schema that stands as a predicate, and so speaks of the variables around it."""

    def variable(name: str, kind: Type, place: Place) -> Variable:
        if name not in scope:
            raise _error(place, f"speaks of `{name}`, which is not declared")
        return scope[name]

    return variable


def _tuple_of(place: Place, parts: Sequence[Typed]) -> Typed:
    items, kinds = zip(*parts)
    return terms.Tuple(place, items), types.TupleOf(kinds)


def _binding_of(place: Place, variables: Scope) -> Typed:
    kind = types.record({name: variable.type for name, variable in variables.items()})
    return terms.BindingOf(place, tuple(variables), tuple(variables.values())), kind


def _operation(place: Place, sign: str, operands: Sequence[Typed]) -> Typed:
    tool = OPERATORS[sign]
    actuals: dict[Type, Type] = {formal: Unknown() for formal in FORMALS}
    for (term, kind), wanted in zip(operands, tool.takes):
        if kind == types.MATRIX and wanted is NUMBER:
            raise _error(place, "computes with a matrix: use its entries, or ⊙ for a product")
        _require(term, kind, resolved(wanted, actuals))
    items = tuple(term for term, _ in operands)
    return terms.Operation(place, sign, items), resolved(tool.gives, actuals)


def _applied(place: Place, function: Typed, argument: Typed) -> Typed:
    source, target = Unknown(), Unknown()
    if not unify(function[1], types.relation(source, target)):
        hint = "; an entry is a.at(i, j)" if function[1] == types.MATRIX else ""
        if argument[0].place.line > function[0].place.line:
            hint = "; in LaTeX, a line ends in \\\\"
        complaint = f"is {described(function[1])}, and cannot be applied to"
        raise _error(function[0].place, f"{complaint} {argument[0].place.quoted}{hint}")
    _require(*argument, source)
    return terms.Application(place, function[0], argument[0]), target
