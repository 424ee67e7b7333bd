"""Claims that are a polynomial: a formula in one variable, or its coefficients."""

import re
from collections.abc import Collection
from math import prod
from typing import Any

from matrixpak.entries import scalars
from matrixpak.entries.scalars import is_formula, symbols_in
from matrixpak.formats.places import quoted
from matrixpak.judging.claims.expressions import UNITS, Expression, unknown_name
from matrixpak.judging.claims.grids import Grid
from matrixpak.judging.claims.source import Source
from matrixpak.judging.kinds.base import Statement, Unique
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Claim
from matrixpak.judging.verdicts import Difference, Judgement
from matrixpak.judging.wire import decode_vector
from matrixpak.limits import require_within
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.gaussian import I, Numeric
from matrixpak_spec.values import Rows

# Any letter but those that stand for constants.
_VARIABLE = re.compile(r"(?![eEiIjJπ])[^\W\d_]|lamb?da|_x")
_EQUATED = re.compile(r"=\s*+0\s*+\Z")
# A name for the claim, such as det(A - λI) or |xI - A|, with the two sides of its minus sign.
_DETERMINANT = re.compile(r"(?:[^-=\n]*+=)?\s*+(?:\\?det\s*+\(|\|)([^-=\n]++)-([^-=\n]+)[)|]\s*+=")
_IDENTITY = re.compile(r"I|eye")


class Negated(list[Any]):
    """The coefficients of det(λI − A), from a claim that gave det(A − λI) for an odd size."""


class Polynomial(Unique):
    def read(self, source: Source) -> Claim:
        """Textbooks define it as det(λI − A) or as det(A − λI). They differ for an odd size."""
        text = source.text or ""
        name = _DETERMINANT.match(text)
        claim = self._read(source.part(text[name.end() :]) if name else source)
        if name and not _EQUATED.search(text):
            is_negated = bool(_IDENTITY.search(name[2])) and not _IDENTITY.search(name[1])
        else:
            is_negated = len(claim.value) == self.size() and claim.value[0] == -1
        if not is_negated or len(self.problem.matrices[0]) % 2 == 0:
            return claim
        return claim._replace(
            value=Negated(-c for c in claim.value),
            also=claim.also and [-c for c in claim.also],
            notes=(*claim.notes, "read as det(A − λI); the specification has its negative"),
        )

    def _read(self, source: Source) -> Claim:
        if "polynomial" in source.members:
            formula = self._coefficients(Expression(str(source.members["polynomial"])))
            return super().read(source.part(source.members["result"]))._replace(also=formula)
        if _EQUATED.search(source.text or ""):
            source = source.part(_EQUATED.sub("", source.text or ""))
        for text in (source.text or "", source.formula):
            try:
                expression = Expression(text)
            except ParseError:
                continue
            letters = expression.foreign_names(self._symbols(expression)) - {*UNITS}
            if letters and "\n" not in text.strip():
                return Claim(self._coefficients(expression))
        return super().read(source)

    def _symbols(self, expression: Expression) -> frozenset[str]:
        """A symbol of the matrix that is in no coefficient is free to be the variable."""
        symbols = self.problem.symbols
        if expression.foreign_names(symbols) or self.problem.refusal or not symbols:
            return symbols
        unused = expression.foreign_names(symbols_in([self.problem.exact]))
        return symbols - set([name for name in "xtλ" if name in unused][:1])

    def _coefficients(self, expression: Expression) -> list[Any]:
        return coefficients(expression, self._symbols(expression))

    def size(self) -> int:
        return len(self.problem.matrices[0]) + 1

    def from_grid(self, grid: Grid) -> Claim:
        if min(grid.single().shape) != 1 and not grid.is_flat:
            raise EntryError(
                f"a claim about {self.problem.operation.name} is a polynomial such as x^2 - 2, "
                "or one row of coefficients, highest first"
            )
        if len(grid.entries) == 1 and is_formula(grid.entries[0]):
            raise ParseError("write the polynomial in a letter that the matrix does not use")
        return Claim(grid.entries, notes=grid.notes)

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        found = super().judge(claim, digits)
        if found.passes and claim.also is not None:
            formula = super().judge(Claim(claim.also), digits)
            found = formula._replace(digits=formula.digits or found.digits)
        return _as_negated(found) if isinstance(claim.value, Negated) else found

    def statements(self, claim: Claim) -> list[Statement]:
        return [Statement(self.problem, p) for p in (claim.value, claim.also) if p is not None]

    def as_rows(self, value: Any) -> list[list[Any]]:
        return [list(value)]

    def from_rows(self, rows: Rows) -> Any:
        return rows[0]

    def decode(self, value: object, numbers: Numbers) -> list[Numeric]:
        return decode_vector(value, numbers)

    def entry(self, i: int, j: int) -> tuple[str, None]:
        return self.place((i, j)), None

    def place(self, position: tuple[int, int]) -> str:
        return f"coefficient {position[1] + 1}"


def _as_negated(found: Judgement) -> Judgement:
    """The finding in the claim's own convention."""
    if found.passes:
        rounded = f", correctly rounded to {found.digits} digits" if found.digits else ""
        return found._replace(sentence=f"it is right as det(A − λI){rounded}")
    return found._replace(
        sentence="it is not det(A − λI)",
        differences=tuple(Difference(at, -x, -y) for at, x, y in found.differences),
    )


def coefficients(expression: Expression, symbols: Collection[str]) -> list[Any]:
    """Highest first, in the one letter that is not a symbol of the problem.

    >>> coefficients(Expression("(t - 1)(t + a)"), {"a"})
    [1, a - 1, -a]
    """
    from matrixpak.entries.symbolic import symbol

    names = expression.foreign_names(symbols) - {*UNITS}
    letters = sorted(filter(_VARIABLE.fullmatch, names), key=lambda name: name not in "xλ")
    if strangers := names - set(letters[:1]):
        raise unknown_name(min(strangers), symbols)
    variable = "x" + "_" * max(map(len, symbols), default=0)  # Longer than any symbol's name.
    # Symbols and i do not mix, so i is a symbol too until the coefficients are apart.
    unit = variable + "i"
    bound = dict.fromkeys(letters, symbol(variable))
    bound |= {name: symbol(unit) for name in UNITS if name not in symbols}
    value = expression.value(symbols, bound)
    if not is_formula(value):
        return [value]

    def by_degree(terms: Any) -> dict[int, Any]:
        sums: dict[int, Any] = {}
        for coefficient, powers in terms:
            degree = dict(powers).get(variable, 0)
            rest = prod((I if s == unit else symbol(s)) ** k for s, k in powers if s != variable)
            sums[degree] = sums.get(degree, 0) + coefficient * rest
        return sums

    top, bottom = map(by_degree, value.as_term_ratio())
    if max(bottom):
        raise ParseError(f"{quoted(expression.text)} is not a polynomial")
    require_within("dimension", max(top), "the degree of the polynomial")
    return [scalars.divide(top.get(k, 0), bottom[0]) for k in range(max(top), -1, -1)]
