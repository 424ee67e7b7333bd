"""The other systems whose text the calculator reads, and how their matrices differ from ours.

A matrix has the dialect in which it was written, and so has what is computed from it.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from matrixpak.formats.pasted.scanning import R_CALL, WRAPPER


class Dialect(NamedTuple):
    name: str
    # The signs that work entry by entry there. A space is the unwritten product.
    entrywise: tuple[str, ...] = ()
    # How it writes the matrix product and a matrix power.
    product: str = "A @ B"
    power: str = "matrix_power(A, n)"
    # Then positions count from 0, and our [[1, 2], [3, 4]] is valid text there too.
    is_python: bool = True
    # Whether it has arrays of one dimension, which are neither rows nor columns.
    has_flat_arrays: bool = False
    # The operators beside which its I is the imaginary unit.
    imaginary_beside: tuple[str, ...] = ()


_ARITHMETIC = ("PLUS", "MINUS", "TIMES", "DIVIDE")

NUMPY = Dialect("NumPy", ("*", "**", "=="), has_flat_arrays=True)
NUMPY_MATRIX = Dialect("NumPy", ("==",))
TORCH = NUMPY._replace(name="PyTorch")
# SymPy adds no number to a matrix, so A - λI has our meaning alone.
SYMPY = Dialect("SymPy", imaginary_beside=("TIMES", "DIVIDE"))
SAGE = Dialect("Sage", imaginary_beside=_ARITHMETIC)
R = Dialect("R", ("*", "^", "**", "=="), "A %*% B", is_python=False)
MAXIMA = Dialect("Maxima", ("*", "^", "**"), "A.B", is_python=False)
WOLFRAM = Dialect(
    "Wolfram",
    ("*", " ", "^", "**"),
    "A.B",
    "MatrixPower[A, n]",
    is_python=False,
    has_flat_arrays=True,
    imaginary_beside=_ARITHMETIC,
)

_NUMPY_PREFIX = ("np.", "numpy.")
_ROW_AS_ARGUMENT = re.compile(r"\s*+\[[^][]*+\]\s*+,\s*+\[")


def dialect_of(literal: str) -> Dialect | None:
    """None for our own brackets, and for LaTeX.

    >>> [dialect_of(text).name for text in ("{{1, 2}}", "array([1, 2])", "rbind(1:2)")]
    ['Wolfram', 'NumPy', 'R']
    """
    if re.match(r'\{(?!\s*+")|MatrixForm\[', literal):
        return WOLFRAM
    if not (wrapper := WRAPPER.match(literal)):
        return R if R_CALL.match(literal) else None
    if wrapper["ring"]:
        return SAGE
    if wrapper[1] != "matrix":
        return {"array": NUMPY, "asarray": NUMPY, "tensor": TORCH}.get(wrapper[1], SYMPY)
    if literal.startswith(_NUMPY_PREFIX):
        return NUMPY_MATRIX
    return MAXIMA if _ROW_AS_ARGUMENT.match(literal, wrapper.end()) else SAGE


def prevailing(dialects: Iterable[Dialect | None]) -> Dialect | None:
    """Among several, the one that differs most from ours, so that a doubtful sign is refused."""
    return max(filter(None, dialects), key=lambda dialect: len(dialect.entrywise), default=None)
