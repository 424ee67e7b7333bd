"""Prove the shipped code for all sizes with Coq, and at small shapes without it."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from proofs import ROOT
from proofs.all_sizes import command as all_sizes
from proofs.all_sizes import compiler


def main(arguments: Sequence[str] | None = None) -> int:
    options = _options(arguments)
    wants_coq = not (options.only or options.small_shapes)
    missing = compiler.why_unavailable() if wants_coq else ""
    # The ledger speaks of Coq's proofs, so it is written only once they have been checked.
    if missing and (options.all_sizes or options.write):
        print(missing, file=sys.stderr)
        return 2
    if not options.all_sizes and (refusal := _why_not_at_small_shapes(options.only)):
        print(refusal, file=sys.stderr)
        return 2
    faults = all_sizes.run(ROOT, options.jobs, options.keep) if wants_coq and not missing else []
    if not options.all_sizes:
        from proofs import small_shapes

        faults += small_shapes.run(options.only, options.jobs, options.write and not faults)
    for fault in faults:
        print(f"FAILED: {fault}")
    if missing:
        print(f"Left out: the proofs for all sizes, which the ledger also lists. {missing}")
    elif wants_coq and not faults:
        print("Every proof for all sizes holds, and every planted fault was stopped.")
    return 1 if faults else 0


def _why_not_at_small_shapes(only: str) -> str:
    if not (find_spec("crosshair") and find_spec("z3")):
        return 'The proofs at small shapes need CrossHair and Z3: pip install -e ".[dev]"'
    from proofs import small_shapes  # Only now, since --all-sizes runs without those.

    return "" if small_shapes.matching(only) else small_shapes.why_unmatched(only)


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m proofs", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--all-sizes", action="store_true", help="only the proofs in Coq")
    mode.add_argument("--small-shapes", action="store_true", help="all but the proofs in Coq")
    mode.add_argument("--write", action="store_true", help="rewrite the ledger if all is well")
    parser.add_argument(
        "--only",
        metavar="TEXT",
        help="only the claims at small shapes that have TEXT, such as a schema or a clause's id",
    )
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="put Coq's files in this new or empty folder"
    )
    cores = min(os.cpu_count() or 1, 8)
    parser.add_argument("--jobs", type=int, default=cores, help="processes to run at a time")
    options = parser.parse_args(arguments)
    if options.only is not None and not options.only.strip():
        parser.error("--only needs some text, such as Inverse")
    if options.only and (options.all_sizes or options.write):
        parser.error("--only leaves out Coq, so it cannot go with --all-sizes or --write")
    options.only = options.only or ""
    if options.jobs < 1:
        parser.error("--jobs must be 1 or more")
    if options.keep is not None:
        if options.only or options.small_shapes:
            parser.error("--keep is for the proofs in Coq, which this run leaves out")
        try:
            options.keep.mkdir(parents=True, exist_ok=True)
            if any(options.keep.iterdir()):
                parser.error(f"--keep needs a new or empty folder, and {options.keep} holds files")
        except OSError as error:
            parser.error(f"--keep cannot use {options.keep}: {error.strerror}")
    return options
