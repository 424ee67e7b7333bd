"""Claims that are eigenvectors."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from matrixpak.entries.numerals import exact_text
from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.contrast import is_long_float
from matrixpak.judging.claims.grids import Grid, Several, read_grid
from matrixpak.judging.claims.source import Source
from matrixpak.judging.kinds.base import Statement
from matrixpak.judging.kinds.bases import rank
from matrixpak.judging.kinds.eigenvalue_lists import DIMENSION, EQUATION, Spectrum
from matrixpak.judging.kinds.factors import as_list, named_parts
from matrixpak.judging.kinds.spectrum_text import Stated
from matrixpak.judging.number_types import Numbers
from matrixpak.judging.problem import Claim, broken
from matrixpak.judging.verdicts import PASSED, Judgement
from matrixpak.judging.wire import (
    WIRE_DIGITS,
    Malformed,
    decode_rows,
    decode_vector,
    excerpt,
    in_parts,
)
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.gaussian import gaussian
from matrixpak_spec.values import Rational, Rows

_VALUES = "Eigenvectors.values"
_PARTS = ("values", "vectors")
_NAMED = re.compile(r'"values"|\b(?:values|[wdD]) *+=')


class Eigenspaces(Spectrum):
    """A claim's value is as for a `Spectrum`, a `Grid` of vectors alone, or as in the protocol."""

    has_equivalents = True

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

    def as_rows(self, value: object) -> list[list[Any]]:
        return []

    def read(self, source: Source) -> Claim:
        if _NAMED.search(source.text or "") or (
            source.text is None and isinstance(source.content, bytes)
        ):
            with suppress(ParseError):
                if len(found := named_parts(source, _PARTS)) == len(_PARTS):
                    values, vectors = (read_grid(found[name], ()).single() for name in _PARTS)
                    return Claim({"values": as_list(values, "values"), "vectors": vectors.rows})
        claim = super().read(source)
        if not isinstance(claim.value, Grid) and not all(s.vectors for s in claim.value):
            raise ParseError("an eigenvalue in it has no exact eigenvector")
        return claim

    def _read_list(self, source: Source) -> Claim:
        size = None if self.problem.refusal else self.size() * self._independent_vectors
        return self.from_grid(read_grid(source, self.problem.symbols, size))

    def from_grid(self, grid: Grid) -> Claim:
        if any(isinstance(x, Several) for row in grid.rows for x in row):
            raise ParseError("write each eigenvector out, without ±")
        return Claim(grid, notes=grid.notes)

    def statements(self, claim: Claim) -> list[Statement]:
        return [Statement(self.problem, claim.value)] if isinstance(claim.value, dict) else []

    def _by_pairs(self, values: list[Any], rows: Rows) -> Judgement:
        """A column for each value, with repeats."""
        columns, size = list(zip(*rows)), self.size()
        if not (found := self._by_matching(Claim([Stated(x) for x in values]), None)).passes:
            return broken(_VALUES, found.sentence)
        if (len(rows), len(columns)) != (size, size) or rank(columns) != self._independent_vectors:
            return broken(
                DIMENSION, f"the {size} columns must span {self._independent_vectors} dimensions"
            )
        for k, (x, v) in enumerate(zip(values, columns), 1):
            if not any(v) or self._image(v) != [x * entry for entry in v]:
                return broken(EQUATION, f"column {k} is not an eigenvector of value {k}")
        return PASSED._replace(held=(_VALUES, DIMENSION, EQUATION))

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        if isinstance(claim.value, dict):
            return self._by_pairs(*map(claim.value.__getitem__, _PARTS))
        if isinstance(claim.value, Grid):
            return self._by_vectors(claim.value.rows, claim.has_decimals)
        found = self._by_matching(claim, digits)
        if found.failure is None:
            return found._replace(held=(_VALUES, DIMENSION, EQUATION))
        if found.failure.clause.id in (DIMENSION, EQUATION):
            return found
        return broken(_VALUES, found.sentence)

    def _by_vectors(self, rows: Rows, has_decimals: bool) -> Judgement:
        """The columns of a matrix, or a list of vectors, with no eigenvalues beside them."""
        count, size = self._independent_vectors, self.size()
        readings = [v for v in (list(zip(*rows)), rows) if len(v[0]) == size]
        if not readings:
            return broken(DIMENSION, f"an eigenvector has {size} entries")
        faults = [self._vectors_fault(vectors, count) for vectors in readings]
        if None in faults:
            notes = ("read each row as an eigenvector",) * (faults[0] is not None)
            return PASSED._replace(held=(DIMENSION, EQUATION), notes=notes)
        assert faults[0] is not None
        is_binary = any(is_long_float(x) for row in rows for x in row)
        if faults[0][0] == EQUATION and (has_decimals or is_binary):
            raise EntryError(
                "eigenvectors are judged exactly, and these decimals are not exact ones"
            )
        return broken(*faults[0])

    def _vectors_fault(self, vectors: Rows, count: int) -> tuple[str, str] | None:
        for k, v in enumerate(vectors, 1):
            if rank([v, self._image(v)]) != 1 or not any(v):
                return EQUATION, f"vector {k} is not an eigenvector"
        if not rank(vectors) == len(vectors) == count:
            return DIMENSION, f"each is an eigenvector, but a full set has {count} independent ones"
        return None
