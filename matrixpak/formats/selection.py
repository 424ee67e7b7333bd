"""The part of an input that is to be read, as the command line and Python each write it."""

import operator
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby, islice
from typing import Any, Literal, NamedTuple, TypeAlias

from matrixpak.formats.places import counted, quoted
from matrixpak.limits import current_limits, require_within
from matrixpak_spec.errors import EntryError, ParseError

Axis: TypeAlias = Literal["rows", "columns"]

_END = r'\s*+("[^"]*+"|[^,:"]*+)\s*+'
_RUN = re.compile(rf"{_END}(?:(:){_END})?(,|\Z)")
_POSITION = re.compile(r"0*[1-9][0-9]{0,17}")
_LIKE_POSITIONS = re.compile(r"[-+.0-9;\s]++")


class Run(NamedTuple):
    """Neighbouring rows or columns, both ends included.

    An end is a position from 0, a negative one from the far side, or a name. None is the edge.
    """

    first: int | str | None
    last: int | str | None


Runs: TypeAlias = tuple[Run, ...]


class Part(NamedTuple):
    """No runs stand for all. `spell` writes runs as the user would, if the user can choose any."""

    rows: Runs = ()
    columns: Runs = ()
    spell: Callable[[Axis, Runs], str] | None = None

    @property
    def is_whole(self) -> bool:
        return not (self.rows or self.columns)

    def ranges(self, axis: Axis, size: int, find: Callable[[str], int]) -> list[range]:
        """The positions of each run, among `size`. `find` gives the position of a name."""

        def position(end: int | str | None, edge: int) -> int:
            if isinstance(end, int):
                return end + size if end < 0 else end
            return edge if end is None else find(end)

        ranges: list[range] = []
        seen: set[int] = set()
        for run in getattr(self, axis) or (Run(None, None),):
            first, last = position(run.first, 0), position(run.last, size - 1)
            if not (0 <= first < size and 0 <= last < size):
                cause = f"is out of range: the input has {counted(size, axis[:-1], axis)}"
                raise self.error(axis, run, cause)
            if first > last:
                raise self.error(axis, run, "ends before it starts")
            ranges.append(range(first, last + 1))
            if not seen.isdisjoint(ranges[-1]):
                raise self.error(axis, run, f"chooses a {axis[:-1]} for the second time")
            seen.update(ranges[-1])
        return ranges

    def error(self, axis: Axis, run: Run, cause: str) -> ParseError:
        return ParseError(f"{(self.spell or as_flag)(axis, (run,))} {cause}")


WHOLE = Part()


def runs_of(positions: Iterable[int]) -> Runs:
    """
    >>> as_flag("columns", runs_of([0, 2, 3, 4])), as_keyword("columns", runs_of([0, 2, 3, 4]))
    ('--columns 1,3:5', 'columns=[0, slice(2, 5)]')
    """
    groups = groupby(enumerate(positions), lambda pair: pair[1] - pair[0])
    neighbours = ([position for _, position in group] for _, group in groups)
    return tuple(Run(group[0], group[-1]) for group in neighbours)


def typed_runs(axis: Axis, text: str | None) -> Runs:
    """Text such as 1,3:5 or x:z. It counts from 1, and a name in double quotes may be a number."""
    runs: list[Run] = []
    offset = 0
    while text is not None:
        found = _RUN.match(text, offset)
        if found is None or not (found[1] or found[2]):
            raise _misspelt(axis, text)
        first = _typed_end(axis, found[1].strip(), text)
        runs.append(Run(first, _typed_end(axis, found[3].strip(), text) if found[2] else first))
        if not found[4]:
            break
        offset = found.end()
    return tuple(runs)


def _typed_end(axis: Axis, end: str, text: str) -> int | str | None:
    if not end:
        return None
    if _POSITION.fullmatch(end):
        return int(end) - 1
    if axis == "rows" or _LIKE_POSITIONS.fullmatch(end):
        raise _misspelt(axis, text)
    return end.strip('"')


def _misspelt(axis: Axis, text: str) -> EntryError:
    examples = "2:13, 4: or 1,3:5" if axis == "rows" else "1,3:5, or by name, as in x,y"
    return EntryError(f"{axis} are chosen from 1, as in {examples}; found {quoted(text)}")


def as_typed(runs: Runs) -> str:
    def end(value: int | str | None) -> str:
        if isinstance(value, str):
            return f'"{value}"' if value.isdecimal() else quoted(value)
        return "" if value is None else str(value + 1)

    return ",".join(end(a) if a == b is not None else f"{end(a)}:{end(b)}" for a, b in runs)


def as_flag(axis: Axis, runs: Runs) -> str:
    text = as_typed(runs)
    return f"--{axis} '{text}'" if '"' in text else f"--{axis} {text}".rstrip()


def python_runs(axis: Axis, value: Any) -> Runs:
    """A position, a slice, a range or a name, or a list of these. It counts from 0."""
    if value is None:
        return ()
    is_list = isinstance(value, Iterable) and not isinstance(value, str | bytes | set | frozenset)
    items = list(islice(value, current_limits().dimension + 1)) if is_list else [value]
    require_within("dimension", len(items), f"the number of {axis} chosen")
    runs = tuple(run for item in items for run in _python_item(axis, item))
    if not runs:
        raise EntryError(f"{axis}={value!r:.60} chooses nothing")
    return runs


def _python_item(axis: Axis, item: Any) -> Sequence[Run]:
    if isinstance(item, range):
        return python_runs(axis, item)
    if isinstance(item, str) and axis == "columns":
        return [Run(item, item)]
    if not isinstance(item, slice) or item.step not in (None, 1):
        return [Run(position := _python_position(axis, item), position)]
    first, stop = (x if x is None else _python_position(axis, x) for x in (item.start, item.stop))
    if stop == 0:
        raise EntryError(f"{axis}={item!r} chooses nothing")
    return [Run(first, None if stop is None else stop - 1)]


def _python_position(axis: Axis, value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise EntryError(
            f"{axis} takes positions from 0, as in {axis}=slice(1, 13) or {axis}=[0, range(2, 5)], "
            f"not {value!r:.60}"
        )
    return operator.index(value)


def as_keyword(axis: Axis, runs: Runs) -> str:
    def item(run: Run) -> str:
        if run.first == run.last is not None:
            return repr(run.first)
        return f"slice({run.first}, {(run.last + 1 or None) if type(run.last) is int else None})"

    items = ", ".join(map(item, runs))
    return f"{axis}=[{items}]" if len(runs) > 1 else f"{axis}={items}"
