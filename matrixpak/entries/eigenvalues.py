"""Eigenvalues and eigenvectors as a user holds them: exact, and printable to any precision."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Complex
from typing import TYPE_CHECKING, Any, NamedTuple

from matrixpak.entries.formula_text import polynomial_text, surd_text
from matrixpak.entries.numerals import (
    DEFAULT_DIGITS,
    decimal_text,
    exact_text,
    require_digits,
    round_significant,
)
from matrixpak.entries.scalars import is_number
from matrixpak_spec.errors import EntryError, LimitError
from matrixpak_spec.gaussian import Gaussian, I, Numeric, gaussian
from matrixpak_spec.roots import Root, Space
from matrixpak_spec.values import Rational

if TYPE_CHECKING:
    from matrixpak.engines.roots.algebraic import Number

_FLOAT_DIGITS = 25


def _ordering(compare: Callable[[Any, Any], bool]) -> Callable[["ExactNumber", object], bool]:
    def method(self: "ExactNumber", other: object) -> bool:
        from matrixpak.engines.roots.algebraic import is_less

        ours, theirs = self.rounded(_FLOAT_DIGITS), _rounding(other)
        if theirs is None and not isinstance(other, float):
            return NotImplemented  # type: ignore[no-any-return]
        if isinstance(other, complex) or ours[1] or (theirs and theirs[1]):
            raise TypeError("only real numbers can be ordered")
        if theirs is None:  # An infinity or a NaN.
            return compare(0, other)
        if ours != theirs or self == other or (y := exact_value(other)) is None:
            return compare(ours, theirs)
        return compare(0, 1 if is_less(self.exact(), y) else -1)

    return method


class ExactNumber(ABC):
    """A number that is compared by its exact value, as a Fraction is, so no float equals √2."""

    @abstractmethod
    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        """Real and imaginary part, each correctly rounded to `digits` significant digits."""

    @abstractmethod
    def exact(self) -> "Number":
        """In a form that has exact arithmetic, which can be slow."""

    @abstractmethod
    def _sympy_(self) -> Any:
        """The exact value, for `sympify` and for a SymPy number on the left of ==."""

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        real, imaginary = self.rounded(digits)
        left, right = (decimal_text(x, digits, exact=False) for x in (real, imaginary))
        if not imaginary:
            return left
        if not real:
            return f"{right}i"
        return f"{left} {'-' if imaginary < 0 else '+'} {right.lstrip('-')}i"

    def __eq__(self, other: object) -> bool:
        try:
            return self._has_value_of(other)
        except LimitError:  # Too high a degree for arithmetic, but the same formula is enough.
            if is_sympy(other) and other == self._sympy_():
                return True
            raise

    def _has_value_of(self, other: object) -> bool:
        if (theirs := _rounding(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        return self.rounded(_FLOAT_DIGITS) == theirs and self.exact() == exact_value(other)

    def __hash__(self) -> int:
        from matrixpak.engines.roots.algebraic import rational_parts

        parts = rational_parts(value := self.exact())
        if not parts:
            return self._irrational_hash()
        if parts[1]:  # It may equal a complex, whose hash it must then share.
            with suppress(OverflowError):
                return hash(complex(*map(float, parts)))
        return hash(value)

    def _irrational_hash(self) -> int:
        return hash(self.rounded(_FLOAT_DIGITS))

    __lt__ = _ordering(operator.lt)
    __le__ = _ordering(operator.le)
    __gt__ = _ordering(operator.gt)
    __ge__ = _ordering(operator.ge)

    def __complex__(self) -> complex:
        return complex(*map(float, self.rounded(_FLOAT_DIGITS)))

    def __format__(self, spec: str) -> str:
        return (
            format(complex(self) if self.rounded(1)[1] else float(self), spec)
            if spec
            else str(self)
        )

    def __float__(self) -> float:
        real, imaginary = self.rounded(_FLOAT_DIGITS)
        if imaginary:
            raise TypeError(f"{self.decimal()} is not real; use complex()")
        return float(real)


def _rounding(x: object) -> tuple[Rational, Rational] | None:
    """Numbers that differ in this differ, and in the same direction."""
    value = x if isinstance(x, ExactNumber) else exact_value(x)
    if is_number(value):
        return round_significant(value.real, _FLOAT_DIGITS), round_significant(
            value.imag, _FLOAT_DIGITS
        )
    return None if value is None else value.rounded(_FLOAT_DIGITS)


@dataclass(frozen=True, repr=False, eq=False)
class Algebraic(ExactNumber):
    """A polynomial, highest coefficient first, at an eigenvalue λ."""

    coefficients: tuple[Numeric, ...]
    _root: Root

    @property
    def rational(self) -> Rational | None:
        """The value when it is rational, else None."""
        return None if isinstance(self.plain, Gaussian) else self.plain

    @property
    def plain(self) -> Numeric | None:
        """The value when it is an entry of the matrix's own field, else None."""
        return None if any(self.coefficients[:-1]) else self.coefficients[-1]

    @property
    def is_surd(self) -> bool:
        """Whether it is written as p + q·√r with rationals."""
        is_real = not any(c.imag for c in (*self.coefficients, *self._root.minimal))
        return is_real and self._root.degree == 2 and self.plain is None

    def rounded(self, digits: int = DEFAULT_DIGITS) -> tuple[Rational, Rational]:
        from matrixpak.engines.roots.number_field import rounded_value

        require_digits(digits)
        return rounded_value(self.coefficients, self._root, digits)

    def exact(self) -> "Number":
        from matrixpak.engines.roots.algebraic import value_at

        return value_at(self.coefficients, self._root)

    def decimal(self, digits: int = DEFAULT_DIGITS) -> str:
        if self.rational is None:
            return super().decimal(digits)
        require_digits(digits)
        return decimal_text(self.rational, digits)

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def __str__(self) -> str:
        """The exact form: a rational, a surd, or a polynomial in λ."""
        if self.plain is not None:
            return exact_text(self.plain)
        return surd_text(*self._surd()) if self.is_surd else polynomial_text(self.coefficients, "λ")

    def _surd(self) -> tuple[Rational, Rational, Rational]:
        """(p, q, r) for the value p + q·√r, where λ is quadratic."""
        _, b, c = (z.real for z in self._root.minimal)
        middle = Fraction(-b, 2)
        upper = self._root.imaginary > 0 if self._root.imaginary else self._root.real > middle
        slope, constant = (z.real for z in self.coefficients)
        return constant + slope * middle, slope if upper else -slope, middle**2 - c

    def _sympy_(self) -> Any:
        from matrixpak.engines.roots.sympy_numbers import to_sympy

        return to_sympy(self.coefficients, self._root)

    def __repr__(self) -> str:
        return str(self) if self.plain is not None else f"<{self} ≈ {self.decimal()}>"


