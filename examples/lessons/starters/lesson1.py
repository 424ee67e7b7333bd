"""Lesson 1. Make `minor` do what the schema Minor says. Positions count from 1, as in Z."""


def minor(a, row, col):
    """`a` is a list of rows. Raise ValueError where a precondition fails."""
    if row > len(a) or col > len(a[0]):
        raise ValueError("outside the matrix")
    return [line[:col] + line[col + 1 :] for line in a[:row] + a[row + 1 :]]
