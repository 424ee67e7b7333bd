"""Tight on well-conditioned input, sound on ordinary work, and independent of NumPy's BLAS."""

import numpy as np
import pytest

from matrixpak.testing import accuracy
from tests.judging.floats import sensitivity, workloads

# A sound method loses more than 1,000 eps in these. spec/FLOATS.md names it.
OUTLIERS = {"determinant", "cofactor", "power −2", "eigh", "exponential", "norm fro"}
LARGE = pytest.param(150, marks=pytest.mark.slow)


@pytest.mark.parametrize("n", [6, 30, LARGE])
@pytest.mark.parametrize("name", [x for x in sensitivity.QUESTIONS if x != "charpoly"])
def test_a_small_error_in_one_entry_fails(name, n):
    error = 10_000 if name in OUTLIERS else 1000
    for numbers in ("float64", "complex64"):
        assert set(sensitivity.verdicts(name, n, numbers, 0, 0)) == {"pass"}
        assert all(x.fails for x in sensitivity.verdicts(name, n, numbers, 0, error))


def sweep(family, n, numbers):
    methods, verdicts = workloads.methods(numbers), {}
    for k, (op, args) in enumerate(workloads.requests(family, n, numbers)):
        for method, convention, result in workloads.answers(op, args, methods):
            found = accuracy(op, *args, result=result, numbers=numbers, convention=convention)
            verdicts[k, op, method] = found.verdict
    assert len(verdicts) > 25
    return verdicts


@pytest.mark.parametrize("n", [5, 40, LARGE])
@pytest.mark.parametrize("numbers", ["float64", "float32", "complex64"])
def test_a_dense_random_matrix_is_always_decided(numbers, n):
    assert {key: x for key, x in sweep("normal", n, numbers).items() if x != "pass"} == {}


@pytest.mark.slow
@pytest.mark.parametrize("numbers", workloads.TYPES)
@pytest.mark.parametrize("family", workloads.FAMILIES)
def test_no_false_alarm(family, numbers):
    verdicts = sweep(family, 24, numbers)
    assert {key: x for key, x in verdicts.items() if x in ("wrong", "inaccurate")} == {}


def _one_entry(c):
    c[..., -1, -1] *= 1 + 1e-12 if c.dtype.itemsize > 4 else 1 + 1e-3
    return c


FAULTS = {
    "one entry is slightly off": _one_entry,
    "zeros": lambda c: 0 * c,
    "NaN": lambda c: np.nan * c,
    "a block is doubled": lambda c: np.where(np.arange(c.shape[-1]) < 8, 2 * c, c),
    "single precision": lambda c: (
        c.astype("complex64" if c.dtype.kind == "c" else "f4").astype(c.dtype)
        * (1 + 2**-10 * (c.dtype.itemsize == 4))
    ),
}


@pytest.mark.parametrize("numbers", ["float64", "float32", "complex128"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_product_in_numpy_misleads_no_verdict(fault, numbers, monkeypatch):
    draw, sound, calls = workloads.source(numbers, 0), np.matmul, []
    a, b = draw(40, 40).astype(numbers), draw(40, 40).astype(numbers)
    right = {
        "multiply": a @ b,
        "inverse": np.linalg.inv(a),
        "qr": np.linalg.qr(a),
        "power": a @ a @ a,
    }

    def faulty(x, y):
        calls.append(x.shape)
        return FAULTS[fault](sound(x, y)).astype(x.dtype if x.dtype == y.dtype else complex)

    monkeypatch.setattr(np, "matmul", faulty)
    for op, result in right.items():
        args = {"multiply": (a, b), "power": (a, 3)}.get(op, (a,))
        assert accuracy(op, *args, result=result).verdict == "pass"
    assert len(calls) >= len(right)
    assert accuracy("multiply", a, b, result=faulty(a, b)).verdict.fails


@pytest.mark.parametrize("numbers", ["float64", "complex64"])
def test_a_faulty_lapack_misleads_no_verdict(numbers, monkeypatch):
    a = workloads.source(numbers, 0)(21, 21).astype(numbers)
    questions = [
        ("singular_values", [a], np.linalg.svd(a, compute_uv=False)),
        ("eigenvalues", [a], np.linalg.eigvals(a)),
        ("solve", [a, a[0]], np.linalg.solve(a, a[0])),
        ("pseudoinverse", [a[:9]], np.linalg.pinv(a[:9])),
    ]
    for name in ("inv", "svd", "eig"):
        sound = getattr(np.linalg, name)
        monkeypatch.setattr(np.linalg, name, lambda x, sound=sound, **rest: sound(1.01 * x, **rest))
    for op, args, result in questions:
        assert accuracy(op, *args, result=result).verdict == "pass"
        assert accuracy(op, *args, result=result * 1.01).verdict.fails
