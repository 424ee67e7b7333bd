"""Paragraphs of Z, read in order. A user's come after those of matrixpak.tex, and may use them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from matrixpak.z import terms, toolkit
from matrixpak.z.checker import Checker, SchemaSource, Text
from matrixpak.z.errors import Place, ZError
from matrixpak.z.parsing import Parsed, Syntax, parse
from matrixpak.z.terms import Binder, Connective, Definition, Rule, Term, Variable, conjuncts
from matrixpak.z.types import NUMBER, Given, SetOf, Type, Unknown, resolved
from matrixpak.z.values import Value, finite
from matrixpak_spec.zsource import latex

_INHABITED = {"ℤ", "ℕ", "ℕ₁", "F", "G", "Q"}
_BUILT_IN_SIGNS = {*toolkit.OPERATORS, "=", "≠", "∈", "∉", ">", "≥", "↦"}
_NOWHERE = Place(0, "the toolkit", True)


class Schema(NamedTuple):
    name: str
    line: int
    text: Text


@dataclass
class Document:
    """`laws` are the axioms that define nothing. `borrowed` are our schemas that it refers to."""

    names: dict[str, Definition | SchemaSource]
    schemas: dict[str, Schema] = field(default_factory=dict)
    laws: list[Term] = field(default_factory=list)
    borrowed: set[str] = field(default_factory=set)


@cache
def specification() -> Document:
    return read_as_ours(latex())


def read_as_ours(source: str) -> Document:
    names: dict[str, Definition | SchemaSource] = {
        name: _constant(name, kind, value, toolkit.FORMALS)
        for name, (kind, value) in toolkit.NAMES.items()
    }
    return _Reader(parse(source, is_ours=True), Document(names)).read()


def read(source: str) -> Document:
    """A name of the user's hides one of ours from there on, and our definitions keep to ours."""
    return _Reader(parse(source), Document(dict(specification().names))).read()


def _constant(name: str, kind: Type, value: Value, formals: tuple[Type, ...] = ()) -> Definition:
    return Definition(name, kind, True, formals, value=terms.Constant(_NOWHERE, value))


class _Reader:
    def __init__(self, parsed: Parsed, document: Document) -> None:
        self.parsed, self.document = parsed, document
        self.checker = Checker(parsed, document.names)
        self.defined: set[str] = set()

    def read(self) -> Document:
        for tree in self.parsed.paragraphs:
            place = self.parsed.place(tree)
            try:
                getattr(self, f"_{tree.data}")(place, *tree.children)
            except RecursionError:
                raise ZError("this paragraph is nested too deeply", place.line) from None
        self.document.borrowed = {x.name for x in self.checker.used if x.parsed.is_ours}
        return self.document

    def _define(self, entry: Definition | SchemaSource, line: int) -> None:
        if entry.name in self.defined:
            raise ZError(f"`{entry.name}` is defined twice", line)
        self.defined.add(entry.name)
        self.document.names[entry.name] = entry

    def _definition(self, name: str, kind: Type, place: Place) -> Definition:
        definition = Definition(str(name), kind, self.parsed.is_ours)
        if self.parsed.is_ours and name in toolkit.FIELD:
            definition.value = terms.Constant(place, toolkit.FIELD[name])
        self._define(definition, place.line)
        return definition

    def _given_sets(self, place: Place, formals: Syntax) -> None:
        for name in formals.children:
            is_field = self.parsed.is_ours and name in ("F", "C")
            self._definition(name, SetOf(NUMBER if is_field else Given(str(name))), place)

    def _abbreviation(self, place: Place, name: str, tree: Syntax) -> None:
        value, kind = self.checker.expression(tree, {})
        self._definition(name, kind, place).value = value

    def _free_type(self, place: Place, name: str, *constants: str) -> None:
        members = terms.Constant(place, finite(map(str, constants)))
        self._definition(name, SetOf(kind := Given(str(name))), place).value = members
        for constant in constants:
            self._definition(constant, kind, place).value = terms.Constant(place, str(constant))

    def _schema(self, place: Place, name: str, upper: Syntax, lower: Syntax | None) -> None:
        self._add(name, place, upper.children, lower.children if lower else [], None)

    def _schema_formula(self, place: Place, name: str, formula: Syntax) -> None:
        self._add(name, place, [], [], formula)

    def _add(
        self,
        name: str,
        place: Place,
        declarations: Sequence[Syntax],
        predicates: Sequence[Syntax],
        formula: Syntax | None,
    ) -> None:
        names = dict(self.document.names)
        source = SchemaSource(
            str(name), place, self.parsed, names, declarations, predicates, formula
        )
        text = self.checker.expanded(source, self.checker.fresh)
        self._define(source, place.line)
        self.document.schemas[source.name] = Schema(source.name, place.line, text)

    def _axioms(
        self, place: Place, formals: Syntax | None, upper: Syntax, lower: Syntax | None
    ) -> None:
        generic = {str(name): Given(f"{name} ") for name in (formals.children if formals else ())}
        sets = {
            name: _constant(name, SetOf(kind), toolkit.EVERYTHING) for name, kind in generic.items()
        }
        checker = Checker(self.parsed, self.document.names | sets, self.checker.numbers)
        checker.used = self.checker.used
        own = []
        for tree in upper.children:
            if tree.data == "reference":
                raise ZError("an axiomatic definition cannot include a schema here", tree.meta.line)
            *names, given = tree.children
            declared = checker.expect(given, {}, SetOf(kind := Unknown()))
            for name in names:
                is_built_in = name.type == "NUMBER" or name in _BUILT_IN_SIGNS
                if is_built_in and not self.parsed.is_ours:
                    raise ZError(f"`{name}` cannot be declared: give it a name", name.line)
                if not is_built_in:
                    own.append(self._definition(name, resolved(kind), self.parsed.place(tree)))
                    own[-1].declared = declared
        checker.names = self.document.names | sets
        for tree in lower.children if lower else ():
            for axiom in conjuncts([checker.predicate(tree.children[1], {})]):
                self._take(axiom, own)
        for definition in own:
            definition.formals = tuple(generic.values())

    def _take(self, axiom: Term, own: list[Definition]) -> None:
        """As a value, as rules, or as a law."""
        match axiom:
            case terms.Equality(_, terms.Global(_, named), value) if (
                named in own and named.value is None and not named.rules
            ):
                named.value = value
                return
        for binder in _flattened(axiom, (), ()):
            definition, rule = _as_rule(binder)
            if definition in own and rule and definition.value is None:
                definition.rules.append(rule)
                continue
            self.document.laws.append(binder)
            for mentioned in set(_globals(binder)) & set(own):
                mentioned.has_other_axioms = True


