"""Calls as people write them: with other arguments, or for what takes several operations."""

from collections.abc import Callable
from functools import reduce
from typing import TypeAlias

from matrixpak.calculator import operators
from matrixpak.calculator.results import Basis, Factored, Polynomial, Spectrum, Unit, Value
from matrixpak.calculator.running import NO_SIZE, Run, symbols_of
from matrixpak.entries import scalars
from matrixpak.entries.conditions import Condition
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.matrix import GeneralSolution, Matrix
from matrixpak.operations import FUNCTIONS, OPERATORS, Parameter
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError

# It gives None if it does not know these arguments. Then the operation of its name has its turn.
Idiom: TypeAlias = Callable[..., Value | None]

IDIOMS: dict[str, Idiom] = {}


def _idiom(*names: str, counts: tuple[int, ...] | None = (1,)) -> Callable[[Idiom], Idiom]:
    def register(function: Idiom) -> Idiom:
        def attempt(run: Run, *values: Value) -> Value | None:
            return (
                function(run, *values)
                if values and len(values) in (counts or [len(values)])
                else None
            )

        IDIOMS.update(dict.fromkeys(names, attempt))
        return function

    return register


def _of(run: Run, name: str, *arguments: Entry | Matrix) -> Value:
    return run.run(FUNCTIONS[name], *arguments)


def _size(run: Run, value: Value) -> int:
    return int(str(run.argument(Parameter.SIZE, value)))


def _filled(name: str) -> Idiom:
    """zeros(3), or NumPy's zeros((2, 3))."""

    def idiom(run: Run, size: Value) -> Value | None:
        sides = size[0] if isinstance(size, Matrix) and size.shape == (1, 2) else (size, size)
        if not isinstance(size, Matrix):
            run.notes.append(f"took {name}(n) as n×n; a column is {name}(n, 1)")
        return _of(run, name, *(_size(run, n) for n in sides))

    return idiom


for _name in "zeros", "ones":
    _idiom(_name)(_filled(_name))


@_idiom("identity", counts=(2,))
def _oblong_identity(run: Run, rows: Value, columns: Value) -> Value:
    m, n = _size(run, rows), _size(run, columns)
    Matrix.zeros(m, n)  # It refuses a size that is not positive.
    return Matrix.identity(max(m, n))[:m, :n]


@_idiom("diagonal", counts=None)
def _diagonal(run: Run, *values: Value) -> Value | None:
    if len(values) > 1:
        return _of(run, "diagonal", run.matrix(listed(run, *values)))
    a = run.matrix(values[0])
    return None if operators.is_vector(a) else Matrix([[a[i, i]] for i in range(min(a.shape))])


def listed(run: Run, *values: Value) -> Value:
    """(1, 2, 3), or ((1, 2), (3, 4))."""
    items = list(map(run.operand, values))
    if all(map(run.is_flat, items)):
        return _joined(run, "vcat", [run.as_row(run.matrix(x)) for x in items])
    if any(isinstance(x, Matrix) for x in items):
        raise EntryError("a list holds numbers; to join matrices write [A | B] or vcat(A, B)")
    return run.as_flat(Matrix([items]))


def _joined(run: Run, name: str, values: list[Value]) -> Value:
    axis = int(name == "vcat")
    given = [v if isinstance(v, Unit) else run.operand(v) for v in values]
    sides = [x.shape[axis] for x in given if isinstance(x, Matrix)]
    if not sides and any(isinstance(x, Unit) for x in given):
        raise EntryError(NO_SIZE)
    side = max(sides, default=1)

    def block(x: Entry | Matrix | Unit) -> Matrix:
        if isinstance(x, Matrix):
            return x
        if isinstance(x, Unit):
            return x.sized(side)
        return Matrix.zeros(side, 1) if x == 0 and not axis else Matrix([[x]])

    def join(a: Matrix, b: Matrix) -> Matrix:
        pair = run.fitted(a, b, lambda x, y: x.shape[axis] == y.shape[axis])
        return run.matrix(_of(run, name, *pair))

    return reduce(join, map(block, given))


