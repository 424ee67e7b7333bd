def conformable(a, b):
    return len(a[0]) == len(b)


def shape(x, a, b):
    return len(x) == len(a) and all(len(row) == len(b[0]) for row in x)


def entries(x, a, b):
    return all(
        x[i][j] == sum(a[i][k] * b[k][j] for k in range(len(b)))
        for i in range(len(a))
        for j in range(len(b[0]))
    )
