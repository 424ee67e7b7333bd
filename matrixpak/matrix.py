"""`Matrix`: an immutable exact matrix whose every operation is checked against its schema."""

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from numbers import Number
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex, TypeAlias, cast, overload

from matrixpak import checked, formats
from matrixpak.engines import is_symbolic, numbers
from matrixpak.entries import interop
from matrixpak.entries.conditions import (
    Condition,
    condition_text,
    exceptions_remark,
    identity_equations,
    identity_remark,
)
from matrixpak.entries.imaginary import mixed
from matrixpak.entries.magnitudes import Magnitude, RationalMagnitude, magnitude
from matrixpak.entries.numerals import DEFAULT_DIGITS, require_digits
from matrixpak.entries.scalars import (
    Cancelled,
    SymbolWarning,
    poles,
    symbols_in,
    tidy,
    with_conditions,
    zeros,
)
from matrixpak.formats.pasted.report_notation import format_notation
from matrixpak.formats.selection import Part, as_keyword, python_runs
from matrixpak.limits import require_shape_within
from matrixpak_spec import Entry, Rows, WellFormed
from matrixpak_spec.definitions import diagonal
from matrixpak_spec.errors import EntryError, InconsistentSystemError, PositionError
from matrixpak_spec.gaussian import Gaussian, Numeric, NumericRows
from matrixpak_spec.values import Quotient, Rational, Vector, cols, entry_types

if TYPE_CHECKING:
    from matrixpak.entries.eigenvalues import Eigenspace, Eigenvalue

_Part: TypeAlias = SupportsIndex | slice


