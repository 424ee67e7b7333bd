"""Lesson 3. Change `pairs` and `holds` until Hypothesis breaks the Java product."""

from hypothesis import strategies as st

from matrixpak_spec import Multiply


def matrices(rows, cols):
    row = st.lists(st.integers(-9, 9), min_size=cols, max_size=cols)
    return st.lists(row, min_size=rows, max_size=rows)


@st.composite
def pairs(draw):
    inner = draw(st.integers(1, 4))
    return draw(matrices(1, inner)), draw(matrices(inner, 1))


def holds(multiply, a, b):
    """True when `multiply` has treated a and b rightly."""
    return bool(Multiply.postconditions[0](multiply(a, b), a, b))  # Multiply.shape
