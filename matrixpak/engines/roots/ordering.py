"""Algebraic numbers in order of real part, then imaginary part."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, cmp_to_key, lru_cache, partial
from itertools import combinations_with_replacement
from typing import Any

from flint import acb_poly, arb, arb_poly, fmpq_poly

from matrixpak.engines.bridge import to_fmpq, to_fmpq_poly
from matrixpak.engines.precision import working_precision
from matrixpak.engines.roots.discs import (
    Polynomial,
    doubling,
    over_rationals,
    rational_polynomial,
    refined,
)
from matrixpak_spec.roots import Root, discs_are_apart
from matrixpak_spec.values import Rational

# Refinement cannot show that two irrational real parts are equal. Algebra does, through a
# polynomial of half the square of the degree; past this degree, very long agreement must do.
_LARGEST_EXACT_DEGREE = 32
_ALGEBRA_FROM_BITS = 512


def in_reading_order(roots: list[Root]) -> list[Root]:
    """`roots` have the discs of `isolate`, which stay apart when they are four times as wide."""
    key = cmp_to_key(partial(_compare, cache(refined)))
    return sorted(roots, key=lambda root: key(over_rationals(root)))


def _compare(refine: Callable[[Root, int], Root], r: Root, s: Root) -> int:
    for bits in doubling(128):
        if abs(Fraction(r.real - s.real)) > r.radius + s.radius:
            return 1 if r.real > s.real else -1
        if _have_one_real_part(r, s, bits):
            return 1 if r.imaginary > s.imaginary else -1
        r, s = refine(r, bits), refine(s, bits)
    raise AssertionError


def _have_one_real_part(r: Root, s: Root, bits: int) -> bool:
    """False also while the discs, of about `bits` bits, are too wide to tell."""
    if r.minimal == s.minimal and not discs_are_apart(r, s._replace(imaginary=-s.imaginary)):
        return True
    if (parts := [_rational_real_part(r), _rational_real_part(s)]) != [None, None]:
        return parts[0] == parts[1]
    if bits < _ALGEBRA_FROM_BITS:
        return False
    if max(r.degree, s.degree) > _LARGEST_EXACT_DEGREE:
        return bits >= _ALGEBRA_FROM_BITS + 2 * max(_height(r), _height(s))
    # Both are roots of one polynomial, which has one root at most where its slope is not zero.
    slope = _with_real_parts(*sorted([r.minimal, s.minimal], key=hash)).derivative()
    with working_precision(bits):
        spread = arb(0, arb(to_fmpq(2 * (r.radius + s.radius))).upper())
        return not arb_poly(slope)(arb(to_fmpq(r.real)) + spread).contains(0)


def _rational_real_part(root: Root) -> Rational | None:
    """A rational real part is the mean of the roots, which are then symmetric about it."""
    mean = Fraction(-root.minimal[1].real, root.degree)
    is_near = abs(mean - root.real) <= root.radius
    return mean if is_near and _is_symmetric(root.minimal, mean) else None


@lru_cache(maxsize=64)
def _is_symmetric(minimal: Polynomial, centre: Fraction) -> bool:
    centred = rational_polynomial(minimal)(to_fmpq_poly([1, centre]))
    return not any(centred.coeffs()[-2::-2])


def _height(root: Root) -> int:
    """About the bits in one entry of a matrix that has this eigenvalue."""
    return int(rational_polynomial(root.minimal).numer().height_bits()) // root.degree


@lru_cache(maxsize=64)
def _with_real_parts(p: Polynomial, q: Polynomial) -> fmpq_poly:
    """A polynomial without repeated roots that vanishes at the real part of each root of both."""
    product = _with_midpoints(p) * _with_midpoints(q) if p != q else _with_midpoints(p)
    return product // product.gcd(product.derivative())


@lru_cache(maxsize=64)
def _with_midpoints(minimal: Polynomial) -> fmpq_poly:
    """A polynomial whose roots are the midpoints of any two roots, and so the real parts."""
    integral: Any = rational_polynomial(minimal).numer()
    lead = integral.leading_coefficient()
    for bits in doubling(256):
        with working_precision(bits):
            whole = [lead * z for z, _ in integral.complex_roots()]  # Algebraic integers.
            sums = [z + w for z, w in combinations_with_replacement(whole, 2)]
            if (found := acb_poly.from_roots(sums).unique_fmpz_poly()) is not None:
                break
    assert found is not None
    return fmpq_poly(found)(fmpq_poly([0, 2 * lead]))
