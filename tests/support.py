"""Strategies and the SymPy oracle. Sizes lie on both sides of the switch to large-size checks."""

from fractions import Fraction

import mpmath
import sympy
from hypothesis import strategies as st

from matrixpak import Matrix, checked
from matrixpak.judging.claims.checking import judge_float
from matrixpak.judging.number_types import NUMBER_TYPES
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Standard
from matrixpak_spec.gaussian import gaussian

sizes = st.integers(1, 6)
entry_kinds = st.sampled_from(
    [
        st.integers(-1, 1),
        st.integers(-9, 9),
        st.fractions(-5, 5, max_denominator=6),
        st.integers(-(2**70), 2**70) | st.fractions(max_denominator=2**70),
    ]
)

small_parts = st.sampled_from(
    [st.integers(-1, 1), st.integers(-9, 9), st.fractions(-5, 5, max_denominator=6)]
)
complex_kinds = small_parts.map(lambda part: st.builds(gaussian, part, part))


@st.composite
def matrices(draw, rows=sizes, columns=sizes, kinds=entry_kinds):
    m, n = (size if isinstance(size, int) else draw(size) for size in (rows, columns))
    row = st.lists(draw(kinds), min_size=n, max_size=n)
    entries = draw(st.lists(row, min_size=m, max_size=m))
    for _ in range(draw(st.sampled_from([0, 0, 1, 2]))):  # Lower the rank now and then.
        target, source = draw(st.integers(0, m - 1)), draw(st.integers(0, m - 1))
        entries[target] = [2 * x for x in entries[source]]
    return Matrix(entries)


squares = sizes.flatmap(lambda n: matrices(n, n))
square_pairs = sizes.flatmap(lambda n: st.tuples(matrices(n, n), matrices(n, n)))
same_shape_pairs = matrices().flatmap(lambda a: st.tuples(st.just(a), matrices(*a.shape)))
multipliable_pairs = sizes.flatmap(lambda k: st.tuples(matrices(sizes, k), matrices(k, sizes)))


def plain_squares(sides):
    kinds = st.sampled_from([st.integers(-1, 1), st.fractions(-3, 3, max_denominator=2)])
    return sides.flatmap(lambda n: matrices(n, n, kinds))


small_squares = plain_squares(sizes)


def oracle(a):
    return sympy.Matrix(
        [[sympy.Rational(z.real) + sympy.I * sympy.Rational(z.imag) for z in row] for row in a]
    )


def plain(value):
    """A SymPy number or matrix as Python numbers."""
    if isinstance(value, sympy.MatrixBase):
        return [[plain(x) for x in row] for row in value.tolist()]
    real, imag = (Fraction(int(x.p), int(x.q)) for x in value.as_real_imag())
    return gaussian(real, imag)


def exactly(x):
    """An mpmath number as a Fraction."""
    sign, mantissa, exponent, _ = mpmath.mpf(x)._mpf_
    return (-1) ** sign * int(mantissa) * Fraction(2) ** exponent


def random_matrix(generator, rows, columns=None):
    return Matrix(
        [[generator.randint(-99, 99) for _ in range(columns or rows)] for _ in range(rows)]
    )


# The checked function behind each schema, by the schema's name.
IMPLEMENTATIONS = {
    f.schema.name: f for f in vars(checked).values() if callable(f) and hasattr(f, "schema")
}


def float_ruling(op, args, value, numbers="float64", threshold=DEFAULT_THRESHOLD):
    """What `check --numbers` makes of a value in the protocol's form."""
    return judge_float(Problem.named(op, args), value, Standard(NUMBER_TYPES[numbers], threshold))
