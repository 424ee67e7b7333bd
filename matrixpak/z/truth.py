"""Truth values. Between true and false lie what a sample suggests, and what is undefined."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from matrixpak.z.errors import CannotEvaluate, EvaluationError, Place, Undefined


class Level(IntEnum):
    """A conjunction has the least level of its parts."""

    FALSE = -2
    NO_WITNESS = -1  # False as far as a sample shows.
    UNDEFINED = 0
    SAMPLED = 1  # True as far as a sample shows.
    TRUE = 2


class Truth(NamedTuple):
    """`doubt` says why it is neither true nor false."""

    level: Level
    doubt: EvaluationError | None = None

    def negated(self) -> "Truth":
        return Truth(Level(-self.level), self.doubt)

    def certain(self) -> bool:
        """For a place where only true or false will do."""
        if self.doubt is not None:
            raise self.doubt
        return self.level is Level.TRUE


TRUE, FALSE = Truth(Level.TRUE), Truth(Level.FALSE)


def undefined(error: Undefined) -> Truth:
    return Truth(Level.UNDEFINED, error)


def sampled(place: Place, name: str) -> Truth:
    doubt = CannotEvaluate(f"`{name}` ranges over an infinite set, which was only sampled")
    doubt.locate(place)
    doubt.verb = "is not settled"
    return Truth(Level.SAMPLED, doubt)


def every(truths: Iterable[Truth]) -> Truth:
    """One false part settles it, wherever it stands and whatever the others are."""
    least = TRUE
    for truth in truths:
        if truth.level < least.level:
            least = truth
            if least.level is Level.FALSE:
                break
    return least


def some(truths: Iterable[Truth]) -> Truth:
    return every(truth.negated() for truth in truths).negated()
