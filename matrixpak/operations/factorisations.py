"""Factorisations. We judge the SVD and the Hermitian eigendecomposition without computing them."""

from typing import NoReturn

import matrixpak_spec as spec
from matrixpak.entries.eigenvalues import Eigenvalue
from matrixpak.matrix import PD, Matrix
from matrixpak.operations.record import ONE, Factoring, Operation, Result
from matrixpak_spec.errors import EntryError
from matrixpak_spec.schemas import factorisations as parts


def not_computed(a: Matrix) -> NoReturn:
    raise EntryError("MatrixPak judges this result, but computes only svdvals(A) and eigvecs(A)")


def _eigenvalues(a: Matrix) -> list[Eigenvalue]:
    return [z for z in a.eigenvalues() for _ in range(z.algebraic_multiplicity)]


# fmt: off
OPERATIONS = [
    Operation("lu", spec.Lu, ONE, Result.FACTORS, Matrix.lu, "P * A = L * U", is_opt_in=True,
              factoring=Factoring(parts.LuFactors, "P·A = L·U", column_order="q")),
    Operation("ldl", spec.Ldl, ONE, Result.FACTORS, Matrix.ldl,
              "A = L * D * L^H, for a positive definite A", in_protocol=False,
              factoring=Factoring(parts.LdlFactors, "A = L·D·Lᴴ")),
    Operation("qr", spec.Qr, ONE, Result.FACTORS, Matrix.qr, "A = Q * R", is_opt_in=True,
              rounds=True, factoring=Factoring(parts.QrFactors, "A = Q·R", column_order="p")),
    Operation("cholesky", spec.Cholesky, ONE, Result.TRIANGLE, Matrix.cholesky,
              "L with A = L * L^H, for a positive definite A", ("chol",), is_opt_in=True,
              rounds=True, factoring=Factoring(parts.CholeskyFactor, "A = L·Lᴴ")),
    Operation("diagonalize", spec.Diagonalize, ONE, Result.FACTORS, Matrix.diagonalize,
              "A = P * D * inv(P), for rational or Gaussian eigenvalues", is_checkable=False,
              factoring=Factoring(PD, "A = P·D·P⁻¹")),
    Operation("svd", spec.Svd, ONE, Result.FACTORS, not_computed, "A = U * diag(s) * V^H",
              is_opt_in=True, is_computed=False,
              factoring=Factoring(parts.SvdFactors, "A = U·S·Vᴴ",
                                  unique=("s", Matrix.singular_values))),
    Operation("eigh", spec.Eigh, ONE, Result.FACTORS, not_computed,
              "real values and orthonormal vectors of a Hermitian A", is_opt_in=True,
              is_computed=False,
              factoring=Factoring(parts.EighFactors, "A·V = V·D", unique=("values", _eigenvalues))),
]
# fmt: on
