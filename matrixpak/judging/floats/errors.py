"""What a measure finds in a result. None of it is a verdict."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from math import inf
from typing import NamedTuple

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.arrays import Array, as_array, norm, quotient, quotients
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.kinds.oracle import wanted_of

# An error past this share of the answer is called wrong, and a smaller one inaccurate.
ONE_PERCENT = 0.01
# Past this share of the answer, no digit is right.
ONE_EIGHTH = 0.125


class Quantity(StrEnum):
    """What is measured. Each value is its name in a message."""

    ENTRY = "relative error of an entry"
    SUM = "error of an entry, over its terms"
    POWER = "error of an entry, over the growth of the power"
    SYSTEM = "backward error"
    MINORS = "error, over its sensitivity"
    COEFFICIENT = "error of a coefficient, over its sensitivity"
    ECHELON = "relative error of the reduced form"
    NULL_VECTOR = "relative residual of a null vector"
    LEAST_SQUARES = "backward error of the fit"
    PSEUDOINVERSE = "relative error of the pseudoinverse"
    PENROSE = "relative residual of A·Y·A = A"
    ELIMINATION = "relative residual of the triangular factors"
    REFLECTION = "relative residual or loss of orthogonality in QR"
    ITERATION = "relative residual or loss of orthogonality"
    ORTHOGONALITY = "loss of orthogonality"
    SINGULAR_VALUE = "error, over the largest singular value"
    NORM = "relative error of the norm"
    EIGENVALUE = "backward error of an eigenvalue"
    POWER_SUM = "backward error of the eigenvalues as a set"
    EIGENVECTOR = "relative residual of an eigenvector"
    EXPONENTIAL = "relative error of the exponential"
    # The rest are faults that have no size and no bound.
    FORM = "form"
    VALUE = "value"
    EQUATIONS = "equations"
    RANK = "rank"
    INDEPENDENCE = "independence"
    REFUSAL = "refusal"
    NOT_FINITE = "not finite"
    NO_ANSWER = "no answer"


class Error(NamedTuple):
    """`size` has no dimension, and is compared with the quantity's bound.

    `share` is the error as a share of the answer, where that is not `size`. `entries` show where
    it lies. `detail` says what is wrong, or begins a sentence such as "L·U misses A".
    """

    quantity: Quantity
    clause: str
    size: float = inf
    detail: str = ""
    entries: Array | None = None
    share: float | None = None
    condition: float | None = None

    @property
    def share_of_answer(self) -> float:
        return self.size if self.share is None else self.share


class Misshapen(Exception):
    """The result cannot be measured."""

    def __init__(self, clause: str, detail: str) -> None:
        self.error = Error(Quantity.FORM, clause, detail=detail)


class Measure(NamedTuple):
    """`reference` gives the right result if there is only one, and `reach` is as in `ranges`."""

    errors: Callable[[Computation], Iterable[Error]]
    reference: Callable[[Computation], Array | None] = lambda work: None
    reach: Callable[..., ranges.Reach] = ranges.of_squares
    # If so, a whole stack of results can be measured at once.
    is_product: bool = False


def clause_of(work: Computation, name: str) -> str:
    return f"{work.operation.schema.name}.{name}"


def require_shape(work: Computation, x: Array, *shape: int, name: str = "the result") -> None:
    if x.shape != shape:
        clause = work.operation.schema.postconditions[0].id
        raise Misshapen(clause, f"{name} is {_shape_text(x.shape)}, not {_shape_text(shape)}")


def _shape_text(shape: tuple[int, ...]) -> str:
    if len(shape) < 2:
        return f"a list of {shape[0]}" if shape else "a number"
    return "×".join(map(str, shape))


def exact_reference(work: Computation) -> Array:
    return as_array(wanted_of(work.problem))


def differences(work: Computation, reference: Array) -> Array:
    """The errors as rows. One within the spacing of the subnormal numbers counts as none."""
    require_shape(work, work.answer, *reference.shape)
    found: Array = np.atleast_2d(work.answer) - np.atleast_2d(reference) * 1.0
    found[abs(found) <= work.numbers.subnormal] = 0.0
    return found


def entrywise(
    work: Computation, quantity: Quantity, clause: str, reference: Array, scales: Array
) -> Error:
    sizes = quotients(abs(differences(work, reference)), scales)
    return Error(quantity, clause, float(sizes.max()), entries=sizes)


def normwise(work: Computation, quantity: Quantity, clause: str, reference: Array) -> Error:
    found = differences(work, reference)
    return Error(quantity, clause, quotient(norm(found), norm(reference)), entries=found)
