"""How libraries differ on ranks, null spaces, solutions and least squares."""

from collections.abc import Iterator

from matrixpak.conformance.designs.base import (
    Decomposing,
    Design,
    Dividing,
    Eliminating,
    Feature,
    Meaning,
)
from matrixpak.judging.problem import Problem
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.values import cols, rows

_TALL = Feature("systems with more equations than unknowns", ((((1,), (1,)), ((2,), (2,))),))
_WIDE = Feature("systems with more unknowns than equations", ((((1, 1),), ((2,),)),))
_SINGULAR = Feature("singular systems", ((((1, 1), (1, 1)), ((2,), (2,))),))
_DEPENDENT = Feature("systems with dependent columns", ((((1, 1),) * 3, ((2,),) * 3),))
_REDUNDANT = Feature("systems with dependent rows", ((((1, 1, 1),) * 2, ((2,),) * 2),))
_SIDES = Feature("several right-hand sides", ((((2, 1), (1, 1)),) * 2,))
# A method with no search among the columns fails on both of these.
_COLUMN_EXCHANGES = Feature(
    "wide systems whose leading columns are dependent",
    ((((0, 1),), ((1,),)), (((1, 1), (0, 0)), ((2,), (0,)))),
)
_ZERO = Feature("a 1×1 zero, which it takes for a scalar", ((((0,),), ((0,),)),))


def _system_features(design: Design) -> dict[Feature, bool]:
    m, n = rows(design.a), cols(design.a)
    return {_SIDES: cols(design.args[1]) > 1, _COLUMN_EXCHANGES: m < n and design.is_deficient(m)}


class Solve(Dividing):
    def meanings(self, got: NumericRows) -> Iterator[Meaning]:
        if self.problem.lacks("consistent"):
            sentence = "the library answers an inconsistent system by least squares"
            yield Meaning(sentence, Problem.named("least_squares", self.args), got)

    def features(self) -> dict[Feature, bool]:
        tall, wide = rows(self.a) > cols(self.a), rows(self.a) < cols(self.a)
        deficient = _DEPENDENT if tall else _REDUNDANT if wide else _SINGULAR
        return {_TALL: tall, _WIDE: wide, deficient: self.is_deficient()} | _system_features(self)

    def declines(self, value: object) -> bool:
        return self.is_infinite(value)


class Pseudoinverse(Decomposing):
    def features(self) -> dict[Feature, bool]:
        return self.shapes(with_rank=True)


class LeastSquares(Decomposing):
    def features(self) -> dict[Feature, bool]:
        shapes = self.shapes(((1,), (2,), (4,)), with_rank=True)
        return shapes | _system_features(self) | {_ZERO: self._is_scalar_zero}

    @property
    def _is_scalar_zero(self) -> bool:
        return [list(row) for row in self.a] == [[0]]

    def declines(self, value: object) -> bool:
        return self._is_scalar_zero and self.is_infinite(value)


DESIGNS = {
    "rank": Eliminating,
    "rref": Dividing,
    "solve": Solve,
    "nullspace": Eliminating,
    "least_squares": LeastSquares,
    "pseudoinverse": Pseudoinverse,
}
