"""R's calls that only list a matrix's entries: matrix, rbind, cbind, array and dput's structure."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from matrixpak.engines.sizes import digits_of
from matrixpak.formats.cells import named_refusal
from matrixpak.formats.options import Grid, Reading, Row
from matrixpak.formats.pasted.bracket_rows import entry_at
from matrixpak.formats.pasted.brackets import require_nothing_after
from matrixpak.formats.pasted.scanning import blanked, closing, skip_space
from matrixpak.formats.pasted.source_code import code_refusal
from matrixpak.formats.places import counted, error_at, quoted
from matrixpak.formats.tables.marks import is_complex
from matrixpak.limits import require_shape_within, require_within
from matrixpak_spec.values import Entry

_STRING_OR_COMMENT = re.compile(r""""(?>(?:[^"\\\n]++|\\.)*)"|'[^'\n]*+'|`[^`\n]*+`|#.*+""")
_NOT_IN_NAME = re.compile(r"[^\w.]")
_PUNCTUATION = re.compile(r"[(),]")
_KEYWORD = re.compile(r"""([A-Za-z.][\w.]*+|"[\w.]*+")\s*+=(?!=)\s*+""")
_COMBINE = re.compile(r"c ?\(")
_RANGE = re.compile(r"(-?[0-9]{1,18})L?\s*+:\s*+(-?[0-9]{1,18})L?")
_INTEGER = re.compile(r"[-+]?[0-9]++(?:[eE]\+?[0-9]++)?L")
_CODE = re.compile(r"[A-Za-z:%\"]")
_EXPONENT = re.compile(r"(?<=[0-9.])[eE](?=[-+]?[0-9])")
_TRUTH = {"TRUE": True, "T": True, "1": True, "FALSE": False, "F": False, "0": False}
_PARAMETERS = {
    "matrix": ("data", "nrow", "ncol", "byrow", "dimnames"),
    "array": ("data", "dim", "dimnames"),
    "structure": (".Data", "dim", "dimnames"),
}
_OLD_NAMES = {".Dim": "dim", ".Dimnames": "dimnames"}


class _Argument(NamedTuple):
    keyword: str
    start: int
    end: int


def read_r_call(text: str, start: int) -> Reading:
    """The matrix of the call at text[start]. As in R, a vector fills it column by column."""
    text = _STRING_OR_COMMENT.sub(_emptied, text)
    opening = text.index("(", start)
    end = closing(text, opening)
    require_nothing_after(text, end)
    if "[" in text[opening:end]:  # An index in R, or Sage's matrix() of computed entries.
        raise code_refusal(text, start, end)
    function = text[start:opening].strip().removeprefix("base::")
    call, arguments = _Argument("", start, end), _arguments(text, opening, end)
    if function in ("rbind", "cbind"):
        rows = _bound(text, call, arguments)
        return Reading(rows if function == "rbind" else tuple(zip(*rows)))
    given = _matched(text, arguments, _PARAMETERS[function])
    data = given.get(_PARAMETERS[function][0])
    if data is None or (function != "matrix" and "dim" not in given):
        raise code_refusal(text, start, end)
    values = _vector(text, data)
    height, width = _shape(text, given, len(values))
    require_shape_within(height, width)
    if height * width % len(values) or (function == "structure" and height * width > len(values)):
        cause = f"a {height}×{width} matrix cannot be filled with {counted(len(values))}"
        raise error_at(text, data.start, cause)
    notes = (f"repeated the {counted(len(values))} to fill the matrix, as R does",)
    repeated = 1 < len(values) < height * width
    values = _repeated(values, height * width)
    if "byrow" in given and _truth(text, given["byrow"]):
        rows = tuple(values[i * width : (i + 1) * width] for i in range(height))
    else:
        rows = tuple(values[i::height] for i in range(height))
    return Reading(rows, notes * repeated)


def _emptied(match: re.Match[str]) -> str:
    """Names and comments may hold commas and brackets."""
    return blanked(match) if match[0][0] == "#" else f'"{_NOT_IN_NAME.sub("_", match[0][1:-1])}"'


def _arguments(text: str, opening: int, end: int) -> list[_Argument]:
    arguments, depth, start = [], 0, opening + 1
    for mark in _PUNCTUATION.finditer(text, opening, end):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if depth == 0 or (depth == 1 and mark[0] == ","):
            start = skip_space(text, start)
            if keyword := _KEYWORD.match(text, start):
                start = keyword.end()
            stop = start + len(text[start : mark.start()].rstrip())
            arguments.append(_Argument(keyword[1] if keyword else "", start, stop))
            start = mark.end()
    return arguments


