"""CSV, TSV, Markdown tables and plain rows of numbers."""

import re

from matrixpak.formats import doubts
from matrixpak.formats.cells import refusal, with_sign_joined
from matrixpak.formats.options import Reading, ReadOptions
from matrixpak.formats.pasted.printed import read_wrapped_frame
from matrixpak.formats.pasted.scanning import blanked
from matrixpak.formats.places import line_of
from matrixpak.formats.selection import Part
from matrixpak.formats.tables.assembly import read_table
from matrixpak.formats.tables.chosen_rows import chosen_records
from matrixpak.formats.tables.headings import header_doubt
from matrixpak.formats.tables.records import SPACE, Record, detect_delimiter, split_records
from matrixpak.formats.tables.words import is_text, is_whole, is_word
from matrixpak_spec.errors import ParseError

_EXCEL_HINT = re.compile(r'\A\s*+"?sep=([^\w\n"])"?[ ,;]*+(?=\n)', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"^ *+\|?(?>(?: *+:?-++:? *+\|)+)(?: *+:?-++:?)? *+$", re.MULTILINE)
_SPLIT_AMOUNT = re.compile(r"(?<![^,])\([0-9]{1,3}(?:,[0-9]{3}){1,9}(?:\.[0-9]++)?\)(?![^,\n])")
_BARE_UNIT = re.compile(r"(?<![\w.+*-])i(?![\w/])")
_WORD = re.compile(r"(?<![0-9.])(?!i\b)[^\W\d]")
_LONE_NAME = re.compile(r'\s*+"?i"?\s*\n')
_CORNER_UNIT = "read the first cell, i, as √−1; if it is a name, give --no-imaginary"
_MARKDOWN_EDGE = re.compile(r"^ *+\||\|(?= *+$)", re.MULTILINE)


def read_delimited(text: str, options: ReadOptions) -> Reading:
    delimiter = options.delimiter
    if hint := _EXCEL_HINT.match(text):
        delimiter, text = delimiter or hint[1], blanked(hint) + text[hint.end() :]
    if rule := _MARKDOWN_RULE.search(text) if "|" in text else None:
        delimiter, text = "|", _without_markdown_frame(text, rule)
    text, notes = _with_units(text, options) if "i" in text else (text, [])
    if hint and options.part.rows:
        notes.append("counted the line with sep= as a row, though Excel hides it")
    guessed = delimiter is None
    part = options.part
    delimiter = delimiter or detect_delimiter(
        _chosen_lines(text, part), options.decimal, has_text_columns=bool(part.columns)
    )
    records = split_records(text, delimiter, notes)
    if delimiter != SPACE and ("- " in text or "+ " in text):
        # At the start of a line, "- 2" may be an item of a list.
        records = [
            r._replace(cells=[*r.cells[:1], *map(with_sign_joined, r.cells[1:])]) for r in records
        ]
    chosen = chosen_records(records, part)
    if delimiter == "," and "(" in text:
        _refuse_split_amount(chosen)
    may_be_wrapped = delimiter == SPACE and part.is_whole
    reading = (may_be_wrapped and read_wrapped_frame(records)) or read_table(records, options)
    if rule and options.header is None:
        notes += _doubts_about_markdown(chosen, line_of(text, rule.start()), reading)
    notes += doubts.about_imaginary_unit(text, ()) if "/" in text else ()
    if guessed and delimiter == SPACE:
        notes += doubts.about_spaces(text)
    if guessed and delimiter == "," and '"' not in text:
        notes += _doubts_about_commas(text, chosen, len(reading.rows))
    return Reading(reading.rows, (*reading.notes, *notes))


def _chosen_lines(text: str, part: Part) -> str:
    if not part.rows or not text.strip():
        return text
    lines = text.rstrip().split("\n")
    return "\n".join(lines[i] for run in part.ranges("rows", len(lines), int) for i in run)


def _with_units(text: str, options: ReadOptions) -> tuple[str, list[str]]:
    """Each bare i as 1i. Among words, it is one more word unless the options say otherwise."""
    if options.imaginary:
        lines = text.split("\n")
        return "\n".join(x if _WORD.search(x) else _BARE_UNIT.sub("1i", x) for x in lines), []
    is_named = options.header or options.labels or options.imaginary is False
    if is_named or _WORD.search(text) or _LONE_NAME.match(text):
        return text, []
    is_corner = _BARE_UNIT.match(text.lstrip(' \n"')) is not None
    return _BARE_UNIT.sub("1i", text), [_CORNER_UNIT] * is_corner


def _refuse_split_amount(records: list[Record]) -> None:
    """An unquoted (1,234.50) falls into two cells, and neither would explain itself."""
    for record in records:
        if (amount := _SPLIT_AMOUNT.search(record.text)) and not is_text(record.cells):
            raise ParseError(refusal(amount[0]), record.line, amount.start() + 1)


def _without_markdown_frame(text: str, rule: re.Match[str]) -> str:
    above = text[: rule.start()]
    if not above.strip("| \n"):
        above = above.replace("|", SPACE)
    return _MARKDOWN_EDGE.sub(blanked, above + blanked(rule) + text[rule.end() :])


def _doubts_about_markdown(records: list[Record], rule_line: int, reading: Reading) -> list[str]:
    """Markdown has no table without a header, so a matrix's first row often stands in for one."""
    top = [record for record in records if any(record.cells)][-len(reading.rows)]
    names = top.used[is_word(top.cells[0]) :]
    like_names = len(set(names)) == len(names) and all(map(is_whole, names))
    note = header_doubt(top)
    return [note] * (top.line < rule_line and like_names and note not in reading.notes)


def _doubts_about_commas(text: str, records: list[Record], height: int) -> tuple[str, ...]:
    filled = [record for record in records if any(record.cells)]
    above, body = filled[:-height], filled[-height:]
    if above and len(above[-1].used) == len(body[0].used):  # The header settles the columns.
        return ()
    lone = len(body[0].cells) == 2 and doubts.about_lone_commas("".join(r.text for r in body))
    return lone or doubts.about_commas(text, text.find(body[0].text))
