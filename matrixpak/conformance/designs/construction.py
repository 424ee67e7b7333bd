"""How libraries differ on what kind a matrix is."""

from collections.abc import Iterator

from matrixpak.conformance.designs.base import Meaning, Moving
from matrixpak.judging.problem import Problem
from matrixpak_spec.definitions import diagonal
from matrixpak_spec.values import cols, rows


class IsIdentity(Moving):
    def meanings(self, got: bool) -> Iterator[Meaning]:
        m, n = rows(self.a), cols(self.a)
        if m != n and got:
            square = [list(row) for row in diagonal([1] * max(m, n))]
            for whole, row in zip(square, self.a):
                whole[:n] = row
            problem = Problem.named("is_identity", [square])
            yield Meaning("the library lets an identity matrix be oblong", problem, got)


DESIGNS = {"is_square": Moving, "is_identity": IsIdentity}
