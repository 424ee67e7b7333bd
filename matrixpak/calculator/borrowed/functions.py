"""Other systems' functions, put together from ours.

A parameter after the / has the name that the other system gives it, and may be passed by that.
"""

from collections.abc import Callable
from typing import TypeAlias

from matrixpak.calculator import operators
from matrixpak.calculator.borrowed import signs
from matrixpak.calculator.borrowed.arrays import Differs, flat, flattened, product, two_dimensional
from matrixpak.calculator.calls import called
from matrixpak.calculator.results import (
    Magnitudes,
    Polynomial,
    Spectrum,
    Value,
)
from matrixpak.calculator.running import Run
from matrixpak.matrix import GeneralSolution, Matrix, SurdMatrix
from matrixpak.operations import FUNCTIONS, Parameter
from matrixpak_spec.values import is_complex

Function: TypeAlias = Callable[..., Value]

_DIGITS_TO_ORDER_BY = 50


def _is_true(flag: Value) -> bool:
    if flag not in ("True", "False", 1, 0):
        raise Differs("takes True or False there")
    return flag in ("True", 1)


# Those that are ours, for some arguments.


def ours(name: str) -> Function:
    return lambda run, /, *values: called(run, name, *values)


def of_matrix(name: str) -> Function:
    return lambda run, a, /: called(run, name, two_dimensional(run, a))


def of_numbers(name: str) -> Function:
    def function(run: Run, /, *values: Value) -> Value:
        if any(isinstance(x, Matrix) for x in values):
            raise Differs("is offered only for numbers")
        return called(run, name, *values)

    return function


def of_sign(operator: str, sign: str) -> Function:
    def function(run: Run, a: Value, b: Value, /) -> Value:
        borrowed = signs.apply(run, operator, sign, a, b)
        return operators.apply(run, operator, sign, a, b) if borrowed is None else borrowed

    return function


def matrix_power(run: Run, a: Value, /, n: Value) -> Value:
    return called(run, "power", two_dimensional(run, a), n)


def equal(run: Run, a: Value, b: Value, /) -> Value:
    x, y = run.matrix(a), run.matrix(b)
    return run.is_flat(x) == run.is_flat(y) and operators.equal(run, run.as_row(x), run.as_row(y))


# Products.


def dot(run: Run, a: Value, b: Value, /) -> Value:
    if isinstance(a, Matrix) and isinstance(b, Matrix):
        return product(run, a, b)
    return operators.apply(run, "TIMES", "*", a, b)


def flat_dot(run: Run, a: Value, b: Value, /) -> Value:
    return run.assembled(product(run, flat(run, a), flat(run, b)))


def vector_dot(run: Run, a: Value, b: Value, /, hermitian: Value = "False") -> Value:
    """Of rows or columns. SymPy conjugates the first only if asked."""
    if not all(operators.is_vector(run.matrix(x)) for x in (a, b)):
        raise Differs("takes two vectors")
    if _is_true(hermitian):
        return conjugating_dot(run, a, b)
    return run.assembled(product(run, flattened(run, a), flattened(run, b)))


def any_dot(run: Run, a: Value, b: Value, /) -> Value:
    """For a matrix of our own: SymPy's for two vectors, and otherwise NumPy's."""
    if not all(operators.is_vector(run.matrix(x)) for x in (a, b)):
        return product(run, a, b)
    if is_complex(run.matrix(a).entries):
        run.notes.append("conjugated neither vector, as NumPy and SymPy do; dot(u, v) does")
    return vector_dot(run, a, b)


def unambiguous_dot(run: Run, a: Value, b: Value, /) -> Value:
    """For a name that may be NumPy's or ours."""
    if operators.is_vector(x := run.matrix(a)) and is_complex(x.entries):
        raise Differs("does not conjugate, and ours does", "write u @ v, or np.vdot(u, v)")
    return product(run, a, b) if run.is_flat(a) or run.is_flat(b) else called(run, "dot", a, b)


def conjugating_dot(run: Run, a: Value, b: Value, /) -> Value:
    return run.assembled(run.run(FUNCTIONS["dot"], flattened(run, a), flattened(run, b)))


def inner(run: Run, a: Value, b: Value, /) -> Value:
    return run.assembled(product(run, a, transpose(run, b)))


def outer(run: Run, a: Value, b: Value, /) -> Value:
    row = Matrix(flattened(run, b))
    return run.assembled(product(run, flattened(run, a).T, row))


def cross(run: Run, a: Value, b: Value, /) -> Value:
    return called(run, "cross", flat(run, a), flat(run, b))


