"""The same text, given to NumPy, SciPy, SymPy or R and to the calculator: it agrees or refuses."""

import random
import shutil
import subprocess
import warnings
from itertools import product

import numpy as np
import pytest
import scipy.linalg
import sympy

from matrixpak import Matrix, MatrixError
from matrixpak.calculator import Calculator
from matrixpak.calculator.borrowed import dialects, tables
from matrixpak.calculator.results import Basis, Magnitudes, Polynomial, Spectrum
from matrixpak.calculator.vocabulary import meaning
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.steps.working import Attempt

PYTHON = {"np": np, "scipy": scipy, "sympy": sympy, "Matrix": sympy.Matrix, "I": sympy.I}

FLAT = ["[3]", "[1, -2]", "[1+1j, 2j]", "[1, -2, 3]", "[2j, 1, 1-1j]"]
NESTED = [
    "[[2]]",
    "[[1, -2]]",
    "[[1j], [3]]",
    "[[1, 2, -3]]",
    "[[1, 2], [3, 4]]",
    "[[1, 2], [2, 4]]",
    "[[4, 2], [2, 3]]",
    "[[2, 1j], [-1j, 3]]",
    "[[1j, 2], [0, 1+1j]]",
    "[[1, 2, 0], [0, 1j, 3]]",
    "[[1, 2], [0, 1], [3, -1]]",
    "[[1, 0, 2], [0, -2, 0], [0, 0, 3]]",  # SymPy is slow on irreducible cubics, or fails.
]
OPTIONS = ["1", "2", "-1", "0", "np.inf", "'fro'", "None", "True", "ord=1", "p=1", "n=2"]
OPTIONS += ["lower=True", "lower=False", "upper=True", "hermitian=True", "axis=0", "k=1"]
# Every input is tried alone. In a quick run, only these are paired.
FEW = ["[1+1j, 2j]", "[2j, 1, 1-1j]", "[[1j], [3]]", "[[2, 1j], [-1j, 3]]"]
FEW_OPTIONS = ["1", "lower=True"]
SIZES = ["2", "2, 3", "(2, 3)", "(2,)", "[2, 3]", "shape=2", "1, 2, 3"]


@pytest.fixture(params=["few", pytest.param("all", marks=pytest.mark.slow)])
def paired(request):
    """The first and the second arguments."""
    return (FEW, FEW_OPTIONS) if request.param == "few" else (FLAT + NESTED, OPTIONS)


def number(x):
    if hasattr(x, "rounded"):
        return complex(*map(float, x.rounded(15)))
    return complex(float(x.real), float(x.imag))


def as_array(outcome):
    value = outcome.value
    if isinstance(value, Matrix):
        rows = np.array([[*map(number, row)] for row in value])
        return rows.ravel() if outcome.is_flat else rows
    if isinstance(value, Spectrum):  # No library promises their order.
        return np.poly(
            [number(z) for z, _ in value.spaces for _ in range(z.algebraic_multiplicity)]
        )
    if isinstance(value, Basis):
        return np.array([[[number(x)] for (x,) in v] for v in value.vectors])
    if isinstance(value, Magnitudes | Polynomial):
        return np.array([*map(number, value[0])])
    assert isinstance(value, Magnitude) or hasattr(value, "imag"), value
    return np.array(number(value))


def in_python(text):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        *assignments, last = text.split("; ")
        scope = dict(PYTHON)
        exec("\n".join(assignments), scope)
        answer = eval(last, scope)
    if ".eigvals(" in text:
        return np.poly(answer)
    if ".eigenvals(" in text:
        return np.poly([complex(z) for z, count in answer.items() for _ in range(count)])
    if ".eigenvects(" in text:
        return np.poly([complex(z) for z, count, _ in answer for _ in range(count)])
    if ".singular_values(" in text:  # SymPy promises the largest first, but sorts by form.
        answer = sorted(map(complex, answer), key=abs, reverse=True)
    if ".rref(" in text:
        answer = answer[0]
    return np.array(answer.all_coeffs() if ".charpoly(" in text else answer, dtype=complex)


def calculated(text):
    """None if it is refused."""
    calculator = Calculator()
    try:
        return calculator.evaluate(calculator.prepare(text)[0])
    except MatrixError:
        return None


