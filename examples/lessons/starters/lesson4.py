"""Lesson 4. This is the 2003 report's cofactor. Mend it until CrossHair confirms the law."""

from matrixpak_spec.definitions import det, minor


def cofactor(a, i, j):
    """Positions count from 0, and `a` is at least 2×2."""
    return (-1) ** (i + j) * a[i][j] * det(minor(a, i, j))
