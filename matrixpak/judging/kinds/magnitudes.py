"""Claims that are a norm, a condition number or a list of singular values."""

import re
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import Any

from matrixpak.entries.magnitudes import Magnitude
from matrixpak.entries.numerals import DEFAULT_DIGITS
from matrixpak.entries.scalars import is_formula
from matrixpak.judging.claims.contrast import decimal
from matrixpak.judging.claims.expressions import is_real
from matrixpak.judging.claims.grids import Grid
from matrixpak.judging.claims.rounded import parts
from matrixpak.judging.claims.source import Source
from matrixpak.judging.kinds.base import Kind, Statement
from matrixpak.judging.kinds.simple import Scalar
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Claim, Problem, as_column, broken
from matrixpak.judging.verdicts import PASSED, Judgement
from matrixpak.judging.wire import WIRE_DIGITS, Malformed, decode_list, decode_number, excerpt
from matrixpak_spec.errors import EntryError
from matrixpak_spec.values import Rational

_WITH_DECIMAL = re.compile(r"^(.*?) ≈ (.*)$", re.MULTILINE)
_CLOSE_DIGITS = 40


class Magnitudes(Kind):
    """A claim's value is a list in any order. Its `also` is a second one, of decimals."""

    is_real = True
    is_unordered = True

    @property
    def is_decimal(self) -> bool | None:  # type: ignore[override]
        return any(isinstance(x, Magnitude) for x in self._true()) or None

    def _true(self) -> list[Rational | Magnitude]:
        return list(self.problem.exact)

    def wanted(self) -> Any:
        return [
            x.rounded(WIRE_DIGITS)[0] if isinstance(x, Magnitude) else Fraction(x)
            for x in self._true()
        ]

    def decode(self, value: object, numbers: Numbers) -> Any:
        return decode_list(value, lambda x: _real(x, numbers))

    def as_rows(self, value: Any) -> list[list[Any]]:
        return [list(value)]

    def read(self, source: Source) -> Claim:
        """`calc` gives an exact form beside its decimal."""
        if "exact" in source.members:
            texts = source.members["exact"], source.members["result"]
        elif "≈" in source.bare:
            texts = _WITH_DECIMAL.sub(r"(\1)", source.bare), _WITH_DECIMAL.sub(r"\2", source.bare)
        else:
            return self._read(source)._replace(usual_digits=DEFAULT_DIGITS)
        exact, decimals = (self._read(source.part(text)) for text in texts)
        return exact._replace(also=decimals.value, usual_digits=DEFAULT_DIGITS)

    def _read(self, source: Source) -> Claim:
        return super().read(source)

    def size(self) -> int:
        return min(self.problem.matrices[0].shape)

    def from_grid(self, grid: Grid) -> Claim:
        if min(grid.shape) != 1 and not grid.is_flat:
            raise EntryError("claim singular values as a list")
        return Claim(grid.entries, notes=grid.notes)

    def statements(self, claim: Claim) -> list[Statement]:
        beside = [Statement(self.problem, claim.also)] if claim.also is not None else []
        return [*super().statements(claim), *beside]

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        clause, true = self.problem.operation.schema.postconditions[0].id, self._true()
        is_rounded = False
        for claimed in filter(None, (self.as_rows(claim.value)[0], claim.also)):
            claimed = claimed if isinstance(claimed, list) else [claimed]
            if len(claimed) != len(true):
                return broken(clause, f"there are {len(true)} values, not {len(claimed)}")
            for x, y in zip(sorted(claimed, key=lambda x: -parts(x, _CLOSE_DIGITS)[0]), true):
                if not (is_real(x) and y == x):
                    is_rounded = True
                    if digits is None or x != _rounded(y, digits):
                        right = y.decimal(17) + "…" if isinstance(y, Magnitude) else decimal(y)
                        return broken(clause, f"claimed {decimal(x)}, exact {right}")
        return PASSED._replace(held=(clause,), digits=digits if is_rounded else None)


def _real(value: object, numbers: Numbers) -> Rational:
    if (z := decode_number(value, numbers)).imag:
        raise Malformed(f"{excerpt(value)} is not real")
    return z.real


def _rounded(x: Rational | Magnitude, digits: int) -> Rational:
    return x.rounded(digits)[0] if isinstance(x, Magnitude) else parts(x, digits)[0]


class OneMagnitude(Magnitudes):
    is_unordered = False

    def _true(self) -> list[Rational | Magnitude]:
        return [self.problem.exact]

    def wanted(self) -> Any:
        return super().wanted()[0]

    def decode(self, value: object, numbers: Numbers) -> Any:
        return _real(value, numbers)

    def as_rows(self, value: Any) -> list[list[Any]]:
        return [[value]]

    def entry(self, i: int, j: int) -> tuple[str, None]:
        return "the result", None

    def _read(self, source: Source) -> Claim:
        return Scalar(self.problem).read(source)

    def as_meant(self, claim: Claim, flat: Collection[int]) -> Problem:
        """The 1-norm of a vector is the ∞-norm of a row. The nearer one is taken as meant."""
        if 0 not in flat or self.problem.refusal or is_formula(claim.value):
            return self.problem
        a, *others = self.problem.operands
        vector = replace(self.problem, arguments=(as_column(a), *others))
        claimed = parts(claim.value, WIRE_DIGITS)[0]
        return min(self.problem, vector, key=lambda p: abs(OneMagnitude(p).wanted() - claimed))
