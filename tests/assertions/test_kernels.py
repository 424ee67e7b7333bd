"""What the author of a kernel needs: stacks, narrow types, and a message that locates the fault."""

import ml_dtypes
import numpy as np
import pytest

from matrixpak import EntryError, MatrixError
from matrixpak.testing import accuracy, assert_correct
from tests.assertions.test_wrong_and_right import F16, F32, assert_fails, normal, with_bits
from tests.judging.floats import plain

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("dtype", [F32, np.float64, np.complex64])
@pytest.mark.parametrize(
    ("left", "right"),
    [
        ((5, 3, 4), (5, 4, 2)),
        ((2, 1, 3, 4), (5, 4, 2)),
        ((5, 3, 4), (4,)),
        ((4,), (5, 4, 2)),
        ((2, 600, 500), (500, 3)),
    ],
)
def test_stacks_broadcast_as_in_numpy(left, right, dtype):
    a, b = normal(*left, dtype=dtype), normal(*right, dtype=dtype, seed=1)
    assert_correct("matmul", a, b, result=(c := a @ b))
    for k in (0, c.size // 2, c.size - 1):
        wrong = c.copy()
        wrong.flat[k] += 0.5
        index = ", ".join(map(str, np.unravel_index(k, c.shape)))
        assert f"result[{index}] is" in accuracy("matmul", a, b, result=wrong).message
    assert_fails("matmul", a, b, result=c[1:])


def test_any_operation_takes_a_stack():
    a, b = normal(2, 3, 4, 4), normal(4)
    gram = a @ a.swapaxes(-1, -2)
    for op, args, result in [
        ("inverse", [a], np.linalg.inv(a)),
        ("solve", [a, b], np.linalg.solve(a, b[:, None])[..., 0]),
        ("solve", [a, a[..., 0]], np.linalg.solve(a, a[..., :1])[..., 0]),
        ("det", [a], np.linalg.det(a)),
        ("svd", [a], np.linalg.svd(a)),
        ("eig", [a], np.linalg.eig(a)),
        ("eigh", [gram], np.linalg.eigh(gram)),
        ("cholesky", [gram], np.linalg.cholesky(gram)),
    ]:
        assert_correct(op, *args, result=result)
        args[0] = args[0].copy()
        args[0][1, 2] *= 2
        with pytest.raises(AssertionError, match=r"matrix \(1, 2\)"):
            assert_correct(op, *args, result=result)


def test_a_stack_of_exact_matrices():
    a = np.arange(8).reshape(2, 2, 2)
    assert_correct("matmul", a, a, result=a @ a)
    with pytest.raises(AssertionError, match=r"result\[1, 0, 0\] is 47, and should be 46"):
        assert_correct("matmul", a, a, result=a @ a + (a == 4))


def test_a_failure_says_where_the_errors_lie():
    a, b = normal(5, 200, 32), normal(32, 96)
    c = a @ b
    c[3, 64:128] = a[3, 64:128, :-1] @ b[:-1]
    assert "in rows 64 to 127 of matrix 3" in accuracy("matmul", a, b, result=c).message
    c[1, :, 95] = np.nan
    message = accuracy("matmul", a, b, result=c).message
    assert "also    matrix 1" in message or "also    matrix 3" in message
    assert "200 of 19,200 entries, in column 95" in accuracy("matmul", a[1], b, result=c[1]).message


@pytest.mark.parametrize(
    ("bits", "words"),
    [(11, "about 11 bits of 24 are right, as with TF32"), (8, "as with bfloat16")],
)
def test_a_failure_says_what_its_bits_resemble(bits, words):
    a, b = normal(64, 256), normal(256, 64)
    found = accuracy("matmul", a, b, result=with_bits(a, bits) @ with_bits(b, bits))
    assert found.verdict == "inaccurate" and found.ratio > 30 and bits <= found.bits < bits + 1.5
    assert words in found.message and "pass inputs=" in found.message


def test_accuracy_of_a_pass_and_of_nonsense():
    a = normal(30, 30)
    verdict, ratio, bits, message = accuracy("matmul", a, a, result=a @ a)
    assert (verdict, message) == ("pass", "") and 0 < ratio < 3 and 20 < bits <= 24
    for nonsense in (None, a[:3], np.nan * a, [[1.0], [1.0, 2.0]]):
        assert accuracy("matmul", a, a, result=nonsense)[:3] == ("wrong", np.inf, 0)


def test_the_accumulator_is_held_to_its_type():
    a, b = normal(16, 512, dtype=F16), normal(512, 16, dtype=F16)
    assert_correct("matmul", a, b, result=(narrow := plain.in_order(a, b)))
    assert_fails("matmul", a, b, result=narrow, accumulate="float32")
    assert_fails("matmul", a, b, result=narrow.astype(F32))
    assert_correct("matmul", a, b, result=narrow.astype(F32), accumulate=F16)


def test_inputs_may_be_rounded_in_any_usual_way():
    a, b = abs(normal(20, 300)), abs(normal(300, 20))
    truncated = [(x.view("u4") >> 13 << 13).view("f4") for x in (a, b)]
    for left, right in (truncated, (a, b), (a, with_bits(b, 11))):
        assert_correct("matmul", a, b, result=left @ right, inputs="tf32")


@pytest.mark.parametrize("name", ["float8_e4m3fn", "float8_e5m2", "float8_e4m3fnuz"])
def test_float8_inputs(name):
    wide, dtype = (normal(32, 128), normal(128, 32)), getattr(ml_dtypes, name)
    a, b = (x.astype(dtype) for x in wide)
    c = a.astype(F32) @ b.astype(F32)
    assert_correct("matmul", a, b, result=c)
    assert_correct("matmul", a, b, result=c.astype(ml_dtypes.bfloat16), accumulate="float32")
    assert_correct("matmul", *wide, result=c, inputs=dtype)
    assert_fails("matmul", a, b, result=wide[0] @ wide[1])


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"accumulate": "half"}, "accumulate is 'half'"),
        ({"inputs": 3}, "inputs is"),
        ({"convention": "R"}, "conventions"),
    ],
)
def test_an_unknown_keyword_value_is_a_mistake(options, complaint):
    with pytest.raises(EntryError, match=complaint):
        assert_correct("matmul", [[1.0]], [[1.0]], result=[[1.0]], **options)


