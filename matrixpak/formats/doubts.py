"""Notes on text that was read one way and could have been meant in another."""

import re
from itertools import chain

from matrixpak.entries.scalars import is_number, symbols_in
from matrixpak.entries.shorthand import LETTER, joined_symbols
from matrixpak.formats.options import Grid
from matrixpak.formats.places import line_of, quoted

_ONLY_PAIRS = re.compile(r"(?>(?:\s*+[+-]?[0-9]++,[0-9]++(?!\S))+)\s*+")
_PADDED = re.compile(r",0[0-9]")  # A quick look before the slower one.
_SPLIT_THOUSANDS = re.compile(r"(?<![0-9.])[1-9][0-9]{0,2},0[0-9]{2}(?![0-9])")
_TIGHT_COMMA = re.compile(r"(?<![0-9.])[0-9]++,[0-9]++(?![.eE/]\S)")
_SPACED_COMMA = re.compile(r"[0-9], [-+0-9]")
_LONE_PARENTHESES = re.compile(
    r"""(?:[\[{,;&"'\s]|matrix\}|\\\\)(\([0-9.]++\))(?= *+[\]},;&"'\\\n]| ++[-+]?[\w(])"""
)
_FRACTION_BEFORE_UNIT = re.compile(r"(?<![0-9])([0-9]++/[0-9]++)[ij]\b")
_FRACTION_BEFORE_SYMBOL = re.compile(rf"(?<!\w)(\w++/[0-9]++)(?![ij])({LETTER})(?!\w)")
_QUOTED_AMOUNT = re.compile(r'"(-?[0-9.]++(?![ij])[a-z])"')
_SPACED_THOUSANDS = re.compile(r"(?<![0-9.,])[0-9]{1,3}[\u00a0\u202f\u2009][0-9]{3}(?![0-9])")


def about_lone_commas(body: str) -> tuple[str, ...]:
    """Lines such as `1,234` may be one column of numbers. Two such lines are taken as a square."""
    if not _ONLY_PAIRS.fullmatch(body):
        return ()
    lines = body.split()
    tails = [line.partition(",")[2] for line in lines]
    padded = any(len(tail) > 1 and tail.startswith("0") for tail in tails)
    if len(lines) == 2 and not padded and {len(tail) for tail in tails} != {3}:
        return ()
    return (
        f"read {quoted(lines[0])} as two entries; give --decimal ',' if it is one decimal, "
        "--delimiter space --decimal '.' if the comma marks thousands, "
        "or --delimiter ',' to confirm",
    )


def about_commas(text: str, start: int) -> tuple[str, ...]:
    """Commas that parted entries may have stood inside them: `1,000,2`, or `1,5, 2,5`."""
    found = _SPLIT_THOUSANDS.search(text, start) if _PADDED.search(text, start) else None
    if found is None and ", " in text and _SPACED_COMMA.search(text, start):
        found = _TIGHT_COMMA.search(text, start)
    if found is None:
        return ()
    return (
        f"read {quoted(found[0])} on line {line_of(text, found.start())} as two entries; "
        "write it without the comma if it is one number, or give --delimiter ',' to confirm",
    )


def about_spaces(text: str) -> tuple[str, ...]:
    """A no-break space is what web pages put between entries, and French between thousands."""
    found = None if text.isascii() else _SPACED_THOUSANDS.search(text)
    if found is None:
        return ()
    return (
        f"read {quoted(found[0])} on line {line_of(text, found.start())} as two entries; "
        "if the space marks thousands, part the entries with ';' and give --delimiter ';'",
    )


def about_parentheses(text: str) -> tuple[str, ...]:
    """In a formula (3) is 3, and in accounts it is −3."""
    found = _LONE_PARENTHESES.search(text) if "(" in text else None
    if found is None:
        return ()
    return (
        f"read {quoted(found[1])} on line {line_of(text, found.start(1))} as positive; "
        "write a minus sign if it is an accountant's negative number",
    )


def about_names(rows: Grid) -> tuple[str, ...]:
    """Quoted names along the top or the side may be a header or labels, not unknowns."""
    inside = list(chain.from_iterable(row[1:] for row in rows[1:]))
    if inside and all(map(is_number, inside)):
        for edge, entries in (("row", rows[0]), ("column", [row[0] for row in rows])):
            if not any(map(is_number, entries)):
                return (f"read the first {edge} as symbols; delete it if it holds only names",)
    return ()


def about_products(text: str, rows: Grid) -> tuple[str, ...]:
    """ab may be a·b, and 1/2k may be 1/(2k)."""
    notes = joined_symbols(symbols_in(rows))
    if found := _FRACTION_BEFORE_SYMBOL.search(text):
        whole, fraction, letter = quoted(found[0]), found[1], found[2]
        notes.append(f"read {whole} as ({fraction})·{letter}; to divide by {letter}, use brackets")
    if found := _QUOTED_AMOUNT.search(text):
        notes.append(f"read {quoted(found[1])} as a number times a symbol")
    return tuple(notes)


def about_imaginary_unit(text: str, rows: Grid) -> tuple[str, ...]:
    """A lone j may have been meant as √−1. And to MATLAB, 2/3i is 2/(3i)."""
    if "j" in text and symbols_in(rows) == {"j"}:
        return ("read j as a symbol; the imaginary unit is i or 1j",)
    found = _FRACTION_BEFORE_UNIT.search(text) if "i" in text or "j" in text else None
    return (f"read {quoted(found[0])} as ({found[1]})·i; write it as in 2i/3",) if found else ()
