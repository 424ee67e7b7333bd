"""Operations that move entries and compute nothing."""

from operator import attrgetter

import matrixpak_spec as spec
from matrixpak.matrix import Matrix
from matrixpak.operations.record import ONE, TWO, Operation, Parameter, Result

# fmt: off
OPERATIONS = [
    Operation("transpose", spec.Transpose, ONE, Result.MATRIX, Matrix.transpose,
              "rows as columns, A'", written="A'"),
    Operation("minor", spec.Minor, (*ONE, Parameter.INDEX, Parameter.INDEX), Result.MATRIX,
              Matrix.minor, "A without one row and one column"),
    Operation("conjugate", spec.Conjugate, ONE, Result.MATRIX, Matrix.conjugate,
              "the complex conjugate", ("conj",), in_protocol=False),
    Operation("conjugate_transpose", spec.ConjugateTranspose, ONE, Result.MATRIX, attrgetter("H"),
              "the conjugate transpose, A^H", ("ctranspose",), in_protocol=False, written="A^H"),
    Operation("hcat", spec.Beside, TWO, Result.MATRIX, Matrix.hcat, "side by side, [A | B]",
              is_checkable=False),
    Operation("vcat", spec.Above, TWO, Result.MATRIX, Matrix.vcat, "one above the other",
              is_checkable=False),
]
# fmt: on
