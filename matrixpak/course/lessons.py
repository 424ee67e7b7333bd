"""The lessons. Their text is docs/course.md, and their starters are in examples/lessons."""

import re
from collections.abc import Callable
from typing import NamedTuple

from matrixpak.course.attempt import Attempt
from matrixpak.course.checkers import clauses, evidence, induction, schemas
from matrixpak.shipped import shipped_text
from matrixpak_spec.errors import EntryError

_DEFINITIONS = "matrixpak_spec.definitions"
_HELPERS = {"matrixpak_spec.values.rows", "matrixpak_spec.values.cols", "matrixpak_spec.Rows"}
_HELPERS |= {f"{_DEFINITIONS}.{name}" for name in ("delta", "identity", "skip", "transpose")}
_LOGIC = {
    f"matrixpak_spec.logic.{name}" for name in ("equal", "every_entry", "has_shape", "same_entries")
}
_ALGEBRA = {f"{_DEFINITIONS}.{name}" for name in ("det", "minor", "product", "power", "rank")}


class Lesson(NamedTuple):
    """`check` says what it has shown, or raises NotYet. `imports` adds to the plain library."""

    number: int
    check: Callable[[Attempt], str]
    imports: set[str]
    needs: tuple[str, ...] = ()
    suffix: str = ".py"

    @property
    def file_name(self) -> str:
        return f"lesson{self.number}{self.suffix}"

    @property
    def starter(self) -> str:
        return shipped_text(f"examples/lessons/starters/{self.file_name}")

    @property
    def text(self) -> str:
        """In Markdown, from its heading on."""
        sections = re.split(r"(?m)^(?=## )", shipped_text("docs/course.md"))
        return next(x for x in sections if x.startswith(f"## {self.number}. ")).strip()

    @property
    def plain_text(self) -> str:
        """Without its links, which lead nowhere outside a clone."""
        return re.sub(r"\[([^][]+)\]\([\w./#-]+\)", r"\1", self.text)

    @property
    def title(self) -> str:
        return self.text.partition("\n")[0].partition(". ")[2]


_ALL = [
    Lesson(1, clauses.read_a_schema, _HELPERS),
    Lesson(2, clauses.write_a_contract, _HELPERS | _LOGIC | {f"{_DEFINITIONS}.product"}),
    Lesson(3, evidence.break_the_product, {"hypothesis", "matrixpak", "matrixpak_spec"}),
    Lesson(4, evidence.prove_the_cofactor, _HELPERS | _ALGEBRA, needs=("crosshair",)),
    Lesson(
        5, clauses.pin_the_adjugate, _HELPERS | _LOGIC | _ALGEBRA | {f"{_DEFINITIONS}.cofactor"}
    ),
    Lesson(6, evidence.adapt_a_library, {"numpy"}, needs=("numpy",)),
    Lesson(7, schemas.specify_the_inverse, set(), suffix=".zed"),
    Lesson(8, schemas.refine_a_state, {"matrixpak.classic.matrix"}),
    Lesson(9, induction.prove_for_all_sizes, set(), needs=("crosshair",)),
]
LESSONS = {lesson.number: lesson for lesson in _ALL}


def lesson_numbered(number: int) -> Lesson:
    if number not in LESSONS:
        raise EntryError(f"there is no lesson {number}; they run from 1 to {len(LESSONS)}")
    return LESSONS[number]
