"""Lesson 6. An adapter for NumPy. Every finding on it is the adapter's fault: mend them all."""

import numpy

NUMBERS = "rational"


def multiply(a, b):
    return (numpy.array(a, dtype=float) * numpy.array(b, dtype=float)).tolist()


def determinant(a):
    return round(numpy.linalg.det(numpy.array(a, dtype=float)))


def inverse(a):
    return numpy.linalg.inv(numpy.array(a, dtype=float)).tolist()
