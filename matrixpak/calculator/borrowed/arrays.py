"""Arrays of one or two dimensions. A flat one may be shown as a row or as a column."""

from matrixpak.calculator.results import Value
from matrixpak.calculator.running import Run
from matrixpak.matrix import Matrix
from matrixpak.operations import OPERATORS


class Differs(Exception):
    """The other system's answer is not offered. `why` completes "a library's solve …".

    Without a `way`, the message names our function of the same name.
    """

    def __init__(self, why: str, way: str = "") -> None:
        self.why, self.way = why, way


def flat(run: Run, value: Value) -> Matrix:
    """A flat array, as a row."""
    if not run.is_flat(a := run.matrix(value)):
        raise Differs("is offered only for flat arrays, such as [1, 2, 3]")
    return run.as_row(a)


def two_dimensional(run: Run, value: Value) -> Matrix:
    if run.is_flat(a := run.matrix(value)):
        raise Differs("is offered only for a list of rows, such as [[1, 2], [3, 4]]")
    return a


def flattened(run: Run, value: Value) -> Matrix:
    """All the entries, row after row, as a new flat array."""
    return run.matrix(run.as_flat(Matrix([[x for row in run.matrix(value) for x in row]])))


def as_factors(run: Run, a: Matrix, b: Matrix) -> tuple[Matrix, Matrix]:
    """In a product, a flat array is a row on the left and a column on the right."""
    return run.as_row(a), run.as_row(b).T if run.is_flat(b) else b


def product(run: Run, left: Value, right: Value) -> Value:
    """Python's @ and Wolfram's dot. Nothing is conjugated, and two flat arrays give a number."""
    a, b = run.matrix(left), run.matrix(right)
    result = run.matrix(run.run(OPERATORS["A*B"], *as_factors(run, a, b)))
    if run.is_flat(a) and run.is_flat(b):
        return result[0, 0]
    return run.as_flat(result, run.is_flat(a) or run.is_flat(b))
