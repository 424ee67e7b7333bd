"""Schemas as data, and the one decorator that binds a schema to an implementation."""

from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from inspect import getsource, signature
from typing import Any, Concatenate, Generic, Literal, NamedTuple, ParamSpec, TypeVar

from matrixpak_spec.declarations import Declaration, Declared, Reader, Undeclared
from matrixpak_spec.display import show
from matrixpak_spec.errors import ContractViolation, EntryError, MatrixError, ShapeError
from matrixpak_spec.logic import Mismatch, Verdict
from matrixpak_spec.rounding_errors import is_within_rounding
from matrixpak_spec.values import cols, rows, stored
from matrixpak_spec.zsource import z_line

P = ParamSpec("P")
R = TypeVar("R")

# Up to this many rows, columns and factors of a power, a clause runs its definition.
DEFINITION_SIZE = 4

# Inputs that Python counts from 0 and the Z line from 1.
_POSITIONS = ("row", "col")

# What a predicate raises on a result that it cannot compute with.
_MALFORMED = (TypeError, ValueError, OverflowError, LookupError, AttributeError)

_ROUNDING = {
    True: "this is a rounding error: floating point can lose that much, and a clause is exact",
    None: "this may be a rounding error: the result holds floats, and a clause is exact",
}

SCHEMAS: dict[str, "Schema[..., Any]"] = {}


class Inputs(NamedTuple):
    """The inputs of one call as they were declared, and the reader that read them."""

    values: tuple[object, ...]
    reader: Reader

    @property
    def is_foreign(self) -> bool:
        return self.reader.foreign is not None


class Clause(Generic[P]):
    """One Z predicate. A postcondition takes the result first, then the inputs.

    A `convention` only chooses among equally valid results, such as the bases of a null space.
    We keep to it; another library need not.
    """

    def __init__(
        self,
        id: str,
        kind: Literal["pre", "post"],
        definition: Callable[P, Verdict],
        complaint: str = "",
        error: type[MatrixError] = ContractViolation,
        convention: bool = False,
        when: Callable[..., bool] | None = None,
    ) -> None:
        self.id = id
        self.kind = kind
        self.definition = definition
        self.large: Callable[P, Verdict] | None = None
        self.shortcut_test: Callable[..., bool] | None = None
        self.complaint = complaint
        self.error = error
        self.convention = convention
        self.when = when
        self.schema: Schema[..., Any] | None = None
        self.z_text = ""  # Of a clause that is not in our Z source.

    def applies(self, *inputs: object) -> bool:
        """False where the predicate is an implication whose premise these inputs do not meet."""
        return self.when is None or self.when(*inputs)

    def at_large_sizes(self, check: Callable[P, Verdict]) -> Callable[P, Verdict]:
        """Register the randomised check that replaces the definition above DEFINITION_SIZE."""
        self.large = check
        return check

    def shortcut(self, test: Callable[P, bool]) -> Callable[P, bool]:
        """Register an exact test that, with the clauses before this one, implies the definition."""
        self.shortcut_test = test
        return test

    def __call__(self, *values: P.args, **named: P.kwargs) -> Verdict:
        """The verdict on values of any type. It may assume the clauses before this one."""
        given = signature(self.definition).bind(*values, **named).args if named else values
        schema = self.schema or Schema("")
        if self.kind == "pre":
            return self._verdict(schema._read(given))
        return next(schema._outcomes([self], given[0], schema._read(given[1:]), alone=True)).verdict

    def _verdict(self, inputs: Inputs, *result: object) -> Verdict:
        """The verdict on values that are of their declared types."""
        form: Callable[..., Verdict] = self.definition
        if self.large is not None and _is_large(inputs.values):
            if inputs.reader.foreign is not None and self.applies(*inputs.values):
                raise EntryError(
                    f"above size {DEFINITION_SIZE}, {self.id} cannot be checked on entries of type "
                    f"{inputs.reader.foreign.__name__}; use numbers or MatrixPak's symbols"
                )
            form = self.large
        elif self.shortcut_test is not None and self.shortcut_test(*result, *inputs.values):
            return True
        return form(*result, *inputs.values)

    @property
    def z(self) -> str:
        """The predicate in Unicode Z."""
        return self.z_text or z_line(self.id)

    @property
    def source(self) -> str:
        """The Python of the definition, without its decorator."""
        text = getsource(self.definition)
        return text[max(text.find("def "), 0) :].rstrip()

    def __repr__(self) -> str:
        return f"<{self.kind}condition {self.id}>"


