"""What kind a matrix is said to be."""

import numpy as np

from matrixpak.judging.floats.arrays import Array
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.measures.rearrangement import exactly


def _is_identity(work: Computation) -> Array:
    return np.array(work.a.is_square and np.array_equal(work.a.entries, np.eye(work.n)))


MEASURES = {
    "is_square": exactly(lambda work: np.array(work.a.is_square)),
    "is_identity": exactly(_is_identity),
}
