"""Silence warnings in one thread. `warnings.catch_warnings` would do so in all of them."""

import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _ThreadPattern(threading.local):
    """A filter's pattern for the message. It matches nothing until a thread sets its own."""

    match: Any = re.compile("(?!)").match


@contextmanager
def warnings_ignored() -> Iterator[None]:
    pattern = _ThreadPattern()
    pattern.match = re.compile("").match
    entry = ("ignore", pattern, Warning, None, 0)
    filters: Any = warnings.filters
    filters.insert(0, entry)
    try:
        yield
    finally:
        del pattern.match  # Another thread may have copied the filters.
        with suppress(ValueError):
            filters.remove(entry)
