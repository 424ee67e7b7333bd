"""A calculator with its display settings: one expression, a script, or line after line."""

import os
import re
import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from matrixpak.calculator import Calculator, Outcome, render
from matrixpak.calculator import help as helping
from matrixpak.calculator.borrowed.dialects import dialect_of
from matrixpak.calculator.lexing.tokens import Lexer
from matrixpak.calculator.names import NAME, Names
from matrixpak.calculator.results import Value
from matrixpak.calculator.running import is_flat_list
from matrixpak.calculator.syntax import (
    compile_expression,
    is_unfinished,
    split_assignment,
    split_statements,
)
from matrixpak.cli.inputs import is_literal, located, read_located
from matrixpak.cli.messages import BAD_INPUT, complain, note, printable, say
from matrixpak.cli.outputs import emit
from matrixpak.cli.terminal.waiting import ctrl_c_ends_the_program, spinner
from matrixpak.entries.numerals import parse_number, require_digits
from matrixpak.formats import FORMATS, ReadOptions, Written
from matrixpak.formats.cells import complex_number
from matrixpak.matrix import Matrix
from matrixpak_spec.errors import EntryError, ParseError

COMMANDS = {
    "NAME = …": "keep a value; ans is the last result",
    "load NAME FILE": "read a matrix from a file",
    "vars": "list the variables",
    "digits N": "round to N significant digits; digits off is exact",
    "format NAME": ", ".join(FORMATS),
    "steps on|off": "show the working; or name a method: adjugate, laplace, row-reduction",
    "help [NAME]": "this text, or more on one function",
    "quit": "leave, as Ctrl-D does",
}
_COMMAND = re.compile(
    rf"(help|vars|quit|exit)(?:\(\))?|(digits|format|steps) +(\w[\w-]*)|(load) +({NAME}) +(.+)"
    r"|(help)[ (]+(\w+)\)?"
)
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9.]+(?:[eE][-+]?[0-9]+|/[0-9]+)?")
_SHORTEST_SCREEN = 24


class Quit(Exception):
    """The user has asked to leave."""


