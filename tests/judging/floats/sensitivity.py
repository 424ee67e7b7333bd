"""Right answers on input with κ = 10, with one entry moved by so many eps times their norm."""

from bisect import bisect_left
from functools import cache, partial

import numpy as np
from scipy import linalg

from matrixpak.testing import accuracy
from tests.judging.floats import plain
from tests.judging.floats.workloads import conditioned, source


def _square(draw, n):
    """Its singular values lie round 1, so that its determinant is in range."""
    return conditioned(draw, n, n, 10) * 10**0.5


def _definite(draw, n):
    q = np.linalg.qr(draw(n, n))[0]
    a = q * np.geomspace(1, 0.1, n) @ q.conj().T
    return (a + a.conj().T) / 2


def _tall(draw, n):
    return conditioned(draw, 3 * n, n, 10)


def _wide(draw, n):
    return conditioned(draw, n - n // 3, n, 10)


def _column(factor):
    return lambda draw, n: draw(factor * n, 1)


def _rref(a):
    return np.linalg.solve(a[:, : len(a)], a)


def _cofactors(a):
    return np.linalg.det(a) * np.linalg.inv(a).T


# The operation, a method that is run in double precision, and its arguments.
QUESTIONS = {
    "add": ("add", np.add, _square, _square),
    "multiply": ("multiply", np.matmul, _square, _square),
    "trace": ("trace", np.trace, _definite),
    "power 3": ("power", np.linalg.matrix_power, _square, 3),
    "power −2": ("power", np.linalg.matrix_power, _square, -2),
    "inverse": ("inverse", np.linalg.inv, _square),
    "solve": ("solve", np.linalg.solve, _square, _column(1)),
    "determinant": ("determinant", plain.determinant, _square),
    "cofactor": ("cofactor", _cofactors, _square),
    "charpoly": ("charpoly", np.poly, lambda draw, n: _square(draw, n) / 2),
    "rref": ("rref", _rref, lambda draw, n: np.hstack([_square(draw, n), draw(n, 1) / n**0.5])),
    "nullspace": ("nullspace", lambda a: linalg.null_space(a).T, _wide),
    "least_squares": ("least_squares", lambda a, b: linalg.lstsq(a, b)[0], _tall, _column(3)),
    "pseudoinverse": ("pseudoinverse", linalg.pinv, _tall),
    "lu": ("lu", plain.lu, _square),
    "qr": ("qr", linalg.qr, _square),
    "cholesky": ("cholesky", np.linalg.cholesky, _definite),
    "svd": ("svd", lambda a: (*(x := linalg.svd(a))[:2], x[2].conj().T), _square),
    "singular_values": ("singular_values", linalg.svdvals, _square),
    "eigh": ("eigh", partial(linalg.eigh, driver="evd"), _definite),
    "eigenvalues": ("eigenvalues", linalg.eigvals, _square),
    "eigenvectors": ("eigenvectors", linalg.eig, _square),
    "exponential": ("exponential", linalg.expm, _square),
    "norm 1": ("norm", lambda a, _: np.linalg.norm(a, 1), _square, "1"),
    "norm 2": ("norm", lambda a, _: np.linalg.norm(a, 2), _square, "2"),
    "norm fro": ("norm", lambda a, _: np.linalg.norm(a), _square, "fro"),
}


def _narrowed(x, numbers):
    """With the precision of that type. Positions stay as they are."""
    x, real = np.asarray(x), np.finfo(numbers).dtype
    return (
        x.astype(np.result_type(real, 1j) if x.dtype.kind == "c" else real)
        if x.dtype.kind in "fc"
        else x
    )


@cache
def _answered(name, n, numbers, seed):
    op, method, *makers = QUESTIONS[name]
    draw = source(numbers, seed, n)
    args = [make(draw, n).astype(numbers) if callable(make) else make for make in makers]
    result = method(*(x.astype(np.result_type(x, float)) if np.ndim(x) else x for x in args))
    return op, args, result if isinstance(result, tuple) else (result,)


def verdicts(name, n, numbers, seed, error):
    """For each part of the answer, with one entry off by `error`. Zeros and ones stay."""
    op, args, parts = _answered(name, n, numbers, seed)
    rng = np.random.default_rng(seed)
    for k, part in enumerate(map(np.array, parts)):
        if part.dtype.kind in "fc":
            free = np.argwhere(np.atleast_1d((part != 0) & (part != 1)))
            size = np.linalg.norm(np.atleast_2d(part), 2)
            np.atleast_1d(part)[*rng.choice(free)] += error * np.finfo(numbers).eps * size
            result = [_narrowed(x, numbers) for x in (*parts[:k], part, *parts[k + 1 :])]
            yield accuracy(op, *args, result=tuple(result) if result[1:] else result[0]).verdict


def least_failing(name, n, numbers, seed):
    errors = [*(2 ** (np.arange(6, 42) / 2)), np.inf]

    def fails(error):
        return error == np.inf or all(x.fails for x in verdicts(name, n, numbers, seed, error))

    return errors[bisect_left(errors, True, key=fails)]
