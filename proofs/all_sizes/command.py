"""Run the proofs for all sizes, and then their controls."""

import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from proofs.all_sizes import build
from proofs.all_sizes.catalogue import STATEMENTS
from proofs.all_sizes.compiler import Rejection
from proofs.all_sizes.controls import CONTROLS, outcome
from proofs.all_sizes.translator.model import Refusal

_SUBSET = "proofs/all_sizes/README.md lists the Python that can be translated."
_MENDING = 'If the Python is right, see "Mending a proof" in docs/architecture.md.'


def run(root: Path, jobs: int, keep: Path | None = None) -> list[str]:
    """The faults. `keep` gets the Coq files, even if a proof fails."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        try:
            build.prepare(root, folder)
            print("ok      the Python is translated; Coq is checking the proofs", flush=True)
            build.prove(folder, jobs)
        except Refusal as refusal:
            return [f"{refusal}\n{_SUBSET}"]
        except Rejection as rejection:
            homes = [path.parent for path in build.SOURCES.rglob(f"{rejection.file}.v")]
            home = "".join(f"{path.relative_to(root).as_posix()}/" for path in homes)
            return [f"Coq rejects {home}{rejection}\n{_MENDING}"]
        except build.Unproved as fault:
            return [str(fault)]
        finally:
            if keep is not None:
                _copy_for_an_editor(folder, keep)
        print(
            f"ok      {len(STATEMENTS)} statements hold for all sizes, with no axioms", flush=True
        )
        return _controls(root, folder, jobs)


def _controls(root: Path, proved: Path, jobs: int) -> list[str]:
    missed = 0
    with ThreadPoolExecutor(jobs) as pool:
        outcomes = pool.map(lambda control: outcome(control, root, proved), CONTROLS)
        for control, (is_stopped, how) in zip(CONTROLS, outcomes):
            print(
                f"{'ok' if is_stopped else 'FAILED':8}control: {control.fault}: {how}", flush=True
            )
            missed += not is_stopped
    return [f"{missed} of {len(CONTROLS)} planted faults were not stopped as expected"] * bool(
        missed
    )


def _copy_for_an_editor(folder: Path, keep: Path) -> None:
    for path in [*folder.glob("*.v"), *folder.glob("*.vo")]:
        shutil.copyfile(path, keep / path.name)
    (keep / "_CoqProject").write_text("-Q . MatrixPak\n", encoding="utf-8")
