"""Each construct of the subset, used as the shipped code does not: with negative numbers, say."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations
from math import prod
from operator import mul

from matrixpak_spec.values import Entry, Rows, Vector


def slices(v: Vector, i: int, j: int) -> Rows:
    return [v[:i], v[i:], v[i:j], v[j::-1]]


def ranges(i: int, j: int) -> Sequence[Sequence[int]]:
    return [range(i), range(i, j), range(i, j, -1), [j] * i, [min(i, j), max(i, j), -i * j]]


def digits(n: int) -> list[bool]:
    return [digit == "1" for digit in format(n * n * n, "b")]


def raised(i: int, j: int) -> int:
    result: int = i**j
    return result


def popped(v: Vector, i: int) -> tuple[Entry, Vector]:
    rest = list(v)
    x = rest.pop(i)
    rest.append(x * x)
    return x, rest


def single(v: Vector) -> Entry:
    (x,) = v[1:]
    return x


def sets(s: Sequence[int], t: Sequence[int], i: int) -> tuple[list[int], int, int, bool]:
    return sorted(set(s) - set(t)), len(set(s)), t.count(i), i in s and i not in set(t)


def keyed(s: Sequence[int], v: Vector) -> dict[int, Entry]:
    return {k: x for k, x in zip(s, v) if k}


def looked_up(s: Sequence[int], v: Vector, i: int) -> Entry:
    table = keyed(s, v)
    return table.get(i + 1, 7) if i > 2 else table[i]


def chosen(v: Vector, k: int) -> Rows:
    return list(combinations(reversed(v), k))


def which_fails_first(v: Vector, s: Sequence[int]) -> Vector:
    return [Fraction(1) / v[i] for i in s if v[i + 1] != 2 if i != 1]


def lazily(v: Vector, s: Sequence[int]) -> tuple[bool, bool, int]:
    found = next(i for i in s if v[i])
    return all(v[i] != 1 for i in s), any(Fraction(1) / x == 1 for x in v), found


def short_circuits(v: Vector, i: int, j: int) -> bool:
    return (i < j <= len([v[i], v[j]]) or not v[j]) and (bool(v) or i == j != 0)


def nested(a: Rows, i: int) -> Vector:
    return [x + i for i, row in enumerate(a[i:]) if row for x in row if x != i]


def folded(u: Vector, v: Vector, s: Sequence[int]) -> Vector:
    return [sum(map(mul, u, v)), prod(u), prod(s), sum(s), int(list(u) + list(v) == [*v, *u])]


def counted(s: Sequence[int], i: int) -> tuple[int, int]:
    low, high = 0, 0
    for k in s:
        if k < i:
            low = low + 1
        elif k > i:
            step = k - i
            high = high + step
        else:
            i = i - 1
    return low, high


def searched(a: Rows, x: Entry) -> int:
    for i, row in enumerate(a):
        if row:
            if (first := row[0]) == x:
                return i
            for y in row:
                if y == first + 1:
                    return -i
    return len(a[2])


def twice(f: Callable[[int], int], i: int) -> int:
    return f(f(i))


def passed(s: Sequence[int], i: int) -> int:
    return twice(lambda i: s[i], i) + twice(halved, i)


def halved(n: int) -> int:
    return 0 if n < 2 else 1 + halved(n - 2)


def optional(v: Vector) -> Entry:
    result: Entry = -1
    found = next((x for x in v if x), None)
    if found is not None:
        result = found
    return result