def _is_large(inputs: tuple[object, ...]) -> bool:
    for x in inputs:
        size = _longest_side(x) if isinstance(x, Sequence) and type(x) is not str else x
        if isinstance(size, int) and abs(size) > DEFINITION_SIZE:
            return True
    return False


def _longest_side(x: Sequence[Any]) -> int:
    """Of a matrix, or of a vector."""
    return max(rows(x), cols(x)) if x and hasattr(stored(x)[0], "__len__") else len(x)


class Failure(NamedTuple):
    """A clause that does not hold of `values`, which are in the order that it takes them."""

    clause: Clause[...]
    verdict: Verdict
    values: tuple[Any, ...]

    @property
    def position(self) -> tuple[int, int] | None:
        return self.verdict.position if isinstance(self.verdict, Mismatch) else None

    @property
    def summary(self) -> str:
        detail = self.verdict.detail if isinstance(self.verdict, Mismatch) else ""
        return ": ".join(filter(None, [self.clause.complaint, detail])) or "the result is wrong"

    def __str__(self) -> str:
        names = signature(self.clause.definition).parameters
        lines = [self.summary, f"  {self.clause.id} fails: {self.clause.z}"]
        for index, (name, value) in enumerate(zip(names, self.values)):
            decoration = "!" if self.clause.kind == "post" and index == 0 else "?"
            shown = show(value)
            if name in _POSITIONS and isinstance(value, int):
                shown = f"{show(value + 1)} (counting from 0: {shown})"
            lines.append(f"  {name}{decoration} = {shown}")
        return "\n".join(lines)

    def as_error(self) -> MatrixError:
        error = self.clause.error(str(self))
        error.clause = self.clause.id
        return error


