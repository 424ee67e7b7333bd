"""The working of sums, multiples, products and powers."""

from collections.abc import Callable

from matrixpak.engines import reference
from matrixpak.steps.chapters.determinants import inverse_of
from matrixpak.steps.document import equal, say
from matrixpak.steps.formula import (
    EntryOf,
    Formula,
    Power,
    Ratio,
    minus,
    plus,
    times,
)
from matrixpak.steps.task import Blocks, Task, Worked, confirm, require_size
from matrixpak.steps.value_formulas import added, grid, matrix, number
from matrixpak_spec.definitions import conjugate, listed
from matrixpak_spec.values import Rows, cols, is_complex

_MOST_ENTRIES_WORKED = 25
_LARGEST_EXPONENT = 1024
_LARGEST_SUM_SHOWN = 5


def add(task: Task) -> Blocks:
    yield say("Add the entries that stand in the same position.")
    yield from _entrywise(task, plus)


def subtract(task: Task) -> Blocks:
    yield say("Subtract the entries that stand in the same position.")
    yield from _entrywise(task, minus)


def _entrywise(task: Task, combine: Callable[[Formula, Formula], Formula]) -> Blocks:
    require_size(cols(task.a), _LARGEST_SUM_SHOWN)
    pairs = map(zip, task.a, task.rows(1))
    cells = grid([combine(number(x), number(y)) for x, y in row] for row in pairs)
    yield equal(task.label, cells, matrix(task.result.entries))


def scale(task: Task) -> Blocks:
    k = number(task.arguments[1])
    yield say("Multiply every entry by ", k, ".")
    cells = grid([times(k, number(x)) for x in row] for row in task.a)
    yield equal(task.label, cells, matrix(task.result.entries))


def divide(task: Task) -> Blocks:
    k = number(task.arguments[1])
    yield say("Divide every entry by ", k, ".")
    cells = grid([Ratio(number(x), k) for x in row] for row in task.a)
    yield equal(task.label, cells, matrix(task.result.entries))


def multiply(task: Task) -> Blocks:
    left, right = task.names
    yield say(
        "The entry in row i and column j pairs row i of ", left, " with column j of ", right,
        ": multiply the pairs and add.",
    )  # fmt: skip
    yield equal(task.label, times(matrix(task.a), matrix(task.rows(1))))
    yield from _entry_by_entry(task.label, task.a, task.rows(1))
    confirm(reference.multiply(task.a, task.rows(1)), task.result)
    yield equal(task.label, matrix(task.result.entries))


def _entry_by_entry(label: Formula, a: Rows, b: Rows) -> Blocks:
    if len(a) * cols(b) > _MOST_ENTRIES_WORKED:
        yield say("Here is the first row. The others go the same way.")
        a = a[:1]
    for i, row in enumerate(a, 1):
        for j, column in enumerate(zip(*b), 1):
            yield equal(
                EntryOf(label, i, j),
                plus(*(times(number(x), number(y)) for x, y in zip(row, column))),
                added(x * y for x, y in zip(row, column)),
                number(reference.dot(row, column)),
            )


def dot(task: Task) -> Blocks:
    pairs = list(zip(map(conjugate, listed(task.a)), listed(task.rows(1))))
    first = ", after conjugating the first vector" * is_complex(task.a)
    yield say(f"Multiply the entries that stand in the same position{first}, and add.")
    products = plus(*(times(number(x), number(y)) for x, y in pairs))
    yield equal(task.label, products, added(x * y for x, y in pairs), number(task.result))


def cross(task: Task) -> Blocks:
    u, v = ([*map(number, listed(task.rows(k)))] for k in (0, 1))
    cells = [minus(times(u[k - 2], v[k - 1]), times(u[k - 1], v[k - 2])) for k in range(3)]
    yield say("Each entry is a 2×2 determinant of the entries in the other two positions.")
    shaped = grid([cells] if len(task.a) == 1 else ([cell] for cell in cells))
    yield equal(task.label, shaped, matrix(task.result.entries))


def power(task: Task) -> Blocks:
    base, n = task.a, task.arguments[1]
    require_size(abs(n), _LARGEST_EXPONENT)
    if n == 0:
        yield say("The power 0 of a square matrix is the identity.")
    if n < 0:
        yield say("A negative power is a power of the inverse, so find that first.")
        inverse = None if task.result is None else task.arguments[0].inverse()
        yield from inverse_of(task._replace(label=Power(task.name, number(-1)), result=inverse))
        if inverse is None:
            return
        base = inverse.entries
    if abs(n) > 1:
        yield from _by_squaring(task, base, n)
    elif n >= 0:
        yield equal(task.label, matrix(task.result.entries))


def _by_squaring(task: Task, base: Rows, n: int) -> Blocks:
    unit = 1 if n > 0 else -1
    known = {unit: base}

    def label(k: int) -> Formula:
        return task.name if k == 1 else Power(task.name, number(k))

    def product(j: int, k: int) -> Blocks:
        known[j + k] = reference.multiply(known[j], known[k])
        sides = [label(j + k), times(label(j), label(k)), times(matrix(known[j]), matrix(known[k]))]
        if len(known) == 2 or abs(n) == 3:
            yield equal(*sides)
            yield from _entry_by_entry(sides[0], known[j], known[k])
            del sides[1:]
        yield equal(*sides, matrix(known[j + k]))

    if abs(n) > 3:
        yield say(
            "Squaring doubles the exponent, which is quicker than multiplying one factor at a "
            "time. The first product is shown entry by entry."
        )
    reached = unit
    for digit in format(abs(n), "b")[1:]:
        yield from product(reached, reached)
        reached *= 2
        if digit == "1":
            yield from product(reached, unit)
            reached += unit
    confirm(known[n], task.result)


def trace(task: Task) -> Blocks:
    yield say("Add the entries on the diagonal.")
    diagonal = [number(row[i]) for i, row in enumerate(task.a)]
    yield equal(task.label, plus(*diagonal), number(task.result))


_ROW_BY_COLUMN = "Each entry is the sum of the products along a row and a column."
_SQUARING = "By hand, one would square repeatedly."

WORKED = {
    "add": Worked("Sum", add, label=plus),
    "subtract": Worked("Difference", subtract, label=minus),
    "scale": Worked("Multiple", scale),
    "divide": Worked("Quotient", divide),
    "multiply": Worked("Product", multiply, _ROW_BY_COLUMN, times),
    "power": Worked("Power", power, _SQUARING, Power, "Power.nonsingular"),
    "trace": Worked("Trace", trace),
    "dot": Worked("Dot product", dot),
    "cross": Worked("Cross product", cross),
    "kronecker": Worked(
        "Kronecker product", outline="Each entry of the first becomes that multiple of the second."
    ),
}
