"""What Z text means, in either notation, and what the evaluator says when it cannot tell."""

# The tables have one case on each line.
# ruff: noqa: E501

import re

import pytest

from matrixpak import z
from matrixpak.z import document
from matrixpak.z.errors import OverLimit
from matrixpak.z.evaluator import Evaluator
from matrixpak.z.truth import Level
from matrixpak_spec.zsource import boxes

A = "grid(λ i, j : 1 .. 2 • 2 · i + j · j)"  # [[3, 6], [5, 8]]


def level(predicate, before="", steps=100_000):
    read = document.read(f"{before}\nschema S\n  unused : {{0}}\nwhere\n{predicate}\nend")
    (found,) = read.schemas["S"].text.predicates
    return Evaluator(steps).decide(found.term, {}).level


TRUTHS = [
    "1 + 2 · 3 = 7 ∧ 7 − 2 − 1 = 4 ∧ −2 · −3 = 6 ∧ 1 / 2 + 1 / 2 = 1 ∧ −7 div 2 = −4 ∧ −7 mod 2 = 1",
    "1 < 2 ≤ 2 ≠ 3 > 0",
    "false ⇒ false ⇒ false",
    "true ∨ true ∧ false",
    "¬ 1 = 2",
    "unit · unit = −1 ∧ bar unit = −unit ∧ unit ∉ Q ∧ ¬ unit < 1 ∧ ¬ unit ≥ 1 ∧ 1 / 2 ∉ ℤ ∧ 4 / 2 ∈ ℕ₁",
    "{ i : 1 .. 5 | i mod 2 = 1 • i · i } = {1, 9, 25}",
    "{ i, j : 1 .. 2 | i < j } = {(1, 2)} = {1 ↦ 2}",
    "{1 ↦ 2, 1 ↦ 3} = {1} × {2, 3} ∧ {1 ↦ 2, 1 ↦ 2} = ⟨2⟩ ∧ ⟨⟩ = {} ∧ 2 .. 1 = ∅",
    "#(ℙ (1 .. 4)) = 16 ∧ #(iseq {1, 2, 3}) = 16 ∧ #({1, 2} → {1, 2, 3}) = 9 ∧ #({1, 2} ⇸ {1}) = 4",
    "#({1, 2, 3} ⤖ {4, 5, 6}) = 6 ∧ #({1, 2} ↔ {1, 2}) = 16 ∧ {∅, {1}} = ℙ {1}",
    "⟨1, 2⟩ ⁀ ⟨3⟩ = rev ⟨3, 2, 1⟩ ∧ head ⟨4, 5⟩ = 4 ∧ tail ⟨4, 5⟩ = front ⟨5, 6⟩ ∧ ⟨4, 5⟩ 2 = 5",
    "squash({2} ⩤ ⟨7, 8, 9⟩) = ⟨7, 9⟩ = ⟨7, 8, 9⟩ ↾ {7, 9} ∧ {2 ↦ 1} ∉ seq ℕ ∧ ⟨1, 1⟩ ∉ iseq ℕ",
    "⟨7, 8⟩ ⊕ {2 ↦ 0} = ⟨7, 0⟩ ∧ ⟨2, 1⟩ ⨾ ⟨7, 8⟩ = ⟨8, 7⟩ = ⟨7, 8⟩ ∘ ⟨2, 1⟩",
    "⟨7, 8⟩∼ 8 = 2 ∧ ⟨7, 8, 9⟩⦇{1, 3}⦈ = {7, 9} ∧ ⟨7, 8⟩ ▷ {8} = {2 ↦ 8} = ⟨7, 8⟩ ⩥ {7}",
    "⋃ {{1}, {2}} = {1, 2} ∧ ⋂ {{1, 2}, {2}} = {2} ∧ disjoint ⟨{1}, {2}⟩ ∧ ¬ disjoint ⟨{1}, {1}⟩",
    "{1} ⊂ {1, 2} ⊆ ℕ ∧ ℕ ∩ {−1, 1} = {1} ∧ 0 ∉ ℕ ∖ {0} ∧ min {3, 2} = 2",
    "(λ n : ℕ • n · n) 12 = 144 ∧ 7 ∈ { n : ℕ | n mod 2 = 1 } ∧ −1 ∉ dom (λ n : ℕ • n)",
    "(μ n : 1 .. 9 | n · n = 49) = 7 ∧ (let k == 3; m == 4 • k · m) = 12",
    "(if 1 < 2 then 5 else 1 / 0) = 5",
    "(∃₁ n : 1 .. 3 • n > 2) ∧ ¬ (∃₁ n : 1 .. 3 • n > 1) ∧ (∀ n : ∅ • n = 1 ∧ false)",
    "∀ i : ℕ | 2 < i ∧ i ≤ 100 • i · i > 8",
    "∀ i : ℤ • i ∈ 1 .. 100 ⇒ i > 0",
    "∃ n : ℤ • n + 1000 = 1",
    "∃ n : ℕ • n · n = 4",
    "∀ i : 1 .. 2 • ∀ i : i .. i • ∃ j : {i} • j = i",
    "¬ (∀ x : F • x · x = x)",
    f"det({A}) = −6 ∧ rank({A}) = 2 ∧ (flip({A})).at(1, 2) = 5 ∧ power({A}, 2) = {A} ⊙ {A}",
    f"array(above({A}, identity 2)) = ⟨⟨3, 6⟩, ⟨5, 8⟩, ⟨1, 0⟩, ⟨0, 1⟩⟩",
    "Σ ⟨1, 2, 3⟩ = 6 = Π ⟨1, 2, 3⟩ ∧ raise(2, −2) = 1 / 4 ∧ value(⟨1, 0, −1⟩, 3) = 8",
    "∃ Matrix | rows = 1 ∧ cols = 1 ∧ at = {(1, 1) ↦ 1} • θMatrix = identity 1",
    "∃ m : Matrix • m.at = {(1, 1) ↦ 5} ∧ m.rows = 1 = m.cols",
    "∃ a?, x! : {identity 2} • Transpose ∧ Inverse[x!/a?, a?/x!]",
    "1 / 0 = 1 ∨ true",
    "¬ (1 / 0 = 1 ∧ false)",
    r"1 <= 2 /\ 2 /= 3 => (\forall i: 1 \upto 2 @ i * 2 >= 2)",
    "1 = 3\n    − 2",
]


