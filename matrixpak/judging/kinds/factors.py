"""Results with several named parts, such as the factors of a matrix."""

import json
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from matrixpak.engines.factorisations import surds
from matrixpak.entries.numerals import DEFAULT_DIGITS
from matrixpak.judging.claims.contrast import decimal
from matrixpak.judging.claims.expressions import is_irrational, is_real
from matrixpak.judging.claims.grids import Grid, read_grid
from matrixpak.judging.claims.rounded import TooManyChoices, exact_parts, may_have_product, parts
from matrixpak.judging.claims.source import Source
from matrixpak.judging.kinds.base import Kind, has_irrationals
from matrixpak.judging.number_types import RATIONAL, Numbers
from matrixpak.judging.problem import Claim, Problem, broken
from matrixpak.judging.verdicts import PASSED, Judgement
from matrixpak.judging.wire import WIRE_DIGITS, Malformed, decode_rows, decode_vector, excerpt
from matrixpak.matrix import Matrix, SurdMatrix
from matrixpak.operations.record import Factoring
from matrixpak_spec.checks.surds import rational_root
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.gaussian import Numeric
from matrixpak_spec.values import Rational

Parts = dict[str, Any]
Surd = tuple[Any, Rational]

_LISTS = ("d", "s", "values")
_OTHER_NAMES = {
    "vectors": ("v", "eigenvectors"),
    "values": ("w", "d", "eigenvalues"),
    "s": ("sigma", "σ"),
}
# NumPy shows a result as QRResult(Q=…, R=…), and an array's type as a part named dtype.
_NUMPY_FRAME = re.compile(r"\A\s*+\w+Result\((.*)\)\s*+\Z", re.DOTALL)
_DTYPE = re.compile(r",\s*+dtype=[\w.]++")
_LABEL = re.compile(r"(?:^|[;,]|\\quad)[ \t]*+([^\W\d_]++)[ \t]*+=", re.MULTILINE)


def named_parts(source: Source, names: Collection[str]) -> dict[str, Source]:
    """From a JSON object, from text such as `L = …; U = …`, or from the variables of a file."""
    known = {other: name for name in names for other in (name, *_OTHER_NAMES.get(name, ()))}
    found: dict[str, Source] = {}
    if source.text is None and isinstance(source.content, bytes):
        for other in (spelling for name in known for spelling in (name, name.upper())):
            part = replace(source, options=source.options._replace(variable=other))
            with suppress(ParseError):
                part.reading()
                found[known[other.lower()]] = part
        return found
    try:
        members = json.loads(source.bare, parse_int=str, parse_float=str)
        pairs = list(members.get("result", members).items())
    except (ValueError, AttributeError, RecursionError):
        labels = _LABEL.split(_DTYPE.sub("", _NUMPY_FRAME.sub(r"\1", source.text or "")))[1:]
        pairs = [
            (name, text.strip(" ,;\n").removesuffix("\\quad").rstrip(" ,"))
            for name, text in zip(labels[::2], labels[1::2])
        ]
        pairs = pairs[1:] if pairs and pairs[0][0] == "A" else pairs  # calc's heading.
    for label, content in pairs:
        if label.lower() not in known or known[label.lower()] in found:
            raise ParseError(f"it has a part {label[:20]!r}; the parts are {', '.join(names)}")
        found[known[label.lower()]] = source.part(content)
    return found


def as_list(grid: Grid, name: str, size: int = 0) -> list[Any]:
    """A list, or the diagonal of a diagonal matrix, which for one value may be a row or column."""
    if grid.is_flat or min(grid.shape) == 1:
        return grid.entries[:1] if size == 1 and not any(grid.entries[1:]) else grid.entries
    if any(x != 0 for i, row in enumerate(grid.rows) for j, x in enumerate(row) if i != j):
        raise ParseError(f"{name} is a list or a diagonal matrix")
    return [row[i] for i, row in enumerate(grid.rows[: grid.shape[1]])]


def _as_order(grid: Grid) -> list[Any]:
    """Positions from 0, out of a list that counts from 0 or from 1, or a permutation matrix."""
    if not grid.is_flat and min(grid.shape) > 1:
        is_unit = (sorted(map(str, row)) == ["0"] * (len(row) - 1) + ["1"] for row in grid.rows)
        return [list(row).index(1) if fits else -1 for row, fits in zip(grid.rows, is_unit)]
    return [x - (0 not in grid.entries) for x in grid.entries]


