"""Find the values of bound variables that meet their constraints.

An equation fixes a variable, a finite set or two integer bounds list its values, and a binding is
known once its fields are. If nothing narrows a variable, it can only be sampled.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import ceil, floor, inf
from typing import Protocol, TypeAlias

from matrixpak.z import terms
from matrixpak.z.errors import Unbounded, Undefined
from matrixpak.z.terms import Binder, Equality, Membership, Operation, Selection, Term, Variable
from matrixpak.z.truth import TRUE, Level, Truth
from matrixpak.z.types import Type
from matrixpak.z.values import Binding, Value, is_sequence, listed, sequence
from matrixpak_spec.gaussian import Gaussian

Values: TypeAlias = dict[str, Value]
Unknown: TypeAlias = frozenset[str]
State: TypeAlias = tuple[Values, Unknown, Sequence[Term]]


class Evaluating(Protocol):
    def value(self, term: Term, values: Values) -> Value: ...
    def truth(self, term: Term, values: Values) -> Truth: ...
    def samples(self, kind: Type, values: Values) -> Iterable[Value]: ...
    def count_step(self) -> None: ...


class Search:
    """`sampled` names a variable whose values were not all tried."""

    def __init__(self, evaluator: Evaluating, binder: Binder, may_sample: bool = False) -> None:
        self.evaluator, self.binder, self.may_sample = evaluator, binder, may_sample
        self.sampled = ""

    def solutions(
        self, values: Values, given: Iterable[tuple[Term, Value]] = ()
    ) -> Iterator[tuple[Values, Truth]]:
        """Each with the truth of the constraints, which is not false. `given` are equations."""
        state: State | None = values, self.binder.bound, self.binder.constraints
        for pattern, value in given:
            state = state and self._matched(pattern, value, state)
        return self._search(state, TRUE) if state else iter(())

    def _search(self, state: State, truth: Truth) -> Iterator[tuple[Values, Truth]]:
        self.evaluator.count_step()
        values, unknown, constraints = state
        waiting = []
        for constraint in constraints:
            if not constraint.uses.isdisjoint(unknown):
                waiting.append(constraint)
            elif (found := self.evaluator.truth(constraint, values)).level is Level.FALSE:
                return
            elif found.level < truth.level:
                truth = found
        if not unknown:
            yield values, truth
            return
        pattern, candidates, used = self._narrowest(values, unknown, waiting)
        state = values, unknown, [constraint for constraint in waiting if constraint is not used]
        for candidate in candidates:
            if (next_state := self._matched(pattern, candidate, state)) is not None:
                yield from self._search(next_state, truth)

    def _narrowest(
        self, values: Values, unknown: Unknown, constraints: Sequence[Term]
    ) -> tuple[Term, Iterable[Value], Term | None]:
        """A pattern, every value that it can have, and the constraint that says so."""
        value, undefined = self.evaluator.value, None
        for x in constraints:
            if isinstance(x, Equality):
                for pattern, other in (x.left, x.right), (x.right, x.left):
                    if other.uses.isdisjoint(unknown) and _is_pattern(pattern, unknown):
                        try:
                            return pattern, [value(other, values)], x
                        except Undefined as error:  # Another constraint may be false.
                            undefined = error
        memberships = []
        for x in constraints:
            if isinstance(x, Membership) and x.set.uses.isdisjoint(unknown):
                within = value(x.set, values)
                if _is_pattern(x.member, unknown) and (members := within.members()) is not None:
                    return x.member, members, x
                memberships.append((x.member, getattr(within, "least_integer", None)))
        for member, least in memberships:
            if isinstance(member, Variable) and least is not None:
                low, high = self._bounds(member, least, (values, unknown, constraints))
                if low > -inf and high < inf:
                    return member, range(ceil(low), floor(high) + 1), None
        if undefined:
            raise undefined
        variable = next(v for v in self.binder.variables if v.name in unknown)
        if not self.may_sample:
            raise Unbounded(f"nothing narrows `{variable.written}` to finitely many values")
        self.sampled = variable.written
        return variable, self.evaluator.samples(variable.type, values), None

    def _bounds(self, variable: Variable, least: float, state: State) -> tuple[Value, Value]:
        values, unknown, constraints = state
        ends: tuple[list[Value], list[Value]] = [least], [inf]
        for x in constraints:
            if isinstance(x, Operation) and x.sign in ("<", "≤"):
                for end, (bound, other) in zip(ends, (x.operands, x.operands[::-1])):
                    is_about_it = isinstance(other, Variable) and other.name == variable.name
                    if is_about_it and bound.uses.isdisjoint(unknown):
                        end.append(self.evaluator.value(bound, values))
        if any(isinstance(x, Gaussian) for end in ends for x in end):
            return 1, 0
        return max(ends[0]), min(ends[1])

    def _matched(self, pattern: Term, value: Value, state: State) -> State | None:
        """The state in which the pattern has this value, if it can."""
        values, unknown, constraints = state
        if not _is_pattern(pattern, unknown):
            equation = Equality(pattern.place, pattern, terms.Constant(pattern.place, value))
            return values, unknown, [equation, *constraints]
        if isinstance(pattern, Variable):
            paths = pattern.paths
            known = [path.rpartition(".")[2] for path in paths if path not in unknown]
            if any(value.fields[name] != values[pattern.name].fields[name] for name in known):
                return None
            return {**values, pattern.name: value}, unknown.difference(paths), constraints
        if isinstance(pattern, Selection):
            whole = pattern.whole
            assert isinstance(whole, Variable)
            is_started = not unknown.issuperset(whole.paths)
            fields = {**(values[whole.name].fields if is_started else {}), pattern.name: value}
            if (unknown := unknown - pattern.uses).isdisjoint(whole.paths[1:]):
                unknown -= whole.uses
            return {**values, whole.name: Binding(fields)}, unknown, constraints
        found: State | None = state
        if (parts := self._taken_apart(pattern, value, state)) is None:
            return None
        for part, part_value in parts:
            found = found and self._matched(part, part_value, found)
        return found

    def _taken_apart(
        self, pattern: Term, value: Value, state: State
    ) -> Iterable[tuple[Term, Value]] | None:
        match pattern:
            case terms.Tuple(_, items):
                return zip(items, value)
            case terms.BindingOf(_, names, items):
                return zip(items, (value.fields[name] for name in names))
            case Operation(_, "negative", (operand,)):
                return [(operand, -value)]
            case Operation(_, "+" | "−" as sign, (left, right)):
                if right.uses.isdisjoint(state[1]):
                    other = self.evaluator.value(right, state[0])
                    return [(left, value - other if sign == "+" else value + other)]
                other = self.evaluator.value(left, state[0])
                return [(right, value - other if sign == "+" else other - value)]
            case Operation(_, "⟨⟩", items) if is_sequence(value) and len(listed(value)) == len(
                items
            ):
                return zip(items, listed(value))
            case Operation(_, "⁀", (left, right)) if is_sequence(value):
                whole, first = listed(value), _length(left)
                cut = len(whole) - (_length(right) or 0) if first is None else first
                if 0 <= cut <= len(whole):
                    return [(left, sequence(whole[:cut])), (right, sequence(whole[cut:]))]
        return None


def _length(term: Term) -> int | None:
    return len(term.operands) if isinstance(term, Operation) and term.sign == "⟨⟩" else None


def _is_pattern(term: Term, unknown: Unknown) -> bool:
    """Whether knowing its value gives that of some unknown variable."""
    if term.uses.isdisjoint(unknown):
        return False
    match term:
        case Variable() | Selection(_, Variable()):
            return True
        case terms.Tuple(_, parts) | terms.BindingOf(_, _, parts):
            return any(_is_pattern(part, unknown) for part in parts)
        case Operation(_, "+" | "−", parts) if not any(x.uses.isdisjoint(unknown) for x in parts):
            return False
        case Operation(_, "⁀", parts) if all(_length(part) is None for part in parts):
            return False
        case Operation(_, "+" | "−" | "negative" | "⟨⟩" | "⁀", parts):
            return any(_is_pattern(part, unknown) for part in parts)
    return False
