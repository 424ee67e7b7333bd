"""A table's margin of totals, which is no part of its matrix unless the user says so."""

from collections.abc import Iterable

from matrixpak.formats.options import Grid, ReadOptions, Row
from matrixpak.formats.places import quoted
from matrixpak.formats.selection import Axis, Part, Runs
from matrixpak.formats.tables.advice import choice_of_numbers
from matrixpak.formats.tables.records import Record
from matrixpak.formats.tables.words import is_total


def refuse_totals(
    records: list[Record],
    header: Record | None,
    body: list[Record],
    columns: range,
    options: ReadOptions,
) -> None:
    part, last = options.part, body[-1].whole or body[-1]
    may_be_column = options.header is None and _reaches_edge(part.columns)
    if may_be_column and header is not None and header.used and is_total(header.used[-1]):
        record, index, what, option = header, len(header.used) - 1, "column", "--header"
    elif options.labels is None and _reaches_edge(part.rows) and is_total(last.label):
        record, index, what, option = last, last.cells.index(last.label), "row", "--labels"
    else:
        return
    if choice := choice_of_numbers(part, records, body, columns):
        advice = f"give {choice} to leave them out, or choose them too"
    else:
        advice = f"delete it, or keep it with {option}"
    cause = f"the {what} {quoted(record.cells[index])} looks like totals; {advice}"
    raise record.error(index, cause)


def about_sums(rows: Grid, part: Part, *, has_labels: bool, has_header: bool) -> list[str]:
    """Totals may have any name, such as the All of pandas, but they add up."""
    axes: list[Axis] = []
    if has_labels and not part.rows and _are_sums(zip(*rows), len(rows[0]), len(rows)):
        axes.append("rows")
    if has_header and not part.columns and _are_sums(rows, len(rows), len(rows[0])):
        axes.append("columns")
    return [
        f"the last {axis[:-1]} is the sum of the others; if it holds totals, "
        + ("delete it" if part.spell is None else f"give {part.spell(axis, ())} without it")
        for axis in axes
    ]


def _are_sums(lines: Iterable[Row], count: int, length: int) -> bool:
    """Whether each of several lines ends in the sum of several terms."""
    return count > 1 and length > 2 and all(sum(terms) == total for *terms, total in lines)


def _reaches_edge(runs: Runs) -> bool:
    """Whether the last row or column is taken without having been named."""
    return not runs or runs[-1].last is None
