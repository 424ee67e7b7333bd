"""Hold a user's schema to one of ours: find what it wrongly allows, and what it wrongly forbids."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from random import Random
from typing import Any, Literal, NamedTuple, TypeAlias

from matrixpak.z.bindings import by_variable, decorated, from_z
from matrixpak.z.comparison.cases import Case, cases, drawn_case, readers_of, size_of, solved
from matrixpak.z.comparison.claims import claims, near_misses
from matrixpak.z.comparison.constants import Constants
from matrixpak.z.comparison.matching import AFTER, matched
from matrixpak.z.comparison.named_cases import NamedCases
from matrixpak.z.comparison.ours import our_inputs, our_outputs
from matrixpak.z.comparison.shrinking import smaller
from matrixpak.z.document import Document, Schema, specification
from matrixpak.z.errors import CannotEvaluate, EvaluationError, OverLimit, Place, Undefined, ZError
from matrixpak.z.evaluator import Evaluator
from matrixpak.z.samples import matrix
from matrixpak.z.terms import Binder, Connective, Term, conjuncts
from matrixpak.z.truth import TRUE, Level, Truth
from matrixpak.z.values import Value
from matrixpak_spec import SCHEMAS, Failure
from matrixpak_spec.declarations import Reader
from matrixpak_spec.display import show
from matrixpak_spec.gaussian import Numeric

_DRAWN = 80
# Above 3×3, a few results of each case are tried, for as long as these steps last.
_SMALL = 3
_FEW = 8
_MOST_STATES = 60
_STEPS_FOR_LARGE = 400_000
_STEPS_FOR_SMALL = 6_000_000
# For the cases that hold the schema's constants: each, all, and each once that is spent.
_STEPS_FOR_ONE_NAMED = 400_000
_STEPS_FOR_NAMED = 2_500_000
_STEPS_FOR_PRECONDITIONS = 2_000

Offering: TypeAlias = Callable[[Case], list[Any]]
Fault: TypeAlias = Literal["too weak", "too strong"]


class Counterexample(NamedTuple):
    """`broken` is our clause that fails, and `place` the user's predicate that does."""

    fault: Fault
    case: Case
    claim: Any
    values: dict[str, Value]
    broken: Failure | None
    place: Place | None
    undefined: EvaluationError | None


@dataclass
class Comparison:
    """`cases` counts pairs of an input and a result. `sampled` has each quantifier that was.

    `constants` are the numbers that the schema names, and `unfinished` those of them for which
    some case was too large.
    """

    theirs: str
    ours: str
    renamed: dict[str, str]
    cases: int = 0
    inputs: int = 0
    largest: int = 0
    counterexamples: dict[Fault, Counterexample] = field(default_factory=dict)
    sampled: dict[Place, None] = field(default_factory=dict)
    picks_one: bool = False
    constants: list[Numeric] = field(default_factory=list)
    unfinished: list[Numeric] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not self.counterexamples


def chosen_schema(document: Document, name: str | None, ours: str = "") -> Schema:
    """The one that is named, or that has the name of ours, or else the last."""
    if not document.schemas:
        raise ZError("the text holds no schema; docs/z.md shows how to write one")
    if name is not None and name not in document.schemas:
        raise ZError(f"no schema is called {name[:40]!r}; there is {', '.join(document.schemas)}")
    return document.schemas.get(name or ours) or list(document.schemas.values())[-1]


def require_laws(document: Document, evaluator: Evaluator) -> Iterator[Place]:
    """An axiom that defines nothing must hold of the definitions. Gives those that were sampled."""
    for law in document.laws:
        truth = evaluator.decide(law, {})
        if truth.level is Level.SAMPLED:
            yield law.place
        elif not truth.certain():
            raise ZError(
                f"the axiom {law.place.quoted} is false of the definitions", law.place.line
            )


def compare(document: Document, ours: str, name: str | None = None, seed: int = 0) -> Comparison:
    """Without a counterexample, a case that could not be decided is an EvaluationError."""
    return _Judge(document, chosen_schema(document, name, ours), ours).run(Random(seed))


def _branches(constraints: tuple[Term, ...]) -> Iterator[tuple[Term, ...]]:
    """The constraints, with each disjunction or implication replaced by one way of meeting it."""
    for k, term in enumerate(constraints):
        if isinstance(term, Connective) and term.sign in ("∨", "⇒"):
            ways = [conjuncts([x]) for x in term.operands]
            if term.sign == "⇒":
                ways = [(Connective(term.place, "¬", term.operands[:1]),), ways[0] + ways[1]]
            for way in ways:
                yield from _branches(constraints[:k] + way + constraints[k + 1 :])
            return
    yield constraints