@pytest.mark.parametrize("predicate", TRUTHS)
def test_it_is_true_and_its_negation_false(predicate):
    assert level(predicate) is Level.TRUE
    assert level(f"¬ ({predicate})") is Level.FALSE


@pytest.mark.parametrize(
    "predicate",
    [
        "1 / 0 = 1",
        "¬ 1 / 0 = 1",
        "⟨1⟩ 2 = 1",
        "{1 ↦ 2, 1 ↦ 3} 1 = 2",
        "head ⟨⟩ = 1",
        "(μ n : 1 .. 2) = 1",
        "det(stack ⟨⟨1, 2⟩⟩) = 0",
        "(identity 0).rows = 0",
        "#(1 .. 1 / 2) = 0",
        "∀ i : 1 .. 3 • ⟨1, 1⟩ i = 1",
    ],
)
def test_an_undefined_predicate_is_neither(predicate):
    assert level(predicate) is Level.UNDEFINED


@pytest.mark.parametrize(
    ("predicate", "expected"),
    [
        ("∀ x : F • x + 0 = x", Level.SAMPLED),
        ("∀ n : ℕ • n ≠ 1000", Level.SAMPLED),
        ("∀ n : ℕ | n · n = 1000000 • false", Level.SAMPLED),
        ("∃ n : ℕ • n · n = 1000000", Level.NO_WITNESS),
        ("¬ (∀ x : F • x + 0 = x)", Level.NO_WITNESS),
        ("∀ a : Matrix • flip(flip a) = a", Level.SAMPLED),
        ("∀ i : 1 .. 2 • ∀ x : F • i · x = x · i", Level.SAMPLED),
        ("∃₁ n : ℕ • n · n = 4", Level.SAMPLED),
    ],
)
def test_a_sample_is_never_taken_for_certain(predicate, expected):
    assert level(predicate) is expected


