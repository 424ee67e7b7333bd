"""One result of one operation, in the form in which it is measured."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from matrixpak.judging.floats.analysis import Analysis
from matrixpak.judging.floats.arrays import (
    Array,
    adjoint,
    as_array,
    exact_rows,
    is_small,
    is_wide,
    wide,
)
from matrixpak.judging.number_types import FLOAT64, Numbers
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Standard
from matrixpak.judging.wire import Malformed
from matrixpak.operations import Operation
from matrixpak_spec import Failure
from matrixpak_spec.errors import DefinitenessError, InconsistentSystemError, SingularMatrixError

T = TypeVar("T")

_ABOUT_VALUES = SingularMatrixError, InconsistentSystemError, DefinitenessError


@dataclass(frozen=True, eq=False)
class Computation:
    """`given` has the arguments in any float type. `result` is an array or a dict of them.

    It is None for a refusal. `source` is the exact problem, if the arguments came from one.
    """

    operation: Operation
    given: tuple[Any, ...]
    result: Any
    standard: Standard
    source: Problem | None = None
    _kept: dict[object, Any] = field(default_factory=dict, init=False)

    @staticmethod
    def of(problem: Problem, result: Any, standard: Standard) -> "Computation":
        """From exact values. `result` is a number, a list, rows, a dict of those, or None."""
        # More digits than float64 has need wide arrays.
        convert = wide if standard.numbers.precision > FLOAT64.precision else as_array
        exact = problem.inputs[: len(problem.arguments)]
        given = tuple(x if isinstance(x, int | str) else convert(x) for x in exact)
        try:
            if isinstance(result, dict):
                result = {name: convert(part) for name, part in result.items()}
            elif isinstance(result, float):  # A NaN, for a result that is not finite.
                result = np.array(result)
            elif result is not None:
                result = convert(result)
        except ValueError as error:
            raise Malformed(str(error)) from None
        return Computation(problem.operation, given, result, standard, problem)

    def once(self, find: Callable[["Computation"], T]) -> T:
        """For what several steps of one judgement need."""
        if find not in self._kept:
            self._kept[find] = find(self)
        return cast(T, self._kept[find])

    def has(self, find: Callable[["Computation"], object]) -> bool:
        return find in self._kept

    @cached_property
    def arguments(self) -> tuple[Any, ...]:
        return tuple(_widened(x) if isinstance(x, np.ndarray) else x for x in self.given)

    @cached_property
    def answer(self) -> Any:
        """The result, widened as the arguments are."""
        if isinstance(self.result, dict):
            return {name: _widened(part) for name, part in self.result.items()}
        return _widened(self.result)

    @property
    def matrices(self) -> list[Array]:
        return [x for x in self.arguments if isinstance(x, np.ndarray)]

    @cached_property
    def a(self) -> Analysis:
        """Of the first argument."""
        return Analysis(self.arguments[0], self.bits)

    @property
    def n(self) -> int:
        """The longest side of the first argument."""
        return max(np.shape(self.given[0]), default=1)

    @property
    def is_small(self) -> bool:
        return is_small(*(x for x in self.given if isinstance(x, np.ndarray)))

    @property
    def numbers(self) -> Numbers:
        """An exact library must round an irrational result too, and is held to float64."""
        return self.standard.numbers if self.standard.numbers.is_float else FLOAT64

    @property
    def accumulator(self) -> Numbers:
        return self.standard.accumulator or self.numbers

    @property
    def bits(self) -> int:
        return min(self.numbers.precision, self.accumulator.precision)

    @property
    def u(self) -> float:
        """The unit roundoff."""
        return 2.0**-self.bits

    @property
    def unit(self) -> float:
        """The u of the bounds."""
        return max(self.numbers.unit, self.accumulator.unit)

    @property
    def tolerance(self) -> float:
        """The ratio up to which a result is in doubt. A low threshold settles no doubt."""
        return max(self.standard.threshold, DEFAULT_THRESHOLD)

    @cached_property
    def problem(self) -> Problem:
        exact = (exact_rows(x) if isinstance(x, np.ndarray) else x for x in self.arguments)
        return self.source or Problem(self.operation, tuple(exact))

    @cached_property
    def refusal(self) -> Failure | None:
        """The first precondition that fails. At large sizes, not by exact elimination."""
        if self.is_small or not self.standard.numbers.is_float:
            return self.problem.refusal
        shapes = tuple([[0] * x.shape[1]] * len(x) if np.ndim(x) else x for x in self.given)
        shapes = Problem(self.operation, shapes).inputs
        for clause in self.operation.schema.preconditions:
            if clause.error not in _ABOUT_VALUES:
                holds = clause.definition(*shapes)
            else:
                holds = not clause.applies(*shapes) or _MEETS[clause.id.partition(".")[2]](self)
            if not holds:
                return Failure(clause, holds, ())
        return None

    def lacks(self, *preconditions: str) -> bool:
        """Whether the one that fails has any of these names, such as "hermitian"."""
        return self.refusal is not None and self.refusal.clause.id.endswith(preconditions)

    @property
    def is_singular(self) -> bool:
        """Whether there is no answer for a reason that rounding can hide."""
        return self.lacks("nonsingular", "consistent", "definite")


def _widened(x: Array) -> Array:
    return x if is_wide(x) else as_array(x)


def _is_consistent(work: Computation) -> bool:
    a = work.a
    return a.rank == a.shape[0] or a.like(np.hstack(work.matrices)).rank == a.rank


def _may_be_definite(work: Computation) -> bool:
    """If there is a factor, its residual will show."""
    return isinstance(work.result, dict) or bool(work.a.eigenpairs[0].real.min() > 0)


_MEETS: dict[str, Callable[[Computation], bool]] = {
    "nonsingular": lambda work: work.a.is_invertible,
    "consistent": _is_consistent,
    "hermitian": lambda work: np.array_equal(work.a.entries, adjoint(work.a.entries)),
    "definite": _may_be_definite,
}
