"""Values of a type, to try where a quantifier ranges over an infinite set."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, product

from matrixpak.z.types import MATRIX, NUMBER, Given, Record, SetOf, TupleOf, Type, resolved
from matrixpak.z.values import Binding, Finite, Value, finite, sequence
from matrixpak_spec.gaussian import I

_NUMBERS = (0, 1, -1, 2, 3, Fraction(1, 2), -2, I, 4, 5, 7, Fraction(-5, 3), 2 - 3 * I, 12)
_MOST = 40


def matrix(rows: Sequence[Sequence[Value]]) -> Binding:
    """It meets the schema Matrix only if the rows are there and of one length."""
    at = finite(((i, j), x) for i, row in enumerate(rows, 1) for j, x in enumerate(row, 1))
    return Binding({"rows": len(rows), "cols": len(rows[0]) if len(rows) else 0, "at": at})


def samples(kind: Type, in_scope: Iterable[Value]) -> list[Value]:
    """The values in scope come first, since the witness of an ∃ is often one of them."""
    near = [x for x in in_scope if _fits(x, resolved(kind))]
    return [*near, *islice(_stock(resolved(kind)), _MOST)]


def _stock(kind: Type) -> Iterator[Value]:
    match kind:
        case Given() if kind is NUMBER:
            yield from _NUMBERS
        case Record() if kind == MATRIX:
            for m, n in product((1, 2, 3), repeat=2):
                for diagonal, step in (0, 0), (1, 0), (1, 1):
                    yield matrix(
                        [
                            [diagonal * (i == j) + step * (i * n + j) for j in range(n)]
                            for i in range(m)
                        ]
                    )
        case TupleOf(parts):
            yield from product(*(islice(_stock(part), 5) for part in parts))
        case SetOf(member):
            yield finite([])
            if isinstance(member, TupleOf) and len(member.parts) == 2 and member.parts[0] is NUMBER:
                items = list(islice(_stock(member.parts[1]), 3))
                yield from (sequence(x) for n in (1, 2, 3) for x in product(items, repeat=n))
            members = list(islice(_stock(member), 5))
            yield from (finite(members[k : k + n]) for n in (1, 2, 3) for k in range(len(members)))


def _fits(x: Value, kind: Type) -> bool:
    match kind:
        case Record(fields):
            return (
                isinstance(x, Binding)
                and x.fields.keys() == dict(fields).keys()
                and all(_fits(x.fields[name], part) for name, part in fields)
            )
        case TupleOf(parts):
            return type(x) is tuple and len(x) == len(parts) and all(map(_fits, x, parts))
        case SetOf(member):
            return isinstance(x, Finite) and all(_fits(y, member) for y in x)
    return kind is NUMBER and hasattr(x, "__neg__")