class Schema(Generic[P, R]):
    """A named list of clauses about an operation from inputs P to a result R.

    Clauses are tried in order, and each may assume those before it.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.declaration: Declaration | None = None
        self.preconditions: list[Clause[...]] = []
        self.postconditions: list[Clause[...]] = []

    @property
    def clauses(self) -> list[Clause[...]]:
        return self.preconditions + self.postconditions

    def declare(self, *inputs: Declared, result: Declared) -> None:
        """Give the types of the inputs and the result. Without them, values are used as given."""
        self.declaration = Declaration(inputs, result)

    def published(self) -> "Schema[P, R]":
        """List this schema in SCHEMAS, as part of the MatrixPak specification."""
        SCHEMAS[self.name] = self
        return self

    def pre(
        self,
        id: str,
        complaint: str,
        error: type[MatrixError] = ShapeError,
        *,
        when: Callable[P, bool] | None = None,
    ) -> Callable[[Callable[P, Verdict]], Clause[P]]:
        def add(predicate: Callable[P, Verdict]) -> Clause[P]:
            clause = Clause(id, "pre", predicate, complaint, error, when=when)
            clause.schema = self
            self.preconditions.append(clause)
            return clause

        return add

    def post(
        self, id: str, *, convention: bool = False, when: Callable[P, bool] | None = None
    ) -> Callable[[Callable[Concatenate[R, P], Verdict]], Clause[Concatenate[R, P]]]:
        def add(predicate: Callable[Concatenate[R, P], Verdict]) -> Clause[Concatenate[R, P]]:
            clause = Clause(id, "post", predicate, convention=convention, when=when)
            clause.schema = self
            self.postconditions.append(clause)
            return clause

        return add

    def failed_precondition(self, *inputs: object) -> Failure | None:
        """The first clause that the inputs break. One of the wrong type is an EntryError."""
        return self._refusal(self._read(inputs))

    def failed_postcondition(
        self, result: object, *inputs: object, conventions: bool = True
    ) -> Failure | None:
        """The first clause that `result` breaks, for inputs that meet the preconditions."""
        clauses = [clause for clause in self.postconditions if conventions or not clause.convention]
        return self._fault(clauses, result, self._read(inputs))

    def holds(self, result: object, *inputs: object) -> Verdict:
        """All postconditions as one verdict, for a schema that includes this one."""
        failure = self.failed_postcondition(result, *inputs)
        return failure is None or Mismatch(f"{failure.clause.id} fails: {failure.summary}")

    def require(self, *inputs: object) -> None:
        _raise_if(self.failed_precondition(*inputs))

    def ensure(self, result: object, *inputs: object) -> None:
        _raise_if(self.failed_postcondition(result, *inputs))

    def _read(self, inputs: tuple[object, ...]) -> Inputs:
        """Exact copies, so that a function cannot edit its inputs to fit a wrong result."""
        reader = Reader(allows_foreign=True)
        if self.declaration is None:
            return Inputs(tuple(_frozen(x) if type(x) is list else x for x in inputs), reader)
        if len(inputs) != (count := len(self.declaration.inputs)):
            raise EntryError(f"the number of inputs of {self.name} is {count}, not {len(inputs)}")
        values: list[object] = []
        try:
            for declared, x in zip(self.declaration.inputs, inputs):
                values.append(declared(reader, x))
        except Undeclared as error:
            raise EntryError(error.about(f"input {len(values) + 1} of {self.name}")) from None
        return Inputs(tuple(values), reader)

    def _refusal(self, inputs: Inputs) -> Failure | None:
        for declared, x in zip(self.declaration.inputs if self.declaration else (), inputs.values):
            if declared in (Reader.matrix, Reader.rational_matrix, Reader.numeric_matrix):
                for clause in SCHEMAS["Matrix"].preconditions:
                    if not (verdict := clause.definition(x)):
                        return Failure(clause, verdict, (x,))
        for clause in self.preconditions:
            if not (verdict := clause._verdict(inputs)):
                return Failure(clause, verdict, inputs.values)
        return None

    def _fault(self, clauses: list[Clause[...]], result: object, inputs: Inputs) -> Failure | None:
        return next((x for x in self._outcomes(clauses, result, inputs) if not x.verdict), None)

    def _outcomes(
        self, clauses: list[Clause[...]], result: object, inputs: Inputs, alone: bool = False
    ) -> Iterator[Failure]:
        """Each postcondition's verdict, true or not. One that is `alone` has none before it."""
        reader = Reader(allows_foreign=inputs.is_foreign)
        try:
            if self.declaration is not None and clauses:
                result = self.declaration.result(reader, result)
        except Undeclared as error:
            # The first clause speaks of the shape, and the next of the entries.
            about_entries = [c for c in clauses[1:] if error.position and c.applies(*inputs.values)]
            verdict: Verdict = Mismatch(error.about("the result"), error.position)
            yield Failure((about_entries or clauses)[0], verdict, (result, *inputs.values))
            return
        for clause in clauses:
            try:
                verdict = clause._verdict(inputs, result)
            except _MALFORMED as error:
                # On exact values of the right shape, an exception is our fault and no verdict.
                is_ours = self.declaration and not (alone or inputs.is_foreign)
                if is_ours or isinstance(error, MatrixError):
                    raise
                verdict = Mismatch(f"the result is not of the declared type ({error})")
            outcome = Failure(clause, verdict, (result, *inputs.values))
            yield outcome if verdict else _explained(outcome, clauses, reader, inputs)

    def __repr__(self) -> str:
        return f"<schema {self.name}>"


def _explained(
    failure: Failure, clauses: list[Clause[...]], reader: Reader, inputs: Inputs
) -> Failure:
    """The failure of a result that holds floats, saying so if rounding accounts for it."""
    if reader.precision is None:
        return failure
    precision = min(reader.precision, inputs.reader.precision or reader.precision)
    predicates = [clause.definition for clause in clauses]
    if (within := is_within_rounding(predicates, failure.values, precision)) is False:
        return failure
    detail = f"{failure.summary}; {_ROUNDING[within]}"
    return failure._replace(verdict=Mismatch(detail, failure.position))


def _raise_if(failure: Failure | None) -> None:
    if failure is not None:
        raise failure.as_error()


def implements(schema: Schema[P, R]) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Check every call of the decorated function against `schema`, also under `python -O`."""

    def bind(function: Callable[P, R]) -> Callable[P, R]:
        @wraps(function)
        def checked(*args: P.args, **named: P.kwargs) -> R:
            inputs = schema._read(signature(function).bind(*args, **named).args if named else args)
            _raise_if(schema._refusal(inputs))
            result = function(*args, **named)
            _raise_if(schema._fault(schema.postconditions, result, inputs))
            return result

        checked.schema = schema  # type: ignore[attr-defined]
        return checked

    return bind


def _frozen(a: list[object]) -> tuple[object, ...]:
    return tuple(tuple(row) if type(row) is list else row for row in a)
