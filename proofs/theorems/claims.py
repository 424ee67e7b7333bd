"""The forms that a claimed result can take. A claim is one more unknown input, placed last."""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

from matrixpak_spec import Rows
from proofs.inputs import Array, shape, size

LARGEST = 5

_MATRICES = list(dict.fromkeys(shape(m, n) for m, n in product(range(LARGEST + 1), repeat=2)))


class Form(NamedTuple):
    """`right` gives the claims that can be right for a case. `read` makes a result of a claim.

    The rest of `every` must be refused whatever their entries.
    """

    right: Callable[..., list[Any]]
    every: list[Array] = _MATRICES
    read: Callable[..., Any] = lambda claim, *inputs: claim
    every_text: str = f"claims of other shapes up to {LARGEST}×{LARGEST}"


def _table(claim: Rows, a: Rows) -> list[list[Rows]]:
    m, n = len(a), len(a[0])
    blocks = (claim[k : k + m - 1] for k in range(0, len(claim), m - 1))
    return [[next(blocks) for _ in range(n)] for _ in range(m)]


def _stacked_minors(m: int, n: int) -> Array:
    return shape(m * n * (m - 1), n - 1)


def _bases(m: int, n: int) -> list[Array]:
    return [shape(n - rank, n) for rank in range(min(m, n) + 1)]


SCALAR = Form(lambda *case: [...], every=[])
LIKE_INPUT = Form(lambda a, *others: [a])
OF_STATED_SIZE = Form(lambda *sizes: [shape(sizes[0], sizes[-1])])
TRANSPOSED = Form(lambda a: [shape(*reversed(size(a)))])
MINOR = Form(lambda a, row, col: [shape(size(a)[0] - 1, size(a)[1] - 1)])
TABLE = Form(lambda a: [_stacked_minors(*size(a))], every=[], read=_table)
PRODUCT = Form(lambda a, b: [shape(size(a)[0], size(b)[1])])
SOLUTION = Form(lambda a, b: [shape(size(a)[1], size(b)[1])])
BASIS = Form(lambda a: _bases(*size(a)))
COEFFICIENTS = Form(
    lambda a: [shape(1, size(a)[0] + 1)],
    every=[shape(1, n) for n in range(LARGEST + 2)],
    read=lambda claim, a: claim[0],
    every_text=f"claims of other lengths up to {LARGEST + 1}",
)
