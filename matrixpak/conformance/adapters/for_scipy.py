"""scipy.linalg in double precision."""

import scipy
from scipy import linalg

from matrixpak.conformance.adapters import arrays

NAME, VERSION, NUMBERS = "scipy", scipy.__version__, "float64"

_FUNCTIONS = {
    "multiply": lambda a, b: linalg.blas.dgemm(1, a, b),
    "determinant": linalg.det,
    "inverse": linalg.inv,
    "solve": linalg.solve,
    "nullspace": lambda a: linalg.null_space(a).T,
    "eigenvalues": linalg.eigvals,
}

globals().update(arrays.on_arrays(_FUNCTIONS, NUMBERS))
