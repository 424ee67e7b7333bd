"""Hold a user's schema to one of ours: find what it wrongly allows, and what it wrongly forbids."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import Any, Literal, NamedTuple, TypeAlias

from matrixpak.z.bindings import by_variable, decorated, from_z
from matrixpak.z.comparison.cases import Case, cases, drawn_case, size_of, solved
from matrixpak.z.comparison.claims import claims, near_misses
from matrixpak.z.comparison.matching import AFTER, matched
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

_DRAWN = 80
# Above 3×3, a few results of each case are tried, for as long as these steps last.
_SMALL = 3
_FEW = 8
_STEPS_FOR_LARGE = 400_000
_STEPS_FOR_SMALL = 6_000_000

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
    """`cases` counts pairs of an input and a result. `sampled` has each quantifier that was."""

    theirs: str
    ours: str
    renamed: dict[str, str]
    cases: int = 0
    inputs: int = 0
    largest: int = 0
    counterexamples: dict[Fault, Counterexample] = field(default_factory=dict)
    sampled: dict[Place, None] = field(default_factory=dict)
    picks_one: bool = False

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

    def run(self, random: Random) -> Comparison:
        drawn = [*cases(self.name, random, _DRAWN)]
        drawn += [drawn_case(self.name, random, (n, n)) for n in (4, 4, 5, 5, 6, 6, 8)]
        drawn.sort(key=lambda case: size_of(case.inputs))
        self.like = max((case.right for case in drawn if case.right is not None), key=bool)
        try:
            self._try_all([x for x in drawn if size_of(x.inputs) <= _SMALL], _STEPS_FOR_SMALL)
        except OverLimit:
            if self.result.agrees:
                raise
        with suppress(OverLimit):
            self._try_all([x for x in drawn if size_of(x.inputs) > _SMALL], _STEPS_FOR_LARGE)
        if self.undecided and self.result.agrees:
            raise self.undecided
        self.result.sampled = dict.fromkeys(sorted({*self.laws, *self.evaluator.sampled}))
        return self.result

    def _try_all(self, chosen: list[Case], steps: int) -> None:
        self.evaluator.allow_in_all(steps)
        for case in chosen:
            if len(self.result.counterexamples) < 2:
                self._try(case)

    def _try(self, case: Case) -> None:
        count = 0
        for count, found in enumerate(self._outcomes(case), 1):  # noqa: B007
            if found and found.fault not in self.result.counterexamples:
                self.result.counterexamples[found.fault] = found
                with suppress(OverLimit):
                    self._shrink(found)
        self.result.cases += count
        self.result.inputs += 1
        self.result.largest = max(self.result.largest, size_of(case.inputs))

    def _shrink(self, found: Counterexample | None) -> None:
        while found:
            fault = found.fault
            self.result.counterexamples[fault] = found
            simpler = (solved(self.name, inputs) for inputs in smaller(found.case.inputs))
            outcomes = (x for case in simpler if case for x in self._outcomes(case))
            found = next((x for x in outcomes if x and x.fault == fault), None)

    def _outcomes(self, case: Case) -> Iterator[Counterexample | None]:
        """One for each result that is offered."""
        given = our_inputs(self.name, case.inputs)
        known = self._theirs(given)
        if (entry := self._decide(self.before, known)) is None:
            return
        for claim, state in self._offers(case, known):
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
        self, case: Case, known: dict[str, Value]
    ) -> Iterator[tuple[Any, dict[str, Value]]]:
        """Results, each with the state after it where that is not the result itself."""
        has_state = any(source.variable == AFTER for source in self.sources.values())
        offered = claims(case, self.like)
        if size_of(case.inputs) > _SMALL:
            offered = offered[:: len(offered) // _FEW + 1]
        for claim in [*offered, *self._derived(known)]:
            yield claim, {AFTER: matrix(case.inputs[0])} if has_state else {}
        if has_state and case.right is not None:
            yield from ((case.right, {AFTER: matrix(x)}) for x in near_misses(case.inputs[0]))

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
