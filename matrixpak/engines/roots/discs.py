"""Discs around the roots of a polynomial, and correctly rounded digits from them."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any, TypeAlias, cast

from flint import acb, fmpq_poly

from matrixpak.engines.bridge import from_exact_arb, from_fmpq_poly, to_fmpq, to_fmpq_poly
from matrixpak.engines.precision import working_precision
from matrixpak.engines.roots.splitting import ComplexPolynomial
from matrixpak.entries.numerals import round_significant
from matrixpak_spec.errors import ContractViolation
from matrixpak_spec.gaussian import Numeric
from matrixpak_spec.roots import Root, disc_holds_a_root, discs_are_apart
from matrixpak_spec.values import Rational, absolute

Polynomial: TypeAlias = tuple[Numeric, ...]

_HUDDLE_BITS = 64


def doubling(start: int) -> Iterator[int]:
    while True:
        yield start
        start *= 2


@lru_cache(maxsize=256)
def rational_polynomial(minimal: Polynomial) -> Any:
    """The minimal polynomial over the rationals, as FLINT's. A complex one takes its conjugate."""
    p = ComplexPolynomial.of(minimal)
    return p.norm() if p.imag else p.real


def over_rationals(root: Root) -> Root:
    """The same number. `isolate` keeps its disc clear of the conjugate polynomial's roots."""
    if root.has_real_polynomial:
        return root
    return root._replace(minimal=from_fmpq_poly(rational_polynomial(root.minimal)))


def magnitude(disc: Root) -> Fraction:
    """The larger part of the centre."""
    return Fraction(max(absolute(disc.real), absolute(disc.imaginary)))


def disc_around(ball: acb, minimal: Polynomial) -> Root:
    """A disc so much wider than `ball` that its centre is a Newton step from the root."""
    half_width = from_exact_arb(ball.real.rad()) + from_exact_arb(ball.imag.rad())
    centre = from_exact_arb(ball.real.mid()), from_exact_arb(ball.imag.mid())
    return Root(minimal, *centre, 4 * len(minimal) * half_width, 1, 1)


@lru_cache(maxsize=64)
def discs(minimal: Polynomial, bits: int) -> tuple[Root, ...]:
    """A disc for each root of a monic polynomial without repeated roots. They may overlap."""
    if len(minimal) == 2:
        return (Root(minimal, -minimal[1].real, -minimal[1].imag, 0, 1, 1),)
    p, centre = _centred(minimal)
    own = ComplexPolynomial.of(minimal)
    for finer in doubling(bits):
        with working_precision(finer):
            balls = [z for z, _ in cast(Any, p).numer().complex_roots()]
            if own.imag:  # The other half are those of the conjugate polynomial.
                balls = [z for z in balls if own.at(z + to_fmpq(centre)).contains(0)]
        if len(balls) == own.degree():
            break
    found = (disc_around(ball, minimal) for ball in balls)
    return tuple(_coarsened(disc._replace(real=disc.real + centre), bits) for disc in found)


def _centred(minimal: Polynomial) -> tuple[fmpq_poly, Rational]:
    """The polynomial about a centre. FLINT stalls on roots that huddle far from 0."""
    p, mean = rational_polynomial(minimal), Fraction(-minimal[1].real, len(minimal) - 1)
    moved = p(to_fmpq_poly([1, mean]))
    is_tight = all(
        abs(moved[k]) * 2 ** (_HUDDLE_BITS * (p.degree() - k)) < abs(p[k])
        for k in range(p.degree())
    )
    return (moved, mean) if is_tight else (p, 0)


def _coarsened(disc: Root, bits: int) -> Root:
    """FLINT often gives far more bits than asked for. Drop them, since checks pay for each."""
    size = magnitude(disc)
    grid = Fraction(2) ** (size.numerator.bit_length() - size.denominator.bit_length() - bits)
    return disc._replace(
        real=round(disc.real / grid) * grid,
        imaginary=round(disc.imaginary / grid) * grid,
        radius=(disc.radius // grid + 4 * len(disc.minimal) + 1) * grid,
    )


def isolate(polynomials: list[Polynomial]) -> list[Root]:
    """Discs for all roots of coprime polynomials, well apart from each other and their mirrors."""
    closed = dict.fromkeys([*polynomials, *(tuple(c.conjugate() for c in p) for p in polynomials)])
    for bits in doubling(64):
        found = [disc for minimal in closed for disc in discs(minimal, bits)]
        widened = [disc._replace(radius=4 * disc.radius) for disc in found]
        if all(discs_are_apart(r, s) for r, s in combinations(widened, 2)):
            break
    return [disc for disc in found if disc.minimal in polynomials]


def _inside(inner: Root, outer: Root) -> bool:
    slack = outer.radius - inner.radius
    distance = (inner.real - outer.real) ** 2 + (inner.imaginary - outer.imaginary) ** 2
    return slack >= 0 and distance <= slack**2


def refined(root: Root, bits: int) -> Root:
    """A disc around the same root, good to about `bits` bits, checked as the first one was."""
    inner = next((disc for disc in discs(root.minimal, bits) if _inside(disc, root)), None)
    if inner is None:
        return root
    if not disc_holds_a_root(inner):
        error = ContractViolation("Eigenvalues.enclosed fails for a refined disc")
        error.clause = "Eigenvalues.enclosed"
        raise error
    return inner


def rounded(root: Root, digits: int) -> tuple[Rational, Rational]:
    """The real and imaginary parts, each correctly rounded to `digits` significant digits."""
    disc = root if digits < 16 else refined(root, 4 * digits + 32)
    for bits in doubling(4 * digits + 128):
        real, imaginary = (_rounded_part(disc, digits, part) for part in (False, True))
        if real is not None and imaginary is not None:
            break
        disc = refined(disc, bits)
    assert real is not None and imaginary is not None
    return real, imaginary


def _rounded_part(disc: Root, digits: int, imaginary: bool) -> Rational | None:
    if imaginary and disc.imaginary == 0:  # A lone root in a disc centred on the real axis is real.
        return 0
    centre = disc.imaginary if imaginary else disc.real
    low, high = (round_significant(centre + side * disc.radius, digits) for side in (-1, 1))
    if low == high:
        return low
    # No amount of refinement decides a part that is exactly zero or exactly on a tie.
    boundary = 0 if low <= 0 <= high else Fraction(low + high) / 2
    return round_significant(boundary, digits) if _part_is(disc, imaginary, boundary) else None


def _part_is(disc: Root, imaginary: bool, value: Rational) -> bool:
    """Whether the polynomial vanishes on the line where that part equals `value`, in the disc."""
    across, along = (disc.imaginary, disc.real) if imaginary else (disc.real, disc.imaginary)
    reach = Fraction(disc.radius) / 2
    if abs(Fraction(value - across)) > reach:
        return False
    fixed, moving = to_fmpq_poly([value]), to_fmpq_poly([1, 0])
    x, y = (moving, fixed) if imaginary else (fixed, moving)
    re, im = fmpq_poly([]), fmpq_poly([])
    for c in disc.minimal:
        re, im = re * x - im * y + to_fmpq(c.real), re * y + im * x + to_fmpq(c.imag)
    common = re.gcd(im)
    return bool(common(to_fmpq(along - reach)) * common(to_fmpq(along + reach)) <= 0)
