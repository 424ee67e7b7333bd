"""Grade a folder of modules with the runner: python -m examples.lessons.grade FOLDER det inv"""

import argparse
from pathlib import Path

from matrixpak.cli.messages import printable
from matrixpak.course import grading
from matrixpak.operations import BY_ANY_NAME
from matrixpak_spec import MatrixError


def main() -> None:
    parser = argparse.ArgumentParser("python -m examples.lessons.grade", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("operations", nargs="+", choices=BY_ANY_NAME, metavar="OPERATION")
    options = parser.parse_args()
    try:
        modules = grading.submissions(options.folder)
    except MatrixError as error:
        parser.error(str(error))
    operations = list(dict.fromkeys(BY_ANY_NAME[name].name for name in options.operations))
    for module in modules:
        print(printable(grading.summary(grading.grades(module, operations, seed=0))), flush=True)


if __name__ == "__main__":
    main()
