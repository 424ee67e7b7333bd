"""Pasted text without what was pasted along with it. Every line and column keeps its place."""

import re

from matrixpak.formats.cells import SPREADSHEET_ERROR
from matrixpak.formats.places import line_of, quoted
from matrixpak.formats.scanning import blanked, skip_space
from matrixpak.limits import current_limits, require_within

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–‐‑‒﹣", "-"),
        **dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff\xad"),  # Invisible.
        "\u3000": " ",
        **dict.fromkeys("\x85\u2028\u2029", "\n"),
        **dict.fromkeys("⁄∕", "/"),
        **dict.fromkeys("“”", '"'),
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # Full-width ASCII.
    }
)
_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_FENCE = re.compile(r"^ *+(?:```|~~~)[\w+-]*+ *+$", re.MULTILINE)
_DELIMITED = re.compile(
    r"\s*+(\$\$?|`++|\\\[|\\\(|\\begin\{(?:equation|displaymath|align|gather)\*?\})"
)
_CLOSERS = {"\\[": "\\]", "\\(": "\\)"}
_PROMPT = re.compile(
    r"\s*+(>{1,3}|In ?\[[0-9]++\]:=?|(?:julia|octave:[0-9]++|sage)[>:]) ++(?=[^\W\d]).*+"
)
_RESULT_NAME = re.compile(
    r"\s*+(?:Out ?\[[0-9]++\](?://\w++)?[=:]"
    r"|(?:[^\W\d]|\\)[\w\\{}^'.-]{0,40}+[^\S\n]*+(?::=|<-|=)(?!=)"
    r"(?! *+[-+.0-9].*+\s++\S))"  # "n = 3" above a table is a title.
)
_TITLE = re.compile(r"([^\W\d][^\n\[\]{}(*]*+)\n\s*+(?=\[\s*+[-+\[0-9]|\{\{|\\begin|array\()")
_COMMENTS = re.compile(rf"(?:\s*+(?!{SPREADSHEET_ERROR})(?:[#%]|//).*+){{1,10000}}")
_LARGE_EXPONENT = re.compile(r"[eEdD^](?<=[0-9.*].)[+-]?([0-9]{3,9})")


def normalised(text: str) -> str:
    """The text with ASCII signs and digits, Unix line ends and no terminal colours."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\x1b" in text:
        text = _COLOUR.sub("", text)
    text = text.rstrip("\x1a")
    return text if text.isascii() else text.translate(_PLAIN)


def require_modest_exponents(text: str) -> None:
    """Seven characters can stand for 10,000 digits, so the exponents are added up beforehand."""
    largest = current_limits().exponent
    total = sum(min(int(found[1]), largest) for found in _LARGE_EXPONENT.finditer(text))
    require_within("result_digits", total, "the number of digits that the exponents stand for")


def unframed(text: str) -> tuple[str, tuple[str, ...]]:
    """The text without code fences, maths delimiters, a prompt and a leading `A =`."""
    notes: tuple[str, ...] = ()
    if "```" in text or "~~~" in text:
        text = _FENCE.sub(blanked, text)
    if opener := _DELIMITED.match(text):
        closer = _CLOSERS.get(opener[1], opener[1].replace("begin", "end"))
        rest = text[opener.end() :].rstrip()
        if rest.endswith(closer):
            text = blanked(opener) + rest.removesuffix(closer)
    if prompt := _PROMPT.match(text):
        command = prompt[0]
        unfinished = sum(map(command.count, "[({")) > sum(map(command.count, "])}"))
        if unfinished or not text[prompt.end() :].strip():
            text = _blank(text, *prompt.span(1))
        else:
            line = line_of(text, prompt.end())
            notes = (f"skipped the command on line {line} ({quoted(command.strip())})",)
            text = _blank(text, prompt.start(1), prompt.end())
    for _ in range(2):  # "Out[1]= A = ..."
        name = _RESULT_NAME.match(text, content_start(text))
        if name and not name[0].lower().startswith("sep="):
            text = _blank(text, *name.span())
    text, skipped = _without_title(text)
    return text, notes + skipped


def _without_title(text: str) -> tuple[str, tuple[str, ...]]:
    """The text without a line of words above a bracket literal. Tables see to their own titles."""
    title = _TITLE.match(text, content_start(text))
    if title is None or not text.rstrip("; \n").endswith(("]", "}", ")")):
        return text, ()
    note = f"skipped line {line_of(text, title.start())} ({quoted(title[1].strip())})"
    return _blank(text, *title.span()), (note,)


def content_start(text: str) -> int:
    """The offset of the first thing that is neither space nor a comment."""
    offset = 0
    while comments := _COMMENTS.match(text, offset):
        offset = comments.end()
    return skip_space(text, offset)


def _blank(text: str, start: int, end: int) -> str:
    return text[:start] + re.sub(r"[^\n]", " ", text[start:end]) + text[end:]
