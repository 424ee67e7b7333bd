"""One evaluation: it runs operations on values, and collects conditions and notes on the way."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, cast

from matrixpak.calculator.borrowed.dialects import Dialect
from matrixpak.calculator.results import (
    Basis,
    Call,
    Factored,
    Factors,
    Magnitudes,
    Outcome,
    Polynomial,
    Spectrum,
    Unit,
    Value,
)
from matrixpak.engines import is_symbolic
from matrixpak.entries import scalars
from matrixpak.entries.conditions import AnyOf, Condition
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.formats import ReadOptions
from matrixpak.matrix import GeneralSolution, Matrix, RoundedMatrix, SurdMatrix, null_basis
from matrixpak.operations import Operation, Parameter, Result
from matrixpak_spec import Entry
from matrixpak_spec.checks.surds import rational_root
from matrixpak_spec.errors import EntryError, ShapeError
from matrixpak_spec.values import Rational

NO_SIZE = "I has no size here; write eye(3) for the 3×3 identity, or i for the imaginary unit"

# The results that need a type of their own to be shown.
_VALUES: dict[Result, Callable[..., Value]] = {
    Result.POLYNOMIAL: Polynomial,
    Result.EIGENVECTORS: Spectrum,
    Result.EIGENVALUES: lambda values: Spectrum([(value, None) for value in values]),
    Result.MAGNITUDE: lambda x: _plain(x),
    Result.MAGNITUDES: lambda values: Magnitudes(list(map(_plain, values))),
    Result.TRIANGLE: lambda a: exact_if_possible(a),
}


class Run:
    """`marks` are where the conditions of each current operand start, and where the last end.

    `dialects` are those of the current operands, and `dialect` is that of their result.
    """

    def __init__(self, variables: dict[str, Outcome], digits: int, options: ReadOptions) -> None:
        self.options = options
        self.variables = variables
        self.digits = digits
        self.conditions: list[Condition] = []
        self.marks: list[int] = []
        self.dialects: list[Dialect | None] = []
        self.dialect: Dialect | None = None
        self.notes: list[str] = []
        self.symbols: set[str] = set()
        self.replaced: set[str] = set()
        self.calls: list[Call] = []
        self.latest: Call | None = None
        self._flat: dict[int, Value] = {}

    def stated(self) -> tuple[Condition, ...]:
        return tuple(dict.fromkeys(self.conditions))

    def as_flat(self, value: Value, is_flat: bool = True) -> Value:
        """Remember a vector that was written as a list, or computed from such vectors."""
        if is_flat and isinstance(value, Matrix) and 1 in value.shape:
            self._flat[id(value)] = value
        return value

    def is_flat(self, value: Value) -> bool:
        return id(value) in self._flat

    def as_row(self, a: Matrix) -> Matrix:
        return self.matrix(self.as_flat(a.T)) if self.is_flat(a) and len(a) > 1 else a

    def as_column(self, a: Matrix) -> Matrix:
        if not self.is_flat(a) or a.shape[1] == 1:
            return a
        self.notes.append("used a list as a column")
        return a.T

    def fitted(self, a: Matrix, b: Matrix, fit: Callable[[Matrix, Matrix], bool]) -> list[Matrix]:
        """With a list as a column, if only that makes the shapes fit."""
        if not fit(a, b):
            if self.is_flat(b) and fit(a, b.T):
                return [a, self.as_column(b)]
            if self.is_flat(a) and fit(a.T, b):
                return [self.as_column(a), b]
        return [a, b]

    def run(self, operation: Operation, *arguments: Entry | Matrix | str) -> Value:
        self.latest, a = Call(operation, arguments, None), arguments[0]
        result: Value = operation.run(*arguments, *operation.precision(self.digits))
        if operation.caveat and (caveat := operation.caveat(*arguments)):
            self.conditions.append(caveat.condition)
            self.notes.append(caveat.remark)
        self.latest = Call(operation, arguments, result)
        self.calls += [self.latest] * operation.is_checkable
        if operation.result is Result.SOLUTION:
            assert isinstance(a, Matrix) and isinstance(result, Matrix)
            return GeneralSolution(result, basis) if (basis := null_basis(a)) else result
        if operation.result is Result.BASIS:
            return Basis(cast(list[Matrix], result), operation.space)
        if operation.factoring and isinstance(result, tuple):
            given = dict(zip(operation.factoring.names, result))
            order = next((name for name, part in given.items() if isinstance(part, list)), "")
            parts = {name: exact_if_possible(part) for name, part in given.items()}
            return Factors(operation.factoring.equation, parts, order)
        return _VALUES[operation.result](result) if operation.result in _VALUES else result

    def assembled(self, value: Value) -> Value:
        """A value that took more than the last operation, whose working would mislead."""
        self.latest = None
        return value

    def operand(self, value: Value) -> Entry | Matrix:
        """A value as the matrix or scalar that further arithmetic works on."""
        if isinstance(value, GeneralSolution):
            self.notes.append("the system has many solutions; used the one with free variables 0")
            return value.particular
        if isinstance(value, Basis):
            if not value.vectors:
                raise ShapeError(f"the {value.space} has no basis vectors to compute with")
            return value.as_columns()
        if isinstance(value, RoundedMatrix | Magnitude):
            what = "expm" if type(value) is RoundedMatrix else "a result with square roots"
            raise EntryError(
                f"{what} must come last: digits computed from rounded ones could be wrong; "
                "compute it alone, and type as many of its digits as you need"
            )
        if isinstance(value, str | Unit):
            raise EntryError(
                NO_SIZE if isinstance(value, Unit) else f"the name {value[:40]} has no value"
            )
        if isinstance(value, Factors):
            raise EntryError(f"choose one factor to compute with, as with .{[*value.parts][-1]}")
        if isinstance(value, Factored):
            return value.value
        if isinstance(value, Polynomial):
            return self.polynomial_at(
                value, self.new_symbol(scalars.free_variable(value.coefficients))
            )
        if isinstance(value, bool | Spectrum | Magnitudes):
            hint = "; diagonalize(A).d holds the eigenvalues" * isinstance(value, Spectrum)
            raise EntryError(f"only matrices and numbers can be computed with{hint}")
        return value

    def polynomial_at(self, p: Polynomial, x: Entry) -> Entry:
        total: Entry = 0
        for c in p.coefficients:
            total = scalars.add(scalars.multiply(total, x), c)
        return total

    def new_symbol(self, name: str) -> Entry:
        from matrixpak.entries.symbolic import symbol

        return symbol(name)

    def matrix(self, value: Value) -> Matrix:
        if isinstance(x := self.operand(value), Matrix):
            return x
        if scalars.is_formula(x) and (name := str(x)).isalpha():
            other = f"; did you mean {name.upper()}?" * (name.upper() in self.variables)
            raise EntryError(f"needs a matrix, and the name {name} has no value{other}")
        raise EntryError("needs a matrix, such as [1 2; 3 4], and not a number")

    def argument(self, kind: Parameter, value: Value) -> int | Matrix | str:
        if kind is Parameter.KIND:
            return str(value).lower().removesuffix("benius") if isinstance(value, str | int) else ""
        if kind is Parameter.MATRIX:
            return self.matrix(value)
        if type(x := self.operand(value)) is int:
            return x - kind.origin
        if kind is Parameter.EXPONENT:
            raise scalars.not_an_exponent(x)
        raise EntryError(f"a {kind.noun} must be a whole number")


def is_flat_list(a: Matrix, source: str | bytes, dialect: Dialect | None = None) -> bool:
    """Whether one row was written as a list, which says nothing of rows or columns."""
    if len(a) > 1 or (dialect and not dialect.has_flat_arrays):
        return False
    from matrixpak.judging.claims.source import Source

    return Source(source).is_flat(1)


def symbols_of(value: object) -> frozenset[str]:
    """The names of the symbols in a value, or in its conditions."""
    if isinstance(value, Factored):
        return symbols_of(value.value)
    if isinstance(value, Basis):
        return frozenset().union(*map(symbols_of, value.vectors))
    if isinstance(value, GeneralSolution):
        return symbols_of(Basis([value.particular, *value.nullspace]))
    if isinstance(value, Matrix):
        return scalars.symbols_in(
            [*(value if is_symbolic(value.entries) else ()), value.conditions]
        )
    return scalars.symbols_in(value if isinstance(value, Polynomial | AnyOf) else [[value]])


def _plain(x: Fraction | Magnitude) -> Rational | Magnitude:
    return x if isinstance(x, Magnitude) else scalars.tidy(Fraction(x))


def exact_if_possible(part: Any) -> Matrix:
    """An order of rows becomes a matrix, and a factor whose roots are all rational an exact one."""
    if isinstance(part, list):
        return Matrix([[int(j == i) for j in range(len(part))] for i in part])
    if isinstance(part, SurdMatrix):
        roots = {s: rational_root(s) for row in part.surds() for c, s in row if c}
        if None not in roots.values():
            return Matrix([[c * (roots.get(s) or 0) for c, s in row] for row in part.surds()])
    return cast(Matrix, part)
