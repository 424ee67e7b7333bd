"""CSV, TSV, Markdown tables and plain rows of numbers."""

import re

from matrixpak.formats import doubts
from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.printed import read_wrapped_frame
from matrixpak.formats.records import SPACE, Record, detect_delimiter, split_records
from matrixpak.formats.scanning import blanked
from matrixpak.formats.tables import read_table

_EXCEL_HINT = re.compile(r'\A\s*+"?sep=([^\w\n"])"?[ ,;]*+(?=\n)', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"^ *+\|?(?>(?: *+:?-++:? *+\|)+)(?: *+:?-++:?)? *+$", re.MULTILINE)
_MARKDOWN_EDGE = re.compile(r"^ *+\||\|(?= *+$)", re.MULTILINE)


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
    reading = (delimiter == SPACE and read_wrapped_frame(records)) or read_table(records, options)
    if guessed and delimiter == SPACE:
        notes += doubts.about_spaces(text)
    if guessed and delimiter == "," and '"' not in text:
        notes += _doubts_about_commas(text, records, len(reading.rows))
    return Reading(reading.rows, (*reading.notes, *notes))


def _without_markdown_frame(text: str, rule: re.Match[str]) -> str:
    above = text[: rule.start()]
    if not above.strip("| \n"):
        above = above.replace("|", SPACE)
    return _MARKDOWN_EDGE.sub(blanked, above + blanked(rule) + text[rule.end() :])


def _doubts_about_commas(text: str, records: list[Record], height: int) -> tuple[str, ...]:
    filled = [record for record in records if any(record.cells)]
    above, body = filled[:-height], filled[-height:]
    if above and len(above[-1].used) == len(body[0].used):  # The header settles the columns.
        return ()
    lone = len(body[0].cells) == 2 and doubts.about_lone_commas("".join(r.text for r in body))
    return lone or doubts.about_commas(text, text.find(body[0].text))
