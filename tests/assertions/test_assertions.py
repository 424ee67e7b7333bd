"""`assert_correct`, on what NumPy and plain Python give."""

from fractions import Fraction

import pytest

from matrixpak import EntryError
from matrixpak.testing import NarrowResultWarning, UndecidableWarning, assert_correct

np = pytest.importorskip("numpy")
linalg = np.linalg
pytestmark = pytest.mark.filterwarnings("error")

RANDOM = np.random.default_rng(1)
A, B = RANDOM.standard_normal((4, 4)), RANDOM.standard_normal(4)
HILBERT = 1 / (np.arange(14) + np.arange(14)[:, None] + 1)


def requests(dtype):
    a, b = (A + 1j * A.T if "complex" in dtype else A).astype(dtype), B.astype(dtype)
    hermitian = (a * np.arange(1, 5, dtype=dtype)) @ a.conj().T  # Only within rounding.
    return [
        ("inverse", [a], linalg.inv(a)),
        ("solve", [a, b], linalg.solve(a, b)),
        ("multiply", [a, b], a @ b),
        ("multiply", [b, a], b @ a),
        ("multiply", [b, b], b @ b),
        ("add", [b, b], b + b),
        ("power", [a, np.int64(-2)], linalg.matrix_power(a, -2)),
        ("det", [a], linalg.det(a).item()),
        ("eigenvalues", [a], linalg.eigvals(a)),
        ("eigenvectors", [a], linalg.eig(a)),
        ("qr", [a], dict(zip("qr", linalg.qr(a)))),
        ("svd", [a], linalg.svd(a)),
        ("eigh", [hermitian], linalg.eigh(hermitian)),
        ("cholesky", [hermitian], linalg.cholesky(hermitian)),
        ("lstsq", [a[:, :2], b], linalg.lstsq(a[:, :2], b, rcond=None)),
        ("norm", [a, np.inf], linalg.norm(a, np.inf)),
        ("norm", [b, 1], linalg.norm(b, 1)),
    ]


def spoilt(result):
    if isinstance(result, dict):
        return result | {"r": spoilt(result["r"])}
    return (spoilt(result[0]), *result[1:]) if isinstance(result, tuple) else result * 1.25


@pytest.mark.parametrize("dtype", ["float64", "float32", "complex128", "complex64"])
def test_numpy_passes_and_a_spoilt_result_fails(dtype):
    for op, args, result in requests(dtype):
        assert_correct(op, *args, result=result)
        with pytest.raises(AssertionError):
            assert_correct(op, *args, result=spoilt(result))


def test_a_failure_shows_the_error_the_bound_and_the_worst_entry():
    with pytest.raises(AssertionError) as failure:
        assert_correct("inverse", [[2, 0], [0, 4]], result=[[0.5, 0], [1e-9, 0.25]])
    assert str(failure.value).splitlines()[1:5] == [
        "  error   1e-09 (backward error)",
        "  bound   4.51e-15, which is 30 times what a stable method may lose;"
        " the condition number is 2",
        "  bits    about 28 bits of 53 are right",
        "  worst   result[1, 0] is 1e-09, and should be 0",
    ]


def test_the_number_type_comes_from_the_result():
    single = linalg.inv(A.astype("float32"))
    with pytest.warns(NarrowResultWarning, match="are float64, but its result is float32"):
        assert_correct("inverse", A, result=single)
    assert_correct("inverse", A.tolist(), result=single)
    assert_correct("inverse", A, result=single, numbers="float32")
    assert_correct("inverse", A, result=single.tolist(), numbers=np.float32)
    with pytest.raises(AssertionError, match='pass numbers="float32"'):
        assert_correct("inverse", A.astype("float32"), result=single.astype("float64"))
    assert_correct("inverse", [[3]], result=[[Fraction(1, 3)]])
    with pytest.raises(AssertionError, match="exact"):
        assert_correct("inverse", [[3]], result=[[Fraction(1 / 3)]])


