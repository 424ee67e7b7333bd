"""A learner's file, and the verdict that it is not right yet."""

from pathlib import Path
from typing import Any, NamedTuple


class NotYet(Exception):
    """The message holds a counterexample."""


class Attempt(NamedTuple):
    path: Path
    names: dict[str, Any]

    def function(self, name: str) -> Any:
        if not callable(self.names.get(name)):
            raise NotYet(f"{self.path.name} has no function called {name}.")
        return self.names[name]

    def call(self, name: str, *arguments: Any) -> Any:
        """On copies, so that the learner's code cannot change the checker's values."""
        copies = [[list(row) for row in x] if isinstance(x, list) else x for x in arguments]
        return self.function(name)(*copies)

    def must_say(self, right: bool, name: str, **arguments: Any) -> None:
        if bool(self.call(name, *arguments.values())) != right:
            shown = ", ".join(f"{key}={value}" for key, value in arguments.items())
            raise NotYet(f"{name}({shown}) is {not right}, and should be {right}.")