def test_stacks_that_do_not_broadcast_are_a_mistake():
    with pytest.raises(MatrixError, match="do not broadcast"):
        assert_correct("matmul", normal(2, 3, 3), normal(3, 3, 3), result=normal(3, 3, 3))


@pytest.mark.parametrize("library", ["torch", "jax"])
def test_real_tensors(library):
    xp = pytest.importorskip({"jax": "jax.numpy"}.get(library, library))
    a = xp.asarray(normal(3, 20, 20))
    for dtype in (xp.float32, xp.float16, xp.bfloat16):
        x = xp.asarray(a, dtype=dtype)
        assert_correct("matmul", x, x, result=x @ x, accumulate="float32")
        assert_fails("matmul", x, x, result=x @ x * 1.05, accumulate="float32")
    narrow = xp.asarray(a, dtype=xp.float8_e4m3fn)
    wide = xp.asarray(narrow, dtype=xp.float32)
    assert_correct("matmul", narrow, narrow, result=wide @ wide)
    extras = xp.linalg if library == "torch" else pytest.importorskip("jax.scipy.linalg")
    a = a[0]  # JAX's lu takes no stack.
    results = ("svd", xp.linalg.svd(a)), ("lu", extras.lu(a)), ("lu", extras.lu_factor(a))
    for op, result in results:
        assert_correct(op, a, result=result, convention=library)
        assert_fails(op, a + 1, result=result, convention=library)
