"""The calculator's grammar. Text compiles to postfix instructions, so depth costs no recursion."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, TypeAlias, cast

from lark import Lark, Token, Tree, UnexpectedToken, lexer

from matrixpak.calculator.lexing.blocks import outer_level
from matrixpak.calculator.lexing.tokens import Lexer
from matrixpak.calculator.names import NAME, Names
from matrixpak.calculator.vocabulary import meaning
from matrixpak.formats.places import error_at
from matrixpak.limits import require_within
from matrixpak.operations import FUNCTIONS
from matrixpak_spec.errors import ParseError

# BESIDE and BEFORE are unwritten products. The second, before a function, ends the argument of
# one that has no brackets, so `det A B det C` is det(A·B)·det(C).
_GRAMMAR = r"""
?equation: sum | sum EQUALS sum -> binary
?sum: product | sum (PLUS | MINUS) product -> binary
?product: signed | product (TIMES | DIVIDE | UNDER | BESIDE | BEFORE) signed -> binary
?signed: power | (PLUS | MINUS) signed -> unary
?power: primed | primed POWER signed -> binary | FUNCTION run -> call
?run: power | run BESIDE power -> binary
?primed: atom | primed PRIME -> unary | primed MEMBER -> member | primed INDEX -> index
       | primed RAISED number -> binary | primed METHOD _arguments -> call | primed AFTER -> call
?atom: number
     | LITERAL -> literal
     | NAME -> name
     | SYMBOL -> symbol
     | WORD -> word
     | (CALL | LIBRARY | WOLFRAM) _arguments -> call
     | _OPEN equation _CLOSE -> grouped
     | _OPEN sum (_COMMA sum)+ _CLOSE -> listed
