"""FLINT's working precision, which is one setting for the whole process."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

_lock = RLock()

if hasattr(os, "register_at_fork"):
    # A child has no other threads, so it must not inherit a lock that one of them holds.
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Ball arithmetic at `bits` bits. Threads take turns, so each keeps its own precision."""
    with _lock, ctx.workprec(bits):
        yield
