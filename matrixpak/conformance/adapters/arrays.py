"""NumPy's operations, at either precision."""

from collections.abc import Callable
from typing import Any

import numpy as np

from matrixpak.conformance.adapters.converting import converting

FUNCTIONS: dict[str, Callable[..., Any]] = {
    "add": np.add,
    "subtract": np.subtract,
    "multiply": np.matmul,
    "power": np.linalg.matrix_power,
    "transpose": np.transpose,
    "minor": lambda a, row, column: np.delete(np.delete(a, row, 0), column, 1),
    "determinant": np.linalg.det,
    "inverse": np.linalg.inv,
    "rank": np.linalg.matrix_rank,
    "solve": np.linalg.solve,
    "trace": np.trace,
    "charpoly": np.poly,
    "eigenvalues": np.linalg.eigvals,
}


def on_arrays(functions: dict[str, Callable[..., Any]], dtype: str) -> dict[str, Any]:
    return converting(lambda rows: np.array(rows, dtype), functions)
