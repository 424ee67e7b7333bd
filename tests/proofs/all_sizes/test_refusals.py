"""Python outside the subset is refused, with its line. None of this needs Coq."""

import shutil

import pytest

from proofs import ROOT
from proofs.all_sizes import catalogue
from proofs.all_sizes.controls import edited_copy
from proofs.all_sizes.translator.model import Refusal
from proofs.all_sizes.translator.modules import ENGINE, Origin, path_of
from proofs.all_sizes.translator.program import Program

HEAD = """from collections.abc import Callable, Sequence
from fractions import Fraction
from matrixpak_spec.logic import Verdict
from matrixpak_spec.values import Entry, Rows, Vector, cols
def same(v: Vector) -> Vector:
    return v
def kept(v: list[Entry]) -> list[Entry]:
    return v
def length(v: Vector) -> int:
    return len(v)
"""
FINE = "def f(v: Vector) -> int:\n    return len(v)\n"

# The line that ends in `#` is the one to be named.
TOP_LEVEL = [
    ("import operator #", "top level holds only"),
    ("from operator import * #", "not among the allowed imports"),
    ("from operator import add as mul #", "not among the allowed imports"),
    ("from matrixpak_spec.values import * #", "not among the allowed imports"),
    ("from matrixpak.engines.flint import rank #", "not among the allowed imports"),
    ("from . import flint #", "top level holds only"),
    ("from __future__ import annotations #", "not among the allowed imports"),
    ("from math import prod as sum #", "shadows a built-in"),
    ("from matrixpak_spec.values import rows as cols #", "already bound"),
    ("f = length #", "top level holds only"),
    ("del f #", "top level holds only"),
    ("f.__code__ = length.__code__ #", "top level holds only"),
    ("globals().update(f=length) #", "top level holds only"),
    ("if True: #\n    f = length", "top level holds only"),
    ("class Hidden: #\n    pass", "top level holds only"),
    ("def f(v: Vector) -> int: #\n    return 0", "already bound"),
    ("def len(v: Vector) -> int: #\n    return 0", "shadows a built-in"),
    ("def __getattr__(name: str) -> int: #\n    return 0", "one of Python's own"),
    ("async def g() -> int: #\n    return 0", "top level holds only"),
    ("@same #\ndef g() -> int:\n    return 0", "only a clause may have a decorator"),
    ("def g(x: int = globals().clear()) -> int: #\n    return 0", "would run on import"),
    ("def g(x: (f := length)) -> int: #\n    return 0", "would run on import"),
    ("def g() -> int:\n    global f #\n    f = length", "may not be rebound"),
    ("def g(: #", "invalid syntax"),
]

