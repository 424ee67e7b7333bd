"""CSV, TSV, Markdown tables and plain rows of numbers."""

import re

from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.places import line_of, quoted
from matrixpak.formats.records import SPACE, Record, detect_delimiter, split_records
from matrixpak.formats.scanning import blanked
from matrixpak.formats.tables import read_table

_EXCEL_HINT = re.compile(r'\A\s*+"?sep=([^\w\n"])"?[ ,;]*+(?=\n)', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"^ *+\|?(?: *+:?-++:? *+\|)++(?: *+:?-++:?)? *+$", re.MULTILINE)
_MARKDOWN_EDGE = re.compile(r"^ *+\||\|(?= *+$)", re.MULTILINE)
_TIGHT_PAIR = re.compile(r"[+-]?[0-9]++,[0-9]++\s*+")
_SPLIT_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2},0[0-9]{2}(?![0-9])")


def read_delimited(text: str, options: ReadOptions) -> Reading:
    delimiter = options.delimiter
    if hint := _EXCEL_HINT.match(text):
        delimiter, text = delimiter or hint[1], blanked(hint) + text[hint.end() :]
    if "|" in text and (rule := _MARKDOWN_RULE.search(text)):
        delimiter, text = "|", _without_markdown_frame(text, rule)
    guessed = delimiter is None
    delimiter = delimiter or detect_delimiter(text, options.decimal)
    notes: list[str] = []
    records = split_records(text, delimiter, notes)
    reading = read_table(records, options)
    if guessed and options.decimal is None and delimiter == ",":
        notes += _doubts_about_commas(text, records)
    return Reading(reading.rows, (*reading.notes, *notes))


def _without_markdown_frame(text: str, rule: re.Match[str]) -> str:
    above = text[: rule.start()]
    if not above.strip("| \n"):
        above = above.replace("|", SPACE)
    return _MARKDOWN_EDGE.sub(blanked, above + blanked(rule) + text[rule.end() :])


def _doubts_about_commas(text: str, records: list[Record]) -> list[str]:
    """Commas that parted entries may have stood inside numbers."""
    rows = [record for record in records if record.cells]
    if all(_TIGHT_PAIR.fullmatch(record.text) for record in rows):
        tails = [record.cells[1] for record in rows]
        padded = any(len(tail) > 1 and tail.startswith("0") for tail in tails)
        if len(rows) != 2 or padded or all(len(tail) == 3 for tail in tails):
            return [
                f"read {quoted(rows[0].text.strip())} as two entries; give --decimal ',' if it is "
                "one decimal, --delimiter space --decimal '.' if the comma marks thousands, "
                "or --delimiter ',' to confirm"
            ]
    if ",0" in text and (split := _SPLIT_THOUSANDS.search(text)):
        return [
            f"read {quoted(split[0])} on line {line_of(text, split.start())} as two entries; "
            "quote it if it is one number, or give --delimiter ',' to confirm"
        ]
    return []
