"""The MatrixPak specification: the Z source, and an executable clause for each predicate.

This package uses the standard library alone and never imports the implementation.

>>> @implements(Transpose)
... def transpose(a):
...     return a
>>> transpose([[1, 2], [3, 4]])  # doctest: +ELLIPSIS
Traceback (most recent call last):
matrixpak_spec.errors.ContractViolation: entry (1,2) of the result is 2, not 3
  Transpose.entries fails: ∀ i : 1 .. x!.rows; j : 1 .. x!.cols • x!.at(i, j) = a?.at(j, i)
  x! = 2×2 [[1 2]-[3 4]]
  a? = 2×2 [[1 2]-[3 4]]
"""

from matrixpak_spec.errors import ContractViolation, MatrixError
from matrixpak_spec.logic import Mismatch, Verdict
from matrixpak_spec.schema import DEFINITION_SIZE, SCHEMAS, Clause, Failure, Schema, implements
from matrixpak_spec.schemas.arithmetic import (
    Add,
    Cross,
    Divide,
    Dot,
    Kronecker,
    Multiply,
    Power,
    Scale,
    Subtract,
    Trace,
)
from matrixpak_spec.schemas.construction import (
    Construct,
    Diagonal,
    Fill,
    Identity,
    IsIdentity,
    IsSquare,
    Ones,
    WellFormed,
    Zeros,
)
from matrixpak_spec.schemas.determinants import Adjugate, Charpoly, Cofactor, Determinant, Inverse
from matrixpak_spec.schemas.exponential import Exponential
from matrixpak_spec.schemas.factorisations import (
    Cholesky,
    Diagonalize,
    Eigh,
    Ldl,
    Lu,
    Qr,
    Surds,
    Svd,
)
from matrixpak_spec.schemas.norms import Condition, Norm, SingularValues
from matrixpak_spec.schemas.notation import Format, Parse
from matrixpak_spec.schemas.rearrangement import (
    Above,
    Beside,
    Conjugate,
    ConjugateTranspose,
    Minor,
    Minors,
    Transpose,
)
from matrixpak_spec.schemas.spectrum import Eigenvalues, Eigenvectors
from matrixpak_spec.schemas.systems import (
    ColumnSpace,
    LeastSquares,
    Nullspace,
    Pseudoinverse,
    Rank,
    Rref,
    Solve,
)
from matrixpak_spec.values import Entry, Rows

CLAUSES = {clause.id: clause for schema in SCHEMAS.values() for clause in schema.clauses}

__all__ = [
    "CLAUSES",
    "DEFINITION_SIZE",
    "SCHEMAS",
    "Above",
    "Add",
    "Adjugate",
    "Beside",
    "Charpoly",
    "Cholesky",
    "Clause",
    "Cofactor",
    "ColumnSpace",
    "Condition",
    "Conjugate",
    "ConjugateTranspose",
    "Construct",
    "ContractViolation",
    "Cross",
    "Determinant",
    "Diagonal",
    "Diagonalize",
    "Divide",
    "Dot",
    "Eigenvalues",
    "Eigenvectors",
    "Eigh",
    "Entry",
    "Exponential",
    "Failure",
    "Fill",
    "Format",
    "Identity",
    "Inverse",
    "IsIdentity",
    "IsSquare",
    "Kronecker",
    "Ldl",
    "LeastSquares",
    "Lu",
    "MatrixError",
    "Minor",
    "Minors",
    "Mismatch",
    "Multiply",
    "Norm",
    "Nullspace",
    "Ones",
    "Parse",
    "Power",
    "Pseudoinverse",
    "Qr",
    "Rank",
    "Rows",
    "Rref",
    "Scale",
    "Schema",
    "SingularValues",
    "Solve",
    "Subtract",
    "Surds",
    "Svd",
    "Trace",
    "Transpose",
    "Verdict",
    "WellFormed",
    "Zeros",
    "implements",
]