def kronecker(run: Run, a: Value, b: Value, /) -> Value:
    return called(run, "kron", run.as_row(run.matrix(a)), run.as_row(run.matrix(b)))


def kronecker_of_matrices(run: Run, a: Value, b: Value, /) -> Value:
    return called(run, "kron", two_dimensional(run, a), two_dimensional(run, b))


# Shapes.


def transpose(run: Run, a: Value, /) -> Value:
    return a if run.is_flat(a) else called(run, "transpose", a)


def conjugate(run: Run, a: Value, /) -> Value:
    return run.as_flat(called(run, "conj", a), run.is_flat(a))


def shape(run: Run, a: Value, /) -> Value:
    rows, columns = run.matrix(a).shape
    return run.as_flat(Matrix([[rows * columns] if run.is_flat(a) else [rows, columns]]))


def diagonal_row(run: Run, a: Value, /) -> Value:
    x = two_dimensional(run, a)
    return Matrix([[x[i, i] for i in range(min(x.shape))]])


def diagonal_column(run: Run, a: Value, /) -> Value:
    return run.matrix(diagonal_row(run, a)).T


def flat_diagonal(run: Run, a: Value, /) -> Value:
    return run.as_flat(diagonal_column(run, a))


def diagonal_matrix(run: Run, v: Value, /) -> Value:
    return run.run(FUNCTIONS["diag"], flat(run, v))


def diag(run: Run, a: Value, /) -> Value:
    return diagonal_matrix(run, a) if run.is_flat(a) else flat_diagonal(run, a)


def identity(run: Run, n: Value, /) -> Value:
    return called(run, "identity", n)


def filled(name: str) -> Function:
    """zeros(3) is flat, and zeros((2, 3)) is a matrix."""

    def function(run: Run, /, shape: Value) -> Value:
        sides = flat(run, shape)[0] if isinstance(shape, Matrix) else (shape,)
        if len(sides) == 1:
            return run.as_flat(called(run, name, 1, *sides))
        return called(run, name, *sides)

    return function


def side_by_side(run: Run, a: Value, b: Value, /, *others: Value) -> Value:
    if all(map(run.is_flat, parts := (a, b, *others))):
        return run.as_flat(called(run, "hcat", *(flat(run, x) for x in parts)))
    return called(run, "hcat", *(two_dimensional(run, x) for x in parts))


def stacked(run: Run, a: Value, b: Value, /, *others: Value) -> Value:
    # A copy is not flat, and so is never turned to fit.
    rows = (Matrix(run.as_row(run.matrix(x))) for x in (a, b, *others))
    return run.assembled(called(run, "vcat", *rows))


# Systems.


def _solution(run: Run, function: str, a: Value, b: Value) -> Value:
    sides = flat(run, b).T if run.is_flat(b) else run.matrix(b)
    solution = run.run(FUNCTIONS[function], two_dimensional(run, a), sides)
    if isinstance(solution, GeneralSolution):
        raise Differs("is offered only where there is one solution")
    return run.as_flat(solution, run.is_flat(b))


def solve(run: Run, a: Value, b: Value, /) -> Value:
    return _solution(run, "solve", a, b)


def solve_square(run: Run, a: Value, b: Value, /) -> Value:
    if not run.matrix(a).is_square():
        raise Differs("takes a square matrix")
    return solve(run, a, b)


def least_squares(run: Run, a: Value, b: Value, /) -> Value:
    return _solution(run, "lstsq", a, b)


def reduced_form(run: Run, a: Value, /) -> Value:
    run.notes.append("left out the pivot columns, which SymPy gives beside the matrix")
    return called(run, "rref", a)


# Norms.


def _vector_norm(run: Run, v: Value, kind: Value) -> Value:
    kind = run.argument(Parameter.KIND, "2" if kind == "None" else kind)
    if kind == "fro":
        raise Differs("has no Frobenius norm of a vector")
    return run.run(FUNCTIONS["norm"], flattened(run, v).T, kind)


def _matrix_norm(run: Run, a: Value, kind: Value, default: str) -> Value:
    if kind == "None":
        run.notes.append(
            f"used norm(A, {default}), which is the default where this spelling is from"
        )
    kind = run.argument(Parameter.KIND, default if kind == "None" else kind)
    return run.run(FUNCTIONS["norm"], run.matrix(a), kind)


def array_norm(default: str) -> Function:
    """A flat array has the norms of a vector, and any other those of a matrix."""

    def function(run: Run, x: Value, /, ord: Value = "None") -> Value:
        return _vector_norm(run, x, ord) if run.is_flat(x) else _matrix_norm(run, x, ord, default)

    return function


