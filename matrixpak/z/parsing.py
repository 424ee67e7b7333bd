"""Z text as a syntax tree."""

from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple, Protocol

from lark import Lark, Token, UnexpectedToken
from lark.lexer import Lexer

from matrixpak.z.errors import Place, ZError
from matrixpak.z.tokens import tokens

LONGEST_TEXT = 200_000


class Syntax(Protocol):
    """A tree of Lark's. The grammar says what its children are: tokens, trees or None."""

    data: str
    children: list[Any]
    meta: Any


# What is most likely to be missing, if the parser would take it.
_MISSING = {
    "_SPOT": "a • after the declarations",
    "_THEN": "`then`",
    "_ELSE": "`else`",
    "_COLON": "a colon and a type",
    "_DEFINES": "a schema box around these lines",
    "NUMBER": "an expression",
    "NAME": "a name",
}


class Parsed(NamedTuple):
    paragraphs: list[Syntax]
    unicode: str
    is_ours: bool

    def place(self, tree: Syntax) -> Place:
        text = self.unicode[tree.meta.start_pos : tree.meta.end_pos]
        return Place(tree.meta.line, text, self.is_ours)


class _Given(Lexer):
    """The tokens are made beforehand, since a newline's meaning depends on its neighbours."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, made: list[Token]) -> Iterator[Token]:  # type: ignore[override]
        return iter(made)


@cache
def _parser() -> Lark:
    grammar = files("matrixpak.z").joinpath("z.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer=_Given, propagate_positions=True)


def parse(source: str, is_ours: bool = False) -> Parsed:
    if len(source) > LONGEST_TEXT:
        raise ZError(f"the text has more than {LONGEST_TEXT:,} characters")
    made, unicode = tokens(source)
    try:
        return Parsed(_parser().parse(made).children, unicode, is_ours)  # type: ignore[arg-type]
    except UnexpectedToken as error:
        raise _syntax_error(error) from None


def _syntax_error(error: UnexpectedToken) -> ZError:
    token = error.token
    found = "the end of the text" if token.type == "$END" else str(token)
    found = found if found.startswith("the ") else f"`{found[:40]}`"
    wanted = next((words for kind, words in _MISSING.items() if kind in (error.accepts or ())), "")
    if "_WHERE" in (error.accepts or ()) and token.type in ("RELATION", "_DOT", "AND"):
        wanted = "the dividing line (`where`) before the predicates"
    hint = f"; is {wanted} missing?" if wanted else ""
    if token == "∈" and "_COLON" in (error.accepts or ()):
        hint = "; a variable is declared with a colon, as in ∀ i : S • P"
    elif token.type == "RELATION" and "_ELSE" in (error.accepts or ()):
        hint = "; `if` chooses between values, so for predicates write (P ⇒ Q) ∧ (¬ P ⇒ R)"
    return ZError(f"syntax error at {found}{hint}", token.line or 1)
