"""Arrays, tensors and lists as NumPy arrays, and the float types that they state."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Complex, Rational
from typing import Any

import numpy as np

from matrixpak.entries.interop import to_entry
from matrixpak.judging.floats.arrays import Array
from matrixpak.judging.number_types import BFLOAT16, FLOAT16, FLOAT32, FLOAT64, TF32, Numbers
from matrixpak.matrix import Matrix
from matrixpak_spec.errors import EntryError
from matrixpak_spec.gaussian import Gaussian

# By the names of their dtypes. A wider type is held to the bounds of float64.
FLOATS = {
    **dict.fromkeys(["float64", "complex128", "float128", "complex256", "float96"], FLOAT64),
    **dict.fromkeys(["float32", "complex64"], FLOAT32),
    **dict.fromkeys(["float16", "complex32"], FLOAT16),
    "bfloat16": BFLOAT16,
    "tf32": TF32,
    **dict.fromkeys(["float8_e4m3fn", "float8_e4m3"], Numbers("float8_e4m3", 4, 8)),
    "float8_e4m3fnuz": Numbers("float8_e4m3fnuz", 4, 9),
    "float8_e5m2": Numbers("float8_e5m2", 3, 16),
    "float8_e5m2fnuz": Numbers("float8_e5m2fnuz", 3, 17),
}


_NATIVE = "float16", "float32", "float64", "complex64", "complex128"


def type_name(dtype: Any) -> str:
    """Such as "float32", whatever the library or the byte order."""
    name = getattr(dtype, "name", None) or getattr(dtype, "__name__", dtype)
    return str(name).rpartition(".")[2].lower().removeprefix("sparse[").partition(",")[0]


def replayable(value: Any) -> Any:
    """With lists for its iterators, since it is read more than once."""
    if isinstance(value, Iterator) or (type(value) is list and not _is_plain(value)):
        return list(map(replayable, value))
    return tuple(map(replayable, value)) if type(value) is tuple else value


def _is_plain(value: list[Any]) -> bool:
    return set(map(type, value)) <= {float, complex}


def stated_types(value: Any) -> Iterator[Numbers | None]:
    """The float types that its arrays state, and None for each float that states none."""
    if (dtypes := getattr(value, "dtypes", None)) is not None and hasattr(value, "columns"):
        names = list(map(type_name, dtypes))
    else:
        names = [type_name(value.dtype)] if hasattr(value, "dtype") else []
    if names and "object" not in names:
        if unknown := [name for name in names if "float" in name and name not in FLOATS]:
            raise EntryError(f"there are no bounds for {unknown[0]}")
        yield from (FLOATS[name] for name in names if name in FLOATS)
    elif isinstance(value, list) and value and _is_plain(value):
        yield None
    elif isinstance(value, Mapping | list | tuple):
        for part in value.values() if isinstance(value, Mapping) else value:
            yield from stated_types(part)
    elif isinstance(plain := _as_lists(value), list):
        yield from stated_types(plain)
    elif isinstance(plain, float | complex):
        yield None


def as_numpy(value: Any) -> Array:
    """Floats keep their width, up to float64. Other numbers stay exact, as objects.

    ValueError if its rows differ in length.
    """
    value = _dense(value)
    if type(value) not in (list, tuple) and (array := _shared(value)) is not None:
        return array
    listed = np.array(_as_lists(value), object)
    kinds = set(map(type, listed.flat))
    if list in kinds:
        raise ValueError("its rows differ in length")
    if kinds <= {float, complex} or kinds == {bool}:
        return listed.astype(complex if complex in kinds else bool if bool in kinds else float)
    return np.array([_number(x) for x in listed.flat], object).reshape(listed.shape)


def _number(x: Any) -> Any:
    if not isinstance(x, float | complex) and not hasattr(x := to_entry(x), "imag"):
        raise EntryError("the entries must be numbers, and not symbols")
    return x


def _dense(value: Any) -> Any:
    for method in (
        "detach",
        "cpu",
        "to_dense",
        "toarray",
        "to_numpy",
        "resolve_conj",
        "resolve_neg",
    ):
        if hasattr(value, method) and not isinstance(value, Matrix):
            value = getattr(value, method)()
    return value


def _shared(value: Any) -> Array | None:
    """Without a Python object for each entry, where the library allows that."""
    if not hasattr(value, "dtype") or np.ma.is_masked(value):
        return None
    numbers = FLOATS.get(name := type_name(value.dtype))
    if numbers and name not in _NATIVE:
        is_complex = "complex" in name
        if hasattr(value, "cfloat"):  # PyTorch gives NumPy only the types that it has.
            value = value.cfloat() if is_complex else value.float()
        real = np.float32 if numbers.precision < FLOAT32.precision else np.float64
        value = np.asarray(value).astype(np.result_type(real, np.complex64) if is_complex else real)
    try:
        array = np.asarray(value)
    except (TypeError, ValueError, RuntimeError):
        return None
    if array.dtype.kind in "iu":
        return (
            array.astype(object)
            if array.size < 256 or abs(array.astype(float)).max() > 2**53
            else array
        )
    return (
        array.astype(array.dtype.newbyteorder("="), copy=False)
        if array.dtype.kind in "fcb"
        else None
    )


def _as_lists(value: Any) -> Any:
    """Nested lists of Python's own numbers."""
    if value is None or type(value) in (float, int, bool, complex, str):
        return value
    if isinstance(value, Mapping):
        raise EntryError("a dict holds parts by their names; eigenvalues are a list, with repeats")
    if type(value) is list and _is_plain(value):
        return value
    value = _dense(value)
    if hasattr(value, "tolist") and type(listed := value.tolist()) is not type(value):
        return _as_lists(listed)
    if hasattr(value, "__array_namespace__") and not isinstance(value, Complex):
        if value.shape:
            return [_as_lists(value[i, ...]) for i in range(value.shape[0])]
        kinds = {"complex": complex, "float": float, "bool": bool}
        return next((kind for word, kind in kinds.items() if word in str(value.dtype)), int)(value)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return list(map(_as_lists, value))
    if _is_inexact(value):
        return complex(value) if complex(value).imag else complex(value).real
    return value


def _is_inexact(x: Any) -> bool:
    if hasattr(x, "free_symbols"):  # SymPy's.
        return bool(x.is_number) and not all(part.is_Rational for part in x.as_real_imag())
    return isinstance(x, Complex | Decimal) and not isinstance(x, Rational | Gaussian)
