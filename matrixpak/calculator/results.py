"""What an expression evaluates to, beside a Matrix, a scalar and a bool."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from matrixpak.calculator.borrowed.dialects import Dialect
from matrixpak.calculator.syntax import Instruction
from matrixpak.entries.conditions import Condition
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.matrix import GeneralSolution, Matrix
from matrixpak.operations import Operation
from matrixpak_spec import Entry
from matrixpak_spec.gaussian import Numeric
from matrixpak_spec.values import Rational

if TYPE_CHECKING:
    from matrixpak.entries.eigenvalues import Algebraic, Eigenvalue

Eigenvector: TypeAlias = "Sequence[Numeric | Algebraic]"


class Polynomial(NamedTuple):
    coefficients: list[Entry]


class Basis(NamedTuple):
    vectors: list[Matrix]
    space: str = "null space"

    def as_columns(self) -> Matrix:
        return Matrix([vector.T[0] for vector in self.vectors]).T


class Spectrum(NamedTuple):
    """Eigenvalues, each with its eigenvectors or with None where they were not asked for."""

    spaces: "list[tuple[Eigenvalue, Sequence[Eigenvector] | None]]"


class Factors(NamedTuple):
    """Matrices by their names in lower case. The `permutation` is one that only orders rows."""

    equation: str
    parts: dict[str, Matrix]
    permutation: str = ""


class Factored(NamedTuple):
    """Formulas that are to be shown as products."""

    value: Entry | Matrix


class Unit(NamedTuple):
    """A multiple of the identity, which gets its size from the matrix that it meets."""

    scale: Entry = 1

    def sized(self, n: int) -> Matrix:
        return Matrix.identity(n) * self.scale


class Magnitudes(NamedTuple):
    values: list[Rational | Magnitude]


# Text is the kind of a norm.
Value: TypeAlias = (
    Entry
    | Magnitude
    | bool
    | str
    | Matrix
    | GeneralSolution
    | Polynomial
    | Basis
    | Spectrum
    | Factors
    | Factored
    | Unit
    | Magnitudes
)


class Call(NamedTuple):
    """One use of an operation, with arguments and result as `operation.run` has them."""

    operation: Operation
    arguments: tuple[Any, ...]
    result: Any


class Applied(NamedTuple):
    """An instruction as it ran. If it was refused, `value` and its call's result are None."""

    instruction: Instruction
    operands: list[Value]
    call: Call | None
    value: Value | None


class Outcome(NamedTuple):
    """A value, what must not be zero for it, and notes on its making.

    A value `is_flat` if it was written as a list, such as [1, 2], and so may serve as a column.
    It has a `dialect` if it was written in another system's way, or computed from such a value.
    """

    value: Value
    conditions: tuple[Condition, ...] = ()
    notes: tuple[str, ...] = ()
    calls: tuple[Call, ...] = ()
    is_flat: bool = False
    dialect: Dialect | None = None
