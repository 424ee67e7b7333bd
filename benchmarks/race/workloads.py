"""The inputs of the race, as lists of int and Fraction."""

from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from matrixpak import read

SIZES = (4, 10, 50, 100, 200)
OPERATIONS = (
    "determinant",
    "inverse",
    "adjugate",
    "singular adjugate",
    "product",
    "power",
    "rank",
    "solve",
)
EXPONENT = 10

KINDS: dict[str, Callable[[Random, int, int], int | Fraction]] = {
    "integers": lambda random, i, j: random.randint(-99, 99),
    "fractions": lambda random, i, j: Fraction(random.randint(-99, 99), random.randint(1, 12)),
    "doubles": lambda random, i, j: Fraction(random.uniform(-1, 1)),
    "hilbert": lambda random, i, j: Fraction(1, i + j + 1),
}


class Work(NamedTuple):
    """`kind` is a key of KINDS, or the path of a matrix file."""

    operation: str
    kind: str
    size: int

    @property
    def label(self) -> str:
        return f"{Path(self.kind).stem} {self.size}"

    def arguments(self) -> tuple[Any, ...]:
        random, n = Random(self.size), self.size
        if self.kind in KINDS:
            a = [[KINDS[self.kind](random, i, j) for j in range(n)] for i in range(n)]
        else:
            a = read(self.kind).tolist()
        if self.operation == "singular adjugate":
            a[-1] = [x + y for x, y in zip(a[0], a[1])]
        if self.operation == "product":
            return a, [list(column) for column in zip(*a)]
        if self.operation == "solve":
            return a, [[random.randint(-99, 99)] for _ in a]
        return (a,)


def file_work(path: Path) -> list[Work]:
    """The operations that are defined for the matrix in this file."""
    a = read(path)
    names = ["product", "rank"]
    if a.is_square():
        names += ["determinant", "adjugate", "power"] + ["inverse", "solve"] * (a.det() != 0)
    return [Work(name, str(path), len(a)) for name in names]
