"""Z's values: numbers, tuples, bindings and sets. A function is a set of pairs.

A finite function is kept as a dict, so its values are never hashed and may be unknowns.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from matrixpak.z.errors import OverLimit, Unbounded, Undefined
from matrixpak_spec.display import show

LARGEST_SET = 100_000

# Called for each member that is listed, so that the toolkit's work counts towards the limit.
WORK: ContextVar[Callable[[], None]] = ContextVar("work", default=lambda: None)

Value: TypeAlias = Any


class Binding:
    """Named values. `sets` has those that it has been found in, as the test may be costly."""

    def __init__(self, fields: Mapping[str, Value]) -> None:
        self.fields = fields
        self.sets: list[Set] = []

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Binding) and self.fields == other.fields

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(self.fields[name] for name in sorted(self.fields)))


class Set:
    def __contains__(self, x: Value) -> bool:
        raise NotImplementedError

    def members(self) -> Iterable[Value] | None:
        """None if they cannot be listed."""
        raise NotImplementedError

    def image(self, x: Value) -> Sequence[Value]:
        """All to which this relation relates x."""
        raise NotImplementedError

    def __iter__(self) -> Iterator[Value]:
        if (members := self.members()) is None:
            raise Unbounded("it needs all the members of a set that may be infinite")
        count_step = WORK.get()
        for member in members:
            count_step()
            yield member

    def applied(self, x: Value) -> Value:
        if len(image := self.image(x)) != 1:
            raise Undefined(
                f"{shown(x)} " + ("has several values" if image else "is outside the domain")
            )
        return image[0]


class Finite(Set):
    """Make one with `finite`. Then a function always has a `table`, and any other set never has."""

    def __init__(self, table: dict[Value, Value] | None, others: dict[Value, None] | None) -> None:
        self.table = table
        self._others = others or {}

    def __len__(self) -> int:
        return len(self.table or self._others)

    def __contains__(self, x: Value) -> bool:
        if self.table:
            return x[0] in self.table and bool(self.table[x[0]] == x[1])
        return x in self._others

    def members(self) -> Iterable[Value]:
        return self.table.items() if self.table else self._others

    def image(self, x: Value) -> Sequence[Value]:
        if self.table:
            return [self.table[x]] if x in self.table else []
        return [y for key, y in self._others if key == x]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Finite):
            return NotImplemented
        return self._others == other._others and self.table == other.table

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(frozenset(self.members()))


@dataclass(eq=False)
class Lazy(Set):
    """A set that is known by a test of membership. It may also be able to list or apply."""

    test: Callable[[Value], bool]
    listing: Callable[[], Iterable[Value]] | None = None
    function: Callable[[Value], Sequence[Value]] | None = None
    least_integer: float | None = None  # Of a set that is all the integers from there on.

    def __contains__(self, x: Value) -> bool:
        if not isinstance(x, Binding):
            return self.test(x)
        if any(known is self for known in x.sets):
            return True
        if is_member := self.test(x):
            x.sets = [*x.sets[-3:], self]
        return is_member

    def members(self) -> Iterable[Value] | None:
        return self.listing() if self.listing else None

    def image(self, x: Value) -> Sequence[Value]:
        return self.function(x) if self.function else finite(self).image(x)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Set) and finite(self) == finite(other))

    def __hash__(self) -> int:
        return hash(finite(self))


def lazy_function(image: Callable[[Value], Sequence[Value]]) -> Lazy:
    return Lazy(lambda pair: pair[1] in image(pair[0]), function=image)


def finite(items: Iterable[Value]) -> Finite:
    if isinstance(items, Finite):
        return items
    table: dict[Value, Value] | None = {}
    others: dict[Value, None] = {}
    count_step = WORK.get()
    for x in items:
        count_step()
        if table is not None and type(x) is tuple and len(x) == 2:
            if (known := table.setdefault(*x)) is not x[1] and known != x[1]:
                others = dict.fromkeys([*table.items(), x])
                table = None
        else:
            table, others[x] = None, None
        if len(table or others) > LARGEST_SET:
            raise OverLimit(f"a set has more than {LARGEST_SET:,} members")
    return Finite(table, others)


def sequence(items: Iterable[Value]) -> Finite:
    return finite(enumerate(items, 1))


def is_sequence(s: Set) -> bool:
    table = finite(s).table
    return table is not None and all(k in table for k in range(1, len(table) + 1))


def listed(s: Set) -> list[Value]:
    """The items of a sequence."""
    if not is_sequence(s := finite(s)):
        raise Undefined(f"{shown(s)} is not a sequence")
    return [s.applied(k) for k in range(1, len(s) + 1)]


def shown(x: Value) -> str:
    """For a message, so a large set is cut short."""
    match x:
        case Binding(fields={"rows": rows, "cols": cols}):
            return f"a {rows}×{cols} matrix"
        case Binding():
            return "a binding"
        case tuple():
            return f"({', '.join(map(shown, x))})"
        case Finite() if len(x) <= 6:
            is_listed = len(x) > 0 and is_sequence(x)
            items = ", ".join(map(shown, listed(x) if is_listed else x))
            return f"⟨{items}⟩" if is_listed else f"{{{items}}}"
        case Set():
            return "a large set"
    return x if isinstance(x, str) else show(x)
