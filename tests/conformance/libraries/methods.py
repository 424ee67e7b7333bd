"""Sound methods that differ from LAPACK's LU. None may get a finding.

The environment variable METHOD chooses one, as in METHOD=qr/float32.
"""

import os

import numpy as np
from scipy import linalg

METHOD, _, NUMBERS = os.environ.get("METHOD", "qr/float64").partition("/")


def array(rows, square=False):
    a = np.array(rows, NUMBERS)
    if square and a.shape[0] != a.shape[1]:
        raise ValueError("not square")
    return a


def unit(a):
    return np.eye(len(a), dtype=NUMBERS)


def cutoff(a, largest):
    return max(a.shape) * np.finfo(NUMBERS).eps * largest


def sign(orthogonal):
    return np.sign(linalg.det(orthogonal))


class QR:
    def solve(a, b):
        q, r = linalg.qr(array(a), mode="economic")
        if len(a) < len(a[0]):
            raise NotImplementedError("underdetermined")
        return linalg.solve_triangular(r, q.T @ array(b))

    def inverse(a):
        return QR.solve(a, unit(array(a, square=True)))

    def determinant(a):
        q, r = linalg.qr(array(a, square=True))
        return sign(q) * np.prod(np.diag(r))

    def rank(a):
        diagonal = abs(np.diag(linalg.qr(array(a), pivoting=True)[1]))
        return (diagonal > cutoff(array(a), diagonal[0])).sum()


class SVD:
    def solve(a, b):
        return linalg.pinv(array(a)) @ array(b)

    def inverse(a):
        u, s, vt = linalg.svd(array(a, square=True))
        return (vt.T / s) @ u.T

    def determinant(a):
        u, s, vt = linalg.svd(array(a, square=True))
        return sign(u) * sign(vt) * np.prod(s)

    def adjugate(a):
        u, s, vt = linalg.svd(array(a, square=True))
        others = array([np.prod(np.delete(s, i)) for i in range(len(s))])
        return sign(u) * sign(vt) * (vt.T * others) @ u.T

    def nullspace(a):
        return linalg.null_space(array(a)).T


class Bareiss:
    """Fraction-free with partial pivoting. A singular matrix gives infinities."""

    def reduce(m):
        previous, swaps = 1, 0
        for k in range(len(m)):
            best = k + np.argmax(abs(m[k:, k]))
            m[[k, best]], swaps = m[[best, k]], swaps + (best != k)
            if m[k, k] == 0:
                return m * np.nan, 0
            top = m[k].copy()
            m = (m * top[k] - np.outer(m[:, k], top)) / previous
            m[k], previous = top, top[k]
        return m, -previous if swaps % 2 else previous

    def determinant(a):
        return Bareiss.reduce(array(a, square=True))[1]

    def inverse(a):
        m, _ = Bareiss.reduce(np.hstack([array(a, square=True), unit(a)]))
        return m[:, len(a) :] / m[-1, len(a) - 1]


class Tolerant:
    """Elimination that takes what is small beside the largest entry for zero."""

    def rref(a):
        m, k = array(a), 0
        small = 10 * cutoff(m, abs(m).sum(axis=1).max())
        for j in range(m.shape[1]):
            if k < len(m) and abs(m[best := k + np.argmax(abs(m[k:, j])), j]) > small:
                m[[k, best]] = m[[best, k]]
                top = m[k] / m[k, j]
                m -= np.outer(m[:, j], top)
                m[k], k = top, k + 1
            else:
                m[k:, j] = 0
        return m

    def rank(a):
        return Tolerant.rref(a).any(axis=1).sum()

    def inverse(a):
        m = array(a, square=True)
        if not np.linalg.cond(m) < 2 / np.sqrt(np.finfo(NUMBERS).eps):
            raise ValueError("nearly singular")
        return linalg.inv(m)

    def power(a, n):
        result = np.linalg.matrix_power(array(a, square=True), abs(n))
        return linalg.inv(result) if n < 0 else result

    def cofactor(a):
        m, n = array(a, square=True), range(len(a))
        struck = [[np.delete(np.delete(m, i, 0), j, 1) for j in n] for i in n]
        return [[(-1) ** (i + j) * np.linalg.det(struck[i][j]) for j in n] for i in n]

    def charpoly(a):
        m, coefficients = unit(array(a, square=True)), [1]
        for k in range(1, len(a) + 1):
            m = array(a) @ m
            coefficients.append(-np.trace(m) / k)
            m = m + coefficients[-1] * unit(a)
        return coefficients

    def eigenvalues(a):
        return np.diag(linalg.schur(array(a, square=True), "complex")[0])


METHODS = {"qr": QR, "svd": SVD, "bareiss": Bareiss, "tolerant": Tolerant}

np.seterr(all="ignore")
globals().update({name: f for name, f in vars(METHODS[METHOD]).items() if name[0] != "_"})
