"""What a stable method may lose: for each quantity, the error that has ratio 1.

The constants come from sweeps of sound methods, and grow with √n as random rounding errors do.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_PERCENT, Error
from matrixpak.judging.floats.errors import Quantity as Q
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD


class Bound(NamedTuple):
    """u times `factor`. The texts are for the manual."""

    operations: str
    error: str
    formula: str
    factor: Callable[[Computation], float]


def _plain(operations: str, error: str, constant: int, slope: float = 0) -> Bound:
    """constant + slope·√n"""
    top, bottom = Fraction(slope).as_integer_ratio()
    root = f" + {f'{top}·' if top > 1 else ''}√n{f'/{bottom}' if bottom > 1 else ''}" if top else ""
    return Bound(operations, error, f"{constant}{root}", lambda x: constant + slope * x.n**0.5)


def forward_factor(work: Computation, kappa: float) -> float:
    """The relative error of a stable solver, in units of u. An SVD loses the 8 even at κ = 1."""
    return float(8 + kappa * (1 + work.n**0.5 / 8))


def _echelon(work: Computation) -> float:
    """Once rounding can move a pivot, the allowances ask whether the answer fits A."""
    most = min(ONE_PERCENT, 10 * work.u**0.5) / DEFAULT_THRESHOLD / work.unit
    return min(forward_factor(work, work.a.pivot_condition), most)


# fmt: off
BOUNDS = {
    Q.ENTRY: _plain("add, subtract, parse", "Each entry's, over its size", 1),
    Q.SUM: _plain("multiply, trace", "Each entry's, over |A||B| + √k·|X|/4, for k terms", 1),
    Q.POWER: _plain("power e ≥ 0", "Each entry's, over e·n·|A|ᵉ or its sensitivity, if less", 1),
    Q.SYSTEM: _plain("solve, inverse, power −e", "‖A·y − b‖/(‖A‖·‖y‖ + ‖b‖), by column", 1, 1 / 4),
    Q.MINORS: _plain("determinant, cofactor, adjugate", "‖Y − X‖, over its sensitivity", 1),
    Q.COEFFICIENT: _plain("charpoly", "Each coefficient's, over its sensitivity", 2),
    Q.ECHELON: Bound("rref", "‖Y − X‖/‖X‖", "8 + κₚ·(1 + √n/8)", _echelon),
    Q.NULL_VECTOR: _plain("nullspace", "‖A·y‖/(‖A‖·‖y‖), by vector", 4, 1 / 2),
    Q.LEAST_SQUARES: _plain("least_squares", "Karlson and Waldén's backward error", 8, 1 / 8),
    Q.PSEUDOINVERSE: Bound("pseudoinverse", "‖Y − X‖/‖X‖", "8 + √n/2 + 2·κ",
                           lambda work: 8 + work.n**0.5 / 2 + 2 * work.a.condition),
    Q.PENROSE: _plain("pseudoinverse", "‖A·Y·A − A‖/(‖A‖²·‖Y‖)", 16, 1),
    Q.ELIMINATION: _plain("lu, cholesky", "The residual, over ‖A‖", 2, 1 / 2),
    Q.REFLECTION: _plain("qr", "The residual, over ‖A‖; and ‖QᴴQ − I‖", 4, 1),
    Q.ITERATION: _plain("svd, eigh", "The residual, over ‖A‖; ‖UᴴU − I‖ in an SVD", 16, 3 / 2),
    Q.ORTHOGONALITY: _plain("eigh", "‖VᴴV − I‖", 16, 3 / 2),
    Q.SINGULAR_VALUE: _plain("singular_values, the 2-norm", "Each value's, over ‖A‖", 16, 3 / 2),
    Q.NORM: _plain("the other norms", "The relative error", 2),
    Q.EIGENVALUE: _plain("eigenvalues, eigenvectors", "σₘᵢₙ(A − λ·I)/‖A‖, by value", 16, 3 / 2),
    Q.POWER_SUM: _plain("eigenvalues, eigenvectors", "Σλᵏ − trace Aᵏ, over its sensitivity", 16),
    Q.EIGENVECTOR: _plain("eigenvectors", "‖A·v − λ·v‖/(‖A‖·‖v‖), by vector", 16, 1 / 2),
    Q.EXPONENTIAL: Bound("exponential", "‖Y − X‖/‖X‖", "8 + √n + 2·‖A‖",
                         lambda work: 8 + work.n**0.5 + 2 * float(work.a.norm)),
}
# fmt: on


def bound(work: Computation, quantity: Q) -> float:
    """Factors that were exact before their rounding to some digits lose only that rounding."""
    if work.standard.digits:
        return work.n * work.u
    return BOUNDS[quantity].factor(work) * work.unit


def ratio_of(work: Computation, error: Error) -> float | None:
    return error.size / bound(work, error.quantity) if error.quantity in BOUNDS else None
