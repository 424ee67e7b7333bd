"""What overflow and underflow do to a sound method."""

from dataclasses import replace
from itertools import accumulate, combinations_with_replacement

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.allowances.sums import LARGEST_FORMULA
from matrixpak.judging.floats.arrays import WIDE, is_small, largest, log2
from matrixpak.judging.floats.bounds import ratio_of
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import ONE_PERCENT, Error
from matrixpak.judging.floats.measures import MEASURES, reference_of
from matrixpak.judging.floats.measures.equations import SAFETY_FACTOR
from matrixpak.judging.number_types import FLOAT32

# Pivots within so many bits of the largest entry count as of one size.
_EVEN = 12


def _sizes(work: Computation) -> list[float]:
    """log₂ of the largest entry of each argument, and of the right result."""
    right = reference_of(work)
    arrays = work.matrices if right is None else [*work.matrices, right]
    return [log2(size) for a in arrays if (size := largest(a))]


def is_near_an_end(work: Computation) -> bool:
    """Libraries scale only up to a point: LAPACK takes 1/u times the least number for its floor."""
    top = work.numbers.max_exponent
    low, high = work.bits + 2 - top, top - 6 - log2(work.n)
    return top >= FLOAT32.max_exponent and any(x <= low or high <= x <= top for x in _sizes(work))


def _may_underflow(work: Computation) -> bool:
    low = MEASURES[work.operation.name].reach(*work.arguments)[0]
    low = low if work.matrices else min(_sizes(work), default=0)
    return low - work.bits < log2(work.numbers.normal)


def leaves_range(work: Computation, error: Error | None = None) -> bool:
    if (reach := MEASURES[work.operation.name].reach) is ranges.of_entries:
        return False
    high = reach(*work.arguments)[1]
    may_overflow = max([high, *_sizes(work)]) > work.numbers.max_exponent - 1
    return may_overflow or _may_underflow(work) or is_near_an_end(work)


def _is_possible(work: Computation, error: Error) -> bool:
    """Underflow loses digits and overflow leaves nothing finite, so neither makes a result huge."""
    if (right := reference_of(work)) is None:
        return error.size <= work.n or error.size == np.inf
    floor = work.numbers.normal / work.u
    return bool(largest(work.answer) <= SAFETY_FACTOR * max(largest(right), floor))


def is_damaged_at_an_end(work: Computation, error: Error) -> bool:
    return is_near_an_end(work) and _is_possible(work, error)


def is_flushed(work: Computation, error: Error) -> bool:
    """Whether it is right but for values below the normal range, and their multiples."""
    normal = work.numbers.normal
    if work.numbers.max_exponent < FLOAT32.max_exponent or not _may_underflow(work):
        return False
    right = reference_of(work)
    assert right is not None
    factor = WIDE.mpf(max([1, *map(largest, work.matrices)]))
    if len(work.matrices) == 1:  # Its entries are multiplied by each other again and again.
        factor **= min(work.n, LARGEST_FORMULA)
    elif not any((abs(a[a != 0]) < normal).any() for a in work.matrices):
        factor = 1
    lost = factor * SAFETY_FACTOR * normal
    is_lost = np.asarray(abs(work.answer - right) <= float(lost), bool)
    mended = replace(work, result=np.where(is_lost, right, work.answer))
    errors = MEASURES[work.operation.name].errors(mended)
    return bool(is_lost.any()) and all((ratio_of(mended, x) or 0) <= work.tolerance for x in errors)


def squares_underflow(work: Computation, error: Error) -> bool:
    right = reference_of(work)
    is_squared = work.arguments[1] in ("2", "fro") or work.numbers.is_complex
    has_room = work.numbers.max_exponent >= FLOAT32.max_exponent
    lost = work.a.entries.size * (work.numbers.normal if has_room else work.numbers.subnormal)
    assert right is not None
    found, true = (WIDE.mpf(x.item().real) for x in (work.answer, right))
    return bool(is_squared and 0 <= found <= 2 * true and abs(found**2 - true**2) <= lost)


def minors_leave_range(work: Computation, error: Error) -> bool:
    """A product of two minors is accurate, zero or infinite, unless it is just below the range.

    So a finite result is damaged only there, or if it has lost an entry or the pivots are uneven.
    """
    if not _is_possible(work, error):
        return False
    right, scale = reference_of(work), log2(largest(work.a.entries) or 1)
    pivots = [max(log2(abs(x)), scale - work.bits) for x in work.a.lu.pivots[: work.a.rank or 1]]
    minors = [0.0, *accumulate(pivots)]
    normal, spread = log2(work.numbers.normal), scale - min(pivots)
    shifts = (0, log2(largest(work.matrices[-1]) or 1) - scale)
    products = [x + y + s for x, y in combinations_with_replacement(minors, 2) for s in shifts]
    if any(normal - work.bits - spread - 4 < x < normal + spread for x in products):
        return True
    if not leaves_range(work) and min(products) > normal:
        return False
    if right is None or error.size == np.inf or spread > _EVEN:
        return is_small(work.a.entries)
    has_vanished = ((work.answer == 0) & (right != 0)).any() and work.a.entries.size > 1
    return bool(has_vanished and (is_small(work.a.entries) or not work.answer.ndim))


def loses_digits_to_range(work: Computation, error: Error) -> bool:
    return work.is_small and error.share_of_answer <= ONE_PERCENT and _may_underflow(work)
