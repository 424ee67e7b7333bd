"""For each operation, the errors of a result: a residual or a backward error where one exists.

One function serves real and complex input. The modules are the specification's chapters.
"""

from collections import ChainMap
from collections.abc import Mapping

from matrixpak.judging.floats.arrays import Array
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import Measure
from matrixpak.operations import by_chapter

MEASURES: Mapping[str, Measure] = ChainMap(*by_chapter(__name__, "MEASURES"))


def reference_of(work: Computation) -> Array | None:
    """The right result, if there is exactly one."""
    return None if work.refusal else work.once(MEASURES[work.operation.name].reference)
