"""The arithmetic under the checks of roots and exponentials, on cases whose answer is known."""

import random
from fractions import Fraction
from itertools import product
from math import factorial

import pytest

from matrixpak_spec import definitions
from matrixpak_spec.checks import enclosure, packed_series, powers, surds
from matrixpak_spec.checks.packed_series import _Ball
from matrixpak_spec.checks.primes import is_prime
from matrixpak_spec.gaussian import gaussian
from matrixpak_spec.roots import has_rational_root


def times_factor(p, root):
    return [x - root * y for x, y in zip([*p, 0], [0, *p])]


@pytest.mark.parametrize("size", [3, 40, 10**12])
@pytest.mark.parametrize(
    "rootless", [[1, 0, -2], [1, 0, 0, gaussian(-3, 7)], [1, 1, Fraction(2, 3)]]
)
def test_a_planted_root_is_found(size, rootless):
    draw = random.Random(size)
    assert not has_rational_root(rootless, or_gaussian=True)
    for _ in range(25):
        bottom = draw.choice([1, 5, 13, 65, draw.randint(1, size)])
        x, y = (Fraction(draw.choice([-1, 1]) * draw.randint(1, size), bottom) for _ in "xy")
        assert has_rational_root(times_factor(rootless, x))
        assert has_rational_root(times_factor(rootless, gaussian(x, y)), or_gaussian=True)
        assert not has_rational_root(times_factor(rootless, gaussian(x, y)))


def test_roots_that_meet_modulo_the_first_primes_are_found():
    gap = 5 * 13 * 17 * 29 * 37 * 41
    assert has_rational_root(times_factor([1, -3], 3 + gap))
    assert not has_rational_root([1, 0, -2 * gap**2], or_gaussian=True)


@pytest.mark.parametrize(("x", "factor"), list(product([-1, 0, 1], repeat=2)))
def test_a_rounded_root_has_the_sign_of_its_factor(x, factor):
    assert surds.is_rounded_root(x * Fraction(141, 100), factor, 2, 3) == (x == factor)


@pytest.mark.parametrize("claim", range(138, 145))
def test_a_root_has_one_rounding(claim):
    assert not surds.is_rounded_root(Fraction(claim, 100), 1, 0, 3)
    assert surds.is_rounded_root(Fraction(claim, 100), 1, 2, 3) == (claim == 141)


@pytest.mark.parametrize(("x", "square"), [(12, 125), (12, 115), (14, 135)])
def test_a_root_on_a_tie_rounds_to_even(x, square):
    claims = [k for k in range(10, 16) if surds.is_rounded_root(k, 1, Fraction(square, 10) ** 2, 2)]
    assert claims == [x]


@pytest.mark.parametrize("gap", [1, Fraction(1, 10**15), Fraction(1, 10**60)])
def test_sums_of_roots_are_compared_exactly(gap):
    assert surds.compare_sums([2, 8, 3], [3, 18]) == surds.compare_sums([50], [8, 18]) == 0
    for side in ([2, 8, 3], [3, 18]):
        assert surds.compare_sums(side, [3, 18 + gap]) == -1
        assert surds.compare_sums([3, 18 + gap], side) == 1


def test_strong_pseudoprimes_are_no_primes():
    for n in (2047, 1373653, 3215031751, 318665857834031151167461, (2**61 - 1) * (2**31 - 1)):
        assert not is_prime(n)
    assert all(map(is_prime, (43, 65537, 2**61 - 1, 2**89 - 1)))
    # Carmichael numbers, which pass Fermat's test to every base that is coprime to them.
    assert not any(map(is_prime, (211 * 421 * 631, 271 * 541 * 811, 307 * 613 * 919)))


@pytest.mark.parametrize(
    ("a", "is_small"),
    [
        ([[0, -1], [1, 0]], True),
        ([[1, 1], [0, 1]], True),
        ([[0, -1], [1, 1]], True),
        ([[0, 1], [1, 1]], False),
        ([[0, -2], [1, 2]], False),
        ([[0, 0, 1], [1, 0, 1], [0, 1, 0]], False),
        ([[0, 0, -1], [1, 0, -1], [0, 1, 0]], False),
    ],
)
def test_only_roots_of_unity_have_small_powers(a, is_small):
    prime = 2**61 - 1
    assert powers._has_small_powers([[x % prime for x in row] for row in a], prime) == is_small


def distance(a, b):
    return max(sum(abs(x - y) for x, y in zip(r, s)) for r, s in zip(a, b))


def holds(ball, matrix):
    unit = Fraction(10) ** ball.exponent
    return distance([[x / unit for x in row] for row in matrix], ball.middle) <= ball.radius


def farthest(ball):
    """For a positive middle, the member whose products stray most."""
    unit = Fraction(10) ** ball.exponent
    return [[(row[0] + ball.radius) * unit, *(x * unit for x in row[1:])] for row in ball.middle]


@pytest.mark.parametrize(("r", "s"), list(product([0, 1, 999], repeat=2)))
def test_a_product_of_balls_holds_the_farthest_product(r, s):
    a, b = _Ball([[199] * 3] * 3, r, -2), _Ball([[39] * 3] * 3, s, 1)
    assert holds(a.times(b), definitions.product(farthest(a), farthest(b)))


@pytest.mark.parametrize("radius", [0, 99, 12399])
@pytest.mark.parametrize("digits", [-1, 0, 1, 2])
def test_a_cut_ball_holds_what_it_held(radius, digits):
    ball = _Ball([[1999] * 4] * 4, radius, -3)
    assert holds(ball.cut(digits), farthest(ball))


def series(a, terms):
    total, power = [[0] * len(a)] * len(a), definitions.diagonal([1] * len(a))
    for k in range(terms):
        total = [[x + Fraction(y) / factorial(k) for x, y in zip(*r)] for r in zip(total, power)]
        power = definitions.product(power, a)
    return total


@pytest.mark.parametrize("radius", [0, 6, 5000])
def test_the_series_of_a_ball_holds_that_of_its_farthest_member(radius):
    ball = _Ball([[39999] * 6] * 6, radius, -6)
    assert holds(packed_series._series(ball, 12), series(farthest(ball), 12))


@pytest.mark.parametrize("enclose", [enclosure.enclose_exponential, packed_series.enclose_quickly])
@pytest.mark.parametrize("entry", [Fraction(1, 7000), Fraction(1, 21), Fraction(-2, 3), 3])
@pytest.mark.parametrize("n", [1, 3, 9])
def test_an_enclosure_is_true_and_tight_where_all_errors_add_up(enclose, entry, n):
    """For J of all ones, e^(cJ) = I + J·(eⁿᶜ − 1)/n."""
    ((power,),) = series([[n * entry]], 200)
    for digits in (1, 4, 15):
        found = enclose([[entry] * n] * n, digits)
        for j in {0, n - 1}:
            true = (j == 0) + (power - 1) / n
            for weight in (1, Fraction(-2, 3)):
                low, high = map(Fraction, found.bounds(0, {j: weight}, 60))
                assert low <= weight * true <= high
                assert high - low < 100 * max(power, 1) / Fraction(10) ** digits