class _Judge:
    def __init__(self, document: Document, theirs: Schema, ours: str) -> None:
        self.text, self.name = theirs.text, ours
        self.ours = specification().schemas[ours]
        self.sources = matched(theirs, self.ours)
        renamed = {
            x: to.variable for x, to in self.sources.items() if not to.field and x != to.variable
        }
        self.result = Comparison(theirs.name, ours, renamed)
        self.evaluator = Evaluator()
        self.laws = list(require_laws(document, self.evaluator))
        self.undecided: EvaluationError | None = None
        self.like: Any = None
        self.outputs = tuple(
            self.text.variables[x]
            for x, to in self.sources.items()
            if not to.variable.endswith("?")
        )
        unknown = {path for variable in self.outputs for path in variable.paths}
        self.before = [x for x in self.text.constraints if x.uses.isdisjoint(unknown)]
        self.after = [x for x in self.text.constraints if not x.uses.isdisjoint(unknown)]
        readers = dict(zip(decorated(self.ours.text, "?"), readers_of(ours)))
        counts = [x for x, to in self.sources.items() if readers.get(to.variable) is Reader.whole]
        self.constants = Constants(self.text.constraints, counts)

    def run(self, random: Random) -> Comparison:
        drawn = [*cases(self.name, random, _DRAWN)]
        drawn += [drawn_case(self.name, random, (n, n)) for n in (4, 4, 5, 5, 6, 6, 8)]
        drawn.sort(key=lambda case: size_of(case.inputs))
        self.like = max((case.right for case in drawn if case.right is not None), key=bool)
        small = [x for x in drawn if size_of(x.inputs) <= _SMALL]
        named = NamedCases(self.name, self.constants, small, random)
        self.evaluator.landmarks = [x + step for x in named.numbers for step in (0, 1, -1)]
        try:
            self._try_all(small, _STEPS_FOR_SMALL)
        except OverLimit:
            if self.result.agrees:
                raise
        with suppress(OverLimit):
            self._try_all([x for x in drawn if size_of(x.inputs) > _SMALL], _STEPS_FOR_LARGE)
        if self.result.agrees:
            self._try_named(named)
        if self.undecided and self.result.agrees:
            raise self.undecided
        self.result.sampled = dict.fromkeys(sorted({*self.laws, *self.evaluator.sampled}))
        return self.result

    def _try_all(self, chosen: list[Case], steps: int) -> None:
        self.evaluator.allow_in_all(steps)
        for case in chosen:
            if len(self.result.counterexamples) < 2:
                self._try(case, self._usual_claims)

    def _usual_claims(self, case: Case) -> list[Any]:
        offered = claims(case, self.like)
        return offered[:: len(offered) // _FEW + 1] if size_of(case.inputs) > _SMALL else offered

    def _try_named(self, named: NamedCases) -> None:
        """A size that the schema singles out must be tried, or else there is no verdict."""
        # A predicate of sizes is quick, and if it is false, the slow ones need not be run.
        self.before.sort(key=lambda predicate: not self.constants.are_sizes(predicate.uses))
        last_step = self.evaluator.steps + _STEPS_FOR_NAMED
        unfinished, untried_sizes = set(named.left_out), set(named.left_out)
        for number, case, is_about_size in named.trials():
            steps = min(last_step - self.evaluator.steps, _STEPS_FOR_ONE_NAMED)
            self.evaluator.allow_in_all(max(steps, _STEPS_FOR_PRECONDITIONS))
            offering = partial(named.claims, like=self.like, x=number)
            is_finished = case is not None and self._try_within_limit(case, offering)
            if not self.result.agrees:
                return
            if not is_finished:
                unfinished.add(number)
                if is_about_size:
                    untried_sizes.add(number)
        self.result.constants = [*named.numbers, *named.left_out]
        self.result.unfinished = [x for x in self.result.constants if x in unfinished]
        for size, place in self.constants.sizes.items():
            if size in untried_sizes and size.real > _SMALL and not self.undecided:
                self.undecided = CannotEvaluate(f"cases of size {show(size)} are too large to try")
                self.undecided.verb = "is not settled"
                self.undecided.locate(place)

    def _try_within_limit(self, case: Case, offering: Offering) -> bool:
        try:
            self._try(case, offering)
        except OverLimit:
            return False
        return True

    def _try(self, case: Case, offering: Offering) -> None:
        count = 0
        for count, found in enumerate(self._outcomes(case, offering), 1):  # noqa: B007
            if found and found.fault not in self.result.counterexamples:
                self.result.counterexamples[found.fault] = found
                with suppress(OverLimit):
                    self._shrink(found, offering)
        self.result.cases += count
        self.result.inputs += 1
        self.result.largest = max(self.result.largest, size_of(case.inputs))

    def _shrink(self, found: Counterexample | None, offering: Offering) -> None:
        while found:
            fault = found.fault
            self.result.counterexamples[fault] = found
            simpler = (solved(self.name, inputs) for inputs in smaller(found.case.inputs))
            outcomes = (x for case in simpler if case for x in self._outcomes(case, offering))
            found = next((x for x in outcomes if x and x.fault == fault), None)

    def _outcomes(self, case: Case, offering: Offering) -> Iterator[Counterexample | None]:
        """One for each result that is offered."""
        given = our_inputs(self.name, case.inputs)
        known = self._theirs(given)
        if (entry := self._decide(self.before, known)) is None:
            return
        for claim, state in self._offers(case, known, offering(case)):
            values = self._theirs({**given, **our_outputs(self.name, claim), **state})
            found = entry if entry[0].level is Level.FALSE else self._decide(self.after, values)
            if found is not None:
                truth, place = min(found, entry, key=lambda outcome: outcome[0].level)
                is_changed = bool(state) and state[AFTER] != next(iter(given.values()))
                yield self._compared(case, claim, values, truth, place, is_changed)

    def _theirs(self, values: dict[str, Value]) -> dict[str, Value]:
        return {
            x: source.of(values) for x, source in self.sources.items() if source.variable in values
        }

    def _offers(
        self, case: Case, known: dict[str, Value], offered: list[Any]
    ) -> Iterator[tuple[Any, dict[str, Value]]]:
        """Results, each with the state after it where that is not the result itself."""
        has_state = any(source.variable == AFTER for source in self.sources.values())
        for claim in [*offered, *self._derived(known)]:
            yield claim, {AFTER: matrix(case.inputs[0])} if has_state else {}
        if has_state and case.right is not None:
            changed = islice(near_misses(case.inputs[0]), _MOST_STATES)
            yield from ((case.right, {AFTER: matrix(x)}) for x in changed)

    def _derived(self, known: dict[str, Value]) -> Iterator[Any]:
        """The results that the user's own equations give, which no list of near misses foresees."""
        if len(self.outputs) == 1 and len(decorated(self.ours.text, "!")) == 1:
            (output,) = self.outputs
            true = Connective(output.place, "∧", ())
            for constraints in islice(_branches(self.text.constraints), _FEW):
                binder = Binder(output.place, "∃", self.outputs, constraints, true)
                for values in self.evaluator.outputs(binder, by_variable(self.text, known)):
                    with suppress(CannotEvaluate, Undefined, TypeError):
                        yield from_z(values[output.name], output.type)

    def _decide(
        self, predicates: list[Term], values: dict[str, Value]
    ) -> tuple[Truth, Place | None] | None:
        """The least truth among them, and where it arises. None if it cannot be found."""
        least: tuple[Truth, Place | None] = TRUE, None
        trouble, named = None, by_variable(self.text, values)
        for predicate in predicates:
            try:
                truth = self.evaluator.decide(predicate, named)
            except CannotEvaluate as error:
                trouble = trouble or error
                continue
            if truth.level is Level.FALSE:
                return truth, predicate.place
            least = (truth, predicate.place) if truth.level < least[0].level else least
        self.undecided = self.undecided or trouble
        return None if trouble else least

    def _compared(
        self,
        case: Case,
        claim: Any,
        values: dict[str, Value],
        truth: Truth,
        place: Place | None,
        changes_state: bool,
    ) -> Counterexample | None:
        is_ours = claim == case.right
        if truth.level is Level.FALSE and not is_ours and self.result.picks_one:
            return None
        schema = SCHEMAS[self.name]
        broken = schema.failed_precondition(*case.inputs) if case.right is None else None
        broken = broken or schema.failed_postcondition(claim, *case.inputs, conventions=False)
        is_wrong = bool(broken) or changes_state
        if not is_wrong and not is_ours:  # Valid, so our conventions may be theirs.
            self.result.picks_one |= truth.level is Level.FALSE
            return None
        if (truth.level < 0) if is_wrong else (truth.level > 0):
            return None
        if truth.level in (Level.SAMPLED, Level.NO_WITNESS):
            self.undecided = self.undecided or truth.doubt
            return None
        fault: Fault = "too weak" if is_wrong else "too strong"
        return Counterexample(fault, case, claim, values, broken, place, truth.doubt)