class Factors(Kind):
    """A value is a dict of rows and lists, by the names of the protocol.

    `calc` gives exact factors beside their decimals, and those are the claim's `also`.
    """

    has_equivalents = True

    @property
    def is_decimal(self) -> bool | None:  # type: ignore[override]
        return self.problem.operation.rounds or None

    @property
    def form(self) -> Factoring:
        assert self.problem.operation.factoring is not None
        return self.problem.operation.factoring

    def _is_order(self, name: str) -> bool:
        return name in ("p", self.form.column_order)

    def wanted(self) -> Any:
        if not self.problem.operation.is_computed:
            return None
        ours = replace(self.problem, precision=WIRE_DIGITS).exact._asdict()
        return {name: x.entries if isinstance(x, Matrix) else x for name, x in ours.items()}

    def converted(self, value: Any, convert: Any) -> Any:
        whole = super().converted
        return value and {
            k: x if self._is_order(k) else whole(x, convert) for k, x in value.items()
        }

    def decode(self, value: object, numbers: Numbers) -> Parts:
        if not isinstance(value, dict) or any(value.get(name) is None for name in self.form.names):
            raise Malformed(f"{excerpt(value)} is not an object with {', '.join(self.form.names)}")
        names = [k for k in self.problem.operation.part_names if value.get(k) is not None]
        return {name: self._decoded(name, value[name], numbers) for name in names}

    def _decoded(self, name: str, part: object, numbers: Numbers) -> Any:
        try:
            if self._is_order(name):
                return decode_vector(part, RATIONAL)
            return (decode_vector if name in _LISTS else decode_rows)(part, numbers)
        except Malformed as error:
            what = "positions" if self._is_order(name) else "numbers" if name in _LISTS else "rows"
            raise Malformed(f"in {name}, which is a list of {what}, {error}") from None

    def judge_result(self, got: Parts, numbers: Numbers) -> Judgement:
        return self.held_to_schema(got)

    def as_rows(self, value: object) -> list[list[Any]]:
        return []

    def read(self, source: Source) -> Claim:
        names = self.problem.operation.part_names
        found = named_parts(source, names)
        if any(name not in found for name in self.form.names if name != "p"):
            example = "; ".join(f"{name.upper()} = […]" for name in self.form.names)
            raise ParseError(f"name each part, as in {example}")
        value = {name: self._part(name, part) for name, part in found.items()}
        if "p" in self.form.names:
            value.setdefault("p", list(range(len(self.problem.matrices[0]))))
        exact = source.members.get("exact")
        also = exact and {
            k: self._part(k, x) for k, x in named_parts(source.part(exact), names).items()
        }
        return Claim(value, also and value | also, usual_digits=self._usual_digits)

    @property
    def _usual_digits(self) -> int | None:
        return DEFAULT_DIGITS if self.problem.operation.rounds else None

    def _part(self, name: str, source: Source) -> Any:
        grid = read_grid(source, self.problem.symbols).single()
        if name == self.form.column_order:  # A·P has the columns that the rows of Pᵀ name.
            return _as_order(grid._replace(rows=list(zip(*grid.rows))))
        if self._is_order(name):
            return _as_order(grid)
        if name in _LISTS:
            return as_list(grid, name, min(self.problem.matrices[0].shape))
        # Only the last of two triangular factors can be a single row.
        may_be_row = name == self.form.names[-1] and self.form.column_order
        rows = [[x] for x in grid.entries] if grid.is_flat and not may_be_row else grid.rows
        return [list(row) for row in rows]

    def from_grid(self, grid: Grid) -> Claim:
        raise EntryError(f"a claim about {self.problem.operation.name} has several named parts")

    def reordered(self, value: Parts) -> Problem | None:
        """The problem with its columns in the order that the result names, if that is one."""
        (a,), order = self.problem.inputs, value.get(self.form.column_order)
        if order is None:
            return self.problem
        if len(order) != len(a[0]) or set(order) != set(range(len(order))):
            return None
        return replace(self.problem, arguments=([[row[j] for j in order] for row in a],))

    def as_record(self, value: Parts) -> Any:
        """As the schema takes it. Factors as they stand have no squares kept apart."""
        first = value[self.form.names[0]]
        squares = [1] * (len(first[0]) if first and isinstance(first[0], list) else 0)
        return self.form.parts(*(value.get(name, squares) for name in self.form.parts._fields))

    def held_to_schema(self, value: Parts) -> Judgement:
        if (problem := self.reordered(value)) is None:
            shape = self.problem.operation.schema.postconditions[0].id
            return broken(shape, f"{self.form.column_order} does not name each column once")
        rows = [row if isinstance(row, list) else [row] for x in value.values() for row in x]
        # The specification orders rationals only.
        signs = {
            "Svd.nonnegative": lambda f, a: all(is_real(x) and parts(x, 1)[0] >= 0 for x in f.s)
        }
        return problem.held_to_schema(
            self.as_record(value), signs if has_irrationals(rows) else None
        )

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        if claim.also and not (found := self.judge(Claim(claim.also), digits)).passes:
            return found
        found = self.held_to_schema(claim.value)
        if found.passes or digits is None or found.clause.endswith((".shape", ".permutation")):
            return found
        if self.form.unique:
            return self._judge_values(claim.value, digits)
        ours, is_only = self._nearest_of_ours(claim.value, digits)
        if ours is not None and all(claim.value[name] == x for name, x in ours.items()):
            held = (c.id for c in self.problem.operation.schema.postconditions if not c.convention)
            return PASSED._replace(held=tuple(held), digits=digits)
        if not is_only and self._may_have_product(claim.value, digits):
            raise TooManyChoices
        return found

    def _may_have_product(self, value: Parts, digits: int) -> bool:
        """Of two rounded factors that are one choice among many."""
        factors = [value[name] for name in self.form.names if name != "p"]
        problem = self.reordered(value)
        if problem is None or not self.form.column_order or any(map(has_irrationals, factors)):
            return True
        (a,), (left, right) = problem.inputs, factors
        rows = [a[i] for i in value["p"]] if "p" in self.form.names else a
        return may_have_product(left, right, rows, digits)

    def _judge_values(self, value: Parts, digits: int) -> Judgement:
        """Rounded vectors are one choice of many, but their values are not."""
        assert self.form.unique is not None
        name, true = self.form.unique
        claimed = sorted(value[name], key=lambda x: parts(x, digits + WIRE_DIGITS))
        for x, y in zip(claimed, sorted(true(self.problem.matrices[0]))):
            if exact_parts(x) != y.rounded(digits) and y != x:
                clause = self.problem.operation.schema.postconditions[-1].id
                return broken(
                    clause, f"{name} has {decimal(x)}, where {y.decimal(digits)} is right"
                )
        raise TooManyChoices

    def _nearest_of_ours(self, value: Parts, digits: int) -> tuple[Parts | None, bool]:
        """Our factors, with the claim's order and signs and where it is so, its rounding.

        The second result says whether there are no other factors with that order and those signs.
        """
        problem = self.reordered(value)
        if problem is None or not problem.operation.is_computed:
            return None, False
        a = problem.matrices[0]
        if "p" in self.form.names:
            a = Matrix([a[i] for i in value["p"]])
        exact = Problem(problem.operation, (a,), digits).exact
        ours: Parts = {"l": exact} if isinstance(exact, Matrix) else exact._asdict()
        if ours.pop("p", None) not in (None, list(range(len(a)))):
            return None, True
        (left, first), (right, last) = next(iter(ours.items())), [*ours.items()][-1]
        triangle = [
            row[i] for i, row in enumerate(value[right]) if isinstance(row, list) and row[i:]
        ]
        is_only = len(value[left][0]) == first.shape[1] and all(map(is_real, triangle))
        is_only = is_only and all(last[i, i] != 0 for i in range(min(last.shape)))
        signs = [-1 if parts(x, 1)[0] < 0 else 1 for x in triangle]
        for name, x in ours.items():
            rows: list[Any] = (
                x.surds() if isinstance(x, SurdMatrix) else [[(z, 1) for z in row] for row in x]
            )
            if isinstance(x, SurdMatrix) and is_only:
                by_rows = name == right != left
                rows = [
                    [(c * signs[i if by_rows else j], s) for j, (c, s) in enumerate(row)]
                    for i, row in enumerate(rows)
                ]
            if name in _LISTS:
                ours[name] = _as_written(value[name], [r[i] for i, r in enumerate(rows)], digits)
            else:
                ours[name] = [_as_written(*pair, digits) for pair in zip(value[name], rows)]
        return ours, is_only


