"""Reading and writing the 2003 report's text notation, such as [[1 2]-[3 4]]."""

from math import gcd

from matrixpak_spec.declarations import Reader
from matrixpak_spec.display import show
from matrixpak_spec.errors import ParseError
from matrixpak_spec.grammar import NOTATION, PLAIN_NOTATION, numeral_ratio, numerals
from matrixpak_spec.logic import Mismatch, Verdict, has_shape, place
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import Rows

Parse = Schema[[str], Rows]("Parse").published()
Parse.declare(Reader.text, result=Reader.array)


@Parse.pre("Parse.grammatical", "the text is not in the notation [[1 2]-[3 4]]", ParseError)
def parse_grammatical(text: str) -> Verdict:
    return NOTATION.fullmatch(text) is not None


@Parse.pre("Parse.rectangular", "every row must have the same length", ParseError)
def parse_rectangular(text: str) -> Verdict:
    return len(set(map(len, numerals(text)))) == 1


@Parse.post("Parse.denotes")
def parse_denotes(x: Rows, text: str) -> Verdict:
    return _denotes(text, x)


Format = Schema[[Rows], str]("Format").published()
Format.declare(Reader.matrix, result=Reader.text)


@Format.post("Format.grammatical")
def format_grammatical(text: str, a: Rows) -> Verdict:
    return parse_grammatical(text) and parse_rectangular(text)


@Format.post("Format.roundtrip")
def format_roundtrip(text: str, a: Rows) -> Verdict:
    return _denotes(text, a)


@Format.post("Format.plain", convention=True)
def format_plain(text: str, a: Rows) -> Verdict:
    fractions = (numeral_ratio(x) for row in numerals(text) for x in row if "/" in x)
    in_lowest_terms = all(gcd(int(p.real), int(p.imag), q) == 1 for p, q in fractions)
    return PLAIN_NOTATION.fullmatch(text) is not None and in_lowest_terms


def _denotes(text: str, a: Rows) -> Verdict:
    widths = list(map(len, numerals(text)))
    if not (fits := has_shape(a, len(widths), widths[0], "the matrix")):
        return fits
    for i, (written, row) in enumerate(zip(numerals(text), a)):
        for j, (numeral, entry) in enumerate(zip(written, row)):
            top, bottom = numeral_ratio(numeral)
            exact = entry.as_integer_ratio() if hasattr(entry, "as_integer_ratio") else (entry, 1)
            if (top, bottom) != exact and top * exact[1] != bottom * exact[0]:
                detail = f"{place(i, j)} is {show(entry)}, but the text has {show(numeral)}"
                return Mismatch(detail, (i, j))
    return True
