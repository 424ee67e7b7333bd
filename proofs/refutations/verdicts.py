"""Hold a function to a schema on one input, and say what it does wrong."""

from collections.abc import Callable
from typing import Any, NamedTuple

from matrixpak_spec import Schema


class Refused(Exception):
    """The function turns its input down on purpose. Any other exception is a crash."""


def require(condition: bool) -> None:
    if not condition:
        raise Refused


class Refutation(NamedTuple):
    """`expected` is the finding: a failed clause's id, "refuses" or "crashes"."""

    schema: Schema[..., Any]
    function: Callable[..., Any]
    inputs: tuple[Any, ...]
    expected: str

    @property
    def call(self) -> str:
        module = self.function.__module__.rpartition(".")[2]
        return f"{module}.{self.function.__name__}({', '.join(map(repr, self.inputs))})"

    def finding(self) -> tuple[str, str]:
        """What it does wrong, as a key and in words. The key is "conforms" if nothing."""
        broken = self.schema.failed_precondition(*self.inputs)
        try:
            result = self.function(*self.inputs)
        except Refused:
            return ("conforms", "") if broken else ("refuses", "refuses valid input")
        except Exception as error:
            if broken is None:
                return "crashes", f"crashes with {type(error).__name__}"
            result = None
        if broken is not None:
            return broken.clause.id, f"does not refuse input that breaks `{broken.clause.id}`"
        failure = self.schema.failed_postcondition(result, *self.inputs)
        if failure is None:
            return "conforms", ""
        return failure.clause.id, f"breaks `{failure.clause.id}`: {failure.summary}"
