"""Z once its names are resolved. Every variable has a name that no other has."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from matrixpak.z.errors import Place
from matrixpak.z.types import Record, Type, resolved


@dataclass(eq=False)
class Term:
    """`uses` has its free variables. Of a variable used only as `a.rows`, it has just that path."""

    place: Place
    uses: frozenset[str] = field(init=False)

    def __post_init__(self) -> None:
        self.uses = frozenset().union(*(part.uses for part in self.parts))

    @property
    def parts(self) -> list["Term"]:
        held = [x for name, x in vars(self).items() if name != "place"]
        items = (item for x in held for item in (x if type(x) is tuple else [x]))
        return [item for item in items if isinstance(item, Term)]


@dataclass(eq=False)
class Constant(Term):
    value: Any


@dataclass(eq=False)
class Variable(Term):
    name: str
    type: Type

    def __post_init__(self) -> None:
        self.uses = frozenset([self.name])

    @cached_property
    def paths(self) -> list[str]:
        kind = resolved(self.type)
        fields = dict(kind.fields) if isinstance(kind, Record) else ()
        return [self.name, *(f"{self.name}.{name}" for name in fields)]

    @property
    def written(self) -> str:
        return self.name.rpartition("#")[0]


@dataclass(eq=False)
class Global(Term):
    definition: "Definition"


@dataclass(eq=False)
class Selection(Term):
    whole: Term
    name: str

    def __post_init__(self) -> None:
        is_variable = isinstance(self.whole, Variable)
        self.uses = frozenset(f"{x}.{self.name}" if is_variable else x for x in self.whole.uses)


@dataclass(eq=False)
class Application(Term):
    function: Term
    argument: Term


@dataclass(eq=False)
class Operation(Term):
    """An operator of the toolkit, or a relation that is not = or ∈."""

    sign: str
    operands: tuple[Term, ...]


@dataclass(eq=False)
class Tuple(Term):
    items: tuple[Term, ...]


@dataclass(eq=False)
class BindingOf(Term):
    names: tuple[str, ...]
    items: tuple[Term, ...]


@dataclass(eq=False)
class Conditional(Term):
    test: Term
    yes: Term
    no: Term


@dataclass(eq=False)
class Equality(Term):
    left: Term
    right: Term


@dataclass(eq=False)
class Membership(Term):
    member: Term
    set: Term


@dataclass(eq=False)
class Connective(Term):
    """One of ∧ ∨ ⇒ ⇔ ¬. With no operands, ∧ is true and ∨ is false."""

    sign: str
    operands: tuple[Term, ...]


@dataclass(eq=False)
class Binder(Term):
    """∀, ∃, ∃₁, μ, or { for a comprehension. A declaration `x : S` is the constraint x ∈ S."""

    sign: str
    variables: tuple[Variable, ...]
    constraints: tuple[Term, ...]
    body: Term

    def __post_init__(self) -> None:
        super().__post_init__()
        self.bound = frozenset(path for variable in self.variables for path in variable.paths)
        self.uses -= self.bound


def conjuncts(terms: Iterable[Term]) -> tuple[Term, ...]:
    return tuple(
        part
        for term in terms
        for part in (
            conjuncts(term.operands)
            if isinstance(term, Connective) and term.sign == "∧"
            else [term]
        )
    )


class Rule(NamedTuple):
    """From an axiom: for these variables, `f patterns… = body`, or `pattern ∈ S ⇔ body`."""

    binder: Binder
    patterns: tuple[Term, ...]
    is_membership: bool = False


@dataclass(eq=False)
class Definition:
    """A global name. It has a `value`, or `rules`, or neither if the axioms only constrain it."""

    name: str
    type: Type
    is_ours: bool
    formals: tuple[Type, ...] = ()
    declared: Term | None = None
    value: Term | None = None
    rules: list[Rule] = field(default_factory=list)
    has_other_axioms: bool = False
