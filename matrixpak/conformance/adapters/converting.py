"""What the built-in adapters share. With --interpreter, the rest of MatrixPak is absent."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from typing import Any


def chosen_numbers(default: str) -> str:
    """The type that a name such as numpy-float32 asks for, which follows the module's name."""
    return sys.argv[2] if sys.argv[2:] and sys.argv[0].endswith("serving.py") else default


def converting(
    matrix: Callable[[Any], Any],
    functions: Mapping[str, Callable[..., Any]],
    plain: Callable[[Any], Any] = lambda result: result,
) -> dict[str, Callable[..., Any]]:
    """The functions, taking lists of rows where they took the library's own matrices."""

    def taking_lists(function: Callable[..., Any]) -> Callable[..., Any]:
        return lambda *args: plain(
            function(*(matrix(x) if isinstance(x, list) else x for x in args))
        )

    return {name: taking_lists(function) for name, function in functions.items()}
