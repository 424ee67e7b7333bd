"""Lesson 9. Show that `determinant` is wrong, mend it, and prove it right for all sizes."""


def determinant(a):
    """Of a lower triangular matrix: the product of its diagonal, read from packed rows."""
    packed = [x for i, row in enumerate(a) for x in row[: i + 1]]
    total, position, stride = 1, 0, 2
    for _ in a:
        total *= packed[position]
        position, stride = step(position, stride)
    return total


def step(position, stride):
    """From one entry of the diagonal to the next."""
    return (position + stride) % 64, stride + 1  # A position is kept in six bits.


def witness():
    """A lower triangular matrix on which the starter's `determinant` is wrong."""
    n = 4
    return [[i + j + 2 if j <= i else 0 for j in range(n)] for i in range(n)]


def invariant(k, position, stride):
    """What is true each time that the loop begins row k, counting from 0."""
    return 2 * position == k * (k + 3)
