"""What the calculator, `check`, the page and the runner know of an operation."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from matrixpak.entries.conditions import Condition
from matrixpak.matrix import Matrix
from matrixpak_spec import Schema
from matrixpak_spec.errors import EntryError


class Parameter(StrEnum):
    """A kind of argument."""

    MATRIX = "matrix"
    INDEX = "index"
    EXPONENT = "exponent"
    TEXT = "text"
    SIZE = "size"
    SCALAR = "scalar"
    KIND = "kind"  # Of a norm.

    @property
    def is_text(self) -> bool:
        return self in (Parameter.TEXT, Parameter.KIND)

    @property
    def noun(self) -> str:
        return "position" if self is Parameter.INDEX else self.value

    @property
    def origin(self) -> int:
        """What a person adds to the number that `run` takes, since people count from 1."""
        return int(self is Parameter.INDEX)

    def from_typed(self, number: object) -> int:
        if not isinstance(number, int):
            raise EntryError(f"the {self.noun} must be a whole number")
        return number - self.origin


_LETTERS: dict[Parameter, Sequence[str]] = {
    Parameter.MATRIX: "",
    Parameter.INDEX: "ij",
    Parameter.EXPONENT: "n",
    Parameter.SIZE: "mn",
    Parameter.TEXT: ["text"],
    Parameter.KIND: ["kind"],
}


class Result(StrEnum):
    """A kind of result. `judging.kinds` has a type for each, with its wire form and its claims."""

    MATRIX = "matrix"
    SOLUTION = "solution"  # A matrix, to which the null space of the first argument can be added.
    MINIMISER = "minimiser"  # The same, but only the shortest is shown.
    ROUNDED = "rounded"  # A matrix of decimals. The schema takes their digits as a last input.
    FACTORS = "factors"
    TRIANGLE = "triangle"  # A single factor.
    MAGNITUDE = "magnitude"  # A real number, which may be irrational.
    MAGNITUDES = "magnitudes"
    SCALAR = "scalar"
    COUNT = "count"
    BOOLEAN = "boolean"
    TEXT = "text"
    POLYNOMIAL = "polynomial"
    BASIS = "basis"
    EIGENVALUES = "eigenvalues"
    EIGENVECTORS = "eigenvectors"


class Caveat(NamedTuple):
    """An answer about symbols holds under `condition`, and `remark` says what happens otherwise."""

    condition: Condition
    remark: str


class Factoring(NamedTuple):
    """`parts` is the schema's result. A library may also reorder columns, under `column_order`."""

    parts: Any
    equation: str
    column_order: str = ""
    # If the factors are not computed: the part that is the same in all, and its values.
    unique: tuple[str, Callable[[Matrix], list[Any]]] | None = None

    @property
    def names(self) -> list[str]:
        return [name for name in self.parts._fields if name != "squares"]


class Operation(NamedTuple):
    """`run` takes and gives what `Matrix` does, so an index counts from 0."""

    name: str
    schema: Schema[..., Any]
    parameters: tuple[Parameter, ...]
    result: Result
    run: Callable[..., Any]
    summary: str
    short_names: tuple[str, ...] = ()
    in_protocol: bool = True
    # If not, only expressions use it: `check` and the protocol do not know it.
    is_checkable: bool = True
    # How the calculator writes it without its name.
    written: str = ""
    # From the arguments: where an answer about symbols holds.
    caveat: Callable[..., Caveat | None] | None = None
    # A module from before this operation may have a helper of its name, so it must be listed.
    is_opt_in: bool = False
    # Whether `run` takes a number of digits as a last argument.
    rounds: bool = False
    # If not, it is only judged.
    is_computed: bool = True
    # For the last arguments, where a person leaves them out.
    defaults: tuple[str, ...] = ()
    factoring: Factoring | None = None
    # Notes for a person who may have meant something else by these arguments.
    remarks: Callable[..., list[str]] = lambda *arguments: []
    # What the vectors of a basis span.
    space: str = "null space"
    # Whether [A b] is read as blocks here. Elsewhere it has always been a row of symbols.
    joins_blocks: bool = False

    @property
    def shortest_name(self) -> str:
        return min((self.name, *self.short_names), key=len)

    @property
    def in_calculator(self) -> bool:
        """Whether it is a function there. Scalars are reached by operators alone."""
        takes_others = {Parameter.TEXT, Parameter.SCALAR} & {*self.parameters}
        return self.is_computed and not takes_others and self.result is not Result.TEXT

    def usage(self, name: str = "") -> str:
        """Such as minor(A, i, j), by its shortest name unless one is given."""
        kinds = self.parameters
        letters = {kind: iter(_LETTERS[kind][-kinds.count(kind) :]) for kind in kinds}
        letters[Parameter.MATRIX] = iter("ABC")
        return f"{name or self.shortest_name}({', '.join(next(letters[k]) for k in kinds)})"

    def precision(self, digits: int) -> tuple[int, ...]:
        """What `run` takes after the arguments."""
        return (digits,) if self.rounds else ()

    @property
    def is_system(self) -> bool:
        """Whether its second argument is a right-hand side."""
        return self.result in (Result.SOLUTION, Result.MINIMISER)

    @property
    def is_irrational(self) -> bool:
        """Whether rational input may have a result that is not, so that any library must round."""
        roots = Result.EIGENVALUES, Result.EIGENVECTORS, Result.MAGNITUDE, Result.MAGNITUDES
        return self.rounds or not self.is_computed or self.result in roots

    @property
    def part_names(self) -> list[str]:
        """Of a result with several parts, in the protocol's order."""
        if self.result is Result.FACTORS and self.factoring:
            return [*self.factoring.names, *filter(None, [self.factoring.column_order])]
        return ["values", "vectors"] if self.result is Result.EIGENVECTORS else []

    def omitted(self, count: int) -> tuple[str, ...]:
        """The defaults that complete so many arguments."""
        return self.defaults if count + len(self.defaults) == len(self.parameters) else ()


ONE = (Parameter.MATRIX,)
TWO = (Parameter.MATRIX, Parameter.MATRIX)
