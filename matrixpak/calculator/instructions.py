"""One method for each kind of instruction."""

import re

from matrixpak.calculator import idioms, operators, vocabulary
from matrixpak.calculator.borrowed import lookup, signs
from matrixpak.calculator.borrowed.dialects import dialect_of
from matrixpak.calculator.calls import called
from matrixpak.calculator.names import WORDS
from matrixpak.calculator.positions import is_borrowed, picked, picked_as_in
from matrixpak.calculator.results import Factors, Unit, Value
from matrixpak.calculator.running import Run, is_flat_list, symbols_of
from matrixpak.calculator.syntax import Instruction
from matrixpak.entries.imaginary import note_symbol, takes_as_unit
from matrixpak.entries.numerals import parse_number
from matrixpak.formats import parse_text
from matrixpak.matrix import Matrix
from matrixpak.operations import OPERATORS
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
        self.dialect = dialect_of(step.token)
        return self.as_flat(value, is_flat_list(value, str(step.token), self.dialect))

    def listed(self, step: Instruction, *values: Value) -> Value:
        value = idioms.listed(self, *values)
        self.latest = None
        return value

    def name(self, step: Instruction) -> Value:
        name = str(step.token)
        if name in self.variables:
            kept = self.variables[name]
            self.dialect = kept.dialect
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
        if name == "T" and self.dialect and self.is_flat(value):
            return value
        if name in ("H", "T"):
            return operators.transposed(self, value, "A^H" if name == "H" else "A'")
        if name == "I":
            return called(self, "inv", value)
        if vocabulary.meaning(name):
            return lookup.attribute(self, name, value)
        raise EntryError("only a factorisation has named parts; a matrix has .T and .H")

    def index(self, step: Instruction, value: Value) -> Value:
        if not isinstance(x := self.operand(value), Matrix):  # As in k[1, 2].
            if (dialect := self.dialects[0]) and is_borrowed(step.token, dialect):
                raise EntryError("a number has no parts; for a product, write * before the bracket")
            factor = Matrix(parse_text(f"[{step.token.strip('[]()')}]").rows)
            is_number = step.token[0] == "(" and factor.shape == (1, 1)
            return (factor * x)[0, 0] if is_number else self.as_flat(factor * x)
        if self.dialect and is_borrowed(step.token, self.dialect):
            part, is_flat, note = picked_as_in(
                self.dialect, self.as_row(x), self.is_flat(x), str(step.token)
            )
        else:
            (part, note), is_flat = picked(x, str(step.token)), False
        self.notes.append(note)
        return self.as_flat(part, is_flat)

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
        if (borrowed := signs.apply(self, step.token.type, step.written, left, right)) is not None:
            return borrowed
        return operators.apply(self, step.token.type, str(step.token), left, right)

    def call(self, step: Instruction, *values: Value) -> Value:
        if (borrowed := lookup.call(self, step, values)) is not None:
            return borrowed
        self.notes += filter(None, [vocabulary.NOTES.get(vocabulary.plain(step.token))])
        return called(self, str(step.token), *values)
