"""The table of operations, from which the calculator, `check`, the protocol and the page learn."""

from collections.abc import Callable
from operator import add, matmul, sub
from typing import Any, Literal, NamedTuple, TypeAlias

import matrixpak_spec as spec
from matrixpak.formats.notation import parse_notation
from matrixpak.matrix import Matrix

Parameter: TypeAlias = Literal["matrix", "index", "exponent", "text"]
Result: TypeAlias = Literal[
    "matrix", "scalar", "count", "boolean", "text", "polynomial", "basis", "eigenvalues",
    "eigenvectors", "rounded",
]  # fmt: skip


class Operation(NamedTuple):
    """`run` takes and gives what `Matrix` does, so an index counts from 0."""

    name: str
    schema: spec.Schema[..., Any]
    parameters: tuple[Parameter, ...]
    result: Result
    run: Callable[..., Any]
    summary: str
    short_names: tuple[str, ...] = ()
    in_protocol: bool = True

    @property
    def shortest_name(self) -> str:
        return min((self.name, *self.short_names), key=len)

    @property
    def in_calculator(self) -> bool:
        return "text" not in (*self.parameters, self.result)


_ONE: tuple[Parameter, ...] = ("matrix",)
_TWO: tuple[Parameter, ...] = ("matrix", "matrix")

# fmt: off
OPERATIONS = {operation.name: operation for operation in [
    Operation("add", spec.Add, _TWO, "matrix", add, "the sum, A + B"),
    Operation("subtract", spec.Subtract, _TWO, "matrix", sub, "the difference, A - B"),
    Operation("multiply", spec.Multiply, _TWO, "matrix", matmul, "the product, A * B"),
    Operation("power", spec.Power, ("matrix", "exponent"), "matrix", pow, "a whole power, A^n"),
    Operation("transpose", spec.Transpose, _ONE, "matrix", Matrix.transpose,
              "rows as columns, A'"),
    Operation("minor", spec.Minor, ("matrix", "index", "index"), "matrix", Matrix.minor,
              "A without one row and one column"),
    Operation("determinant", spec.Determinant, _ONE, "scalar", Matrix.det,
              "the determinant", ("det",)),
    Operation("cofactor", spec.Cofactor, _ONE, "matrix", Matrix.cofactor,
              "the matrix of cofactors", ("cof", "cofactors")),
    Operation("adjugate", spec.Adjugate, _ONE, "matrix", Matrix.adjugate,
              "the transposed matrix of cofactors", ("adj", "adjoint")),
    Operation("inverse", spec.Inverse, _ONE, "matrix", Matrix.inverse, "the inverse", ("inv",)),
    Operation("is_square", spec.IsSquare, _ONE, "boolean", Matrix.is_square,
              "whether A is square"),
    Operation("is_identity", spec.IsIdentity, _ONE, "boolean", Matrix.is_identity,
              "whether A is an identity matrix"),
    Operation("format", spec.Format, _ONE, "text", str, "A in the report's notation"),
    Operation("parse", spec.Parse, ("text",), "matrix", lambda text: Matrix(parse_notation(text)),
              "the matrix that the report's notation denotes"),
    Operation("rank", spec.Rank, _ONE, "count", Matrix.rank, "the number of independent rows"),
    Operation("rref", spec.Rref, _ONE, "matrix", Matrix.rref, "the reduced row echelon form"),
    Operation("solve", spec.Solve, _TWO, "matrix", Matrix.solve, "X with A * X = B"),
    Operation("nullspace", spec.Nullspace, _ONE, "basis", Matrix.nullspace,
              "a basis of the solutions of A * x = 0", ("null",)),
    Operation("trace", spec.Trace, _ONE, "scalar", Matrix.trace, "the sum of the diagonal"),
    Operation("charpoly", spec.Charpoly, _ONE, "polynomial", Matrix.charpoly,
              "the characteristic polynomial, det(xI - A)", ("characteristic_polynomial",)),
    Operation("eigenvalues", spec.Eigenvalues, _ONE, "eigenvalues", Matrix.eigenvalues,
              "exact eigenvalues and their multiplicities", ("eig", "eigvals")),
    Operation("eigenvectors", spec.Eigenvectors, _ONE, "eigenvectors", Matrix.eigenvectors,
              "exact eigenvalues with their eigenvectors", ("eigvecs",), in_protocol=False),
    Operation("exponential", spec.Exponential, _ONE, "rounded", Matrix.exp,
              "e^A, correctly rounded", ("expm",), in_protocol=False),
]}
# fmt: on

BY_ANY_NAME = {
    name: operation
    for operation in OPERATIONS.values()
    for name in (*operation.short_names, operation.name)
}
