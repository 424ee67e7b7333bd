"""Limits that turn a runaway input into an error before it takes the machine."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from matrixpak_spec.errors import EntryError, LimitError


class Limits(NamedTuple):
    """The largest accepted value of each quantity. docs/formats.md explains them."""

    input_bytes: int = 200_000_000
    dimension: int = 100_000
    entries: int = 25_000_000
    digits: int = 1_000_000
    exponent: int = 10_000
    nesting: int = 100
    power_digits: int = 1_000
    result_digits: int = 500_000_000
    terms: int = 100_000


_DEFAULTS = Limits()
_current: ContextVar[Limits] = ContextVar("limits", default=_DEFAULTS)


def current_limits() -> Limits:
    return _current.get()


@contextmanager
def using_limits(**changes: int) -> Iterator[Limits]:
    """Raise or lower limits inside a `with` block, for this thread or task alone.

    >>> with using_limits(digits=5_000_000) as active:
    ...     active.digits
    5000000
    """
    for name, value in changes.items():
        if name not in Limits._fields:
            raise EntryError(f"no limit is called {name!r}; there are {', '.join(Limits._fields)}")
        if not isinstance(value, int) or value < 1:
            raise EntryError(f"the limit {name} must be a positive whole number")
    token = _current.set(_current.get()._replace(**changes))
    try:
        yield _current.get()
    finally:
        _current.reset(token)


def require_within(name: str, amount: float, what: str) -> None:
    """Refuse an `amount` over the limit called `name`. `what` names the quantity for the user."""
    limit = getattr(_current.get(), name)
    if amount > limit:
        shown = f"{round(amount):,}" if amount < 1e18 else "more than 10^18"
        raise LimitError(
            f"{what} is {shown}, over the limit of {limit:,}; "
            f"raise it with --limit {name}=N, or using_limits({name}=N) in Python"
        )


def require_shape_within(rows: int, columns: int, *, so_far: bool = False) -> None:
    """Refuse a shape over the limits. A reader that has not reached the end says `so_far`."""
    limits = _current.get()
    if rows > limits.dimension or columns > limits.dimension or rows * columns > limits.entries:
        counted = " read so far" if so_far else ""
        require_within("dimension", rows, f"the number of rows{counted}")
        require_within("dimension", columns, f"the number of columns{counted}")
        require_within("entries", rows * columns, f"the number of entries{counted}")
