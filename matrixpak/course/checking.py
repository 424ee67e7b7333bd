"""Check one attempt, in a child process so that an endless loop can be stopped."""

import multiprocessing
import sys
import traceback
from importlib.util import find_spec
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from matrixpak.course.attempt import Attempt, NotYet
from matrixpak.course.flags import flags
from matrixpak.course.lessons import LESSONS, Lesson
from matrixpak.formats.files import file_bytes
from matrixpak.z import EvaluationError, ZError

PASSED, NOT_YET, NOT_RUN = 0, 1, 2


class Mark(NamedTuple):
    status: int
    message: str


def check(lesson: Lesson, path: Path, seconds: float) -> Mark:
    """Only the checker's own word counts, and not what the attempt prints or how it exits."""
    source = file_bytes(path)
    if missing := [name for name in lesson.needs if find_spec(name) is None]:
        install = 'in a clone of MatrixPak, run: pip install ".[course]"'
        return Mark(NOT_RUN, f"lesson {lesson.number} needs {missing[0]}; {install}")
    if lesson.suffix == ".py" and (signs := flags(source, lesson.imports)):
        return Mark(NOT_YET, f"Not yet. {path.name}, {signs[0]}. Solve it without that.")
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.Process(target=_work, args=(lesson.number, path, sender))
    with sender:
        child.start()
    try:
        if not receiver.poll(seconds):
            return Mark(NOT_RUN, f"{path.name} gave no verdict in {seconds:g} s: an endless loop?")
        return Mark(*receiver.recv())
    except EOFError:
        return Mark(NOT_RUN, f"{path.name} ended its process before there was a verdict")
    finally:
        child.kill()
        child.join()


def _work(number: int, path: Path, sender: Connection) -> None:
    mark = _marked(LESSONS[number], path)
    sys.stdout.flush()
    sender.send(mark)


def _marked(lesson: Lesson, path: Path) -> Mark:
    try:
        return Mark(PASSED, f"Passed. {lesson.check(Attempt(path))}")
    except NotYet as reason:
        return Mark(NOT_YET, f"Not yet. {reason}")
    except (ZError, EvaluationError) as error:
        return Mark(NOT_RUN, f"{path.name}{', ' if error.line else ': '}{error}")
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(path)]
        return Mark(NOT_RUN, f"{path.name}{''.join(lines[-1:])}: {type(error).__name__}: {error}")
