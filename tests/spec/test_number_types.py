"""A contract's verdict is the same at every size and for every type of number."""

from decimal import Decimal
from fractions import Fraction
from unittest.mock import ANY

import mpmath
import numpy
import pytest
import sympy
from flint import arb, fmpq, fmpq_mat

import matrixpak_spec as spec
from matrixpak import EntryError, Matrix, checked
from matrixpak_spec import CLAUSES, SCHEMAS, ContractViolation, implements
from matrixpak_spec.display import show
from matrixpak_spec.roots import Root
from matrixpak_spec.values import Quotient

SIZES = [2, 4, 5, 7]


def each(convert):
    return lambda a: [[convert(x) for x in row] for row in a]


TYPES = {
    "float": each(float),
    "Decimal": each(Decimal),
    "complex": each(complex),
    "mpmath": mpmath.matrix,
    "SymPy float": each(lambda x: sympy.Float(x, 17)),
    "SymPy": sympy.Matrix,
    "FLINT": fmpq_mat,
    "int64 scalars": each(numpy.int64),
    "Fraction of int64": each(lambda x: Fraction(numpy.int64(x), numpy.int64(1))),
    "int64 array": numpy.array,
    "float64 array": lambda a: numpy.array(a, dtype=float),
    "long double array": lambda a: numpy.array(a, dtype=numpy.longdouble),
    "Matrix": Matrix,
}


def padded(block, size):
    a = Matrix.identity(size).tolist()
    for i, row in enumerate(block):
        a[i][: len(row)] = row
    return a


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("name", TYPES)
def test_inputs_and_results_count_as_their_exact_values(name, size):
    k, convert = 2**52, TYPES[name]
    a = convert(padded([[k + 1, k], [k, k - 1]], size))
    inverse = padded([[1 - k, k], [k, -k - 1]], size)
    assert spec.Determinant.failed_postcondition(-1.0, a) is None
    assert spec.Determinant.failed_postcondition(0.0, a).clause.id == "Determinant.laplace"
    assert CLAUSES["Determinant.laplace"](-1, a) and not CLAUSES["Determinant.laplace"](d=0, a=a)
    assert spec.Inverse.failed_precondition(a) is None
    assert spec.Inverse.failed_postcondition(convert(inverse), a) is None
    assert spec.Rank.failed_postcondition(numpy.int8(size), a) is None
    assert spec.Power.failed_postcondition(convert(inverse), a, numpy.int64(-1)) is None


@pytest.mark.parametrize("size", SIZES)
def test_an_integer_that_wrapped_round_is_wrong(size):
    a = numpy.array(padded([[2**40]], size))
    failure = spec.Multiply.failed_postcondition(a @ a, a, a)
    assert failure.position == (0, 0) and "rounding" not in failure.summary


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize(
    "third",
    [
        1 / 3,
        numpy.float32(1 / 3),
        Decimal("0.3333333333"),
        sympy.Float(1, 5) / 3,
        mpmath.mpf(1) / 3,
        sympy.Float(1) / 3,
    ],
)
def test_a_rounded_result_fails_as_a_rounding_error(size, third):
    failure = spec.Inverse.failed_postcondition(padded([[third]], size), padded([[3]], size))
    assert failure.clause.id == "Inverse.product"
    assert "is a rounding error" in failure.summary


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("dtype", [numpy.float32, numpy.float64])
def test_numpy_is_told_of_rounding_and_a_real_fault_is_not(size, dtype):
    a = numpy.random.default_rng(size).normal(size=(size, size)).astype(dtype)
    for schema, function in (
        (spec.Inverse, numpy.linalg.inv),
        (spec.Determinant, numpy.linalg.det),
    ):
        with pytest.raises(ContractViolation, match="is a rounding error"):
            implements(schema)(function)(a)
        assert "rounding" not in schema.failed_postcondition(-2 * function(a), a).summary


