import numpy

NUMBERS = "float64"


def multiply(a, b):
    return (numpy.array(a) @ numpy.array(b)).tolist()


def determinant(a):
    return float(numpy.linalg.det(numpy.array(a)))


def inverse(a):
    return numpy.linalg.inv(numpy.array(a)).tolist()
