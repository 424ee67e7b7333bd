"""How libraries differ on factorisations."""

from collections.abc import Iterator
from typing import Any

from matrixpak.conformance.designs.base import Decomposing, Feature, Meaning
from matrixpak.judging.kinds.factors import Parts
from matrixpak.judging.problem import Problem
from matrixpak_spec.definitions import star
from matrixpak_spec.values import cols, rows

# The zero pivot is not the last, by which nothing is divided.
_MISSING_PIVOT = Feature("matrices of deficient rank", ((((1, 1, 0), (1, 1, 1), (1, 1, 2)),),))


class Factoring(Decomposing):
    def features(self) -> dict[Feature, bool]:
        return self.shapes()


class Lu(Factoring):
    @property
    def _lacks_a_pivot(self) -> bool:
        """In an oblong matrix, a pivot is missing if the leading columns are dependent."""
        return self.is_deficient(min(rows(self.a), cols(self.a)))

    def features(self) -> dict[Feature, bool]:
        return self.shapes() | {_MISSING_PIVOT: self._lacks_a_pivot}

    def declines(self, value: object) -> bool:
        return self.is_infinite(value) and self._lacks_a_pivot


class Qr(Factoring):
    def features(self) -> dict[Feature, bool]:
        return self.shapes(with_rank=True)


class OfHermitian(Factoring):
    def meanings(self, got: Parts) -> Iterator[Meaning]:
        if not self.problem.lacks("hermitian"):
            return
        a: Any
        for a in (self.a, star(self.a)):
            size = range(rows(a))
            mirrored = [
                [a[i][j] if j < i else a[j][i].conjugate() if j > i else a[i][i].real for j in size]
                for i in size
            ]
            sentence = "the library reads one triangle of a matrix that should be Hermitian"
            yield Meaning(sentence, Problem(self.problem.operation, (mirrored,)), got)

    def features(self) -> dict[Feature, bool]:
        return {}


DESIGNS = {"lu": Lu, "qr": Qr, "cholesky": OfHermitian, "svd": Factoring, "eigh": OfHermitian}
