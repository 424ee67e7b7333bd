"""An outcome as text, in any of the output formats."""

import json

from matrixpak import formats
from matrixpak.calculator import eigenvalue_tables, factor_tables
from matrixpak.calculator.results import (
    Basis,
    Factored,
    Factors,
    Magnitudes,
    Outcome,
    Polynomial,
    Spectrum,
    Unit,
    Value,
)
from matrixpak.entries.conditions import condition_text
from matrixpak.entries.formula_text import polynomial_text, root_text
from matrixpak.entries.magnitudes import Magnitude
from matrixpak.entries.scalars import free_variable, is_formula
from matrixpak.entries.spelling import entry_text, latex_entry
from matrixpak.formats import Written
from matrixpak.formats.output.writing import laid_out
from matrixpak.matrix import GeneralSolution, Matrix, RoundedMatrix, SurdMatrix
from matrixpak_spec import Entry


def render(
    outcome: Outcome,
    format: str = "aligned",
    digits: int | None = None,
    screen: tuple[int, int] | None = None,
) -> Written:
    """`screen` is a terminal's width and height; only with one is anything abbreviated.

    What a data format has no room for, such as a condition, goes into the notes.
    """
    written = _Renderer(format, digits, screen if format == "aligned" else None).of(outcome.value)
    conditions = list(dict.fromkeys(map(condition_text, outcome.conditions)))
    if not conditions:
        return written
    if format == "json":
        return _extended(written, conditions=conditions)
    proviso = f"provided that {' and '.join(conditions)}"
    if format == "aligned":
        return Written(f"{written.text}\n{proviso}", written.notes)
    return Written(written.text, (*written.notes, proviso))


def _extended(written: Written, **members: object) -> Written:
    text = json.dumps(json.loads(written.text) | members, ensure_ascii=False)
    return Written(text, written.notes)


class _Renderer:
    def __init__(self, format: str, digits: int | None, screen: tuple[int, int] | None) -> None:
        self.format = format
        self.digits = digits
        self.screen = screen

    def of(self, value: Value) -> Written:
        if isinstance(value, Matrix):
            return self.matrix(value)
        if isinstance(value, Factors):
            return factor_tables.factors(value, self.format, self.matrix)
        if isinstance(value, Factored):
            return self.factored(value.value)
        if isinstance(value, Magnitudes):
            return factor_tables.magnitudes(value.values, self.format, self.digits, True)
        if isinstance(value, Magnitude):
            return factor_tables.magnitudes([value], self.format, self.digits, False)
        if isinstance(value, bool | str):
            text = json.dumps({"result": value} if self.format == "json" else value)
            return Written(str(value) if self.format == "python" else text)
        if isinstance(value, Polynomial):
            return self.polynomial(value)
        if isinstance(value, Basis):
            return self.basis(value)
        if isinstance(value, GeneralSolution):
            return self.solutions(value)
        if isinstance(value, Spectrum):
            return eigenvalue_tables.render(value, self.format, self.digits, self.screen)
        assert not isinstance(value, Unit)
        return formats.write_scalar(value, self.format, self.digits)

    def matrix(self, a: Matrix) -> Written:
        if isinstance(a, SurdMatrix) and self.digits is None and factor_tables.is_short(a):
            if self.format == "json":
                exact_rows = [[root_text(*x) for x in row] for row in a.surds()]
                return _extended(self.matrix(RoundedMatrix(a, a.digits)), exact=exact_rows)
            if written := factor_tables.with_roots(a, self.format):
                return written
        digits, exact = (a.digits, False) if isinstance(a, RoundedMatrix) else (self.digits, True)
        if self.screen is None:
            return formats.write(a.entries, self.format, digits, exact=exact)
        text = formats.abbreviated(a.entries, digits, *self.screen, exact=exact)
        if text.endswith("abbreviated)"):
            return Written(text, ("-o FILE or a pipe gets all of it; --digits N shortens entries",))
        return formats.write(a.entries, self.format, digits, exact=exact)

    def polynomial(self, p: Polynomial) -> Written:
        variable = free_variable(p.coefficients)
        row = formats.write([p.coefficients], self.format, self.digits)
        text = polynomial_text(p.coefficients, variable, self.digits)
        if self.format == "json":
            return _extended(row, result=json.loads(row.text)["result"][0], polynomial=text)
        if self.format == "latex":
            return Written(
                polynomial_text(p.coefficients, variable, self.digits, latex=True), row.notes
            )
        return Written(text, row.notes) if self.format in ("aligned", "markdown") else row

    def basis(self, basis: Basis) -> Written:
        if not basis.vectors:
            trivial = f"the {basis.space} holds only the zero vector, so its basis is empty"
            empty = {"json": '{"result": []}', "aligned": trivial}
            if self.format in empty:
                return Written(empty[self.format])
            return Written("[]", (trivial,))
        if self.format == "json":
            return self.matrix(basis.as_columns().T)
        text, notes = self.matrix(basis.as_columns())
        return Written(text, (*notes, f"each column is a basis vector of the {basis.space}"))

    def factored(self, value: Entry | Matrix) -> Written:
        from matrixpak.entries.symbolic.factoring import factorised

        def spell(x: Entry) -> str:
            if not is_formula(x):
                return latex_entry(x) if self.format == "latex" else entry_text(x, None)
            return factorised(x).latex() if self.format == "latex" else str(factorised(x))

        cells = [[*map(spell, row)] for row in (value if isinstance(value, Matrix) else [[value]])]
        result = cells if isinstance(value, Matrix) else cells[0][0]
        if self.format == "json":
            return Written(json.dumps({"result": result}, ensure_ascii=False))
        if self.format not in ("aligned", "latex", "markdown"):
            text, notes = self.of(value)
            return Written(text, (*notes, f"the format {self.format} multiplies the factors out"))
        return Written(result if isinstance(result, str) else laid_out(cells, self.format))

    def solutions(self, solutions: GeneralSolution) -> Written:
        particular = self.matrix(solutions.particular)
        basis = Basis(solutions.nullspace).as_columns()
        if self.format == "json":
            vectors = [[entry_text(x, self.digits) for x in vector] for vector in basis.T]
            return _extended(particular, nullspace=vectors)
        if self.format in ("aligned", "markdown"):
            columns = self.matrix(basis)
            gap = "\n" if self.format == "aligned" else "\n\n"
            parts = [
                "Infinitely many solutions. A particular solution:",
                particular.text,
                "plus any combination of the columns of this null-space basis:",
                columns.text,
            ]
            return Written(gap.join(parts), tuple(dict.fromkeys(particular.notes + columns.notes)))
        note = f"a particular solution; add any combination of the null-space basis rows {basis.T}"
        return Written(particular.text, (*particular.notes, note))
