"""An expression as tokens. Other spellings become ours here, and unwritten products get a sign."""

import re
from dataclasses import dataclass
from typing import NoReturn

from lark import Token

from matrixpak.calculator import vocabulary
from matrixpak.calculator.borrowed.dialects import dialect_of
from matrixpak.calculator.lexing.blocks import Span, blocks, outer_level
from matrixpak.calculator.names import NAME, WORDS, Names
from matrixpak.calculator.vocabulary import meaning
from matrixpak.entries.shorthand import RAISED, lowered
from matrixpak.formats import literal_end
from matrixpak.formats.pasted.scanning import R_CALL, WRAPPER, closing
from matrixpak.formats.places import error_at
from matrixpak.limits import require_within
from matrixpak.operations import FUNCTIONS

_TOKEN = re.compile(
    r"(?P<NUMBER>(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?(?:[ij]\b)?)"
    r"""|(?P<WORD>"\w++"|(?<=[ ,=(])'\w++'|∞)|(?P<PLUS>\+)|(?P<EQUALS>==?|->)|(?P<MINUS>[-−–])"""
    r"|(?P<POWER>\^|\*\*)|(?P<TIMES>[*@×·⋅•∙⊗]|%\*%)|(?P<DIVIDE>[/÷])|(?P<PRIME>\.?['′’]|[ᵀ⊤])"
    r"|(?P<_COMMA>,)|(?P<MEMBER>ᴴ)|(?P<BLANK>\s++|#.*+|\\(?:left|right)(?=[][()|])|\\,|[;?]\s*+\Z)"
    r"|(?P<UNDER>\\)"
)
_NAME = re.compile(NAME)
_RAISED = re.compile(RAISED)
_BEFORE_RAISED = re.compile(r"[^⁰¹²³⁴⁵⁶⁷⁸⁹ᵀ]*")
# As inside a matrix, 3/4i is 3/4 times i.
_OVER_IMAGINARY = re.compile(r"(?<=[0-9])/([0-9]++)[ij]\b")
_RAISED_MARK = re.compile(
    r"\^\s*+(?:(?P<brace>\{)|(?P<round>\())?(?P<minus>[-−])?"
    r"(?:\\(?:math|text)\w*+\{(?P<styled>[TH])\}|(?P<mark>[THt*⊤]|\\top|\\intercal))"
    r"(?(brace)\})(?(round)\))"
)
_LIBRARY = re.compile(r"(?:(?:np|numpy|sp|sympy|scipy|torch|la|LA|linalg)\.)+\w++(?=\()")
_LIBRARY_CONSTANT = re.compile(r"(?:np|numpy|sympy|scipy|torch|math)\.(\w++)(?![.(])")
# Among the arguments of a borrowed call.
_KEYWORD = re.compile(r"([A-Za-z_]\w*+)\s*+=(?!=)")
_CONSTANT = re.compile(r"(?:\w++\.)?(?:(?P<infinite>inf|oo|Infinity)|True|False|None)\b")
_OVER_PYTHONS_IMAGINARY = re.compile(r"/[0-9.]++j\b")
_LATEX = re.compile(r"\\(?:(cdot|times|otimes)|frac\{(\w++)\}\{(\w++)\}|(?=[a-z]{2}))")
_SIZED_IDENTITY = re.compile(r"I(?:_?([0-9]++)|_\{([0-9]++)\}|([₀-₉]++))(?![a-z_])")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_PART = r"\s*+(?:(?:-?[0-9]++|end)(?::(?:[0-9]++|end)?)?|:[0-9]*+)\s*+"
_INDEX = re.compile(
    rf"\[\[{_PART}(?:,{_PART})?\]\]|\[{_PART}(?:,{_PART})?\]|\({_PART}(?:,{_PART})?\)"
)
_PHRASE = re.compile(r"[A-Za-z]++(?: [A-Za-z]++){1,3}")
_OF = re.compile(r"(?:\s++(?:of|the|matrix)\b)*\s*+")
_STARTS_VALUE = re.compile(r"\s*+[\w(\[{]|\s*+\\(?:begin|left)")
_ONE_ARGUMENT = re.compile(r"\(\s*+\w++\s*+[,)]")
_BARRED_ROWS = re.compile(r"\|([^|()\[\]{};]*+;[^|\[\]{}]*+)\|")
_ROUND_ROWS = re.compile(r"\(([^()\[\]{};|]*+;[^()\[\]{}]*+)\)")
_ROUND_ROW = r"\((?=[^()\n]*?(?:,|[\w.] ++[-+]?[\w.]))[^()\[\]{};\n]*+\)"
_SQUARE_ROW = r"\[[^\[\]{};|\n]++\]"
_ROWS_ON_LINES = re.compile(
    "|".join(rf"{row}(?>(?:[^\S\n]*+\n\s*+{row})+)" for row in (_ROUND_ROW, _SQUARE_ROW))
)
_OPENS = re.compile(r"(?:\s|#.*+)*\(")
_SEPARATOR = re.compile(r"\s*+(?:[=,]|->)")
_FACTORING = [name for name, operation in FUNCTIONS.items() if operation.factoring]

