"""Making a matrix, and asking what kind it is."""

import matrixpak_spec as spec
from matrixpak import checked
from matrixpak.entries.conditions import identity_equations, identity_remark, unless
from matrixpak.matrix import Matrix
from matrixpak.operations.record import ONE, Caveat, Operation, Parameter, Result


def _unless_identity(a: Matrix) -> Caveat | None:
    equations = identity_equations(a.entries, a.conditions)
    return Caveat(unless(equations), identity_remark(equations)) if equations else None


# fmt: off
OPERATIONS = [
    Operation("is_square", spec.IsSquare, ONE, Result.BOOLEAN, Matrix.is_square,
              "whether A is square"),
    # Matrix.is_identity would give the caveat as a warning.
    Operation("is_identity", spec.IsIdentity, ONE, Result.BOOLEAN,
              lambda a: checked.is_identity(a.entries), "whether A is an identity matrix",
              caveat=_unless_identity),
    Operation("identity", spec.Identity, (Parameter.SIZE,), Result.MATRIX, Matrix.identity,
              "the n×n identity", is_checkable=False),
    Operation("zeros", spec.Zeros, (Parameter.SIZE, Parameter.SIZE), Result.MATRIX, Matrix.zeros,
              "an m×n matrix of zeros", is_checkable=False),
    Operation("ones", spec.Ones, (Parameter.SIZE, Parameter.SIZE), Result.MATRIX, Matrix.ones,
              "an m×n matrix of ones", is_checkable=False),
    Operation("diagonal", spec.Diagonal, ONE, Result.MATRIX, Matrix.diag,
              "the diagonal matrix of a vector, or the diagonal of a matrix", ("diag",),
              is_checkable=False),
]
# fmt: on
