"""Ordinary matrices of any size, what to ask about each, and sound methods that answer."""

import warnings
from contextlib import suppress
from functools import partial
from importlib.util import find_spec

import ml_dtypes
import numpy as np
from scipy import linalg

from tests.judging.floats import plain

TYPES = {name: np.dtype(name) for name in ("float64", "float32", "complex128", "complex64")}
TYPES |= {"float16": np.dtype("float16"), "bfloat16": np.dtype(ml_dtypes.bfloat16)}


def conditioned(draw, m, n, kappa):
    u, v = (np.linalg.qr(draw(size, min(m, n)))[0] for size in (m, n))
    return u * np.geomspace(1, 1 / kappa, min(m, n)) @ v.conj().T


def _of_low_rank(draw, m, n):
    rank = max(min(m, n) // 2, 1)
    return draw(m, rank) @ draw(rank, n)


# Each takes a source of standard normal entries, real or complex, and a shape.
FAMILIES = {
    "normal": lambda draw, m, n: draw(m, n),
    "positive": lambda draw, m, n: abs(draw(m, n)) + 0 * draw(1, 1),
    "constant": lambda draw, m, n: np.ones((m, n)) * draw(m, 1),
    "two-valued": lambda draw, m, n: ((draw(m, n).real > 1.28) - 0.1) * draw(1, 1),
    "sorted": lambda draw, m, n: np.sort(draw(m, n)),
    "periodic": lambda draw, m, n: np.tile(draw(m, 4), n)[:, :n],
    "graded columns": lambda draw, m, n: draw(m, n) * np.geomspace(1, 1e-4, n),
    "graded rows": lambda draw, m, n: draw(m, n) * np.geomspace(1, 1e-4, m)[:, None],
    "low rank": _of_low_rank,
    "whole, of low rank": lambda draw, m, n: _of_low_rank(lambda *s: draw(*s).round(), m, n),
    "κ = 10": partial(conditioned, kappa=10),
    "κ = 10⁴": partial(conditioned, kappa=1e4),
    "near the identity": lambda draw, m, n: np.eye(m, n) + 1e-3 * draw(m, n),
    "banded": lambda draw, m, n: np.triu(np.tril(draw(m, n), 2), -1) + 4 * np.eye(m, n),
}


def source(numbers, *seed):
    rng = np.random.default_rng(seed)
    if "complex" in numbers:
        return lambda *shape: (rng.standard_normal((*shape, 2)) @ [1, 1j]) * 0.5**0.5
    return lambda *shape: rng.standard_normal(shape)


def requests(family, n, numbers, seed=0):
    """Each operation that computes, with its arguments."""
    draw, make = source(numbers, seed, n), FAMILIES[family]
    a, b, tall, x = make(draw, n, n), make(draw, n, n).T, make(draw, 3 * n, n), draw(n, 2)
    # So that a determinant and an exponential are in range.
    unit = a / (np.linalg.norm(a, 2) or 1)
    balanced = a / np.exp(np.log(linalg.svdvals(a) + 1e-3 * np.linalg.norm(a, 2) + 1e-99).mean())
    hermitian, gram = (a + a.conj().T) / 2, a @ a.conj().T
    definite = (gram + gram.conj().T) / 2 + 1e-2 * np.diag(abs(gram.diagonal()) + 1e-3)
    asked = [("add", a, b), ("multiply", a, b), ("trace", a), ("power", unit, 3)]
    asked += [("power", balanced, -2), ("inverse", a), ("solve", a, x), ("solve", a, a @ x)]
    asked += [("determinant", balanced), ("adjugate", balanced), ("charpoly", unit)]
    asked += [(op, a) for op in ("rank", "lu", "qr", "svd", "singular_values", "pseudoinverse")]
    asked += [("eigenvalues", a), ("eigenvectors", a), ("eigenvectors", hermitian)]
    asked += [("eigh", hermitian), ("eigh", definite), ("cholesky", definite), ("qr", tall)]
    asked += [("least_squares", tall, draw(3 * n, 1)), ("least_squares", tall, tall @ x)]
    asked += [("nullspace", tall.T), ("exponential", 5 * unit)]
    asked += [("norm", a, kind) for kind in ("1", "2", "inf", "fro")]
    for op, *args in asked:
        with np.errstate(over="ignore"):
            args = [x.astype(TYPES[numbers]) if np.ndim(x) else x for x in args]
        if all(np.isfinite(x).all() for x in args if np.ndim(x)):
            yield op, args


def _norm(function):
    return lambda a, kind: function(a, {"1": 1, "2": 2, "inf": np.inf}.get(kind, kind))


def _getri(a):
    inverse, zero_pivot = linalg.get_lapack_funcs("getri", (a,))(*linalg.lu_factor(a))
    return inverse * np.nan if zero_pivot else inverse


def _by_qr(a, b):
    q, r = linalg.qr(a, mode="economic")
    return linalg.solve_triangular(r, q.conj().T @ b)


def _by_svd(a):
    u, s, vh = linalg.svd(a)
    return vh.conj().T / s @ u.conj().T


_NUMPY = {
    "add": np.add,
    "multiply": np.matmul,
    "trace": np.trace,
    "power": np.linalg.matrix_power,
    "inverse": np.linalg.inv,
    "solve": np.linalg.solve,
    "determinant": np.linalg.det,
    "adjugate": lambda a: np.linalg.det(a) * np.linalg.inv(a),
    "charpoly": np.poly,
    "rank": np.linalg.matrix_rank,
    "qr": np.linalg.qr,
    "cholesky": np.linalg.cholesky,
    "svd": np.linalg.svd,
    "singular_values": partial(np.linalg.svd, compute_uv=False),
    "pseudoinverse": lambda a: np.linalg.pinv(a, len(a) * np.finfo(a.dtype).eps),
    "least_squares": lambda a, b: np.linalg.lstsq(a, b, rcond=None),
    "eigenvalues": np.linalg.eigvals,
    "eigenvectors": np.linalg.eig,
    "eigh": np.linalg.eigh,
    "norm": _norm(np.linalg.norm),
}
_SCIPY = {
    "inverse": linalg.inv,
    "solve": linalg.solve,
    "determinant": linalg.det,
    "lu": linalg.lu,
    "qr": linalg.qr,
    "cholesky": linalg.cholesky,
    "svd": linalg.svd,
    "singular_values": linalg.svdvals,
    "pseudoinverse": linalg.pinv,
    "least_squares": linalg.lstsq,
    "nullspace": linalg.null_space,
    "eigenvalues": linalg.eigvals,
    "eigenvectors": linalg.eig,
    "eigh": linalg.eigh,
    "exponential": linalg.expm,
    "norm": _norm(linalg.norm),
}
_DRIVERS = {
    "getri": {"inverse": _getri, "solve": lambda a, b: _getri(a) @ b, "lu": linalg.lu_factor},
    "QR": {"solve": _by_qr, "qr": partial(linalg.qr, pivoting=True)},
    "gesvd": {"svd": partial(linalg.svd, lapack_driver="gesvd"), "inverse": _by_svd},
    "pinv": {"least_squares": lambda a, b: linalg.pinv(a) @ b},
    "Schur": {"eigenvalues": lambda a: linalg.schur(a, "complex")[0].diagonal()},
    **{x: {"least_squares": partial(linalg.lstsq, lapack_driver=x)} for x in ("gelss", "gelsy")},
    **{x: {"eigh": partial(linalg.eigh, driver=x)} for x in ("ev", "evd", "evx")},
}
_PLAIN = {
    "in order": {
        "multiply": plain.in_order,
        "trace": lambda a: plain.total(a.diagonal()),
        "norm": plain.norm,
    },
    "reversed": {"multiply": lambda a, b: plain.in_order(a[:, ::-1], b[::-1])},
    "8 lanes": {"multiply": plain.in_lanes(8)},
    "blocks": {"multiply": plain.in_blocks},
    "textbook": {
        "add": np.add,
        "lu": plain.lu,
        "determinant": plain.determinant,
        "solve": plain.gauss_jordan,
        "inverse": plain.inverse,
        "cholesky": plain.cholesky,
        "qr": plain.householder,
        "charpoly": plain.faddeev_leverrier,
    },
}


def _strassen(levels, a, b):
    if len(a) < 16:
        raise NotImplementedError
    return plain.strassen(a, b, levels)


_FAST_PRODUCTS = {
    **{f"Strassen, {k} levels": {"multiply": partial(_strassen, k)} for k in (1, 3, 4)},
    "three products": {"multiply": plain.three_products},
}


def _torch():
    import torch

    def on_tensors(function):
        return lambda *args: function(*(torch.tensor(x) if np.ndim(x) else x for x in args))

    names = {"inverse": "inv", "determinant": "det", "power": "matrix_power", "eigenvectors": "eig"}
    names |= {"multiply": "matmul", "singular_values": "svdvals", "pseudoinverse": "pinv"}
    names |= {"eigenvalues": "eigvals", "exponential": "matrix_exp", "rank": "matrix_rank"}
    names |= {x: x for x in ("solve", "lu", "qr", "cholesky", "svd", "eigh")}
    functions = {op: getattr(torch.linalg, name) for op, name in names.items()}
    functions |= {"trace": torch.trace, "norm": _norm(torch.linalg.norm)}
    functions["least_squares"] = partial(torch.linalg.lstsq, driver="gelsd")
    return {op: on_tensors(function) for op, function in functions.items()}


def _rounded(function, dtype):
    """As 16-bit work is usually done: in float32, with the result rounded."""

    def narrow(x):
        if isinstance(x, tuple):
            return tuple(map(narrow, x))
        if np.iscomplexobj(x):
            raise NotImplementedError
        return np.asarray(x).astype(dtype) if np.asarray(x).dtype.kind == "f" else x

    return lambda *args: narrow(function(*(x.astype("f4") if np.ndim(x) else x for x in args)))


def methods(numbers):
    """By name: the convention of its results, and its functions."""
    found = {name: (None, functions) for name, functions in _PLAIN.items()}
    if numbers.endswith("float16"):
        return found | {
            "rounded": (
                "scipy",
                {op: _rounded(f, TYPES[numbers]) for op, f in (_NUMPY | _SCIPY).items()},
            )
        }
    found |= {name: (None, functions) for name, functions in _FAST_PRODUCTS.items()}
    found |= {"NumPy": ("numpy", _NUMPY), "SciPy": ("scipy", _SCIPY)}
    found |= {name: ("scipy", functions) for name, functions in _DRIVERS.items()}
    return found | ({"PyTorch": ("torch", _torch())} if find_spec("torch") else {})


def _is_finite(result):
    if isinstance(result, tuple):
        return all(_is_finite(x) for x in result if x is not None)
    return np.isfinite(np.array(result.tolist() if hasattr(result, "tolist") else result)).all()


def answers(op, args, by_method):
    """Each method's name, convention and finite result, where it has one."""
    for name, (convention, functions) in by_method.items():
        with suppress(ArithmeticError, RuntimeError, ValueError, KeyError):
            with warnings.catch_warnings(action="ignore"):
                result = functions[op](*args)
            if _is_finite(result):
                yield name, convention, result


def is_unsound(op, method, args, result, verdict):
    """Whether a failure lies outside the input on which the method is sound."""
    is_singular = op == "solve" and np.linalg.matrix_rank(args[0].astype(complex)) < len(args[0])
    return (
        verdict == "not-refused"  # There is no answer to give.
        or (method == "getri" and is_singular)  # Nor an inverse to multiply by.
        or (op == "adjugate" and not result.any())  # The determinant underflows.
    )