_ENDS = {"NUMBER", "LITERAL", "NAME", "SYMBOL", "_CLOSE", "PRIME", "MEMBER", "INDEX", "AFTER"}
_CALLS = {"CALL", "LIBRARY", "WOLFRAM", "FUNCTION"}
_BORROWED_CALLS = ("LIBRARY", "WOLFRAM", "METHOD")
_STARTS = {"LITERAL", "NAME", "SYMBOL", "_OPEN", *_CALLS}
_PARTNER = {"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩", "|": "|", "||": "||", "‖": "‖"}
_BRACKETED = {"|": "|…|", "||": "norm", "‖": "norm", "<": "⟨…⟩", "⟨": "⟨…⟩"}
_ENTRYWISE = (
    "entry-by-entry operators are not offered; write the entries out, as in [1*5 2*6], "
    "or A*B for the matrix product"
)
_NO_MEANING = {
    "%": vocabulary.refusal("mod"),
    "√": vocabulary.refusal("sqrt"),
    "†": "† has two meanings; write A^H for the conjugate transpose, or pinv(A)",
    ";": "';' parts the rows inside a matrix, as in [1 2; 3 4], or ends a line such as A = [1 2];",
    "!": "to compare, write A == B",
    "≠": "to compare, write A == B",
}


@dataclass
class _Bracket:
    closer: str
    function: str | None  # If it holds arguments.
    opened_by: str  # The type of the token before it.


def _is_python(token: Token) -> bool:
    dialect = dialect_of(token) if token.type == "LITERAL" else None
    return token.type == "LIBRARY" or (dialect is not None and dialect.is_python)