class Eigenvalue(Algebraic):
    """One distinct eigenvalue, with its multiplicities."""

    @classmethod
    def of(cls, root: Root) -> "Eigenvalue":
        return cls((-root.minimal[1],) if root.degree == 1 else (1, 0), root)

    @property
    def minimal_polynomial(self) -> tuple[Numeric, ...]:
        """Monic, highest coefficient first. For a complex matrix, its coefficients may be."""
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
        from matrixpak.engines.roots.discs import rounded

        require_digits(digits)
        return rounded(self._root, digits)

    def __str__(self) -> str:
        if self.plain is None and not self.is_surd:
            return f"root of {polynomial_text(self.minimal_polynomial)}"
        return super().__str__()

    def __repr__(self) -> str:
        value = str(self) if self.plain is not None else f"{self} ≈ {self.decimal()}"
        counts = f"algebraic {self._root.algebraic}, geometric {self._root.geometric}"
        return f"<Eigenvalue {value}, {counts}>"


def degree_shown(value: Eigenvalue) -> int:
    """1 for a plain number, 2 for a surd, and 3 for what is only named as a root."""
    return 1 if value.plain is not None else 2 if value.is_surd else 3


class Eigenspace(NamedTuple):
    """An eigenvalue and a basis of its eigenvectors. Entries are rationals where they can be."""

    eigenvalue: Eigenvalue
    basis: tuple[tuple[Numeric | Algebraic, ...], ...]

    @classmethod
    def of(cls, space: Space) -> "Eigenspace":
        def entry(p: Sequence[Numeric]) -> Numeric | Algebraic:
            return Algebraic(tuple(p), space.value) if any(p[:-1]) else p[-1]

        return cls(Eigenvalue.of(space.value), tuple(tuple(map(entry, v)) for v in space.basis))


def is_sympy(x: object) -> bool:
    return hasattr(x, "is_Rational")


def exact_value(x: Any) -> "Number | None":
    """The value of a finite number of Python, NumPy, SymPy or this module; else None."""
    from matrixpak.engines.roots.algebraic import Irrational

    if isinstance(x, Gaussian | Irrational):
        return x
    if isinstance(x, ExactNumber):
        return x.exact()
    if is_sympy(x):
        from matrixpak.engines.roots.sympy_numbers import from_sympy

        return from_sympy(x)
    if hasattr(x, "denominator") and isinstance(x, Complex):
        return Fraction(int(x.numerator), int(x.denominator))  # type: ignore[attr-defined]
    if not isinstance(x, Complex | Decimal):
        return None
    try:
        parts: Any = x.real, x.imag
        real, imaginary = (Fraction(*part.as_integer_ratio()) for part in parts)
    except (AttributeError, OverflowError, ValueError):
        return None
    return real + imaginary * I if imaginary else real


def as_entries(values: Sequence[Eigenvalue]) -> list[Numeric]:
    """With repeats. It is an error if one is not rational or Gaussian."""
    from matrixpak.engines.roots.algebraic import rational_parts

    entries: list[Numeric] = []
    for value in values:
        if (parts := rational_parts(value.exact())) is None:
            shown = str(value) if value.is_surd else value.decimal()
            raise EntryError(
                f"the eigenvalue {shown} is irrational, and surds are not offered as entries; "
                "eigvecs(A) gives the exact eigenvalues for D and the columns of P"
            )
        entries += [gaussian(*parts)] * value.algebraic_multiplicity
    return entries
