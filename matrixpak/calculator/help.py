"""What `help` says of the calculator's expressions."""

from matrixpak.calculator import vocabulary
from matrixpak.operations import FUNCTIONS
from matrixpak_spec.errors import EntryError

INTRODUCTION = "Write a matrix as [1 2; 3 4] or [[1, 2], [3, 4]]. Operators: + - * / ^ ' \\ =="


def functions() -> dict[str, str]:
    """Each usage with its summary."""
    return {f.usage(): f.summary for f in FUNCTIONS.values()} | dict(vocabulary.IDIOMS.values())


def about(name: str) -> str:
    if not (meant := vocabulary.meaning(name)):
        hint = vocabulary.suggestion(name) or "; help lists the functions"
        raise EntryError(vocabulary.refusal(name) or f"there is no function {name[:40]}{hint}")
    lines = ["{}: {}".format(*vocabulary.described(name))]
    if others := [x for x in vocabulary.other_names(name) if x != vocabulary.plain(name)]:
        lines.append(f"  Also called: {', '.join(others)}")
    if meant in FUNCTIONS:
        schema = FUNCTIONS[meant].schema
        lines += [f"  May say: {clause.complaint}" for clause in schema.preconditions]
        lines.append(f"  Its specification: matrixpak spec {schema.name}")
    return "\n".join(lines)
