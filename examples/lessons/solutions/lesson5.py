from matrixpak_spec.definitions import cofactor


def is_adjugate(x, a):
    return all(x[i][j] == cofactor(a, j, i) for i in range(len(a)) for j in range(len(a)))