class Matrix:
    """A matrix of rationals, of Gaussian rationals, or of symbolic entries. Positions count from 0.

    >>> A = Matrix([[7, 2], [8, 1]])
    >>> A.det(), str(A.inverse())
    (-9, '[[-1/9 2/9]-[8/9 -7/9]]')
    """

    __slots__ = ("_conditions", "_rows", "_symbolic")
    _conditions: tuple[Entry, ...]
    _rows: Rows
    _symbolic: bool
    __array_priority__ = 100  # So that a NumPy scalar times a Matrix stays exact.
    _op_priority = 10.001  # Above SymPy's scalars alone: one times a Matrix stays a Matrix.

    def __init__(
        self,
        rows: Any,
        floats: Literal["binary", "decimal"] = "binary",
        imaginary: bool | None = None,
    ) -> None:
        """From nested sequences, a NumPy array, a SymPy matrix or a pandas frame.

        A float is its exact binary value, or with floats="decimal" the decimal it prints as.
        `imaginary` says whether the text "i" is the imaginary unit.
        """
        if isinstance(rows, Matrix):
            self._store(rows._rows, rows._conditions)
            return
        entries = interop.to_rows(rows, floats, imaginary)
        WellFormed.require(entries)
        require_shape_within(len(entries), len(entries[0]))
        self._store(entries, ())
        if self._symbolic:
            shown = [c for row in self for x in row for c in poles(x)]
            self._conditions = tuple(dict.fromkeys([*shown, *self._conditions]))

    def _store(self, rows: Rows, conditions: Iterable[Entry]) -> None:
        self._symbolic, provisos = False, [*conditions]
        if type(rows) is not Quotient:
            kinds = entry_types(rows)
            if kinds != {int} and any(issubclass(kind, Cancelled) for kind in kinds):
                provisos += [c for row in rows for x in row for c in getattr(x, "divisors", ())]
                self._store([[getattr(x, "plain", x) for x in row] for row in rows], provisos)
                return
            if kinds != {int} and is_symbolic(rows):
                if Gaussian in kinds:
                    raise mixed()
                self._symbolic = True
                *rows, together = _in_one_ring([*rows, provisos])
                provisos = [*together]
            rows = tuple([tuple(map(tidy, row) if Fraction in kinds else row) for row in rows])
        if provisos and not self._symbolic:
            provisos = [*_in_one_ring([provisos])[0]]
        self._rows = rows
        self._conditions = tuple(dict.fromkeys(provisos))

    @staticmethod
    def _of(rows: Rows, conditions: Iterable[Entry] = ()) -> "Matrix":
        """From rows that a contract has already checked."""
        matrix = Matrix.__new__(Matrix)
        matrix._store(rows, conditions)
        return matrix

    def _derived(self, rows: Rows, conditions: Iterable[Entry] = ()) -> "Matrix":
        return Matrix._of(rows, (*self._conditions, *conditions))

    @staticmethod
    def parse(text: str, **options: Any) -> "Matrix":
        """Read [[1 2]-[3 4]] or any other pasted form. Decimals are exact: 0.1 is 1/10."""
        return _from_reading(formats.parse_text(text, _read_options(**options)))

    @staticmethod
    def identity(n: int) -> "Matrix":
        return Matrix._of(checked.identity(_whole(n, "the size")))

    @staticmethod
    def zeros(rows: int, columns: int) -> "Matrix":
        return Matrix._of(checked.zeros(_whole(rows, "the size"), _whole(columns, "the size")))

    @staticmethod
    def ones(rows: int, columns: int) -> "Matrix":
        return Matrix._of(checked.ones(_whole(rows, "the size"), _whole(columns, "the size")))

    @staticmethod
    def diag(entries: Any) -> "Matrix":
        """The diagonal matrix of a vector."""
        vector = _vector(entries)
        return vector._derived(checked.diagonal(vector._rows))

    eye = identity

    @property
    def shape(self) -> tuple[int, int]:
        return len(self._rows), cols(self._rows)

    @property
    def entries(self) -> Rows:
        """The rows, read-only, in the form that the specification's clauses take."""
        return self._rows

    @property
    def conditions(self) -> tuple[Entry, ...]:
        """The symbolic expressions that must not be zero for this matrix to be valid."""
        return self._conditions

    def tolist(self) -> list[list[Entry]]:
        return [list(row) for row in self._rows]

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Entry, ...]]:
        return map(tuple, self._rows)

    @overload
    def __getitem__(self, key: tuple[SupportsIndex, SupportsIndex]) -> Entry: ...
    @overload
    def __getitem__(self, key: SupportsIndex) -> Vector: ...
    @overload
    def __getitem__(self, key: slice | tuple[slice, _Part] | tuple[_Part, slice]) -> "Matrix": ...
    def __getitem__(self, key: _Part | tuple[_Part, _Part]) -> "Entry | Vector | Matrix":
        """A[i, j] is an entry, A[i] a row as a tuple, and a slice gives a submatrix."""
        if not isinstance(key, tuple):
            return self[key, :] if isinstance(key, slice) else self._rows[self._index(key, 0)]
        if len(key) != 2:
            raise PositionError("a position is a row and a column, as in A[0, 1]")
        row, column = key
        if not isinstance(row, slice) and not isinstance(column, slice):
            return self._rows[self._index(row, 0)][self._index(column, 1)]
        kept_rows, kept_columns = (
            range(self.shape[axis])[part] if isinstance(part, slice) else [self._index(part, axis)]
            for axis, part in enumerate(key)
        )
        block = [[self._rows[i][j] for j in kept_columns] for i in kept_rows]
        WellFormed.require(block)
        return self._derived(block)

    def _index(self, value: SupportsIndex, axis: int) -> int:
        index, count, name = _whole(value, "a position"), self.shape[axis], ("row", "column")[axis]
        if not -count <= index < count:
            raise PositionError(f"the matrix has {name}s 0 to {count - 1} only")
        return index

    def __eq__(self, other: object) -> bool:
        return tuple(self) == tuple(other) if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (tuple(self), self._conditions)

    def __str__(self) -> str:
        return format_notation(self._rows)

    def __repr__(self) -> str:
        provisos = ", ".join(map(condition_text, self._conditions))
        option = ", imaginary=False" * (
            self._symbolic and bool({"i", "I", "im"} & symbols_in(self))
        )
        return f"Matrix.parse({str(self)!r}{option})" + (f"  # if {provisos}" if provisos else "")

    def format(self, format: str = "aligned", digits: int | None = None) -> str:
        """Text in one of `formats.FORMATS`, exact unless `digits` is given or the format rounds."""
        return formats.write(self._rows, format, digits).text

    def _repr_latex_(self) -> str:
        return formats.notebook_latex(self._rows) + self._latex_provisos()

    def _latex_provisos(self) -> str:
        unequal = [rf"${formats.latex_entry(c)} \neq 0$" for c in self._conditions]
        return f" provided that {' and '.join(unequal)}" if unequal else ""

    def to_numpy(self, dtype: Any = None) -> Any:
        return interop.to_numpy(self._rows, dtype)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if copy is False:
            raise ValueError("a Matrix cannot become an array without a copy")
        return self.to_numpy(dtype)

    def __array_function__(self, function: Any, _: object, args: Any, kwargs: Any) -> Any:
        return interop.call_numpy(function, args, kwargs, Matrix)

    def to_sympy(self) -> Any:
        return interop.to_sympy(self._rows)

    def _sympy_(self) -> Any:
        return self.to_sympy().as_immutable()

    def __add__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return _not_a_matrix(other)
        return self._derived(checked.add(self._rows, other._rows), other._conditions)

    def __sub__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return _not_a_matrix(other)
        return self._derived(checked.subtract(self._rows, other._rows), other._conditions)

    def __matmul__(self, other: "Matrix") -> "Matrix":
        if not isinstance(other, Matrix):
            return _not_a_matrix(other)
        return self._derived(checked.multiply(self._rows, other._rows), other._conditions)

    def __mul__(self, scalar: object) -> "Matrix":
        k, conditions = with_conditions(_scalar(scalar))
        return self._derived(checked.scale(self._rows, k), conditions)

    __rmul__ = __mul__

    def __neg__(self) -> "Matrix":
        return self * -1

    def __truediv__(self, scalar: object) -> "Matrix":
        k, conditions = with_conditions(_scalar(scalar))
        return self._derived(checked.divide(self._rows, k), [*conditions, *zeros(k)])

    def __pow__(self, exponent: int) -> "Matrix":
        n = _whole(exponent, "an exponent")
        rows = checked.power(self._rows, n)
        return self._derived(rows, self._invertibility() if n < 0 else ())

    def _invertibility(self) -> list[Entry]:
        return zeros(self.det()) if self._symbolic else []

    def is_square(self) -> bool:
        return checked.is_square(self._rows)

    def is_identity(self) -> bool:
        """For all values of the symbols. If only some make it one, a SymbolWarning says which."""
        if self._symbolic and (equations := identity_equations(self._rows, self._conditions)):
            warnings.warn(identity_remark(equations), SymbolWarning, stacklevel=2)
        return checked.is_identity(self._rows)

    def transpose(self) -> "Matrix":
        return self._derived(checked.transpose(self._rows))

    @property
    def T(self) -> "Matrix":
        return self.transpose()

    def conjugate(self) -> "Matrix":
        return self._derived(checked.conjugate(self._numbers("conjugation")))

    @property
    def H(self) -> "Matrix":
        """The conjugate transpose."""
        return self._derived(checked.conjugate_transpose(self._numbers("conjugation")))

    def hcat(self, other: Any) -> "Matrix":
        """[A | B]. A flat sequence is a column."""
        b = _vector(other)
        return self._derived(checked.beside(self._rows, b._rows), b._conditions)

    def vcat(self, other: Any) -> "Matrix":
        b = Matrix(other)
        return self._derived(checked.above(self._rows, b._rows), b._conditions)

    def dot(self, other: Any) -> Entry:
        """Of two vectors. The first is conjugated."""
        return tidy(checked.dot(self._rows, _vector(other)._rows))

    def cross(self, other: Any) -> "Matrix":
        b = _vector(other)
        return self._derived(checked.cross(self._rows, b._rows), b._conditions)

    def kron(self, other: Any) -> "Matrix":
        b = Matrix(other)
        return self._derived(checked.kronecker(self._rows, b._rows), b._conditions)

    def subs(self, values: Mapping[Any, object] | None = None, /, **named: object) -> "Matrix":
        """With values, or formulas, in place of symbols. They must meet the `conditions`."""
        from matrixpak.entries.substitution import Substitution

        given = {str(name): _scalar(x) for name, x in {**(values or {}), **named}.items()}
        plain = {name: with_conditions(x) for name, x in given.items()}
        known = symbols_in([*self, self._conditions])
        put = Substitution({name: x for name, (x, _) in plain.items()}, known)
        left = cast(list[Entry], put.conditions(self._conditions))
        left += [c for _, conditions in plain.values() for c in conditions]
        return Matrix._of([[*map(put.entry, row)] for row in self], left)

    def minor(self, row: int, column: int) -> "Matrix":
        """The submatrix without that row and column (not its determinant)."""
        position = _whole(row, "a position"), _whole(column, "a position")
        return self._derived(checked.minor(self._rows, *position))

    def minors(self) -> list[list["Matrix"]]:
        return [[self._derived(minor) for minor in row] for row in checked.minors(self._rows)]

    def det(self) -> Entry:
        return tidy(checked.determinant(self._rows))

    def cofactor(self) -> "Matrix":
        return self._derived(checked.cofactor(self._rows))

    def adjugate(self) -> "Matrix":
        return self._derived(checked.adjugate(self._rows))

    def inverse(self) -> "Matrix":
        return self._derived(checked.inverse(self._rows), self._invertibility())

    inv = inverse

    def trace(self) -> Entry:
        return tidy(checked.trace(self._rows))

    def charpoly(self) -> list[Entry]:
        """The coefficients of det(xI − A), highest first."""
        return [tidy(c) for c in checked.charpoly(self._rows)]

    def _numbers(self, operation: str) -> NumericRows:
        return numbers(self._rows, operation)

    def rank(self) -> int:
        """Of a symbolic matrix, the rank in general. A SymbolWarning says where that holds."""
        rank = checked.rank(self._rows)
        self._warn_unless(rank_condition(self), f"the rank is {rank}")
        return rank

    def _warn_unless(self, condition: Condition | None, claim: str) -> None:
        if condition is not None:
            message = f"{claim} provided that {condition_text(condition)}"
            warnings.warn(message, SymbolWarning, stacklevel=3)

    def rref(self) -> "Matrix":
        """The reduced row echelon form."""
        return self._derived(checked.rref(self._rows), pivot_conditions(self))

    def nullspace(self) -> list["Matrix"]:
        """A basis of the solutions of A·x = 0, as columns. It is empty when only 0 solves it."""
        if not (basis := null_basis(self)):
            self._warn_unless(rank_condition(self), "the null space is {0}")
        return basis

    def column_space(self) -> list["Matrix"]:
        """A basis: the pivot columns."""
        return self._columns(checked.column_space(self._rows))

    def _columns(self, basis: Rows) -> list["Matrix"]:
        conditions = pivot_conditions(self) if basis else []
        return [self._derived([[x] for x in vector], conditions) for vector in basis]

    def solve(self, b: Any) -> "Matrix":
        """X with A·X = b, each column of b being a right-hand side. Free variables are 0."""
        b = _vector(b)
        try:
            solution = checked.solve(self._rows, b._rows)
        except InconsistentSystemError as error:
            if (self._symbolic or b._symbolic) and (needed := rank_condition(self.hcat(b))):
                first, *rest = str(error).split("\n")
                first += f", provided that {condition_text(needed)}; {exceptions_remark([needed])}"
                error.args = ("\n".join([first, *rest]),)
            raise
        return self._derived(solution, [*b._conditions, *pivot_conditions(self)])

    def general_solution(self, b: Any) -> "GeneralSolution":
        return GeneralSolution(self.solve(b), null_basis(self))

    def least_squares(self, b: Any) -> "Matrix":
        """Of all X that make ‖A·X − b‖ least, the shortest."""
        b, what = _vector(b), "least squares"
        solution = checked.least_squares(self._numbers(what), b._numbers(what))
        return self._derived(solution, b._conditions)

    def pseudoinverse(self) -> "Matrix":
        return self._derived(checked.pseudoinverse(self._numbers("the pseudoinverse")))

    def lu(self) -> "LU":
        """Row p[i] of A is row i of l @ u. Each pivot is the first that is not zero."""
        p, lower, upper = checked.lu(self._numbers("the LU factorisation"))
        return LU(list(p), self._derived(lower), self._derived(upper))

    def diagonalize(self) -> "PD":
        """A == p @ d @ p.inv(), for eigenvalues that are rational or Gaussian."""
        from matrixpak.entries.eigenvalues import as_entries

        d = as_entries(self.eigenvalues())
        p = checked.diagonalize(self._numbers("an eigenvalue"), d)
        return PD(self._derived(p), self._derived(diagonal(d)))

    def ldl(self) -> "LDL":
        """A == l @ d @ l.H, for a positive definite A."""
        lower, d = checked.ldl(self._numbers("the LDL factorisation"))
        return LDL(self._derived(lower), self._derived(diagonal(d)))

    def cholesky(self, digits: int = DEFAULT_DIGITS) -> "SurdMatrix":
        """The lower triangular L with A = L·Lᴴ and a positive diagonal, correctly rounded."""
        lower, squares = checked.cholesky(self._numbers("the Cholesky factor"))
        return SurdMatrix(self._derived(lower), squares, digits)

    def qr(self, digits: int = DEFAULT_DIGITS) -> "QR":
        """The thin factors, correctly rounded. No entry on the diagonal of R is negative."""
        q, r, squares = checked.qr(self._numbers("the QR factorisation"))
        return QR(
            SurdMatrix(self._derived(q), [Fraction(1) / x for x in squares], digits),
            SurdMatrix(self._derived(r), squares, digits, by_rows=True),
        )

    def singular_values(self) -> list[RationalMagnitude | Magnitude]:
        """From the largest down, with repeats."""
        squares = checked.singular_values(self._numbers("a singular value"))
        return [x for square in squares for x in [magnitude([square])] * square.algebraic]

    def norm(self, kind: str | float = "2") -> RationalMagnitude | Magnitude:
        """`kind` is "1", "2", "inf" or "fro"."""
        squares, singular = checked.norm(self._numbers("a norm"), _norm_kind(kind))
        return magnitude(singular[:1] or squares)

    def condition(self, kind: str | float = "2") -> RationalMagnitude | Magnitude:
        """‖A‖·‖A⁺‖, for a matrix of full rank."""
        norm, _, other = checked.condition(self._numbers("a condition number"), _norm_kind(kind))
        if norm.singular:
            return magnitude(norm.singular[:1], divisor=norm.singular[-1])
        return magnitude(norm.squares, other.squares)

    def eigenvalues(self) -> list["Eigenvalue"]:
        """The distinct eigenvalues, by real part and then imaginary part."""
        from matrixpak.entries.eigenvalues import Eigenvalue

        return [Eigenvalue.of(root) for root in checked.eigenvalues(self._numbers("an eigenvalue"))]

    def eigenvectors(self) -> list["Eigenspace"]:
        from matrixpak.entries.eigenvalues import Eigenspace

        return [Eigenspace.of(s) for s in checked.eigenvectors(self._numbers("an eigenvector"))]

    def is_defective(self) -> bool:
        """Whether it lacks a full set of eigenvectors."""
        return any(value.is_defective for value in self.eigenvalues())

    def exp(self, digits: int = DEFAULT_DIGITS) -> "RoundedMatrix":
        """e^A, every entry correctly rounded to `digits` significant digits."""
        require_digits(digits)
        rows = checked.exponential(self._numbers("the exponential"), digits)
        return RoundedMatrix(self._derived(rows), digits)


