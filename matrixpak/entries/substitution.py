"""Values in place of symbols."""

from collections.abc import Iterable, Mapping
from functools import reduce

from matrixpak.entries import scalars
from matrixpak.entries.conditions import AnyOf, Condition, condition_text
from matrixpak.entries.symbolic.entry import symbol
from matrixpak_spec.errors import EntryError, SingularMatrixError
from matrixpak_spec.values import Entry, Term


class Substitution:
    """All at once, so that a and b can change places. `known` are the symbols that there are."""

    def __init__(self, values: Mapping[str, Entry], known: frozenset[str]) -> None:
        if unknown := sorted(values.keys() - known):
            others = f"the symbols are {', '.join(sorted(known))}" if known else "it has none"
            raise EntryError(f"there is no symbol {unknown[0][:40]} to replace; {others}")
        self.values = values

    def entry(self, x: Entry) -> Entry:
        if not scalars.is_formula(x):
            return x

        def power(name: str, k: int) -> Entry:
            value = self.values[name] if name in self.values else symbol(name, x.parts[2].get(name))
            return scalars.power(value, k)

        def term(each: Term) -> Entry:
            constant: Entry = each[0]
            return reduce(scalars.multiply, (power(*p) for p in each[1]), constant)

        top, bottom = (reduce(scalars.add, map(term, side)) for side in x.as_term_ratio())
        return scalars.divide(top, bottom)

    def conditions(self, conditions: Iterable[Condition]) -> list[Condition]:
        """What is left of them. It is an error if the values break one."""
        left: list[Condition] = []
        for condition in conditions:
            choices = condition.expressions if isinstance(condition, AnyOf) else (condition,)
            if not (open_ := [y for x in choices if (y := self.entry(x)) != 0]):
                raise SingularMatrixError(
                    f"the formula holds only if {condition_text(condition)}; "
                    "for these values, substitute first and compute afterwards"
                )
            if all(map(scalars.is_formula, open_)):
                tops = tuple(top for y in open_ for top in scalars.zeros(y))
                left += [] if len(tops) < len(open_) else [AnyOf(tops) if tops[1:] else tops[0]]
        return left