number: NUMBER
_arguments: _OPEN (argument (_COMMA argument)*)? _CLOSE
?argument: equation | KEYWORD equation -> keyword
%declare EQUALS PLUS MINUS TIMES DIVIDE UNDER BESIDE BEFORE POWER RAISED PRIME MEMBER INDEX WORD
%declare NUMBER LITERAL NAME SYMBOL CALL LIBRARY METHOD FUNCTION AFTER _OPEN _CLOSE _COMMA
%declare WOLFRAM KEYWORD
"""

Node: TypeAlias = Tree[Token]

_ASSIGNMENT = re.compile(rf"\s*+({NAME})\s*+=(?!=)")
_SAME_AS = {"BESIDE": "TIMES", "BEFORE": "TIMES", "RAISED": "POWER"}
_NO_NAMES = Names()


class Instruction(NamedTuple):
    """`kind` is a name after -> in the grammar. It takes `operands` values from the stack.

    `keywords` name the last operands of a call. `written` is a sign as it stood in the text: a
    space for an unwritten product, a "[" for one that may be meant as an index, and "²" for any
    raised exponent.
    """

    kind: str
    token: Token
    operands: int
    keywords: tuple[str, ...] = ()
    written: str = ""

    @property
    def offset(self) -> int:
        return self.token.start_pos or 0


class _Given(lexer.Lexer):
    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from tokens


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="equation", parser="lalr", lexer=_Given)


def compile_expression(
    text: str, names: Names = _NO_NAMES, notes: list[str] | None = None
) -> list[Instruction]:
    """`notes` receives a sentence for each reading that was chosen among several.

    >>> [str(step.token) for step in compile_expression("-det([[1 2]-[3 4]])^2")]
    ['[[1 2]-[3 4]]', 'det', '2', '^', '-']
    """
    require_within("input_bytes", len(text), "the length of the expression")
    read = Lexer(text, names._replace(symbols={*names.symbols, *_letters_in_matrices(text)}))
    try:
        waiting = [_parser().parse(read.found)]
    except UnexpectedToken as error:
        raise _syntax_error(text, error) from None
    program = []
    while waiting:
        kind, token, operands = _understood(_bare(waiting.pop()), text, read.notes)
        keywords, operands = _without_keywords(operands, text)
        written = _written(token, text) if kind == "binary" else ""
        token = token.update(_SAME_AS.get(token.type))
        program.append(Instruction(kind, token, len(operands), keywords, written))
        waiting += operands
    if notes is not None:
        notes += read.notes
    return program[::-1]


def _without_keywords(arguments: list[Node], text: str) -> tuple[tuple[str, ...], list[Node]]:
    named = [_parts(x) for x in arguments if x.data == "keyword"]
    keywords = tuple(str(token) for _, token, _ in named)
    unnamed = arguments[: len(arguments) - len(named)]
    if len(set(keywords)) < len(keywords) or any(x.data == "keyword" for x in unnamed):
        cause = "arguments with names come last, and each name once"
        raise error_at(text, named[0][1].start_pos or 0, cause)
    return keywords, [*unnamed, *(value for _, _, (value,) in named)]


def _written(sign: Token, text: str) -> str:
    if sign.type in ("BESIDE", "BEFORE"):
        return "[" if text[sign.start_pos or 0] == "[" else " "
    return "²" if sign.type == "RAISED" else str(sign)


def _letters_in_matrices(text: str) -> set[str]:
    rows = re.findall(r"[\[{][^][{}]*+[]}]", text)
    return {x for row in rows for x in re.findall(r"(?<![\w.])[a-zα-ω]\b", row)}


def _parts(node: Node) -> tuple[str, Token, list[Node]]:
    tokens = [child for child in node.children if isinstance(child, Token)]
    operands = [child for child in node.children if isinstance(child, Tree)]
    if not tokens:  # Brackets have no sign of their own.
        first = next(node.scan_values(lambda x: isinstance(x, Token)))
        tokens = [first.update("CALL", "list")]
    return str(node.data), tokens[0], operands


def _bare(node: Node) -> Node:
    """Without the brackets around it."""
    while node.data == "grouped":
        node = cast(Node, node.children[0])
    return node


def _is(node: Node, *token_types: str) -> bool:
    return any(isinstance(x, Token) and x.type in token_types for x in node.children)


def _understood(node: Node, text: str, notes: list[str]) -> tuple[str, Token, list[Node]]:
    """The parts of a node, where a phrase such as e^A or Ax = b stands for a call."""
    kind, token, operands = _parts(node)
    function = meaning(token.rpartition(".")[2]) if kind == "call" else None
    if token.type == "POWER" and operands[0].children == ["e"] and _is(operands[0], "SYMBOL"):
        return "call", token.update("CALL", "expm"), operands[1:]
    if token.type in ("TIMES", "BESIDE", "BEFORE"):
        return _product(token, operands[0], operands[1], text, notes)
    if token.type == "FUNCTION" and operands[0].data in ("binary", "unary"):
        notes.append(f"applied {token} to the whole product or power after it")
    if function and _solves(token) and operands and _is(operands[0], "EQUALS"):
        if len(operands) > 2 or not (system := _system(operands[0])):
            raise error_at(text, token.start_pos or 0, _EQUATIONS)
        return kind, token, system
    if token.type == "EQUALS":
        if _is(operands[0], "FUNCTION") and _solves(_parts(operands[0])[1]):
            _, solver, (left,) = _parts(operands[0])
            return _understood(
                Tree("call", [solver, Tree("binary", [left, token, operands[1]])]), text, []
            )
        if system := _system(node):
            notes.append(f"solved for {_parts(operands[0])[2][1].children[0]}")
            return "call", token.update("CALL", "solve"), system
        if token != "==" and (why := _not_assigned(operands[0])):
            raise error_at(text, token.start_pos or 0, why)
    if function == "subs":
        pairs = (_parts(x)[2] if _is(x, "EQUALS") else [x] for x in operands[1:])
        return kind, token, [*operands[:1], *(x for pair in pairs for x in pair)]
    if function in ("hcat", "vcat") and [x.data for x in operands] == ["listed"]:
        return kind, token, _parts(operands[0])[2]
    return kind, token, operands


_EQUATIONS = (
    "solve takes the coefficients and the right-hand side, as in solve([1 1; 1 -1], [3, 1]); "
    "for the values that make a formula 0, write factor(…)"
)


def _solves(function: Token) -> bool:
    operation = FUNCTIONS.get(meaning(function) or "")
    return operation is not None and operation.is_system


def _product(
    sign: Token, left: Node, right: Node, text: str, notes: list[str]
) -> tuple[str, Token, list[Node]]:
    """From the left, but for u·v×w, u·2v and x/|u||v|, which nobody means so."""
    _, before, inner = _parts(left)
    is_tight = sign.type != "TIMES" and not text[(sign.start_pos or 0) - 1].isspace()
    binds_first = before.type == "TIMES" and before in "·⋅•∙." and (is_tight or sign == "×")
    if left.data == "binary" and before.type == "DIVIDE" and sign.type != "TIMES":
        are_calls = inner[1].data == right.data == "call"
        binds_first = are_calls and _parts(inner[1])[1] == _parts(right)[1]
        notes.append(
            "read a/bc as a/(bc), since b and c are alike"
            if binds_first
            else "read a/bc, as in 1/2A, as (a/b)·c; for a/(bc), write the brackets"
        )
    if left.data == "binary" and binds_first:
        return "binary", before, [inner[0], Tree("binary", [inner[1], sign, right])]
    if left.data == "call" and before.type == "FUNCTION" and sign.type == "TIMES":
        notes.append(
            f"applied {before} only to what stands before the {sign}; brackets can say more"
        )
    return "binary", sign, [left, right]


def _not_assigned(left: Node) -> str:
    """Why a single = after this is no comparison."""
    if left.data == "literal" and not re.search("[0-9]", str(left.children[0])):
        return "several results are taken by name, as in P = diagonalize(A).p or U = lu(A).u"
    if left.data in ("name", "symbol"):
        return "to compare, write ==; to name a value, go on as in A = [1 2; 3 4]; det(A)"
    return ""


def _system(equation: Node) -> list[Node]:
    """A and b of Ax = b, where x has no value."""
    left, right = _parts(equation)[2]
    if not _is(left, "TIMES", "BESIDE"):
        return []
    a, x = _parts(left)[2]
    is_unknown = x.data == "symbol" and x.children[0] in ("x", "v")
    return [a, right] if is_unknown and a.data not in ("number", "symbol") else []


def _syntax_error(text: str, error: UnexpectedToken) -> ParseError:
    token, wants_value = error.token, "NUMBER" in error.expected
    if token.type == "$END":
        is_bar = text.count("|") % 2
        closer = "a '|' is missing; blocks are joined as [A | b]" if is_bar else "a ')' is missing"
        cause = "a number, a name or a matrix is missing" if wants_value else closer
        return error_at(text, len(text.rstrip()), f"the expression ends too early: {cause}")
    shown = repr(str(token) if len(token) <= 20 else token[:20] + "…")
    if token.type == "NUMBER":
        cause = f"an operator such as * is missing before {shown}; a matrix is written [1 2; 3 4]"
    elif wants_value:
        cause = f"found {shown} where a number, a name or a matrix is expected"
    elif token.type == "_COMMA":
        hint = _EQUATIONS if "=" in text else "give one expression at a time"
        cause = f"did not expect {shown} here; {hint}"
    else:
        cause = f"did not expect {shown} here"
    return error_at(text, token.start_pos or 0, cause)


def split_assignment(line: str) -> tuple[str | None, str]:
    """The name assigned to, if any, and the expression at its own place in the line."""
    match = _ASSIGNMENT.match(line)
    return (match[1], _blanked(line, match.end())) if match else (None, line)


def _blanked(line: str, end: int) -> str:
    return re.sub(r"[^\n]", " ", line[:end]) + line[end:]


def split_statements(line: str) -> tuple[list[tuple[str, str]], str]:
    """The assignments that open a line, and the rest of it, each at its own place.

    >>> split_statements("A = [1; 2]; A'")
    ([('A', '    [1; 2]')], "            A'")
    """
    assignments = []
    while (match := _ASSIGNMENT.match(line)) and (
        end := re.search(r"[;,](?=\s*+[^\s;,])", outer_level(line.partition("#")[0]))
    ):
        if line.count("|", 0, end.start()) % 2 and "[" not in line[: end.start()]:
            break
        assignments.append((match[1], _blanked(line[: end.start()], match.end())))
        line = _blanked(line, end.end())
    return assignments, line


def is_unfinished(text: str) -> bool:
    """Whether a bracket is still open, so that the next line continues this one."""
    code = re.sub(r"#.*", "", text)
    opened = sum(map(code.count, ("(", "[", "{", "\\begin")))
    return opened > sum(map(code.count, (")", "]", "}", "\\end")))
