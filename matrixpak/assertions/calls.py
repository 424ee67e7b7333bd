"""A call of `assert_correct`, read into one computation for each matrix of a stack."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from operator import index
from typing import Any, NamedTuple

import numpy as np

from matrixpak.assertions.containers import (
    FLOATS,
    as_numpy,
    replayable,
    stated_types,
    type_name,
)
from matrixpak.assertions.conventions import CONVENTIONS, protocol_form
from matrixpak.judging.floats.arrays import Array, as_array, as_floats, is_complex, is_wide, rounded
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.number_types import FLOAT64, NUMBER_TYPES, RATIONAL, Numbers
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, Standard
from matrixpak.matrix import Matrix
from matrixpak.operations import BY_ANY_NAME, OPERATIONS, Operation, Parameter, Result
from matrixpak_spec.errors import EntryError, ShapeError
from matrixpak_spec.schemas.norms import KINDS

Index = tuple[int, ...]

_NORMS = {"1.0": "1", "2.0": "2"}
_LISTS = Result.MAGNITUDES, Result.EIGENVALUES
# Ties to even, ties away from zero as NVIDIA's conversion has them, and truncation.
_ROUNDINGS = np.rint, lambda x: np.trunc(x + np.copysign(0.5, x)), np.trunc


class Options(NamedTuple):
    """The keywords of `assert_correct`."""

    numbers: Any = None
    threshold: float = DEFAULT_THRESHOLD
    accumulate: Any = None
    inputs: Any = None
    convention: str | None = None


def _operation(name: str, result: Any) -> Operation:
    operation = BY_ANY_NAME.get({"matmul": "multiply"}.get(str(name).lower(), str(name).lower()))
    if operation is None or not operation.in_protocol:
        names = ", ".join(name for name, each in OPERATIONS.items() if each.in_protocol)
        raise EntryError(f"there is no operation {str(name)[:40]!r} to judge; there are {names}")
    if operation.result is Result.EIGENVALUES and isinstance(result, tuple) and len(result) == 2:
        values, vectors = (as_numpy(x).shape for x in result)
        return OPERATIONS["eigenvectors"] if len(vectors) > len(values) else operation
    return operation


def _float_type(keyword: str, dtype: Any, **others: Numbers) -> Numbers | None:
    """From a name or a dtype."""
    known = {**FLOATS, **others}
    if dtype is not None and type_name(dtype) not in known:
        raise EntryError(f"{keyword} is {type_name(dtype)[:40]!r}; it may be {', '.join(known)}")
    return None if dtype is None else known[type_name(dtype)].real


def _narrowest(types: set[Numbers | None]) -> Numbers | None:
    return min(filter(None, types), key=lambda x: (x.precision, x.name), default=None)


def _argument(k: int, kind: Parameter, value: Any) -> Any:
    if kind is Parameter.MATRIX:
        return _matrix(k, Matrix.parse(value) if isinstance(value, str) else value)
    if kind is Parameter.KIND:
        if (value := _NORMS.get(str(value), str(value))) not in KINDS:
            raise EntryError(f"the norms are {', '.join(KINDS)}")
    elif hasattr(value, "__index__") and not kind.is_text:
        return index(value)
    elif not (isinstance(value, str) and kind.is_text):
        raise EntryError(f"argument {k} must be {'text' if kind.is_text else 'an integer'}")
    return value


def _matrix(k: int, value: Any) -> Array:
    try:
        a = as_numpy(value)
    except EntryError:
        raise
    except ValueError as error:
        raise ShapeError(f"argument {k} is no matrix: {error}") from None
    if not a.ndim or not a.size:
        raise ShapeError(f"argument {k} needs at least one row and one column")
    floats = np.array([x for x in a.flat if isinstance(x, float | complex)]) if is_wide(a) else a
    if not np.isfinite(floats).all():
        raise EntryError(f"argument {k} has an entry that is NaN or infinite")
    return a


@dataclass(frozen=True)
class Call:
    """`arguments` are stacks of matrices. `flat` has the places of those that came as vectors."""

    operation: Operation
    arguments: tuple[Any, ...]
    flat: tuple[int, ...]
    result: Any
    options: Options
    argument_types: frozenset[Numbers | None]

    @staticmethod
    def read(name: str, given: Sequence[Any], result: Any, options: Options) -> "Call":
        given, result = replayable((given, result))
        operation = _operation(name, result)
        if len(given) != len(operation.parameters):
            usage = operation.usage(operation.name)
            raise EntryError(f"the arguments are those of {usage}, then result=")
        if not (isinstance(options.threshold, Real) and 0 < float(options.threshold) < 1e300):
            raise EntryError("the threshold must be a number above 0")
        if options.convention not in list(CONVENTIONS):
            raise EntryError(f"the conventions are {', '.join(filter(None, CONVENTIONS))}")
        arguments = [
            _argument(k, *pair) for k, pair in enumerate(zip(operation.parameters, given), 1)
        ]
        flat = _vectors(operation, arguments, result)
        for k in flat:
            is_column = (
                k == 1 and _takes_columns(operation)
            ) or operation.result is Result.MAGNITUDE
            arguments[k] = arguments[k][..., None] if is_column else arguments[k][None]
        matrices = [x for x, kind in zip(given, operation.parameters) if kind is Parameter.MATRIX]
        return Call(
            operation, tuple(arguments), flat, result, options, frozenset(stated_types(matrices))
        )

    @property
    def matrices(self) -> list[Array]:
        return [x for x in self.arguments if isinstance(x, np.ndarray)]

    @cached_property
    def stack(self) -> Index:
        shapes = [a.shape[:-2] for a in self.matrices]
        try:
            return np.broadcast_shapes(*shapes)
        except ValueError:
            raise ShapeError(
                f"stacks of the shapes {shapes[0]} and {shapes[1]} do not broadcast"
            ) from None

    @property
    def argument_type(self) -> Numbers | None:
        return _narrowest(set(self.argument_types))

    @cached_property
    def standard(self) -> Standard:
        """With the narrowest type that the result states, or else that the arguments do."""
        numbers, threshold, accumulate, inputs, convention = self.options
        own = set(stated_types(self.result))
        is_widened = (
            CONVENTIONS[convention].widens_scalars and self.operation.result is Result.SCALAR
        )
        stated = (
            _narrowest(own | set(self.argument_types) if is_widened else own) or self.argument_type
        )
        chosen = _float_type("numbers", numbers, **NUMBER_TYPES, exact=RATIONAL)
        kind = chosen or stated or (FLOAT64 if own or self.argument_types else RATIONAL)
        others = _float_type("accumulate", accumulate), _float_type("inputs", inputs)
        if not kind.is_float and any(others):
            raise EntryError("accumulate= and inputs= are for floats, and the result is exact")
        return Standard(kind if kind.is_float else RATIONAL, threshold, True, None, *others)

    @cached_property
    def value(self) -> Any:
        """The result as stacks, in the form of the protocol. ValueError if it has no such form."""
        if self.result is None:
            raise ValueError("it is None")
        if self.operation.result is Result.TEXT:
            return self.result
        value = protocol_form(self.operation, self.result, CONVENTIONS[self.options.convention])
        for part in value.values() if isinstance(value, dict) else [value]:
            if part.shape[: len(self.stack)] != self.stack:
                raise ValueError(f"its shape is {part.shape}, for a stack of shape {self.stack}")
        return value

    def member(self, at: Index) -> tuple[tuple[Any, ...], Any]:
        """The arguments and the result for one matrix of the stack."""
        given = tuple(
            np.broadcast_to(x, self.stack + x.shape[-2:])[at] if isinstance(x, np.ndarray) else x
            for x in self.arguments
        )
        place: Any = (*at, ...)
        if isinstance(self.value, dict):
            parts = {name: x[place] for name, x in self.value.items()}
            return given, parts | {k: _as_list(parts[k]) for k in ("s", "values") if k in parts}
        is_text = self.operation.result is Result.TEXT
        return given, self.value if is_text else self._shaped(self.value[place])

    def _shaped(self, x: Array) -> Array:
        """With the sides that vectors lack."""
        if self.operation.result is Result.BASIS:  # SymPy gives a list of columns.
            return x[..., 0] if x.ndim == 3 and x.shape[2] == 1 else x
        if self.operation.result in _LISTS:
            return _as_list(x)
        if x.ndim == 3 and any(map(is_complex, self.matrices)):
            return _from_pairs(x)
        if x.ndim == 1 and (self.flat or self.operation.is_system) and len(self.matrices) == 2:
            is_row = 0 in self.flat or not _takes_columns(self.operation)
            return x[None] if is_row else x[:, None]
        return x.reshape(1, 1) if not x.ndim and len(self.flat) == 2 else x

    def readings(self, at: Index) -> Iterator[Computation]:
        """Arguments wider than the result may have been rounded first, or only the result."""
        given, result = self.member(at)
        work = Computation(
            self.operation,
            tuple(_as_floats(x) if isinstance(x, np.ndarray) else x for x in given),
            {k: _as_floats(x) for k, x in result.items()}
            if isinstance(result, dict)
            else _as_floats(result),
            self.standard,
        )
        yield from (rounded_first(work, *way) for way in self.roundings)
        yield work

    @property
    def roundings(self) -> list[tuple[Numbers, Any]]:
        numbers, inputs = self.standard.numbers, self.standard.inputs
        if inputs is not None:
            return [(inputs, way) for way in _ROUNDINGS]
        held = all(x is not None and x.precision <= numbers.precision for x in self.argument_types)
        is_exact = any(a.dtype.kind not in "fc" for a in self.matrices)
        return [] if numbers == FLOAT64 or (held and not is_exact) else [(numbers, np.rint)]


def rounded_first(work: Computation, numbers: Numbers, way: Any) -> Computation:
    def of(x: Array) -> Array:
        x = as_floats(x) if is_wide(x) else x
        return rounded(x.astype(np.result_type(x, np.float32), copy=False), numbers, way)

    given = tuple(of(x) if isinstance(x, np.ndarray) else x for x in work.given)
    return replace(work, given=given, standard=work.standard._replace(inputs=None))


def _as_floats(x: Array) -> Array:
    """Narrow floats stay as they are, to save memory."""
    if x.dtype.kind in "fc":
        return x
    if is_wide(x) and not all(
        z == z and abs(z) != np.inf for z in x.flat if isinstance(z, float | complex)
    ):
        return as_floats(x)
    return as_array(x)


def _as_list(x: Array) -> Array:
    """SymPy and mpmath give a list as a column."""
    return x if x.ndim != 2 else x[:, 0] if x.shape[1] == 1 else _from_pairs(x)


def _from_pairs(x: Array) -> Array:
    """The protocol has a complex number as its real and its imaginary part."""
    if x.shape[-1] != 2 or is_complex(x):
        return x
    return np.asarray(as_floats(x[..., 0]) + 1j * as_floats(x[..., 1]))


def _takes_columns(operation: Operation) -> bool:
    """Whether a row and a column go together in it, as in a product, and not two rows."""
    return operation.is_system or operation.schema.failed_precondition([[1, 1]], [[1], [1]]) is None


def _vectors(operation: Operation, arguments: list[Any], result: Any) -> tuple[int, ...]:
    """A flat argument is one. So is PyTorch's stack of right-hand sides, as its result shows."""
    flat = tuple(k for k, x in enumerate(arguments) if np.ndim(x) == 1)
    if operation.is_system and arguments[0].shape[:-1] == arguments[1].shape:
        solution = result[0] if isinstance(result, tuple) and result else result
        return (1,) if len(getattr(solution, "shape", ())) == arguments[1].ndim else flat
    return flat
