"""A schema that treats some number, size or matrix unlike the others does not agree."""

import pytest

from matrixpak import z
from matrixpak.z.comparison.constants import Constants
from matrixpak.z.comparison.wording import paragraphs

SUM = "t! = Σ (λ i : 1 .. a?.rows • a?.at(i, i))"


def text(included, predicate, before=""):
    return f"{before}\nschema Mine\n{included}\nwhere\n{predicate}\nend"


@pytest.mark.parametrize(
    ("before", "predicate", "numbers", "sizes"),
    [
        ("", "t! ≠ 10", {10}, set()),
        ("", "2 · a?.rows + 1 < 15", {15, 7}, {7}),
        ("", "20 − a?.cols / 2 ∉ {11, 14}", {20, 11, 14, 18, 12}, {18, 12}),
        ("", "a?.rows ∈ 1 .. 50", {50}, {50}),
        ("", "let k == 3 · 4 • t! ≠ k · k", {3, 4, 12, 144}, set()),
        ("k == 5\nBad == {k + 1}", "t! ∉ Bad", {5, 6}, set()),
        ("Odd ≙ [a? : Matrix | a?.rows = 9]", "¬ Odd", {9}, {9}),
        ("axdef\nf : F → F\nwhere\n∀ x : F • f x = x − 8\nend", "f t! ≠ 0", {8}, set()),
    ],
)
def test_the_numbers_that_are_found(before, predicate, numbers, sizes):
    schema = z.document.read(text("Trace", predicate, before)).schemas["Mine"]
    constants = Constants(schema.text.constraints, counts=[])
    assert constants.numbers.keys() - {0, 1, 2} == numbers
    assert constants.sizes.keys() - {0, 1, 2} == sizes


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("name", "predicate"),
    [
        ("Trace", "∀ p : dom a?.at • a?.at p ≠ 10"),
        ("Trace", "a?.rows ≠ 7"),
        slow("Trace", "a?.rows · a?.cols ≠ 49"),
        slow("Trace", "t! ≤ 1000"),
        slow("Trace", "¬ (10 < a?.at(1, 1) < 11)"),
        slow("Trace", "a?.rows = 7 ⇒ a?.at(7, 6) ≠ 12"),
        slow("Transpose", "¬ (a?.rows = 5 ∧ a?.cols = 9)"),
        slow("Transpose", "a? ≠ grid({(1, 1) ↦ 11, (1, 2) ↦ 12, (1, 3) ↦ 15, (1, 4) ↦ 13})"),
        slow("Determinant", "a?.rows ≠ 7"),
        slow("Inverse", "a?.rows < 12"),
        slow("Multiply", "b?.cols ≠ 7"),
        slow("Power", "n? > −20"),
        slow("Minor", "col? ≠ 7"),
        slow("Identity", "n? ≤ 12"),
        slow("Scale", "k? ≠ 22 / 7"),
        slow("Cholesky", "a?.rows ≠ 7"),
    ],
)
def test_an_exclusion_is_too_strong(name, predicate):
    assert list(z.against(text(name, predicate), name).counterexamples) == ["too strong"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "predicate",
    [
        f"a?.rows = a?.cols ∧ ({SUM} ∨ a?.at(1, 1) = 10)",
        f"a?.rows = a?.cols ∧ ({SUM} ∨ a?.rows = 7)",
        f"a?.rows = a?.cols ∧ ({SUM} ∨ t! > 1000000)",
        f"(a?.rows = a?.cols ∨ a?.cols = 9) ∧ {SUM}",
    ],
)
def test_an_exception_is_too_weak(predicate):
    comparison = z.against(text("a? : Matrix; t! : F", predicate), "trace")
    assert list(comparison.counterexamples) == ["too weak"]


@pytest.mark.slow
def test_a_right_schema_agrees_and_says_what_was_tried():
    predicate = "(a?.rows < 7 ∨ a?.rows ≥ 7) ∧ (t! = 5000 ∨ t! ≠ 5000)"
    (verdict,) = map(str, paragraphs(z.against(text("Trace", predicate), "trace")))
    assert "agrees" in verdict and "it names: 7." in verdict and "5000 were too large" in verdict


@pytest.mark.slow
@pytest.mark.parametrize(("name", "size"), [("Trace", "a?.rows"), ("Identity", "n?")])
def test_a_size_that_cannot_be_tried_leaves_no_verdict(name, size):
    with pytest.raises(z.CannotEvaluate, match=r"line 5: .* size 1000 are too large"):
        z.against(text(name, f"{size} ≤ 1000"), name)
