"""Reading text, which rounds each entry once."""

from collections.abc import Iterator

from matrixpak.judging.floats.arrays import Array, wide
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Error, Measure, Quantity, entrywise


def _denoted(work: Computation) -> Array:
    return wide(work.problem.exact.entries)


def _errors(work: Computation) -> Iterator[Error]:
    right = work.once(_denoted)
    yield entrywise(work, Quantity.ENTRY, "Parse.denotes", right, abs(right))


MEASURES = {"parse": Measure(_errors, _denoted, lambda text: (0.0, 0.0))}
