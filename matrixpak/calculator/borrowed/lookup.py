"""Which system a call is from, and its answer there."""

from collections.abc import Sequence
from inspect import signature

from matrixpak.calculator import vocabulary
from matrixpak.calculator.borrowed import dialects, functions, tables
from matrixpak.calculator.borrowed.arrays import Differs
from matrixpak.calculator.results import Value
from matrixpak.calculator.running import Run
from matrixpak.calculator.syntax import Instruction
from matrixpak.matrix import Matrix
from matrixpak_spec.errors import EntryError

_NOT_OFFERED = "is not offered"


def call(run: Run, step: Instruction, values: Sequence[Value]) -> Value | None:
    """None if the call is our own."""
    module, _, name = step.token.rpartition(".")
    first = run.dialects[0] if values and isinstance(values[0], Matrix) else None
    if step.token.type == "LIBRARY":
        run.dialect, table = tables.LIBRARIES.get(tables.ALIASES.get(module, module), (None, {}))
    elif step.token.type == "WOLFRAM":
        run.dialect, table = dialects.WOLFRAM, tables.WOLFRAM
    elif step.token.type == "METHOD" and first in tables.METHODS:
        table = tables.METHODS[first]
    elif step.token.type == "METHOD":
        table = {name: functions.ours(name), **tables.PLAIN_METHODS}
    elif not first or name not in (table := tables.BARE_NAMES.get(first, {})):
        return None
    return _answer(run, name, table, values, step.keywords)


def attribute(run: Run, name: str, value: Value) -> Value:
    """A name after a dot, without brackets."""
    if run.dialect in tables.METHODS:
        return _answer(run, name, tables.ATTRIBUTES, [value])
    return _answer(run, name, {name: functions.ours(name), **tables.PLAIN_METHODS}, [value])


def _answer(
    run: Run, name: str, table: tables.Table, values: Sequence[Value], keywords: Sequence[str] = ()
) -> Value:
    function = table.get(name, "")
    if isinstance(function, str):
        raise _refusal(run, name, function or _with_ours(name, _NOT_OFFERED))
    unnamed = len(values) - len(keywords)
    arguments, named = values[:unnamed], dict(zip(keywords, values[unnamed:]))
    try:
        signature(function).bind(run, *arguments, **named)
    except TypeError:
        why = f"{_NOT_OFFERED} with these arguments"
        raise _refusal(run, name, _with_ours(name, why)) from None
    try:
        return function(run, *arguments, **named)
    except Differs as error:
        why = f"{error.why}; {error.way}" if error.way else _with_ours(name, error.why)
        raise _refusal(run, name, why) from None


def _with_ours(name: str, why: str) -> str:
    if meant := vocabulary.meaning(name):
        return "{}; ours, {}, is {}".format(why, *vocabulary.described(meant))
    if cause := vocabulary.refusal(name):
        return f"{why}: {cause}"
    return f"{why}, and code is never run; paste the matrix that it prints"


def _refusal(run: Run, name: str, why: str) -> EntryError:
    owner = "a library" if run.dialect is None or run.dialect.is_python else run.dialect.name
    return EntryError(f"{owner}'s {name[:40]} {why}")