FACTORIAL = "axdef\n f : ℕ → ℕ\nwhere\n f 0 = 1\n ∀ n : ℕ • f(n + 1) = (n + 1) · f n\nend"


@pytest.mark.parametrize(
    ("before", "predicate"),
    [
        (FACTORIAL, "f 5 = 120 ∧ −1 ∉ dom f"),
        ("Odd == { n : ℤ | n mod 2 = 1 }\nColour ::= red | green", "3 ∈ Odd ∧ #Colour = 2 ∧ red ≠ green"),
        ("axdef\n Sym : ℙ Matrix\nwhere\n ∀ a : Matrix • a ∈ Sym ⇔ flip a = a\nend", f"identity 2 ∈ Sym ∧ {A} ∉ Sym"),
        ("╒═ [X] ══\n│ twice : seq X → seq X\n├──\n│ ∀ s : seq X • twice s = s ⁀ s\n└──", "twice ⟨1⟩ = ⟨1, 1⟩ ∧ #(twice ⟨yes⟩) = 2"),
        ("det == 3", "det = 3 ∧ cofactor(identity 2, 1, 1) = 1"),
        ("Count ≙ [n : 0 .. 2]\nUp ≙ [ΔCount | n' = n + 1]\nStay ≙ [ΞCount]\nEither ≙ Up ∨ Stay",
         "#Up = 2 ∧ #Stay = 3 ∧ (∀ n, n' : 0 .. 2 • Either ⇔ n' − n ∈ {0, 1}) ∧ (∀ Stay • θCount' = θCount)"),
    ],
)  # fmt: skip
def test_definitions_of_ones_own(before, predicate):
    assert level(predicate, before) is Level.TRUE


@pytest.mark.parametrize(
    ("before", "predicate", "said"),
    [
        ("", "#ℕ = 0", "`#ℕ` cannot be evaluated"),
        ("", "{ n : ℕ | n · n < 4 } = {0, 1}", "may be infinite"),
        ("", "(if ∀ x : F • x = x then 1 else 2) = 1", "only sampled"),
        ("", "nearest(1 / 2) = 0", "no axiom gives `nearest`"),
        ("axdef\n k : ℕ\nwhere\n k > 3\nend", "k = 4", "no axiom gives `k`"),
        ("axdef\n f : ℕ → ℕ\nwhere\n ∀ n : ℕ • f n = n\n f 1 = 2\nend", "f 1 = 1", "two values"),
        ("axdef\n f : ℕ → ℕ\nwhere\n ∀ n : ℕ • f n = n − 1\nend", "f 0 = −1", "does not allow"),
        ("", "#(1 .. 10000000) > 0", "more than 100,000 members"),
        ("", "∀ s : ℙ (1 .. 60) • #s ≥ 0", "more than 100,000 steps"),
        ("", "#(ℙ (ℙ (1 .. 10))) > 0", "given up"),
        ("axdef\n f : ℕ → ℕ\nwhere\n ∀ n : ℕ • f n = f(n + 1)\nend", "f 0 = 0", "without end"),
        (FACTORIAL.replace("(n + 1) · f n", "f n · f n + 1"), "f 30 = 0", "thousands of digits"),
    ],
)
def test_what_cannot_be_evaluated_is_said_with_its_line(before, predicate, said):
    with pytest.raises(z.EvaluationError, match=re.escape(said)) as raised:
        level(predicate, before)
    assert raised.value.line and str(raised.value).startswith(f"line {raised.value.line}: ")


def test_a_limit_is_a_limit_error():
    with pytest.raises(OverflowError) as raised:
        level("Σ (λ k : 1 .. 9 • k) = 45", steps=10)
    assert isinstance(raised.value, OverLimit)


