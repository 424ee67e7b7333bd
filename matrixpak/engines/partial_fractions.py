"""One entry of e^A as an exact rational and a rest, from the same entry of (xI − A)⁻¹.

That is a ratio of polynomials, and the entry of e^A is the sum of the residues of eˣ times it.
In lowest terms it has only the eigenvalues that bear on the entry. The residue at 0 is rational.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import factorial

from flint import arb, arb_mat, fmpq, fmpq_mat, fmpq_poly

from matrixpak.engines.bridge import from_fmpq, from_fmpq_poly, to_fmpq_mat
from matrixpak.engines.precision import working_precision
from matrixpak_spec.roots import companion
from matrixpak_spec.values import Rational


class PartialFractions:
    def __init__(self, a: fmpq_mat) -> None:
        self._denominator = a.minpoly()
        self._numerators: list[fmpq_mat] = []  # The coefficients of (xI − A)⁻¹ times that.
        term = a * 0
        for c in reversed(self._denominator.coeffs()[1:]):
            term = term * a
            for i in range(a.nrows()):
                term[i, i] += c
            self._numerators.insert(0, term)
        self._exponential = cache(_exponential_of_companion)

    def of_entry(self, i: int, j: int) -> tuple[Rational, Callable[[int], arb]]:
        """The rational part, and the rest at any number of bits. The entry must be irrational."""
        top = fmpq_poly([coefficient[i, j] for coefficient in self._numerators])
        common = top.gcd(self._denominator)
        top, bottom = top // common, self._denominator // common
        order = next(k for k, c in enumerate(bottom.coeffs()) if c)
        pole = fmpq_poly([0] * order + [1])
        others = bottom // pole
        # top/bottom = at_zero/pole + elsewhere/others
        _, over_pole, over_others = pole.xgcd(others)
        at_zero, elsewhere = top * over_others % pole, top * over_pole % others
        rational = sum(
            Fraction(from_fmpq(at_zero[order - 1 - k]), factorial(k)) for k in range(order)
        )
        degree, monic = others.degree(), from_fmpq_poly(others)

        def rest(bits: int) -> arb:
            """The leading coefficient of elsewhere·eˣ modulo `others`."""
            balls, scale = self._exponential(monic, bits)
            weights = (elsewhere[degree - 1 - k] / scale**k for k in range(degree))
            return sum((w * balls[k, 0] for k, w in enumerate(weights)), arb(0))

        return rational, rest


def _exponential_of_companion(monic: tuple[Rational, ...], bits: int) -> tuple[arb_mat, fmpq]:
    """In the basis (x/scale)ᵏ, where the matrix is about as small as its eigenvalues."""
    sizes = (int(c).bit_length() // k + 1 for k, c in enumerate(monic) if k)
    scale = 2 ** max(sizes)
    balanced = [Fraction(c, scale**k) for k, c in enumerate(monic)]
    with working_precision(bits):
        return arb_mat(to_fmpq_mat(companion(balanced)) * scale).exp(), fmpq(scale)
