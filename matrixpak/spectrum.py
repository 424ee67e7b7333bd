"""Eigenvalues and eigenvectors as a user holds them: exact, and printable to any precision."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from matrixpak.formulas import polynomial_text, surd_text
from matrixpak.numerals import DEFAULT_DIGITS, decimal_text, require_digits
from matrixpak_spec.roots import Root, Space
from matrixpak_spec.values import Rational

_FLOAT_DIGITS = 25


@dataclass(frozen=True, repr=False)
class Algebraic:
    """An exact number: a polynomial, highest coefficient first, at an eigenvalue λ."""

    coefficients: tuple[Rational, ...]
    _root: Root

    @property
    def rational(self) -> Rational | None:
        """The value when it is rational, else None."""
        return None if any(self.coefficients[:-1]) else self.coefficients[-1]

    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        """Real and imaginary part, each correctly rounded to `digits` significant digits."""
        from matrixpak.engines.number_field import rounded_value

        require_digits(digits)
        return rounded_value(self.coefficients, self._root, digits)

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        if self.rational is not None:
            require_digits(digits)
            return decimal_text(self.rational, digits)
        real, imaginary = self.rounded(digits)
        left, right = (decimal_text(x, digits, exact=False) for x in (real, imaginary))
        if not imaginary:
            return left
        if not real:
            return f"{right}i"
        return f"{left} {'-' if imaginary < 0 else '+'} {right.lstrip('-')}i"

    def __complex__(self) -> complex:
        return complex(*map(float, self.rounded(_FLOAT_DIGITS)))

    def __float__(self) -> float:
        real, imaginary = self.rounded(_FLOAT_DIGITS)
        if imaginary:
            raise TypeError(f"{self.decimal()} is not real; use complex()")
        return float(real)

    def __str__(self) -> str:
        """The exact form: a rational, a surd, or a polynomial in λ."""
        if self.rational is not None or self._root.degree > 2:
            return polynomial_text(self.coefficients, "λ")
        _, b, c = self._root.minimal
        middle = Fraction(-b, 2)
        upper = self._root.imaginary > 0 if self._root.imaginary else self._root.real > middle
        slope, constant = self.coefficients
        return surd_text(constant + slope * middle, slope if upper else -slope, middle**2 - c)

    def __repr__(self) -> str:
        return str(self) if self.rational is not None else f"<{self} ≈ {self.decimal()}>"


class Eigenvalue(Algebraic):
    """One distinct eigenvalue, with its multiplicities."""

    @classmethod
    def of(cls, root: Root) -> "Eigenvalue":
        return cls((-root.minimal[1],) if root.degree == 1 else (1, 0), root)

    @property
    def minimal_polynomial(self) -> tuple[Rational, ...]:
        """Monic, highest coefficient first."""
        return self._root.minimal

    @property
    def enclosure(self) -> tuple[Rational, Rational, Rational]:
        """Real part, imaginary part and radius of a disc that holds no other eigenvalue."""
        return self._root.real, self._root.imaginary, self._root.radius

    @property
    def algebraic_multiplicity(self) -> int:
        return self._root.algebraic

    @property
    def geometric_multiplicity(self) -> int:
        return self._root.geometric

    @property
    def is_real(self) -> bool:
        return self._root.imaginary == 0

    @property
    def is_defective(self) -> bool:
        """Whether it has fewer independent eigenvectors than its algebraic multiplicity."""
        return self._root.geometric < self._root.algebraic

    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        from matrixpak.engines.discs import rounded

        require_digits(digits)
        return rounded(self._root, digits)

    def __str__(self) -> str:
        if self._root.degree > 2:
            return f"root of {polynomial_text(self.minimal_polynomial)}"
        return super().__str__()

    def __repr__(self) -> str:
        value = str(self) if self.rational is not None else f"{self} ≈ {self.decimal()}"
        counts = f"algebraic {self._root.algebraic}, geometric {self._root.geometric}"
        return f"<Eigenvalue {value}, {counts}>"


class Eigenspace(NamedTuple):
    """An eigenvalue and a basis of its eigenvectors. Entries are rationals where they can be."""

    eigenvalue: Eigenvalue
    basis: tuple[tuple[Rational | Algebraic, ...], ...]

    @classmethod
    def of(cls, space: Space) -> "Eigenspace":
        def entry(p: Sequence[Rational]) -> Rational | Algebraic:
            return Algebraic(tuple(p), space.value) if any(p[:-1]) else p[-1]

        return cls(Eigenvalue.of(space.value), tuple(tuple(map(entry, v)) for v in space.basis))
