"""What every kind of result knows: its form in the protocol, and what to do with a claim."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, NamedTuple

from matrixpak.entries.conditions import Condition
from matrixpak.entries.numerals import exact_text
from matrixpak.judging.claims.decimal_places import places_of, places_text, rounded_to_places
from matrixpak.judging.claims.expressions import is_irrational
from matrixpak.judging.claims.grids import Grid, read_grid
from matrixpak.judging.claims.rounded import TooManyChoices, unrounded
from matrixpak.judging.claims.source import Source
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import Difference, Judgement, Reason, Verdict
from matrixpak.judging.wire import decode_rows, each_number, in_parts
from matrixpak_spec import Mismatch
from matrixpak_spec.logic import place
from matrixpak_spec.values import Rational

_MOST_GUESSES = 3


class Statement(NamedTuple):
    """A result of a problem, in the form of the adapter protocol."""

    problem: Problem
    value: Any


class Kind(ABC):
    """One kind of result, for one problem. The defaults suit rows of numbers."""

    # Whether other results than ours are right for any input.
    has_equivalents = False
    # Whether it is a list in any order.
    is_unordered = False
    # Whether its numbers are written as decimals: for floats, never, or always.
    is_decimal: bool | None = None
    # Whether its numbers are real whatever the input.
    is_real = False
    # If not, it is judged exactly for floats too.
    holds_numbers = True

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def wanted(self) -> Any:
        """The exact result in the form of the protocol, with numbers in place of their text."""
        return self.problem.exact

    def converted(self, value: Any, convert: Callable[[Any], object]) -> Any:
        """The value in the form of the protocol, with each number converted."""
        return each_number(value, convert)

    def encode(
        self, value: Any, spell: Callable[[Rational], str] = exact_text, is_complex: bool = False
    ) -> Any:
        """For a library of complex numbers, each entry that may be one is a pair."""
        return self.converted(value, in_parts(spell, is_complex and not self.is_real))

    def as_reply(self, value: Any) -> Any:
        """A claim's value as a library would have sent it, with all its numbers as text."""
        return each_number(value, in_parts(exact_text))

    def decode(self, value: object, numbers: Numbers) -> Any:
        return decode_rows(value, numbers)

    def as_numbers(self, got: Any) -> Any:
        """A decoded result for the float judge: a number, a list, rows or a dict of those."""
        return got

    def judge_result(self, got: Any, numbers: Numbers) -> Judgement:
        """A decoded result, by the clauses."""
        return self.problem.held_to_schema(got)

    def as_rows(self, value: Any) -> list[list[Any]]:
        return [list(row) for row in value]

    def from_rows(self, rows: Sequence[Sequence[Any]]) -> Any:
        return rows

    def entry(self, i: int, j: int) -> tuple[str, tuple[int, int] | None]:
        """What an entry of those rows is called, and its position if it has one."""
        return place(i, j), (i, j)

    def read(self, source: Source) -> Claim:
        return self.from_grid(read_grid(source, self.problem.symbols, self.size()))

    def as_meant(self, claim: Claim, flat: Collection[int]) -> Problem:
        """The problem that the claim answers, if its first argument may be a row or a column."""
        return self.problem

    def size(self) -> int | None:
        """How many values a right claim has, if that is known."""
        return None

    @abstractmethod
    def from_grid(self, grid: Grid) -> Claim: ...

    @abstractmethod
    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        """For a problem that has a result. With `digits`, its correct rounding is right too."""

    def judge_claim(self, claim: Claim, digits: int | None) -> Judgement:
        """As `judge`, and a claim that fails is tried as a rounding to the digits that it has."""
        if claim.value is None:
            return Judgement(Verdict.WRONG, "", "every precondition holds, so there is an answer")
        if (found := self._attempt(claim, digits)).verdict is not Verdict.WRONG:
            return found
        # Nearly any small whole number is some rounding to one digit.
        written = [n for n in claim.lengths[:_MOST_GUESSES] if claim.has_decimals or n > 1]
        accepted = self.unasked_digits(claim, written) if digits is None else []
        for guess in dict.fromkeys([*accepted, *written]):
            if guess != digits and (rounded := self._attempt(claim, guess)).passes:
                inexact = found._replace(verdict=Verdict.INACCURATE, digits=guess)
                return rounded if guess in accepted else inexact
        if places := self._correct_places(claim):
            sentence = f"it is correctly rounded to {places_text(places)}, but is not exact"
            return found._replace(verdict=Verdict.INACCURATE, sentence=sentence)
        return found

    def _correct_places(self, claim: Claim) -> int | None:
        """The decimal places to which the claim is our result, if it is."""
        if self.problem.is_symbolic or not self.problem.operation.is_computed:
            return None
        stated = self.statements(claim)
        if len(stated) != 1 or not (places := places_of(claim, stated[0].value)):
            return None
        claimed, wanted = (rounded_to_places(x, places) for x in (stated[0].value, self.wanted()))
        if self.is_unordered:
            claimed, wanted = sorted(claimed, key=repr), sorted(wanted, key=repr)
        return places if claimed == wanted else None

    def unasked_digits(self, claim: Claim, written: list[int]) -> list[int]:
        """The roundings that are right without --digits."""
        return [claim.usual_digits] if claim.usual_digits else []

    def _attempt(self, claim: Claim, digits: int | None) -> Judgement:
        try:
            return self.judge(claim, digits)
        except TooManyChoices:
            reason = Reason.TOO_MANY_CHOICES
            return Judgement(Verdict.UNDECIDABLE, "", reason.value, reason=reason)

    def statements(self, claim: Claim) -> list[Statement]:
        """What a judge of floats is to rule on. Nothing, if the claim must be judged exactly."""
        return [Statement(self.problem, claim.value)]

    def conditions(self) -> Sequence[Condition]:
        """What must not be zero for the result, beside the conditions of the input."""
        caveat = self.problem.operation.caveat
        return [found.condition] if caveat and (found := caveat(*self.problem.matrices)) else []

    def place(self, position: tuple[int, int]) -> str:
        """Where a difference is, in words."""
        return f"row {position[0] + 1}, column {position[1] + 1}"


