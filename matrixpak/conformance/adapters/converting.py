"""The one thing that the built-in adapters share."""

from collections.abc import Callable
from typing import Any


def converting(
    matrix: Callable[[Any], Any], functions: dict[str, Callable[..., Any]]
) -> dict[str, Callable[..., Any]]:
    """The functions, taking lists of rows where they took the library's own matrices."""

    def taking_lists(function: Callable[..., Any]) -> Callable[..., Any]:
        return lambda *args: function(*(matrix(x) if isinstance(x, list) else x for x in args))

    return {name: taking_lists(function) for name, function in functions.items()}
