"""Rows to and from Python's numbers, NumPy, SciPy, SymPy and pandas.

None of those libraries is imported to look at a value: whoever has one has imported it.
"""

import numbers
import sys
import warnings
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import chain, islice
from typing import Any, cast

from matrixpak.engines import rationals
from matrixpak.entries.imaginary import note_symbol, settled
from matrixpak.entries.numerals import decimal_text, parse_number
from matrixpak.entries.scalars import Cancelled, is_formula, tidy
from matrixpak.formats.cleaning import normalised
from matrixpak.formats.options import Grid, ReadWarning, Row, require_float_mode
from matrixpak.formats.pasted.formula_cells import read_entry
from matrixpak.limits import current_limits, require_shape_within
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.gaussian import Gaussian, I, Numeric
from matrixpak_spec.values import Entry, Rational, Rows, entry_types, ratio

_SEQUENCES = {list, tuple}
_INT = {int}
_EXACT = {int, Fraction, Gaussian}
_NOT_FINITE = "is {}, and entries must be finite numbers"


def to_rows(data: Any, floats: str = "binary", imaginary: bool | None = None) -> Grid:
    """Exact rows from nested sequences, an array, a SymPy matrix or a data frame.

    Ragged and empty rows are returned as they are, for the specification to refuse.

    >>> to_rows([[1, 0.5], ["0.1", Fraction(4, 2)]])
    ((1, Fraction(1, 2)), (Fraction(1, 10), 2))
    """
    require_float_mode(floats)
    if type(data) in _SEQUENCES and _SEQUENCES.issuperset(map(type, data)):
        rows = tuple(map(tuple, data))
    else:
        rows = tuple(_as_row(row, i) for i, row in enumerate(_nested(data, floats)))
    if _INT.issuperset(map(type, chain.from_iterable(rows))):
        return rows
    exact, notes = settled(
        lambda: [_exact_row(row, i, floats) for i, row in enumerate(rows)], imaginary
    )
    for note in notes:
        warnings.warn(note, ReadWarning, stacklevel=3)
    return tuple(exact)


def flat_as_column(data: Any) -> Any:
    """Rows of one entry for a flat sequence of any kind. Anything else stays what it is.

    >>> flat_as_column(range(2)), flat_as_column([[1, 2]])
    ([[0], [1]], [[1, 2]])
    """
    if not _is_sequence(data) or len(getattr(data, "shape", [0])) != 1:
        return data
    items = list(islice(data, current_limits().dimension + 1))  # It may be endless.
    require_shape_within(len(items), 1, so_far=True)
    return items if any(map(_is_sequence, items)) else [[x] for x in items]


def _is_sequence(value: object) -> bool:
    is_collection = isinstance(value, Iterable) and getattr(value, "shape", None) != ()
    return is_collection and not isinstance(value, str | bytes | Mapping | Set)


def to_entry(value: Any, floats: str = "binary") -> Entry:
    """One exact entry: an int, a Fraction that is not whole, a Gaussian or a symbolic entry."""
    require_float_mode(floats)
    try:
        return settled(lambda: _exact(value, floats))[0]
    except _Unfit as unfit:
        raise EntryError(f"the value {unfit}") from None


def to_numpy(rows: Rows, dtype: Any = None) -> Any:
    """An array that is exact unless `dtype` is a float: int64 if all entries fit, else objects."""
    import numpy

    whole = entry_types(rows) <= _INT
    if dtype is None:
        fits = whole and all(-(2**63) <= x < 2**63 for row in rationals(rows) for x in row)
        dtype = numpy.int64 if fits else object
    target = numpy.dtype(dtype)
    if target.kind != "O" and not entry_types(rows) <= _EXACT:
        raise EntryError(f"a matrix of formulas has no values of type {target}")
    if target.kind not in "Oc" and Gaussian in entry_types(rows):
        raise EntryError(f"{target} would drop the imaginary parts; ask for complex")
    if target.kind in "iub" and not whole:
        raise EntryError(f"{target} would truncate the entries that are not whole; ask for float")
    too_large = EntryError(f"an entry is too large for {target}")
    if target.kind in "iu":  # NumPy 1 would wrap it around.
        span = numpy.iinfo(target)
        if not all(span.min <= x <= span.max for row in rationals(rows) for x in row):
            raise too_large
    try:
        with numpy.errstate(over="raise"):
            if target.kind == "f" and target.itemsize > 8:
                return numpy.array([[*map(_long_double, row)] for row in rationals(rows)], target)
            return numpy.array([list(row) for row in rows], dtype=target)
    except (OverflowError, FloatingPointError):
        raise too_large from None


def call_numpy(function: Any, args: Any, kwargs: Any, matrix: type) -> Any:
    """A function of NumPy's on our matrices. Only one that allows for rounding gets floats."""
    numpy = sys.modules["numpy"]

    def rounded(x: Any) -> Any:
        if not isinstance(x, matrix):
            return x
        rows = cast(Any, x).entries
        return to_numpy(rows, complex if Gaussian in entry_types(rows) else float)

    if function in (numpy.allclose, numpy.isclose):
        return function(*map(rounded, args), **{name: rounded(x) for name, x in kwargs.items()})
    return numpy.empty(0).__array_function__(function, (numpy.ndarray,), args, kwargs)


def to_sympy(rows: Rows) -> Any:
    import sympy

    return sympy.Matrix([[sympy.sympify(x, strict=True) for x in row] for row in rows])


