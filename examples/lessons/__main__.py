"""Check one attempt. Exit status 0 is a pass, 1 is not yet, and 2 means it could not be run."""

import argparse
import multiprocessing
import sys
from pathlib import Path

from examples.lessons.checkers import LESSONS, check


def main() -> None:
    parser = argparse.ArgumentParser("python -m examples.lessons", description=__doc__)
    parser.add_argument("lesson", type=int, choices=LESSONS)
    parser.add_argument("file", type=Path, nargs="?", help="by default, the lesson's starter")
    parser.add_argument("--seconds", type=float, default=180, help="give up after this long")
    options = parser.parse_args()
    path = options.file or Path(__file__).parent / "starters" / f"lesson{options.lesson}.py"
    if not path.is_file():
        parser.error(f"there is no file {path}")
    # In a child, so that an endless loop can be stopped.
    child = multiprocessing.Process(target=check, args=(options.lesson, path))
    child.start()
    child.join(options.seconds)
    if child.is_alive():
        child.kill()
        parser.exit(2, f"{path.name} gave no verdict in {options.seconds:g} s: an endless loop?\n")
    sys.exit(child.exitcode)


if __name__ == "__main__":
    main()
