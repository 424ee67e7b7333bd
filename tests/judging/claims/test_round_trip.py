"""Whatever calc prints can be claimed back, and is no longer right once it is spoiled."""

import random
import re
from contextlib import suppress
from itertools import cycle, product
from pathlib import Path

import pytest

from matrixpak import Matrix, MatrixError, checked
from matrixpak.calculator import Calculator, render
from matrixpak.formats import FORMATS
from matrixpak.operations import OPERATIONS
from matrixpak_spec.values import Quotient
from tests.judging.claims.generated import FIELDS, arguments, literal
from tests.support import random_matrix

FEW = [
    "[1 2; 3 4]",
    "[1/3 -2/7 1; 2/3 -4/7 2; 1 0 5/9]",
    "[a b; c d]",
    "[2 1-i; 1+i 7/2]",
]
MANY = [
    "[0]",
    "[-7/3]",
    "[1 2 3]",
    "[1; 5; 3]",
    "[0 0; 0 0]",
    "[1 0; 0 1]",
    "[2 1; 0 2]",
    "[0 -1; 1 0]",
    "[1/3 -5; 2 1/7]",
    "[1 2; 2 4]",
    "[3 7 1 2; 1 5 9 3]",
    "[1 2; 3 4; 5 6]",
    "[0 1 0; 0 0 1; 1 1 0]",
    "[1e12 3; 1/7 1e-9]",
    "[0.5 0.25; 1.5 -2.125]",
    "[0 2 0 0; 1 0 0 0; 0 0 0 -3; 0 0 1 0]",
    "[0 -1 1 0; 1 0 0 1; 0 0 0 -1; 0 0 1 0]",
    "[1 2 3 4 5; 2 4 6 8 10; 3 1 4 1 5; 4 3 7 5 10; 0 0 0 0 0]",
    "[12 -51 4 7; 6 167 -68 1; -4 24 -41 3; 9 2 5 8]",
    "[i]",
    "[1 i; -i 1]",
    "[1/3+2i -i 0.5; 2 (1+i)/7 3i]",
    "[1 2i 0; 3 1+i 1; i 0 -2]",
    "[4 1 1/2; 1 3 0; 1/2 0 7]",
    "[x 1; t 1/2]",
    "[1/a a1; long_name 2]",
    "[i 1; e j]",
    "[k]",
    "[1 x; 0 1]",
    "[a 0; b 1]",
    "[a/a 2; 3 4]",
    *(str(random_matrix(random.Random(size), size)) for size in (3, 5, 6)),
]
NAMES = [name for name, operation in OPERATIONS.items() if operation.in_calculator]


@pytest.fixture(autouse=True)
def each_result_computed_once(monkeypatch):
    """Hundreds of claims are about one problem."""

    def remembering(function):
        found = {}

        def remembered(*arguments):
            if (
                key := repr([[*map(list, x)] if type(x) is Quotient else x for x in arguments])
            ) not in found:
                found[key] = function(*arguments)
            return found[key]

        return remembered

    for name, function in list(vars(checked).items()):
        if hasattr(function, "schema") and callable(function):
            monkeypatch.setattr(checked, name, remembering(function))


def problems(name, text):
    a = Matrix.parse(text)
    cols = a.shape[1]
    others = {
        ("matrix",): [()],
        ("matrix", "exponent"): [(2,), (-1,)],
        ("matrix", "kind"): [("1",), ("2",), ("inf",), ("fro",)],
        ("matrix", "index", "index"): [(1, 2)],
        ("matrix", "matrix"): [
            (a / 3,),
            (a @ Matrix([[k + 1] for k in range(cols)]) / 7,),
            (Matrix([[k - 2] for k in range(cols)]),),
        ],
    }[OPERATIONS[name].parameters]
    return [[text, *map(literal, rest)] for rest in others]


