"""What can go wrong with Z text, and where."""

from typing import NamedTuple

from matrixpak_spec.errors import LimitError, MatrixError, ParseError

_LONGEST_QUOTE = 70


class Place(NamedTuple):
    """A phrase, in Unicode, with its line. `is_ours` says that it stands in matrixpak.tex."""

    line: int
    text: str
    is_ours: bool

    @property
    def quoted(self) -> str:
        is_long = len(self.text) > _LONGEST_QUOTE
        return f"`{self.text[: _LONGEST_QUOTE - 1]}…`" if is_long else f"`{self.text}`"

    def __str__(self) -> str:
        return f"{'matrixpak.tex, ' * self.is_ours}line {self.line}"


class ZError(ParseError):
    """Z text has a syntax error, an undeclared name, or types that do not fit."""


class EvaluationError(MatrixError):
    """It is placed at the innermost phrase of the user's, or of ours if there is none."""

    verb = "cannot be evaluated"

    def __init__(self, cause: str) -> None:
        super().__init__(cause)
        self.cause = cause
        self.place: Place | None = None

    def locate(self, place: Place) -> None:
        if self.place is None or (self.place.is_ours and not place.is_ours):
            self.place = place

    @property
    def line(self) -> int | None:
        return self.place.line if self.place and not self.place.is_ours else None

    def __str__(self) -> str:
        where = f"{self.place}: {self.place.quoted} {self.verb}: " if self.place else ""
        return where + self.cause


class CannotEvaluate(EvaluationError):
    """The phrase has a meaning, which the evaluator has no way to find."""


class Unbounded(CannotEvaluate):
    """Nothing narrows a variable to finitely many values."""


class Undefined(EvaluationError):
    """Z gives the phrase no particular value, as with a function outside its domain."""

    verb = "is undefined"


class OverLimit(EvaluationError, LimitError):
    """Too many steps, or too large a value."""

    verb = "was given up"


class SampledWarning(UserWarning):
    """A clause was taken to hold because it did on a sample of an infinite set."""
