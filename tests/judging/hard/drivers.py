"""Sound methods on NumPy arrays: LAPACK's drivers, mpmath, and the other libraries here."""

import warnings
from functools import partial

import mpmath
import numpy as np
from scipy import linalg

from matrixpak.judging.floats.allowances.sums import LARGEST_FORMULA
from tests.conformance.libraries import methods, textbook


def _lapack(name, a):
    return linalg.get_lapack_funcs(name, (a,))


def _in_type(function):
    """A function of the textbook library or of `methods`, which take lists."""

    def run(a, *rest):
        methods.NUMBERS = a.dtype.name
        return function(*(list(map(list, x)) if np.ndim(x) else x for x in (a, *rest)))

    return run


def _mpmath(function):
    def run(*args):
        if args[0].dtype != "float64" or len(args[0]) > 14:
            raise NotImplementedError
        result = function(*(mpmath.matrix(x.tolist()) if np.ndim(x) else x for x in args))
        return np.array(result.tolist() if hasattr(result, "tolist") else result, complex).real

    return run


def _getri(a):
    inverse, zero_pivot = _lapack("getri", a)(*linalg.lu_factor(a))
    return inverse * np.nan if zero_pivot else inverse


def _gesvx(a, b):
    *_, x, _, _, _, info = _lapack("gesvx", a)(_square(a), b)
    return x * np.nan if 0 < info <= len(a) else x


def _by_cofactors(a):
    if len(a) > 14:
        raise NotImplementedError
    return _adjugate_by_minors(a) / a.dtype.type(linalg.det(a))


def _adjugate_by_minors(a):
    n = range(len(a))
    struck = [[np.delete(np.delete(a, i, 0), j, 1) for i in n] for j in n]
    return np.array([[(-1) ** (i + j) * linalg.det(struck[i][j]) for j in n] for i in n], a.dtype)


def _cramer(a, b):
    if len(a) > LARGEST_FORMULA or b.shape[1] > 1:
        raise NotImplementedError
    tops = [[linalg.det(np.hstack([a[:, :j], b, a[:, j + 1 :]]))] for j in range(len(a))]
    return np.array(tops, a.dtype) / a.dtype.type(linalg.det(a))


def _symmetric(assume, a, b):
    if (a != a.T).any():
        raise NotImplementedError
    return linalg.solve(a, b, assume_a=assume)


def _complete_pivoting(a, b):
    if b.shape[1] > 1:
        raise NotImplementedError
    factors = _lapack("getc2", a)(_square(a))[:3]
    x, scale = _lapack("gesc2", a)(factors[0], b[:, 0], *factors[1:])
    return x[:, None] / scale


def _square(a):
    if len(a) != len(a.T):
        raise NotImplementedError
    return a


def _least_squares(driver, a, b):
    return linalg.lstsq(a, b, lapack_driver=driver)[0]


_SOLVERS = {
    "NumPy": np.linalg.solve,
    "gesv": lambda a, b: linalg.lu_solve(linalg.lu_factor(_square(a)), b),
    "gesvx": _gesvx,
    "posv": partial(_symmetric, "pos"),
    "sysv": partial(_symmetric, "sym"),
    "QR": _in_type(methods.QR.solve),
    "Gauss–Jordan": _in_type(textbook.solve),
    **{driver: partial(_least_squares, driver) for driver in ("gelsd", "gelss", "gelsy")},
    "pseudoinverse": _in_type(methods.SVD.solve),
    "NumPy's pseudoinverse": lambda a, b: np.linalg.pinv(a) @ b,
}
TRUNCATING = ("gelsd", "gelss", "gelsy", "pseudoinverse", "NumPy's pseudoinverse")
_INVERTERS = {
    **{name: lambda a, f=f: f(a, np.eye(len(a), dtype=a.dtype)) for name, f in _SOLVERS.items()},
    "SciPy": linalg.inv,
    "getri": _getri,
    "SVD": _in_type(methods.SVD.inverse),
    "Bareiss": _in_type(methods.Bareiss.inverse),
    "cofactors": _by_cofactors,
    "mpmath": _mpmath(mpmath.inverse),
}

SOUND = {
    "inverse": _INVERTERS,
    "solve": {
        **_SOLVERS,
        "complete pivoting": _complete_pivoting,
        "NumPy's inverse times b": lambda a, b: np.linalg.inv(a) @ b,
        "getri times b": lambda a, b: _getri(_square(a)) @ b,
        "SVD inverse times b": lambda a, b: _INVERTERS["SVD"](a) @ b,
        "Cramer": lambda a, b: _cramer(_square(a), b),
        "mpmath": _mpmath(lambda a, b: mpmath.lu_solve(a, b)),
    },
    "power": {
        "NumPy": np.linalg.matrix_power,
        "getri": lambda a, k: np.linalg.matrix_power(_getri(a), -k),
        "inverting last": _in_type(methods.Tolerant.power),
        "Gauss–Jordan": _in_type(textbook.power),
        "mpmath": _mpmath(pow),
    },
    "determinant": {
        "NumPy": np.linalg.det,
        "SciPy": linalg.det,
        "QR": _in_type(methods.QR.determinant),
        "SVD": _in_type(methods.SVD.determinant),
        "Bareiss": _in_type(methods.Bareiss.determinant),
        "Gauss–Jordan": _in_type(textbook.determinant),
        "mpmath": _mpmath(mpmath.det),
    },
    "adjugate": {
        "cofactors": _adjugate_by_minors,
        "SVD": _in_type(methods.SVD.adjugate),
        "NumPy": lambda a: np.linalg.det(a) * np.linalg.inv(a),
        "two eliminations": lambda a: linalg.det(a.T) * _getri(a),
    },
    "rref": {"Gauss–Jordan": _in_type(textbook.rref), "tolerance": _in_type(methods.Tolerant.rref)},
    "nullspace": {
        "Gauss–Jordan": _in_type(textbook.nullspace),
        "SVD": _in_type(methods.SVD.nullspace),
    },
    "rank": {
        "NumPy": np.linalg.matrix_rank,
        "QR": _in_type(methods.QR.rank),
        "tolerance": _in_type(methods.Tolerant.rank),
    },
    "eigenvalues": {
        "NumPy": np.linalg.eigvals,
        "SciPy": linalg.eigvals,
        "Schur": _in_type(methods.Tolerant.eigenvalues),
    },
}


def sound_answers(op, *args):
    """Each method's finite answer, where it has one."""
    if not all(np.isfinite(x).all() for x in args):
        return
    for name, method in SOUND[op].items():
        try:
            with warnings.catch_warnings(action="ignore"):
                answer = np.array(method(*args))
        except (ArithmeticError, IndexError, NotImplementedError, TypeError, ValueError):
            continue
        if np.isfinite(answer).all():
            yield name, answer
