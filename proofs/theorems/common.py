"""The words in which theorems are stated."""

from collections.abc import Iterable, Sequence
from typing import Any

from matrixpak.engines import reference
from matrixpak_spec import Clause, Entry, Power, Rows, Schema
from proofs.inputs import Inputs


def hold(clauses: Iterable[Clause[...]], *values: Any) -> bool:
    """Whether each clause holds as defined. The large-size forms are never run."""
    return all(clause.definition(*values) for clause in clauses)


def ids(clauses: Iterable[Clause[...]]) -> tuple[str, ...]:
    return tuple(clause.id for clause in clauses)


def exercised(schema: Schema[..., Any], inputs: Inputs) -> tuple[str, ...]:
    """The postconditions that say something of these inputs. Power has one for each sign."""
    if schema is not Power:
        return ids(schema.postconditions)
    signs = {"Power.negative" if n < 0 else "Power.natural" for _, n in inputs.cases}
    return ("Power.shape", *sorted(signs))


def same(x: Any, y: Any) -> bool:
    """Equal scalars, or sequences of one shape with equal entries. No clause's code is used."""
    if isinstance(x, Sequence):
        return isinstance(y, Sequence) and len(x) == len(y) and all(map(same, x, y))
    return bool(x == y)


def determinant_of_first(a: Rows, *others: Any) -> Entry:
    return reference.determinant(a)


def invertible(inputs: Inputs) -> Inputs:
    """For a theorem whose `nonzero` is `determinant_of_first`."""
    return inputs._replace(text=f"{inputs.text}, det ≠ 0")
