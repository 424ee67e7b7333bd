"""NumPy in single precision."""

import numpy

from matrixpak.conformance.adapters import arrays

NAME, VERSION, NUMBERS = "numpy", numpy.__version__, "float32"

globals().update(arrays.on_arrays(arrays.FUNCTIONS, NUMBERS))
