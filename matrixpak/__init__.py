"""Exact matrix arithmetic, with every result checked against a formal specification."""

from matrixpak import moved as moved
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.entries.scalars import SymbolWarning
from matrixpak.formats import ReadWarning
from matrixpak.limits import using_limits
from matrixpak.matrix import GeneralSolution, Matrix, RoundedMatrix, read
from matrixpak_spec.errors import (
    ContractViolation,
    DefectiveMatrixError,
    DefinitenessError,
    EntryError,
    InconsistentSystemError,
    LimitError,
    MatrixError,
    ParseError,
    PositionError,
    ShapeError,
    SingularMatrixError,
)
from matrixpak_spec.gaussian import Gaussian

__version__ = "1.1.0"

__all__ = [
    "ContractViolation",
    "DefectiveMatrixError",
    "DefinitenessError",
    "EntryError",
    "Gaussian",
    "GeneralSolution",
    "InconsistentSystemError",
    "LimitError",
    "Magnitude",
    "Matrix",
    "MatrixError",
    "ParseError",
    "PositionError",
    "ReadWarning",
    "RoundedMatrix",
    "ShapeError",
    "SingularMatrixError",
    "SymbolWarning",
    "read",
    "using_limits",
]
