"""Z's types. The integers and the field share one, since our pages print their signs alike."""

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Given:
    name: str


@dataclass(frozen=True)
class SetOf:
    member: "Type"


@dataclass(frozen=True)
class TupleOf:
    parts: tuple["Type", ...]


@dataclass(frozen=True)
class Record:
    """The type of a schema's bindings. Its fields are in the order of their names."""

    fields: tuple[tuple[str, "Type"], ...]


@dataclass(eq=False)
class Unknown:
    """A type that is still to be inferred, such as that of the members of ∅."""

    found: "Type | None" = None


Type: TypeAlias = Given | SetOf | TupleOf | Record | Unknown

NUMBER, PREDICATE = Given("a number"), Given("a predicate")


def pair(x: Type, y: Type) -> Type:
    return TupleOf((x, y))


def relation(x: Type, y: Type) -> Type:
    """Functions and sequences are relations too."""
    return SetOf(pair(x, y))


def record(fields: dict[str, Type]) -> Record:
    return Record(tuple(sorted(fields.items())))


TABLE = relation(pair(NUMBER, NUMBER), NUMBER)
MATRIX = record({"rows": NUMBER, "cols": NUMBER, "at": TABLE})


def resolved(kind: Type, formals: dict[Type, Type] | None = None) -> Type:
    """With all that has been inferred filled in, and with `formals` replaced."""
    match kind:
        case Unknown(found):
            return kind if found is None else resolved(found, formals)
        case SetOf(member):
            return SetOf(resolved(member, formals))
        case TupleOf(parts):
            return TupleOf(tuple(resolved(part, formals) for part in parts))
        case Record(fields):
            return Record(tuple((name, resolved(part, formals)) for name, part in fields))
    return (formals or {}).get(kind, kind)


def _parts(kind: Type) -> tuple[Type, ...]:
    match kind:
        case SetOf(member):
            return (member,)
        case TupleOf(parts):
            return parts
        case Record(fields):
            return tuple(part for _, part in fields)
    return ()


def size(kind: Type) -> int:
    return 1 + sum(map(size, _parts(kind)))


def _holds(kind: Type, unknown: Unknown) -> bool:
    return kind is unknown or any(_holds(part, unknown) for part in _parts(kind))


def unify(one: Type, other: Type) -> bool:
    """Make the two the same, if they can be."""
    one, other = resolved(one), resolved(other)
    if one == other:
        return True
    for unknown, kind in (one, other), (other, one):
        if isinstance(unknown, Unknown):
            unknown.found = None if _holds(kind, unknown) or kind is PREDICATE else kind
            return unknown.found is not None
    if isinstance(one, Record) and isinstance(other, Record):
        if dict(one.fields).keys() != dict(other.fields).keys():
            return False
    elif type(one) is not type(other) or isinstance(one, Given):
        return False
    return len(_parts(one)) == len(_parts(other)) and all(map(unify, _parts(one), _parts(other)))


def described(kind: Type) -> str:
    """In words, for a message."""
    match kind := resolved(kind):
        case Given(name):
            return name if kind in (NUMBER, PREDICATE) else f"a member of {name}"
        case SetOf(TupleOf((source, target))):
            return f"a function from {described(source)} to {described(target)}"
        case SetOf(member):
            return (
                "a set" if isinstance(member, Unknown) else f"a set that holds {described(member)}"
            )
        case TupleOf(parts):
            return f"({', '.join(map(described, parts))})"
        case Record(fields):
            return "a matrix" if kind == MATRIX else f"a binding of {', '.join(dict(fields))}"
    return "anything"
