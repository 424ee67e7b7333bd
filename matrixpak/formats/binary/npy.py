"""NumPy's .npy files, read without NumPy and without ever unpickling."""

import ast
import re
import struct
from cmath import isfinite
from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from matrixpak.entries.numerals import parse_number, round_significant
from matrixpak.formats.options import Reading
from matrixpak.formats.places import quoted
from matrixpak.limits import require_shape_within
from matrixpak.quiet import warnings_ignored
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import Numeric, gaussian
from matrixpak_spec.values import Rational, ratio

_CODES = {
    "b1": "?", "i1": "b", "i2": "h", "i4": "i", "i8": "q", "u1": "B",
    "u2": "H", "u4": "I", "u8": "Q", "f2": "e", "f4": "f", "f8": "d", "c8": "f", "c16": "d",
}  # fmt: skip
_REFUSED = {
    "O": "the array holds pickled objects, which are never loaded",
    **dict.fromkeys(
        "fc", "long doubles differ between machines; pass the array to Matrix() in Python"
    ),
}
# NumPy's other names for those types. A long has 64 bits, or the file's size will not fit.
_ALIASES = {
    **{code: kind for kind, code in _CODES.items() if not kind.startswith("c")},
    **{f"{n}{8 * k}": f"{n[0]}{k}" for n in ("int", "uint", "float") for k in (1, 2, 4, 8)},
    "bool": "b1", "byte": "i1", "ubyte": "u1", "short": "i2", "ushort": "u2", "intc": "i4",
    "uintc": "u4", "l": "i8", "int": "i8", "long": "i8", "longlong": "i8", "intp": "i8", "L": "u8",
    "uint": "u8", "ulong": "u8", "ulonglong": "u8", "half": "f2", "single": "f4", "float": "f8",
    "double": "f8", "F": "c8", "D": "c16", "g": "f16", "longdouble": "f16", "object": "O",
    "complex64": "c8", "complex128": "c16", "complex": "c16", "csingle": "c8", "cdouble": "c16",
}  # fmt: skip
_MAGIC = b"\x93NUMPY"
_LONGEST_HEADER = 10_000  # As in NumPy.
_PYTHON_2_LONG = re.compile(r"(?<=[0-9])L")
_CUT_SHORT = "the .npy file is cut short, or holds more than one array"


class _Header(NamedTuple):
    byte_order: str
    kind: str
    by_columns: bool
    shape: tuple[int, ...]
    end: int


def read_npy(data: bytes, floats: str) -> Reading:
    byte_order, kind, by_columns, sizes, start = _header(data)
    if kind not in _CODES:
        raise ParseError(_REFUSED.get(kind[:1], f"the dtype {quoted(kind)} does not hold numbers"))
    height, width = matrix_shape(sizes)
    code, parts = _CODES[kind], 1 + kind.startswith("c")
    layout = f"{byte_order}{height * width * parts}{code}"
    if len(data) - start != struct.calcsize(layout):
        raise ParseError(_CUT_SHORT)
    values = struct.unpack_from(layout, data, start)
    if parts == 2:
        values = tuple(map(complex, values[::2], values[1::2]))
    rows = [
        values[i::height] if by_columns else values[i * width : (i + 1) * width]
        for i in range(height)
    ]
    notes = ("read the one-dimensional array as one row",) if len(sizes) == 1 else ()
    if not kind.startswith(("f", "c")):
        return Reading(tuple(tuple(map(int, row)) for row in rows), notes)
    _require_finite(rows)

    def exact(x: float) -> Rational:
        return _as_printed(x, code) if floats == "decimal" else ratio(*x.as_integer_ratio())

    def entry(z: complex) -> Numeric:
        return gaussian(exact(z.real), exact(z.imag)) if z.imag else exact(z.real)

    return Reading(tuple(tuple(map(entry, row)) for row in rows), notes)


def matrix_shape(sizes: Sequence[int]) -> tuple[int, int]:
    """An array's rows and columns, if it is a matrix within the limits."""
    if len(sizes) > 2 or min(sizes, default=1) < 1:
        raise ParseError(f"an array of shape {quoted(', '.join(map(str, sizes)))} is not a matrix")
    height, width = [1, 1, *sizes][-2:]
    require_shape_within(height, width)
    return height, width


def require_whole_array(data: bytes) -> None:
    """Refuse pickled objects, and a header that claims more than the file holds."""
    header = _header(data)
    if header.kind.startswith("O"):
        raise ParseError(_REFUSED["O"])
    item_size = int(re.sub(r"[^0-9]", "", header.kind) or 1)
    if prod(header.shape) * item_size > len(data):
        raise ParseError(_CUT_SHORT)


def _header(data: bytes) -> _Header:
    start = 10 if data[6:7] == b"\x01" else 12
    end = start + int.from_bytes(data[8:start], "little")
    text = _PYTHON_2_LONG.sub("", data[start:end].decode("latin-1").strip(" \n\0"))
    try:
        with warnings_ignored():
            fields = ast.literal_eval(text[:_LONGEST_HEADER])  # Constants only; nothing is run.
    except (ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
        fields = None
    match fields if data.startswith(_MAGIC) else None:
        case {"descr": str(dtype), "fortran_order": bool(by_columns), "shape": tuple(shape)}:
            if all(type(size) is int and 0 <= size < 2**64 for size in shape):
                kind = dtype.lstrip("<>=|")
                byte_order = dtype[0] if dtype.startswith(("<", ">")) else "="
                return _Header(byte_order, _ALIASES.get(kind, kind), by_columns, shape, end)
        case {"descr": list() | tuple()}:
            raise ParseError("the .npy header describes records or nested arrays, not numbers")
    raise ParseError("the .npy header is damaged")


def _require_finite(rows: list[tuple[float, ...]]) -> None:
    for i, row in enumerate(rows, 1):
        if not all(map(isfinite, row)):
            j, value = next((j, x) for j, x in enumerate(row, 1) if not isfinite(x))
            what = "NaN" if value != value else "infinite"
            raise ParseError(f"row {i}, column {j} is {what}, and entries must be finite numbers")


def _as_printed(value: float, code: str) -> Rational:
    """The shortest decimal that gives this float back at its own precision."""
    if code == "d":
        return parse_number(repr(value))
    exact, packed = Fraction(value), struct.pack(code, value)
    for digits in range(1, 9):
        rounded = round_significant(exact, digits)
        try:
            if not value or struct.pack(code, float(rounded)) == packed:
                return rounded
        except OverflowError:  # Rounded up past the largest float.
            continue
    return round_significant(exact, 9)
