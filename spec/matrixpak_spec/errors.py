"""The errors of MatrixPak. Each is also the built-in that a Python user would catch."""


class MatrixError(Exception):
    """The base of every MatrixPak error. `clause` is the id of the clause that failed, if any."""

    clause: str | None = None


class ShapeError(MatrixError, ValueError):
    """The operation is not defined for these dimensions."""


class PositionError(ShapeError, IndexError):
    """A row or column lies outside the matrix."""


class SingularMatrixError(MatrixError, ZeroDivisionError, ValueError):
    """The matrix, or the scalar divisor, has no inverse."""


class InconsistentSystemError(MatrixError, ValueError):
    """A linear system has no solution."""


class DefinitenessError(MatrixError, ValueError):
    """The matrix is not Hermitian, or not positive definite."""


class DefectiveMatrixError(MatrixError, ValueError):
    """The matrix has too few independent eigenvectors to be diagonalized."""


class EntryError(MatrixError, ValueError, TypeError):
    """A value cannot serve as an entry or an argument: NaN, a wrong type."""


class ParseError(MatrixError, ValueError):
    """Text or a file could not be read. `line` and `column` count from 1."""

    def __init__(
        self,
        cause: str,
        line: int | None = None,
        column: int | None = None,
        source: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = line
        self.column = column
        self.source = source

    def __str__(self) -> str:
        place = [self.source] if self.source else []
        if self.line is not None:
            place.append(f"line {self.line}")
        if self.column is not None:
            place.append(f"column {self.column}")
        return f"{', '.join(place)}: {self.cause}" if place else self.cause


class LimitError(MatrixError, OverflowError, ValueError):
    """The input or the predicted result is over a limit that the user can raise."""


class ContractViolation(MatrixError, AssertionError):
    """A postcondition failed: a bug in the implementation, never in the input."""
