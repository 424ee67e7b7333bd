from math import prod


def determinant(a):
    """The rule of Sarrus, which is right at 3×3 alone."""
    n = len(a)
    if n != len(a[0]):
        raise ValueError("not square")
    down = sum(prod(a[i][(k + i) % n] for i in range(n)) for k in range(n))
    up = sum(prod(a[i][(k - i) % n] for i in range(n)) for k in range(n))
    return down - up
