"""How libraries differ on reading and writing text."""

from fractions import Fraction

from matrixpak.conformance.designs.base import Feature, Moving
from matrixpak.judging.number_types import RATIONAL
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.grammar import NOTATION, numeral_ratio, numerals

_FRACTIONS = Feature("fractions in text", (("[[1/2]]",), ("[[4/2 1]]",)))


class Parse(Moving):
    divides = True

    @property
    def matrices(self) -> list[NumericRows]:
        written = numerals(self.args[0]) if NOTATION.fullmatch(self.args[0]) else []
        pairs = (numeral_ratio(x) for row in written for x in row)
        return [[[top * Fraction(1, bottom) for top, bottom in pairs] or [0]]]

    def features(self) -> dict[Feature, bool]:
        return {_FRACTIONS: "/" in self.args[0] and self.numbers.real is not RATIONAL}


DESIGNS = {"format": Moving, "parse": Parse}