def _flattened(
    axiom: Term, variables: tuple[Variable, ...], constraints: tuple[Term, ...]
) -> Iterator[Binder]:
    """Each conjunct of an axiom, under all the quantifiers and conditions around it."""
    match axiom:
        case Binder(_, "∀", more, further, body):
            yield from _flattened(body, variables + more, constraints + further)
        case Connective(_, "∧", operands):
            for operand in operands:
                yield from _flattened(operand, variables, constraints)
        case Connective(_, "⇒", (condition, body)):
            yield from _flattened(body, variables, constraints + conjuncts([condition]))
        case _:
            yield _without_idle(Binder(axiom.place, "∀", variables, constraints, axiom))


def _without_idle(binder: Binder) -> Binder:
    """`power(a, 0)` stands under a ∀ n that it does not need, and that could not be listed."""
    variables, constraints = list(binder.variables), list(binder.constraints)
    for variable in binder.variables:
        uses = [x for x in (*constraints, binder.body) if not x.uses.isdisjoint(variable.paths)]
        match uses:
            case [terms.Membership(_, Variable(), terms.Global(_, within)) as declaration] if (
                declaration is not binder.body and within.is_ours and within.name in _INHABITED
            ):
                variables.remove(variable)
                constraints.remove(declaration)
    return Binder(binder.place, "∀", tuple(variables), tuple(constraints), binder.body)


def _as_rule(binder: Binder) -> tuple[Definition | None, Rule | None]:
    def giving(body: Term) -> Binder:
        return Binder(binder.place, "μ", binder.variables, binder.constraints, body)

    match binder.body:
        case Connective(_, "⇔", (terms.Membership(_, member, terms.Global(_, named)), test)):
            return named, Rule(giving(test), (member,), is_membership=True)
        case terms.Equality(_, left, right):
            patterns: tuple[Term, ...] = ()
            while isinstance(left, terms.Application):
                patterns = (left.argument, *patterns)
                left = left.function
            if patterns and isinstance(left, terms.Global):
                return left.definition, Rule(giving(right), patterns)
    return None, None


def _globals(term: Term) -> Iterator[Definition]:
    if isinstance(term, terms.Global):
        yield term.definition
    for part in term.parts:
        yield from _globals(part)
