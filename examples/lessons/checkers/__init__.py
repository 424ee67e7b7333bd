"""One checker for each lesson. Each says what it has shown, or raises NotYet."""

import runpy
import sys
import traceback
from collections.abc import Callable
from pathlib import Path

from examples.lessons.checkers import clauses, evidence
from examples.lessons.checkers.attempt import Attempt, NotYet

LESSONS: dict[int, Callable[[Attempt], str]] = {
    1: clauses.read_a_schema,
    2: clauses.write_a_contract,
    3: evidence.break_the_product,
    4: evidence.prove_the_cofactor,
    5: clauses.pin_the_adjugate,
    6: evidence.adapt_a_library,
}


def check(lesson: int, path: Path) -> None:
    try:
        print(f"Passed. {LESSONS[lesson](Attempt(path, runpy.run_path(str(path))))}")
    except NotYet as reason:
        print(f"Not yet. {reason}")
        sys.exit(1)
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        print(f"{path.name}{''.join(lines[-1:])}: {type(error).__name__}: {error}", file=sys.stderr)
        sys.exit(2)
