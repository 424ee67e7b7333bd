"""Rank, row reduction and linear systems."""

import matrixpak_spec as spec
from matrixpak import checked
from matrixpak.entries.conditions import Condition, exceptions_remark
from matrixpak.matrix import Matrix, null_basis, pivot_conditions, rank_condition
from matrixpak.operations.record import ONE, TWO, Caveat, Operation, Result


def _caveat(condition: Condition | None) -> Caveat | None:
    return None if condition is None else Caveat(condition, exceptions_remark([condition]))


def _same_rank(a: Matrix) -> Caveat | None:
    return _caveat(rank_condition(a))


def _same_pivots(a: Matrix, *others: Matrix) -> Caveat | None:
    return _caveat(next(iter(pivot_conditions(a)), None))


# fmt: off
OPERATIONS = [
    # Matrix.rank would give the caveat as a warning.
    Operation("rank", spec.Rank, ONE, Result.COUNT, lambda a: checked.rank(a.entries),
              "the number of independent rows", caveat=_same_rank, joins_blocks=True),
    Operation("rref", spec.Rref, ONE, Result.MATRIX, Matrix.rref, "the reduced row echelon form",
              caveat=_same_pivots, joins_blocks=True),
    Operation("solve", spec.Solve, TWO, Result.SOLUTION, Matrix.solve, "X with A * X = B",
              caveat=_same_pivots, joins_blocks=True),
    Operation("nullspace", spec.Nullspace, ONE, Result.BASIS, null_basis,
              "a basis of the solutions of A * x = 0", ("null",), caveat=_same_pivots,
              joins_blocks=True),
    Operation("column_space", spec.ColumnSpace, ONE, Result.BASIS, Matrix.column_space,
              "a basis of the column space: the pivot columns", ("colspace",), is_checkable=False,
              caveat=_same_pivots, space="column space", joins_blocks=True),
    Operation("least_squares", spec.LeastSquares, TWO, Result.MINIMISER, Matrix.least_squares,
              "X that makes A * X - B least", ("lstsq",), is_opt_in=True),
    Operation("pseudoinverse", spec.Pseudoinverse, ONE, Result.MATRIX, Matrix.pseudoinverse,
              "the Moore-Penrose inverse", ("pinv",), is_opt_in=True),
]
# fmt: on
