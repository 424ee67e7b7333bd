"""The working precisions of FLINT and mpmath, each of which is one setting for the process."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

# Hold it also around SymPy's numerical work, which sets and restores the precision of mpmath.
numerics_lock = RLock()

if hasattr(os, "register_at_fork"):
    # A child has no other threads, so it must not inherit a lock that one of them holds.
    os.register_at_fork(
        before=numerics_lock.acquire,
        after_in_parent=numerics_lock.release,
        after_in_child=numerics_lock.release,
    )


@contextmanager
def working_precision(bits: int) -> Iterator[None]:
    """Ball arithmetic at `bits` bits. Threads take turns, so each keeps its own precision."""
    with numerics_lock, ctx.workprec(bits):
        yield
