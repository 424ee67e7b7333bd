"""Check one attempt. Exit status 0 is a pass, 1 is not yet, and 2 means it could not be run."""

import argparse
import sys
from pathlib import Path

from matrixpak.cli.lesson import report
from matrixpak.course.lessons import LESSONS


def main() -> None:
    parser = argparse.ArgumentParser("python -m examples.lessons", description=__doc__)
    parser.add_argument("lesson", type=int, choices=LESSONS)
    parser.add_argument("file", type=Path, nargs="?", help="by default, the lesson's starter")
    parser.add_argument("--seconds", type=float, default=180, help="give up after this long")
    options = parser.parse_args()
    lesson = LESSONS[options.lesson]
    path = options.file or Path(__file__).parent / "starters" / lesson.file_name
    if not path.is_file():
        parser.error(f"there is no file {path}")
    sys.exit(report(lesson, path, options.seconds))


if __name__ == "__main__":
    main()
