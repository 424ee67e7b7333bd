"""Print the race as Markdown. Needs: pip install ".[bench]", on Linux or macOS."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path
from time import perf_counter

from benchmarks.race.contestants import CONTESTANTS, US
from benchmarks.race.timing import Timing, measure
from benchmarks.race.workloads import KINDS, OPERATIONS, SIZES, Work, file_work

_OUR_LIMIT = 120
# A peer is given at least this many times our own time.
_SLOW = 2
_PEERS = [name for name in CONTESTANTS if name != US]
_TARGETS = [
    ("determinant", 4, "SymPy Matrix, Python integers", 0.2),
    ("determinant", 100, "PARI", 1),
    ("determinant", 200, "PARI", 1),
    ("inverse", 100, "python-flint", 1),
    ("inverse", 200, "python-flint", 1),
    ("inverse", 100, "PARI", 1),
    ("inverse", 200, "PARI", 1),
    ("inverse", 100, "SymPy Matrix, Python integers", 0.1),
    ("inverse", 4, "SymPy Matrix, Python integers", 0.3),
    ("determinant", 200, "python-flint", 2.5),
    ("exponential", 60, "python-flint", 10),
]


def _row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    _row(*columns)
    print("|---" * len(columns) + "|")


def _short(x: float) -> str:
    return f"{float(f'{x:.2g}'):f}".rstrip("0").rstrip(".")


def _time(seconds: float) -> str:
    return f"{_short(seconds)} s" if seconds >= 1 else f"{_short(1000 * seconds)} ms"


def _finished(name: str, work: Work, repeats: int) -> Timing:
    timing = measure(name, work, _OUR_LIMIT, repeats)
    if isinstance(timing, str):
        sys.exit(f"{name} gave no result for {work}: {timing}")
    return timing


def _target_row(work: str, peer: str, ours: float, theirs: float, target: float) -> None:
    verdict = "" if ours <= target * theirs else ", not reached"
    _row(work, _time(ours), peer, _time(theirs), f"{ours / theirs:.2f}", f"≤ {target}{verdict}")


def _whole_process(*arguments: str) -> float:
    with tempfile.TemporaryDirectory() as elsewhere:  # So that the installed package runs.
        start = perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True, cwd=elsewhere)
        return perf_counter() - start


def targets() -> None:
    _heading("Targets", "Work", US, "Peer", "Its time", "Ratio", "Target")
    for operation, size, peer, target in _TARGETS:
        work = Work(operation, "integers", size)
        rounds = [[_finished(name, work, 2).seconds for name in (US, peer)] for _ in range(3)]
        ours, theirs = map(min, zip(*rounds))
        _target_row(f"{operation} {size}×{size}", peer, ours, theirs, target)
    calc, bare = ("-m", "matrixpak", "calc", "inv([[7 2]-[8 1]])"), ("-c", "import sympy")
    ours, theirs = map(
        min, zip(*((_whole_process(*calc), _whole_process(*bare)) for _ in range(15)))
    )
    _target_row("`matrixpak calc` on a 2×2, whole process", "`import sympy`", ours, theirs, 1)
    large = _finished(US, Work("determinant", "integers", 1000), 1)
    print(
        f"\nThe determinant of a 1000×1000 matrix takes {_time(large.seconds)}, {large.checks:.0%} "
        f"of it in checks, and raises the peak memory by {large.megabytes:.0f} MB."
    )


def race(title: str, works: Iterable[Work], limit: float) -> None:
    _heading(title, "Input", US, "In checks", "MB", *_PEERS)
    too_slow = set()
    for work in works:
        if isinstance(ours := measure(US, work, _OUR_LIMIT), str):
            _row(work.label, ours, *[""] * (len(_PEERS) + 2))
            continue
        cells, patience = [], max(limit, _SLOW * ours.seconds)
        for name in _PEERS:
            theirs = "slow" if (name, work.kind) in too_slow else measure(name, work, patience)
            if isinstance(theirs, str):
                too_slow |= {(name, work.kind)} if theirs == "slow" else set()
                cells.append(theirs)
            elif theirs.witness != ours.witness:
                sys.exit(f"{name} disagrees on {work}")
            else:
                cells.append(f"{_short(ours.seconds / theirs.seconds)} ({theirs.megabytes:.0f})")
        _row(work.label, _time(ours.seconds), f"{ours.checks:.0%}", f"{ours.megabytes:.0f}", *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="matrix files to race on as well")
    parser.add_argument("--only", choices=["targets", *OPERATIONS], action="append")
    parser.add_argument("--sizes", type=int, nargs="+", default=SIZES)
    parser.add_argument("--limit", type=float, default=1, help="the least CPU seconds for a peer")
    options = parser.parse_args()
    libraries = ", ".join(f"{name} {version(name)}" for name in ("sympy", "python-flint", "cypari"))
    print(f"Python {sys.version.split()[0]}, {libraries}.")
    chosen = options.only or ["targets", *OPERATIONS]
    if "targets" in chosen:
        targets()
    from_files = [work for path in options.files for work in file_work(path)]
    for operation in (name for name in OPERATIONS if name in chosen):
        works = [Work(operation, kind, size) for kind in KINDS for size in sorted(options.sizes)]
        works += [work for work in from_files if work.operation == operation]
        race(operation.capitalize(), works, options.limit)


if __name__ == "__main__":
    main()
