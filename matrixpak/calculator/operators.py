"""What a sign between two values means: it depends on whether they are numbers or matrices."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain

from matrixpak.calculator.results import Unit, Value
from matrixpak.calculator.running import Run, exact_if_possible
from matrixpak.entries import scalars
from matrixpak.entries.conditions import AnyOf, equations_text, open_equations, unless, zeros_text
from matrixpak.entries.magnitudes import Magnitude, magnitude
from matrixpak.matrix import Matrix, SurdMatrix
from matrixpak.operations import FUNCTIONS, OPERATORS, Parameter
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError, ShapeError
from matrixpak_spec.values import Rational, is_complex

_SCALAR_OPERATORS: dict[str, Callable[[Entry, Entry], Entry]] = {
    "PLUS": scalars.add,
    "MINUS": lambda x, y: scalars.add(x, -y),
    "TIMES": scalars.multiply,
    "DIVIDE": scalars.divide,
    "POWER": scalars.power,
}


def apply(run: Run, operator: str, sign: str, left: Value, right: Value) -> Value:
    """`operator` is a token's type, and `sign` how it was written."""
    if operator == "UNDER":
        return solve(run, "solve", left, right)
    if sign == "⊗":
        return run.run(FUNCTIONS["kron"], run.matrix(left), run.matrix(right))
    if (rooted := _with_a_root(run, operator, left, right)) is not None:
        return rooted
    x, y = (v if isinstance(v, Unit) else run.operand(v) for v in (left, right))
    if isinstance(x, Unit) or isinstance(y, Unit):
        return _with_the_identity(run, operator, x, y)
    if operator == "EQUALS":
        return equal(run, x, y)
    if operator == "DIVIDE" and _is_single(y):
        y = _as_number(run, y)
    if isinstance(x, Matrix) and isinstance(y, Matrix) and operator == "TIMES":
        return _product(run, sign, x, y)
    if not isinstance(x, Matrix) and not isinstance(y, Matrix):
        run.conditions += scalars.divisors(_SCALAR_OPERATORS[operator], x, y)
        return _SCALAR_OPERATORS[operator](x, y)
    is_flat = all(run.is_flat(v) for v in (x, y) if isinstance(v, Matrix))
    return run.as_flat(_with_a_matrix(run, operator, x, y), is_flat)


def _with_a_matrix(run: Run, operator: str, x: Entry | Matrix, y: Entry | Matrix) -> Value:
    if operator == "TIMES":
        return run.run(OPERATORS["A*k"], *((x, y) if isinstance(x, Matrix) else (y, x)))
    if operator == "POWER":
        if isinstance(y, Matrix):
            raise EntryError("an exponent must be a whole number; only e^A takes a matrix")
        return run.run(OPERATORS["A^n"], x, run.argument(Parameter.EXPONENT, y))
    if operator == "DIVIDE":
        if isinstance(y, Matrix):
            ways = "A*inv(B) for A·B⁻¹, or B\\A for B⁻¹·A" if isinstance(x, Matrix) else "inv(A)"
            raise EntryError(f"there is no division by a matrix; write {ways}")
        return run.run(OPERATORS["A/k"], x, y)
    if isinstance(x, Matrix) and isinstance(y, Matrix):
        pair = run.fitted(x, y, lambda a, b: a.shape == b.shape)
        return run.run(OPERATORS["A+B" if operator == "PLUS" else "A-B"], *pair)
    if _is_single(x) or _is_single(y):
        return apply(run, operator, "", _as_number(run, x), _as_number(run, y))
    raise ShapeError(
        "a number and a matrix cannot be added or subtracted; write A + 2*I for the diagonal, "
        "or A + 2*ones(m, n) for every entry"
    )


def _is_single(x: Entry | Matrix) -> bool:
    return isinstance(x, Matrix) and x.shape == (1, 1)


def _as_number(run: Run, x: Entry | Matrix) -> Entry:
    if not isinstance(x, Matrix):
        return x
    run.notes.append("used a 1×1 matrix as a number")
    return x[0, 0]


def is_vector(a: Matrix) -> bool:
    return 1 in a.shape


def _product(run: Run, sign: str, a: Matrix, b: Matrix) -> Value:
    if a.shape[1] != len(b):
        if _is_single(a) or _is_single(b):
            k, other = (a, b) if _is_single(a) else (b, a)
            return apply(run, "TIMES", sign, other, _as_number(run, k))
        if a.shape == b.shape and is_vector(a):
            if sign == "×":
                return run.as_flat(run.run(FUNCTIONS["cross"], a, b), run.is_flat(a))
            if sign != "*":
                run.notes += FUNCTIONS["dot"].remarks(a, b)
                return run.run(FUNCTIONS["dot"], a, b)
            if not run.is_flat(b):
                raise ShapeError(
                    "for a product of two vectors write dot(u, v), cross(u, v) or u*v^H"
                )
        if run.is_flat(b) and a.shape[1] == b.shape[1]:
            b = run.as_column(b)
    elif run.is_flat(b) and len(b) == 1 and a.shape == b.shape[::-1] != (1, 1):
        run.notes.append("took the list as a row; for the dot product, write dot(u, v)")
    return run.run(OPERATORS["A*B"], a, b)