@_idiom("hcat", counts=None)
def _hcat(run: Run, *values: Value) -> Value | None:
    return _joined(run, "hcat", list(values)) if values[1:] else None


@_idiom("vcat", counts=None)
def _vcat(run: Run, *values: Value) -> Value | None:
    return _joined(run, "vcat", list(values)) if values[1:] else None


def _augmented(run: Run, *values: Value) -> Value:
    return _joined(run, "hcat", [run.as_column(x) if isinstance(x, Matrix) else x for x in values])


_idiom("augment", counts=None)(_augmented)


@_idiom("span", counts=None)
def _span(run: Run, *vectors: Value) -> Value:
    basis = _of(run, "colspace", run.matrix(_augmented(run, *vectors)))
    assert isinstance(basis, Basis)
    return basis._replace(space="span")


@_idiom("rowspace")
def _rowspace(run: Run, value: Value) -> Value:
    reduced = run.matrix(_of(run, "rref", run.matrix(value)))
    rows = [reduced[i : i + 1].T for i, row in enumerate(reduced) if any(x != 0 for x in row)]
    return Basis(rows, "row space")


@_idiom("dim")
def _dim(run: Run, value: Value) -> Value:
    if not isinstance(value, Basis):
        raise EntryError("dim takes a space, as in dim(null(A)); a matrix has size(A) and rank(A)")
    return len(value.vectors)


@_idiom("nullity")
def _nullity(run: Run, value: Value) -> Value:
    a = run.matrix(value)
    return a.shape[1] - _size(run, _of(run, "rank", a))


@_idiom("size")
def _shape(run: Run, value: Value) -> Value:
    return Matrix([run.matrix(value).shape])


@_idiom("cofactor", counts=(3,))
def _one_cofactor(run: Run, value: Value, row: Value, column: Value) -> Value:
    a, (i, j) = run.matrix(value), (_size(run, k) - 1 for k in (row, column))
    minor = run.operand(_of(run, "det", run.matrix(_of(run, "minor", a, i, j))))
    return -minor if (i + j) % 2 else minor


@_idiom("charpoly", counts=(2,))
def _charpoly_at(run: Run, value: Value, at: Value) -> Value | None:
    p, x = _of(run, "charpoly", run.matrix(value)), run.operand(at)
    assert isinstance(p, Polynomial)
    return None if isinstance(x, Matrix) else run.polynomial_at(p, x)


@_idiom("dot", counts=(2,))
def _dot(run: Run, left: Value, right: Value) -> Value | None:
    a, b = run.matrix(left), run.matrix(right)
    if operators.is_vector(a) and operators.is_vector(b):
        return None
    run.notes.append("these are not two vectors, so took the matrix product")
    return operators.apply(run, "TIMES", "*", a, b)


@_idiom("⟨…⟩", counts=None)
def _angled(run: Run, *values: Value) -> Value:
    if len(values) == 2 and all(isinstance(x, Matrix) for x in values):
        a, b = map(run.matrix, values)
        run.notes += FUNCTIONS["dot"].remarks(a, b)
        return _of(run, "dot", a, b)
    return listed(run, *values)


@_idiom("|…|")
def _barred(run: Run, value: Value) -> Value | None:
    if not isinstance(x := run.operand(value), Matrix):
        return _abs(run, x)
    if operators.is_vector(x) and x.shape != (1, 1):
        return run.run(FUNCTIONS["norm"], x, "2")
    return _of(run, "det", x)


@_idiom("abs")
def _abs(run: Run, value: Value) -> Value:
    if isinstance(value, Magnitude):
        return value
    if isinstance(x := run.operand(value), Matrix):
        raise EntryError("abs takes a number; for a matrix write det(A), and for a vector norm(v)")
    return run.run(FUNCTIONS["norm"], Matrix([[x]]), "2")