class RoundedMatrix(Matrix):
    """Decimals that stand for irrational values. Arithmetic on them is exact on the decimals."""

    __slots__ = ("digits",)

    def __init__(self, rows: Rows | Matrix, digits: int) -> None:
        super().__init__(rows)
        self.digits = digits

    def format(self, format: str = "aligned", digits: int | None = None) -> str:
        if digits not in (None, self.digits):
            raise EntryError(f"these entries are rounded to {self.digits} digits; recompute them")
        return formats.write(self._rows, format, self.digits, exact=False).text

    def __str__(self) -> str:
        return self.format("report").rstrip("\n")

    def _repr_latex_(self) -> str:
        return formats.notebook_latex(self._rows, self.digits, exact=False) + self._latex_provisos()

    def __reduce__(self) -> tuple[Any, ...]:
        return RoundedMatrix, (Matrix(self), self.digits)


class SurdMatrix(RoundedMatrix):
    """The rounding of `factors` with each column, or row, times the square root of a rational."""

    __slots__ = ("_by_rows", "_factors", "_squares")

    def __init__(
        self, factors: Matrix, squares: Sequence[Rational], digits: int, by_rows: bool = False
    ) -> None:
        require_digits(digits)
        columns = numbers((factors.T if by_rows else factors).entries)
        rounded = factors._derived(checked.surds(columns, squares, digits))
        super().__init__(rounded.T if by_rows else rounded, digits)
        self._factors, self._squares, self._by_rows = factors, squares, by_rows

    def surds(self) -> list[list[tuple[Numeric, Rational]]]:
        """Each exact entry, as (c, s) for c·√s."""
        return [
            [(c, self._squares[i if self._by_rows else j]) for j, c in enumerate(row)]
            for i, row in enumerate(numbers(self._factors.entries))
        ]

    def _sympy_(self) -> Any:
        return interop.surds_to_sympy(self.surds())

    def __reduce__(self) -> tuple[Any, ...]:
        return SurdMatrix, (self._factors, self._squares, self.digits, self._by_rows)


