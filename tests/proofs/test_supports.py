"""What the clauses stand on: discs, arithmetic modulo a prime, and the schema machinery."""

import random
from fractions import Fraction
from itertools import product
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from matrixpak.engines import reference
from matrixpak_spec import CLAUSES, Clause, ContractViolation, Divide, Minor, Schema, implements
from matrixpak_spec import definitions as defined
from matrixpak_spec.checks import modular
from matrixpak_spec.checks.projection import Projection, projected_rank, rank_at_least
from matrixpak_spec.errors import LimitError, ShapeError
from matrixpak_spec.roots import Root, companion, disc_holds_a_root, discs_are_apart
from matrixpak_spec.values import Quotient


def disc(real, imaginary, radius, minimal=(1, 0)):
    return Root(minimal, Fraction(real), Fraction(imaginary), Fraction(radius), 1, 1)


@pytest.mark.parametrize(
    "minimal", [(1, Fraction(-2, 3)), (1, 1, Fraction(5, 2)), (1, Fraction(1, 2), -3, 7)]
)
@pytest.mark.parametrize("centre", [("1/2", "-4/3"), ("-7/5", "3/2"), (3, 0)])
def test_a_disc_is_accepted_from_the_radius_of_its_theorem(minimal, centre):
    z, degree = complex(*map(Fraction, centre)), len(minimal) - 1
    derivative = [c * (degree - k) for k, c in enumerate(minimal[:-1])]
    needed = degree * abs(defined.evaluate(minimal, z) / defined.evaluate(derivative, z))
    assert disc_holds_a_root(disc(*centre, needed * (1 + 1e-9), minimal))
    assert not disc_holds_a_root(disc(*centre, needed * (1 - 1e-9), minimal))
    assert not disc_holds_a_root(disc(*centre, -2 * needed, minimal))


def test_a_point_is_a_disc_and_a_negative_radius_is_none():
    assert disc_holds_a_root(disc(0, 0, 0))
    assert not disc_holds_a_root(disc(0, 0, "-1/2"))


def test_discs_that_touch_are_not_apart():
    assert not discs_are_apart(disc(1, 2, 2), disc(4, 6, 3))
    assert discs_are_apart(disc(1, 2, 2), disc(4, 6, "2.999999"))


def test_the_companion_multiplies_by_the_root():
    assert companion((1, 2, 3)) == [[-2, -3], [1, 0]]
    assert companion((1, 2, 3, 4)) == [[-2, -3, -4], [1, 0, 0], [0, 1, 0]]


@pytest.mark.parametrize("prime", [2, 3, 13, 181, 65521, 2**61 - 1])
def test_packed_rows_never_carry(prime):
    generator = random.Random(prime)
    for n in (1, 2, 3, 5, 40):
        largest = [[prime - 1] * n] * n
        assert modular.multiply(largest, largest, prime) == [[n % prime] * n] * n
    for n in (1, 2, 3, 4, 5) * 4:
        a = [[generator.choice([0, 1, prime - 1]) for _ in range(n)] for _ in range(n)]
        assert modular.eliminate(a, prime).determinant == defined.det(a) % prime


def test_power_factors_multiply_to_the_power():
    a, prime = [[2, 3], [5, 7]], 1009
    for n in range(20):
        result = defined.identity(2)
        for factor in modular.power_factors(a, n, prime):
            result = modular.multiply(result, factor, prime)
        assert result == [[x % prime for x in row] for row in defined.power(a, n)]


def test_a_huge_power_has_few_factors():
    assert len(modular.power_factors([[2, 3], [5, 7]], 10**6, 1009)) < 25


def test_a_matrix_times_a_vector_is_reduced():
    assert modular.apply([[2, 3], [5, 7]], [10, 9], 11) == [3, 3]


def test_a_polynomial_at_a_matrix():
    a, p = [[2, 3], [5, 7]], [4, 0, 9, 6]
    wanted = [[x % 101 for x in row] for row in defined.evaluate_at_matrix(p, a)]
    assert modular.evaluate_at_matrix(p, a, 101) == wanted


def test_a_projection_gives_residues():
    mod = Projection()
    third = pow(3, -1, mod.prime)
    assert mod.entry(-1) == mod.prime - 1
    assert mod.matrix([[Fraction(1, 3), -1]]) == [[third, mod.prime - 1]]
    assert mod.matrix(Quotient([[1, -3]], 3)) == [[third, mod.prime - 1]]
    assert mod.matrix([[5]]) == [[5]]
    vector = mod.random_vector(50)
    assert any(x & ~mod.prime for x in vector)
    assert len(set(vector)) == 50 and mod.prime // 2 < max(vector) < mod.prime


@pytest.mark.parametrize(("i", "j"), list(product(range(5), range(3))))
def test_freivalds_finds_the_wrong_entry(i, j):
    def zero(u, v):
        assert (len(u), len(v)) == (5, 3)
        return 0

    mod, wrong = Projection(), reference.zeros(5, 3)
    wrong[i][j] = 1
    assert mod.same_matrix(mod.product(wrong), zero, (5, 3)).position == (i, j)
    assert mod.same_matrix(zero, mod.product(wrong), (5, 3)).position == (i, j)


