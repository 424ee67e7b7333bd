"""The exponential, by its error."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.arrays import Array, adjoint, frobenius, log2, norm, quotient
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Error, Measure, Quantity, exact_reference, normwise
from matrixpak.judging.floats.products import power, product

# For a norm of 1/2, the terms after these are below the rounding of float64.
_TERMS = 15
_POWER_STEPS = 3
_STEP = 2.0**-36


def _by_squaring(a: Array, bits: int) -> Array:
    halvings = max(ceil(log2(norm(a) or 1)) + 1, 0)
    scaled, total = a / 2**halvings, np.eye(len(a))
    for k in range(_TERMS, 0, -1):
        # Only the last products bear on the last digits.
        total = np.eye(len(a)) + product(scaled, total, bits if k <= 4 else 0) / k
    return power(total, 2**halvings, bits)


def _exponential(work: Computation) -> Array:
    return exact_reference(work) if work.is_small else _by_squaring(work.a.entries, work.bits)


def relative_change(work: Computation, change: Array) -> tuple[float, Array]:
    """The derivative along `change`, by a finite difference: its size over ‖X‖, and itself."""
    right = work.once(_exponential)
    derivative = (_by_squaring(work.a.entries + change * _STEP, 0) - right) / _STEP
    return quotient(frobenius(derivative), frobenius(right)), derivative


def exponential_condition(work: Computation) -> float:
    """By the power method on the derivative."""
    change, gain = np.random.default_rng(0).standard_normal(work.a.shape), 0.0
    for _ in range(_POWER_STEPS):
        length = frobenius(change) or 1
        gain, derivative = relative_change(work, change / length * frobenius(work.a.entries))
        change = adjoint(derivative)
    return gain


def _errors(work: Computation) -> Iterator[Error]:
    error = normwise(work, Quantity.EXPONENTIAL, "Exponential.rounded", work.once(_exponential))
    yield error._replace(condition=max(quotient(work.a.norm, 1), 1.0))


MEASURES = {"exponential": Measure(_errors, _exponential, ranges.of_sums)}
