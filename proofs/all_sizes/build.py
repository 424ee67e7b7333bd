"""One run of the proofs: translate the Python under a root, and have Coq check it all."""

import shutil
from pathlib import Path

from proofs.all_sizes import audit, compiler, loaded
from proofs.all_sizes.catalogue import STATEMENTS, translated

SOURCES = Path(__file__).parent / "coq"


class Unproved(Exception):
    """A fault that was found without Coq."""


def prepare(root: Path, folder: Path, sources: Path = SOURCES) -> None:
    """Put the Coq files side by side in `folder`, with the translation."""
    text = translated(root).text
    folder.mkdir(parents=True, exist_ok=True)
    for path in sorted(sources.rglob("*.v")):
        if (folder / path.name).exists():
            raise Unproved(f"there are two files called {path.name} under {sources}")
        shutil.copyfile(path, folder / path.name)
    (folder / "Generated.v").write_text(text, encoding="utf-8")
    if faults := [*audit.faults_in_text(folder, STATEMENTS), *loaded.differences(root)]:
        raise Unproved("\n".join(faults))


def prove(folder: Path, jobs: int) -> None:
    files = compiler.imports(folder)
    compiler.compile_all(folder, files, jobs)
    audit.check_proofs(folder, files, STATEMENTS)


def prove_again(root: Path, folder: Path, earlier: Path, file: str) -> None:
    """One file, for other Python. What needs no translation is taken from `earlier`."""
    prepare(root, folder)
    needs = compiler.imports(folder)
    wanted = compiler.closure(needs, file)
    for name in wanted:
        if "Generated" not in compiler.closure(needs, name):
            shutil.copyfile(earlier / f"{name}.vo", folder / f"{name}.vo")
    compiler.compile_all(folder, wanted, jobs=1)
