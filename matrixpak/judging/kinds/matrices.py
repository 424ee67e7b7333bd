"""Claims that are a matrix: the only right one, a rounded one, or one solution of many."""

import re
from dataclasses import replace

from matrixpak.entries.numerals import DEFAULT_DIGITS, require_digits
from matrixpak.judging.claims.expressions import UnknownName
from matrixpak.judging.claims.grids import Grid
from matrixpak.judging.claims.rounded import unrounded_member
from matrixpak.judging.claims.source import Source
from matrixpak.judging.claims.unknowns import read_parametric, read_unknowns
from matrixpak.judging.kinds.base import Statement, Unique, as_claimed, has_irrationals
from matrixpak.judging.kinds.bases import Basis
from matrixpak.judging.problem import Claim, Problem
from matrixpak.judging.verdicts import Judgement
from matrixpak.judging.wire import WIRE_DIGITS
from matrixpak.matrix import Matrix
from matrixpak_spec.definitions import transpose
from matrixpak_spec.errors import ParseError
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.values import Rows, Vector

_GENERAL_SOLUTION = re.compile(
    r"\s*+(?:```\w*+\s*+)?Infinitely many solutions\. A particular solution:(.*)"
    r"plus any combination of the columns of this null-space basis:(.*?)(?:```\s*+)?",
    re.DOTALL,
)


class Matrices(Unique):
    def wanted(self) -> Rows:
        return Matrix(self.problem.exact).entries

    def read(self, source: Source) -> Claim:
        if "nullspace" in source.members or "Infinitely many solutions" in (source.text or ""):
            raise ParseError("it speaks of many solutions, but not as calc does for a system")
        return super().read(source)

    def size(self) -> int | None:
        rows, cols = self._shape()
        return rows * cols or None

    def _shape(self) -> tuple[int, int]:
        rows, cols = (0, 0) if self.problem.refusal else self.problem.exact.shape
        return rows, cols

    def from_grid(self, grid: Grid) -> Claim:
        entries = grid.single().entries
        # Where the only operand is a text or that very row, the shape is half the question.
        is_operand = [a.shape for a in self.problem.matrices] in ([], [grid.shape])
        if grid.is_flat and not is_operand and self._shape() == (len(entries), 1) != grid.shape:
            return Claim(
                [[x] for x in entries], is_turned=True, notes=("read the list as a column",)
            )
        return Claim(grid.rows, notes=grid.notes)

    def conditions(self) -> Vector:
        return tuple(self.problem.exact.conditions)


class Rounded(Matrices):
    """The operation itself rounds, so the digits are one of its inputs."""

    is_decimal = True

    def wanted(self) -> Rows:
        """Certified by ball arithmetic. The contract's second opinion would double a run's time."""
        from matrixpak.engines.exponential import rounded_exponential

        return rounded_exponential(self.problem.inputs[0], WIRE_DIGITS)

    def _shape(self) -> tuple[int, int]:
        return self.problem.matrices[0].shape

    def unasked_digits(self, claim: Claim, written: list[int]) -> list[int]:
        """No decimal is exact, so more digits are fine."""
        return super().unasked_digits(claim, written) + [n for n in written if n > DEFAULT_DIGITS]

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        problem = self.problem
        if digits not in (None, problem.precision):
            assert digits is not None
            require_digits(digits)
            problem = replace(problem, precision=digits)
        found = Matrices(problem).judge(claim, None)
        return found._replace(digits=problem.precision) if found.passes else found


class Solutions(Matrices):
    """Any X with A·X = B, perhaps with a basis of the null space of A for all the others."""

    @property
    def _null_space(self) -> Basis:
        return Basis(Problem.named("nullspace", self.problem.arguments[:1]))

    def _shape(self) -> tuple[int, int]:
        """Rounding to floats can give a solution to a system that has none."""
        a, b = self.problem.matrices
        return a.shape[1], b.shape[1]

    def read(self, source: Source) -> Claim:
        if "nullspace" in source.members:
            texts = source.members["result"], source.members["nullspace"]
        elif general := _GENERAL_SOLUTION.fullmatch(source.text or ""):
            texts = general[1].strip("\n"), general[2].strip("\n")
        else:
            return self._read_values(source)
        solution, basis = (
            super().read(source.part(texts[0])),
            self._null_space.read(source.part(texts[1])),
        )
        if not source.members and not basis.value:
            raise ParseError("it says that there are many solutions, but its basis is empty")
        return solution._replace(also=basis.value)

    def _read_values(self, source: Source) -> Claim:
        """Equations such as x = 2, a matrix, or a list with free variables in it."""
        symbols, (unknowns, _) = self.problem.symbols, self._shape()
        if (found := read_unknowns(source.text or "", symbols, unknowns)) is None:
            try:
                return super().read(source)
            except UnknownName:
                if source.text is None or not self._null_space.wanted():
                    raise
            found = read_parametric(source.bare, symbols)
        return Claim([[x] for x in found.values], found.directions or None, notes=found.notes)

    def judge(self, claim: Claim, digits: int | None) -> Judgement:
        null_space = self._null_space
        directions = null_space.wanted()
        found = (
            self._one_of_many(claim, directions, digits)
            if directions
            else super().judge(claim, digits)
        )
        if not found.passes or claim.also is None:
            return found
        others = null_space.judge(Claim(claim.also), digits)
        return others._replace(held=found.held + others.held, digits=found.digits or others.digits)

    def _one_of_many(self, claim: Claim, directions: NumericRows, digits: int | None) -> Judgement:
        exact = self.problem.exact
        rows = claimed = self.as_rows(claim.value)
        if digits is not None and (len(rows), len(rows[0])) == exact.shape:
            columns = zip(transpose(rows), exact.T)
            rows = self.as_rows(
                transpose([unrounded_member(*c, directions, digits) for c in columns])
            )
        found = self.problem.held_to_schema(rows, {} if has_irrationals(rows) else None)
        return as_claimed(found, claim.value, digits if rows != claimed else None)

    def statements(self, claim: Claim) -> list[Statement]:
        basis = [] if claim.also is None else self._null_space.statements(Claim(claim.also))
        return super().statements(claim) + basis
