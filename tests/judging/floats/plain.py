"""Sound textbook methods on NumPy arrays. Every step rounds to the type of the input."""

import numpy as np


def in_lanes(lanes):
    """A product whose terms are added in order, in so many interleaved totals."""

    def multiply(a, b):
        totals = np.zeros((lanes, len(a), b.shape[1]), a.dtype)
        for k in range(len(b)):
            totals[k % lanes] += a[:, k, None] * b[k]
        return sum(totals[1:], totals[0])

    return multiply


in_order = in_lanes(1)


def in_blocks(a, b, size=32):
    blocks = (in_order(a[:, k : k + size], b[k : k + size]) for k in range(0, len(b), size))
    return sum(blocks, a.dtype.type(0))


def strassen(a, b, levels=3):
    if not levels or min(*a.shape, *b.shape) < 2:
        return a @ b
    m, n = len(a), b.shape[1]
    a, b = (np.pad(x, [(0, side % 2) for side in x.shape]) for x in (a, b))
    (a11, a12), (a21, a22) = (np.hsplit(half, 2) for half in np.vsplit(a, 2))
    (b11, b12), (b21, b22) = (np.hsplit(half, 2) for half in np.vsplit(b, 2))
    pairs = [(a11 + a22, b11 + b22), (a21 + a22, b11), (a11, b12 - b22), (a22, b21 - b11)]
    pairs += [(a11 + a12, b22), (a21 - a11, b11 + b12), (a12 - a22, b21 + b22)]
    m1, m2, m3, m4, m5, m6, m7 = (strassen(*pair, levels - 1) for pair in pairs)
    return np.block([[m1 + m4 - m5 + m7, m3 + m5], [m2 + m4, m1 - m2 + m3 + m6]])[:m, :n]


def three_products(a, b):
    """A complex product from three real ones."""
    if a.dtype.kind != "c":
        raise NotImplementedError
    real, imaginary = a.real @ b.real, a.imag @ b.imag
    return real - imaginary + 1j * ((a.real + a.imag) @ (b.real + b.imag) - real - imaginary)


def total(terms):
    return np.cumsum(terms.ravel())[-1]


def norm(a, kind):
    if kind == "2":
        raise NotImplementedError
    if kind == "fro":
        return np.sqrt(total(abs(a) * abs(a)))
    return np.cumsum(abs(a if kind == "1" else a.T), axis=0)[-1].max()


def lu(a):
    work, order = a.copy(), np.arange(len(a))
    for j in range(k := min(a.shape)):
        best = j + np.argmax(abs(work[j:, j]))
        work[[j, best]], order[[j, best]] = work[[best, j]], order[[best, j]]
        if work[j, j]:
            work[j + 1 :, j] /= work[j, j]
            work[j + 1 :, j + 1 :] -= work[j + 1 :, j, None] * work[j, j + 1 :]
    return order, np.tril(work[:, :k], -1) + np.eye(len(a), k, dtype=a.dtype), np.triu(work[:k])


def determinant(a):
    order, _, upper = lu(a)
    sign = round(np.linalg.det(np.eye(len(a))[order]))
    return np.prod(upper.diagonal()) * a.dtype.type(sign)


def gauss_jordan(a, b):
    work = np.hstack([a, b])
    for j in range(len(a)):
        best = j + np.argmax(abs(work[j:, j]))
        work[[j, best]] = work[[best, j]]
        row = work[j] / work[j, j]
        work -= work[:, j, None] * row
        work[j] = row
    return work[:, len(a) :]


def inverse(a):
    return gauss_jordan(a, np.eye(len(a), dtype=a.dtype))


def cholesky(a):
    work = a.copy()
    for j in range(len(a)):
        work[j, j] = np.sqrt(work[j, j].real)
        work[j + 1 :, j] /= work[j, j]
        work[j + 1 :, j + 1 :] -= work[j + 1 :, j, None] * work[j + 1 :, j].conj()
    return np.tril(work)


def householder(a):
    r, q = a.copy(), np.eye(len(a), dtype=a.dtype)
    for j in range(min(len(a) - 1, a.shape[1])):
        if not (top := abs(r[j:, j]).max()):
            continue
        v = r[j:, j] / top
        v[0] += (v[0] / abs(v[0]) if v[0] else 1) * norm(v, "fro")
        v /= norm(v, "fro")
        for x in (r, q):
            x[j:] -= 2 * v[:, None] * np.cumsum(v.conj()[:, None] * x[j:], axis=0)[-1]
    return q.conj().T, np.triu(r)


def faddeev_leverrier(a):
    if len(a) > (12 if a.real.itemsize == 8 else 8):
        raise NotImplementedError
    m, coefficients = np.eye(len(a), dtype=a.dtype), [1]
    for k in range(1, len(a) + 1):
        m = a @ m
        coefficients.append(-np.trace(m) / k)
        m = m + coefficients[-1] * np.eye(len(a), dtype=a.dtype)
    return np.array(coefficients, a.dtype)
