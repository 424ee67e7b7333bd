"""Correctly rounded digits of p(λ), for a polynomial p and an algebraic number λ."""

from typing import cast

from flint import acb, arb

from matrixpak.engines.bridge import (
    from_fmpq_poly,
    polynomial_at,
    to_fmpq,
    to_fmpq_mat,
)
from matrixpak.engines.precision import working_precision
from matrixpak.engines.roots.discs import (
    Polynomial,
    disc_around,
    doubling,
    isolate,
    magnitude,
    refined,
    rounded,
)
from matrixpak.engines.roots.splitting import ComplexPolynomial
from matrixpak.entries.numerals import round_significant
from matrixpak_spec.gaussian import I, embedded
from matrixpak_spec.roots import Root, companion, discs_are_apart
from matrixpak_spec.values import Rational, RationalRows


def _disc(p: Polynomial, root: Root, bits: int) -> Root:
    """A disc that holds p(λ), centred on the real axis when λ is real."""
    disc = refined(root, bits)
    with working_precision(bits):
        spread = arb(0, arb(to_fmpq(disc.radius)).upper())
        real, imaginary = (arb(to_fmpq(x)) + spread for x in (disc.real, disc.imaginary))
        z = acb(real, imaginary if root.imaginary else 0)
        return disc_around(ComplexPolynomial.of(p).at(z), root.minimal)


def rounded_value(p: Polynomial, root: Root, digits: int) -> tuple[Rational, Rational]:
    real, imag = tuple(c.real for c in p), tuple(c.imag for c in p)
    if any(imag) and not root.imaginary:
        return rounded_value(real, root, digits)[0], rounded_value(imag, root, digits)[0]
    if not any(p[:-1]):
        return round_significant(real[-1], digits), round_significant(imag[-1], digits)
    for bits in doubling(256):
        disc = _disc(p, root, bits)
        centres = (disc.real, disc.imaginary) if root.imaginary else (disc.real,)
        ends = [
            {round_significant(x + side * disc.radius, digits) for side in (-1, 1)} for x in centres
        ]
        if all(len(candidates) == 1 for candidates in ends):
            return ends[0].pop(), (ends[1].pop() if root.imaginary else 0)
        if disc.radius * 10 ** (digits + 30) < magnitude(disc):
            break  # Probably a part is exactly zero or on a tie, which takes algebra to decide.
    return rounded(_as_root(p, root, bits), digits)


def _as_root(p: Polynomial, root: Root, bits: int) -> Root:
    """p(λ) is an eigenvalue of p(C), for the companion matrix C."""
    parts, step = ComplexPolynomial.of(p), companion(root.minimal)
    if parts.imag or not root.has_real_polynomial:
        m = to_fmpq_mat(embedded(step))
        span = range(len(step))
        unit = to_fmpq_mat(embedded([[I * (i == j) for j in span] for i in span]))
        product = polynomial_at(parts.real, m) + unit * polynomial_at(parts.imag, m)
    else:
        product = polynomial_at(parts.real, to_fmpq_mat(cast(RationalRows, step)))
    factors = (f / f.leading_coefficient() for f, _ in product.minpoly().factor()[1])
    candidates = isolate(list(map(from_fmpq_poly, factors)))
    for finer in doubling(bits):
        disc = _disc(p, root, finer)
        candidates = [other for other in candidates if not discs_are_apart(disc, other)]
        if len(candidates) <= 1:
            break
    return candidates[0]
