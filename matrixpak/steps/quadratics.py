"""Arithmetic on p + q·λ, for a root λ of a quadratic, so that rows can be reduced with it."""

from fractions import Fraction
from typing import TypeAlias, cast

from matrixpak.entries.eigenvalues import Algebraic
from matrixpak.entries.scalars import tidy
from matrixpak_spec.gaussian import Numeric

Operand: TypeAlias = "Quadratic | Numeric"


class Quadratic(Algebraic):
    """A result that needs no λ is a plain number."""

    @staticmethod
    def root_of(value: Algebraic) -> "Quadratic":
        return Quadratic((1, 0), value._root)

    def _made(self, q: Numeric, p: Numeric) -> Operand:
        q, p = cast(tuple[Numeric, Numeric], (tidy(q), tidy(p)))
        return Quadratic((q, p), self._root) if q else p

    def __add__(self, other: Operand) -> Operand:
        (q, p), (s, r) = self.coefficients, _parts(other)
        return self._made(q + s, p + r)

    def __mul__(self, other: Operand) -> Operand:
        (q, p), (s, r), (_, b, c) = self.coefficients, _parts(other), self._root.minimal
        return self._made(q * r + p * s - q * s * b, p * r - q * s * c)  # As λ² = −bλ − c.

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Operand:
        return self * -1

    def __rtruediv__(self, other: Numeric) -> Operand:
        """Times the conjugate, over the norm."""
        (q, p), (_, b, c) = self.coefficients, self._root.minimal
        scale = other * (Fraction(1) / (p * p - p * q * b + q * q * c))
        return self._made(-q * scale, (p - q * b) * scale)


def _parts(x: Operand) -> tuple[Numeric, ...]:
    return x.coefficients if isinstance(x, Quadratic) else (0, x)
