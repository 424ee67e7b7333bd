"""A call of one of our functions, under any of its names."""

from matrixpak.calculator import idioms, operators, vocabulary
from matrixpak.calculator.results import Call, Value
from matrixpak.calculator.running import Run
from matrixpak.matrix import Matrix
from matrixpak.operations import FUNCTIONS, Operation
from matrixpak.operations.record import TWO
from matrixpak_spec.errors import ParseError


def called(run: Run, name: str, *values: Value) -> Value:
    meant = vocabulary.meaning(name) or name
    if meant not in FUNCTIONS and meant not in idioms.IDIOMS:
        hint = f"; for a product write {name}*(…)" if len(name) == 1 else ""
        hint = hint or vocabulary.suggestion(name) or "; help lists the functions"
        raise ParseError(f"there is no function {name[:40]}{hint}")
    if meant in idioms.IDIOMS:
        try:
            if (found := idioms.IDIOMS[meant](run, *values)) is not None:
                return found
        finally:  # The steps may show the last operation only if it is the whole call.
            if meant in vocabulary.IDIOMS or not _is_on(run.latest, values):
                run.latest = None
    if meant in FUNCTIONS:
        operation = FUNCTIONS[meant]
        if omitted := operation.omitted(len(values)):
            usage = vocabulary.described(name)[0]
            run.notes.append(f"used the {omitted[0]}-norm; for another, write {usage}")
        if len(values) + len(omitted) == len(operation.parameters):
            return _operation(run, operation, [*values, *omitted])
    usage = vocabulary.described(name)[0] if vocabulary.meaning(name) else "|A|"
    raise ParseError(f"wrong number of arguments: write {usage}")


def _operation(run: Run, operation: Operation, values: list[Value]) -> Value:
    if operation.is_system:
        return operators.solve(run, operation.name, *values)
    if operation.written and operation.parameters == TWO:
        a, b = map(run.matrix, values)
        refuses = operation.schema.failed_precondition
        return run.run(operation, *run.fitted(a, b, lambda x, y: not refuses(x.entries, y.entries)))
    arguments = list(map(run.argument, operation.parameters, values))
    run.notes += operation.remarks(*arguments)
    result = run.run(operation, *arguments)
    is_row = isinstance(result, Matrix) and len(result) == 1
    return run.as_flat(result, is_row and all(map(run.is_flat, values)))


def _is_on(call: Call | None, values: tuple[Value, ...]) -> bool:
    arguments = call.arguments if call else ()
    return len(arguments) == len(values) and all(x is y for x, y in zip(arguments, values))
