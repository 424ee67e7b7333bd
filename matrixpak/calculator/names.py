"""Names without a value: scalars such as k and λ, and products such as AB and λI."""

import re
from collections.abc import Collection
from typing import NamedTuple

from matrixpak.calculator.vocabulary import meaning
from matrixpak.entries.shorthand import BARE_CALL, LETTER

NAME = r"[^\W\dᴴ][^\Wᴴ]*"
# What these mean where they have no value: the conjugate transpose, and two norms.
WORDS = ("H", "inf", "Inf", "fro")

_LONGEST_PRODUCT = 16


class Names(NamedTuple):
    """Those that have a value, some of them scalars or factorisations, and the known `symbols`."""

    bound: Collection[str] = ()
    scalars: Collection[str] = ()
    factorisations: Collection[str] = ()
    symbols: Collection[str] = ()
    joins_blocks: bool = False  # Whether [A b] is never a row of symbols.

    def is_symbol(self, name: str) -> bool:
        is_letter = name in self.symbols or re.fullmatch(LETTER, name)
        return bool(is_letter) and name not in self.bound

    def factors(self, name: str) -> list[str] | None:
        """The fewest names that make this one. Only one may be new, lest any word be a product.

        >>> [Names({"A", "B"}).factors(name) for name in ("AB", "λI", "detA", "Abs")]
        [['A', 'B'], ['λ', 'I'], ['det', 'A'], None]
        """
        if len(name) > _LONGEST_PRODUCT:
            return None
        for cut in range(len(name) - 1, 1, -1):
            if meaning(name[:cut]) and (rest := self._split(name[cut:], spare=0)):
                return [name[:cut], *rest] if rest[0] in self.bound else None
        if BARE_CALL.fullmatch(name):
            return None
        return self._split(name, spare=0) or self._split(name, spare=1)

    def _split(self, name: str, spare: int) -> list[str] | None:
        for cut in range(len(name), 0, -1):
            head = name[:cut]
            is_known = head in self.bound or head in self.symbols or head == "I"
            if is_known or (spare and self.is_symbol(head)):
                if cut == len(name):
                    return [head]
                if rest := self._split(name[cut:], spare - (not is_known)):
                    return [head, *rest]
        return None

    def has_matrix(self, text: str) -> bool:
        """Whether the text uses a variable that is no scalar."""
        used = (x for name in set(re.findall(NAME, text)) for x in self.factors(name) or [name])
        return any(name in self.bound and name not in self.scalars for name in used)
