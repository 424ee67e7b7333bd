"""How libraries differ on sums, products and powers."""

from collections.abc import Iterator
from math import log2

from matrixpak.conformance.designs.base import Design, Dividing, Feature, Meaning, highest_bit
from matrixpak.judging.number_types import RATIONAL
from matrixpak.judging.problem import Problem
from matrixpak_spec.definitions import diagonal
from matrixpak_spec.gaussian import Numeric, NumericRows
from matrixpak_spec.logic import has_shape
from matrixpak_spec.values import RationalRows, absolute, cols, rows

_PLAIN = ((2, 1), (1, 1))
_NEGATIVE = Feature("negative powers", ((_PLAIN, -1), (_PLAIN, -2), (((1, 0), (0, 1)), -1)))
_ZEROTH = Feature("the power 0", ((_PLAIN, 0),))
_HUGE = Feature("exponents this large")
# From here on a sound but simple method, one product at a time, runs out of time.
_SMALL_EXPONENT = 10_000


class Add(Design):
    def meanings(self, got: NumericRows) -> Iterator[Meaning]:
        heights, widths = set(map(rows, self.args)), set(map(cols, self.args))
        m, n = max(heights), max(widths)
        if self.problem.refusal and heights <= {1, m} and widths <= {1, n}:
            spread = (
                [[x[i % rows(x)][j % cols(x)] for j in range(n)] for i in range(m)]
                for x in self.args
            )
            problem = Problem(self.problem.operation, tuple(spread))
            yield Meaning("the library broadcasts a single row or column", problem, got)


class Multiply(Design):
    def meanings(self, got: NumericRows) -> Iterator[Meaning]:
        scalar, other = sorted(self.args, key=lambda x: rows(x) * cols(x))
        if self.problem.refusal and has_shape(scalar, 1, 1):
            problem = Problem(
                self.problem.operation, (diagonal([scalar[0][0]] * rows(other)), other)
            )
            yield Meaning("the library takes a 1×1 matrix for a scalar", problem, got)


class Trace(Design):
    def meanings(self, got: Numeric) -> Iterator[Meaning]:
        size = min(rows(self.a), cols(self.a))
        if self.problem.refusal and self.numbers.real is not RATIONAL:
            problem = Problem.named("trace", [[row[:size] for row in self.a[:size]]])
            yield Meaning("the library sums the leading diagonal of any array", problem, got)


class Power(Dividing):
    @property
    def exponent(self) -> int:
        return int(self.args[1])

    def bits(self, whole: list[RationalRows], scale: float) -> float:
        norm = max(sum(map(absolute, row)) for row in whole[0])
        growth = highest_bit("inverse", whole) if self.exponent < 0 else log2(int(norm) or 1)
        return max(2 * abs(self.exponent), 1) * max(growth, scale)

    def features(self) -> dict[Feature, bool]:
        e = self.exponent
        return {_NEGATIVE: e < 0, _ZEROTH: e == 0, _HUGE: abs(e) > _SMALL_EXPONENT}

    def is_demanding(self, size: int) -> bool:
        return abs(self.exponent) > _SMALL_EXPONENT or super().is_demanding(size)


DESIGNS = {"add": Add, "subtract": Add, "multiply": Multiply, "power": Power, "trace": Trace}
