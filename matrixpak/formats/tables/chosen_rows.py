"""The rows of a table that the user chose by their lines, and the header that stands over them."""

from matrixpak.formats.options import ReadOptions
from matrixpak.formats.selection import Part
from matrixpak.formats.tables.headings import header_doubt, names_columns, shown, split_heading
from matrixpak.formats.tables.records import Record
from matrixpak.formats.tables.words import is_text, only_names
from matrixpak_spec.errors import ParseError


def chosen_records(records: list[Record], part: Part) -> list[Record]:
    """In the order of the choice. A comment has no record, so a run passes over it."""
    if not part.rows or not (last := _last_line(records)):
        return records
    by_position = {record.line - 1: record for record in records}
    chosen = []
    for run, positions in zip(part.rows, part.ranges("rows", last, int)):
        found = [by_position[position] for position in positions if position in by_position]
        if not any(any(record.cells) for record in found):
            raise part.error("rows", run, "chooses no row of the table, only empty or other lines")
        chosen += found
    return chosen


def split_chosen(
    records: list[Record], options: ReadOptions, notes: list[str]
) -> tuple[Record | None, list[Record]]:
    """The header, chosen or not, and the chosen rows. No guess takes a row of numbers from them."""
    chosen = chosen_records(records, options.part)
    passed = _first_line_passed(records, options.part)
    end = max((record.line for record in chosen), default=0)
    # What stands below the chosen rows has no say in where the table starts.
    records = [record for record in records if record.line <= end]
    notes += _about_line_breaks(records)
    header, _ = split_heading(records, options, [])
    start = 0
    while start < len(chosen) and _is_heading(chosen[start], header, options):
        if any(chosen[start].cells):
            notes.append(f"skipped line {chosen[start].line} ({shown(chosen[start])})")
        start += 1
    if not (rows := chosen[start:]):
        raise ParseError("the chosen rows have no numbers")
    if passed is not None:
        notes.append(f"the chosen line {passed} holds no row, and was passed over")
    if header is not None and header in rows:
        notes.append(header_doubt(header))
    elif header is not None and options.header and header not in chosen:
        notes.append(f"took line {header.line} ({shown(header)}) as the header")
    if options.header is False:
        return None, rows
    filled = [record for record in rows if any(record.cells)]
    above = (record for record in reversed(records) if record.line < filled[0].line)
    return next((r for r in above if _heads(r, filled, header, options)), None), rows


def _last_line(records: list[Record]) -> int:
    return max((record.line for record in records if any(record.cells)), default=0)


def _first_line_passed(records: list[Record], part: Part) -> int | None:
    """A blank line or a comment in a range leaves fewer rows than the user may have counted on."""
    taken = {record.line - 1 for record in records if record.cells}
    ranges = part.ranges("rows", _last_line(records), int) if _last_line(records) else []
    counted = (lines for run, lines in zip(part.rows, ranges) if None not in run)
    return next((i + 1 for lines in counted for i in lines if i not in taken), None)


def _is_heading(record: Record, header: Record | None, options: ReadOptions) -> bool:
    if options.header and header is not None and record.line <= header.line:
        return True
    return not any(record.cells) or (options.header is not False and only_names(record.cells))


def _heads(record: Record, rows: list[Record], header: Record | None, options: ReadOptions) -> bool:
    """A sheet may hold several tables, so a header has to fit the rows."""
    if len(record.used) > len(rows[0].cells):
        return False
    return record is header or (is_text(record.cells) and names_columns(record, rows, options))


def _about_line_breaks(records: list[Record]) -> list[str]:
    """Below a cell of several lines, a spreadsheet numbers the rows differently."""
    for record in records[:-1]:
        if "\n" in record.text.strip():
            return [f"counted rows by lines, and the row on line {record.line} takes several"]
    return []
