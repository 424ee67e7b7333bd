"""The randomised checks agree with the definitions, and catch a broken engine at any size."""

import random
from fractions import Fraction
from math import lcm

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from matrixpak import ContractViolation, Gaussian, Matrix, checked
from matrixpak.engines import flint, reference
from matrixpak_spec import CLAUSES, SCHEMAS, definitions
from matrixpak_spec.checks import modular, powers, projection
from matrixpak_spec.checks.primes import is_prime, random_prime
from matrixpak_spec.roots import Root, Space
from tests.proofs import test_perturbations as source
from tests.support import IMPLEMENTATIONS, matrices, plain_squares, random_matrix, small_squares

FACTORING = ("Lu", "Ldl", "Cholesky", "Qr", "Svd", "Eigh", "LeastSquares", "Condition")
LARGE = [clause for clause in CLAUSES.values() if clause.large]
TWO_FORMS = [clause for clause in LARGE if clause.schema.name not in FACTORING]


def nudged(value, generator):
    """`value` with one of its numbers changed."""
    if isinstance(value, Space):
        return value._replace(basis=nudged(value.basis, generator))
    if isinstance(value, Root):
        field = generator.choice(["algebraic", "geometric"])
        return value._replace(**{field: getattr(value, field) + 1})
    if isinstance(value, int | Fraction | Gaussian):
        return value + 1
    items = list(value)
    if items:
        k = generator.randrange(len(items))
        items[k] = nudged(items[k], generator)
    return items


@pytest.mark.slow
@pytest.mark.parametrize("clause", TWO_FORMS, ids=lambda clause: clause.id)
def test_the_two_forms_of_a_clause_agree(clause):
    schema = SCHEMAS[clause.id.partition(".")[0]]
    earlier = (
        schema.postconditions[: schema.postconditions.index(clause)]
        if clause.kind == "post"
        else []
    )
    seen = set()

    @settings(max_examples=80)
    @given(plain_squares(st.integers(1, 5)), st.data())
    def compare(a, data):
        generator = random.Random(data.draw(st.integers(0, 999)))
        inputs = [a.entries]
        if schema.name in ("Multiply", "Solve"):
            inputs.append(data.draw(matrices(len(a), 2)).entries)
        if schema.name == "Power":
            inputs.append(data.draw(st.integers(-7, 7)))
        if schema.name == "Diagonalize":
            inputs = source.diagonalizable(generator, len(a))
            inputs[1][0] += clause.kind == "pre" and generator.random() < 0.5
        if clause.kind == "pre":
            candidates = [inputs]
        elif schema.failed_precondition(*inputs):
            return
        else:
            candidates = [[result, *inputs] for result in results(schema, inputs, generator)]
        for values in candidates:
            if all(assumed.definition(*values) for assumed in earlier):
                verdict = bool(clause.definition(*values))
                assert bool(clause.large(*values)) == verdict
                seen.add(verdict)

    compare()
    assert seen == {True, False}


@pytest.mark.slow
@pytest.mark.parametrize("clause", [c for c in LARGE if c not in TWO_FORMS], ids=lambda c: c.id)
def test_the_two_forms_agree_on_factors_and_complex_entries(clause):
    schema, seen = clause.schema, set()
    clauses = schema.preconditions if clause.kind == "pre" else schema.postconditions
    earlier = clauses[: clauses.index(clause)]
    for generator in map(random.Random, range(60)):
        inputs = source.inputs_for(schema.name, generator, (1, 4))
        candidates = [inputs] if clause.kind == "pre" else []
        if clause.kind == "post" and not schema.failed_precondition(*inputs):
            right = source.plain(source.FUNCTIONS[schema.name](*inputs))
            found = [right, *source.perturbed(right, generator)]
            if schema.name == "LeastSquares":
                null = checked.nullspace(inputs[0])
                found += [[[x + y for x in row] for row, y in zip(right, v)] for v in null]
            candidates = [(result, *inputs) for result in found]
        for values in candidates:
            # A clause, when called, also refuses a result that is not of the declared type.
            if all(assumed(*values) for assumed in earlier):
                verdict = bool(clause.definition(*values))
                assert bool(clause.large(*values)) == verdict
                seen.add(verdict)
    assert seen == {True, False}


def results(schema, inputs, generator):
    """The right result, and wrong ones that between them break each clause."""
    right = IMPLEMENTATIONS[schema.name](*inputs)
    found = [right, *(nudged(right, generator) for _ in range(3))]
    if schema.name == "Pseudoinverse":  # These meet all of Penrose's equations but the last.
        kernel = checked.nullspace(inputs[0])
        found += [
            reference.add(right, [[x * y for y in row] for x in v]) for v in kernel for row in right
        ]
    if schema.name == "Diagonalize":
        found += [reference.scale(right, 0), reference.scale(right, 2)]
    if schema.name in ("Nullspace", "ColumnSpace"):
        found += [right[1:], reference.scale(right, 0), reference.scale(right, 2)]
    if schema.name == "Rref":
        found += [reference.scale(right, 0), reference.identity(len(right))]
    if schema.name == "Solve":
        found += [reference.add(right, [[x, x] for x in v]) for v in checked.nullspace(inputs[0])]
    return found