def _as_written(claimed: Sequence[Any], ours: Sequence[Surd], digits: int) -> list[Any] | None:
    """The claim's row, if each entry is c·√s for our (c, s), or its rounding."""

    def fits(x: Any, c: Numeric, square: Rational) -> bool:
        if exact_parts(x) == parts(surds([[c]], [square], digits)[0][0], digits):
            return True
        from matrixpak.engines.roots.algebraic import radical

        return (is_irrational(x) or rational_root(square) is not None) and x == c * radical(
            square, 2
        )

    is_ours = len(claimed) == len(ours) and all(fits(x, *y) for x, y in zip(claimed, ours))
    return list(claimed) if is_ours else None


class Triangle(Factors):
    """One factor, which the protocol sends as plain rows."""

    def wanted(self) -> Any:
        return {"l": replace(self.problem, precision=WIRE_DIGITS).exact.entries}

    def converted(self, value: Any, convert: Any) -> Any:
        return super().converted(value, convert)["l"]

    def as_reply(self, value: Any) -> Any:
        return super().as_reply(value)["l"]

    def decode(self, value: object, numbers: Numbers) -> Parts:
        return {"l": decode_rows(value, numbers)}

    def read(self, source: Source) -> Claim:
        exact = source.members.get("exact")
        also = exact and {"l": self._part("l", source.part(exact))}
        return Claim({"l": self._part("l", source)}, also, usual_digits=self._usual_digits)
