"""Run Z itself, from the LaTeX of fuzz or from the Unicode of our pages.

>>> Double = schema("Double ≙ [n?, m! : ℤ | m! = 2 · n?]")
>>> Double.failed_postcondition(6, 3) is None
True
"""

from matrixpak.z import document
from matrixpak.z.comparison.comparing import Comparison, compare
from matrixpak.z.comparison.ours import schema_named
from matrixpak.z.contracts import schema
from matrixpak.z.errors import CannotEvaluate, EvaluationError, SampledWarning, ZError

__all__ = [
    "CannotEvaluate",
    "Comparison",
    "EvaluationError",
    "SampledWarning",
    "ZError",
    "against",
    "schema",
]


def against(text: str, operation: str, name: str | None = None, *, seed: int = 0) -> Comparison:
    """Hold the last schema of `text`, or the one with this name, to ours for an operation."""
    ours = schema_named(operation)
    return compare(document.read(text), ours, name, seed)
