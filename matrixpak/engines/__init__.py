"""The engines that compute. Nothing here is trusted: `matrixpak.checked` binds each to a schema."""

import os
from fractions import Fraction
from typing import Protocol, TypeGuard, cast

from matrixpak.engines import reference
from matrixpak_spec.errors import EntryError, MatrixError
from matrixpak_spec.gaussian import Gaussian, NumericRows
from matrixpak_spec.values import (
    Entry,
    RationalRows,
    Rows,
    Vector,
    cols,
    entry_types,
    rows,
    stored,
)

# Up to this size the reference engine has finished before FLINT is even imported.
_SMALL = 4


class Engine(Protocol):
    """The costly operations. `power` gets rationals; the others get integers."""

    def multiply(self, a: Rows, b: Rows) -> Rows: ...
    def power(self, a: Rows, n: int) -> Rows: ...
    def determinant(self, a: Rows) -> Entry: ...
    def adjugate(self, a: Rows) -> Rows: ...
    def inverse(self, a: Rows) -> Rows: ...
    def charpoly(self, a: Rows) -> Vector: ...
    def rank(self, a: Rows) -> int: ...
    def rref(self, a: Rows) -> Rows: ...
    def solve(self, a: Rows, b: Rows) -> Rows: ...


def is_symbolic(a: Rows) -> bool:
    return any(hasattr(kind, "as_term_ratio") for kind in entry_types(stored(a)))


def is_rational(a: Rows) -> TypeGuard[RationalRows]:
    return entry_types(stored(a)) <= {int, Fraction}


def rationals(a: Rows) -> RationalRows:
    """For rows that are known to be."""
    assert is_rational(a)
    return a


def numbers(a: Rows, what: str = "it") -> NumericRows:
    if is_symbolic(a):
        way = "give them with subs"
        way += ", or see factor(charpoly(A))" * what.startswith("an eigen")
        raise EntryError(f"{what} needs numbers: it depends on the values of the symbols; {way}")
    return cast(NumericRows, a)


def engine_for(*matrices: Rows) -> Engine:
    """The engine that MATRIXPAK_ENGINE names, or the quicker one. FLINT takes no symbols."""
    forced = os.environ.get("MATRIXPAK_ENGINE", "")
    if forced not in ("", "reference", "flint"):
        raise MatrixError(f"MATRIXPAK_ENGINE must be reference or flint, not {forced!r}")
    if not forced and all(rows(a) <= _SMALL and cols(a) <= _SMALL for a in matrices):
        return reference
    kinds = {kind for a in matrices for kind in entry_types(stored(a))}
    if forced == "reference" or any(hasattr(kind, "as_term_ratio") for kind in kinds):
        return reference
    from matrixpak.engines import flint, gaussian

    return gaussian if Gaussian in kinds else flint
