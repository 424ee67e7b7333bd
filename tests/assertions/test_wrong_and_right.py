"""Wrong answers that a worst-case bound lets through, and right ones in unusual forms."""

import ml_dtypes
import numpy as np
import pytest
from scipy import linalg

from matrixpak import EntryError
from matrixpak.testing import accuracy, assert_correct
from tests.judging.floats import plain
from tests.judging.floats.workloads import conditioned, source

pytestmark = pytest.mark.filterwarnings("error")

F32, F16, BF16 = np.float32, np.float16, ml_dtypes.bfloat16


def normal(*shape, dtype=F32, seed=0):
    return source(np.dtype(dtype).name, seed, *shape)(*shape).astype(dtype)


def with_bits(x, bits):
    drop = 24 - bits
    return ((x.view("u4") + (1 << drop - 1)) >> drop << drop).view("f4")


def assert_fails(op, *args, result, **options):
    with pytest.raises(AssertionError):
        assert_correct(op, *args, result=result, **options)


@pytest.mark.parametrize("k", [128, 1024, 4096])
@pytest.mark.parametrize("side", [16, 200])
def test_a_float32_product_from_narrower_inputs_or_fewer_terms(k, side):
    a, b = normal(side, k), normal(k, side, seed=1)
    assert_correct("matmul", a, b, result=a @ b)
    assert_fails("matmul", a, b, result=a[:, :-1] @ b[:-1])
    for bits, name in ((11, "tf32"), (8, "bfloat16")):
        narrow = with_bits(a, bits) @ with_bits(b, bits)
        assert_fails("matmul", a, b, result=narrow)
        assert_correct("matmul", a, b, result=narrow, inputs=name)
    assert_fails("matmul", a, b, result=narrow, inputs="tf32")
    assert_fails(
        "matmul", a, b, result=with_bits(a, 11)[:, 1:] @ with_bits(b, 11)[1:], inputs="tf32"
    )


@pytest.mark.parametrize("dtype", [F16, BF16])
def test_sixteen_bit_products(dtype):
    for k, side in ((64, 4), (64, 64), (4096, 16)):
        a, b = normal(side, k, dtype=dtype), normal(k, side, dtype=dtype, seed=1)
        right = (a.astype(F32) @ b.astype(F32)).astype(dtype)
        assert_correct("matmul", a, b, result=right)
        assert_correct("matmul", a, b, result=right, accumulate="float32")
        assert_fails("matmul", a, b, result=0 * right)
    one, nine = np.ones((1, 1), dtype), np.ones((1, 9), dtype)
    assert_fails("matmul", one, one, result=np.full((1, 1), 1.1, dtype))
    assert_fails("matmul", nine, nine.T, result=np.zeros((1, 1), dtype))


def test_any_entry_of_a_float16_product_off_by_two():
    a, b = normal(12, 96, dtype=F16), normal(96, 12, dtype=F16, seed=1)
    for at in np.ndindex(12, 12):
        wrong = a @ b
        wrong[at] += F16(2.33)
        assert accuracy("matmul", a, b, result=wrong).verdict == "wrong"


@pytest.mark.parametrize("dtype", [np.float64, F32])
@pytest.mark.parametrize("n", [10, 20, 40])
def test_eigenvalues_that_are_zero_or_negated(n, dtype):
    a = normal(n, n, dtype=dtype)
    assert_correct("eig", a, result=(values := linalg.eigvals(a)))
    assert_fails("eig", a, result=0 * values)
    assert_fails("eig", a, result=-values)


def test_float32_faults_of_a_tenth():
    assert_fails("norm", np.ones(4096, F32), 2, result=F32(70))
    assert_fails("norm", np.ones((64, 64), F32), "fro", result=F32(70))
    a = conditioned(source("float32", 0), 20, 20, 1000).astype(F32)
    assert_fails("inverse", a, result=linalg.inv(a) * F32(1.1))
    x, y = normal(1000, 10), normal(1000)
    for b in (y, x @ normal(10) + y / 10):
        assert_fails("lstsq", x, b, result=linalg.lstsq(x[:500], b[:500])[0])


@pytest.mark.parametrize("n", [3, 30])
def test_a_small_eigenvalue_with_the_wrong_sign(n):
    q = np.linalg.qr(normal(n, n, dtype=float))[0]
    covariance = (q * np.geomspace(0.236, 903, n) @ q.T).astype(F32)
    values, vectors = linalg.eigh(covariance)
    values[0] *= -1
    assert_fails("eigh", covariance, result=(values, vectors))
    assert_fails("eigenvalues", covariance, result=values)