def _with_the_identity(
    run: Run, operator: str, x: Entry | Matrix | Unit, y: Entry | Matrix | Unit
) -> Value:
    if isinstance(x, Matrix) and isinstance(y, Unit):
        return apply(run, operator, "*", x, y.sized(x.shape[1]))
    if isinstance(x, Unit) and isinstance(y, Matrix):
        column = run.as_column(y) if operator == "TIMES" else y
        return apply(run, operator, "*", x.sized(len(column)), column)
    are_both = isinstance(x, Unit) and isinstance(y, Unit)
    if operator in ("PLUS", "MINUS") and not are_both:
        raise ShapeError("a number and I cannot be added; the imaginary unit is i")
    scales = (v.scale if isinstance(v, Unit) else v for v in (x, y))
    result = apply(run, operator, "*", *scales)
    return result if isinstance(result, bool) else Unit(result)  # type: ignore[arg-type]


def _with_a_root(run: Run, operator: str, left: Value, right: Value) -> Value | None:
    """The arithmetic on one square root that stays exact: v/|v|, |v|² and |u|·|v|."""
    x, y = _square(left), _square(right)
    if not isinstance(left, Magnitude) and not isinstance(right, Magnitude):
        return None
    if operator == "POWER" and x and type(right) is int and right % 2 == 0:
        return scalars.power(x, right // 2)
    if operator in ("TIMES", "DIVIDE") and y:
        y = y if operator == "TIMES" else Fraction(1) / y
        if x:
            root = magnitude([x * y])
            return root if isinstance(root, Magnitude) else scalars.tidy(Fraction(root))
        if type(left) is Matrix:
            return exact_if_possible(SurdMatrix(left, [y] * left.shape[1], run.digits))
    if operator == "TIMES" and x and type(right) is Matrix:
        return _with_a_root(run, operator, right, left)
    return None


def _square(x: Value) -> Rational | None:
    """Of a positive number, if that square is rational."""
    if isinstance(x, Magnitude):
        return x.surds[0] if len(x.surds) == 1 else None
    return x * x if scalars.is_rational(x) and not isinstance(x, bool) and x > 0 else None


def transposed(run: Run, value: Value, form: str) -> Value:
    if isinstance(value, Unit):
        return Unit(
            value.scale if form == "A'" else run.matrix(transposed(run, value.sized(1), form))[0, 0]
        )
    if not isinstance(x := run.operand(value), Matrix):
        raise EntryError("only a matrix has a transpose; for that of a power write (A^2)'")
    if form == "A'" and is_complex(x.entries):
        run.notes.append("the transpose does not conjugate; for that, write A^H")
    return run.run(OPERATORS[form], x)


def solve(run: Run, function: str, left: Value, right: Value) -> Value:
    """The right-hand side may also be I or 0."""
    a = run.matrix(left)
    if isinstance(right, Unit):
        b = right.sized(len(a))
    else:
        b = Matrix.zeros(len(a), 1) if type(right) is int and right == 0 else run.matrix(right)
    if len(a) > 1 and b.shape == (1, len(a)):
        run.notes.append("the right-hand side is one row; used it as a column")
        b = b.T
    return run.run(FUNCTIONS[function], a, b)


def equal(run: Run, x: Entry | Matrix, y: Entry | Matrix) -> bool:
    """With symbols, true means for all their values, and false comes with the exceptions."""

    def shaped(v: Entry | Matrix, like: Entry | Matrix) -> Matrix:
        if isinstance(v, Matrix):
            return v
        if isinstance(like, Matrix) and not _is_single(like):
            if v != 0:
                raise ShapeError(
                    "a matrix is compared with a matrix, with 0, or with a multiple of I"
                )
            return Matrix.zeros(*like.shape)
        return Matrix([[v]])

    a, b = run.fitted(shaped(x, y), shaped(y, x), lambda a, b: a.shape == b.shape)
    if a.shape != b.shape:
        run.notes.append("the shapes differ: {}×{} and {}×{}".format(*a.shape, *b.shape))
        return False
    assumed = [c for c in run.conditions if not isinstance(c, AnyOf)]
    if equations := open_equations(zip(chain(*a), chain(*b)), assumed):
        run.conditions.append(condition := unless(equations))
        where = equations_text(equations) if isinstance(condition, AnyOf) else zeros_text(condition)
        run.notes.append(f"the two sides are equal if {where}")
    return a == b