@pytest.mark.parametrize("entry", [4093, Fraction(1, 4093)])
def test_an_input_that_defeats_the_cheap_prime_keeps_its_rank(entry):
    a = [[entry, 0, 0], [0, 1, 0]]
    assert 0 <= rank_at_least(a) < projected_rank(a) == 2
    assert rank_at_least([[0, 0], [0, entry]]) == 0
    assert projected_rank([[entry, entry], [entry, entry]]) == 1


class Formula(NamedTuple):
    top: list
    bottom: list

    def as_term_ratio(self):
        return self


def test_a_symbol_keeps_one_random_value():
    mod, one = Projection(), [(1, [])]
    a, b = (mod.entry(Formula([(1, [(name, 1)])], one)) for name in "ab")
    formula = Formula([(3, [("a", 2), ("b", 1)]), (-5, [])], [(7, [("b", 3)])])
    assert a != b
    assert (mod.entry(formula) * 7 * b**3 - (3 * a**2 * b - 5)) % mod.prime == 0


def test_an_entry_may_be_any_type_of_rational_but_nothing_else():
    mod = Projection()
    assert mod.entry(SimpleNamespace(numerator=2, denominator=3)) == mod.entry(Fraction(2, 3))
    with pytest.raises(TypeError, match="not a number"):
        mod.entry(None)


@pytest.mark.parametrize("size", [1, 2, 3])
def test_a_projection_keeps_products_adjugates_and_characteristic_values(size):
    generator, mod = random.Random(size), Projection()
    a = [[generator.randint(1, 99) for _ in range(size)] for _ in range(size)]
    u, v = mod.random_vector(size), mod.random_vector(size)

    def between(m):
        return mod.entry(defined.product(defined.product([u], m), defined.transpose([v]))[0][0])

    third = Quotient(a, 3)
    assert mod.product(third, a, third)(u, v) == between(reference.divide(defined.power(a, 3), 9))
    assert mod.adjugate(a)(u, v) == between(reference.adjugate(a))
    assert mod.characteristic(u[0], a) == mod.entry(defined.det(defined.shifted(u[0], a)))


@pytest.mark.parametrize(
    ("size", "exponent", "form"),
    [(4, 4, "definition"), (5, 4, "large"), (4, 5, "large"), (4, -5, "large")],
)
def test_the_switch_looks_at_the_inputs_alone(monkeypatch, size, exponent, form):
    inputs = reference.identity(size), exponent
    for id, values in ("Power.nonsingular", inputs), ("Power.natural", ([[0] * 9], *inputs)):
        for name in ("definition", "large"):
            monkeypatch.setattr(CLAUSES[id], name, lambda *values, name=name: name)
        assert CLAUSES[id](*values) == form


def test_a_failure_shows_its_values_as_the_z_line_names_them():
    a = [[1, 2], [3, 4]]
    failure = Minor.failed_postcondition([[9]], a, 0, 1)
    assert failure.position == (0, 0)
    assert str(failure).splitlines()[2:] == [
        "  x! = 1×1 [[9]]",
        "  a? = 2×2 [[1 2]-[3 4]]",
        "  row? = 1 (counting from 0: 0)",
        "  col? = 2 (counting from 0: 1)",
    ]
    assert str(failure).splitlines()[1].startswith("  Minor.entries fails: ∀")
    assert "  k? = 0" in str(Divide.failed_precondition(a, 0)).splitlines()
    assert "  a? = " in str(Minor.failed_precondition(a, 2, 0))


def test_a_clause_shows_its_own_source():
    assert CLAUSES["Trace.square"].source.startswith("def trace_square(")
    assert Clause("Example.plain", "pre", disc).source.startswith("def disc(")


def test_a_zero_first_column_is_no_pivot():
    assert defined.pivot_columns([[0, 1, 2]]) == [1]


def test_a_bound_function_is_held_to_both_conditions():
    @implements(Minor)
    def minor(a, row, col):
        a[1][1] = 0  # As if to make its result right.
        return [[0]]

    assert minor.__name__ == "minor"
    with pytest.raises(ShapeError):
        minor([[1, 2]], 0, 0)
    with pytest.raises(ContractViolation):
        minor([[1, 2], [3, 4]], row=0, col=0)


def test_only_a_convention_can_be_waived():
    schema = Schema("Example")
    schema.post("Example.custom", convention=True)(lambda result: False)
    schema.post("Example.never")(lambda result: False)
    assert schema.failed_postcondition(1, conventions=False).clause.id == "Example.never"
    assert not CLAUSES["Trace.square"].convention


def test_a_function_cannot_edit_its_input_to_fit_a_schema_without_types():
    schema = Schema("Example")
    schema.post("Example.first")(lambda x, a, k: x == a[k])
    assert implements(schema)(lambda a, k: a[k])([1, 2], 0) == 1
    with pytest.raises(ContractViolation):
        implements(schema)(lambda a, k: a.reverse() or a[k])([1, 2], 0)


def test_our_own_error_inside_a_clause_is_no_verdict_on_the_result():
    def too_large(result):
        raise LimitError("too large")

    schema = Schema("Example")
    schema.post("Example.large")(too_large)
    with pytest.raises(LimitError):
        schema.failed_postcondition(1)