def test_no_cut_off_or_condition_number_explains_these():
    assert_fails("lstsq", np.diag(F32([1000, 1])), F32([1000, 1]), result=F32([1, 0]))
    assert_fails("expm", F32([[-1, 1000], [0, -2]]), result=np.zeros((2, 2), F32))
    a = (conditioned(source("complex64", 0), 6, 6, 5) * 0.04).astype("complex64")
    assert_fails("inverse", a, result=linalg.inv(a).T)
    assert_fails("eig", np.array([[1, 1], [1e-20, 2]]), result=(np.array([1.0, 2]), np.eye(2)))


@pytest.mark.parametrize("spectrum", [[0, 1, 1], [1] * 19 + [2], [0.01, 0.01, *range(1, 20)]])
def test_one_eigenvector_twice(spectrum):
    n = len(spectrum)
    q = np.linalg.qr(normal(n, n, dtype=float))[0]
    a = q * spectrum @ q.T
    values, vectors = linalg.eigh(a := (a + a.T) / 2)
    assert_correct("eig", a, result=(values, vectors))
    k = np.argmin(np.diff(values))
    vectors[:, k + 1] = vectors[:, k] + 1e-16 * vectors[:, k + 1]
    assert_fails("eig", a, result=(values, vectors))


@pytest.mark.parametrize("factor", [-2.0, 2j])
def test_a_cholesky_factor_has_a_positive_diagonal(factor):
    assert_fails("cholesky", [[4.0]], result=[[factor]])


@pytest.mark.parametrize("dtype", ["float64", "float32", "complex64"])
@pytest.mark.parametrize("n", [5, 40])
def test_the_inverse_of_a_covariance_is_hermitian_enough(n, dtype):
    data = normal(3 * n, n, dtype=dtype) @ conditioned(source(dtype, 1), n, n, 30).astype(dtype)
    precision = linalg.lu_solve(linalg.lu_factor(data.conj().T @ data), np.eye(n, dtype=dtype))
    assert (precision != precision.conj().T).any()
    assert_correct("cholesky", precision, result=np.linalg.cholesky(precision))
    assert_correct("cholesky", precision, result=linalg.cholesky(precision), convention="scipy")
    for triangle in "LU":
        assert_correct("eigh", precision, result=np.linalg.eigh(precision, triangle))
    with pytest.raises(AssertionError, match="Hermitian"):
        assert_correct("eigh", np.tril(precision), result=np.linalg.eigh(precision))


@pytest.mark.parametrize("order", "<>")
def test_either_byte_order(order):
    a = normal(5, 5).astype(f"{order}f4")
    assert_correct("inverse", a, result=np.linalg.inv(a).astype(f"{order}f4"))
    assert_fails("inverse", a, result=(np.linalg.inv(a) * 1.01).astype(f"{order}f4"))


@pytest.mark.parametrize("shape", [(5, 5), (7, 4), (4, 7), (3, 6, 6)])
def test_scipy_as_it_comes(shape):
    if len(shape) > 2:
        pytest.importorskip("scipy", minversion="1.16", reason="an older SciPy takes no stacks")
    a = normal(*shape)
    for op, result in [
        ("svd", linalg.svd(a)),
        ("svd", linalg.svd(a, full_matrices=False)),
        ("lu", linalg.lu(a)),
        ("lu", linalg.lu(a, p_indices=True)),
        ("lu", linalg.lu_factor(a)),
        ("qr", linalg.qr(a, pivoting=True)),
    ]:
        assert_correct(op, a, result=result, convention="scipy")
        assert_fails(op, a[..., ::-1, :], result=result, convention="scipy")
    gram = a @ a.swapaxes(-1, -2) + np.eye(shape[-2], dtype=F32)
    assert_correct("cholesky", gram, result=linalg.cholesky(gram), convention="scipy")
    assert_fails("cholesky", gram, result=np.linalg.cholesky(gram), convention="scipy")
    assert_correct("det", gram, result=linalg.det(gram), convention="scipy")


def test_a_null_space_in_columns():
    a = normal(3, 5, dtype=float)
    assert_correct("nullspace", a, result=linalg.null_space(a), convention="scipy")


def test_a_tuple_from_slogdet_is_a_mistake_in_the_call():
    a = normal(3, 3)
    for result in (np.linalg.slogdet(a), tuple(np.linalg.slogdet(a))):
        with pytest.raises(EntryError, match="slogdet"):
            assert_correct("det", a, result=result)


def test_an_answer_out_of_range_is_rounded_as_any_other():
    a = normal(120, 120)
    sign, _ = np.linalg.slogdet(a)
    assert_correct("det", a, result=F32(sign * np.inf))
    assert_correct("det", a / 100, result=F32(0))
    for wrong in (-sign * np.inf, np.nan, sign * 3e38, 0):
        assert_fails("det", a, result=F32(wrong))
    big = F16([[300], [1]])
    assert_correct("matmul", big, big.T, result=F16([[np.inf, 300], [300, 1]]))
    assert_fails("matmul", big, big.T, result=F16([[np.inf, 300], [300, 2]]))
    assert_fails("matmul", big, big.T, result=F16([[np.inf, np.inf], [300, 1]]))


