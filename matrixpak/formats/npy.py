"""NumPy's .npy files, read without NumPy and without ever unpickling."""

import re
import struct
from fractions import Fraction
from math import isfinite

from matrixpak.formats.options import Reading
from matrixpak.formats.places import quoted
from matrixpak.limits import require_shape_within
from matrixpak.numerals import parse_number, round_significant
from matrixpak_spec.errors import ParseError
from matrixpak_spec.values import Rational, ratio

_CODES = {
    "b1": "?", "i1": "b", "i2": "h", "i4": "i", "i8": "q", "u1": "B",
    "u2": "H", "u4": "I", "u8": "Q", "f2": "e", "f4": "f", "f8": "d",
}  # fmt: skip
_REFUSED = {
    "c": "the array is complex, and complex entries are not supported",
    "O": "the array holds pickled objects, which are never loaded",
    "f": "long doubles differ between machines; pass the array to Matrix() in Python",
}
_DESCRIPTION = re.compile(r"'descr': *+'([<>|])(\w++)[^']*+'")
_ORDER = re.compile(r"'fortran_order': *+(True|False)")
_SHAPE = re.compile(r"'shape': *+\(((?>(?: *+[0-9]{1,19}+L?,?)*)) *+\)")


def read_npy(data: bytes, floats: str) -> Reading:
    header_start = 10 if data[6:7] == b"\x01" else 12
    start = header_start + int.from_bytes(data[8:header_start], "little")
    header = data[header_start:start].decode("latin-1")
    description, order, shape = (p.search(header) for p in (_DESCRIPTION, _ORDER, _SHAPE))
    if not (description and order and shape):
        raise ParseError("the .npy header is damaged, or describes records, not numbers")
    kind = description[2]
    if kind not in _CODES:
        raise ParseError(_REFUSED.get(kind[0], f"the dtype {quoted(kind)} does not hold numbers"))
    sizes = [int(size) for size in re.findall(r"[0-9]+", shape[1])]
    if len(sizes) > 2 or 0 in sizes:
        raise ParseError(f"an array of shape {quoted(shape[1])} is not a matrix")
    height, width = [1, 1, *sizes][-2:]
    require_shape_within(height, width)
    code = _CODES[kind]
    layout = f"{'>' if description[1] == '>' else '<'}{height * width}{code}"
    if len(data) - start != struct.calcsize(layout):
        raise ParseError("the .npy file is cut short, or holds more than one array")
    values = struct.unpack_from(layout, data, start)
    rows = [
        values[i::height] if order[1] == "True" else values[i * width : (i + 1) * width]
        for i in range(height)
    ]
    notes = ("read the one-dimensional array as one row",) if len(sizes) == 1 else ()
    if not kind.startswith("f"):
        return Reading(tuple(tuple(map(int, row)) for row in rows), notes)
    _require_finite(rows)
    if floats == "decimal":
        return Reading(tuple(tuple(_as_printed(x, code) for x in row) for row in rows), notes)
    return Reading(tuple(tuple(ratio(*x.as_integer_ratio()) for x in row) for row in rows), notes)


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
