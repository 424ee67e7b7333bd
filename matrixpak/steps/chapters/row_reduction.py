"""Row reduction, one displayed stage at a time."""

from dataclasses import replace
from fractions import Fraction

from matrixpak.entries.scalars import is_number, tidy, zeros
from matrixpak.steps.document import Stage, say
from matrixpak.steps.formula import Formula, Relation, indexed
from matrixpak.steps.task import Blocks
from matrixpak.steps.value_formulas import combination, matrix, number
from matrixpak_spec.values import Entry, Rows


def _row(i: int) -> Formula:
    return indexed("R", i + 1)


def _awkwardness(pivot: Entry) -> int:
    return 0 if pivot in (1, -1) else 1 if is_number(pivot) else 2


def _reciprocal(x: Entry) -> Entry:
    return tidy(Fraction(1) / x)


class Reduction:
    """Pivots are sought left of `split`, where an augmented matrix has its rule.

    `rows`, `pivots` and `swaps` hold the outcome once the stages have been read.
    """

    def __init__(self, rows: Rows, split: int | None = None) -> None:
        self.rows = [list(row) for row in rows]
        self.split = split
        self.pivots: list[int] = []
        self.swaps = 0

    def stages(self, *, reduced: bool) -> Blocks:
        """To reduced echelon form, or else only to echelon form and without scaling a row."""
        yield self._stage()
        for j in range(self.split or len(self.rows[0])):
            i = len(self.pivots)
            candidates = [k for k in range(i, len(self.rows)) if self.rows[k][j] != 0]
            if not candidates:
                continue
            self.pivots.append(j)
            # A pivot of ±1 keeps fractions away, as one would choose by hand.
            k = min(candidates, key=lambda k: _awkwardness(self.rows[k][j]))
            if zeros(pivot := self.rows[k][j]):
                yield say("Suppose that the pivot ", number(pivot), " is not 0.")
            if k != i:
                self.rows[i], self.rows[k] = self.rows[k], self.rows[i]
                self.swaps += 1
                yield self._stage(Relation(_row(i), "↔", _row(k)))
            if reduced and self.rows[i][j] != 1:
                yield self._stage(self._scale(i, _reciprocal(self.rows[i][j])))
            others = range(0 if reduced else i, len(self.rows))
            if moves := [self._clear(k, i, j) for k in others if k != i and self.rows[k][j] != 0]:
                yield self._stage(*moves)

    def _scale(self, i: int, factor: Entry) -> Relation:
        self.rows[i] = [factor * x for x in self.rows[i]]
        return Relation(_row(i), "←", combination([(factor, _row(i))]))

    def _clear(self, k: int, i: int, j: int) -> Relation:
        factor = -self.rows[k][j] * _reciprocal(self.rows[i][j])
        self.rows[k] = [x + factor * y for x, y in zip(self.rows[k], self.rows[i])]
        return Relation(_row(k), "←", combination([(1, _row(k)), (factor, _row(i))]))

    def _stage(self, *moves: Relation) -> Stage:
        marked = frozenset(enumerate(self.pivots))
        return Stage(moves, replace(matrix(self.rows), split=self.split, marked=marked))
