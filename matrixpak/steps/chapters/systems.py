"""The working of rref, rank, null spaces and linear systems."""

from collections.abc import Mapping, Sequence

from matrixpak.engines import reference
from matrixpak.entries.scalars import zeros
from matrixpak.matrix import Matrix
from matrixpak.steps.chapters.row_reduction import Reduction
from matrixpak.steps.document import equal, say, series
from matrixpak.steps.formula import Name, Relation, Transposed, indexed, starred, times
from matrixpak.steps.task import Blocks, Task, Worked, confirm
from matrixpak.steps.value_formulas import Shown, column, combination, matrix, number
from matrixpak_spec.values import Rows, Vector, cols, is_complex

_GAUSS_JORDAN = "Column by column, make the pivot 1 and clear the entries above and below it."


def rref(task: Task) -> Blocks:
    yield say(_GAUSS_JORDAN)
    reduction = Reduction(task.a)
    yield from reduction.stages(reduced=True)
    confirm(reduction.rows, task.result)
    yield equal(task.label, matrix(task.result.entries))


def rank(task: Task) -> Blocks:
    yield say("Row operations keep the rank. Reduce to echelon form.")
    reduction = Reduction(task.a)
    yield from reduction.stages(reduced=False)
    confirm(len(reduction.pivots), task.result)
    yield say("The rank is the number of pivots, which is the number of rows that are not zero.")
    yield equal(task.label, number(task.result))


def nullspace(task: Task) -> Blocks:
    system = Relation(times(task.name, Name("x")), "=", number(0))
    yield say("Solve ", system, ". ", _GAUSS_JORDAN)
    yield from homogeneous(task.a, {indexed("v", k): v.T[0] for k, v in enumerate(task.result, 1)})


def homogeneous(a: Rows, checked: Mapping[Name, Sequence[Shown]]) -> Blocks:
    """Ends with the basis of the null space of `a`."""
    reduction = Reduction(a)
    yield from reduction.stages(reduced=True)
    confirm(
        list(reference.null_basis(reduction.rows)), [list(vector) for vector in checked.values()]
    )
    if not checked:
        yield say("Every column has a pivot, so no variable is free: the only solution is 0.")
        return
    yield from _read_off(reduction, cols(a), [0] * len(a))
    yield say("Each free variable gives one basis vector: set it to 1 and any others to 0.")
    for name, vector in checked.items():
        yield equal(name, column(vector))


def column_space(task: Task) -> Blocks:
    yield say("Reduce to echelon form, to see which columns have a pivot.")
    reduction = Reduction(task.a)
    yield from reduction.stages(reduced=False)
    confirm([task.arguments[0][:, j] for j in reduction.pivots], task.result)
    yield say("Those columns of ", task.name, " itself, not of the echelon form, are a basis.")
    for k, (j, vector) in enumerate(zip(reduction.pivots, task.result), 1):
        yield equal(indexed("v", k), matrix(vector.entries), remark=f"column {j + 1}")


def solve(task: Task) -> Blocks:
    n, b = cols(task.a), task.rows(1)
    yield say("Write ", task.names[1], " beside ", task.name, ". ", _GAUSS_JORDAN)
    reduction = Reduction(reference.augment(task.a, b), split=n)
    yield from reduction.stages(reduced=True)
    rest = enumerate(reduction.rows[len(reduction.pivots) :], len(reduction.pivots) + 1)
    absurd = next(((i, x) for i, row in rest for x in row if x != 0), None)
    confirm(absurd is not None, task.result is None)
    if absurd is not None:
        claim = Relation(number(0), "=", number(absurd[1]))
        unless = " unless that holds" * bool(zeros(absurd[1]))
        yield say(f"Row {absurd[0]} says that ", claim, f", so there is no solution{unless}.")
        return
    confirm(reference.basic_solution(reduction.rows, n), task.result)
    if cols(b) == 1:
        yield from _read_off(reduction, n, [row[n] for row in reduction.rows])
    if len(reduction.pivots) == n:
        yield say("Every unknown has a pivot, so the solution is unique.")
    else:
        yield say("With every free variable at 0, the right-hand side gives one solution.")
    yield equal(task.label, matrix(task.result.entries))


def least_squares(task: Task) -> Blocks:
    a, b = task.arguments
    across = starred(task.name) if is_complex(task.a) else Transposed(task.name)
    left, right = times(across, task.name), times(across, task.names[1])
    normal = Relation(times(left, Name("X")), "=", right)
    yield say("The error is least where the normal equations hold: ", normal, ".")
    square, side = a.H @ a, a.H @ b
    yield equal(left, matrix(square.entries))
    yield equal(right, matrix(side.entries))
    basic, label = square.solve(side), task.label
    if basic != task.result:
        label = Name("X", "0")
    yield from solve(Task((square, side), (left, right), label, basic, task.method))
    if basic != task.result:
        null = Matrix([v.T[0] for v in a.nullspace()]).T
        confirm(basic - null @ (null.H @ null).solve(null.H @ basic), task.result)
        yield say(
            "Any vector of the null space can be added. The shortest solution has no share in it:"
        )
        yield equal(task.label, matrix(task.result.entries))


def _read_off(reduction: Reduction, unknowns: int, constants: Vector) -> Blocks:
    free = {j: indexed("x", j + 1) for j in range(unknowns) if j not in reduction.pivots}
    if free:
        verb = (
            " is free, as its column has" if len(free) == 1 else " are free, as their columns have"
        )
        rest = " The rows give the others." if reduction.pivots else ""
        yield say(*series([*free.values()]), f"{verb} no pivot.{rest}")
    for pivot, row, constant in zip(reduction.pivots, reduction.rows, constants):
        terms = [(constant, None), *((-row[j], name) for j, name in free.items())]
        yield equal(indexed("x", pivot + 1), combination(terms))


_BY_HAND = "By hand, one would row-reduce {}.".format
_NORMAL = "By hand, one would solve the normal equations."
_COLUMNS = "Each column is the shortest least-squares solution for that column of the identity."
_FREE = _BY_HAND("and take a vector for each free variable")
_BESIDE = _BY_HAND("the matrix beside the right-hand side")

WORKED = {
    "rref": Worked("Row reduction", rref),
    "rank": Worked("Rank", rank, _BY_HAND("and count the pivots")),
    "nullspace": Worked("Null space", nullspace, _FREE),
    "column_space": Worked("Column space", column_space, _BY_HAND("and take the pivot columns")),
    "solve": Worked("Linear system", solve, _BESIDE, refusal="Solve.consistent"),
    "least_squares": Worked("Least squares", least_squares, _NORMAL),
    "pseudoinverse": Worked("Pseudoinverse", outline=_COLUMNS),
}
