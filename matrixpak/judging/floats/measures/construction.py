"""What kind a matrix is said to be."""

import numpy as np

from matrixpak.judging.floats.measures.rearrangement import exactly

MEASURES = {
    "is_square": exactly(lambda work: np.array(work.a.is_square)),
    "is_identity": exactly(lambda work: np.array(np.array_equal(work.a.entries, np.eye(work.n)))),
}
