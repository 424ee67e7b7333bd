"""Matrices to try an attempt on, and wrong results to offer it."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, product
from random import Random
from typing import Any

from matrixpak.z.comparison.claims import near_misses
from matrixpak_spec.values import is_complex

SHAPES = sorted(product(range(1, 5), range(1, 5)), key=sum)

_POOLS: list[list[Any]] = [
    [0, 1],
    [*range(-9, 10)],
    [0, 1, -2, Fraction(1, 3), Fraction(-5, 2)],
    [10**20 + 1, -(10**20), 3, 0],
]


def numbered(rows: int, cols: int, start: int = 1) -> list[list[int]]:
    numbers = count(start)
    return [[next(numbers) for _ in range(cols)] for _ in range(rows)]


def drawn(random: Random, rows: int, cols: int) -> list[list[Any]]:
    """Often with equal rows or equal entries."""
    pool = random.choice(_POOLS)
    a = [[random.choice(pool) for _ in range(cols)] for _ in range(rows)]
    if random.random() < 0.3:
        a[random.randrange(rows)] = list(random.choice(a))
    return a


def wrong_results(x: list[list[Any]]) -> Iterator[list[list[Any]]]:
    """Of the shape of x."""
    widths = list(map(len, x))
    others = (y for y in near_misses(x) if list(map(len, y)) == widths and not is_complex(y))
    return (y for y in others if y != x)


def misshapen(x: list[list[Any]]) -> Iterator[list[list[Any]]]:
    return (y for y in near_misses(x) if y and list(map(len, y)) != list(map(len, x)))
