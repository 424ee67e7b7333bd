"""The value of an expression, and the truth of a predicate. What it cannot find, it says."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from math import inf
from typing import Any

from matrixpak.z import terms
from matrixpak.z.errors import (
    CannotEvaluate,
    EvaluationError,
    OverLimit,
    Place,
    Unbounded,
    Undefined,
)
from matrixpak.z.samples import samples
from matrixpak.z.solver import Search, Values
from matrixpak.z.terms import Binder, Definition, Operation, Rule, Term
from matrixpak.z.toolkit import DISPLAYS, OPERATORS
from matrixpak.z.truth import FALSE, TRUE, Truth, every, sampled, some, undefined
from matrixpak.z.types import Type
from matrixpak.z.values import (
    WORK,
    Binding,
    Lazy,
    Set,
    Value,
    finite,
    lazy_function,
    shown,
)

MOST_STEPS = 1_000_000
_MOST_REMEMBERED = 100_000
_COMPUTE = {sign: tool.compute for sign, tool in OPERATORS.items()} | DISPLAYS


class Evaluator:
    """`steps` is the limit for one question. To `remember` values, it must hash their entries."""

    def __init__(self, steps: int = MOST_STEPS, remember: bool = True) -> None:
        self.limit, self.steps = steps, 0
        self._stop: float = steps
        self._last_step = inf
        self.sampled: dict[Place, None] = {}  # The quantifiers that a sample did not settle.
        self.landmarks: list[Value] = []  # Values that every sample includes.
        self._globals: dict[Definition, Value] = {}
        self._images: dict[Any, Sequence[Value]] | None = {} if remember else None
        self._values: dict[type, Callable[[Any, Values], Value]] = {
            terms.Constant: lambda term, values: term.value,
            terms.Variable: lambda term, values: values[term.name],
            terms.Global: lambda term, values: self._global(term.definition),
            terms.Selection: lambda term, values: self.value(term.whole, values).fields[term.name],
            terms.Tuple: lambda term, values: tuple(self._each(term.items, values)),
            terms.BindingOf: self._binding,
            terms.Application: self._application,
            terms.Conditional: self._conditional,
            Operation: lambda term, values: _COMPUTE[term.sign](*self._each(term.operands, values)),
            Binder: self._bound_value,
        }

    def allow_in_all(self, steps: int) -> None:
        """A limit for all the questions from now on, together."""
        self._last_step = self.steps + steps

    def decide(self, predicate: Term, values: Values) -> Truth:
        with self._question(predicate.place):
            return self.truth(predicate, values)

    def evaluate(self, expression: Term, values: Values) -> Value:
        with self._question(expression.place):
            return self.value(expression, values)

    def outputs(self, binder: Binder, values: Values) -> list[Values]:
        """Values of the binder's variables that its constraints lead to directly, if any do."""
        found: list[Values] = []
        with suppress(EvaluationError), self._question(binder.place):
            found += (x for x, _ in islice(Search(self, binder).solutions(values), 4))
        return found

    @contextmanager
    def _question(self, place: Place) -> Iterator[None]:
        self._stop = min(self.steps + self.limit, self._last_step)
        token = WORK.set(self.count_step)
        try:
            yield
        except RecursionError:
            error = OverLimit("its definitions call each other too deeply, or without end")
            error.locate(place)
            raise error from None
        finally:
            WORK.reset(token)

    def count_step(self) -> None:
        self.steps += 1
        if self.steps > self._stop:
            if self.steps > self._last_step:
                raise OverLimit("it takes too many steps over all the cases")
            raise OverLimit(f"it takes more than {self.limit:,} steps")

    def samples(self, kind: Type, values: Values) -> Iterable[Value]:
        return samples(kind, [*values.values(), *self.landmarks])

    # Predicates

    def truth(self, term: Term, values: Values) -> Truth:
        try:
            if isinstance(term, terms.Equality):
                holds = self.value(term.left, values) == self.value(term.right, values)
            elif isinstance(term, terms.Membership):
                holds = self.value(term.member, values) in self.value(term.set, values)
            elif isinstance(term, terms.Connective):
                return self._connected(term, values)
            elif isinstance(term, Binder):
                return self._quantified(term, values)
            else:
                holds = self.value(term, values)
        except EvaluationError as error:
            error.locate(term.place)
            if isinstance(error, Undefined):
                return undefined(error)
            raise
        return TRUE if holds else FALSE

    def _connected(self, term: terms.Connective, values: Values) -> Truth:
        truths = (self.truth(operand, values) for operand in term.operands)
        if term.sign in ("∧", "∨"):
            truth = every(truths) if term.sign == "∧" else some(truths)
        elif term.sign == "¬":
            truth = next(truths).negated()
        elif term.sign == "⇒":
            truth = some(x if k else x.negated() for k, x in enumerate(truths))
        else:
            x, y = truths
            truth = every([some([x.negated(), y]), some([x, y.negated()])])
        if truth.doubt is not None:
            truth.doubt.locate(term.place)
        return truth

    def _quantified(self, binder: Binder, values: Values) -> Truth:
        search = Search(self, binder, may_sample=True)
        solutions = search.solutions(values)
        if binder.sign == "∀":
            refuted = some(
                every([meets, self.truth(binder.body, x).negated()]) for x, meets in solutions
            )
        elif binder.sign == "∃":
            refuted = some(meets for _, meets in solutions)
        else:
            return self._unique(binder, search, solutions)
        # A witness or a counterexample settles it. The lack of one does so only if all were tried.
        if search.sampled:
            refuted = some([refuted, sampled(binder.place, search.sampled).negated()])
            if refuted.doubt:
                self.sampled[binder.place] = None
        return refuted.negated() if binder.sign == "∀" else refuted

    def _unique(
        self, binder: Binder, search: Search, solutions: Iterable[tuple[Values, Truth]]
    ) -> Truth:
        witnesses = finite(
            tuple(x[variable.name] for variable in binder.variables)
            for x, meets in solutions
            if meets.certain()
        )
        if len(witnesses) > 1 or not search.sampled:
            return TRUE if len(witnesses) == 1 else FALSE
        likely = sampled(binder.place, search.sampled)
        self.sampled[binder.place] = None
        return likely if len(witnesses) == 1 else likely.negated()

    # Expressions

    def value(self, term: Term, values: Values) -> Value:
        try:
            return self._values[type(term)](term, values)
        except EvaluationError as error:
            error.locate(term.place)
            raise

    def _each(self, items: Sequence[Term], values: Values) -> list[Value]:
        self.count_step()
        return [self.value(item, values) for item in items]

    def _binding(self, term: terms.BindingOf, values: Values) -> Binding:
        return Binding(dict(zip(term.names, self._each(term.items, values))))

    def _application(self, term: terms.Application, values: Values) -> Value:
        self.count_step()
        return self.value(term.function, values).applied(self.value(term.argument, values))

    def _conditional(self, term: terms.Conditional, values: Values) -> Value:
        return self.value(term.yes if self.truth(term.test, values).certain() else term.no, values)

    def _solved(
        self, binder: Binder, values: Values, *given: tuple[Term, Value]
    ) -> Iterator[Values]:
        """All the solutions, for certain."""
        return (x for x, meets in Search(self, binder).solutions(values, given) if meets.certain())

    def _bound_value(self, binder: Binder, values: Values) -> Value:
        body = binder.body
        if binder.sign == "μ":
            if len(found := list(self._solved(binder, values))) != 1:
                raise Undefined(f"{len(found)} values meet the description, and not one")
            return self.value(body, found[0])
        with suppress(Unbounded):
            return finite(self.value(body, x) for x in self._solved(binder, values))

        def test(member: Value) -> bool:
            return next(self._solved(binder, values, (body, member)), None) is not None

        def image(argument: Value) -> Sequence[Value]:
            if not isinstance(body, terms.Tuple):
                raise Unbounded("it applies a set that may be infinite")
            key, result = body.items
            return _distinct(
                self.value(result, x) for x in self._solved(binder, values, (key, argument))
            )

        return Lazy(test, function=image)

    # Global names

    def _global(self, definition: Definition) -> Value:
        if definition not in self._globals:
            if definition.value is not None:
                value = self.value(definition.value, {})
                if not definition.is_ours and definition.declared and not isinstance(value, Lazy):
                    self._require_within(definition, value, definition.declared)
            elif any(rule.is_membership for rule in definition.rules):
                value = Lazy(lambda x: self._is_member(definition, x))
            elif definition.rules:
                value = self._function(definition, ())
            else:
                raise CannotEvaluate(
                    f"no axiom gives `{definition.name}` a value that can be computed"
                )
            self._globals[definition] = value
        return self._globals[definition]

    def _require_within(self, definition: Definition, value: Value, within: Term) -> None:
        if value not in self.value(within, {}):
            raise CannotEvaluate(
                f"`{definition.name}` gives {shown(value)}, which its declaration does not allow"
            )

    def _instances(self, rule: Rule, arguments: Sequence[Value]) -> Iterator[Values]:
        return self._solved(rule.binder, {}, *zip(rule.patterns, arguments))

    def _is_member(self, definition: Definition, x: Value) -> bool:
        verdicts = {
            self.truth(rule.binder.body, values).certain()
            for rule in definition.rules
            if rule.is_membership
            for values in self._instances(rule, [x])
        }
        if len(verdicts) != 1:
            complaint = "contradict each other" if verdicts else "say nothing"
            raise CannotEvaluate(f"the axioms of `{definition.name}` {complaint} about {shown(x)}")
        return verdicts.pop()

    def _function(self, definition: Definition, earlier: tuple[Value, ...]) -> Set:
        """`earlier` are the arguments so far, where the rules take them one after another."""

        def image(argument: Value) -> Sequence[Value]:
            arguments = (*earlier, argument)
            if all(len(rule.patterns) > len(arguments) for rule in definition.rules):
                return [self._function(definition, arguments)]
            if self._images is None:
                return self._by_rules(definition, arguments)
            try:
                return self._images[definition, arguments]
            except Unbounded:  # An infinite set cannot be a key.
                return self._by_rules(definition, arguments)
            except KeyError:
                if len(self._images) > _MOST_REMEMBERED:
                    self._images.clear()
            found = self._images[definition, arguments] = self._by_rules(definition, arguments)
            return found

        return lazy_function(image)

    def _by_rules(self, definition: Definition, arguments: Sequence[Value]) -> Sequence[Value]:
        results = (
            self.value(rule.binder.body, values)
            for rule in definition.rules
            if len(rule.patterns) == len(arguments)
            for values in self._instances(rule, arguments)
        )
        declared = definition.declared
        arrow = declared.operands if isinstance(declared, Operation) and len(arguments) == 1 else ()
        if definition.is_ours:  # Ours are known to be consistent, so the first rule will do.
            found = list(islice(results, 1))
        elif len(arrow) == 2 and arguments[0] not in self.value(arrow[0], {}):
            return []
        elif len(found := _distinct(results)) > 1:
            raise CannotEvaluate(
                f"the axioms give `{definition.name}` two values at {shown(arguments[-1])}"
            )
        elif found and len(arrow) == 2 and not isinstance(found[0], Lazy):
            self._require_within(definition, found[0], arrow[1])
        if found or (len(arrow) == 2 and arguments[0] not in self.value(arrow[0], {})):
            return found
        if definition.has_other_axioms:
            raise CannotEvaluate(f"no axiom computes `{definition.name}` at {shown(arguments[-1])}")
        raise Undefined(f"no axiom gives `{definition.name}` a value at {shown(arguments[-1])}")


def _distinct(items: Iterable[Value]) -> list[Value]:
    found: list[Value] = []
    for item in items:
        if item not in found:
            found.append(item)
    return found