def test_an_undecidable_case_warns_or_fails():
    with pytest.warns(UndecidableWarning, match="ill-conditioned"):
        assert_correct("determinant", HILBERT, result=0.0)
    with pytest.raises(AssertionError, match="cannot be judged"):
        assert_correct("determinant", HILBERT, result=0.0, strict=True)


@pytest.mark.parametrize("a", [A, HILBERT, np.ones((4, 4))], ids=["sound", "vague", "singular"])
@pytest.mark.parametrize("fill", [np.nan, np.inf, 0.0, None])
def test_a_signal_of_failure_is_never_correct(a, fill):
    with pytest.raises(AssertionError):
        assert_correct("inverse", a, result=fill if fill is None else np.full_like(a, fill))


def test_a_large_system_with_entries_of_all_sizes():
    x = np.linspace(0, 1, 60)
    a = np.exp(-400 * (x[:, None] - x) ** 2) + 1e-3 * np.eye(60)
    inverse = linalg.inv(a)
    assert_correct("inverse", a, result=inverse)
    assert_correct("solve", a, np.eye(60), result=inverse)
    inverse[7, 50] += 1e-3
    with pytest.raises(AssertionError, match=r"result\[7, 50\]"):
        assert_correct("inverse", a, result=inverse)


def test_another_convention_gets_a_hint():
    with pytest.raises(AssertionError, match="last part is Vᴴ"):
        assert_correct("svd", A, result=tuple(linalg.svd(A)))
    with pytest.raises(AssertionError, match="upper factor"):
        assert_correct("cholesky", A @ A.T, result=linalg.cholesky(A @ A.T).T)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["invert", A], "no operation 'invert'"),
        (["solve", A], r"solve\(A, B\)"),
        (["inverse", A * np.nan], "NaN"),
        (["norm", A, "nuc"], "the norms are"),
        (["power", A, 0.5], "an integer"),
    ],
)
def test_a_mistake_is_no_failed_assertion(arguments, complaint):
    with pytest.raises(EntryError, match=complaint):
        assert_correct(*arguments, result=A)


def test_sixteen_bits_decide_unless_the_sums_may_keep_no_digit():
    a, ones = np.array([[2, 1], [1, 2]], "float16"), np.ones((1, 80), "float16")
    values, vectors = (x.astype("float16") for x in linalg.eigh(a.astype(float)))
    assert_correct("eigh", a, result=(values, vectors))
    assert_correct("multiply", ones, ones.T, result=ones @ ones.T)
    with pytest.raises(AssertionError):
        assert_correct("eigh", a, result=(0 * values, 0 * vectors))
    many, stalled = np.ones(3000, "float16"), np.float16(2048)  # Adding 1 no longer changes it.
    with pytest.warns(UndecidableWarning, match='(?s)as large as the answer.*accumulate="float32"'):
        assert_correct("multiply", many, many, result=stalled)
    with pytest.raises(AssertionError):
        assert_correct("multiply", many, many, result=stalled, accumulate="float32")


def test_wide_input_may_be_rounded_first_or_last():
    a, b = np.array([[1.0000001]]), np.array([[1.0]])
    assert_correct("subtract", a, b, result=(a - b).astype("float32"), numbers="float32")
    assert_correct(
        "subtract", a, b, result=a.astype("float32") - b.astype("float32"), numbers="float32"
    )


def test_other_forms_of_the_same_answer():
    import mpmath
    import sympy

    assert_correct("inverse", [[3, 0], [0, 3]], result=zip([1 / 3, 0.0], [0.0, 1 / 3]))
    assert_correct("solve", A, B[:, None], result=linalg.solve(A, B))
    singular, a = sympy.Matrix([[1, 2], [2, 4]]), mpmath.matrix([[2, 1], [1, 3]])
    assert_correct("nullspace", singular, result=singular.nullspace())
    assert_correct("singular_values", a, result=mpmath.svd(a, compute_uv=False))
    assert_correct("eigh", a, result=mpmath.eigsy(a))
