"""Families of matrices, each with the hazard that it is there for."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, cast

from matrixpak.conformance.catalogue.dice import Dice, Draft
from matrixpak.conformance.catalogue.fixed_sizes import SMALL
from matrixpak.matrix import Matrix
from matrixpak_spec import definitions
from matrixpak_spec.values import Rational

Maker: TypeAlias = Callable[[Dice, int, int], Draft]


class Family(NamedTuple):
    """`shapes` come in turn, for a hazard that lies at those. Most families take any."""

    name: str
    hazard: str
    make: Maker
    cases: int
    square: bool
    shapes: tuple[tuple[int, int], ...] = ()


class Group(dict[str, Family]):
    def family(
        self,
        hazard: str,
        cases: int = 12,
        square: bool = False,
        shapes: tuple[tuple[int, int], ...] = (),
    ) -> Callable[[Maker], Maker]:
        def register(make: Maker) -> Maker:
            name = make.__name__.replace("_", "-")
            self[name] = Family(name, hazard, make, cases, square, shapes)
            return make

        return register


def squares(*sizes: int) -> tuple[tuple[int, int], ...]:
    return tuple((n, n) for n in sizes)


def table(m: int, n: int, entry: Callable[[int, int], Rational]) -> Draft:
    return [[entry(i, j) for j in range(n)] for i in range(m)]


def product(a: Draft, b: Draft) -> Draft:
    rows = definitions.product(a, b) if len(b) <= SMALL else (Matrix(a) @ Matrix(b)).entries
    return cast(Draft, [list(row) for row in rows])


def flipped(a: Draft) -> Draft:
    return [list(column) for column in zip(*a)]
