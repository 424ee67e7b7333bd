"""e^A by ball arithmetic, at whatever precision gives every entry a single rounding."""

from collections.abc import Iterator
from fractions import Fraction
from math import log10
from typing import TypeAlias

from flint import arb, arb_mat, fmpq_mat, fmpq_poly

from matrixpak.engines import is_rational
from matrixpak.engines.bridge import from_exact_arb, from_fmpq, polynomial_at, to_fmpq, to_fmpq_mat
from matrixpak.engines.partial_fractions import PartialFractions
from matrixpak.engines.precision import working_precision
from matrixpak.engines.roots.discs import doubling
from matrixpak.engines.sizes import longest, require_result
from matrixpak.entries.numerals import round_significant, significand
from matrixpak.limits import require_within
from matrixpak_spec.errors import LimitError
from matrixpak_spec.gaussian import NumericRows, embedded, unembedded
from matrixpak_spec.logic import place
from matrixpak_spec.values import Rational, RationalRows, absolute

Position: TypeAlias = tuple[int, int]

_BITS_PER_DIGIT = 4
_WHOLE_MATRIX_ATTEMPTS = 4
_SPARE_BITS = 2**15


def rounded_exponential(a: NumericRows, digits: int) -> NumericRows:
    return _of_real(a, digits) if is_rational(a) else unembedded(_of_real(embedded(a), digits))


def _of_real(a: RationalRows, digits: int) -> RationalRows:
    n = len(a)
    require_result(n * n, digits)
    # The precision and the number of squarings grow with the norm, as with a power's exponent.
    norm_digits = log10(int(max(sum(map(absolute, row)) for row in a)) + 1)
    require_within("power_digits", norm_digits, "the number of digits in the norm of the exponent")
    m = to_fmpq_mat(a)
    first_bits = _BITS_PER_DIGIT * (digits + int(norm_digits)) + 64
    positions = [(i, j) for i in range(n) for j in range(n)]
    known: dict[Position, Rational] = {}
    for attempt in range(_WHOLE_MATRIX_ATTEMPTS):
        if attempt == 2:
            known |= {at: round_significant(x, digits) for at, x in _rational_entries(m).items()}
        if not (waiting := [at for at in positions if at not in known]):
            break
        known |= _rounded_balls(m, waiting, digits, first_bits << attempt)
    if waiting := [at for at in positions if at not in known]:
        known |= _one_by_one(m, waiting, digits, first_bits, longest(a))
    return [[known[i, j] for j in range(n)] for i in range(n)]


def _rounded_balls(
    a: fmpq_mat, positions: list[Position], digits: int, bits: int
) -> dict[Position, Rational]:
    entries = a.nrows() ** 2
    require_result(entries, bits / _BITS_PER_DIGIT / 2)
    with working_precision(bits):
        balls = arb_mat(a).exp()
    return {at: x for at in positions if (x := _rounded(balls[at], digits, entries)) is not None}


def _one_by_one(
    a: fmpq_mat, positions: list[Position], digits: int, first_bits: int, length: float
) -> Iterator[tuple[Position, Rational]]:
    """Irrational entries that are hidden by a tie, or by eigenvalues that do not bear on them.

    `length` is the digits of the longest entry of A, which may put a value that close to a tie.
    """
    parts = PartialFractions(a)
    for i, j in positions:
        rational, rest = parts.of_entry(i, j)
        for bits in doubling(first_bits):
            if bits > _SPARE_BITS + 8 * (first_bits + _BITS_PER_DIGIT * length):
                raise LimitError(
                    f"{place(i, j)} of e^A cannot be rounded in reasonable time: it is extremely "
                    "close to a tie, or is a difference of far larger numbers"
                )
            with working_precision(bits):
                value = _rounded_sum(rational, rest(bits), digits, a.nrows() ** 2)
            if value is not None:
                yield (i, j), value
                break


def _rounded_sum(rational: Rational, rest: arb, digits: int, entries: int) -> Rational | None:
    exact = arb(to_fmpq(rational))
    is_short = round_significant(rational, digits + 1) == rational
    nudge = rational * Fraction(1, 10 ** (digits + 2))
    if is_short and not rest.contains(0) and abs(rest) < abs(arb(to_fmpq(nudge))):
        # No tie lies in between, so only the sign of the rest matters.
        return round_significant(rational + (abs(nudge) if rest > 0 else -abs(nudge)), digits)
    return _rounded(exact + rest, digits, entries)


def _rounded(ball: arb, digits: int, entries: int) -> Rational | None:
    if ball.is_zero():
        return 0
    if not ball.is_finite() or ball.contains(0):
        return None
    mantissa, exponent = ball.mid().man_exp()
    require_result(entries, min(abs(int(exponent) + mantissa.bit_length()), 10**100) * log10(2))
    middle, radius = from_exact_arb(ball.mid()), from_exact_arb(ball.rad())
    is_settled = significand(middle - radius, digits) == significand(middle + radius, digits)
    return round_significant(middle, digits) if is_settled else None


def _rational_entries(a: fmpq_mat) -> dict[Position, Rational]:
    """The entries of e^A that are rational: the only ones that can be zero or on a tie.

    Write A = S + N with S diagonalisable and N nilpotent, so that e^A = e^S·e^N. An entry is
    Σ c(λ)·e^λ with algebraic c(λ). By Lindemann–Weierstrass it is rational only if c(λ) = 0 for
    every λ ≠ 0, that is, if it is 0 in Sᵏ·e^N for all k ≥ 1. Then it equals that entry of e^N.
    """
    minimal = a.minpoly()
    squarefree = minimal // minimal.gcd(minimal.derivative())
    x = s = fmpq_poly([0, 1])
    while residue := squarefree(s) % minimal:  # Newton's method ends after log n steps.
        _, reciprocal, _ = squarefree.derivative()(s).xgcd(minimal)
        s = (s - residue * reciprocal) % minimal
    series = term = fmpq_poly([1])
    for k in range(1, minimal.degree()):
        term = term * (x - s) / k % minimal
        series += term
    semisimple, unipotent = polynomial_at(s, a), polynomial_at(series, a)
    positions = [(i, j) for i in range(a.nrows()) for j in range(a.nrows())]
    product = unipotent
    for _ in range(squarefree.degree()):
        product = semisimple * product
        positions = [at for at in positions if product[at] == 0]
    return {at: from_fmpq(unipotent[at]) for at in positions}
