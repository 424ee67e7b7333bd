"""Factors as text, each under its name, and numbers that are square roots."""

import json
from collections.abc import Callable
from typing import cast

from matrixpak.calculator.results import Factors
from matrixpak.entries.formula_text import root_latex, root_text
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.entries.numerals import DEFAULT_DIGITS, round_significant
from matrixpak.entries.spelling import entry_text
from matrixpak.formats import Written, write, write_scalar
from matrixpak.formats.output.writing import laid_out
from matrixpak.matrix import Matrix, SurdMatrix
from matrixpak_spec.errors import EntryError
from matrixpak_spec.values import Rational

_LARGEST_EXACT = 6
_LONGEST_SURD = 30


def is_short(a: SurdMatrix) -> bool:
    """Whether it is easier to read with its square roots than in decimals."""
    is_small = max(a.shape) <= _LARGEST_EXACT
    return is_small and all(len(root_text(*x)) <= _LONGEST_SURD for row in a.surds() for x in row)


def with_roots(a: SurdMatrix, format: str) -> Written | None:
    if format not in ("aligned", "latex", "markdown"):
        return None
    spell = root_latex if format == "latex" else root_text
    return Written(laid_out([[spell(*x) for x in row] for row in a.surds()], format))


def factors(value: Factors, format: str, of_matrix: Callable[[Matrix], Written]) -> Written:
    if format in ("csv", "mtx"):
        name = list(value.parts)[-1]
        raise EntryError(f"the format {format} holds one matrix; choose a factor, as with .{name}")
    parts = {name: of_matrix(a) for name, a in value.parts.items()}
    notes = tuple(dict.fromkeys(note for part in parts.values() for note in part.notes))
    if format == "json":
        members = {name: json.loads(part.text) for name, part in parts.items()}
        result = {name: member["result"] for name, member in members.items()}
        if order := value.permutation:
            result[order] = [row.index(1) for row in value.parts[order]]
        exact = {name: member["exact"] for name, member in members.items() if "exact" in member}
        whole = {"result": result, **({"exact": exact} if exact else {})}
        return Written(json.dumps(whole, ensure_ascii=False), notes)
    if format in ("aligned", "markdown"):
        gap = "\n" if format == "aligned" else "\n\n"
        blocks = [f"{name.upper()} ={gap}{part.text}" for name, part in parts.items()]
        return Written("\n\n".join([value.equation, *blocks]), notes)
    joint = ", \\quad\n" if format == "latex" else "\n"
    return Written(joint.join(f"{name.upper()} = {x.text}" for name, x in parts.items()), notes)


def _rounded(x: Rational | Magnitude, digits: int) -> Rational:
    return x.rounded(digits)[0] if isinstance(x, Magnitude) else round_significant(x, digits)


def _beside_decimal(x: Rational | Magnitude, digits: int | None) -> str:
    if not isinstance(x, Magnitude):
        return entry_text(x, digits)
    return f"{x} ≈ " * bool(x.surds and not digits) + x.decimal(digits or DEFAULT_DIGITS)


def magnitudes(
    values: list[Rational | Magnitude], format: str, digits: int | None, is_list: bool
) -> Written:
    """A list is a column. One that is all rational is exact in every format."""
    is_exact = not any(isinstance(x, Magnitude) for x in values)
    shown = digits if is_exact else digits or DEFAULT_DIGITS
    numbers = [_rounded(x, shown) for x in values] if shown else cast(list[Rational], values)
    keeps_zeros = is_exact and numbers == values
    if is_list:
        written = write([[x] for x in numbers], format, shown, exact=keeps_zeros)
    else:
        written = write_scalar(numbers[0], format, shown, exact=keeps_zeros)
    if format == "aligned":
        return written._replace(text="\n".join(_beside_decimal(x, digits) for x in values))
    if format != "json":
        return written
    members = json.loads(written.text)
    members["result"] = [x for (x,) in members["result"]] if is_list else members["result"]
    if not is_exact and all(not isinstance(x, Magnitude) or x.surds for x in values):
        members["exact"] = list(map(str, values)) if is_list else str(values[0])
    return written._replace(text=json.dumps(members, ensure_ascii=False))
