"""Textbook forms of generated answers are right, and are wrong after any one change."""

import random

import pytest
import sympy

RIGHT, WRONG = 0, 1
SEEDS = [*range(4), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(4, 30))]


def drawn(rng, rows, cols):
    return sympy.Matrix(rows, cols, lambda i, j: rng.randint(-4, 4))


@pytest.mark.parametrize("seed", SEEDS)
def test_either_characteristic_polynomial(check, seed):
    rng, x, n = random.Random(seed), sympy.Symbol("x"), 1 + seed % 4
    a = drawn(rng, n, n)
    textbook = (a - x * sympy.eye(n)).det()

    def status(polynomial):
        return check("charpoly", a.tolist(), claim=str(polynomial)).status

    assert status(sympy.factor(textbook)) == RIGHT
    assert status(sympy.expand(-textbook)) == (RIGHT if n % 2 else WRONG)
    for k in range(n + 1):
        flipped = textbook - 2 * sympy.Poly(textbook, x).nth(k) * x**k
        for changed in (textbook + 3 * x**k, flipped):
            if sympy.expand((changed - textbook) * (changed + textbook)) != 0:
                assert status(sympy.expand(changed)) == WRONG


@pytest.mark.parametrize("seed", SEEDS)
def test_named_unknowns_in_any_order(check, seed):
    rng, n = random.Random(seed), 2 + seed % 2
    a = drawn(rng, rng.randint(1, n), n)
    a[0, :] = sympy.Matrix([[rng.choice([-3, -1, 1, 2]) for _ in range(n)]])
    b = a * drawn(rng, n, 1)
    unknowns = sympy.symbols(rng.choice(["x y z", "x1 x2 x3", "x_0 x_1 x_2", "a b c"]))[:n]
    (solution,) = sympy.linsolve((a, b), *unknowns)
    parameters = dict(zip(unknowns, sympy.symbols("r s t")))
    values = [sympy.sympify(value).subs(parameters) for value in solution]

    def status(values):
        equations = rng.sample([f"{name} = {value}" for name, value in zip(unknowns, values)], n)
        claim = rng.choice([", ", "\n", "; ", " and "]).join(equations)
        return check("solve", a.tolist(), b.tolist(), claim=claim).status

    assert status(values) == RIGHT
    for k in range(n):
        for change in (1, sympy.Symbol("t")):
            assert status([value + change * int(j == k) for j, value in enumerate(values)]) == WRONG
