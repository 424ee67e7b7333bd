"""Eigenvectors whose entries are formulas in their eigenvalue λ.

Polynomials in λ are judged modulo its minimal polynomial, once for all its conjugates. General
arithmetic on algebraic numbers would find a new field for each sum or product with i.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from matrixpak.entries.eigenvalues import Algebraic, Eigenvalue, exact_value
from matrixpak.entries.scalars import is_number
from matrixpak.judging.claims.expressions import UNITS, Expression
from matrixpak.judging.kinds.bases import rank
from matrixpak.judging.kinds.polynomials import coefficients
from matrixpak.matrix import Matrix
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import Numeric
from matrixpak_spec.roots import Root, companion
from matrixpak_spec.values import is_complex

_Polynomial: TypeAlias = tuple[Numeric, ...]


class Evaluated(NamedTuple):
    """Vectors at one eigenvalue: their entries, whether A·v = λ·v for each, and their rank."""

    vectors: Sequence[Sequence[Any]]
    are_eigenvectors: bool
    rank: int


class VectorFormulas:
    def __init__(self, a: Matrix) -> None:
        self._a = a
        self._modulo = cache(self._modulo_minimal)

    def evaluated(self, vectors: list[list[Expression]], value: Eigenvalue) -> Evaluated:
        if found := self._modulo(tuple(map(tuple, vectors)), value.minimal_polynomial):
            root = _root(value)
            return found._replace(vectors=[[Algebraic(p, root) for p in v] for v in found.vectors])
        x: Any = exact_value(value)
        numbers = [[entry.value((), {"λ": x}) for entry in v] for v in vectors]
        holds = all(image(self._a, v) == [x * entry for entry in v] for v in numbers)
        return Evaluated(numbers, holds, rank(numbers))

    def _modulo_minimal(
        self, vectors: tuple[tuple[Expression, ...], ...], minimal: _Polynomial
    ) -> Evaluated | None:
        """A vector is a matrix V with a row of coefficients for each entry, and λ·v is V·C.

        C is the companion matrix. None unless the entries lie in the field of A and λ.
        """
        reduced = [[_remainder_of(entry, minimal) for entry in v] for v in vectors]
        rows = [p for v in reduced for p in v if p is not None]
        if len(rows) < sum(map(len, vectors)) or is_complex(rows) > is_complex(self._a.entries):
            return None
        step, blocks = Matrix(companion(minimal)), [Matrix(v) for v in reduced]
        holds = all(self._a @ v == v @ step for v in blocks)
        if len(blocks) == 1:
            return Evaluated(reduced, holds, int(any(map(any, rows))))
        # Each independent vector v brings v, λ·v, λ²·v, … to the span over the field of A.
        multiples = [
            [x for row in v @ step**k for x in row] for v in blocks for k in range(len(step))
        ]
        return Evaluated(reduced, holds, Matrix(multiples).rank() // len(step))


def image(a: Matrix, v: Sequence[Any]) -> list[Any]:
    """A·v, for entries that may be irrational."""
    return [sum(x * y for x, y in zip(row, v)) for row in a]


def is_root(value: Eigenvalue, polynomial: Sequence[Any]) -> bool:
    """The zero polynomial names no roots."""
    if not any(polynomial) or not all(map(is_number, polynomial)):
        return False
    remainder = _remainder(polynomial, value.minimal_polynomial)
    # With i among the coefficients, a proper factor of a real minimal polynomial may vanish too.
    return not any(remainder) or Algebraic(remainder, _root(value)) == 0


def _root(value: Eigenvalue) -> Root:
    return Root(value.minimal_polynomial, *value.enclosure, 1, 1)


def _remainder_of(entry: Expression, minimal: _Polynomial) -> _Polynomial | None:
    """None unless it is a polynomial in λ without roots."""
    if not entry.foreign_names(()) <= {"λ", *UNITS}:
        return None
    try:
        found = coefficients(entry, ())
    except ParseError:
        return None
    return _remainder(found, minimal) if all(map(is_number, found)) else None


def _remainder(polynomial: Sequence[Numeric], minimal: _Polynomial) -> _Polynomial:
    from matrixpak.engines.roots.splitting import ComplexPolynomial

    remainder = ComplexPolynomial.of(polynomial) % ComplexPolynomial.of(minimal)
    return remainder.coefficients(len(minimal) - 1)