class LU(NamedTuple):
    p: list[int]
    l: Matrix
    u: Matrix


class LDL(NamedTuple):
    l: Matrix
    d: Matrix


class PD(NamedTuple):
    p: Matrix
    d: Matrix


class QR(NamedTuple):
    q: SurdMatrix
    r: SurdMatrix


class GeneralSolution(NamedTuple):
    """Every solution is `particular` plus, in each column, a combination of `nullspace`."""

    particular: Matrix
    nullspace: list[Matrix]


def read(path: str | os.PathLike[str], **options: Any) -> Matrix:
    """Read a matrix from a file in any supported format. See docs/formats.md for the options."""
    return _from_reading(formats.read_file(path, _read_options(**options)))


def _read_options(
    rows: object = None, columns: object = None, **others: Any
) -> formats.ReadOptions:
    part = Part(python_runs("rows", rows), python_runs("columns", columns), as_keyword)
    return formats.ReadOptions(part=part, **others)


def _from_reading(reading: formats.Reading) -> Matrix:
    for note in reading.notes:
        warnings.warn(note, formats.ReadWarning, stacklevel=3)
    return Matrix(reading.rows)


def null_basis(a: Matrix) -> list[Matrix]:
    """`a.nullspace()` without its warning, for a caller that states the conditions."""
    return a._columns(checked.nullspace(a.entries))


