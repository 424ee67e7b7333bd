"""Evaluate expressions over matrices and scalars."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from matrixpak.calculator.borrowed.dialects import Dialect, prevailing
from matrixpak.calculator.instructions import Instructions
from matrixpak.calculator.names import Names
from matrixpak.calculator.results import Applied, Factors, Outcome, Unit, Value
from matrixpak.calculator.running import NO_SIZE, symbols_of
from matrixpak.calculator.syntax import Instruction, compile_expression, split_statements
from matrixpak.entries import scalars
from matrixpak.entries.imaginary import settled
from matrixpak.entries.numerals import DEFAULT_DIGITS
from matrixpak.entries.shorthand import joined_symbols
from matrixpak.formats import ReadOptions, parse_text
from matrixpak.formats.doubts import about_imaginary_unit
from matrixpak.formats.places import error_at
from matrixpak.matrix import Matrix
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError, MatrixError, ParseError, ShapeError

T = TypeVar("T")


class Calculator:
    """Variables, and the evaluation of expressions over them. It never touches a file.

    >>> Calculator(A=Matrix([[1, 2], [3, 4]])).evaluate("det(A' * A) / 8").value
    Fraction(1, 2)
    """

    # Whether a bare i is the imaginary unit. By default, each expression decides.
    imaginary: bool | None = None
    _symbols: frozenset[str] = frozenset()
    options = ReadOptions()  # For the matrices that are written in an expression.

    def __init__(self, /, **values: Entry | Matrix) -> None:
        self.variables: dict[str, Outcome] = {}
        for name, value in values.items():
            plain, conditions = (
                (value, []) if isinstance(value, Matrix) else scalars.with_conditions(value)
            )
            self.assign(name, Outcome(plain, tuple(conditions)))

    def assign(self, name: str, outcome: Outcome) -> None:
        self.variables[name] = outcome._replace(notes=(), calls=())
        self._symbols |= symbols_of(outcome.value)

    @property
    def names(self) -> Names:
        values = {name: kept.value for name, kept in self.variables.items()}
        return Names(
            values,
            {name for name, x in values.items() if _is_scalar(x)},
            {name for name, x in values.items() if isinstance(x, Factors)},
            self._symbols,
        )

    def settle(
        self, text: str, read: Callable[[], T], names: Iterable[str] = ()
    ) -> tuple[T, tuple[str, ...]]:
        """Call `read` for the values of `names`, so that i means one thing in all of them."""

        def read_all() -> T:
            for step in compile_expression(text, Names({*self.variables, *names})):
                if step.kind == "literal":
                    with suppress(MatrixError):  # The evaluation will say where.
                        parse_text(str(step.token), self.options)
            return read()

        values, notes = settled(read_all, self.imaginary)
        self.imaginary = False if notes else self.imaginary
        return values, notes

    def prepare(self, line: str, digits: int | None = None) -> tuple[str, list[str]]:
        """Run the assignments that open a line. Gives the rest of it, and their notes."""
        assignments, rest = split_statements(line)
        notes: list[str] = []
        for name, text in assignments:
            self.assign(name, outcome := self.evaluate(text, digits))
            notes += outcome.notes
        return rest, notes

    def evaluate(
        self,
        text: str,
        digits: int | None = None,
        trace: list[Applied] | None = None,
        taken: Iterable[str] = (),
    ) -> Outcome:
        """`digits` is the precision of the functions that round, such as expm.

        `trace` receives each instruction that runs, and so outlasts an error. `taken` are names
        that the user has given to values which are not among the variables.
        """

        def reading(names: Names) -> tuple[Outcome, tuple[str, ...]]:
            return settled(lambda: self._run(text, names, digits, trace, taken), self.imaginary)

        try:
            outcome, notes = reading(self.names)
        except (ShapeError, EntryError):  # With [u v] as symbols it has no value. Try blocks.
            joining = self.names._replace(joins_blocks=True)
            if compile_expression(text, joining) == compile_expression(text, self.names):
                raise
            outcome, notes = reading(joining)
        return outcome._replace(notes=outcome.notes + notes)

    def _run(
        self,
        text: str,
        names: Names,
        digits: int | None,
        trace: list[Applied] | None,
        taken: Iterable[str],
    ) -> Outcome:
        run = Instructions(self.variables, digits or DEFAULT_DIGITS, self.options)
        run.notes += about_imaginary_unit(text, ())
        if trace is not None:
            trace.clear()
        # With each value, how many conditions there were before any of its own, and its dialect.
        stack: list[tuple[Value, int, Dialect | None]] = []
        for step in compile_expression(text, names, run.notes):
            given = [stack.pop() for _ in range(step.operands)][::-1]
            operands = [value for value, _, _ in given]
            run.marks = [*(mark for _, mark, _ in given), len(run.conditions)]
            run.dialects = [dialect for _, _, dialect in given]
            # A number from a library does not make an array of the matrix that it scales.
            run.dialect = prevailing(d for x, _, d in given if not _is_scalar(x))
            value = run.latest = None
            try:
                value = getattr(run, step.kind)(step, *operands)
            except MatrixError as error:
                raise _placed(error, text, step) from None
            finally:
                if trace is not None:
                    trace.append(Applied(step, operands, run.latest, value))
            stack.append((value, run.marks[0], run.dialect))
            run.conditions += getattr(value, "conditions", ())
        ((result, _, dialect),) = stack
        if isinstance(result, str | Unit):
            cause = f"the name {result[:40]} has no value" if isinstance(result, str) else NO_SIZE
            raise _placed(ParseError(cause), text, step)
        run.notes += joined_symbols(run.symbols)
        run.notes += map(
            self._shadowed, sorted(run.symbols - run.replaced & {*self.variables, *taken})
        )
        notes = tuple(dict.fromkeys(run.notes))
        return Outcome(result, run.stated(), notes, tuple(run.calls), run.is_flat(result), dialect)

    def _shadowed(self, name: str) -> str:
        is_scalar = name in self.names.scalars
        way = f"subs(…, {name}={name}) puts it in" if is_scalar else "[A | B] joins matrices"
        return f"{name} inside a matrix is a symbol, not the variable {name}; {way}"


def _is_scalar(value: Value) -> bool:
    return scalars.is_number(value) or scalars.is_formula(value)


def _placed(error: MatrixError, text: str, step: Instruction) -> MatrixError:
    """The same error, saying where in the expression it arose."""
    start = error_at(text, step.offset, "")
    assert start.line and start.column
    if isinstance(error, ParseError):
        if (error.line or 1) == 1:
            error.column = start.column + (error.column or 1) - 1
        error.line = start.line + (error.line or 1) - 1
    else:
        line = f"line {start.line}, " if start.line > 1 else ""
        what = "the matrix" if step.kind == "literal" else step.token[:30]
        error.args = (f"{what} at {line}column {start.column}: {error}",)
    return error
