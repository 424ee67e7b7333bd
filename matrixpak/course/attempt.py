"""A learner's file, and the verdict that it is not right yet."""

import runpy
from copy import deepcopy
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from random import Random
from typing import Any

from matrixpak.formats.decoding import decoded
from matrixpak.formats.files import file_bytes


class NotYet(Exception):
    """The message holds a counterexample."""


class Attempt:
    """`fresh` differs from run to run, so that no table of answers can be learnt."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.fresh = Random()

    @cached_property
    def text(self) -> str:
        return decoded(file_bytes(self.path), None)[0]

    @cached_property
    def names(self) -> dict[str, Any]:
        return runpy.run_path(str(self.path))

    def function(self, name: str) -> Any:
        if not callable(self.names.get(name)):
            raise NotYet(f"{self.path.name} has no function called {name}.")
        return self.names[name]

    def call(self, name: str, *arguments: Any) -> Any:
        copies = deepcopy(arguments)
        result = self.function(name)(*copies)
        if copies != arguments:
            shown = ", ".join(map(written, arguments))
            raise NotYet(f"{name}({shown}) changes its arguments, which belong to the caller.")
        return result

    def must_say(self, right: bool, name: str, **arguments: Any) -> None:
        if bool(self.call(name, *arguments.values())) != right:
            shown = ", ".join(f"{key}={written(value)}" for key, value in arguments.items())
            raise NotYet(f"{name}({shown}) is {not right}, and should be {right}.")


def written(x: Any) -> str:
    """As Python would, but with 1/2 for a Fraction."""
    if type(x) is list:
        return f"[{', '.join(map(written, x))}]"
    return str(x) if type(x) is Fraction else repr(x)


def is_plain(x: Any) -> bool:
    """Numbers, and lists or tuples of them. An object of another class could equal anything."""
    return all(map(is_plain, x)) if type(x) in (list, tuple) else type(x) in (int, Fraction, float)
