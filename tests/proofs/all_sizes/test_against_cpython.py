"""The translation computes what CPython does, exceptions included, on inputs of any shape."""

import re
import runpy
import shutil
from collections import Counter, defaultdict
from fractions import Fraction
from importlib import import_module
from pathlib import Path
from random import Random

import pytest

from matrixpak.engines import reference
from matrixpak_spec import SCHEMAS
from matrixpak_spec.gaussian import gaussian
from matrixpak_spec.schemas.factorisations import LuFactors
from proofs import ROOT
from proofs.all_sizes import catalogue
from proofs.all_sizes.build import SOURCES
from proofs.all_sizes.compiler import compile_file
from proofs.all_sizes.translator.model import Atom, Dict, Function, Record, Seq, gallina
from proofs.all_sizes.translator.modules import ENGINE, Origin, path_of
from proofs.all_sizes.translator.program import Program
from tests.proofs.all_sizes.coq_support import require_coq

pytestmark = pytest.mark.slow

HERE = Path(__file__).parent
EXCEPTIONS = IndexError, KeyError, ValueError, ZeroDivisionError, StopIteration
ENTRIES = [
    0,
    0,
    0,
    1,
    1,
    -1,
    2,
    3,
    Fraction(1, 2),
    Fraction(-2, 3),
    gaussian(0, 1),
    gaussian(1, -2),
]


class Drawing:
    """The arguments of one call. They mostly have sizes that fit, and sometimes are ragged."""

    def __init__(self, random, longest=3):
        self.random, self.longest = random, longest
        self.sizes = [random.randint(1, longest) for _ in range(random.choice([1, 2]))]
        self.disorder = random.choice([0, 0, 0.1, 0.5])

    def value(self, kind, depth=0):
        match kind:
            case Atom.INT:
                return self.random.randint(-3, 5) if self.disorder else self.random.randint(0, 3)
            case Atom.BOOL | Atom.VERDICT:
                return self.random.random() < 0.7
            case Atom.TEXT:
                return "text"
            case Atom():
                return self.random.choice(ENTRIES)
            case Seq(item, is_list):
                is_odd = self.random.random() < self.disorder
                size = self.sizes[depth % len(self.sizes)]
                size = self.random.randint(0, self.longest) if is_odd else size
                items = [self.value(item, depth + 1) for _ in range(size)]
                return items if is_list or self.random.random() < 0.5 else tuple(items)
            case Record(parts, names):
                values = [self.value(part) for part in parts]
                return LuFactors(*values) if names else tuple(values)

    def spoiled(self, x):
        """A right result, with one number changed or one item gone."""
        if not isinstance(x, list | tuple):
            return (not x) if isinstance(x, bool) else x + 1
        if not x or (self.random.random() < 0.1 and not isinstance(x, LuFactors)):
            return x[1:]
        k = self.random.randrange(len(x))
        items = [*x[:k], self.spoiled(x[k]), *x[k + 1 :]]
        return LuFactors(*items) if isinstance(x, LuFactors) else items


def literal(x, kind):
    """Fails if CPython's value is not of the type that the translator gave it."""
    match kind:
        case Atom.INT:
            assert type(x) is int
            return f"(Posz {x})" if x >= 0 else f"(Negz {-x - 1})"
        case Atom.BOOL | Atom.VERDICT:
            assert type(x) is bool or kind is Atom.VERDICT
            return str(bool(x)).lower()
        case Atom.TEXT:
            return "tt"
        case Atom():
            assert not isinstance(x, float)
            parts = [*x.real.as_integer_ratio(), *x.imag.as_integer_ratio()]
            return f"(g {' '.join(f'({n})' for n in parts)})"
        case Seq(item, is_list):
            assert type(x) is list or not is_list
            return f"[:: {'; '.join(literal(y, item) for y in x)}]" if x else f"(Nil {typed(item)})"
        case Record(parts):
            return f"({', '.join(map(literal, x, parts))})"
        case Dict(value):
            return literal(list(x.items()), Seq(Record((Atom.INT, value))))


def typed(kind):
    return re.sub(r"\b(R|Item|Scalar)\b", "G", gallina(kind))


def in_cpython(function, arguments, kind):
    try:
        result = function(*arguments)
    except EXCEPTIONS as error:
        return f"(Raise {type(error).__name__})"
    except RecursionError:
        return "(Raise Unmodelled)"
    is_float = isinstance(result, float)
    return "(Raise Unmodelled)" if is_float else f"(Return {literal(result, kind)})"


