"""Which tests run which functions, so that a mutant is given only the tests that can notice it."""

import signal
import sys
from collections.abc import Generator
from pathlib import Path
from time import process_time
from types import CodeType, FrameType
from typing import NamedTuple

import pytest


class Reach(NamedTuple):
    test: str
    seconds: float
    lines: dict[str, set[int]]


class Recorder:
    """A pytest plugin that notes the lines of every function that each test enters."""

    def __init__(self) -> None:
        self.found: list[Reach] = []

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        entered: set[CodeType] = set()

        def note(frame: FrameType, event: str, argument: object) -> None:
            entered.add(frame.f_code)

        start = process_time()
        sys.settrace(note)
        try:
            yield
        finally:
            sys.settrace(None)
        lines: dict[str, set[int]] = {}
        for code in entered:
            numbers = (number for *_, number in code.co_lines() if number != code.co_firstlineno)
            lines.setdefault(code.co_filename, set()).update(filter(None, numbers))
        self.found.append(Reach(item.nodeid, process_time() - start, lines))


class Selector:
    """A pytest plugin that runs the tests that reach a line, quickest first.

    A line that no test reaches may run on import, so it gets them all.
    """

    def __init__(self, reaches: list[Reach], path: Path, line: int) -> None:
        name = str(path.resolve())
        chosen = [reach for reach in reaches if line in reach.lines.get(name, ())] or reaches
        self._seconds = {reach.test: reach.seconds for reach in chosen}
        self.files = sorted({test.partition("::")[0] for test in self._seconds})

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        kept = [item for item in items if item.nodeid in self._seconds]
        items[:] = sorted(kept, key=lambda item: self._seconds[item.nodeid])

    def pytest_runtest_setup(self, item: pytest.Item) -> None:
        # The signal ends the process, so a mutant that hangs is killed.
        signal.setitimer(signal.ITIMER_PROF, 2 + 5 * self._seconds[item.nodeid])
