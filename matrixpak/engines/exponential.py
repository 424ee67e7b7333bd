"""e^A by ball arithmetic, at whatever precision gives every entry a single rounding."""

from math import log10

from flint import arb, arb_mat, ctx, fmpq_mat, fmpq_poly

from matrixpak.engines.bridge import from_exact_arb, from_fmpq, polynomial_at, to_fmpq_mat
from matrixpak.engines.discs import doubling
from matrixpak.engines.sizes import require_result
from matrixpak.limits import require_within
from matrixpak.numerals import round_significant
from matrixpak_spec.values import Rational, Rows

_BITS_PER_DIGIT = 4


def rounded_exponential(a: Rows, digits: int) -> Rows:
    n = len(a)
    require_result(n * n, digits)
    # The precision and the number of squarings grow with the norm, as with a power's exponent.
    norm_digits = log10(int(max(sum(map(abs, row)) for row in a)) + 1)
    require_within("power_digits", norm_digits, "the number of digits in the norm of the exponent")
    m = to_fmpq_mat(a)
    known: dict[tuple[int, int], Rational] = {}
    for attempt, bits in enumerate(doubling(_BITS_PER_DIGIT * (digits + int(norm_digits)) + 64)):
        if attempt == 2:
            known |= {at: round_significant(x, digits) for at, x in _rational_entries(m).items()}
        require_result(n * n, bits / _BITS_PER_DIGIT / 2)
        with ctx.workprec(bits):
            balls = arb_mat(m).exp()
        for at in [(i, j) for i in range(n) for j in range(n) if (i, j) not in known]:
            if (value := _rounded(balls[at], digits, n * n)) is not None:
                known[at] = value
        if len(known) == n * n:
            break
    return [[known[i, j] for j in range(n)] for i in range(n)]


def _rounded(ball: arb, digits: int, entries: int) -> Rational | None:
    if ball.is_zero():
        return 0
    if not ball.is_finite() or ball.contains(0):
        return None
    mantissa, exponent = ball.mid().man_exp()
    require_result(entries, min(abs(int(exponent) + mantissa.bit_length()), 10**100) * log10(2))
    middle, radius = from_exact_arb(ball.mid()), from_exact_arb(ball.rad())
    low, high = (round_significant(middle + side * radius, digits) for side in (-1, 1))
    return low if low == high else None


def _rational_entries(a: fmpq_mat) -> dict[tuple[int, int], Rational]:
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
