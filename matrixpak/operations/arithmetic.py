"""Sums, products and powers."""

from operator import add, matmul, mul, sub, truediv

import matrixpak_spec as spec
from matrixpak.matrix import Matrix
from matrixpak.operations.record import ONE, TWO, Operation, Parameter, Result
from matrixpak_spec.values import is_complex

_AND_SCALAR = (*ONE, Parameter.SCALAR)


def _about_conjugation(a: Matrix, b: Matrix) -> list[str]:
    return ["conjugated the first vector; to avoid that, write a row times a column"] * is_complex(
        a.entries
    )


# fmt: off
OPERATIONS = [
    Operation("add", spec.Add, TWO, Result.MATRIX, add, "the sum, A + B", written="A+B"),
    Operation("subtract", spec.Subtract, TWO, Result.MATRIX, sub, "the difference, A - B",
              written="A-B"),
    Operation("multiply", spec.Multiply, TWO, Result.MATRIX, matmul, "the product, A * B",
              written="A*B"),
    Operation("power", spec.Power, (*ONE, Parameter.EXPONENT), Result.MATRIX, pow,
              "a whole power, A^n", written="A^n"),
    Operation("trace", spec.Trace, ONE, Result.SCALAR, Matrix.trace, "the sum of the diagonal"),
    Operation("scale", spec.Scale, _AND_SCALAR, Result.MATRIX, mul, "a multiple", written="A*k",
              is_checkable=False),
    Operation("divide", spec.Divide, _AND_SCALAR, Result.MATRIX, truediv, "a quotient",
              written="A/k", is_checkable=False),
    Operation("dot", spec.Dot, TWO, Result.SCALAR, Matrix.dot, "the dot product of two vectors",
              is_checkable=False, remarks=_about_conjugation),
    Operation("cross", spec.Cross, TWO, Result.MATRIX, Matrix.cross,
              "the cross product of two vectors", is_checkable=False),
    Operation("kronecker", spec.Kronecker, TWO, Result.MATRIX, Matrix.kron,
              "the Kronecker product", ("kron",), is_checkable=False),
]
# fmt: on
