"""Certificates, shortcuts and the packed series give no verdict that the slow checks would not."""

import random
from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import Matrix
from matrixpak.engines import certifying
from matrixpak_spec import CLAUSES, Determinant, Exponential, definitions
from matrixpak_spec.checks import certificates, modular
from matrixpak_spec.checks.integers import small_determinant
from matrixpak_spec.checks.packed_series import enclose_quickly
from matrixpak_spec.checks.projection import Projection
from tests.support import plain_squares

N = 83


def drawn(n, seed=0):
    pick = random.Random(seed).randint
    return [[pick(-99, 99) for _ in range(n)] for _ in range(n)]


def certified(a, mod):
    return certificates.certified_determinant(a, mod.prime, mod.random_vector)


def test_a_certificate_gives_the_determinant():
    a, mod = drawn(N), Projection()
    assert certified(a, mod) == mod.eliminate(a).determinant != 0
    assert certified([*a[:-1], a[0]], mod) == 0


def test_without_one_the_check_eliminates():
    a = [[0] * 20 + row[20:] for row in drawn(N)[:20]] + drawn(N)[20:]
    assert certified(a, Projection()) is None
    assert Determinant.failed_postcondition(Matrix(a).det() + 1, a) is not None


def with_an_entry_changed(honest):
    honest.pivots[2][1][3] += 1
    return honest


def changing_its_mind(honest):
    """It states a wrong block, and mends it once it has seen the vector."""
    honest.pivots[-1][0][0] += 1

    def complete(k, v):
        honest.pivots[-1][0][0] -= k == len(honest.pivots) - 1
        return honest.complete(k, v)

    return honest._replace(complete=complete)


def choosing_the_vector(honest):
    def complete(k, v):
        v[:] = [0] * len(v)
        return honest.complete(k, v)

    return with_an_entry_changed(honest)._replace(complete=complete)


@pytest.mark.parametrize(
    "spoil",
    [
        with_an_entry_changed,
        changing_its_mind,
        choosing_the_vector,
        lambda honest: honest._replace(pivots=honest.pivots[:-1]),
        lambda honest: honest._replace(complete=lambda k, v: []),
        lambda honest: honest._replace(complete=lambda k, v: None),
        lambda honest: honest._replace(pivots=[[[0.5]]] * N),
        lambda honest: tuple(honest),
        lambda honest: 1 / 0,
    ],
)
def test_a_lying_prover_changes_no_verdict(monkeypatch, spoil):
    a = drawn(N)
    right = Matrix(a).det()
    monkeypatch.setattr(certificates, "_prover", lambda *x: spoil(certifying.pivot_blocks(*x)))
    assert certified(a, Projection()) is None
    assert Determinant.failed_postcondition(right, a) is None
    assert Determinant.failed_postcondition(-right, a) is not None


def test_the_reference_engine_gives_no_certificate(monkeypatch):
    monkeypatch.setenv("MATRIXPAK_ENGINE", "reference")
    assert certified(drawn(N), Projection()) is None


@pytest.mark.parametrize("x", [[], [[1, 0], []], [[1, 0, 0], [0, 1]], [[1], [0]]])
def test_the_shortcut_takes_no_misshapen_inverse(x):
    assert not CLAUSES["Inverse.product"].shortcut_test(x, [[1, 0], [0, 1]])


def test_a_singular_pivot_block_proves_nothing(monkeypatch):
    """With a first block of 0, the rest can be made to fit any second one."""
    mod = Projection()
    lie = certificates.Certificate([[[0]], [[5]]], lambda k, v: [5 * v[0]] * k)
    monkeypatch.setattr(certificates, "_prover", lambda *_: lie)
    assert modular.apply([[0, 0], [1, 0]], [5, 1], mod.prime) == [0, 5]
    assert certified([[0, 0], [1, 0]], mod) is None


def test_a_later_singular_pivot_block_proves_nothing(monkeypatch):
    lie = certificates.Certificate([[[1]], [[0]], [[5]]], lambda k, v: [0, 5 * v[0]][:k])
    monkeypatch.setattr(certificates, "_prover", lambda *_: lie)
    assert certified([[1, 0, 0], [0, 0, 0], [0, 1, 0]], Projection()) is None


@given(
    plain_squares(st.integers(1, 5)), st.integers(0, 24), st.sampled_from([0, 1, Fraction(1, 9)])
)
def test_the_shortcuts_on_integers(a, position, change):
    assert small_determinant(a.entries) in (None, definitions.det(a.entries))
    if a.det():
        x = a.inverse().tolist()
        x[position // 5 % len(a)][position % len(a)] += change
        assert CLAUSES["Inverse.product"].shortcut_test(x, a.entries) == (change == 0)


@settings(max_examples=12)
@given(st.integers(0, 99), st.sampled_from([1, 7, 10**4]), st.booleans(), st.sampled_from([2, 20]))
def test_the_packed_series_encloses_the_exponential(seed, divisor, is_triangle, digits):
    rows = enumerate(drawn(5, seed))
    a = [
        [Fraction(x * (i <= j or not is_triangle), divisor) for j, x in enumerate(r)]
        for i, r in rows
    ]
    enclosure = enclose_quickly(a, digits)
    with mpmath.workdps(300):
        true = mpmath.expm(
            mpmath.matrix([[mpmath.mpf(x.numerator) / x.denominator for x in r] for r in a])
        )
        for i in range(5):
            for j in range(5):
                low, high = (mpmath.mpf(str(x)) for x in enclosure.bounds(i, {j: 1}, 99))
                assert low <= true[i, j] <= high


def test_one_wrong_last_digit_of_a_large_exponential_is_found():
    a = Matrix(drawn(12)) / 100
    x = a.exp(10).tolist()
    x[7][3] = (a * Fraction(10**8 + 1, 10**8)).exp(10)[7, 3]
    assert Exponential.failed_postcondition(x, a.entries, 10).position == (7, 3)