BODIES = [
    # Names
    ("len = 3 #\nreturn 0", "shadows a built-in"),
    ("n = cols([v])\ncols = 1 #\nreturn n", "already bound"),
    ("return sum(len for len in [1]) #", "shadows a built-in"),
    ("é = 1 #\nreturn é", "not plain ASCII"),
    ("for x in v:\n    n = 1\nreturn n #", "has no value here"),
    ("if v:\n    n = 1\nreturn n #", "has no value here"),
    ("for k in range(3): #\n    w = v\nreturn k", "may not be rebound here"),
    ("return k + (k := 2) #", "may not be rebound here"),
    ("g = length #\nreturn g(v)", "not a variable or a constant"),
    ("g = lambda: k #\nreturn 0", "outside the subset"),
    ("def g() -> int: #\n    return 0\nreturn 0", "outside the subset"),
    # Mutation
    ("w = v #\nw.append(1)\nreturn 0", "needs a fresh list"),
    ("w = kept(list(v)) #\nw.append(1)\nreturn 0", "needs a fresh list"),
    ("w = [[1]]\nu = w[0] #\nu.append(2)\nreturn 0", "needs a fresh list"),
    ("for u in [[1]]: #\n    u.append(2)\nreturn 0", "needs a fresh list"),
    ("w = [1]\nu = w #\nw.append(2)\nreturn len(u)", "may not get an alias"),
    ("w = [1]\nu = [w] #\nw.append(2)\nreturn len(u[0])", "may not get an alias"),
    ("w = [1]\nu = [w for _ in v] #\nw.append(2)\nreturn 0", "may not get an alias"),
    ("w = list(v)\nu = same(w) #\nw.append(2)\nreturn len(u)", "may not get an alias"),
    ("w = [1]\nu = w if k else [2] #\nw.append(2)\nreturn len(u)", "may not get an alias"),
    ("w = [1]\nfor x in w: #\n    w.append(x)\nreturn 0", "may not get an alias"),
    ("w = [1]\nfor i, x in enumerate(w): #\n    y = w.pop(0)\nreturn 0", "may not get an alias"),
    ("w = [1, 2]\nreturn w.pop(0) + len(w) #", "outside the subset"),
    ("w = [[1]]\nw[0].append(2) #\nreturn 0", "outside the subset"),
    ("w = [1]\nw[0] = 2 #\nreturn 0", "outside the subset"),
    ("w = [1]\nw += [2] #\nreturn 0", "outside the subset"),
    ("w = [2, 1]\nw.sort() #\nreturn 0", "outside the subset"),
    # Iterators, which a second use would find empty
    ("pairs = zip(v, v) #\nreturn 0", "outside the subset"),
    ("ones = (1 for x in v) #\nreturn sum(ones) + sum(ones)", "outside the subset"),
    ("return length(x for x in v) #", "outside the subset"),
    ("return sum(x for x in set([1])) #", "iterating over a set"),
    ("return next((1 for x in v), len(v[0:1]) + [1][k]) #", "cannot raise"),
    # Types
    ("return int(v == v) #", "== works on"),
    ("return int(list(zip(*[v])) == [[1]]) #", "== works on"),
    ("return len(v + v) #", "arithmetic on"),
    ("return int(k / 2 == 1) #", "to divide, write"),
    ("return k // 2 #", "operator is outside"),
    ("return int(v[0] < 0) #", "comparison is outside"),
    ("return int(k is k) #", "comparison is outside"),
    ("return k or 1 #", "only bools and verdicts"),
    ("return k + True #", "arithmetic on"),
    ("return v[0] #", "this is an entry, where an int is needed"),
    ("k = v[0] #\nreturn 0", "this is an entry, where an int is needed"),
    ("return len(kept(v)) #", "where a list"),
    ("return int(type(v[0]) is int) #", "outside the subset"),
    ("return len(v[::2]) #", "slice is outside"),
    ("return sum(v, start=1) #", "outside the subset"),
    ("return length(v, 1) #", "wrong number of arguments"),
    ("x = next((next((1 for y in v), None) for z in v), None) #\nreturn 0", "may be None"),
    ("return 6000 #", "above 5000"),
    ("w = [] #\nreturn 0", "annotate its variable"),
    ("return (_ := k) #", "outside the subset"),
    ("return 0.5 #", "outside the subset"),
    # Control
    ("while k: #\n    k = 0\nreturn k", "outside the subset"),
    ("for x in v:\n    break #\nreturn k", "outside the subset"),
    ("for x in v: #\n    k = 1\nelse:\n    k = 2\nreturn k", "outside the subset"),
    ("for x in v: #\n    k = 1\n    return k\nreturn k", "not both"),
    ("try: #\n    return 1\nfinally:\n    return 2", "outside the subset"),
    ("assert k #\nreturn k", "outside the subset"),
    ("return k #\nyield", "outside the subset"),
    ("if k: #\n    return 1\nelse:\n    return 2\nyield", "never runs"),
]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    shutil.copytree(ROOT / "spec" / "matrixpak_spec", folder / "spec" / "matrixpak_spec")
    (folder / path_of(ENGINE)).parent.mkdir(parents=True)
    return folder


def translate(root, source):
    (root / path_of(ENGINE)).write_text(source, encoding="utf-8")
    program = Program(root)
    program.add_function(Origin(ENGINE, "f"))
    return program.text


def with_body(body):
    lines = "".join(f"    {line}\n" for line in body.split("\n"))
    return f"{HEAD}def f(v: Vector, k: int) -> int:\n{lines}"


def assert_refused(root, source, reason):
    (line,) = [k for k, text in enumerate(source.split("\n"), 1) if text.endswith("#")]
    with pytest.raises(Refusal) as refusal:
        translate(root, source)
    assert str(refusal.value).startswith(f"matrixpak/engines/reference.py:{line}: ")
    assert reason in str(refusal.value)