def boxed(*predicates):
    return "\n".join(["schema S", "  a?, x! : Matrix", "where", *predicates, "end"])


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (boxed("true", "x! = b?"), 5, "`b?` is not declared"),
        (boxed("x = a?"), 4, "did you mean `x!`?"),
        (boxed("false ∧ dett a? = 1"), 4, "did you mean `det`?"),
        (boxed("∀ i : 1 .. 2; j : 1 .. i • true"), 4, "`i` is not declared"),
        (boxed("x!.row = 1"), 4, "it has at, cols, rows"),
        (boxed("x! = a? + a?"), 4, "computes with a matrix"),
        (boxed("x!(1, 1) = 0"), 4, "an entry is a.at(i, j)"),
        (boxed("x!.at = 1"), 4, "is a number, where a function"),
        (boxed("x!.rows"), 4, "where a predicate is needed"),
        (boxed("∀ i : 1 .. 2 x!.rows = i"), 4, "is a • after the declarations missing?"),
        (boxed("true", "(x! = a?", "true"), 5, "this ( has no )"),
        (boxed("x! = a?)"), 4, "syntax error at `)`"),
        (boxed("x! ="), 5, "syntax error at the end of the box"),
        (boxed("x! = a? $"), 4, "dollar sign"),
        (boxed("__import__('os').system('true')"), 4, "is not Z"),
        (boxed("Determinant"), 4, "speaks of `d!`"),
        (boxed("(" * 5000 + "true" + ")" * 5000 + " ∧ " + "¬ " * 5000 + "true"), 1, "nested too deeply"),
        ("schema S\n  a? : Matrix\n  a?.rows = 1\nend", 3, "dividing line"),
        ("schema S\n  a? : Matrix\n  a? : ℕ\nend", 3, "two different types"),
        ("schema S\n  a? : Matrix", 1, "has no end"),
        ("\n\na?.rows = 1", 3, "a schema box"),
        ("\\begin{schema}{S}\na?: Matrix\n\\where\na?.rows = 1\na?.cols = 1\n\\end{schema}", 4, "a line ends in"),
        ("\\begin{schema}{S}\na?: Matrix\n\\where\n\\foral i\n\\end{schema}", 4, "did you mean \\forall?"),
        ("\\begin{schema}{S}\na?: Matrix\n", 1, "has no \\end{schema}"),
        ("\n".join(["S0 ≙ [n : ℕ]", *(f"S{k + 1} ≙ S{k} ∧ S{k}" for k in range(30))]), 1, "too large"),
    ],
    ids=lambda x: str(x)[-30:],
)  # fmt: skip
def test_a_mistake_is_named_with_its_line(text, line, said):
    with pytest.raises(z.ZError, match=re.escape(said)) as raised:
        document.read(text)
    assert raised.value.line == line


def shape_of(term):
    own = getattr(term, "sign", None) or getattr(term, "name", None) or getattr(term, "value", "")
    named = getattr(getattr(term, "definition", None), "name", "")
    return type(term), str(own).partition("#")[0], named, [shape_of(part) for part in term.parts]


def meaning_of(read):
    schemas = [[shape_of(x) for x in schema.text.constraints] for schema in read.schemas.values()]
    rules = [rule.binder for x in read.names.values() for rule in getattr(x, "rules", ())]
    values = [x.value for x in read.names.values() if getattr(x, "value", None) and x.declared]
    return schemas, list(map(shape_of, [*rules, *values, *read.laws]))


def test_the_unicode_of_our_pages_reads_as_the_latex_does():
    printed = document.read_as_ours("\n\n".join(box.text() for box in boxes()))
    assert meaning_of(printed) == meaning_of(document.specification())


def test_the_field_obeys_the_laws_that_the_z_gives_it():
    laws = [law for law in document.specification().laws if law.place.line < 95]
    verdicts = []
    for law in laws:
        try:
            verdicts.append(Evaluator().decide(law, {}).level)
        except z.CannotEvaluate:  # An equation between infinite sets.
            continue
    assert len(verdicts) >= 15 and set(verdicts) == {Level.TRUE, Level.SAMPLED}