def test_cancellation_is_a_rounding_error():
    failure = spec.Determinant.failed_postcondition(0.0, [[1e8 + 1, 1e8], [1e8, 1e8 - 1]])
    assert failure.summary.startswith("the result is 0, not -1; this may be a rounding error")


def test_rounding_is_only_suggested_where_it_is_costly_to_establish():
    a = numpy.random.default_rng(0).normal(size=(12, 12))
    assert "may be a rounding" in spec.Determinant.failed_postcondition(1.5, a).summary


JUNK = [
    None, "text", b"1", float("nan"), -float("inf"), 1j, {}, {1: 2}, {1}, object(), ANY, len,
    numpy.ma.masked, numpy.ma.array(1.0, mask=True),
    iter([1]), Decimal("NaN"), Decimal("1e999999999999"), mpmath.inf, sympy.nan, sympy.sqrt(2),
    arb(0, 99), numpy.zeros((2, 2, 2, 2, 2)),
]  # fmt: skip


@pytest.mark.parametrize("size", [2, 5])
@pytest.mark.parametrize("name", [name for name in SCHEMAS if SCHEMAS[name].postconditions])
def test_a_malformed_result_is_a_failed_clause(name, size):
    a = padded([[2, 1], [1, 1]], size)
    inputs = {
        "Construct": (a, size, size),
        **dict.fromkeys(["Zeros", "Ones"], (size, size)),
        "Diagonalize": (padded([[1, 0], [0, 1]], size), [1] * size),
        **dict.fromkeys(["Dot", "Cross"], ([[1, 2, 3]], [[4, 5, 7]])),
        "Identity": (size,),
        "Minor": (a, 0, 0),
        "Parse": (str(Matrix(a)),),
        **dict.fromkeys(["Scale", "Divide", "Power", "Exponential"], (a, 2)),
        **dict.fromkeys(["Norm", "Condition"], (a, "2")),
        "Surds": (a, [2] * size, 3),
    }.get(name, (a,) * len(SCHEMAS[name].declaration.inputs))
    for junk in [*JUNK, 77]:
        nested = [junk, [junk] * size, [junk] * (size + 1), [[junk] * size] * size]
        nested += [[Root(*[junk] * 6)], [Root((1, junk), 1, 0, 0, 1, 1)], [(junk, junk)]]
        for result in nested:
            failure = SCHEMAS[name].failed_postcondition(result, *inputs)
            assert failure.clause.id in str(failure)
            assert not all(clause(result, *inputs) for clause in SCHEMAS[name].postconditions)


@pytest.mark.parametrize("result", [Quotient([[0]], 0), Quotient([[0.5]], 1), Quotient([[1]], 0.5)])
def test_a_quotient_is_of_integers(result):
    assert "not" in str(spec.Inverse.failed_postcondition(result, [[2]]))
    assert spec.Inverse.failed_postcondition(Quotient([[numpy.int8(1)]], 2), [[2]]) is None


def test_an_entry_that_is_no_number_is_placed():
    failure = spec.Power.failed_postcondition([[1, 0], [float("nan"), 1]], [[1, 0], [0, 1]], -1)
    assert (failure.clause.id, failure.position) == ("Power.negative", (1, 0))
    assert "entry (2,1) of the result" in failure.summary and "nan" in failure.summary


def test_a_multiplicity_is_a_whole_number():
    root = Root((1, -1), 1, 0, 0, 1.0, 1)
    assert spec.Eigenvalues.failed_postcondition([root], [[1]]) is None
    failure = spec.Eigenvalues.failed_postcondition([root._replace(geometric=1.5)], [[1]])
    assert "eigenvalue 1 of the result" in failure.summary


@pytest.mark.parametrize("a", [[[float("nan")]], [[complex("nan+1j")]], [["1"]], None, [1, 2]])
def test_an_input_of_another_type_is_an_error_and_no_verdict(a):
    with pytest.raises(EntryError, match="input 1 of Determinant"):
        spec.Determinant.failed_postcondition(1, a)


