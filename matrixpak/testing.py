"""For a test suite: `assert_correct` for one result, and `conformance_test` for a whole library.

from matrixpak.testing import assert_correct, conformance_test

def test_inverse():
    assert_correct("inverse", a, result=mylib.inverse(a))

test_conformance = conformance_test(python="mylib_adapter.py")
"""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any, NamedTuple, TypeAlias

from matrixpak.assertions.calls import Call, Options
from matrixpak.assertions.messages import message, narrowing_note
from matrixpak.assertions.rulings import rule_on
from matrixpak.conformance.catalogue import operation_name, operation_names
from matrixpak.conformance.known.entries import read_known
from matrixpak.conformance.protocol.serving import Server
from matrixpak.conformance.protocol.targets import Target, operation_table
from matrixpak.conformance.running.tallies import Selection
from matrixpak.conformance.running.trials import DEFAULT_TIMEOUT, Settings
from matrixpak.judging.verdicts import DEFAULT_THRESHOLD, RunError, Verdict

__all__ = [
    "Accuracy",
    "NarrowResultWarning",
    "UndecidableWarning",
    "accuracy",
    "assert_correct",
    "conformance_test",
]

_Function: TypeAlias = Callable[..., Any]
_Library: TypeAlias = ModuleType | _Function | Mapping[str, Any] | Sequence[_Function]
_Path: TypeAlias = str | os.PathLike[str]


class UndecidableWarning(UserWarning):
    """A sound method could have given the result, but so could a faulty one."""


class NarrowResultWarning(UserWarning):
    """The result has fewer bits than the arguments, and was judged by its own type."""


class Accuracy(NamedTuple):
    """`ratio` is the error over what a stable method may lose, and `bits` how many are right.

    For a stack, they are those of the worst matrix. `message` is empty for a pass.
    """

    verdict: Verdict
    ratio: float
    bits: float
    message: str


def assert_correct(
    operation: str,
    *arguments: Any,
    result: Any,
    numbers: Any = None,
    strict: bool = False,
    threshold: float = DEFAULT_THRESHOLD,
    accumulate: Any = None,
    inputs: Any = None,
    convention: str | None = None,
) -> None:
    """Raise AssertionError unless `result` is as right as a stable method would make it.

    Arguments and result may be arrays, tensors, lists or stacks of them. The number type is that of
    the result, unless `numbers` names one. `accumulate` is the type in which sums are formed, and
    `inputs` one to which the arguments are rounded first. `convention` names the library whose form
    the result has. A case that cannot be decided warns, or with `strict` fails.

    >>> assert_correct("solve", [[2, 1], [1, 3]], [3, 5], result=[0.8, 1.4])
    >>> assert_correct("determinant", [[1, 2], [3, 4]], result=-2.000001)  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: the result of determinant (2×2, float64) is less accurate than it should be...
    """
    __tracebackhide__ = True
    options = Options(numbers, threshold, accumulate, inputs, convention)
    call = Call.read(operation, arguments, result, options)
    ruling, failing = rule_on(call)
    verdict = ruling.found.verdict
    if verdict.fails or (strict and verdict is Verdict.UNDECIDABLE):
        raise AssertionError(message(call, ruling, failing))
    if verdict is Verdict.UNDECIDABLE:
        warnings.warn(message(call, ruling, failing), UndecidableWarning, stacklevel=2)
    if narrowing := narrowing_note(call):
        warnings.warn(narrowing, NarrowResultWarning, stacklevel=2)


def accuracy(
    operation: str,
    *arguments: Any,
    result: Any,
    numbers: Any = None,
    threshold: float = DEFAULT_THRESHOLD,
    accumulate: Any = None,
    inputs: Any = None,
    convention: str | None = None,
) -> Accuracy:
    """As `assert_correct`, but no verdict raises or warns.

    >>> found = accuracy("matmul", [[3.0]], [[1.0]], result=[[3.001]])
    >>> print(found.verdict, int(found.bits))
    inaccurate 11
    """
    options = Options(numbers, threshold, accumulate, inputs, convention)
    call = Call.read(operation, arguments, result, options)
    ruling, failing = rule_on(call)
    verdict = ruling.found.verdict
    text = "" if verdict is Verdict.PASS else message(call, ruling, failing)
    return Accuracy(verdict, ruling.ratio, ruling.bits, text)


def conformance_test(
    adapter: str | Sequence[_Path] | _Library = (),
    *,
    python: _Path | _Library | None = None,
    array_api: str | ModuleType | None = None,
    numbers: str | None = None,
    interpreter: _Path | None = None,
    ops: Sequence[str] | None = None,
    known: _Path | None = None,
    seed: int = 0,
    max_size: int | None = None,
    threshold: float = DEFAULT_THRESHOLD,
    timeout: float = DEFAULT_TIMEOUT,
    strict: bool = False,
    complete: bool = False,
    **functions: _Function,
) -> Callable[[str, str], None]:
    """A parametrised test, to be bound to a name that starts with `test`.

    `adapter` is a built-in adapter's name or a command as a list. It may also be a module, or
    functions: one, a list, a dict by operation, or keywords such as `inverse=f`. Those run in this
    process. The other arguments are the options of `matrixpak conform`.
    """
    from matrixpak.conformance.suites import suite

    libraries = [x for x in (adapter, python, functions) if _is_library(x)]
    runs: Server | Sequence[str]
    if libraries:
        if sum(map(bool, (adapter, python, functions, array_api, interpreter))) > 1:
            raise RunError("name one adapter: a module or functions run here, with no other")
        runs, spelled = _served(libraries[0], numbers)
    else:
        words: Any = [adapter] if isinstance(adapter, str | os.PathLike) else adapter
        module: Any = python
        name = array_api.__name__ if isinstance(array_api, ModuleType) else array_api
        paths = [os.fspath(x) if x else None for x in (module, interpreter)]
        target = Target(list(map(os.fspath, words)), paths[0], name, numbers, paths[1])
        runs, spelled = target.command(), target.spelled()
    differences = read_known(Path(known)) if known else []
    settings = Settings(runs, timeout, threshold, strict, differences, complete)
    names = None if ops is None else operation_names(ops if isinstance(ops, str) else ",".join(ops))
    return suite(settings, Selection(names, seed=seed, max_size=max_size), spelled)


def _is_library(x: object) -> bool:
    if isinstance(x, Sequence):
        return any(map(callable, x))
    return bool(x) and not isinstance(x, os.PathLike)


def _served(library: Any, numbers: str | None) -> tuple[Server, list[str]]:
    """And the words that replay a finding on the command line, if any can."""
    if isinstance(library, ModuleType | type | SimpleNamespace):
        members = {name: getattr(library, name) for name in dir(library) if name[:1] != "_"}
        members.setdefault("NAME", getattr(library, "__name__", "the library"))
    else:
        listed = [library] if callable(library) else library
        if not isinstance(listed, Mapping):
            listed = {getattr(function, "__name__", ""): function for function in listed}
        members = {k if k.isupper() else operation_name(k): x for k, x in listed.items()}
        members.setdefault("OPERATIONS", list(members))
    is_as_written = numbers in (None, members.get("NUMBERS", "rational"))
    members |= {"NUMBERS": numbers} if numbers else {}
    file = getattr(library, "__file__", None) if is_as_written else None
    return Server(SimpleNamespace(**members), operation_table()), ["--python", file] if file else []
