"""A claim that is rounded to decimal places is called inexact, and not wrong."""

import numpy as np
import pytest

A = "[5 10; 10 33]"
ARRAY = np.array([[5, 10], [10, 33]])


@pytest.mark.parametrize(
    ("operation", "result"),
    [
        ("eig", np.linalg.eigvalsh(ARRAY)),
        ("eig", np.linalg.eigvalsh(ARRAY)[::-1]),
        ("svdvals", np.linalg.eigvalsh(ARRAY)),
        ("inverse", np.linalg.inv(ARRAY)),
        ("chol", np.linalg.cholesky(ARRAY)),
    ],
)
def test_what_numpy_prints_is_inexact_and_one_place_off_is_wrong(check, operation, result):
    status, said, _ = check(operation, A, claim=str(result))
    assert status == 1
    assert said.startswith("inexact: it is correctly rounded to")
    assert check(operation, A, claim=str(result * (1 + 1e-7))).said.startswith("wrong")


def test_the_verdict_names_the_places_and_the_way_to_pass(check):
    said = check("eig", "[0 -200; 1 1]", claim="[0.5-14.13329i, 0.5+14.13329i]").said
    assert "7 significant digits" in said
    said = check("eig", A, claim="[1.795 36.205]").said
    assert said.startswith("inexact: it is correctly rounded to 3 decimal places")
    assert "N significant digits, and add --digits N" in said


@pytest.mark.parametrize(
    "problem",
    [
        ("det", "[0.54]", "0.500"),
        ("svdvals", "[1 0; 0 2]", "[1.5i 2]"),
        ("inverse", "[3 1; 0 300]", "[0.333 0; -0.001 0.003]"),
        ("qr", "[1 2; 2 4]", "Q = [0.45 0.1; 0.89 0.2]; R = [2.24 4.47; 0 0]"),
    ],
)
def test_other_decimals_stay_wrong(check, problem):
    operation, matrix, claim = problem
    assert check(operation, matrix, claim=claim).said.startswith("wrong")


def test_printed_factors_are_said_to_be_perhaps_only_rounded(check):
    values, vectors = np.linalg.eigh(ARRAY)
    hint = "only rounded to 8 decimal places"
    assert hint in check("eigh", A, claim=f"values = {values}\nvectors = {vectors}").said
    assert hint not in check("eigh", A, claim=f"values = {values + 1}\nvectors = {vectors}").said


@pytest.mark.parametrize("size", range(3, 9))
@pytest.mark.parametrize("unit", [0, 1j])
def test_eigenvalues_are_read_however_numpy_wraps_them(check, size, unit):
    real, imaginary = np.random.default_rng(size).integers(-9, 10, (2, size, size))
    matrix = real + unit * imaginary
    printed = np.array2string(np.linalg.eigvals(matrix), suppress_small=True)
    said = check("eig", matrix.tolist(), claim=printed).said
    assert "correctly rounded to" in said
