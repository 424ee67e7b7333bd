"""NumPy in double precision."""

import numpy

from matrixpak.conformance.adapters import arrays

NAME, VERSION, NUMBERS = "numpy", numpy.__version__, "float64"

globals().update(arrays.on_arrays(arrays.FUNCTIONS, NUMBERS))
