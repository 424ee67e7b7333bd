"""Operations that compute nothing, so that floats must be exact too."""

from collections.abc import Callable, Iterator

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.arrays import Array
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Error, Measure, Quantity, require_shape


def exactly(reference: Callable[[Computation], Array]) -> Measure:
    def errors(work: Computation) -> Iterator[Error]:
        right = work.once(reference)
        require_shape(work, work.answer, *right.shape)
        if (differs := np.atleast_2d(work.answer != right)).any():
            clause = work.operation.schema.postconditions[-1].id
            yield Error(Quantity.VALUE, clause, entries=differs * 1.0)

    return Measure(errors, reference, ranges.of_entries)


def _minor(work: Computation) -> Array:
    a, row, column = work.arguments
    return np.asarray(np.delete(np.delete(a, row, 0), column, 1))


MEASURES = {"transpose": exactly(lambda work: work.a.entries.T), "minor": exactly(_minor)}
