"""SymEngine's DenseMatrix, on rationals."""

from collections.abc import Callable
from operator import add, mul, sub
from typing import Any

import symengine

from matrixpak.conformance.adapters.converting import converting

NAME, VERSION, NUMBERS = "symengine", symengine.__version__, "rational"


def _matrix(rows: Any) -> Any:
    return symengine.Matrix([[symengine.Rational(*x.as_integer_ratio()) for x in r] for r in rows])


def _as_text(function: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *args: [[str(x) for x in row] for row in function(*args).tolist()]


_FUNCTIONS = {
    "add": _as_text(add),
    "subtract": _as_text(sub),
    "multiply": _as_text(mul),
    "transpose": _as_text(lambda a: a.T),
    "determinant": lambda a: str(a.det()),
    "inverse": _as_text(lambda a: a.inv()),
    "solve": _as_text(lambda a, b: a.solve(b)),
}

globals().update(converting(_matrix, _FUNCTIONS))
