"""Where a bracket literal starts and ends."""

import re

from matrixpak.formats.cells import SPREADSHEET_ERROR
from matrixpak.formats.pasted.source_code import LIBRARY_CALL, METHOD, code_refusal
from matrixpak.formats.places import error_at
from matrixpak.limits import current_limits, require_within

GRAMMATICAL = "Parse.grammatical"
COMMENT = rf"(?<![^\s,;\[\]])(?!{SPREADSHEET_ERROR})[#%][^\n]*+"
# As in QQ, GF(5), QQ['x'] and GF(2)['x'].fraction_field().
_RING = r"[A-Za-z_](?>(?:[\w.]++|\((?>(?:[^()]++|\([^()]*+\))*)\)|\[[^][]*+\])*)"
_SIZE = r"[0-9]{1,9}\s*+,\s*+"
# Before the entries, Sage may give a ring, and SymPy, Sage and Maple the sizes.
WRAPPER = re.compile(
    r"(?:[A-Za-z_]\w*+\.){0,2}"
    r"(?:(array|asarray|matrix|tensor|(?:Immutable|Mutable)?(?:Dense|Sparse)?Matrix)"
    rf"(?: (?=\({_RING},))?"
    rf"\((?=\s*+(?:(?!c ?\()(?P<ring>{_RING})\s*+,\s*+)?"
    rf"(?P<sizes>(?:{_SIZE}){{0,2}})[\[(])"
    r"|MatrixForm\[(?=\s*+\{))"
)
R_CALL = re.compile(r"(?:base::)?(?:matrix|rbind|cbind|array|structure) ?\((?!\s*+[\[(])")
LATEX_START = re.compile(r"(?:\\left\s*+[(\[]\s*+|[(\[]\s*+)?\\begin\s*+\{([A-Za-z]++\*?)\}")

_BRACKET = re.compile(rf"[\[\](){{}}]|{COMMENT}")
_NOT_SPACE = re.compile(r"\S")
_PARTNER = {"[": "]", "(": ")", "{": "}"}
_LATEX_CLOSER = re.compile(r"\s*+(?:\\right\s*+)?[)\]]")


def literal_end(text: str, start: int) -> int | None:
    """The index just past the matrix literal at text[start], or None if none starts there.

    >>> literal_end("[[1 2]]-[[3 4]]", 0), literal_end("det(A)", 0)
    (7, None)
    """
    if not text.startswith("(", start) and (latex := LATEX_START.match(text, start)):
        return latex_span(text, latex)[1]
    if call := WRAPPER.match(text, start) or R_CALL.match(text, start):
        end = closing(text, call.end() - 1)
        if METHOD.match(text, end):
            raise code_refusal(text, start, len(text))
        return end
    if LIBRARY_CALL.match(text, start):
        raise code_refusal(text, start, len(text))
    return closing(text, start) if text.startswith(("[", "{"), start) else None


def closing(text: str, start: int) -> int:
    """The index just past the partner of the bracket at text[start]."""
    deepest = current_limits().nesting
    waiting: list[int] = []
    for match in _BRACKET.finditer(text, start):
        mark = match[0]
        if mark in _PARTNER:
            waiting.append(match.start())
            if len(waiting) > deepest:
                require_within("nesting", len(waiting), "the depth of nested brackets")
        elif mark in (")", "]", "}"):
            expected = _PARTNER[text[waiting.pop()]]
            if mark != expected:
                cause = f"found {mark!r} where {expected!r} is expected"
                raise error_at(text, match.start(), cause, GRAMMATICAL)
            if not waiting:
                return match.end()
    raise error_at(text, waiting[-1], f"this {text[waiting[-1]]!r} is never closed", GRAMMATICAL)


def latex_span(text: str, opening: re.Match[str]) -> tuple[int, int]:
    """Where the environment's body ends, and where the whole literal does."""
    ending = re.compile(rf"\\end\s*+\{{{re.escape(opening[1])}\}}").search(text, opening.end())
    if ending is None:
        raise error_at(text, opening.start(), f"\\begin{{{opening[1]}}} has no \\end")
    if opening[0].startswith("\\begin"):
        return ending.span()
    closer = _LATEX_CLOSER.match(text, ending.end())
    if closer is None:
        raise error_at(text, opening.start(), "this bracket is never closed")
    return ending.start(), closer.end()


def blanked(match: re.Match[str]) -> str:
    """Spaces in place of the match, so that every later line and column stays where it was."""
    return "\n".join(" " * len(line) for line in match[0].split("\n"))


def blanked_between(text: str, start: int, end: int) -> str:
    return text[:start] + re.sub(r"[^\n]", " ", text[start:end]) + text[end:]


def skip_space(text: str, offset: int) -> int:
    found = _NOT_SPACE.search(text, offset)
    return found.start() if found else len(text)


def may_be_wrapped(text: str) -> bool:
    """Whether its first line is as long as one that NumPy breaks, before it would pass 75.

    Complex entries are wide, so that two may fill a line.
    """
    line, ending, _ = text.partition("\n")
    return bool(ending) and len(line) > (37 if line.rstrip().endswith("j") else 50)
