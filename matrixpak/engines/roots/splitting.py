"""Polynomials over the Gaussian rationals, and their irreducible factors."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple, cast

from flint import acb, acb_poly, fmpq_poly

from matrixpak.engines import rational
from matrixpak.engines.bridge import from_fmpq, to_fmpq_poly
from matrixpak.engines.precision import working_precision
from matrixpak_spec.gaussian import I, Numeric, NumericRows, gaussian


class ComplexPolynomial(NamedTuple):
    real: Any  # Each is an fmpq_poly.
    imag: Any

    @staticmethod
    def of(highest_first: Sequence[Numeric]) -> "ComplexPolynomial":
        real, imag = [z.real for z in highest_first], [z.imag for z in highest_first]
        return ComplexPolynomial(to_fmpq_poly(real), to_fmpq_poly(imag))

    def degree(self) -> int:
        return int(max(self.real.degree(), self.imag.degree()))

    def coefficients(self, length: int = 0) -> tuple[Numeric, ...]:
        powers = reversed(range(length or self.degree() + 1))
        return tuple(gaussian(from_fmpq(self.real[k]), from_fmpq(self.imag[k])) for k in powers)

    def conjugate(self) -> "ComplexPolynomial":
        return ComplexPolynomial(self.real, -self.imag)

    def norm(self) -> Any:
        """Its product with its conjugate, which is rational."""
        return self.real**2 + self.imag**2

    def at(self, z: acb) -> acb:
        return acb_poly(self.real)(z) + acb(0, 1) * acb_poly(self.imag)(z)

    def __bool__(self) -> bool:
        return self.degree() >= 0

    def __sub__(self, q: "ComplexPolynomial") -> "ComplexPolynomial":
        return ComplexPolynomial(self.real - q.real, self.imag - q.imag)

    def __mul__(self, q: "ComplexPolynomial") -> "ComplexPolynomial":  # type: ignore[override]
        x, y = self
        return ComplexPolynomial(x * q.real - y * q.imag, x * q.imag + y * q.real)

    def __mod__(self, q: "ComplexPolynomial") -> "ComplexPolynomial":
        if not q.imag:
            return ComplexPolynomial(self.real % q.real, self.imag % q.real)
        return self - q * ComplexPolynomial(*(part // q.norm() for part in self * q.conjugate()))

    def reciprocal(self, modulus: "ComplexPolynomial") -> "ComplexPolynomial":
        """Modulo an irreducible polynomial."""
        if not self.imag and not modulus.imag:
            return self._replace(real=self.real.xgcd(modulus.real)[1])
        n, multiples = modulus.degree(), [self]
        for _ in range(n - 1):
            multiples.insert(0, multiples[0] * ComplexPolynomial.of([1, 0]) % modulus)
        system = list(zip(*(p.coefficients(n) for p in multiples)))
        weights = cast(NumericRows, rational.solve(system, [[int(k == n - 1)] for k in range(n)]))
        return ComplexPolynomial.of([x for (x,) in weights])


def factors(p: ComplexPolynomial, is_complex: bool) -> Iterator[tuple[tuple[Numeric, ...], int]]:
    """The monic irreducible factors with their multiplicities, over the rationals or with i.

    >>> list(factors(ComplexPolynomial.of([1, 0, 1]), True))
    [((1, -i), 1), ((1, i), 1)]
    """
    for f, total in (p.norm() if is_complex else p.real).factor()[1]:
        f, rest, shared = f / f.leading_coefficient(), p, 0
        whole = ComplexPolynomial(f, fmpq_poly([]))
        if not is_complex:
            yield whole.coefficients(), total
            continue
        while not rest % whole:
            rest, shared = ComplexPolynomial(rest.real // f, rest.imag // f), shared + 1
        # A rational factor stays whole, or is the product of two conjugate halves.
        excess = total - 2 * shared
        if (telling := rest if excess else _telling_halves_apart(whole)) is None:
            yield whole.coefficients(), shared
            continue
        half = _half(f, telling)
        yield half.coefficients(), shared + excess
        if shared:
            yield half.conjugate().coefficients(), shared


def _shifted(p: ComplexPolynomial, z: Numeric) -> ComplexPolynomial:
    value, x = ComplexPolynomial.of([]), ComplexPolynomial.of([1, z])
    for c in p.coefficients():
        value = value * x - ComplexPolynomial.of([-c])
    return value


def _telling_halves_apart(f: ComplexPolynomial) -> ComplexPolynomial | None:
    """A polynomial that vanishes on one half, if there are halves. This is Trager's method."""
    if f.degree() % 2:
        return None
    for k in count(1):
        _, parts = _shifted(f, k * I).norm().factor()
        if all(repeats == 1 for _, repeats in parts):
            break
    return _shifted(f._replace(real=parts[0][0]), -k * I) if len(parts) > 1 else None


def _half(f: Any, telling: ComplexPolynomial) -> ComplexPolynomial:
    """The factor of f with the roots at which `telling` vanishes, from enough of their digits."""
    whole, bits = f.numer(), 64
    lead = whole.leading_coefficient()
    while bits := 2 * bits:
        with working_precision(bits):
            roots = [z for z, _ in whole.complex_roots() if telling.at(z).contains(0)]
            balls = (acb_poly.from_roots(roots) * lead).coeffs()
            parts = [c.real.unique_fmpz() for c in balls], [c.imag.unique_fmpz() for c in balls]
        if 2 * len(roots) == f.degree() and not any(x is None for part in parts for x in part):
            break
    return ComplexPolynomial(*(fmpq_poly(cast(Any, part)) / lead for part in parts))
