"""A pause in cycle collection while many entries are made."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Entries form no cycles, yet scanning a million new Fractions doubles the time to read."""
    was_enabled = gc.isenabled()
    if was_enabled:  # Else another thread may be about to enable it for good.
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