def unambiguous_norm(run: Run, a: Value, kind: Value = "None", /) -> Value:
    """For a name that may be NumPy's or ours."""
    if kind == "None" and not operators.is_vector(run.matrix(a)):
        raise Differs("has another default than ours", "write norm(A, fro) or norm(A, 2)")
    return array_norm("2")(run, a, kind)


def sympy_norm(run: Run, a: Value, /, ord: Value = "None") -> Value:
    if operators.is_vector(run.matrix(a)):
        return _vector_norm(run, a, ord)
    return _matrix_norm(run, a, ord, "fro")


def r_norm(run: Run, a: Value, kind: Value = "None", /) -> Value:
    kinds: dict[Value, Value] = {"O": "1", "I": "inf", "F": "fro", "E": "fro"}
    return _matrix_norm(run, a, kinds.get(str(kind).upper(), kind), "1")


def condition(run: Run, x: Value, /, p: Value = "None") -> Value:
    a, kind = two_dimensional(run, x), "2" if p == "None" else p
    if not a.is_square() and str(kind) != "2":
        raise Differs("takes a square matrix for this norm")
    return called(run, "cond", a, kind)


def normalize(run: Run, v: Value, /) -> Value:
    return run.as_flat(called(run, "normalize", flat(run, v)))


def nonzero_singular_values(run: Run, a: Value, /) -> Value:
    found = called(run, "svdvals", two_dimensional(run, a))
    assert isinstance(found, Magnitudes)
    if not (values := [x for x in found.values if x != 0]):
        raise Differs("is empty for a zero matrix")
    return found if values == found.values else run.assembled(Magnitudes(values))


def singular_value_per_column(run: Run, a: Value, /) -> Value:
    found, x = called(run, "svdvals", a), run.matrix(a)
    assert isinstance(found, Magnitudes)
    if missing := x.shape[1] - len(found.values):
        return run.assembled(Magnitudes([*found.values, *[0] * missing]))
    return found


# Factors and the spectrum.


def upper_cholesky(run: Run, a: Value, /) -> Value:
    lower = called(run, "cholesky", two_dimensional(run, a))
    run.notes.append("this spelling gives the upper factor; cholesky(A) gives the lower")
    return run.assembled(_conjugate_transpose(lower))


def _conjugate_transpose(factor: Value) -> Matrix:
    assert isinstance(factor, Matrix)
    if not isinstance(factor, SurdMatrix):
        return factor.H
    surds = factor.surds()
    multiples = Matrix([[c for c, _ in row] for row in surds])
    return SurdMatrix(multiples.H, [s for _, s in surds[0]], factor.digits, by_rows=True)


def numpy_cholesky(run: Run, a: Value, /, *, upper: Value = "False") -> Value:
    return upper_cholesky(run, a) if _is_true(upper) else of_matrix("cholesky")(run, a)


def scipy_cholesky(run: Run, a: Value, /, lower: Value = "False") -> Value:
    return of_matrix("cholesky")(run, a) if _is_true(lower) else upper_cholesky(run, a)


def coefficients(run: Run, a: Value, /) -> Value:
    p = called(run, "charpoly", two_dimensional(run, a))
    assert isinstance(p, Polynomial)
    return run.assembled(run.as_flat(Matrix([p.coefficients])))


def characteristic_polynomial(run: Run, a: Value, x: Value | None = None, /) -> Value:
    """det(A - xI), which is our det(xI - A) negated if the size is odd."""
    p = called(run, "charpoly", two_dimensional(run, a))
    assert isinstance(p, Polynomial)
    run.notes.append("this is det(A - xI), as in Wolfram; charpoly(A) is det(xI - A)")
    if len(run.matrix(a)) % 2:
        p = Polynomial([-c for c in p.coefficients])
    if x is None:
        return run.assembled(p)
    if isinstance(at := run.operand(x), Matrix):
        raise Differs("takes a symbol or a number after the matrix")
    return run.assembled(run.polynomial_at(p, at))


def eigenvalues_by_size(run: Run, a: Value, /) -> Value:
    """The largest absolute value first."""
    spectrum = called(run, "eig", two_dimensional(run, a))
    assert isinstance(spectrum, Spectrum)
    sizes = [sum(x * x for x in z.rounded(_DIGITS_TO_ORDER_BY)) for z, _ in spectrum.spaces]
    order = sorted(range(len(sizes)), key=lambda k: -sizes[k])
    return run.assembled(Spectrum([spectrum.spaces[k] for k in order]))
