"""Integers that wrap, as NumPy's do. The environment variable WIDTH is 32 or 64."""

import os

import numpy as np

NUMBERS = "integer"


def array(rows):
    return np.array(rows, f"int{os.environ.get('WIDTH', 64)}")


def add(a, b):
    return array(a) + array(b)


def multiply(a, b):
    return array(a) @ array(b)


def power(a, n):
    if n < 0:
        raise ValueError("integers have no negative powers")
    return np.linalg.matrix_power(array(a), n)


def determinant(a):
    m, previous, sign = array(a), 1, 1
    if len(a) != len(a[0]):
        raise ValueError("not square")
    while len(m) > 1:
        if not m[:, 0].any():
            return 0
        if best := np.flatnonzero(m[:, 0])[0]:
            m[[0, best]], sign = m[[best, 0]], -sign
        m, previous = (m[1:, 1:] * m[0, 0] - np.outer(m[1:, 0], m[0, 1:])) // previous, m[0, 0]
    return sign * m[0, 0]