class Lexer:
    """`found` are the tokens, and `notes` say how anything doubtful was read."""

    def __init__(self, text: str, names: Names) -> None:
        self.text, self.names = text, names
        self.found: list[Token] = []
        self.notes: list[str] = []
        self._brackets: list[_Bracket] = []
        self._at = 0
        self._has_factors = False
        self._read(0, len(text))
        if (found := _OVER_PYTHONS_IMAGINARY.search(text)) and any(map(_is_python, self.found)):
            cause = "3/4j is 3/(4j) in Python, and (3/4)·i here; write 3/(4j) or 3j/4"
            raise error_at(text, found.start(), cause)

    def _read(self, start: int, end: int) -> None:
        self._at = start
        while self._at < end:
            self._at = self._next(self._at)

    def _next(self, at: int) -> int:
        """Emit what stands here, and give the place after it."""
        for reader in self._argument, self._raised, self._dotted, self._index, self._literal:
            if end := reader(at):
                return end
        return self._bracket(at) or self._latex(at) or self._name(at) or self._sign(at)

    @property
    def _last(self) -> str:
        return str(self.found[-1].type) if self.found else ""

    @property
    def _follows_value(self) -> bool:
        return self._last in _ENDS

    def _emit(self, kind: str, text: str) -> None:
        if kind in _STARTS and self._follows_value:
            self._emit("BEFORE" if kind in _CALLS else "BESIDE", "*")
        if kind in (*_CALLS, "METHOD", "NAME"):
            self._has_factors |= meaning(text) in _FACTORING or text in self.names.factorisations
        self.found.append(Token(kind, text, start_pos=self._at))

    def _open(self, closer: str) -> None:
        is_call = self._last in ("CALL", *_BORROWED_CALLS)
        function = meaning(self.found[-1].rpartition(".")[2]) if is_call else None
        self._brackets.append(_Bracket(closer, function, self._last))
        require_within("nesting", len(self._brackets), "the depth of nested brackets")
        self._emit("_OPEN", "(")

    def _close(self, text: str = ")") -> None:
        del self._brackets[-1:]
        self._emit("_CLOSE", text)

    def _refuse(self, cause: str) -> NoReturn:
        raise error_at(self.text, self._at, cause)

    def _sign(self, at: int) -> int:
        if found := _OVER_IMAGINARY.match(self.text, at):
            for token in ("DIVIDE", "/"), ("NUMBER", found[1]), ("TIMES", "*"), ("NUMBER", "1i"):
                self._emit(*token)
        elif not (found := _TOKEN.match(self.text, at)):
            mark = self.text[at]
            self._refuse(_NO_MEANING.get(mark) or f"{mark!r} has no meaning in an expression")
        elif found.lastgroup != "BLANK":
            self._emit(str(found.lastgroup), found[0])
        return found.end()

    def _argument(self, at: int) -> int | None:
        """What only a borrowed call has: ord=1, np.inf and True."""
        if not self._brackets or self._last not in ("_OPEN", "_COMMA", "KEYWORD"):
            return None
        if (call := self._brackets[-1]).opened_by not in _BORROWED_CALLS or call.function == "subs":
            return None
        if found := _KEYWORD.match(self.text, at):
            self._emit("KEYWORD", found[1])
        elif (found := _CONSTANT.match(self.text, at)) and found[0] not in self.names.bound:
            self._emit("WORD", "inf" if found["infinite"] else found[0])
        else:
            return None
        return found.end()

    def _latex(self, at: int) -> int | None:
        """A backslash before a name with a value is MATLAB's, as in A\\rhs."""
        name = _NAME.match(self.text, at + 1)
        if not (found := _LATEX.match(self.text, at)) or not name or name[0] in self.names.bound:
            return None
        if found[1]:
            self._emit("TIMES", {"cdot": "·", "times": "×", "otimes": "⊗"}[found[1]])
        elif found[2]:
            self._open(")")
            self._read(*found.span(2))
            self._emit("DIVIDE", "/")
            self._read(*found.span(3))
            self._close()
        elif self._follows_value and not self.names.is_symbol(name[0]) and name[0] != "det":
            return None
        return found.end()

    def _raised(self, at: int) -> int | None:
        """What is written high: ², ⁻¹, ^T and ^{-T}."""
        if found := _RAISED.match(self.text, at):
            self._emit("RAISED", "^")
            self._emit("NUMBER", lowered(found[0]))
            return found.end()
        if self.text.startswith("⁻ᵀ", at):
            self._inverted()
            return at + 1
        if not (found := _RAISED_MARK.match(self.text, at)):
            return None
        mark, word = found["styled"] or found["mark"], _NAME.match(self.text, found.start("mark"))
        if found["mark"] and word:
            rest = word[0][1:]
            if {word[0], mark} & {*self.names.bound} or (rest and not self._is_value(rest)):
                return None
            if self.found[-1:] == ["e"] and self._last == "SYMBOL":
                return None
        if found["minus"]:
            self._inverted()
        self._emit(*(("MEMBER", ".H") if mark in "H*" else ("PRIME", "'")))
        if mark in "t*":
            self.notes.append(f"read ^{mark} as the {'conjugate ' * (mark == '*')}transpose")
        return found.end()

    def _is_value(self, name: str) -> bool:
        return bool(self.names.factors(_BEFORE_RAISED.findall(name)[0]))

    def _inverted(self) -> None:
        self._emit("RAISED", "^")
        self._emit("NUMBER", "-1")

    def _dotted(self, at: int) -> int | None:
        """A part, a method, or Wolfram's product."""
        if self.text[at] != "." or re.match(r"[0-9']", self.text[at + 1 : at + 2]):
            return None
        if self.text.startswith(("*", "/", "^"), at + 1):
            self._refuse(_ENTRYWISE)
        word = _NAME.match(self.text, at + 1)
        name, end = (word[0], word.end()) if word else ("", at + 1)
        follows = self.text[end : end + 1]
        if meaning(name) and follows == "(":
            self._emit("METHOD", name)
            self._open(")")
            return end + 1
        if follows == "(" and len(name) > 1 and name not in self.names.bound:
            hint = vocabulary.suggestion(name) or "; paste the matrix that it prints"
            self._refuse(
                vocabulary.refusal(name) or f".{name[:40]}(…) is code, which is never run{hint}"
            )
        is_part = name in ("T", "H") or (
            self._has_factors and len(name) == 1 and name.lower() in "pldqur"
        )
        is_wolframs_call = follows == "[" and not name.islower()  # As in A.Inverse[B].
        if is_part or (name and name not in self.names.bound and not is_wolframs_call):
            self._emit("MEMBER", f".{name}")
            return end
        self._emit("TIMES", ".")
        return at + 1

    def _index(self, at: int) -> int | None:
        is_bound = self._last == "NAME" and self.found[-1] in self.names.bound
        is_value = is_bound or (
            self._last in ("_CLOSE", "LITERAL", "MEMBER", "INDEX") and self.text[at] == "["
        )
        if is_value and not self.text[at - 1].isspace() and (found := _INDEX.match(self.text, at)):
            self._emit("INDEX", found[0])
            return found.end()
        return None

    def _literal(self, at: int) -> int | None:
        """A matrix is one token: its dashes and spaces mean something else."""
        text = self.text
        wrapper = WRAPPER.match(text, at)
        if not wrapper and (library := _LIBRARY.match(text, at)):
            self._emit("LIBRARY", library[0])
            self._open(")")
            return library.end() + 1
        if (constant := _LIBRARY_CONSTANT.match(text, at)) and not self._is_bound(at):
            self._refuse(
                vocabulary.refusal(constant[1]) or f"{constant[0][:40]} is not offered here"
            )
        if rows := self._rows_on_lines(at):
            self._emit("LITERAL", rows)
            return at + len(rows)
        if text[at] == "{" and self._last == "POWER" and not text.startswith("{{", at):
            return None
        if rows := self._rows_in_other_brackets(at):
            self._emit("LITERAL", f"[{rows}]")
            return at + len(rows) + 2
        if (end := closing(text, wrapper.end() - 1) if wrapper else literal_end(text, at)) is None:
            return None
        around = {bracket.function for bracket in self._brackets}
        around |= {meaning(self.found[-1])} if self._last == "FUNCTION" else set()
        is_system = text[end : end + 4].lstrip().startswith("\\")
        is_wanted = self.names.joins_blocks or is_system or bool(around & vocabulary.JOINING_BLOCKS)
        spans = blocks(text, at, end, self.names, is_wanted) if text[at] == "[" else []
        is_pythons = any(bracket.opened_by == "LIBRARY" for bracket in self._brackets)
        if spans and is_pythons and not re.search("[|;]", outer_level(text[at + 1 : end - 1])):
            self._refuse(
                "inside a library's call, a list holds only numbers; join matrices as in "
                "np.vstack((u, v)) or [A | B]"
            )
        if spans:
            self._blocks(spans)
        else:
            self._emit("LITERAL", text[at:end])
        return end

    def _is_bound(self, at: int) -> bool:
        return (name := _NAME.match(self.text, at)) is not None and name[0] in self.names.bound

    def _rows_on_lines(self, at: int) -> str:
        """Rows in brackets, one to a line. Two sums, as in (a + b)(a - b), are a product."""
        found = _ROWS_ON_LINES.match(self.text, at)
        return found[0] if found and not self.names.has_matrix(found[0]) else ""

    def _rows_in_other_brackets(self, at: int) -> str:
        """As in (1 2; 3 4), or |1 2; 3 4| for a determinant."""
        if not self._follows_value and (found := _BARRED_ROWS.match(self.text, at)):
            self._emit("FUNCTION", "det")
            return found[1]
        return self._rows_in_parentheses(at)

    def _rows_in_parentheses(self, at: int) -> str:
        found = _ROUND_ROWS.match(self.text, at)
        return found[1] if found else ""

    def _blocks(self, rows: list[list[Span]]) -> None:
        def opened(function: str) -> None:
            self._emit("CALL", function)
            self._open(")")

        if len(rows) > 1:
            opened("vcat")
        for i, row in enumerate(rows):
            self.found += [Token("_COMMA", ",", self._at)] * (i > 0)
            opened("augment") if len(row) > 1 else self._open(")")
            for j, cell in enumerate(row):
                self.found += [Token("_COMMA", ",", self._at)] * (j > 0)
                self._read(*cell)
            self._close()
        if len(rows) > 1:
            self._close()

    def _bracket(self, at: int) -> int | None:
        closer = self._brackets[-1].closer if self._brackets else ")"
        is_closing = self._follows_value or closer in ")]}"
        if (is_closing and self.text.startswith(closer, at)) or self.text[at] == ")":
            if not self.text.startswith(closer, at):
                self._refuse(f"found ')' where {closer!r} is expected")
            self._close(closer)
            return at + len(closer)
        opener = "||" if self.text.startswith("||", at) else self.text[at]
        if opener not in _PARTNER:
            return None
        if opener == "<" and self._follows_value and ">" not in self.text[at:]:
            self._refuse("the only comparison is A == B")
        if opener in _BRACKETED:
            self._emit("CALL", _BRACKETED[opener])
        self._open(_PARTNER[opener])
        return at + len(opener)

    def _name(self, at: int) -> int | None:
        if not (found := _NAME.match(self.text, at)):
            return None
        name = found[0]
        if name not in self.names.bound and not (name := _BEFORE_RAISED.findall(name)[0]):
            return None
        end = at + len(name)
        is_called = meaning(name) and _OPENS.match(self.text, end)
        if self._is_to_be_replaced(end):
            self._emit("WORD", name)
        elif (name in self.names.bound or name in WORDS) and not is_called:
            self._emit("NAME", name)
        elif after := self._function(name, at):
            return after
        elif sized := _SIZED_IDENTITY.match(self.text, at):
            self._emit("CALL", "identity")
            self._open(")")
            self._emit("NUMBER", "".join(sized.groups("")).translate(_SUBSCRIPTS))
            self._close()
            return sized.end()
        else:
            self._without_a_value(name, end)
        return end

    def _is_to_be_replaced(self, end: int) -> bool:
        """The k of subs(A, k=1), subs(A, k, 1) or A.subs(k, 1)."""
        if not self._brackets or self._brackets[-1].function != "subs":
            return False
        is_first = self._last == "_OPEN" and self.found[-2].type == "METHOD"
        is_value = self._last == "_COMMA" and self.found[-2].type == "WORD"
        is_alone = _SEPARATOR.match(self.text, end)
        return bool(is_alone) and (is_first or self._last == "_COMMA") and not is_value

    def _function(self, name: str, at: int) -> int | None:
        """With brackets of any kind, or none, and in several words too."""
        phrase = _PHRASE.match(self.text, at)
        words = phrase[0].split() if phrase else [name]
        for count in range(len(words), 1, -1):
            if (
                meaning(joined := "".join(words[:count]))
                and words[count - 1] not in self.names.bound
            ):
                name, at = joined, at + count - 1
                break
        if why := vocabulary.refusal(name):
            self._refuse(why)
        if not meaning(name):
            return None
        rest = _OF.match(self.text, at + len(name))
        end = rest.end() if rest else at
        is_round = self.text.startswith("(", end) and not self._rows_in_parentheses(end)
        if is_round or self._is_wolframs_call(name, end):
            self._emit("WOLFRAM" if name[0].isupper() and not is_round else "CALL", name)
            self._open(")" if is_round else "]")
            return end + 1
        if _STARTS_VALUE.match(self.text, end):
            self._emit("FUNCTION", name)
        else:
            self._emit("AFTER" if self._follows_value else "NAME", name)
        return end

    def _is_wolframs_call(self, name: str, at: int) -> bool:
        """Det[A] is one, and det[1 2; 3 4] is not."""
        if not self.text.startswith("[", at) or self.text[at - 1].isspace():
            return False
        inner = self.text[at + 1 : closing(self.text, at) - 1].lstrip()
        if re.search("[;|]", outer_level(inner)) or inner.startswith("["):
            return False
        return name[0].isupper() or inner.startswith("{") or self.names.has_matrix(inner)

    @property
    def _is_r(self) -> bool:
        return "%*%" in self.text or R_CALL.search(self.text) is not None

    def _without_a_value(self, name: str, end: int) -> None:
        factors = [name] if self.names.is_symbol(name) else self.names.factors(name)
        is_spaced = self.text[self._at - 1].isspace() and self.text[end : end + 1].isspace()
        if (
            name == "x"
            and is_spaced
            and self._follows_value
            and _STARTS_VALUE.match(self.text, end)
        ):
            self._emit("TIMES", "×")
            self.notes.append("read x as the sign ×")
        elif name == "t" and self.text.startswith("(", end) and self._is_r:
            self._refuse("R's t(A) is not offered; write A' for the transpose")
        elif self.text.startswith("(", end) and (
            not factors or (self.names.is_symbol(name) and _ONE_ARGUMENT.match(self.text, end))
        ):
            self._emit("CALL", name)
        else:
            for factor in factors or [name]:
                is_function = meaning(factor) and factor not in self.names.bound
                is_symbol = factors and self.names.is_symbol(factor) and factor != "I"
                self._emit("FUNCTION" if is_function else "SYMBOL" if is_symbol else "NAME", factor)
