"""The numbers and matrices that a schema names. It may treat them unlike any drawn at random."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction

from matrixpak.z import terms
from matrixpak.z.bindings import from_z
from matrixpak.z.comparison.cases import Lists
from matrixpak.z.errors import EvaluationError, Place
from matrixpak.z.evaluator import Evaluator
from matrixpak.z.solver import Values
from matrixpak.z.terms import Binder, Definition, Equality, Operation, Term, Variable
from matrixpak.z.types import MATRIX
from matrixpak.z.values import Binding, Finite, Value
from matrixpak_spec.gaussian import Gaussian, Numeric

_STEPS_FOR_A_CONSTANT = 2_000
_MEMBERS_AT_EACH_END = 6


class Constants:
    """Of some predicates, and of the user's definitions that they use.

    `numbers` has the plainest first. `sizes` has those of them that stand in a comparison of
    sizes alone, with its place. `counts` are the inputs that are sizes, positions or exponents.
    """

    def __init__(self, predicates: Collection[Term], counts: Collection[str]) -> None:
        self.numbers: dict[Numeric, None] = {}
        self.sizes: dict[Numeric, Place] = {}
        self.matrices: list[Lists] = []
        self._counts = counts
        self._evaluator = Evaluator(_STEPS_FOR_A_CONSTANT)
        self._visited: set[Definition] = set()
        for predicate in predicates:
            self._visit(predicate, {})

    def _visit(self, term: Term, known: Values) -> None:
        """`known` has the variables that an equation fixes, as in `let k == 3 + 4`."""
        if not term.place.is_ours:
            if isinstance(term, Binder):
                known = self._with_fixed(term, known)
            self._note(self._value(term, known))
            for number in self._solutions(term, known):
                self.numbers[number] = None
                if self.are_sizes(term.uses - known.keys()):
                    self.sizes.setdefault(number, term.place)
        if isinstance(term, terms.Global):
            self._visit_definition(term.definition)
        for part in term.parts:
            self._visit(part, known)

    def _visit_definition(self, definition: Definition) -> None:
        if not definition.is_ours and definition not in self._visited:
            self._visited.add(definition)
            rules = (x for rule in definition.rules for x in (rule.binder, *rule.patterns))
            for term in filter(None, (definition.value, definition.declared, *rules)):
                self._visit(term, {})

    def _with_fixed(self, binder: Binder, known: Values) -> Values:
        for constraint in binder.constraints:
            match constraint:
                case Equality(_, Variable(_, name), other) if name in binder.bound:
                    if (value := self._value(other, known)) is not None:
                        known = {**known, name: value}
        return known

    def _value(self, term: Term, known: Values) -> Value:
        """None for a predicate, and for an expression that is not a constant."""
        is_predicate = isinstance(term, Equality | terms.Membership | terms.Connective) or (
            isinstance(term, Binder) and term.sign not in ("μ", "{")
        )
        if not is_predicate and all(x.partition(".")[0] in known for x in term.uses):
            with suppress(EvaluationError):
                return self._evaluator.evaluate(term, known)
        return None

    def _note(self, value: Value) -> None:
        self.numbers |= dict.fromkeys(_numbers_in(value))
        if isinstance(value, Binding) and value.fields.keys() == dict(MATRIX.fields).keys():
            with suppress(EvaluationError, TypeError):  # It need not meet the schema Matrix.
                if (rows := from_z(value, MATRIX)) and rows[0] and rows not in self.matrices:
                    self.matrices.append(rows)

    def are_sizes(self, paths: Collection[str]) -> bool:
        names = (path.rpartition(".")[2].partition("#")[0] for path in paths)
        return all(x.rstrip("'") in ("rows", "cols") or x in self._counts for x in names)

    def _solutions(self, term: Term, known: Values) -> Iterator[Numeric]:
        """For a comparison with a constant, the values at its border: 7 for 2·n + 1 < 15."""
        is_order = isinstance(term, Operation) and term.sign in ("<", "≤")
        if is_order or isinstance(term, Equality | terms.Membership):
            for side, other in term.parts, term.parts[::-1]:
                if self._value(side, known) is None:
                    for number in _numbers_in(self._value(other, known)):
                        yield self._solved(side, number, known)

    def _solved(self, term: Term, value: Numeric, known: Values) -> Numeric:
        """Undo arithmetic with constants, from the outside in, for as long as there is some."""
        match term:
            case Operation(_, "negative", (operand,)):
                return self._solved(operand, -value, known)
            case Operation(_, "+" | "−" | "·" | "/" | "div" as sign, (left, right)):
                if c := self._value(right, known):
                    undone = {"+": value - c, "−": value + c, "·": value * (Fraction(1) / c)}
                    return self._solved(left, undone.get(sign, value * c), known)
                if (c := self._value(left, known)) and (value or sign in ("+", "−")):
                    if sign in ("/", "div"):
                        return self._solved(right, c * (Fraction(1) / value), known)
                    undone = {"+": value - c, "−": c - value, "·": value * (Fraction(1) / c)}
                    return self._solved(right, undone[sign], known)
        return value


def _numbers_in(value: Value) -> Iterator[Numeric]:
    """Of a range, or any large set, only its ends."""
    if type(value) in (int, Fraction, Gaussian):
        yield value
    elif isinstance(value, Finite):
        members = list(value)
        is_range = all(type(x) is int for x in members) and _are_consecutive(members)
        kept = 1 if is_range else _MEMBERS_AT_EACH_END
        for member in (*members[:kept], *members[kept:][-kept:]):
            yield from _numbers_in(member)
    elif isinstance(value, tuple):
        for part in value:
            yield from _numbers_in(part)


def _are_consecutive(members: list[int]) -> bool:
    return members == list(range(members[0], members[0] + len(members))) if members else False
