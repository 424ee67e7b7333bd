"""SymPy's Matrix, on rationals."""

import os
from operator import add, mul, sub
from typing import Any

from matrixpak.conformance.adapters.converting import converting

# With python-flint beside it, SymPy would hand the work to FLINT.
os.environ.setdefault("SYMPY_GROUND_TYPES", "python")

import sympy
from sympy import Matrix

NAME, VERSION, NUMBERS = "sympy", sympy.__version__, "rational"

_LARGEST_FOR_ROOTS = 4


def _eigenvalues(a: Any) -> list[Any]:
    if min(a.shape) > _LARGEST_FOR_ROOTS:
        raise NotImplementedError("evaluating SymPy's exact roots takes too long above 4×4")
    return [value.evalf(30).as_real_imag() for value in a.eigenvals(multiple=True)]


_FUNCTIONS = {
    "add": add,
    "subtract": sub,
    "multiply": mul,
    "power": pow,
    "transpose": Matrix.transpose,
    "minor": Matrix.minor_submatrix,
    "determinant": Matrix.det,
    "cofactor": Matrix.cofactor_matrix,
    "adjugate": Matrix.adjugate,
    "inverse": Matrix.inv,
    "is_square": lambda a: a.is_square,
    "rank": Matrix.rank,
    "rref": lambda a: a.rref(pivots=False),
    "solve": Matrix.solve,
    "nullspace": lambda a: [list(vector) for vector in a.nullspace()],
    "trace": Matrix.trace,
    "charpoly": lambda a: a.charpoly().all_coeffs(),
    "eigenvalues": _eigenvalues,
}

globals().update(converting(Matrix, _FUNCTIONS))
