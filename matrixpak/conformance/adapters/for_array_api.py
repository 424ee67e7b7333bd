"""Any library with the linear algebra of the array API standard. Its name follows the type."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from importlib import import_module
from math import inf
from operator import add, matmul, sub
from typing import Any

from matrixpak.conformance.adapters.converting import converting

NUMBERS, NAME = sys.argv[2:4]

# Without this, JAX quietly computes in float32.
os.environ.setdefault("JAX_ENABLE_X64", "1")


def _namespace() -> Any:
    sys.path.append("")
    try:
        module = import_module(NAME)
    except ModuleNotFoundError as error:
        sys.exit(f"{error} in {sys.executable}; --interpreter names another Python")
    for found in (module, getattr(module, "numpy", None)):
        if hasattr(found, "asarray") and hasattr(found, "linalg"):
            return found
    sys.exit(f"{NAME} is no array API library with linear algebra: it needs asarray and linalg")


_XP = _namespace()
VERSION = getattr(sys.modules[NAME.partition(".")[0]], "__version__", "")
_ORDERS = {"1": 1, "2": 2, "inf": inf, "fro": "fro"}


def _array(rows: Any) -> Any:
    return _XP.asarray(rows, dtype=getattr(_XP, NUMBERS))


if not hasattr(_XP, NUMBERS) or _array([[1]]).dtype != getattr(_XP, NUMBERS):
    sys.exit(f"{NAME} has no arrays of {NUMBERS}; --numbers chooses another type")


def _lists(x: Any) -> Any:
    """The standard has no tolist."""
    if isinstance(x, tuple):
        return tuple(map(_lists, x))
    if hasattr(x, "tolist") or not hasattr(x, "shape"):
        return x
    if x.shape:
        return [_lists(x[i, ...]) for i in range(x.shape[0])]
    return complex(x) if "complex" in str(x.dtype) else float(x)


def _svd(svd: Callable[..., Any], a: Any) -> Any:
    u, s, vh = svd(a)
    return u, s, _XP.conj(vh.T) if "complex" in NUMBERS else vh.T


def _call(function: Callable[..., Any], *args: Any) -> Any:
    return function(*args)


# Each operation's name in the standard, and how that function is called.
_STANDARD: dict[str, tuple[str, Callable[..., Any]]] = {
    "power": ("matrix_power", _call),
    "determinant": ("det", _call),
    "inverse": ("inv", _call),
    "rank": ("matrix_rank", _call),
    "solve": ("solve", _call),
    "trace": ("trace", _call),
    "eigenvalues": ("eigvals", _call),
    "eigenvectors": ("eig", _call),
    "pseudoinverse": ("pinv", _call),
    "qr": ("qr", _call),
    "cholesky": ("cholesky", _call),
    "svd": ("svd", _svd),
    "eigh": ("eigh", _call),
    "singular_values": ("svdvals", _call),
    "norm": ("matrix_norm", lambda norm, a, kind: norm(a, ord=_ORDERS[kind])),
}


def _bound(name: str, how: Callable[..., Any]) -> Callable[..., Any] | None:
    # PyTorch keeps its trace outside linalg.
    function = getattr(_XP.linalg, name, None) or getattr(_XP, name, None)
    return (lambda *args: how(function, *args)) if function else None


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "add": add,
    "subtract": sub,
    "multiply": matmul,
    "transpose": lambda a: a.T,
    **{op: function for op, standard in _STANDARD.items() if (function := _bound(*standard))},
}
OPERATIONS = list(_FUNCTIONS)

# The standard asks no library to check the values of its input, which a lazy one could not do.
_LEFT_TO_THE_CALLER = {
    "cholesky": "Cholesky.definite",
    "inverse": "Inverse.nonsingular",
    "power": "Power.nonsingular",
    "solve": "Solve.consistent",
}
UNCHECKED = [clause for op, clause in _LEFT_TO_THE_CALLER.items() if op in _FUNCTIONS]
NEEDS_FULL_RANK = [op for op in ("qr", "solve") if op in _FUNCTIONS]

globals().update(converting(_array, _FUNCTIONS, _lists))