class Session:
    def __init__(self, options: ReadOptions, format: str, digits: int | None) -> None:
        self.calculator = Calculator()
        self.calculator.imaginary = options.imaginary
        self.options = options
        self.format = format
        self.digits = digits
        self.steps = False
        self.method = "auto"

    def bind(self, name: str, argument: str) -> None:
        self._keep(name, self._loaded(name, argument))

    def _loaded(self, name: str, argument: str) -> Outcome:
        try:
            if _PLAIN_NUMBER.fullmatch(argument) and not os.path.exists(argument):
                return Outcome(parse_number(argument))
            if not os.path.exists(argument) and (value := complex_number(argument)) is not None:
                return Outcome(value)
            content, file = located(argument, is_literal(argument))
            rows, notes = read_located(content, file, self.options)
        except ParseError as error:
            error.source = error.source or name
            raise
        except UnicodeEncodeError:
            raise EntryError(f"no file can be called {argument!r} in this locale") from None
        a, said = Matrix(rows), tuple(f"{name}: {text}" for text in notes)
        # An argument is data, as a file is. Its notation only tells whether it is a flat array.
        dialect = dialect_of(content.strip()) if isinstance(content, str) else None
        return Outcome(a, notes=said, is_flat=is_flat_list(a, content, dialect))

    def _keep(self, name: str, outcome: Outcome) -> None:
        if factors := self._factors(name):
            equation = f"{'*'.join(factors)} == …"
            note(f"{name} now names this value; to compare, or to solve for x, write {equation}")
        self.calculator.assign(name, outcome)
        for text in outcome.notes:
            note(text)

    def _computed(self, text: str, output: Path | None = None) -> tuple[Outcome, Written]:
        screen = None
        if output is None and sys.stdout.isatty():
            width, height = shutil.get_terminal_size()
            screen = width, max(height, _SHORTEST_SCREEN)
        if self.steps:
            return self._worked(text, screen)
        outcome = self.calculator.evaluate(text, self.digits)
        return outcome, render(outcome, self.format, self.digits, screen)

    def _worked(self, text: str, screen: tuple[int, int] | None) -> tuple[Outcome, Written]:
        from matrixpak.steps.output import written
        from matrixpak.steps.working import Attempt

        attempt = Attempt(self.calculator, text, self.method, self.digits)
        if attempt.error is None:
            return attempt.outcome, written(attempt, self.format, self.digits, screen)
        if attempt.sections:
            say(attempt.working().text() + "\n")
        raise attempt.error

    def run_once(
        self, expression: str, bindings: list[tuple[str, str]], output: Path | None
    ) -> None:
        names = [name for name, _ in bindings]
        if expression.partition(" ")[0] == "help" and "help" not in names:
            self._command(*expression.split())
            return
        assignments, last = split_statements(expression)
        names += [name for name, _ in assignments]
        compile_expression(last, Names(names))  # A typing mistake should not wait for a large file.
        with ctrl_c_ends_the_program():
            loaded, notes = self.calculator.settle(
                last, lambda: {name: self._loaded(name, value) for name, value in bindings}, names
            )
            for name, outcome in loaded.items():
                self._keep(name, outcome)
            with spinner():
                expression, more = self.calculator.prepare(expression, self.digits)
            for text in *notes, *more:
                note(text)
            with spinner():
                outcome, written = self._computed(expression, output)
        self._keep("ans", outcome)
        self._show(written, output)

    def run_line(self, line: str, guard: Callable[[Callable[[], Any]], Any], echo: bool) -> None:
        """`guard` runs the computation; `echo` shows assigned values."""
        if not line.partition("#")[0].strip():
            return
        if command := _COMMAND.fullmatch(line.strip()):
            self._command(*filter(None, command.groups()))
            return
        assignments, line = split_statements(line)
        for earlier, value in assignments:
            self._keep(earlier, guard(partial(self._quietly, value)))
        name, text = split_assignment(line.rstrip().removesuffix(";"))
        if name and self._factors(name) and self._has_unwritten_product(text):
            name, text = None, line.rstrip().removesuffix(";")  # As in AB = BA.
        quiet = line.rstrip().endswith(";") or (name is not None and not echo)

        def compute() -> tuple[Outcome, Written | None]:
            if quiet:
                return self._quietly(text), None
            outcome, written = self._computed(text)
            return outcome._replace(calls=()), written

        with spinner():
            outcome, written = guard(compute)
        self._keep(name or "ans", outcome)
        if written is not None:
            self._show(written)

    def _quietly(self, text: str) -> Outcome:
        return self.calculator.evaluate(text, self.digits)._replace(calls=())

    def _factors(self, name: str) -> list[str]:
        """Of a new name that could also be a product with a matrix, such as Ax."""
        names = self.calculator.names
        is_product = name[0].isupper() and name not in names.bound and names.has_matrix(name)
        return (names.factors(name) or []) if is_product else []

    def _has_unwritten_product(self, text: str) -> bool:
        found = Lexer(text, self.calculator.names).found
        is_identity = found == ["I"] and "I" not in self.calculator.variables
        return is_identity or any(token.type == "BESIDE" for token in found)

    def _show(self, written: Written, output: Path | None = None) -> None:
        text = written.text if output else printable(written.text)
        emit(text, output, is_data=self.format != "aligned")
        for text in written.notes:
            note(text)

    def run_script(self, data: bytes) -> int:
        """Every line runs, even after an error, and then the exit status is BAD_INPUT."""
        from matrixpak.formats.decoding import decoded

        status, pending = 0, []
        text = decoded(data, self.options.encoding)[0].removeprefix("\ufeff")
        # Not splitlines, which would also end a comment at a form feed or at U+2028.
        lines = re.split(r"\r\n?|\n", text.rstrip("\r\n"))
        for number, line in enumerate(lines, 1):
            pending.append(line)
            if is_unfinished("\n".join(pending)) and number < len(lines):
                continue
            try:
                with ctrl_c_ends_the_program():
                    self.run_line("\n".join(pending), lambda compute: compute(), echo=False)
            except Quit:
                break
            except Exception as error:
                _complain_at_line(error, number - len(pending) + 1)
                status = BAD_INPUT
            pending = []
        return status

    def _command(self, name: str, *words: str) -> None:
        if name in ("quit", "exit"):
            raise Quit
        if name == "load":
            self.bind(words[0], words[1].strip("\"'"))
        elif name == "format":
            if words[0] not in FORMATS:
                raise EntryError(f"the formats are {', '.join(FORMATS)}")
            self.format = words[0]
        elif name == "steps":
            self._set_steps(words[0])
        elif name == "digits":
            digits: Any = None if words[0] == "off" else parse_number(words[0])
            if digits is not None:
                require_digits(digits)
            self.digits = digits
        elif words:
            emit(helping.about(words[0]))
        else:
            emit(_help() if name == "help" else self._variables())

    def _set_steps(self, word: str) -> None:
        from matrixpak.steps.task import METHODS

        if word not in ("on", "off", *METHODS):
            raise EntryError(f"steps takes on, off, or a method: {', '.join(METHODS)}")
        self.steps = word != "off"
        self.method = word if word in METHODS else self.method

    def _variables(self) -> str:
        def kind(value: Value) -> str:
            if isinstance(value, Matrix):
                return "{}×{} matrix".format(*value.shape)
            return render(Outcome(value)).text.partition("\n")[0][:60]

        variables = self.calculator.variables.items()
        return (
            "\n".join(f"{name}: {kind(kept.value)}" for name, kept in variables) or "no variables"
        )


def _complain_at_line(error: Exception, first_line: int) -> None:
    if isinstance(error, ParseError) and error.source is None:
        error.line = (error.line or 1) + first_line - 1
        complain(error)
    else:
        complain(error, f"line {first_line}: ")


def _help() -> str:
    described = helping.functions() | COMMANDS
    lines = [f"  {name:<20} {summary}" for name, summary in described.items()]
    return "\n".join([helping.INTRODUCTION, *lines])
