"""A claim as it arrives: text, the bytes of a file, or the cells of the page's grid."""

import json
import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from matrixpak.formats import Reading, ReadOptions, parse_text, read_bytes
from matrixpak.formats.cleaning import normalised, unframed
from matrixpak.formats.decoding import decoded, decompressed
from matrixpak.formats.pasted.scanning import may_be_wrapped
from matrixpak_spec.errors import ParseError

_NPY_SHAPE = re.compile(rb"'shape': *+\(([^)]*+)\)")
_TWO_DIMENSIONAL = re.compile(
    r"[\[{(]\s*+[\[{]|\(\s*+\([^()]*,|\\begin|%%\s?MatrixMarket|\[,1\]|;[^\]\n]*+\]", re.IGNORECASE
)
_CALL = re.compile(r"\b[A-Za-z][\w.]*+\((?=\s*+[\[(])")
_NUMERAL = re.compile(r"(?<![\w.^{])([0-9]*+)(\.?)([0-9]*+)([eE][-+]?[0-9]| \\times 10)?")
_BRACED_NUMERAL = re.compile(r"(?<!\^)\{")
_ARGUMENTS = re.compile(r"(?<=[^\W\d])\s*+\([^()]*+\)\Z|\^\{?-1\}?\Z")
_ARITHMETIC = re.compile(r"[-+*/^(]|\A[0-9]")
_NAMED_CALL = re.compile(r"\A[^=\n]*\)\s*+=")
_IN_BARS = re.compile(r"\|[^|\n]++\|")
_SAMPLE = 100_000


@dataclass(frozen=True)
class Source:
    """`name` is the file's, for messages. An empty cell of a grid is 0."""

    content: str | bytes | list[list[str]]
    options: ReadOptions = field(default_factory=ReadOptions)
    name: str | None = None

    @cached_property
    def _data(self) -> bytes:
        return decompressed(self.content) if isinstance(self.content, bytes) else b""

    @cached_property
    def text(self) -> str | None:
        """None for a grid or a binary file."""
        if isinstance(self.content, str):
            return normalised(self.content)
        if isinstance(self.content, list) or self._data.startswith((b"\x93NUMPY", b"PK\x03\x04")):
            return None
        try:
            return normalised(decoded(self._data, self.options.encoding)[0])
        except ParseError:
            return None  # The readers of matrices say what it is.

    @cached_property
    def bare(self) -> str:
        """The text without a code fence, maths delimiters or a leading `A =`."""
        return unframed(self.text or "")[0].strip()

    @cached_property
    def formula(self) -> str:
        """The bare text of one value, without a name such as `p(x) =`. An equation is refused."""
        left, sign, right = (self.text or "").strip().partition("=")
        is_outermost = all(left.count(a) == left.count(b) for a, b in ("()", "[]", "{}"))
        is_equation = sign and is_outermost and "\n" not in left + right
        if is_equation and _ARITHMETIC.search(_ARGUMENTS.sub("", left.strip())):
            raise ParseError("it is an equation; write the value alone")
        if _IN_BARS.fullmatch(self.bare):
            raise ParseError("bars are not read as an absolute value; write the value alone")
        return _NAMED_CALL.sub("", self.bare)

    @cached_property
    def members(self) -> dict[str, Any]:
        """Those of a JSON object like calc's, with numbers as text. Empty for anything else."""
        if not self.bare.startswith("{") or self.options.variable is not None:
            return {}
        try:
            found: dict[str, Any] = json.loads(self.bare, parse_int=str, parse_float=str)
        except (ValueError, RecursionError):
            return {}
        return found if "result" in found else {}

    def part(self, content: object) -> "Source":
        """A piece of the text, or a member of its JSON, as a source of its own."""
        text = content if isinstance(content, str) else json.dumps(content, ensure_ascii=False)
        return replace(self, content=text)

    def reading(self) -> Reading:
        """What the readers of matrices make of it."""
        if isinstance(self.content, bytes):
            return read_bytes(self.content, self.options, self.name)
        return parse_text(self.text or "", self.options)

    @property
    def _npy_shape(self) -> list[int] | None:
        shape = self._data.startswith(b"\x93NUMPY") and _NPY_SHAPE.search(self._data, 0, 1000)
        return [int(size) for size in re.findall(rb"[0-9]{1,19}", shape[1])] if shape else None

    @property
    def is_empty_array(self) -> bool:
        return 0 in (self._npy_shape or ())

    def is_flat(self, height: int) -> bool:
        """Whether what was read as `height` rows is a list that says nothing of rows or columns."""
        if (shape := self._npy_shape) is not None:
            return len(shape) < 2
        if self.members:
            return self.part(self.members["result"]).is_flat(height)
        text = re.sub(r'\A\{\s*+"[^"]*+"\s*+:', "", _CALL.sub("", self.bare[:_SAMPLE]))
        if _TWO_DIMENSIONAL.search(text):
            return False
        return height == 1 or (text.startswith("[") and may_be_wrapped(text))

    def numerals(self) -> list[tuple[int, bool]]:
        """For each numeral, its significant digits and whether it is written as a decimal."""
        cells = self.content if isinstance(self.content, list) else [[self.text or ""]]
        text = _BRACED_NUMERAL.sub(" ", " ".join(" ".join(row) for row in cells)[:_SAMPLE])
        return [
            (len(digits), bool(point or exponent))
            for whole, point, fraction, exponent in _NUMERAL.findall(text)
            if (digits := (whole + fraction).lstrip("0"))
        ]
