"""Reading and writing the 2003 report's text notation."""

import matrixpak_spec as spec
from matrixpak.formats.pasted.report_notation import parse_notation
from matrixpak.matrix import Matrix
from matrixpak.operations.record import ONE, Operation, Parameter, Result

# fmt: off
OPERATIONS = [
    Operation("format", spec.Format, ONE, Result.TEXT, str, "A as text, such as [[1 2]-[3 4]]"),
    Operation("parse", spec.Parse, (Parameter.TEXT,), Result.MATRIX,
              lambda text: Matrix(parse_notation(text)),
              "the matrix that such a text denotes"),
]
# fmt: on