class Unique(Kind):
    """A kind with one right result, which is some numbers in a fixed order."""

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        # First, so that the limits on the exact result also protect the clauses.
        exact, claimed = self.as_rows(self.problem.exact), self.as_rows(claim.value)
        fits = list(map(len, claimed)) == list(map(len, exact))
        rows = claimed
        if fits and digits is not None:
            rows = [unrounded(row, right, digits) for row, right in zip(claimed, exact)]
        clauses = self.problem.operation.schema.postconditions
        # Of several clauses, the first speaks of the shape.
        checks = {clause.id: _no_irrationals for clause in clauses[len(clauses) > 1 :]}
        found = self.problem.held_to_schema(
            self.from_rows(rows), checks if has_irrationals(rows) else None
        )
        if found.passes or not fits:
            return as_claimed(found, claim.value, digits if rows != claimed else None)
        differences = (
            Difference((i, j), x, y)
            for i, (row, right) in enumerate(zip(rows, exact))
            for j, (x, y) in enumerate(zip(row, right))
            if x != y
        )
        return as_claimed(found, claim.value, None)._replace(differences=tuple(differences))


def as_claimed(found: Judgement, value: object, digits: int | None) -> Judgement:
    """A finding about exact values that stood in for the rounded ones of the claim."""
    if found.failure is None:
        return found._replace(digits=digits)
    return found._replace(failure=found.failure._replace(values=(value, *found.failure.values[1:])))


def has_irrationals(rows: Iterable[Iterable[object]]) -> bool:
    return any(is_irrational(x) for row in rows for x in row)


def _no_irrationals(*_: object) -> Mismatch:
    return Mismatch("the claim has an irrational number where the result has none")