def compare(program, functions, calls, folder):
    """Coq's word on each call, and what CPython did."""
    lines, expected = [], []
    for origin, arguments in calls:
        code, parameters, result = program.functions.group_of(origin).signature(origin)
        code = code.replace(" R", " K").replace(" conjugate", " conjugated")
        given = " ".join(literal(x, p.type) for x, p in zip(arguments, parameters))
        before = repr(arguments)
        expected.append(in_cpython(functions[origin], arguments, result))
        assert repr(arguments) == before, f"{origin} changed its arguments"
        lines.append(f"compared _ ({code} {given}) {expected[-1]}")
    batches = [";\n".join(lines[k : k + 50]) for k in range(0, len(lines), 50)]
    (folder / "Generated.v").write_text(program.text, encoding="utf-8")
    (folder / "Calls.v").write_text(
        "From Coq Require Import ZArith.\n"
        "From mathcomp Require Import all_ssreflect all_algebra.\n"
        "From MatrixPak Require Import Python Generated Gaussians.\n"
        "Set Printing Depth 1000.\n"
        + "".join(f"Eval vm_compute in [:: {batch}].\n" for batch in batches),
        encoding="utf-8",
    )
    for source in SOURCES / "Python.v", HERE / "Gaussians.v":
        compile_file(folder, Path(shutil.copy(source, folder)).stem)
    compile_file(folder, "Generated")
    words = re.findall(r"Same|Different|NoClaim", compile_file(folder, "Calls"))
    return list(zip(calls, words, expected, strict=True))


def drawn_calls(program, origins, count, longest=3):
    for origin in origins:
        parameters = program.functions.group_of(origin).signature(origin).parameters
        if not any(isinstance(p.type, Function) for p in parameters):  # Their callers run those.
            random = Random(str(origin))
            for _ in range(count):
                drawing = Drawing(random, longest)
                yield origin, [drawing.value(p.type) for p in parameters]


def claims(program, count):
    """Right results and nearly right ones, which a drawn claim hardly ever is."""
    for covered, clauses in zip(catalogue.SCHEMAS, program.schemas.values()):
        posts = [clause.function for clause in clauses if clause.kind == "post"]
        if not posts:
            continue
        parameters = program.functions.group_of(posts[0]).signature(posts[0]).parameters
        random, made = Random(covered.schema), 0
        while made < count:
            drawing = Drawing(random)
            inputs = [drawing.value(p.type) for p in parameters[1:]]
            if SCHEMAS[covered.schema].failed_precondition(*inputs) is None:
                right = getattr(reference, covered.function)(*inputs)
                right = LuFactors(*right) if covered.schema == "Lu" else right
                for claim in right, drawing.spoiled(right):
                    yield from ((post, [claim, *inputs]) for post in posts)
                made += 1


def shipped(origin):
    held = getattr(import_module(origin.module), origin.name)
    return getattr(held, "definition", held)


def test_the_shipped_code(tmp_path):
    require_coq()
    program = catalogue.translated(ROOT)
    origins = list(program.functions.groups)
    calls = [*drawn_calls(program, origins, 25), *claims(program, 8)]
    outcomes = compare(program, {origin: shipped(origin) for origin in origins}, calls, tmp_path)
    assert [x for x in outcomes if x[1] == "Different"] == []
    # Only a negative exponent leaves the model, such as that of the adjugate of no rows.
    unclaimed = {origin.name for (origin, _), word, _ in outcomes if word == "NoClaim"}
    assert unclaimed <= {"power", "cofactor", "adjugate", "inverse", "integer_power"}
    seen = defaultdict(set)
    for (origin, _), word, python in outcomes:
        if word == "Same":
            seen[origin].add(python)
    for clause in (clause for clauses in program.schemas.values() for clause in clauses):
        assert {"(Return true)", "(Return false)"} <= seen[clause.function], clause.id
    assert {"(Raise IndexError)", "(Raise ZeroDivisionError)"} <= set().union(*seen.values())


@pytest.fixture
def constructs(tmp_path):
    """A project whose engine is constructs.py."""
    shutil.copytree(ROOT / "spec" / "matrixpak_spec", tmp_path / "spec" / "matrixpak_spec")
    (tmp_path / path_of(ENGINE)).parent.mkdir(parents=True)
    shutil.copy(HERE / "constructs.py", tmp_path / path_of(ENGINE))
    program = Program(tmp_path)
    for name in program.project.module(ENGINE).definitions:
        program.add_function(Origin(ENGINE, name))
    namespace = runpy.run_path(str(HERE / "constructs.py"))
    return program, {origin: namespace[origin.name] for origin in program.functions.groups}


def test_each_construct(constructs, tmp_path):
    require_coq()
    program, functions = constructs
    outcomes = compare(program, functions, list(drawn_calls(program, functions, 120, 5)), tmp_path)
    assert [x for x in outcomes if x[1] == "Different"] == []
    assert all(arguments[1] < 0 for (_, arguments), word, _ in outcomes if word == "NoClaim")
    raised = Counter(python for _, word, python in outcomes if word == "Same")
    assert all(raised[f"(Raise {error.__name__})"] >= 5 for error in EXCEPTIONS)


def test_a_difference_is_seen(constructs, tmp_path):
    require_coq()
    program, functions = constructs
    single = Origin(ENGINE, "single")
    functions[single] = lambda v: v[1] + (v[0] == 9)
    calls = [(single, [v]) for v in ([1, 2], [9, 2], [1, 2, 3], [1])]
    words = [word for _, word, _ in compare(program, functions, calls, tmp_path)]
    assert words == ["Same", "Different", "Different", "Different"]
