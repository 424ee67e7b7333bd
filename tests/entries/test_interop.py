"""Rows from and to Python's numbers, NumPy, SymPy and pandas."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction as F
from operator import add, matmul, sub

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy

from matrixpak import Matrix
from matrixpak.entries.interop import to_entry, to_numpy, to_rows, to_sympy
from matrixpak_spec.errors import EntryError, LimitError

BIG = 2**62 + 1


@pytest.mark.parametrize(
    ("value", "binary", "decimal"),
    [
        (0.1, F(0.1), F(1, 10)),
        (1e23, int(1e23), 10**23),
        (np.float32(0.1), F(13421773, 2**27), F(1, 10)),
        (np.float16(0.1), F(819, 8192), F(1, 10)),
        (sympy.Float(0.1), F(0.1), F(1, 10)),
    ],
)
def test_floats(value, binary, decimal):
    assert (to_entry(value), to_entry(value, "decimal")) == (binary, decimal)
    array = np.array([[value]])
    assert (to_rows(array), to_rows(array, "decimal")) == (((binary,),), ((decimal,),))


@pytest.mark.parametrize(
    "value",
    [True, np.True_, np.uint64(1), 1.0, F(1), F(np.int8(1)), Decimal("1.00"), " 2/2 ", sympy.S.One],
)
def test_whole_values_become_plain_ints(value):
    ((entry,),) = to_rows([[value]])
    assert (type(entry), entry) == (int, 1)


def test_fractions_of_numpy_integers_cannot_overflow():
    ((entry,),) = to_rows([[F(np.int64(BIG), np.int64(2))]])
    assert entry * entry == F(BIG * BIG, 4)


def test_long_doubles_keep_their_bits():
    third = np.longdouble(1) / 3
    assert to_rows(np.array([[third]])) == ((F(*third.as_integer_ratio()),),)
    assert to_numpy([[F(1, 3)]], np.longdouble)[0, 0] == third


@pytest.mark.parametrize(
    "data",
    [
        pd.DataFrame({"a": [BIG], "b": [0.5]}),
        pd.DataFrame({"a": pd.array([BIG], "Int64"), "b": pd.array([0.5], "Float32")}),
        np.array([[BIG, F(1, 2)]], dtype=object),
        sympy.Matrix([[BIG, sympy.Rational(1, 2)]]),
        (iter(row) for row in [[BIG, "0.5"]]),
    ],
)
def test_integers_stay_exact(data):
    assert to_rows(data) == ((BIG, F(1, 2)),)


def test_sparse_arrays():
    assert to_rows(scipy.sparse.csr_array(np.eye(2))) == ((1, 0), (0, 1))
    with pytest.raises(LimitError):
        to_rows(scipy.sparse.coo_array((900_000, 900_000)))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([[1, float("nan")]], "NaN"),
        (np.array([[1, np.inf]]), "infinite"),
        ([[1, Decimal("sNaN")]], "NaN"),
        ([[1, complex(1, float("nan"))]], "NaN"),
        (sympy.Matrix([[1, sympy.sqrt(2)]]), "sqrt"),
        (np.ma.array([[1, 2]], mask=[[0, 1]]), "masked"),
        (pd.DataFrame({"a": [1], "b": pd.array([None], "Int64")}), "missing"),
        ([[1, "1,5"]], "cannot be read"),
        ([[1, [2]]], "list"),
    ],
)
def test_refusals_name_the_position(data, cause):
    with pytest.raises(EntryError, match=rf"\[0, 1\].*{cause}"):
        to_rows(data)


@pytest.mark.parametrize(
    "data",
    [5, "[[1]]", [1, 2], ["12"], [{1, 2}], {0: [1]}, np.ones(3), np.ones((1, 1), "M8[ns]")],
)
def test_what_is_not_rows(data):
    with pytest.raises(EntryError):
        to_rows(data)


def test_shapes_are_left_to_the_specification():
    assert (to_rows([[1], []]), to_rows([])) == (((1,), ()), ())


def test_to_numpy_loses_nothing_unless_asked():
    assert to_numpy([[BIG]]).dtype == np.int64
    assert to_numpy([[2**63, F(1, 3)]]).tolist() == [[2**63, F(1, 3)]]
    assert to_numpy([[F(1, 3)]], float).tolist() == [[1 / 3]]
    for entry, dtype in ((F(1, 2), int), (300, "i1"), (-1, "u8"), (10**400, float), (10**39, "f4")):
        with pytest.raises(EntryError):
            to_numpy([[entry]], dtype)


def test_sympy_round_trip():
    a, b = sympy.symbols("a b")
    matrix = sympy.Matrix([[a / (b + 1), sympy.Rational(1, 3)]])
    assert to_sympy(to_rows(matrix)) == matrix
    assert to_rows(matrix) == to_rows([["a/(b + 1)", "1/3"]])


def test_no_library_is_imported():
    script = (
        "import sys; from matrixpak import formats, interop; interop.to_rows([[0.5, '1']]);"
        "formats.read_bytes(b'x,y\\n1,2');"
        "print({'numpy', 'pandas', 'sympy', 'openpyxl', 'charset_normalizer'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


@pytest.mark.parametrize("other", [np.eye(2), pd.DataFrame(np.eye(2)), sympy.eye(2)])
@pytest.mark.parametrize("operator", [add, sub, matmul])
def test_another_librarys_matrix_never_takes_over_an_operation(operator, other):
    with pytest.raises(EntryError, match=r"Matrix\(\.\.\.\)"):
        operator(Matrix([[F(1, 3), 2], [3, 4]]), other)
