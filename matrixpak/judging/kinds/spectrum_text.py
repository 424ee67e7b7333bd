"""All that calc's table of eigenvalues, or its JSON, says about each of them."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, NamedTuple

from matrixpak.entries.eigenvalues import ExactNumber
from matrixpak.entries.numerals import parse_number
from matrixpak.formats.cells import UNSIGNED
from matrixpak.formats.places import quoted
from matrixpak.judging.claims.expressions import Claimed, Expression
from matrixpak.judging.claims.lists import split_cells
from matrixpak.judging.claims.rounded import parts
from matrixpak.judging.kinds.polynomials import coefficients
from matrixpak_spec.errors import ParseError
from matrixpak_spec.values import Rational

HEADING = re.compile(r"eigenvalue\s++decimal\s++algebraic\s++geometric")

_DECIMAL = rf"-?{UNSIGNED}(?: [-+] {UNSIGNED})?i?"
_ROW = re.compile(rf"(.*?[^-+\s])\s++({_DECIMAL})\s++([0-9]{{1,9}})\s++([0-9]{{1,9}})")
_COMPLEX = re.compile(rf"(?:(-?{UNSIGNED})(?= ?[-+]|\Z))?(?: ?\+?(-? ?{UNSIGNED})i)?")
_VECTOR = re.compile(r"v(?: = (\([^≈]*\)))?(?: ≈ (\(.*\)))?")
_POLYNOMIAL = re.compile(r"(p[0-9]++) = (.*)")
_SHARED_VECTOR = re.compile(r"for a root λ of (p[0-9]++), v = (\(.*\))")
_DEFECTIVE = re.compile(
    r"The matrix is defective: ([0-9]{1,9}) independent eigenvectors?, not ([0-9]{1,9})\."
)


class Rounding(NamedTuple):
    """The real and imaginary part of a decimal, each said to be right to its last digit."""

    real: str
    imaginary: str = "0"

    @classmethod
    def of(cls, text: str) -> "Rounding":
        if not text or not (found := _COMPLEX.fullmatch(text.replace("+ ", "+"))):
            raise ParseError(f"{quoted(text)} is not a decimal")
        return cls(found[1] or "0", (found[2] or "0").replace(" ", ""))

    def fits(self, exact: Any) -> bool:
        rounded = cache(exact.rounded if isinstance(exact, ExactNumber) else partial(parts, exact))
        for k, text in enumerate(self):
            digits = len(re.sub(r"\D", "", text.lower().partition("e")[0]).lstrip("0"))
            if parse_number(text) != rounded(digits or 1)[k]:
                return False
        return True

    def __str__(self) -> str:
        sign = "" if self.imaginary.startswith("-") else "+"
        return self.real if self.imaginary == "0" else f"{self.real}{sign}{self.imaginary}i"


@dataclass
class Stated:
    """One eigenvalue of a claim. What the claim does not say is None.

    A bare list names a value once for each repeat, and so has no `algebraic`.
    """

    value: Any = None
    root_of: list[Any] | None = None
    decimal: Rounding | None = None
    algebraic: int | None = None
    geometric: int | None = None
    minimal: list[Claimed] | None = None
    disc: list[Rational] | None = None
    # Formulas in λ, which stands for this eigenvalue.
    vectors: list[list[Expression]] = field(default_factory=list)
    rounded_vectors: list[list[Rounding]] = field(default_factory=list)


class Defect(NamedTuple):
    """Whether the matrix is defective, and perhaps its independent eigenvectors and its size."""

    is_defective: bool
    counts: tuple[int, int] | None = None


def read_table(text: str) -> tuple[list[Stated], Defect | None]:
    lines = [line.strip() for line in text.splitlines()[1:] if line.strip()]
    legend = {found[1]: found[2] for line in lines if (found := _POLYNOMIAL.fullmatch(line))}
    polynomials = {name: coefficients(Expression(p), ()) for name, p in legend.items()}
    roots: dict[str, list[Stated]] = {name: [] for name in legend}
    stated: list[Stated] = []
    defect = None
    for line in lines:
        if found := _DEFECTIVE.fullmatch(line):
            defect = Defect(True, (int(found[1]), int(found[2])))
        elif (found := _SHARED_VECTOR.fullmatch(line)) and roots.get(found[1]):
            vector = list(map(Expression, _entries(found[2])))
            for root in roots[found[1]]:
                root.vectors.append(vector)
        elif (found := _VECTOR.fullmatch(line)) and stated and any(found.groups()):
            if found[1]:
                stated[-1].vectors.append(list(map(Expression, _entries(found[1]))))
            if found[2]:
                stated[-1].rounded_vectors.append(list(map(Rounding.of, _entries(found[2]))))
        elif _POLYNOMIAL.fullmatch(line):
            continue
        elif found := _ROW.fullmatch(line):
            name = found[1].removeprefix("root of ")
            row = Stated(root_of=polynomials[name]) if name in legend else _exactly(found[1])
            row.decimal, row.algebraic, row.geometric = (
                Rounding.of(found[2]),
                int(found[3]),
                int(found[4]),
            )
            roots.get(name, []).append(row)
            stated.append(row)
        else:
            raise ParseError(f"{quoted(line)} is not a line of a table of eigenvalues")
    if unused := [name for name in legend if not roots[name]]:
        raise ParseError(f"no eigenvalue is said to be a root of {unused[0]}")
    return stated, defect


def read_members(members: dict[str, Any]) -> tuple[list[Stated], Defect | None]:
    """Numbers in `members` are text."""
    defective = members.get("defective")
    if not isinstance(defective, bool | None):
        raise ParseError('"defective" is true or false')
    parsed = cache(Expression)  # Conjugate eigenvalues repeat the same long formulas.
    try:
        stated = [_from_json(item, parsed) for item in members["result"]]
    except ParseError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError):
        raise ParseError("the JSON does not describe eigenvalues as calc's does") from None
    return stated, None if defective is None else Defect(defective)


def _from_json(item: dict[str, Any], parsed: Callable[[str], Expression]) -> Stated:
    stated = _exactly(item["exact"]) if "exact" in item else Stated()
    if "real" in item or stated.value is None:
        stated.decimal = Rounding(item["real"], item.get("imaginary", "0"))
        for text in stated.decimal:
            parse_number(text)  # Now is the time to refuse what is no number.
    stated.algebraic = int(item.get("algebraic_multiplicity", 1))
    if "geometric_multiplicity" in item:
        stated.geometric = int(item["geometric_multiplicity"])
    if "minimal_polynomial" in item:
        stated.minimal = [Expression(c).value(()) for c in item["minimal_polynomial"]]
    if "enclosure" in item:
        stated.disc = [parse_number(item["enclosure"][k]) for k in ("real", "imaginary", "radius")]
    stated.vectors = [list(map(parsed, v)) for v in item.get("eigenvectors", ())]
    stated.rounded_vectors = [
        list(map(Rounding.of, v)) for v in item.get("eigenvectors_rounded", ())
    ]
    return stated


def _exactly(text: str) -> Stated:
    if not text.startswith("root of "):
        return Stated(Expression(text).value(()))
    if re.fullmatch(r"p[0-9]++", formula := text.removeprefix("root of ")):
        raise ParseError(f"there is no line {formula} = …, which gives the polynomial")
    return Stated(root_of=coefficients(Expression(formula), ()))


def _entries(vector: str) -> list[str]:
    return [entry.strip() for entry in split_cells(f"[{vector[1:-1]}]", False)[0]]
