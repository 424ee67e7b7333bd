"""How libraries differ on operations that move entries."""

from collections.abc import Iterator

from matrixpak.conformance.designs.base import Meaning, Moving
from matrixpak.judging.problem import Problem
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.values import cols, rows


class Minor(Moving):
    def meanings(self, got: NumericRows) -> Iterator[Meaning]:
        a, row, column = self.args
        if not (
            self.problem.refusal and -rows(a) <= row < rows(a) and -cols(a) <= column < cols(a)
        ):
            return
        if min(rows(a), cols(a)) > 1:
            problem = Problem.named("minor", [a, row % rows(a), column % cols(a)])
            yield Meaning("the library counts a negative index from the end", problem, got)
        elif not any(got):
            yield Meaning("the library has matrices with no rows or no columns", None, got)


DESIGNS = {"transpose": Moving, "minor": Minor}
