"""Bracket literals: the 2003 report's notation, Python, JSON, NumPy, SymPy, MATLAB and Wolfram."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from matrixpak.formats.options import Grid, Reading, Row
from matrixpak.formats.pasted.bracket_rows import Span, read_row
from matrixpak.formats.pasted.round_rows import round_rows
from matrixpak.formats.pasted.sage_rings import require_entries_in_ring, require_ordinary_ring
from matrixpak.formats.pasted.scanning import (
    COMMENT,
    GRAMMATICAL,
    WRAPPER,
    blanked,
    closing,
    may_be_wrapped,
    skip_space,
)
from matrixpak.formats.pasted.source_code import COMPREHENSION, METHOD, code_refusal
from matrixpak.formats.places import counted, error_at, quoted, ragged
from matrixpak.limits import require_shape_within

RECTANGULAR = "Parse.rectangular"

_COMMENT = re.compile(COMMENT)
_TUPLE = re.compile(r"\((?>(?:[^(),]++|\([^()]*+\))*),")
_ROW_JOINT = re.compile(r"\s*+([-,;]?)\s*+")
_MATLAB_ROW = re.compile(r"[^;\n]++")
_CONTINUATION = re.compile(r"\.\.\.[ \t]*+\n")
_BREAK_WITHOUT_COMMA = re.compile(r"[^\s,][^\S\n]*+\n\s*+\S")
_KEYWORDS = re.compile(
    r"(?>(?:\s*+,\s*+(?:dtype|shape|device|requires_grad|grad_fn|sparse|immutable)\s*+=\s*+"
    r"(?:\([0-9, ]*+\)|[^,()\s]++))*)\s*+,?\s*+"
)
_INTEGER_DTYPE = re.compile(r"""dtype\s*+=\s*+['"]?(?:\w++\.)?(u?int|bool)""")
_ENDING = re.compile(r"\s*+(?://\s*+MatrixForm)?[\s;,.]*+")


def starts_literal(text: str, start: int) -> bool:
    if text.startswith("(", start):
        return _starts_row(text, skip_space(text, start + 1)) or bool(round_rows(text, start))
    return text.startswith(("[", "{"), start) or WRAPPER.match(text, start) is not None


def read_literal(text: str, start: int) -> Reading:
    """The literal at text[start], which only punctuation and comments may follow."""
    if "#" in text or "%" in text:
        text = _COMMENT.sub(blanked, text)
    if "for" in text and COMPREHENSION.search(text, start):
        raise code_refusal(text, start, len(text))
    if spans := round_rows(text, start):
        return Reading(rectangular(text, ((a, read_row(text, a + 1, b - 1)) for a, b in spans)))
    if wrapper := WRAPPER.match(text, start):
        end = closing(text, wrapper.end() - 1)
        if METHOD.match(text, end):
            raise code_refusal(text, start, len(text))
        reading = _wrapped(text, wrapper, end - 1)
    else:
        end = closing(text, start)
        if _is_first_of_several_rows(text, start, end):
            return Reading(rectangular(text, _listed_rows(text, start, len(text))))
        reading = _group(text, start, end)
    require_nothing_after(text, end)
    return reading


def require_nothing_after(text: str, end: int) -> None:
    if not _ENDING.fullmatch(text, end) or ".." in text[end:]:
        offset = skip_space(text, end)
        cause = f"unexpected {quoted(text[offset:].strip())} after the matrix"
        raise error_at(text, offset, cause, GRAMMATICAL)


def _is_first_of_several_rows(text: str, start: int, end: int) -> bool:
    """Sage and JSON Lines put each row on a line, with no brackets around the whole."""
    following = skip_space(text, end + text.startswith(",", end))
    return (
        text.startswith("[", following)
        and "\n" in text[end:following]
        and not _starts_row(text, skip_space(text, start + 1))
    )


def _wrapped(text: str, wrapper: re.Match[str], end: int) -> Reading:
    if wrapper["ring"]:
        require_ordinary_ring(text, wrapper)
    start = skip_space(text, max(wrapper.end(), wrapper.end("sizes")))
    stop = closing(text, start)
    if not _KEYWORDS.fullmatch(text, stop, end):
        # Maxima gives each row as an argument.
        is_maxima = wrapper[1] == "matrix" and not (wrapper["sizes"] or wrapper["ring"])
        if is_maxima and not _starts_row(text, skip_space(text, start + 1)):
            return Reading(rectangular(text, _listed_rows(text, start, end)))
        cause = f"the argument {quoted(text[stop:end].strip(', '))} is not understood"
        raise error_at(text, stop, cause)
    if _starts_row(text, skip_space(text, start + 1)):
        rows = _group(text, start, stop).rows
    elif wrapper["sizes"]:
        rows = (read_row(text, start + 1, stop - 1),)
    else:
        rows = rectangular(text, [(start, read_row(text, start + 1, stop - 1))])
        # SymPy makes a column of a flat list, and Sage a row.
        if wrapper[0].endswith("Matrix(") and not wrapper["ring"]:
            rows = tuple(zip(*rows))
    if wrapper["sizes"]:
        rows = _in_stated_shape(text, wrapper, rows)
    if wrapper["ring"]:
        require_entries_in_ring(text, wrapper, rows)
    if dtype := _INTEGER_DTYPE.search(text, stop, end):
        entries = chain.from_iterable(rows)
        if any(x not in (0, 1) if dtype[1] == "bool" else type(x) is not int for x in entries):
            raise error_at(text, dtype.start(), "this dtype would change the entries")
    return Reading(rows)


def _in_stated_shape(text: str, wrapper: re.Match[str], rows: Grid) -> Grid:
    """A flat list fills the matrix row by row. Sage may give the height alone."""
    height, *widths = map(int, wrapper["sizes"].split(",")[:-1])
    if not widths and wrapper[1] != "matrix" and not wrapper["ring"]:
        # Maple's Matrix(n, …) is square, and Sage's has n rows.
        widths = [height]
    width = widths[0] if widths else -(-len(rows) * len(rows[0]) // max(height, 1))
    if (len(rows), len(rows[0])) not in ((1, height * width), (height, width)) or not rows[0]:
        given = counted(len(rows[0])) if len(rows) == 1 else f"{len(rows)}×{len(rows[0])} entries"
        cause = f"a {height}×{width} matrix cannot be filled with {given}"
        raise error_at(text, wrapper.start("sizes"), cause, RECTANGULAR)
    require_shape_within(height, width)
    entries = tuple(chain.from_iterable(rows))
    return tuple(entries[i * width : (i + 1) * width] for i in range(height))


def _starts_row(text: str, offset: int) -> bool:
    return text.startswith(("[", "{"), offset) or _TUPLE.match(text, offset) is not None


def _group(text: str, start: int, end: int) -> Reading:
    first = skip_space(text, start + 1)
    if _starts_row(text, first):
        return Reading(rectangular(text, _listed_rows(text, first, end - 1)))
    if text[start] == "{":
        row = read_row(text, start + 1, end - 1, spaces_part=False)
        return Reading(rectangular(text, [(start, row)]))
    return _flat(text, start, end)


def _listed_rows(text: str, offset: int, end: int) -> Iterator[tuple[int, Row]]:
    """Bracketed rows, all joined by the same one of `-`, `,`, `;` and space."""
    joint = None
    while offset < end:
        if not _starts_row(text, offset):
            read_row(text, offset, min(end, offset + 3) if text[offset] in ".…⋮" else offset)
            cause = f"found {quoted(text[offset:end].strip())} where a row's '[' is expected"
            raise error_at(text, offset, cause, GRAMMATICAL)
        stop = closing(text, offset)
        if _starts_row(text, inner := skip_space(text, offset + 1)):
            cause = "a matrix has two levels of brackets, and this is a third"
            raise error_at(text, inner, cause, GRAMMATICAL)
        yield offset, read_row(text, offset + 1, stop - 1, spaces_part=text[offset] != "{")
        gap = _ROW_JOINT.match(text, stop, end)
        assert gap is not None
        if gap[1] == "-" and (gap.end() == end or text[offset] != "["):
            raise error_at(text, gap.start(1), "this '-' does not join two rows", GRAMMATICAL)
        if gap.end() < end and joint not in (None, gap[1]):
            cause = f"rows are joined by {gap[1] or ' '!r} here and by {joint or ' '!r} before"
            raise error_at(text, gap.start(1), cause, GRAMMATICAL)
        offset, joint = gap.end(), gap[1]


def _flat(text: str, start: int, end: int) -> Reading:
    """MATLAB's rows, which end at `;` or at a line end, or one row of Python."""
    body = text[start + 1 : end - 1]
    if ";" in body:
        body = _CONTINUATION.sub(lambda match: " " * len(match[0]), body)
    spans = list(_row_spans(body, start + 1))
    if len(spans) > 1 and ";" not in body and not _BREAK_WITHOUT_COMMA.search(body):
        rows = rectangular(text, [(start, read_row(text, start + 1, end - 1))])
        return Reading(rows, ("read the list as one row; end each row with ';' for several",))
    rows = rectangular(text, _rows_at(text, body, start + 1, spans) or [(start, ())])
    if len(spans) > 1 and ";" not in body and may_be_wrapped(text[start:end]):
        return Reading(rows, ("read each line as a row, not as one long row that was wrapped",))
    return Reading(rows)


def _row_spans(body: str, offset: int) -> Iterator[Span]:
    rows = (row for row in _MATLAB_ROW.finditer(body) if not row[0].isspace())
    for count, row in enumerate(rows, 1):
        require_shape_within(count, 1, so_far=True)
        yield offset + skip_space(body, row.start()), offset + row.end()


def _rows_at(text: str, body: str, offset: int, spans: list[Span]) -> list[tuple[int, Row]]:
    # Line ends stay in place, so that errors keep their lines; only the dots go.
    if not text.startswith(body, offset):
        text = text[:offset] + _CONTINUATION.sub(blanked, text[offset:])
    return [(start, read_row(text, start, end)) for start, end in spans]


def rectangular(text: str, found: Iterable[tuple[int, Row]]) -> Grid:
    rows: list[Row] = []
    for offset, row in found:
        if not row:
            raise error_at(text, offset, "a row needs at least one entry", GRAMMATICAL)
        if rows and len(row) != len(rows[0]):
            raise error_at(text, offset, ragged(len(row), len(rows[0])), RECTANGULAR)
        rows.append(row)
        require_shape_within(len(rows), len(row), so_far=True)
    return tuple(rows)