def rank_condition(a: Matrix) -> Condition | None:
    """What the symbols must meet, beside `a.conditions`, for the rank to be the general one."""
    if not a._symbolic:
        return None
    from matrixpak import parameters

    return parameters.rank_condition(a.entries, a.conditions)


def pivot_conditions(a: Matrix) -> list[Entry]:
    """The same for the reduced form, and for all that is read from it."""
    if not a._symbolic:
        return []
    from matrixpak import parameters

    return parameters.pivot_conditions(a.entries, a.conditions)


def _restore(rows: Rows, conditions: tuple[Entry, ...]) -> Matrix:
    return Matrix._of(rows, conditions)


def _vector(value: Any) -> Matrix:
    return Matrix(interop.flat_as_column(value))


def _whole(value: SupportsIndex, what: str) -> int:
    if isinstance(value, Fraction) and value.denominator == 1:
        return value.numerator
    if not hasattr(value, "__index__"):
        raise EntryError(f"{what} must be a whole number")
    return int(value.__index__())


def _norm_kind(kind: object) -> str:
    """NumPy's 1, 2 and inf are welcome too."""
    return str(kind).lower().removesuffix(".0")


def _in_one_ring(rows: Rows) -> Rows:
    from matrixpak.entries.symbolic import in_one_ring

    return in_one_ring(rows)


def _not_a_matrix(operand: object) -> Any:
    # Left to itself, an array would take over the operation and round the result.
    if hasattr(operand, "__array__"):
        raise EntryError(
            f"a Matrix cannot be combined with a value of type {type(operand).__name__}; "
            "convert that with Matrix(...) to stay exact, or use to_numpy()"
        )
    return NotImplemented


def _scalar(value: object) -> Entry:
    if isinstance(value, Matrix):
        raise EntryError("* and / take a scalar; the matrix product is A @ B")
    if isinstance(value, Number | str) or not isinstance(value, Iterable):
        return interop.to_entry(value)
    raise EntryError("* and / take a scalar, not a sequence")
