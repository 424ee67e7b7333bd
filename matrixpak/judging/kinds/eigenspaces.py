"""Claims that are eigenvectors."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import Any

from matrixpak.entries.numerals import DEFAULT_DIGITS, exact_text, round_parts
from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.contrast import is_decimal
from matrixpak.judging.claims.grids import Grid, Several, read_grid
from matrixpak.judging.claims.source import Source
from matrixpak.judging.kinds.base import Statement
from matrixpak.judging.kinds.bases import rank
from matrixpak.judging.kinds.decimal_vectors import (
    NUMPY_DECIMALS,
    are_like_numpys,
    judge_decimals,
    precision_of,
)
from matrixpak.judging.kinds.eigenvalue_lists import DIMENSION, EQUATION, VALUES, Spectrum
from matrixpak.judging.kinds.factors import as_list, named_parts
from matrixpak.judging.kinds.spectrum_text import Stated
from matrixpak.judging.kinds.vector_formulas import image
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Claim, broken
from matrixpak.judging.verdicts import PASSED, Judgement, Verdict
from matrixpak.judging.wire import (
    WIRE_DIGITS,
    Malformed,
    decode_rows,
    decode_vector,
    excerpt,
    in_parts,
)
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import denominator, gaussian, squared_modulus
from matrixpak_spec.values import Rational, Rows

_PARTS = ("values", "vectors")
_NAMED = re.compile(r'"values"|\b(?:(?:eigen)?values|[wdD]) *+=')
# What np.linalg.eig returns, before NumPy 2 gave the parts names.
_PAIR = re.compile(r"\A\s*+\((array\([^()]*+\)),\s*+(array\([^()]*+\))\)\s*+\Z")


class Eigenspaces(Spectrum):
    """A claim's value is as for a `Spectrum`, a `Grid` of vectors alone, or as in the protocol.

    Decimal vectors alone also get the protocol's form, and their `Grid` is the claim's `also`.
    """

    has_equivalents = True
    is_unordered = False

    def wanted(self) -> Any:
        """A defective eigenvalue has its last vector again for each that it lacks."""
        values, vectors = [], []
        for value, basis in self.problem.exact:
            for k in range(value.algebraic_multiplicity):
                values.append(gaussian(*value.rounded(WIRE_DIGITS)))
                v = basis[min(k, len(basis) - 1)]
                vectors.append(
                    [x if is_number(x) else gaussian(*x.rounded(WIRE_DIGITS)) for x in v]
                )
        return {"values": values, "vectors": list(zip(*vectors))}

    def encode(
        self, value: Any, spell: Callable[[Rational], str] = exact_text, is_complex: bool = False
    ) -> Any:
        return self.converted(value, in_parts(spell, always=True))

    def decode(self, value: object, numbers: Numbers) -> Any:
        if not isinstance(value, dict) or None in map(value.get, _PARTS):
            raise Malformed(f"{excerpt(value)} is not an object with values, vectors")
        return {
            "values": decode_vector(value["values"], numbers.complex),
            "vectors": decode_rows(value["vectors"], numbers.complex),
        }

    def as_numbers(self, got: Any) -> Any:
        return got

    def as_rows(self, value: object) -> list[list[Any]]:
        return []

    def read(self, source: Source) -> Claim:
        if pair := _PAIR.match(source.text or ""):
            source = source.part(f"values = {pair[1]}; vectors = {pair[2]}")
        if _NAMED.search(source.text or "") or (
            source.text is None and isinstance(source.content, bytes)
        ):
            with suppress(ParseError):
                if len(found := named_parts(source, _PARTS)) == len(_PARTS):
                    values, vectors = (read_grid(found[name], ()).single() for name in _PARTS)
                    return Claim({"values": as_list(values, "values"), "vectors": vectors.rows})
        claim = super().read(source)
        if _as_arrays(claim) is None and not all(s.vectors for s in claim.value):
            raise ParseError("an eigenvalue in it has no exact eigenvector")
        return claim

    def _read_list(self, source: Source) -> Claim:
        size = None if self.problem.refusal else self.size() * self._independent_vectors
        return self.from_grid(read_grid(source, (), size))

    def from_grid(self, grid: Grid) -> Claim:
        if any(isinstance(x, Several) for row in grid.rows for x in row):
            raise ParseError("write each eigenvector out, without ±")
        if self.problem.refusal or not self._may_be_floats(grid):
            return Claim(grid, notes=grid.notes)
        values = [self._rayleigh_quotient(v) for v in zip(*grid.rows)]
        return Claim({"values": values, "vectors": grid.rows}, also=grid, notes=grid.notes)

    def _may_be_floats(self, grid: Grid) -> bool:
        """A column of decimals for each eigenvalue, which are not exact eigenvectors."""
        if grid.shape != (self.size(), self.size()) or not all(map(is_number, grid.entries)):
            return False
        if not all(map(is_decimal, grid.entries)) or max(map(denominator, grid.entries)) == 1:
            return False
        return not any(all(map(self._is_eigenvector, v)) for v in self._readings(grid.rows))

    def _rayleigh_quotient(self, v: Sequence[Any]) -> Any:
        """The λ that makes A·v − λ·v least."""
        product = sum(x.conjugate() * y for x, y in zip(v, self._image(v)))
        return round_parts(product * Fraction(1, sum(map(squared_modulus, v)) or 1), WIRE_DIGITS)

    def statements(self, claim: Claim) -> list[Statement]:
        return [Statement(self.problem, claim.value)] if isinstance(claim.value, dict) else []

    def _by_pairs(self, values: list[Any], rows: Rows, digits: int | None) -> Judgement:
        found = self._by_exact_pairs(values, rows)
        has_shape = len(values) == len(rows) == len(rows[0]) == self.size()
        if found.passes or digits is None or not has_shape:
            return found
        return self._by_decimals(list(zip(*rows)), values, digits)

    def _by_exact_pairs(self, values: list[Any], rows: Rows) -> Judgement:
        """A column for each value, with repeats."""
        columns, size = list(zip(*rows)), self.size()
        if not (found := self._by_matching(Claim([Stated(x) for x in values]), None)).passes:
            return broken(VALUES, found.sentence)
        if (len(rows), len(columns)) != (size, size) or rank(columns) != self._independent_vectors:
            return broken(
                DIMENSION, f"the {size} columns must span {self._independent_vectors} dimensions"
            )
        for k, (x, v) in enumerate(zip(values, columns), 1):
            if not any(v) or self._image(v) != [x * entry for entry in v]:
                return broken(EQUATION, f"column {k} is not an eigenvector of value {k}")
        return PASSED._replace(held=(VALUES, DIMENSION, EQUATION))

    def judge_claim(self, claim: Claim, digits: int | None) -> Judgement:
        """Hardly any decimal vector is exact, so name the one that is not a rounding either."""
        found = super().judge_claim(claim, digits)
        if found.verdict is not Verdict.WRONG or digits or not (stated := _as_arrays(claim)):
            return found
        accepted = self.unasked_digits(claim, [])
        if not (accepted or claim.has_decimals):
            return found
        guess = accepted[0] if accepted else max(precision_of(stated[1]).digits, 1)
        rounded = self._attempt(claim, guess)
        if rounded.passes:
            return found._replace(verdict=Verdict.INACCURATE, digits=guess)
        return rounded if accepted or rounded.verdict is Verdict.WRONG else found

    def unasked_digits(self, claim: Claim, written: list[int]) -> list[int]:
        """Unit vectors as NumPy prints them, and any to the digits that `calc` prints."""
        if (stated := _as_arrays(claim)) is None:
            return super().unasked_digits(claim, written)
        values, rows = stated
        if are_like_numpys(self._readings(rows), values or []):
            return [NUMPY_DECIMALS]
        is_like_ours = claim.has_decimals and DEFAULT_DIGITS in claim.lengths[:1]
        return [DEFAULT_DIGITS] if is_like_ours else []

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        if stated := _as_arrays(claim):
            values, rows = stated
            if values is None:
                return self._by_vectors(rows, digits)
            return self._by_pairs(values, rows, digits)
        found = self._by_matching(claim, digits)
        if found.failure is None:
            return found._replace(held=(VALUES, DIMENSION, EQUATION))
        if found.failure.clause.id in (DIMENSION, EQUATION):
            return found
        return broken(VALUES, found.sentence)

    def _by_vectors(self, rows: Rows, digits: int | None) -> Judgement:
        """The columns of a matrix, or a list of vectors, with no eigenvalues beside them."""
        if not (readings := self._readings(rows)):
            return broken(DIMENSION, f"an eigenvector has {self.size()} entries")
        findings = [self._by_exact_vectors(vectors) for vectors in readings]
        if digits is not None and not any(found.passes for found in findings):
            findings = [self._by_decimals(vectors, None, digits) for vectors in readings]
        if findings[0].passes or not findings[-1].passes:
            return findings[0]
        return findings[-1]._replace(notes=("read each row as an eigenvector", *findings[-1].notes))

    def _readings(self, rows: Rows) -> list[Rows]:
        return [vectors for vectors in (list(zip(*rows)), rows) if len(vectors[0]) == self.size()]

    def _by_exact_vectors(self, vectors: Rows) -> Judgement:
        for k, v in enumerate(vectors, 1):
            if not self._is_eigenvector(v):
                return broken(EQUATION, f"vector {k} is not an eigenvector")
        count = self._independent_vectors
        if not rank(vectors) == len(vectors) == count:
            detail = f"each is an eigenvector, but a full set has {count} independent ones"
            return broken(DIMENSION, detail)
        return PASSED._replace(held=(DIMENSION, EQUATION))

    def _by_decimals(self, vectors: Rows, values: list[Any] | None, digits: int) -> Judgement:
        return judge_decimals(self.problem.matrices[0], self.problem.exact, vectors, values, digits)

    def _is_eigenvector(self, v: Sequence[Any]) -> bool:
        return any(v) and rank([v, self._image(v)]) == 1

    def _image(self, v: Sequence[Any]) -> list[Any]:
        return image(self.problem.matrices[0], v)


def _as_arrays(claim: Claim) -> tuple[list[Any] | None, Rows] | None:
    """The values, if it gives any, and the matrix of vectors. None for a table like calc's."""
    for grid in (claim.also, claim.value):
        if isinstance(grid, Grid):
            return None, grid.rows
    if isinstance(claim.value, dict):
        return claim.value["values"], claim.value["vectors"]
    return None