def answered(texts, source=in_python):
    """Those that are not refused. Each has the source's shape and values."""
    found, faults = [], []
    for text in texts:
        if (outcome := calculated(text)) is None:
            continue
        found.append(text)
        ours = as_array(outcome)
        try:
            theirs = source(text)
        except Exception as error:
            faults.append(f"{text} gives {ours.tolist()}, and its source {error!r}")
            continue
        if ours.shape != theirs.shape or not np.allclose(ours, theirs, atol=1e-7):
            faults.append(f"{text} gives {ours.tolist()}, and its source {theirs.tolist()}")
    assert not faults, "\n".join(faults[:: len(faults) // 8 + 1])
    return found


def names_in(source, table):
    """Those that we list, and any other that could be taken for one of ours."""
    return sorted({*table, *filter(meaning, (x for x in dir(source) if x[0] != "_"))})


def is_listed(name, table):
    return callable(table.get(name))


MODULES = {"np": "numpy", "np.linalg": "numpy.linalg", "scipy.linalg": "scipy.linalg"}


@pytest.mark.parametrize(
    ("module", "name"),
    [
        (module, name)
        for module, key in MODULES.items()
        for name in names_in(eval(module), tables.LIBRARIES[key][1])
    ],
)
def test_a_function_of_numpy_or_scipy(module, name, paired):
    values, options = paired
    form = "({}, {})" if "stack" in name else "{}, {}"
    pairs = [form.format(*pair) for pair in product(values, values + options)]
    lists = [*FLAT, *NESTED, *SIZES, *pairs]
    listed = is_listed(name, tables.LIBRARIES[MODULES[module]][1])
    texts = [f"{module}.{name}({given})" for given in lists[: None if listed else 12]]
    assert bool(answered(texts)) == listed


def methods(kind, dialect, wrap):
    names = names_in(kind, tables.METHODS[dialect])
    return [(wrap, name, dialect) for name in names if name not in tables.OUR_METHODS]


def wrapped(wrap, values):
    exact = (x.replace("j", "*I") if wrap == "Matrix" else x for x in values)
    return [f"{wrap}({x})" for x in exact]


@pytest.mark.parametrize(
    ("wrap", "name", "dialect"),
    [
        *methods(np.ndarray, dialects.NUMPY, "np.array"),
        *methods(np.matrix, dialects.NUMPY_MATRIX, "np.matrix"),
        *methods(sympy.Matrix, dialects.SYMPY, "Matrix"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_a_method_or_an_attribute(wrap, name, dialect, paired):
    if name == "subs":
        assert str(calculated("Matrix([[k, 1]]).subs(k, 2)").value) == "[[2 1]]"
        return
    values, options = wrapped(wrap, paired[0]), paired[1]
    if wrap == "Matrix":
        options = [x.replace("np.inf", "sympy.oo") for x in options]
    listed = is_listed(name, tables.METHODS[dialect])
    given = [*values, *options, f"{values[0]}, hermitian=True"] if listed else []
    if name == "charpoly":
        given = []  # Its argument only names the variable.
    calls = [f"{a}.{name}({x})" for a, x in product(values, ["", *given])]
    assert bool(answered(calls)) == listed
    answered(f"{a}.{name}" for a in values)


def test_our_own_methods_are_none_of_sympys():
    assert {*tables.OUR_METHODS} <= {*dir(Matrix)} - {*dir(sympy.Matrix)}


@pytest.mark.parametrize("name", names_in(sympy, tables.LIBRARIES["sympy"][1]))
def test_a_function_of_sympy(name):
    values = wrapped("Matrix", NESTED)
    lists = [*values, *map(", ".join, product(values[6:9], repeat=2)), "2", "2, 3", "1, 2, 3"]
    found = answered(f"sympy.{name}({given})" for given in lists)
    assert bool(found) == is_listed(name, tables.LIBRARIES["sympy"][1])


INDICES = ["0", "1", "-1", "2", "0, 1", "1, 1", "-1, 0", ":, 0", "1, :", "0:1", "1:", ":2, 1:"]
INDICES += ["[0, 1]", "0, 1, 1", "::2", "1:1"]


@pytest.mark.parametrize("wrap", ["np.array", "np.matrix", "Matrix"])
def test_signs_and_indices_also_through_variables(wrap, paired):
    values = wrapped(wrap, paired[0])
    signs = ["+", "-", "*", "@", "/", "**", "=="]
    texts = [f"{a} {sign} {b}" for a, sign, b in product(values, signs, [*values, "2", "0", "-1"])]
    texts += [f"2 {sign} {a}" for sign, a in product(signs, values)]
    texts += [f"{a}{end}" for a in values for end in (".shape[0]", " [0]")]
    texts += [f"{a}[{index}]" for a, index in product(values, INDICES)]
    texts += [f"{a}.{name}" for a in values for name in ("THI" if wrap == "np.matrix" else "T")]
    texts += [f"A = {a}; B = -A.T; A {sign} B" for a, sign in product(values, signs)]
    assert len(answered(texts)) > 40


FORMS = [
    *("({} @ {})", "({} @ {})", "({} + {})", "({} - {})", "({} * {})", "(2 * {})", "({} / 2)"),
    *("{}.T", "{}.conj()", "{}[0]", "{}[:, 1]", "{}[1:]", "(-{})", "{}.dot({})"),
    *("np.dot({}, {})", "np.outer({}, {})", "np.inner({}, {})", "np.kron({}, {})", "np.diag({})"),
    *(
        "np.vstack(({}, {}))",
        "np.hstack(({}, {}))",
        "np.linalg.solve({}, {})",
        "np.linalg.pinv({})",
    ),
]


def test_nested_expressions_keep_track_of_flat_arrays(paired):
    draw = random.Random(0)
    given = "A = np.array([[1, 2j], [3, 4]]); u = np.array([1j, 2]); v = np.array([3, -1])"

    def expression(depth):
        if not depth:
            return draw.choice("AAuv")
        return draw.choice(FORMS).format(*(expression(draw.randrange(depth)) for _ in range(2)))

    ends = ["{}", "{}", "np.linalg.norm({}, 1)"]
    texts = [
        f"{given}; {draw.choice(ends).format(expression(4))}" for _ in range(40 * len(paired[0]))
    ]
    assert len(answered(texts)) > len(texts) / 4


@pytest.mark.parametrize("module", ["np", "np.linalg", "scipy.linalg"])
def test_the_working_shows_the_operation_only_if_it_gave_the_result(module):
    lists = ["[[4, 2], [2, 2]]", "[1, 2]", "[[4, 2], [2, 2]], [1, 2]", "[1, 2], [3, 4]", "2"]
    lists += ["[[4, 2], [2, 2]], [[0, 1], [1, 1]]", "[[4, 2], [2, 2]], lower=True", "[1, 2], 1"]
    for name, given in product(tables.LIBRARIES[MODULES[module]][1], lists):
        attempt = Attempt(Calculator(), f"{module}.{name}({given})")
        assert attempt.error or (attempt.working().text() and attempt.working().latex())
        if not attempt.error and type(attempt.outcome.value) is Matrix and attempt.trace[-1].call:
            assert attempt.trace[-1].call.result == attempt.outcome.value


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_r():
    values = ["matrix(c(4, 2, 2, 3), 2)", "rbind(c(1, 2), c(3, -4))", "rbind(c(1, -2))"]
    forms = ["{} %*% {}", "{} * {}", "{} + {}", "{} / {}", "{} == {}", "{}^2", "{} + 1", "2 * {}"]
    forms += ["chol({})", "norm({})", 'norm({}, "I")', 'norm({}, "F")', 'norm({}, "2")', "exp({})"]
    forms += ["det({})", "determinant({})", "kronecker({}, {})", "{}[1, 2]", "{}[2]", "{}[-1, 1]"]
    texts = sorted({form.format(a, b) for form, a, b in product(forms, values, values)})
    texts = [text for text in texts if calculated(text)]
    script = "".join(
        f"x <- {text}; cat(dim(x), ';', format(x, digits=15), '\\n')\n" for text in texts
    )
    printed = subprocess.run(["Rscript", "-"], input=script, text=True, capture_output=True)
    lines = dict(zip(texts, printed.stdout.splitlines(), strict=True))

    def in_r(text):
        shape, entries = map(str.split, lines[text].split(";"))
        return np.array(entries, dtype=float).reshape([*map(int, shape)], order="F")

    assert len(answered(texts, in_r)) > 30