def _matched(
    text: str, arguments: list[_Argument], parameters: tuple[str, ...]
) -> dict[str, _Argument]:
    """As R matches them: names first, which may be cut short, and the rest by position."""
    given: dict[str, _Argument] = {}
    for argument in sorted(arguments, key=lambda argument: not argument.keyword):
        keyword = _OLD_NAMES.get(argument.keyword, argument.keyword)
        if keyword == "class" and parameters[0] == ".Data":
            continue
        fitting = [name for name in parameters if name.startswith(keyword) and name not in given]
        if not fitting or (keyword and len(fitting) > 1 and keyword not in fitting):
            cause = f"the argument {quoted(keyword or _source(text, argument))} is not understood"
            raise error_at(text, argument.start, cause)
        given[fitting[0]] = argument
    return {name: argument for name, argument in given.items() if argument.start < argument.end}


def _shape(text: str, given: dict[str, _Argument], length: int) -> tuple[int, int]:
    if "dim" in given:
        height, width = _sizes(text, given["dim"], 2)
        return height, width
    height, width = (_sizes(text, given[n], 1)[0] if n in given else 0 for n in ("nrow", "ncol"))
    height = height or -(-length // (width or 1))
    return height, width or -(-length // height)


def _sizes(text: str, argument: _Argument, count: int) -> list[int]:
    given = _vector(text, argument)
    sizes = [size for size in given if type(size) is int and size > 0]
    if not len(sizes) == len(given) == count:
        wanted = counted(count, "positive whole number", "positive whole numbers")
        cause = f"found {quoted(_source(text, argument))} where a matrix's size needs {wanted}"
        raise error_at(text, argument.start, cause)
    return sizes


def _truth(text: str, argument: _Argument) -> bool:
    if (truth := _TRUTH.get(_source(text, argument))) is None:
        raise error_at(text, argument.start, "byrow must be TRUE or FALSE")
    return truth


def _bound(text: str, call: _Argument, arguments: list[_Argument]) -> Grid:
    """Vectors as rows. A single number fills its row."""
    parts = [argument for argument in arguments if argument.keyword != "deparse.level"]
    if not parts:
        raise code_refusal(text, call.start, call.end)
    vectors, width = [], 0
    for part in parts:
        vectors.append(_vector(text, part))
        width = max(width, len(vectors[-1]))
        require_shape_within(len(vectors), width, so_far=True)
    for part, vector in zip(parts, vectors):
        if len(vector) not in (1, width):
            cause = f"this vector has {counted(len(vector))}, and the longest has {width:,}"
            raise error_at(text, part.start, cause)
    return tuple(_repeated(vector, width) for vector in vectors)


def _repeated(values: Row, length: int) -> Row:
    times = length // len(values)
    if times > 1:
        digits = sum(map(digits_of, values)) * times
        require_within("result_digits", digits, "the number of digits repeated")
    return values * times


def _vector(text: str, argument: _Argument) -> Row:
    runs, length = [], 0
    for run in _runs(text, argument):
        runs.append(run)
        require_within("entries", length := length + len(run), "the number of entries read so far")
    return tuple(chain.from_iterable(runs))


def _runs(text: str, argument: _Argument) -> Iterator[Sequence[Entry]]:
    """The values of a number, of a range such as 1:4, or of c() of those."""
    _, start, end = argument
    call = _COMBINE.match(text, start, end)
    if span := _RANGE.fullmatch(text, start, end):
        first, last = int(span[1]), int(span[2])
        step = 1 if first <= last else -1
        yield range(first, last + step, step)
    elif call and closing(text, call.end() - 1) == end:
        for part in _arguments(text, call.end() - 1, end):
            yield from _runs(text, part)
    else:
        yield (_number(text, argument),)


def _number(text: str, argument: _Argument) -> Entry:
    _, start, end = argument
    source = _source(text, argument)
    if _INTEGER.fullmatch(source):
        return entry_at(text, start, end - 1)
    if cause := named_refusal(source.removesuffix("_real_").removesuffix("_integer_")):
        raise error_at(text, start, cause)
    if source.startswith('"'):
        raise error_at(text, start, "this is a string, not a number")
    if not is_complex(source) and _CODE.search(
        _EXPONENT.sub("", source)
    ):  # A name is a variable, which may hold a vector.
        raise code_refusal(text, start, end)
    return entry_at(text, start, end)


def _source(text: str, argument: _Argument) -> str:
    return text[argument.start : argument.end]
