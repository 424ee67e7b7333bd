def step(position, stride):
    return position + stride, stride + 1


def witness():
    return [[i + j + 2 if j <= i else 0 for j in range(11)] for i in range(11)]


def invariant(k, position, stride):
    return 2 * position == k * (k + 3) and stride == k + 2