def test_large_entries_hide_no_fault_in_a_product():
    a, b = normal(32, 128), normal(128, 32, seed=1)
    a[0, 0] = b[5, 0] = 1000
    wrong = a @ b
    wrong[9, 9] += 0.01
    for result in (wrong, a[:, :-1] @ b[:-1], with_bits(a, 11) @ with_bits(b, 11)):
        assert_fails("matmul", a, b, result=result)
    assert not accuracy("matmul", a, b, result=plain.strassen(a, b, 1)).verdict.fails
    a, b = np.exp(normal(32, 1024)), np.exp(normal(1024, 32))
    assert_fails("matmul", a, b, result=with_bits(a, 11) @ with_bits(b, 11))


def test_positive_terms_that_do_not_repeat_get_no_worst_case():
    a, b = (np.random.default_rng(k).random(x, F32) for k, x in enumerate([(32, 4096), (4096, 32)]))
    assert_correct("matmul", a, b, result=plain.in_order(a, b))
    assert_fails("matmul", a, b, result=with_bits(a, 8) @ with_bits(b, 8))
    assert_fails("norm", np.ones((300, 300), F32), "fro", result=F32(300.2))


@pytest.mark.parametrize("op", ["solve", "lstsq"])
@pytest.mark.parametrize("scale", [1e3, 1e4, 1e5, 1e6, 1e9])
def test_a_solution_with_no_right_digit_never_passes(op, scale):
    for x in ([1, 0], [1, -1]):
        found = accuracy(op, np.diag(F32([scale, 1])), F32([scale, 1]), result=F32(x))
        assert found.verdict != "pass" and found.bits == 0


@pytest.mark.parametrize(("n", "dtype"), [(12, F32), (20, F32), (100, float)])
def test_the_constant_term_of_a_characteristic_polynomial(n, dtype):
    a = normal(n, n, dtype=dtype)
    assert_correct("charpoly", a, result=(right := np.poly(a).astype(dtype)))
    for factor in (0, -1):
        assert_fails("charpoly", a, result=np.append(right[:-1], factor * right[-1]))


def test_powers_are_judged_by_their_own_size():
    a = normal(30, 30) / F32(30**0.5)
    for e in (16, 31):
        assert_correct("power", a, e, result=(right := np.linalg.matrix_power(a, e)))
        assert_fails("power", a, e, result=right * F32(1.1))
    q = np.linalg.qr(normal(6, 6, dtype=float))[0]
    nilpotent = q @ np.eye(6, k=1) @ q.T
    assert_correct("power", nilpotent, 6, result=np.linalg.matrix_power(nilpotent, 6))
    assert_fails("expm", F32([[-30]]), result=F32([[np.exp(-30) * 1.009]]))


def test_sixteen_bits_excuse_no_zeros_and_no_large_cut_off():
    a = normal(64, 64, dtype=BF16)
    assert_fails("svdvals", a, result=np.zeros(64, BF16))
    assert_fails("norm", a, "fro", result=np.zeros((), BF16))
    assert_fails("solve", a, a[0], result=np.zeros(64, BF16))
    assert_fails("norm", normal(64, 64, dtype=F16) * F16(0.08), "fro", result=F16(0))
    a = conditioned(source("float32", 0), 4, 4, 3).astype(BF16)
    assert_fails("inverse", a, result=(1.2 * linalg.inv(a.astype(F32))).astype(BF16))


def test_null_spaces_of_the_wrong_form():
    a = np.outer([3, 5, 7, 11.0], [3, 5, 7, 13.0])
    for wrong in ([[5.0, -3, 0, 0]] * 3, 0.0, [5.0, -3, 0, 0]):
        assert_fails("nullspace", a, result=wrong)


def test_complex_numbers_as_pairs_and_tuples_of_other_things():
    a = normal(3, 3, dtype=float)
    values, vectors = np.linalg.eig(a)
    pairs = [[z.real, z.imag] for z in values.tolist()]
    assert_correct("eigenvalues", a, result=pairs)
    assert_correct("eigenvectors", a, result={"values": pairs, "vectors": vectors})
    assert_correct("inverse", [[2j]], result=[[[0.0, -0.5]]])
    with pytest.raises(EntryError, match="that part of the tuple"):
        assert_correct("cholesky", a @ a.T, result=linalg.cho_factor(a @ a.T))
    with pytest.raises(EntryError, match="threshold"):
        assert_correct("eigenvalues", a, result=values, threshold="30")


def test_a_wrong_entry_of_a_large_random_solution_is_decided():
    a, b = normal(600, 600), normal(600)
    x = linalg.solve(a, b)
    x[np.argmax(abs(x))] *= 1.01
    assert_fails("solve", a, b, result=x)