@pytest.mark.parametrize(("addition", "reason"), TOP_LEVEL)
def test_the_top_level_is_a_closed_list(root, addition, reason):
    assert_refused(root, f"{HEAD}{FINE}{addition}\n", reason)


@pytest.mark.parametrize(("body", "reason"), BODIES)
def test_a_body_outside_the_subset(root, body, reason):
    assert_refused(root, with_body(body), reason)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("def f(v: list[int]) -> int: #\n    v.append(1)\n    return 0", "belongs to the caller"),
        ("def f(v) -> int: #\n    return 0", "needs an annotation"),
        ("def f(v: float) -> int: #\n    return 0", "the type `float`"),
        ("def f(*v: int) -> int: #\n    return 0", "must be plain"),
        ("def f(v: Vector = []) -> int: #\n    return 0", "must be plain"),
        ("def f(len: int) -> int: #\n    return 0", "shadows a built-in"),
        ("def f(k: int) -> int:\n    if k: #\n        return 1", "without a `return`"),
        ("def f(x: Verdict) -> bool:\n    return x == False #", "== works on"),
        ("def f(x: Verdict) -> bool:\n    return x #", "where a bool is needed"),
    ],
)
def test_a_header_outside_the_subset(root, source, reason):
    assert_refused(root, f"{HEAD}{source}\n", reason)


def test_a_list_may_be_changed_while_it_has_one_name(root):
    body = "w = list(v)\nk = length(w) + len(w[1:] + w)\nw.append(k)\nreturn len(w)"
    assert "rcons w'" in translate(root, with_body(body))


def test_an_alias_of_an_import_means_what_was_imported(root):
    source = "from math import prod as total\ndef f(k: int) -> int:\n    return total([k])\n"
    assert "py.prod" in translate(root, source)


ARITHMETIC = "spec/matrixpak_spec/schemas/arithmetic.py"
LOGIC = "spec/matrixpak_spec/logic.py"
TRACE = '@Trace.post("Trace.sum")'


@pytest.mark.parametrize(
    ("path", "old", "new", "reason"),
    [
        (ARITHMETIC, TRACE, f"Trace.preconditions.clear()\n{TRACE}", "may not stand at the top"),
        (ARITHMETIC, TRACE, f"x = Trace.preconditions.pop()\n{TRACE}", "would run on import"),
        (ARITHMETIC, TRACE, f"det = power\n{TRACE}", "already bound"),
        (ARITHMETIC, TRACE, f"{TRACE}\n@staticmethod", "only a clause may have a decorator"),
        (ARITHMETIC, TRACE, f"{TRACE}\n{TRACE}", "a clause has one decorator"),
        (ARITHMETIC, TRACE, '@Trace.post("Trace.sum\\")")', "a literal id"),
        (
            ARITHMETIC,
            "trace_sum(t: Entry, a: Rows) -> Verdict",
            "trace_sum(t: Entry, a: Rows) -> Entry",
            "is needed",
        ),
        (
            LOGIC,
            "        return False",
            "        return True",
            "is modelled by hand, and has changed",
        ),
        (
            ARITHMETIC,
            "Scale.declare(Reader.matrix, Reader.entry",
            "Scale.declare(Reader.matrix, Reader.whole",
            "annotated another",
        ),
        (
            ARITHMETIC,
            "(Reader.matrix, result=Reader.entry",
            "(Reader.matrix, result=Reader.whole",
            "annotated another",
        ),
        (
            "matrixpak/engines/reference.py",
            "is_identity(a: Rows)",
            "is_identity(a: Sequence[list[Entry]])",
            "may be given tuples",
        ),
        (LOGIC, "def _is_sequence", "@x.at_large_sizes\ndef _is_sequence", "is modelled by hand"),
    ],
)
def test_the_specification_is_held_to_the_subset_too(tmp_path, path, old, new, reason):
    edited_copy(ROOT, tmp_path, path, old, new)
    with pytest.raises(Refusal, match=rf"^{path}:\d+: .*{reason}"):
        catalogue.translated(tmp_path)
