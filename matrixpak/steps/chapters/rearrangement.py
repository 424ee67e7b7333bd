"""The working of operations that move entries."""

from dataclasses import replace

from matrixpak.steps.document import equal, say
from matrixpak.steps.formula import (
    Transposed,
    starred,
)
from matrixpak.steps.task import Blocks, Task, Worked
from matrixpak.steps.value_formulas import matrix
from matrixpak_spec.values import cols


def transpose(task: Task) -> Blocks:
    yield say("Each row becomes a column.")
    yield equal(task.label, Transposed(matrix(task.a)), matrix(task.result.entries))


def minor(task: Task) -> Blocks:
    _, row, column = task.arguments
    struck = {(row, j) for j in range(cols(task.a))} | {(i, column) for i in range(len(task.a))}
    yield say(f"Strike out row {row + 1} and column {column + 1}.")
    yield equal(task.name, replace(matrix(task.a), marked=frozenset(struck)))
    yield equal(task.label, matrix(task.result.entries))


def conjugate(task: Task) -> Blocks:
    yield say("Change the sign of each imaginary part.")
    yield equal(task.label, matrix(task.result.entries))


def conjugate_transpose(task: Task) -> Blocks:
    yield say("Each row becomes a column, and each imaginary part changes its sign.")
    yield equal(task.label, matrix(task.result.entries))


WORKED = {
    "conjugate": Worked("Conjugate", conjugate),
    "conjugate_transpose": Worked("Conjugate transpose", conjugate_transpose, label=starred),
    "transpose": Worked("Transpose", transpose, label=Transposed),
    "minor": Worked("Minor", minor),
    "hcat": Worked("Side by side", outline="The columns of the second follow those of the first."),
    "vcat": Worked(
        "One above the other", outline="The rows of the second follow those of the first."
    ),
}