def printed(name, words, digits):
    """What calc prints in each format that it has for the result. Nothing if it refuses."""
    given = zip("AB", OPERATIONS[name].parameters, words)
    values = {letter: Matrix.parse(word) for letter, kind, word in given if kind == "matrix"}
    rest = words[len(values) :]
    call = f"{name}({', '.join([*values, *rest])})"
    texts = []
    with suppress(MatrixError):
        outcome = Calculator(**values).evaluate(call, digits)
        for format in FORMATS:
            with suppress(MatrixError):
                texts.append(render(outcome, format, digits).text)
    return list(dict.fromkeys(texts))  # Most formats write a number alike.


def spoiled(text):
    """The text with its first or last numeral changed, or else with another fault."""
    start = text.index("\n", text.index("\n") + 1) if text.startswith("%%") else 0
    numerals = list(re.compile(r"(?<![\w.{^])[0-9]+|(?<=\\frac\{)[0-9]+").finditer(text, start))
    # Another disc around the same eigenvalue is as right as ours.
    discs = [found.span() for found in re.finditer(r'"enclosure": \{.*?\}', text)]
    numerals = [x for x in numerals if not any(i < x.start() < j for i, j in discs)]
    for found in numerals[:1] + numerals[1:][-1:]:
        yield text[: found.start()] + str(int(found[0]) + 41) + text[found.end() :]
    for old, new in [("rue", "false"), ("alse", "true")]:
        if old in text:
            yield re.sub(rf"\w{old}", new, text)
    if "basis is empty" in text or text.endswith(("[]", "[]}")):
        yield "[[1]]"
    elif not numerals and (letter := re.search(r"\b[a-ek]\b", text)):
        yield f"{text[: letter.start()]}(2*{letter[0]}){text[letter.end() :]}"


def may_stay_right(name, words):
    """A changed entry is harmless where a unit vector is a null vector or an eigenvector."""
    columns = Matrix.parse(words[0]).T
    if name == "eigenvectors":
        return any(not any(c[:j] + c[j + 1 :]) for j, c in enumerate(columns))
    return name in ("nullspace", "solve", "least_squares") and not all(map(any, columns))


def round_trip(check, name, cases):
    """Each case is the arguments as they are typed, and the digits or None."""
    ways, count = cycle(["argument", "file", "standard input"]), 0
    for words, digits in cases:
        options = ["--digits", digits] if digits else []
        for text in printed(name, words, digits):
            claim = {"argument": text, "file": f"claim{count}", "standard input": "-"}[next(ways)]
            if claim == f"claim{count}":
                Path(claim).write_text(text + "\n", encoding="utf-8")
            result = check(name, *words, *options, claim=claim, input=text + "\n")
            assert result.status == 0 and result.said.startswith("right"), (words, text, result)
            for twin in spoiled(text):
                result = check(name, *words, *options, claim=twin)
                assert result.status != 0 or may_stay_right(name, words), (words, twin, result)
            if digits and re.search(r"[0-9]\.[0-9]", text):
                result = check(name, *words, claim=text)
                assert result.said.startswith(("right", "inexact")), (words, text, result)
            count += 1
    assert count


def listed(name, matrices, digit_choices):
    return product((words for text in matrices for words in problems(name, text)), digit_choices)


def generated(name, seeds):
    for seed, (k, field) in product(seeds, enumerate(FIELDS)):
        words = arguments(OPERATIONS[name], field, seed)
        yield words, None
        yield words, [3, 1, 25, 2, 6, 12][(seed + k) % 6]


@pytest.mark.parametrize("name", NAMES)
def test_output_is_claimed_back(check, name):
    round_trip(check, name, listed(name, FEW, [None]))


@pytest.mark.parametrize("name", ["solve", "nullspace"])
def test_a_family_of_solutions_in_symbols_is_claimed_back(check, name):
    round_trip(check, name, listed(name, ["[[k, 1/3, 1]]"], [None, 3]))


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_output_is_claimed_back_for_many_matrices_and_digits(check, name):
    round_trip(check, name, listed(name, FEW + MANY, [None, 4, 21]))


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_output_is_claimed_back_for_generated_input(check, name):
    round_trip(check, name, generated(name, range(3)))