CALLS = {
    "multiply": lambda a: a @ a,
    "power": lambda a: a**5,
    "determinant": Matrix.det,
    "adjugate": Matrix.cofactor,
    "inverse": Matrix.inverse,
    "charpoly": Matrix.charpoly,
    "rank": Matrix.rank,
    "rref": Matrix.rref,
    "solve": lambda a: a.solve(a.T),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("size", [2, 4, 5, 13, 25])
def test_a_broken_engine_is_caught(engine, monkeypatch, name, size):
    generator = random.Random(size)
    a = random_matrix(generator, size)
    module = {"reference": reference, "flint": flint}[engine]
    sound = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *inputs: nudged(sound(*inputs), generator))
    with pytest.raises(ContractViolation):
        CALLS[name](a)


@pytest.mark.parametrize("error", [1, 2**61 - 1, 2**64, 10**40, Fraction(1, 10**40)])
def test_one_wrong_entry_of_a_large_result_is_located(error):
    a = random_matrix(random.Random(1), 60)
    for schema, right in (("Multiply", a @ a), ("Adjugate", a.adjugate())):
        wrong = right.tolist()
        wrong[41][7] += error
        inputs = [a.entries] * (2 if schema == "Multiply" else 1)
        assert SCHEMAS[schema].failed_postcondition(wrong, *inputs).position == (41, 7)


@pytest.mark.parametrize("size", [3, 9])
def test_the_zero_matrix_is_not_the_adjugate_of_a_singular_matrix(size):
    generator = random.Random(size)
    a = random_matrix(generator, size, size - 1) @ random_matrix(generator, size - 1, size)
    for wrong in (Matrix.zeros(size, size), 2 * a.adjugate()):
        failure = SCHEMAS["Adjugate"].failed_postcondition(wrong.entries, a.entries)
        assert failure.clause.id == "Adjugate.entries"


@pytest.fixture
def short_periods(monkeypatch):
    """Primes modulo which every power repeats after PERIOD, as an unlucky draw would be."""
    for module in (projection, powers):
        monkeypatch.setattr(module, "random_prime", lambda bits=80: 1009)


PERIOD = lcm(*range(1, 1010))


def test_a_multiplicity_cannot_hide_behind_a_period(short_periods):
    values = [Root((1, -1), 1, 0, 0, 5 + PERIOD, 5)]
    failure = SCHEMAS["Eigenvalues"].failed_postcondition(values, reference.identity(5))
    assert failure.clause.id == "Eigenvalues.algebraic"


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    "text", ["[[2]]", "[[1/2]]", "[[1 1]-[1 0]]", "[[3/5 -4/5]-[4/5 3/5]]", "[[a 0]-[0 1]]"]
)
def test_an_exponent_cannot_hide_behind_a_period(short_periods, text, sign):
    a = Matrix.parse(text)
    wrong, n = (a ** (5 * sign)).entries, (5 + PERIOD) * sign
    assert SCHEMAS["Power"].failed_postcondition(wrong, a.entries, n) is not None


def test_a_long_exponent_gets_a_long_prime(monkeypatch):
    drawn = []
    monkeypatch.setattr(
        powers, "random_prime", lambda bits: drawn.append(bits) or random_prime(bits)
    )
    for n in (63, 64, -(2**63)):
        SCHEMAS["Power"].ensure([[1]], [[1]], n)
    assert drawn == [80, 160, 160] and sympy.isprime(random_prime(160))


@pytest.mark.parametrize("order", [1, 2, 3, 8, 12, 16, 30])
@pytest.mark.parametrize("sign", [1, -1])
def test_a_huge_power_that_is_small_is_still_checked(order, sign):
    x = sympy.Symbol("x")
    turn = sympy.Matrix.companion(sympy.cyclotomic_poly(order, x, polys=True))
    a, n = Matrix(sympy.diag(turn, sympy.Matrix([[1, x / 2], [0, 1]]))), sign * (240 * 10**30 + 1)
    right = Matrix(sympy.diag(turn**sign, sympy.Matrix([[1, n * x / 2], [0, 1]])))
    assert SCHEMAS["Power"].failed_postcondition(right.entries, a.entries, n) is None
    assert SCHEMAS["Power"].failed_postcondition(a.entries, a.entries, n) is not None


def test_a_square_system_is_eliminated_once(monkeypatch):
    a, calls = random_matrix(random.Random(0), 6), []
    eliminate = modular.eliminate
    monkeypatch.setattr(modular, "eliminate", lambda *x: calls.append(x) or eliminate(*x))
    a.solve([1] * 6)
    assert len(calls) == 1


def test_primality():
    assert [n for n in range(3000) if is_prime(n)] == list(sympy.primerange(3000))
    # Strong pseudoprimes to the first 4, 9 and 12 prime bases.
    assert not any(map(is_prime, [3215031751, 3825123056546413051, 318665857834031151167461]))


def test_primes_are_fresh_whatever_the_seed():
    drawn = set()
    for _ in range(20):
        random.seed(0)
        drawn.add(random_prime())
    assert len(drawn) == 20
    assert all(sympy.isprime(p) and p.bit_length() == 80 for p in drawn)


@given(small_squares, st.sampled_from([3, 101, 2**61 - 1]))
def test_packed_arithmetic(a, prime):
    residues = [[int(2 * x) % prime for x in row] for row in a]
    assert modular.eliminate(residues, prime).determinant == definitions.det(residues) % prime
    product = definitions.product(residues, residues)
    assert modular.multiply(residues, residues, prime) == [[x % prime for x in r] for r in product]