@_idiom("normalize")
def _normalize(run: Run, value: Value) -> Value:
    if not operators.is_vector(v := run.matrix(value)):
        raise EntryError("normalize takes a vector; qr(A).q has orthonormal columns")
    return operators.apply(run, "DIVIDE", "/", v, run.run(FUNCTIONS["norm"], v, "2"))


@_idiom("equal", counts=(2,))
def _equal(run: Run, left: Value, right: Value) -> Value:
    return operators.apply(run, "EQUALS", "==", left, right)


@_idiom("is_symmetric")
def _is_symmetric(run: Run, value: Value) -> Value:
    a = run.matrix(value)
    return a.is_square() and operators.equal(run, a, a.T)


@_idiom("is_orthogonal")
def _is_orthogonal(run: Run, value: Value) -> Value:
    a = run.matrix(value)
    square = run.matrix(run.run(OPERATORS["A*B"], a.T, a))
    return a.is_square() and operators.equal(run, square, Matrix.identity(len(a)))


@_idiom("is_invertible")
def _is_invertible(run: Run, value: Value) -> Value:
    a = run.matrix(value)
    rank = _of(run, "rank", a)
    return a.shape == (rank, rank)


@_idiom("is_diagonalizable")
def _is_diagonalizable(run: Run, value: Value) -> Value:
    spectrum = _of(run, "eig", run.matrix(value))
    assert isinstance(spectrum, Spectrum)
    values = [z for z, _ in spectrum.spaces]
    is_complete = not any(z.is_defective for z in values)
    if is_complete and any(z.rounded(1)[1] for z in values):
        run.notes.append("that takes complex numbers: not all the eigenvalues are real")
    return is_complete


@_idiom("expand")
def _expand(run: Run, value: Value) -> Value:
    return value if isinstance(value, Polynomial) else run.operand(value)


@_idiom("factor")
def _factor(run: Run, value: Value) -> Value:
    if symbols_of(x := run.operand(value)):
        return Factored(x)
    if isinstance(x, Matrix):
        raise EntryError("factor takes a formula; a matrix has lu(A), qr(A) and diagonalize(A)")
    run.notes.append("this is a number, and only a formula is factored")
    return x


@_idiom("subs", counts=None)
def _subs(run: Run, value: Value, *pairs: Value) -> Value | None:
    """What was assumed on the way to the value must hold of what is put in."""
    from matrixpak.entries.substitution import Substitution

    given = dict(zip(map(str, pairs[::2]), map(run.operand, pairs[1::2])))
    if not pairs or len(pairs) % 2 or not all(isinstance(name, str) for name in pairs[::2]):
        return None
    numbers = {name: x for name, x in given.items() if not isinstance(x, Matrix)}
    if len(numbers) < len(given):
        raise EntryError("a symbol stands for a number; write a polynomial in A as A^2 - 5*A - 2*I")
    own = slice(*run.marks[:2])
    assumed: list[Condition] = run.conditions[own]
    x = value if isinstance(value, bool | Basis | GeneralSolution) else run.operand(value)
    put = Substitution(numbers, symbols_of(x).union(*map(symbols_of, assumed)))
    run.conditions[own] = put.conditions(assumed)
    run.replaced |= numbers.keys()

    def each(a: Matrix) -> Matrix:
        return Matrix([[*map(put.entry, row)] for row in a])

    if isinstance(x, Basis):
        return x._replace(vectors=[*map(each, x.vectors)])
    if isinstance(x, GeneralSolution):
        return GeneralSolution(each(x.particular), [*map(each, x.nullspace)])
    if isinstance(x, Matrix):
        return run.as_flat(each(x), run.is_flat(x))
    return x if isinstance(x, bool) else scalars.tidy(put.entry(x))
