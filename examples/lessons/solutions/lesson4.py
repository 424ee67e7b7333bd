from matrixpak_spec.definitions import det, minor


def cofactor(a, i, j):
    return (-1) ** (i + j) * det(minor(a, i, j))
