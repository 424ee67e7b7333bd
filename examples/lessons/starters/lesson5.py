"""Lesson 5. Write a postcondition that the adjugate of `a` meets, and nothing else does."""

from matrixpak_spec.definitions import det, identity, product


def is_adjugate(x, a):
    """`x` and `a` are square lists of rows, of one size."""
    return product(a, x) == [[det(a) * entry for entry in row] for row in identity(len(a))]
