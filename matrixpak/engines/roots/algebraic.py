"""Exact arithmetic on algebraic numbers, such as √2 + i, and the test of their equality."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import isqrt
from typing import Any, TypeAlias

from flint import acb, acb_poly, arb, fmpq_mat, fmpq_poly

from matrixpak.engines import is_symbolic
from matrixpak.engines.bridge import (
    from_fmpq,
    from_fmpq_poly,
    polynomial_at,
    to_fmpq,
    to_fmpq_mat,
    to_fmpq_poly,
)
from matrixpak.engines.precision import working_precision
from matrixpak.engines.roots import discs
from matrixpak.engines.roots.discs import Polynomial, doubling, rational_polynomial
from matrixpak.engines.roots.number_field import rounded_value
from matrixpak.engines.roots.splitting import ComplexPolynomial
from matrixpak.entries.numerals import decimal_text
from matrixpak_spec.errors import EntryError, LimitError
from matrixpak_spec.gaussian import Gaussian, I, Numeric, gaussian, squared_modulus
from matrixpak_spec.roots import Root, companion
from matrixpak_spec.values import Rational, RationalRows

Number: TypeAlias = "Numeric | Irrational"

# A sum or a product has a polynomial whose degree is the product of its operands' degrees.
_LARGEST_DEGREE = 256
_THE_ROOT = (1, 0)


class Irrational:
    """A polynomial at a root. Arithmetic that gives a rational returns an int or a Fraction.

    The root's polynomial is rational. In a quadratic field that holds i, values are `Gaussian`s.

    >>> radical(2, 2) * radical(8, 2), radical(2, 2) + radical(8, 2) == radical(18, 2)
    (4, True)
    """

    __slots__ = ("polynomial", "root")

    def __init__(self, polynomial: fmpq_poly, root: Root) -> None:
        self.polynomial = polynomial
        self.root = root

    @property
    def as_root(self) -> Root:
        """Its minimal polynomial, and a disc that depends on nothing but its value."""
        return _as_root(from_fmpq_poly(self.polynomial), self.root)

    @property
    def is_real(self) -> bool:
        return self.root.imaginary == 0 or self.as_root.imaginary == 0

    def ball(self, bits: int) -> acb:
        """Call it under a working precision of `bits`."""
        return acb_poly(self.polynomial)(_box(discs.refined(self.root, bits)))

    def rounded(self, digits: int) -> tuple[Rational, Rational]:
        return _rounded(from_fmpq_poly(self.polynomial), self.root, digits)

    def _in_this_field(self, other: Number) -> fmpq_poly | None:
        if isinstance(other, Irrational):
            return other.polynomial if other.root == self.root else None
        if is_symbolic([[other]]):
            raise EntryError("roots and symbols cannot be mixed; give the symbols values")
        return None if isinstance(other, Gaussian) else to_fmpq_poly([other])

    def __add__(self, other: Number) -> Number:
        if (p := self._in_this_field(other)) is not None:
            return _reduced(self.polynomial + p, self.root)
        return _combined(self, other, lambda x, y: x + y)

    def __mul__(self, other: Number) -> Number:
        if (p := self._in_this_field(other)) is not None:
            return _reduced(self.polynomial * p, self.root)
        return _combined(self, other, lambda x, y: x * y)

    __radd__ = __add__
    __rmul__ = __mul__

    def conjugate(self) -> "Irrational":
        return Irrational(self.polynomial, self.root._replace(imaginary=-self.root.imaginary))

    def __neg__(self) -> "Irrational":
        return Irrational(-self.polynomial, self.root)

    def __sub__(self, other: Number) -> Number:
        return self + -other

    def __rsub__(self, other: Number) -> Number:
        return -self + other

    def __truediv__(self, other: Number) -> Number:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Number) -> Number:
        _, reciprocal, _ = self.polynomial.xgcd(rational_polynomial(self.root.minimal))
        return Irrational(reciprocal, self.root) * other

    def __pow__(self, n: int) -> Number:
        base = self if n >= 0 else 1 / self
        result: Number = 1
        for digit in format(abs(n), "b"):
            result = result * result * base if digit == "1" else result * result
        return result

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Irrational):
            return isinstance(other, Gaussian) and rational_parts(self) == (other.real, other.imag)
        if other.root == self.root:
            return bool(other.polynomial == self.polynomial)
        return other.as_root == self.as_root

    def __hash__(self) -> int:
        return hash(self.as_root)

    def __repr__(self) -> str:
        real, imaginary = (decimal_text(x, 10, exact=False) for x in self.rounded(10))
        if imaginary == "0":
            return f"{real}…"
        if real == "0":
            return f"{imaginary}i"
        return f"{real}{'+' * (imaginary[0] != '-')}{imaginary}i"


def value_at(coefficients: Polynomial, root: Root) -> Number:
    """The polynomial, highest coefficient first, at the root of an irreducible one."""
    plain = discs.over_rationals(root)._replace(algebraic=1, geometric=1)
    real, imag = (_reduced(part, plain) for part in ComplexPolynomial.of(coefficients))
    return real + I * imag if imag != 0 else real


def radical(x: Number, n: int) -> Number:
    """The principal n-th root: the one of least angle, and above the real axis in a tie."""
    if x == 0 or n == 1:
        return x
    root = _root_of(x)
    _require_modest(root.degree * n)
    spread = [c for coefficient in root.minimal for c in (*[0] * (n - 1), coefficient.real)]
    found = _located(to_fmpq_poly(spread), lambda bits: _box(discs.refined(root, bits)).root(n))
    return value_at(_THE_ROOT, found)


def rational_parts(x: Number) -> tuple[Rational, Rational] | None:
    """The real and the imaginary part, if both are rational."""
    if not isinstance(x, Irrational):
        return x.real, x.imag
    if x.root.degree % 2 or x.is_real or x.as_root.degree != 2:
        return None
    z = _as_gaussian(x.as_root)
    return None if z is None else (z.real, z.imag)


def _as_gaussian(root: Root) -> Numeric | None:
    if root.degree != 2 or not root.imaginary:
        return None
    real = Fraction(-root.minimal[1].real, 2)
    square = root.minimal[2].real - real**2
    imag = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    return gaussian(real, imag if root.imaginary > 0 else -imag) if imag**2 == square else None


def is_less(x: Number, y: Number) -> bool:
    """For real numbers."""
    if x == y:
        return False
    for bits in doubling(128):
        with working_precision(bits):
            gap = (_ball(y, bits) - _ball(x, bits)).real
        if not gap.contains(0):
            break
    return bool(gap > 0)


def lies_in(x: Number, real: Rational, imaginary: Rational, radius: Rational) -> bool:
    """Whether x is in the closed disc. What 4,096 bits cannot part from the rim is on it."""
    if not isinstance(x, Irrational):
        return radius >= 0 and squared_modulus(x - gaussian(real, imaginary)) <= radius**2
    for bits in (128, 512, 4096):
        with working_precision(bits):
            centre = acb(to_fmpq(real), to_fmpq(imaginary))
            slack = arb(to_fmpq(radius)) - abs(x.ball(bits) - centre)
        if not slack.contains(0):
            return bool(slack > 0)
    return True


def _reduced(p: fmpq_poly, root: Root) -> Number:
    p %= rational_polynomial(root.minimal)
    if p.degree() > 0 and (z := _as_gaussian(root)) is not None:
        return from_fmpq(p[1]) * z + from_fmpq(p[0])
    return Irrational(p, root) if p.degree() > 0 else from_fmpq(p[0])


def _root_of(x: Number) -> Root:
    if isinstance(x, Irrational):
        return x.as_root
    return discs.over_rationals(Root((1, -x), x.real, x.imag, 0, 1, 1))


def _companion(root: Root) -> RationalRows:
    return companion([c.real for c in root.minimal])


def _ball(x: Number, bits: int) -> acb:
    return x.ball(bits) if isinstance(x, Irrational) else acb(to_fmpq(x.real), to_fmpq(x.imag))


def _box(disc: Root) -> acb:
    spread = arb(0, arb(to_fmpq(disc.radius)).upper())
    real, imaginary = (arb(to_fmpq(x)) + spread for x in (disc.real, disc.imaginary))
    return acb(real, imaginary if disc.imaginary else 0)


@lru_cache(maxsize=4096)
def _rounded(p: tuple[Rational, ...], root: Root, digits: int) -> tuple[Rational, Rational]:
    return discs.rounded(root, digits) if p == _THE_ROOT else rounded_value(p, root, digits)


@lru_cache(maxsize=4096)
def _as_root(p: tuple[Rational, ...], root: Root) -> Root:
    minimal = rational_polynomial(root.minimal)
    if p != _THE_ROOT:
        minimal = polynomial_at(to_fmpq_poly(p), to_fmpq_mat(_companion(root))).minpoly()
    return _located(minimal, Irrational(to_fmpq_poly(p), root).ball)


def _combined(x: Number, y: Number, combine: Callable[[Any, Any], Any]) -> Number:
    """The sum or product is an eigenvalue of the same combination of A ⊗ I and I ⊗ B."""
    a, b = (_companion(_root_of(z)) for z in (x, y))
    _require_modest(len(a) * len(b))
    pairs = list(product(range(len(a)), range(len(b))))
    left = to_fmpq_mat([[a[i][k] if j == m else 0 for k, m in pairs] for i, j in pairs])
    right = to_fmpq_mat([[b[j][m] if i == k else 0 for k, m in pairs] for i, j in pairs])
    both: fmpq_mat = combine(left, right)
    found = _located(both.charpoly(), lambda bits: combine(_ball(x, bits), _ball(y, bits)))
    return value_at(_THE_ROOT, found)


def _located(polynomial: fmpq_poly, ball_at: Callable[[int], acb]) -> Root:
    """The root of the polynomial on which the balls close in."""
    factors = [factor / factor.leading_coefficient() for factor, _ in polynomial.factor()[1]]
    near: list[Root] = []
    for bits in doubling(128):
        with working_precision(bits):
            ball = ball_at(bits)
            factors = [factor for factor in factors if acb_poly(factor)(ball).contains(0)]
            if len(factors) <= 1:
                near = [d for d in _roots(from_fmpq_poly(factors[0])) if _box(d).overlaps(ball)]
                if len(near) <= 1:
                    break
    return near[0]


@lru_cache(maxsize=256)
def _roots(minimal: Polynomial) -> list[Root]:
    return discs.isolate([minimal])


def _require_modest(degree: int) -> None:
    if degree > _LARGEST_DEGREE:
        raise LimitError(
            f"these roots combine to a number of degree up to {degree:,}, "
            f"and exact arithmetic stops at {_LARGEST_DEGREE}"
        )