@pytest.mark.parametrize(
    ("a", "id"), [([], "Matrix.nonempty"), ([[1, 2], [3]], "Matrix.rectangular")]
)
def test_an_input_that_is_no_matrix_is_refused(a, id):
    assert spec.Determinant.failed_precondition(a).clause.id == id
    assert spec.Add.failed_precondition([[1]], a).clause.id == id


def test_a_foreign_ring_keeps_its_arithmetic_and_is_refused_where_it_cannot_be_checked():
    x = sympy.Symbol("x")
    assert spec.Determinant.failed_postcondition(x - 6, [[x, 2], [3, 1]]) is None
    assert spec.Determinant.failed_postcondition(x, [[x, 2], [3, 1]]) is not None
    assert spec.Trace.failed_postcondition(x + 4, padded([[x]], 5)) is None
    with pytest.raises(EntryError, match="entries of type Symbol"):
        spec.Determinant.failed_postcondition(x, padded([[x]], 5))


def test_a_sympy_expression_counts_as_its_exact_value():
    a, b, x = sympy.symbols("a b x")
    rounding = [[(1e8 + 1) * a, 1e8 * a], [1e8, 1e8 - 1]]
    assert spec.Determinant.failed_postcondition(-a, rounding) is None
    assert spec.Determinant.failed_postcondition(0, rounding) is not None
    for m in (sympy.Matrix([[a, b], [b, x]]), sympy.Matrix([[sympy.sqrt(2), 1], [sympy.I, 1]])):
        assert spec.Inverse.failed_postcondition(m.inv(), m) is None
        assert spec.Inverse.failed_postcondition(m.inv() * 2, m) is not None


def test_a_complex_number_counts_as_its_exact_value():
    assert implements(spec.Multiply)(numpy.matmul)([[1j]], [[1j]]) == [[-1]]
    a = numpy.array([[1e8 + 1, 1e8], [1e8, 1e8 - 1]]) * 1j
    assert spec.Determinant.failed_postcondition(1, a) is None
    assert "is i, not 1" in spec.Determinant.failed_postcondition(1j, a).summary
    assert spec.Determinant.failed_postcondition(0, a) is not None


def test_an_allowance_that_excuses_anything_does_not_show_a_rounding_error():
    hilbert = [[1 / (i + j + 1) for j in range(6)] for i in range(6)]
    for wrong in (0.0, 1e-13, -numpy.linalg.det(hilbert)):
        assert "is a rounding" not in spec.Determinant.failed_postcondition(wrong, hilbert).summary
    underflow = spec.Multiply.failed_postcondition([[1e-320]], [[1e-160]], [[1e-160]])
    assert "is a rounding" in underflow.summary


def test_editing_an_array_does_not_hide_a_wrong_result():
    @implements(spec.Trace)
    def trace(a):
        a[:] = 0
        return 0

    with pytest.raises(ContractViolation):
        trace(numpy.eye(2))


def test_a_function_gets_its_own_arguments_and_gives_its_own_result():
    a = numpy.array([[1.5, 2.0]])
    assert implements(spec.Transpose)(lambda a: a.T)(a).base is a
    assert checked.trace([[fmpq(1, 2)]]) == fmpq(1, 2)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Fraction(1, 3), "1/3"),
        (Fraction(123456789, 987654323), "123456789/987654323"),
        (Fraction("-2.0000001"), "-2.0000001"),
        (Fraction(1 / 3), "0.33333333333333331482…"),
        (Fraction(1, 3 * 10**400), "3.3333333333333333333…e-401"),
    ],
)
def test_a_long_fraction_is_shown_as_a_decimal(value, text):
    assert show(value) == text


def test_numbers_that_look_alike_are_told_apart():
    third = Fraction(1 / 3)
    failure = spec.Trace.failed_postcondition(third + Fraction(1, 10**40), [[third]])
    assert failure.summary.endswith("they differ by 1e-40")
