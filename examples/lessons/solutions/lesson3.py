from hypothesis import strategies as st

from matrixpak_spec import Multiply


def matrices(rows, cols):
    row = st.lists(st.integers(-9, 9), min_size=cols, max_size=cols)
    return st.lists(row, min_size=rows, max_size=rows)


@st.composite
def pairs(draw):
    rows, inner, cols = (draw(st.integers(1, 4)) for _ in range(3))
    return draw(matrices(rows, inner)), draw(matrices(inner, cols))


def holds(multiply, a, b):
    return Multiply.failed_postcondition(multiply(a, b), a, b) is None