def surds_to_sympy(rows: Iterable[Iterable[tuple[Numeric, Rational]]]) -> Any:
    """Each pair (c, s) stands for c·√s."""
    import sympy

    return sympy.ImmutableMatrix([[sympy.sqrt(s) * c for c, s in row] for row in rows])


class _Unfit(Exception):
    """Why a value is no entry, as the end of a sentence whose subject the caller knows."""


def _long_double(value: Rational) -> Any:
    """NumPy would round a Fraction to a double first."""
    return sys.modules["numpy"].longdouble(decimal_text(value, 50))


def _is(value: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name, ()))


def _nested(data: Any, floats: str) -> Any:
    if isinstance(data, str | bytes):
        raise EntryError("a matrix is made from rows; for text use Matrix.parse, for a file read")
    if _is(data, "pandas", "DataFrame"):
        # Column by column: one array for the whole frame would turn large integers into floats.
        return zip(*(_column(data.iloc[:, j]) for j in range(data.shape[1])))
    if hasattr(data, "toarray"):
        require_shape_within(data.shape[0], data.shape[-1])
        data = data.toarray()
    if _is(data, "numpy", "ndarray"):
        return _array_rows(data, floats)
    if hasattr(data, "tolist"):
        data = data.tolist()
    if isinstance(data, Mapping | Set) or not isinstance(data, Iterable):
        raise EntryError(f"a matrix is made from a sequence of rows, not from {_kind(data)}")
    return data


def _column(series: Any) -> list[Any]:
    is_float = series.dtype.kind in "fc" and not series.hasnans
    return list(series.to_numpy()) if is_float else list(series)


def _array_rows(array: Any, floats: str) -> Any:
    if array.ndim != 2:
        raise EntryError(f"a matrix needs an array of 2 dimensions, not of shape {array.shape}")
    if array.dtype.kind in "mMV":
        raise EntryError(f"an array of {array.dtype} does not hold numbers")
    require_shape_within(*array.shape)
    rows = array.tolist()
    if floats == "decimal" and array.dtype.name in ("float16", "float32", "complex64"):
        # A float32 prints with fewer digits than the double that tolist() made of it.
        return [[x if x is None else array.dtype.type(x) for x in row] for row in rows]
    return rows


def _as_row(row: Any, index: int) -> Row:
    if not _is_sequence(row):
        raise EntryError(
            f"row {index} is {_kind(row)}, not a sequence of entries; write [[1, 2], [3, 4]]"
        )
    return tuple(row)


def _kind(value: object) -> str:
    return f"a value of type {type(value).__name__}"


def _exact_row(row: Row, index: int, floats: str) -> Row:
    entries: list[Entry] = []
    try:
        for value in row:
            entries.append(value if type(value) is int else _exact(value, floats))
    except _Unfit as unfit:
        raise EntryError(f"the entry at [{index}, {len(entries)}] {unfit}") from None
    return tuple(entries)


def _exact(value: Any, floats: str) -> Entry:
    if type(value) is Fraction:
        top, bottom = value.as_integer_ratio()
        if type(top) is type(bottom) is int:  # A Fraction of NumPy integers would overflow.
            return top if bottom == 1 else value
    if type(value) is Gaussian:
        return value
    if isinstance(value, float) or _is(value, "numpy", "floating"):
        return _from_float(value, floats)
    if isinstance(value, str):
        try:
            return read_entry(normalised(value).strip())
        except ParseError as error:
            raise _Unfit(f"cannot be read: {error.cause}") from None
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise _Unfit(_NOT_FINITE.format("NaN" if value.is_nan() else "infinite"))
        return parse_number(str(value))
    if _is(value, "sympy", "Basic"):
        return _from_sympy(value, floats)
    if _is(value, "numpy", "bool_"):
        return int(value)
    if _is(value, "numpy", "timedelta64"):  # NumPy counts it among the integers.
        raise _Unfit(f"is {_kind(value)}, not a number")
    if isinstance(value, Cancelled) or _is(value, "matrixpak.entries.symbolic", "Symbolic"):
        if is_formula(value):
            note_symbol()
        return cast(Entry, value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return ratio(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return _from_parts(value.real, value.imag, floats)
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        raise _Unfit("is missing or masked, and a missing value is never read as 0")
    raise _Unfit(f"is {_kind(value)}, not a number")


def _from_parts(real: Any, imag: Any, floats: str) -> Entry:
    return tidy(_exact(real, floats) + I * _exact(imag, floats))


def _from_float(value: Any, floats: str) -> Rational:
    try:
        top, bottom = value.as_integer_ratio()
    except (ValueError, OverflowError):
        raise _Unfit(_NOT_FINITE.format("NaN" if value != value else "infinite")) from None
    if floats == "binary":
        return ratio(top, bottom)
    if isinstance(value, float):
        return parse_number(float.__repr__(value))
    return parse_number(sys.modules["numpy"].format_float_scientific(value, unique=True))


def _from_sympy(value: Any, floats: str) -> Entry:
    sympy = sys.modules["sympy"]
    if value.is_Float:
        if floats == "decimal":
            return parse_number(str(value))
        value = sympy.Rational(value)
    if value.is_Rational:
        return ratio(int(value.p), int(value.q))
    if value.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise _Unfit(_NOT_FINITE.format("NaN" if value.has(sympy.nan) else "infinite"))
    if value.is_number and value.has(sympy.I):
        return _from_parts(sympy.re(value), sympy.im(value), floats)
    from matrixpak.entries.symbolic import from_sympy

    try:
        return from_sympy(value)
    except (EntryError, ParseError) as error:
        raise _Unfit(f"cannot be used: {error}") from None
