"""The types of the subset, and Gallina terms that carry one."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple, TypeAlias


class Refusal(Exception):
    """Python outside the subset. `located` says whether the message has its line yet."""

    def __init__(self, message: str, located: bool = False) -> None:
        super().__init__(message)
        self.located = located


class Atom(Enum):
    INT = "an int"
    ENTRY = "an entry"
    BOOL = "a bool"
    VERDICT = "a verdict"  # True, or a false value that is not False: only its truth is used.
    TEXT = "text"
    DIGIT = "a binary digit"
    SET = "a set of ints"
    SCALAR = "any scalar"  # A parameter of type `object`, which may be compared.
    ITEM = "any item"  # An `object` inside a sequence, which may only be counted.


@dataclass(frozen=True)
class Seq:
    """No list equals a tuple or can be added to one, so the model tells them apart."""

    item: "Type"
    is_list: bool = False


@dataclass(frozen=True)
class Record:
    """A tuple of fixed length. A NamedTuple also has `names`."""

    parts: tuple["Type", ...]
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Dict:
    value: "Type"


@dataclass(frozen=True)
class Maybe:
    """A value or None."""

    value: "Type"


@dataclass(frozen=True)
class Function:
    """Only a parameter has this type, so no closure outlives the call that it was made for."""

    parameters: tuple["Type", ...]
    result: "Type"


Type: TypeAlias = Atom | Seq | Record | Dict | Maybe | Function
INT, ENTRY, BOOL, VERDICT, TEXT = Atom.INT, Atom.ENTRY, Atom.BOOL, Atom.VERDICT, Atom.TEXT

_ATOMS = {
    INT: "int",
    ENTRY: "R",
    BOOL: "bool",
    VERDICT: "bool",
    TEXT: "unit",
    Atom.DIGIT: "bool",
    Atom.SET: "(seq int)",
    Atom.SCALAR: "Scalar",
    Atom.ITEM: "Item",
}


class Term(NamedTuple):
    """Gallina that raises nothing, and can stand as an argument without more brackets."""

    code: str
    type: Type


def gallina(kind: Type) -> str:
    match kind:
        case Atom():
            return _ATOMS[kind]
        case Seq(item):
            return f"(seq {gallina(item)})"
        case Record(parts):
            return f"({' * '.join(map(gallina, parts))})"
        case Dict(value):
            return f"(seq (int * {gallina(value)}))"
        case Maybe(value):
            return f"(option {gallina(value)})"
        case Function(parameters, result):
            return f"({' -> '.join(map(gallina, parameters))} -> result {gallina(result)})"


def described(kind: Type) -> str:
    match kind:
        case Atom():
            return kind.value
        case Seq(item, is_list):
            return f"a {'list' if is_list else 'sequence'} that holds {described(item)}"
    return {Record: "a tuple", Dict: "a dict", Maybe: "a value or None"}.get(
        type(kind), "a function"
    )


def integer(n: int) -> Term:
    return Term(f"{n}%:Z", INT)


def converted(term: Term, wanted: Type) -> str:
    """The same Python value, seen as one of a wider type."""
    code, kind = term
    match kind, wanted:
        case _ if kind == wanted or (kind, wanted) == (BOOL, VERDICT):
            return code
        case Atom.INT, Atom.ENTRY:
            return f"(py.entry R {code})"
        case Seq(item, is_list), Seq(wanted_item, needs_list) if is_list or not needs_list:
            each = converted(Term("x", item), wanted_item)
            return code if each == "x" else f"(map (fun x => {each}) {code})"
        case Record(parts), Record(wanted_parts, ()) if len(parts) == len(wanted_parts):
            if all(converted(Term("x", p), w) == "x" for p, w in zip(parts, wanted_parts)):
                return code
    raise Refusal(f"this is {described(kind)}, where {described(wanted)} is needed")


def joined(kinds: Sequence[Type]) -> Type:
    """The narrowest type to which all of these convert."""
    if len(set(kinds)) == 1:
        return kinds[0]
    for narrow, wide in (INT, ENTRY), (BOOL, VERDICT):
        if set(kinds) == {narrow, wide}:
            return wide
    sequences = [kind for kind in kinds if isinstance(kind, Seq)]
    if kinds and len(sequences) == len(kinds):
        return Seq(joined([s.item for s in sequences]), all(s.is_list for s in sequences))
    if not kinds:
        raise Refusal("the type of an empty list is not known: annotate its variable")
    raise Refusal(f"no one type covers {' and '.join(map(described, kinds))}")


def is_comparable(kind: Type) -> bool:
    """Whether Python's == on this type is the equality of the model."""
    if isinstance(kind, Seq):
        return kind.is_list and is_comparable(kind.item)
    return kind in (INT, ENTRY, BOOL, Atom.SCALAR)


def truth(term: Term) -> str:
    """Python's bool() of a value."""
    code, kind = term
    if kind in (BOOL, VERDICT):
        return code
    if kind in (INT, ENTRY):
        return f"({code} != 0)"
    if isinstance(kind, Seq):
        return f"(py.len {code} != 0)"
    raise Refusal(f"the truth of {described(kind)} is outside the subset")
