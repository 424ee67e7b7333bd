"""One method for each kind of instruction."""

import re

from matrixpak.calculator import idioms, operators, vocabulary
from matrixpak.calculator.names import WORDS
from matrixpak.calculator.positions import picked
from matrixpak.calculator.results import Call, Factors, Unit, Value
from matrixpak.calculator.running import Run, is_flat_list, symbols_of
from matrixpak.calculator.syntax import Instruction
from matrixpak.entries.imaginary import note_symbol, takes_as_unit
from matrixpak.entries.numerals import parse_number
from matrixpak.formats import parse_text
from matrixpak.matrix import Matrix
from matrixpak.operations import FUNCTIONS, OPERATORS, Operation
from matrixpak.operations.record import TWO
from matrixpak_spec import Entry
from matrixpak_spec.errors import EntryError, ParseError
from matrixpak_spec.gaussian import I


class Instructions(Run):
    def number(self, step: Instruction) -> Entry:
        numeral = step.token.rstrip("ij")
        return parse_number(numeral) * (1 if numeral == step.token else I)

    def literal(self, step: Instruction) -> Value:
        rows, notes = parse_text(str(step.token), self.options)
        self.notes += notes
        value = Matrix(rows)
        self.symbols |= symbols_of(value)
        return self.as_flat(value, is_flat_list(value, str(step.token)))

    def listed(self, step: Instruction, *values: Value) -> Value:
        value = idioms.listed(self, *values)
        self.latest = None
        return value

    def name(self, step: Instruction) -> Value:
        name = str(step.token)
        if name in self.variables:
            kept = self.variables[name]
            self.conditions += kept.conditions
            self.symbols.update(*map(symbols_of, (kept.value, *kept.conditions)))
            if self.symbols:
                note_symbol()
            return self.as_flat(kept.value, kept.is_flat)
        if name in WORDS or name == "I":
            return Unit() if name == "I" else name
        if vocabulary.meaning(name):
            raise ParseError(f"{name} is a function: write {vocabulary.described(name)[0]}")
        raise ParseError(f"the name {name[:40]} has no value{self._hint(name)}")

    def _hint(self, name: str) -> str:
        if name == "T" or (name[:-1] in self.variables and name[-1] == "T"):
            return "; the transpose is A' or A^T"
        if name.removesuffix("X") in ("", *self.variables):
            return "; to solve AX = B, write A\\B"
        if (stem := re.sub(r"[_0-9₀-₉]+$", "", name)) != name and stem.upper() in self.variables:
            stem = stem.upper()
            return f"; an entry is {stem}[1, 2], and a power {stem}^2"
        if not name.isupper() and (hint := vocabulary.suggestion(name)):
            return hint
        if len(name) == 2 and name.islower():
            return f"; for a product of symbols write {'*'.join(name)}"
        missing = (
            next((x for x in name if x not in self.variables), name) if name.isupper() else "A"
        )
        return f"; give a matrix its value first, as in {missing[:40]} = [1 2; 3 4]"

    def symbol(self, step: Instruction) -> Value:
        name = str(step.token)
        if name == "i" and takes_as_unit():
            return I
        if name == "e" and name not in self.symbols:
            raise ParseError("the number e is not offered as an entry; write a decimal, or e^A")
        if name not in self.symbols and name != "i":
            self.notes.append(f"{name} has no value, so it is a symbol for a number")
        note_symbol()
        self.symbols.add(name)
        return self.new_symbol(name)

    def word(self, step: Instruction) -> str:
        return step.token.strip("\"'").replace("∞", "inf")

    def member(self, step: Instruction, value: Value) -> Value:
        name = step.token.lstrip(".").replace("ᴴ", "H")
        if isinstance(value, Factors):
            if name.lower() not in value.parts:
                raise EntryError(f"the factors are {', '.join(f'.{part}' for part in value.parts)}")
            return value.parts[name.lower()]
        if name in ("H", "T"):
            return operators.transposed(self, value, "A^H" if name == "H" else "A'")
        if vocabulary.meaning(name) or name == "I":  # As NumPy has A.shape and A.I.
            return self._called("inv" if name == "I" else name, [value])
        raise EntryError("only a factorisation has named parts; a matrix has .T and .H")

    def index(self, step: Instruction, value: Value) -> Value:
        if not isinstance(x := self.operand(value), Matrix):  # As in k[1, 2].
            factor = Matrix(parse_text(f"[{step.token.strip('[]()')}]").rows)
            is_number = step.token[0] == "(" and factor.shape == (1, 1)
            return (factor * x)[0, 0] if is_number else self.as_flat(factor * x)
        part, note = picked(x, str(step.token))
        self.notes.append(note)
        return part

    def unary(self, step: Instruction, value: Value) -> Value:
        if step.token.type == "PRIME":
            return operators.transposed(self, value, "A'")
        if isinstance(value, Unit):
            return Unit(-value.scale) if step.token.type == "MINUS" else value
        x = self.operand(value)
        if step.token.type == "PLUS":
            return x
        if isinstance(x, Matrix):
            return self.as_flat(self.run(OPERATORS["A*k"], x, -1), self.is_flat(x))
        return -x

    def binary(self, step: Instruction, left: Value, right: Value) -> Value:
        if step.token.type == "POWER" and isinstance(right, str) and right == "H":
            return operators.transposed(self, left, "A^H")
        return operators.apply(self, step.token.type, str(step.token), left, right)

    def call(self, step: Instruction, *values: Value) -> Value:
        name = str(step.token)
        default = vocabulary.LIBRARY_DEFAULTS.get(name)
        if default and step.token.type in ("LIBRARY", "METHOD") and len(values) == 1:
            self.notes.append(f"used {name}(A, {default}), as NumPy and SymPy do")
            values += (default,)
        return self._called(name, list(values))

    def _called(self, name: str, values: list[Value]) -> Value:
        meant = vocabulary.meaning(name) or name
        if meant not in FUNCTIONS and meant not in idioms.IDIOMS:
            hint = f"; for a product write {name}*(…)" if len(name) == 1 else ""
            hint = hint or vocabulary.suggestion(name) or "; help lists the functions"
            raise ParseError(f"there is no function {name[:40]}{hint}")
        self.notes += filter(None, [vocabulary.NOTES.get(vocabulary.plain(name))])
        if meant in idioms.IDIOMS:
            try:
                if (found := idioms.IDIOMS[meant](self, *values)) is not None:
                    return found
            finally:  # The steps may show the last operation only if it is the whole call.
                if meant in vocabulary.IDIOMS or not _is_on(self.latest, values):
                    self.latest = None
        if meant in FUNCTIONS:
            operation = FUNCTIONS[meant]
            if omitted := operation.omitted(len(values)):
                usage = vocabulary.described(name)[0]
                self.notes.append(f"used the {omitted[0]}-norm; for another, write {usage}")
            if len(values) + len(omitted) == len(operation.parameters):
                return self._operation(operation, [*values, *omitted])
        usage = vocabulary.described(name)[0] if vocabulary.meaning(name) else "|A|"
        raise ParseError(f"wrong number of arguments: write {usage}")

    def _operation(self, operation: Operation, values: list[Value]) -> Value:
        if operation.is_system:
            return operators.solve(self, operation.name, *values)
        if operation.written and operation.parameters == TWO:
            a, b = map(self.matrix, values)
            refuses = operation.schema.failed_precondition
            return self.run(
                operation, *self.fitted(a, b, lambda x, y: not refuses(x.entries, y.entries))
            )
        arguments = list(map(self.argument, operation.parameters, values))
        self.notes += operation.remarks(*arguments)
        result = self.run(operation, *arguments)
        return self.as_flat(result, all(map(self.is_flat, values)))


def _is_on(call: Call | None, values: list[Value]) -> bool:
    arguments = call.arguments if call else ()
    return len(arguments) == len(values) and all(x is y for x, y in zip(arguments, values))
