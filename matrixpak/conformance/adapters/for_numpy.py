"""NumPy in double precision."""

import numpy

from matrixpak.conformance.adapters import arrays

NAME, VERSION, NUMBERS, KNOWN = "numpy", numpy.__version__, "float64", arrays.KNOWN

globals().update(arrays.on_arrays(arrays.FUNCTIONS, NUMBERS))
