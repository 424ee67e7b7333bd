"""Grade a folder of modules with the runner: python -m examples.lessons.grade FOLDER det inv"""

import argparse
from pathlib import Path

from examples.lessons.checkers.evidence import conformance_report, describe, passes
from matrixpak.cli.messages import printable
from matrixpak.operations import BY_ANY_NAME


def grade(module: Path, operations: tuple[str, ...]) -> str:
    report = conformance_report(str(module), operations, "--strict", "--timeout", "3")
    if "error" in report:
        return f"could not run: {report['error']}"
    if report["findings"]:
        return f"fails: {describe(report['findings'][0])}"
    if missing := [name for name in operations if not passes(report, name)]:
        return f"lacks {', '.join(missing)}"
    return f"passes {sum(passes(report, name) for name in operations)} cases"


def main() -> None:
    parser = argparse.ArgumentParser("python -m examples.lessons.grade", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("operations", nargs="+", choices=BY_ANY_NAME, metavar="OPERATION")
    options = parser.parse_args()
    modules = sorted(options.folder.glob("*.py"))
    if not modules:
        parser.error(f"there is no .py file in {options.folder}")
    operations = tuple(BY_ANY_NAME[name].name for name in options.operations)
    for module in modules:
        print(printable(f"{module.name}: {grade(module, operations)}"), flush=True)


if __name__ == "__main__":
    main()
