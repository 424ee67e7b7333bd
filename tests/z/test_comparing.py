"""A user's schema is held to ours, at the command line and in Python."""

# The tables have one case on each line.
# ruff: noqa: E501

import re
import subprocess
import sys

import pytest

from matrixpak import z
from matrixpak.z.comparison.ours import COMPARABLE
from matrixpak.z.comparison.wording import paragraphs
from matrixpak_spec import ContractViolation
from matrixpak_spec.errors import ShapeError
from matrixpak_spec.zsource import schema_box
from proofs import ROOT

MANUAL = (ROOT / "docs" / "z.md").read_text(encoding="utf-8")
SAME_SHAPE = "x!.rows = a?.rows ∧ x!.cols = a?.cols"
SQUARE = "a?.rows = a?.cols"
FLIPPED = "a?, x! : Matrix", "x! = flip a?"


def boxed(declarations, *predicates):
    return "\n".join(["schema Mine", declarations, "where", *predicates, "end"])


def said(text, operation):
    return "\n".join(map(str, paragraphs(z.against(text, operation))))


def command(*arguments, **more):
    words = [sys.executable, "-X", "utf8", "-m", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", **more)


@pytest.mark.slow
@pytest.mark.parametrize("name", COMPARABLE)
def test_our_own_schema_agrees(name):
    comparison = z.against(schema_box(name).text(), name)
    assert comparison.agrees and comparison.cases > 200


@pytest.mark.slow
@pytest.mark.parametrize(
    ("operation", "schema", "expected"),
    [
        ("transpose", FLIPPED, "agrees"),
        ("transpose", (*FLIPPED, "∀ n : ℕ • n + 1 > n", "∀ m : ℕ • m · m < 3 · m + 10000"), "too strong"),
        ("transpose", (*FLIPPED, "∀ n : ℕ • n + 1 > n", "∀ m : ℕ • m · m ≥ m"), "line 6: `∀ m"),
        ("identity", ("n? : ℤ; x! : Matrix", "n? ∈ 1 .. 2 ∧ x! = identity n?"), "too strong"),
        ("minor", ("a?, x! : Matrix; r?, c? : ℤ", "a?.rows > 1 ∧ a?.cols > 1 ∧ (r?, c?) ∈ dom a?.at ∧ c? ≤ a?.rows", "x! = minor(a?, r?, c?)"), "c? = 3"),
        ("is_identity", ("a? : Matrix; y! : Answer", f"y! = yes ⇔ {SQUARE} ∧ (∀ i, j : 1 .. a?.rows | i ≤ j • a?.at(i, j) = delta(i, j))"), "[[1, 0], [1, 1]]"),
        ("subtract", ("b?, c?, x! : Matrix", "dom b?.at = dom c?.at = dom x!.at", "∀ p : dom x!.at • x!.at p = b?.at p − c?.at p"), "agrees"),
        ("transpose", ("m?, t! : Matrix", "t! = flip m?"), "Your m? was taken for our a?"),
        ("transpose", (*FLIPPED, SQUARE), "too strong: it forbids a right result.\n  a? = [[0, 0]]"),
        ("transpose", (*FLIPPED, "a?.rows < 5"), "too strong"),
        ("transpose", ("a?, x! : Matrix", "x! = star a?"), "a? = [[i]]"),
        ("transpose", ("a?, x! : Matrix", "x! = flip a? ∨ x! = grid({(1, 1) ↦ 77})"), "too weak"),
        ("transpose", ("a?, x! : Matrix", "∀ i, j : ℕ | (i, j) ∈ dom a?.at • x!.at(j, i) = a?.at(i, j)"), "too weak"),
        ("inverse", ("a?, x! : Matrix", SQUARE, SAME_SHAPE, "x! ⊙ a? = identity a?.rows"), "agrees"),
        ("inverse", ("a?, x! : Matrix", SQUARE, SAME_SHAPE, "det x! · det a? = 1"), "a wrong result"),
        ("inverse", ("a?, x! : Matrix", SQUARE, "Pseudoinverse"), "an input that has no result.\n  a? = [[0]]"),
        ("multiply", ("a?, b?, x! : Matrix", "x! = a? ⊙ b?"), "`a? ⊙ b?` is undefined"),
        ("det", ("a? : Matrix; d! : ℤ", SQUARE, "d! = det a?"), "line 2 is false: `d! : ℤ`"),
        ("adjugate", ("a?, x! : Matrix", SQUARE, SAME_SHAPE, "a? ⊙ x! = shifted(det a?, diagonal(⟨⟩, a?.rows, a?.rows))"), "too weak"),
        ("solve", ("a?, b?, x! : Matrix", "a?.cols = x!.rows", "a? ⊙ x! = b?"), "agrees"),
        ("charpoly", ("a? : Matrix; p! : seq F", "Charpoly"), "Sampled"),
        ("fill", ("ΞMatrix; array? : Array", "array θMatrix = array?"), "too strong"),
        ("trace", ("ΞMatrix; t! : F", "rows = cols", "t! = Σ (λ i : 1 .. rows • at(i, i))"), "agrees"),
        ("trace", ("ΔMatrix; t! : F", "rows = cols", "t! = Σ (λ i : 1 .. rows • at(i, i))"), "a change of the state"),
    ],
)  # fmt: skip
def test_the_verdict(operation, schema, expected):
    assert expected in said(boxed(*schema), operation)


def test_the_part_of_a_conjunction_that_speaks_of_inputs_is_a_precondition():
    schema = z.schema("S ≙ [n?, m! : ℤ | n? > 0 ∧ m! = n?]")
    assert len({clause.id for clause in schema.clauses}) == len(schema.clauses) == 4
    with pytest.raises(ShapeError):
        schema.require(-1)


def test_an_empty_range_has_no_witness_though_its_equation_is_undefined():
    schema = z.schema(boxed("m! : ℤ", "¬ (∃ k : 1 .. 0 • k = 1 / m!)"))
    assert schema.failed_postcondition(0) is None


def test_layout_and_common_latex_are_read():
    text = r"""\begin{schema}{S} Matrix~' \where \label{s} \neg \mathit{rows}' = 0 \wedge {} \\
    & cols' > 0 \end{schema}"""
    assert len(z.document.read(text).schemas["S"].text.predicates) == 3


@pytest.mark.parametrize(
    ("predicate", "hint"),
    [("m! = (-1)^2", "raise"), ("m! = 0.5", "fraction"), ("∀ i ∈ ℕ • true", "with a colon")],
)
def test_a_habit_from_elsewhere_gets_a_hint(predicate, hint):
    with pytest.raises(z.ZError, match=hint):
        z.schema(boxed("m! : ℤ", predicate))


def test_no_verdict_against_a_schema_rests_on_a_sample():
    text = boxed(
        "a? : Matrix; answer! : Answer", f"answer! = yes ⇔ {SQUARE}", "∃ n : ℕ • n · n = 10000"
    )
    with pytest.raises(z.CannotEvaluate, match=r"line 5: .* only sampled"):
        z.against(text, "is_square")


@pytest.mark.parametrize(
    ("text", "operation", "message"),
    [
        (boxed("a? : Matrix", "true"), "inverse", "declares no `x!`; Inverse has a? : Matrix; x! : Matrix"),
        (boxed("a?, x : Matrix; y! : Matrix", "true"), "inverse", "line 2: `x` is no input or output"),
        (boxed("a? : Matrix; x! : F", "true"), "inverse", "`x!` is a number, and has no counterpart"),
        ("k == 3", "inverse", "holds no schema"),
        ("axdef\nk : ℕ\nwhere\nk = 1\nk > 2\nend\n" + boxed(*FLIPPED), "transpose", "line 5: the axiom"),
        (boxed(*FLIPPED), "expm", "beyond the evaluator"),
        (boxed(*FLIPPED), "nothing", "no operation is called"),
    ],
)  # fmt: skip
def test_a_schema_that_does_not_fit(text, operation, message):
    with pytest.raises(Exception, match=re.escape(message)):
        z.against(text, operation)


@pytest.mark.slow
def test_the_command_as_the_manual_shows_it(tmp_path):
    text = re.search(r"```text\n(.*?)```", MANUAL, re.S)[1]
    shown = re.search(r"--against inverse\n(.*?)```", MANUAL, re.S)[1]
    (tmp_path / "saved.zed").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    done = command("matrixpak", "z", tmp_path / "saved.zed", "--against", "inverse")
    assert (done.returncode, done.stdout) == (1, shown)
    done = command("matrixpak", "z", "-", "--against", "transpose", input=boxed(*FLIPPED))
    assert done.returncode == 0 and re.match(
        r"Mine agrees with our Transpose on [\d,]+ cases", done.stdout
    )
    done = command("matrixpak", "z", "-", "--against", "transpose", input=boxed("a? : Matrx"))
    assert done.returncode == 2 and "line 2: `Matrx` is not declared" in done.stderr


def test_the_guides_schema_is_right():
    guide = (ROOT / "docs" / "notation.md").read_text(encoding="utf-8")
    assert z.against(re.search(r"```text\n(.*?)```", guide, re.S)[1], "transpose").agrees


EXAMPLE = "\n\n".join(re.findall(r"```python\n(.*?)```", MANUAL, re.S))


def test_a_schema_from_z_is_a_contract():
    exec(EXAMPLE, names := {})
    schema = names["Symmetrise"]
    assert names["symmetrise"]([[1, 2], [3, 4]]) == [[2, 5], [5, 8]]
    assert names["negate"]([[1]]) == [[-1]]
    names["test_symmetrise"]()
    with pytest.raises(ShapeError, match=r"Symmetrise\.square fails: a\?\.rows = a\?\.cols"):
        names["symmetrise"]([[1, 2]])
    for wrong, clause in (
        ([[2, 5], [5, 9]], "entries"),
        ([[2, 5], [5]], "outputs"),
        ([[2]], "shape"),
    ):
        with pytest.raises(ContractViolation) as raised:
            schema.ensure(wrong, [[1, 2], [3, 4]])
        assert raised.value.clause == f"Symmetrise.{clause}"


def test_several_outputs_and_a_sampled_clause():
    halves = z.schema("Halves ≙ [n?, q!, r! : ℕ | n? = 2 · q! + r! ∧ (∀ k : ℕ₁ • r! ≤ k)]")
    with pytest.warns(z.SampledWarning, match="`k` ranges over an infinite set"):
        halves.ensure((3, 1), 7)
    assert halves.failed_postcondition((2, 3), 7) and halves.failed_postcondition(3, 7)
    assert halves.failed_precondition(-1).clause.id == "Halves.inputs"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "verdict"),
    [("x + y for", "Confirmed over all paths"), ("x + y + (x == 98765) for", "98765")],
)
def test_crosshair_runs_the_z(tmp_path, change, verdict):
    (tmp_path / "mine.py").write_text(EXAMPLE.replace("x + y for", change), encoding="utf-8")
    budget = "--per_condition_timeout", "300"
    done = command("crosshair", "check", "mine.at_size_two", "--report_all", *budget, cwd=tmp_path)
    assert verdict in done.stdout
