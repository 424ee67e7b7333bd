"""Algebraic numbers as the clauses see them: a polynomial and a disc that holds one root."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from itertools import count, islice, product
from math import lcm
from typing import NamedTuple, TypeVar

from matrixpak_spec.checks.modular import are_coprime, evaluate
from matrixpak_spec.checks.primes import is_prime
from matrixpak_spec.gaussian import Gaussian, Numeric, NumericRows, denominator, gaussian
from matrixpak_spec.values import Rational

N = TypeVar("N", Rational, Numeric)

# Each with a square root of −1. Most polynomials without a rational root have none modulo one.
_FIRST_PRIMES = (5, 2), (13, 5), (17, 4), (29, 12), (37, 6)


class Root(NamedTuple):
    """An eigenvalue: the root of `minimal` (monic, highest coefficient first) in a disc.

    For a complex matrix, the polynomial is minimal over the Gaussian rationals.
    """

    minimal: tuple[Numeric, ...]
    real: Rational
    imaginary: Rational
    radius: Rational
    algebraic: int
    geometric: int

    @property
    def degree(self) -> int:
        return len(self.minimal) - 1

    @property
    def has_real_polynomial(self) -> bool:
        return Gaussian not in map(type, self.minimal)


class Space(NamedTuple):
    """An eigenspace. Entry i of a basis vector v is the polynomial v[i] at the eigenvalue."""

    value: Root
    basis: Sequence[NumericRows]


def disc_holds_a_root(root: Root) -> bool:
    """Some root of a polynomial p of degree n lies within n·|p(z)/p′(z)| of any point z.

    That follows from p′(z)/p(z) = Σ 1/(z − rootᵢ). It is evaluated exactly, on integers.
    """
    scale = lcm(root.real.denominator, root.imaginary.denominator)
    x, y = int(root.real * scale), int(root.imaginary * scale)
    common = lcm(*map(denominator, root.minimal))
    value, slope, weight = (0, 0), (0, 0), 1
    for c in root.minimal:
        slope = (slope[0] * x - slope[1] * y + value[0], slope[0] * y + slope[1] * x + value[1])
        p, q = (int(part * common) * weight for part in (c.real, c.imag))
        value = (value[0] * x - value[1] * y + p, value[0] * y + value[1] * x + q)
        weight *= scale
    reach = (root.radius.numerator * scale) ** 2 * (slope[0] ** 2 + slope[1] ** 2)
    needed = (root.radius.denominator * root.degree) ** 2 * (value[0] ** 2 + value[1] ** 2)
    return root.radius >= 0 and needed <= reach


def discs_are_apart(r: Root, s: Root) -> bool:
    return (r.real - s.real) ** 2 + (r.imaginary - s.imaginary) ** 2 > (r.radius + s.radius) ** 2


def has_rational_root(minimal: Sequence[Numeric], or_gaussian: bool = False) -> bool:
    """For a monic polynomial without repeated roots.

    With denominators cleared, a rational root is one modulo every prime that does not divide the
    leading coefficient. Where no root repeats modulo the prime, Newton's method lifts each far
    enough to name the one rational that it can be. A Gaussian root is named by its two images,
    one for each square root of −1.

    >>> has_rational_root((1, 0, 4)), has_rational_root((1, 0, 4), or_gaussian=True)
    (False, True)
    """
    lead = lcm(*map(denominator, minimal))
    p = [(int(c.real * lead), int(c.imag * lead)) for c in minimal]
    if any(lead % prime and _has_no_root(p, prime, unit) for prime, unit in _FIRST_PRIMES):
        return False
    bound = 2 * max(abs(x) + abs(y) for x, y in p)  # Cauchy's, on lead·root.
    # Only a prime that divides the discriminant can make a root repeat, and those are fewer.
    tries = 4 * len(p) * (bound * len(p)).bit_length()
    for prime in islice((k for k in count(5, 4) if is_prime(k) and lead % k), tries):
        unit = next(x for x in range(prime) if x * x % prime == prime - 1)
        if all(_is_squarefree([x + s * y for x, y in p], prime) for s in (unit, -unit)):
            break
    modulus = prime
    while modulus <= 2 * bound:
        modulus *= modulus
    unit = _lifted_roots([1, 0, 1], prime, modulus)[0]
    plus = _lifted_roots([x + unit * y for x, y in p], prime, modulus)
    minus = _lifted_roots([x - unit * y for x, y in p], prime, modulus) if or_gaussian else plus
    halves = [lead * pow(2 * k, -1, modulus) for k in (1, unit)]
    for u, v in product(plus, minus) if or_gaussian else zip(plus, minus):
        x, y = ((t * half + bound) % modulus - bound for t, half in zip((u + v, u - v), halves))
        root = gaussian(Fraction(x, lead), Fraction(y, lead))
        if max(x, y) <= bound and reduce(lambda total, c: total * root + c, minimal) == 0:
            return True
    return False


def _has_no_root(p: Sequence[tuple[int, int]], prime: int, unit: int) -> bool:
    small = [(x + unit * y) % prime for x, y in p]
    return all(evaluate(small, x, prime) for x in range(prime))


def _slope(p: Sequence[int]) -> list[int]:
    return [c * k for c, k in zip(p, range(len(p) - 1, 0, -1))]


def _is_squarefree(p: Sequence[int], prime: int) -> bool:
    return are_coprime(p, _slope(p), prime)


def _lifted_roots(p: Sequence[int], prime: int, modulus: int) -> list[int]:
    """`modulus` is the prime, squared again and again."""
    small, slope = [c % prime for c in p], _slope(p)
    roots, reached = [x for x in range(prime) if not evaluate(small, x, prime)], prime
    while reached < modulus:
        m = reached = reached**2
        roots = [x - evaluate(p, x, m) * pow(evaluate(slope, x, m), -1, m) for x in roots]
    return roots


def companion(minimal: Sequence[N]) -> Sequence[Sequence[N | int]]:
    """Multiplication by λ, on rows of coefficients of a polynomial in λ, highest first."""
    degree: int = len(minimal) - 1
    return [
        [-c for c in minimal[1:]],
        *([int(j == i) for j in range(degree)] for i in range(degree - 1)),
    ]
