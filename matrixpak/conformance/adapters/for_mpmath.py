"""mpmath's matrix, at its default precision of 53 bits."""

from collections.abc import Callable
from operator import add, mul, sub
from typing import Any

import mpmath

from matrixpak.conformance.adapters.converting import converting

NAME, VERSION, NUMBERS = "mpmath", mpmath.__version__, "float64"


def _as_floats(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *args: [[float(x) for x in row] for row in function(*args).tolist()]


def _solve(a: Any, b: Any) -> Any:
    if b.cols > 1:
        raise NotImplementedError("lu_solve takes one right-hand side")
    return mpmath.lu_solve(a, b)


def _eigenvalues(a: Any) -> list[complex]:
    values = mpmath.eig(a, right=False)
    # For a 1×1 matrix, mpmath 1.3 returns the eigenvectors too.
    return [complex(z) for z in (values[0] if isinstance(values, tuple) else values)]


_FUNCTIONS = {
    "add": _as_floats(add),
    "subtract": _as_floats(sub),
    "multiply": _as_floats(mul),
    "power": _as_floats(pow),
    "transpose": _as_floats(lambda a: a.T),
    "determinant": lambda a: float(mpmath.det(a)),
    "inverse": _as_floats(mpmath.inverse),
    "solve": _as_floats(_solve),
    "eigenvalues": _eigenvalues,
}

globals().update(converting(mpmath.matrix, _FUNCTIONS))
