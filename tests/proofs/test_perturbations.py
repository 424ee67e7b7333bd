"""A right result is accepted and any change to it is refused, below and above the switch."""

from fractions import Fraction
from numbers import Complex

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import checked
from matrixpak.formats.pasted.report_notation import format_notation
from matrixpak_spec import DEFINITION_SIZE, SCHEMAS
from matrixpak_spec.definitions import diagonal, product, star
from matrixpak_spec.gaussian import I
from matrixpak_spec.schemas.factorisations import EighFactors, SvdFactors
from matrixpak_spec.schemas.norms import KINDS
from proofs.theorems.common import same

FUNCTIONS = {f.schema.name: f for f in vars(checked).values() if hasattr(f, "__wrapped__")}
FUNCTIONS["Parse"] = lambda text: PARSED[text]
FUNCTIONS["Format"] = format_notation
FUNCTIONS["Svd"] = FUNCTIONS["Eigh"] = lambda a: FACTORED[str(a)]
PARSED, FACTORED = {}, {}
SIZES = {"definition": (1, DEFINITION_SIZE), "large": (DEFINITION_SIZE + 1, DEFINITION_SIZE + 2)}
NAMES = [name for name, schema in SCHEMAS.items() if schema.postconditions]


def matrix(random, m, n):
    pool = random.choice(
        [[0, 1], range(-9, 10), [0, -1, 2, Fraction(1, 2), Fraction(-5, 3)], [0, 1, I, 2 - I / 3]]
    )
    a = [[random.choice(pool) for _ in range(n)] for _ in range(m)]
    if random.random() < 0.4:
        a[random.randrange(m)] = [2 * x for x in random.choice(a)]
    return a


def unitary(random, n):
    v = [random.choice([1, -2, I, 3 + I]) for _ in range(n)]
    scale = Fraction(2) / sum(x * x.conjugate() for x in v)
    return [
        [(i == j) - scale * x * y.conjugate() for j, y in enumerate(v)] for i, x in enumerate(v)
    ]


def factored(random, m, n, is_hermitian):
    """We compute neither decomposition, so the matrix is made from its factors."""
    u, s = unitary(random, m), [random.randint(1, 9) for _ in range(min(m, n))]
    v = u if is_hermitian else unitary(random, n)
    a = product(product(u, diagonal(s, m, n)), star(v))
    FACTORED[str(a)] = EighFactors(s, u) if is_hermitian else SvdFactors(u, s, v)
    return a


def diagonalizable(random, n):
    u, d = unitary(random, n), [random.choice([0, 1, -2, I]) for _ in range(n)]
    return product(product(u, diagonal(d)), star(u)), d


def inputs_for(name, random, sizes):
    m, n, k = (random.randint(*sizes) for _ in range(3))
    if any(clause.id.endswith(".square") for clause in SCHEMAS[name].preconditions):
        n = m
    a = matrix(random, m, n)
    others = SCHEMAS[name].declaration.inputs[1:]
    if name == "Parse":
        PARSED[format_notation(a)] = a
    return {
        "Construct": lambda: (a, m, n),
        **dict.fromkeys(["Zeros", "Ones"], lambda: (m, n)),
        "Diagonal": lambda: (a[:1],),
        "Dot": lambda: (a[:1], matrix(random, n, 1)),
        "Cross": lambda: (matrix(random, 3, 1), matrix(random, 1, 3)),
        "Kronecker": lambda: (a, matrix(random, 2, 2)),
        "Diagonalize": lambda: diagonalizable(random, m),
        "Identity": lambda: (n,),
        "Minor": lambda: (a, random.randrange(m), random.randrange(n)),
        **dict.fromkeys(["Scale", "Divide"], lambda: (a, Fraction(random.randint(-3, 3), 2))),
        "Multiply": lambda: (a, matrix(random, n, k)),
        "Solve": lambda: (a, plain(checked.multiply(a, matrix(random, n, k)))),
        "Power": lambda: (a, random.randint(-3, 4)),
        "Exponential": lambda: (a, random.randint(1, 12)),
        **dict.fromkeys(["Ldl", "Cholesky"], lambda: (product(star(a), a),)),
        **dict.fromkeys(["Norm", "Condition"], lambda: (a, random.choice(KINDS))),
        **dict.fromkeys(["Svd", "Eigh"], lambda: (factored(random, m, n, name == "Eigh"),)),
        "Surds": lambda: (a, [Fraction(random.randint(1, 9), 4) for _ in a[0]], k),
        "Parse": lambda: (format_notation(a),),
    }.get(name, lambda: (a, *(matrix(random, m, n) for _ in others)))()


def plain(x):
    if isinstance(x, Complex | str) or hasattr(x, "_fields"):
        return x
    return [plain(item) for item in x]


def mapped(change, x):
    return [mapped(change, item) for item in x] if isinstance(x, list) else change(x)


def with_one_changed(x, random):
    if isinstance(x, list):
        for k in random.sample(range(len(x)), min(len(x), 2)):
            for item in with_one_changed(x[k], random):
                yield [*x[:k], item, *x[k + 1 :]]
    elif hasattr(x, "basis"):
        yield from (x._replace(value=value) for value in with_one_changed(x.value, random))
        yield from (x._replace(basis=basis) for basis in perturbed(plain(x.basis), random))
    elif hasattr(x, "minimal"):
        for step in (1, -1):
            yield x._replace(algebraic=x.algebraic + step)
            yield x._replace(geometric=x.geometric + step)
            yield x._replace(real=x.real + 1000 * step)
            yield x._replace(imaginary=x.imaginary + 1000 * step)
            yield x._replace(minimal=(*x.minimal[:-1], x.minimal[-1] + step))
    elif hasattr(x, "_fields"):
        for name, part in x._asdict().items():
            yield from (x._replace(**{name: y}) for y in with_one_changed(plain(part), random))
    else:
        yield from (x + 1, x - 1, x + I, x + Fraction(1, 10**30))


def perturbed(x, random):
    """One entry, the sign, the scale, the shape and the transpose."""
    if isinstance(x, str):
        yield from (x[:-1], x + " ", x.replace("[[", "[[0 "), x.replace("[[", "[[7"))
        return
    changed = list(with_one_changed(x, random))
    if hasattr(x, "_fields"):
        yield from changed
        return
    if isinstance(x, list) and x:
        changed += [x[:-1], [*x, x[-1]]]
        if hasattr(x[0], "_fields"):
            yield from changed
            return
        if isinstance(x[0], list):
            changed += [[row[:-1] for row in x], [[*row, row[-1]] for row in x]]
            changed += [[*x[:-1], x[-1][:-1]], [list(column) for column in zip(*x)]]
    changed += [mapped(lambda entry, k=k: k * entry, x) for k in (-1, 0, 2)]
    yield from (y for y in changed if not (same(x, y) and same(y, x)))


@pytest.mark.parametrize("form", SIZES)
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.slow
def test_only_the_right_result_is_accepted(name, form):
    schema, refused = SCHEMAS[name], []

    @settings(max_examples=12)
    @given(st.randoms(use_true_random=True))
    def check(random):
        inputs = inputs_for(name, random, SIZES[form])
        if schema.failed_precondition(*inputs) is None:
            right = plain(FUNCTIONS[name](*inputs))
            assert schema.failed_postcondition(right, *inputs) is None
            for wrong in perturbed(right, random):
                assert schema.failed_postcondition(wrong, *inputs) is not None, wrong
                refused.append(wrong)

    check()
    assert refused
