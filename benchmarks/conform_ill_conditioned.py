"""The calibration of the verdicts on input where the forward bound decides nothing.

    python benchmarks/conform_ill_conditioned.py [--seeds 1] [--sizes 3 6 10 ...] [OPERATION ...]

Sound methods answer ill-conditioned families, and the catalogue's cases that have no tolerance.
Prints each false alarm and each method's residual ratios. Exits 1 if there is a false alarm.
"""

import argparse
import sys
from collections import Counter, defaultdict
from itertools import product
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from matrixpak.conformance.catalogue import recipes
from matrixpak.conformance.vector_files import vector_of
from matrixpak.judging.number_types import NUMBER_TYPES
from tests.judging.hard import cases as hard_cases
from tests.judging.hard import drivers
from tests.judging.hard import matrices as hard_matrices


def from_families(numbers, seed, sizes, ops):
    for family in hard_matrices.FAMILIES:
        for n in sizes:
            a = hard_matrices.matrix(family, n, numbers, seed)
            for op, *args in hard_matrices.requests(a, seed):
                if op in ops:
                    yield f"{family}, {args[0].shape}", op, args


def from_catalogue(numbers, seed, sizes, ops):
    kind = NUMBER_TYPES[numbers]
    for case in (recipe.case(kind, seed) for op in ops for recipe in recipes(op)):
        if case.size > max(sizes) or (case.op == "power" and case.args[1] >= 0):
            continue
        if vector_of(case, kind)["tolerance"]["kind"] == "undecidable":
            args = [x if isinstance(x, int) else np.array(x, numbers) for x in case.args]
            yield case.id, case.op, args


def answers(options):
    sources = {"families": from_families, "catalogue": from_catalogue}
    chosen = [sources[options.only]] if options.only else sources.values()
    for seed, numbers, source in product(range(options.seeds), ("float64", "float32"), chosen):
        for name, op, args in source(numbers, seed, options.sizes, options.ops):
            for method, answer in drivers.sound_answers(op, *args):
                yield f"{name}, {numbers}, seed {seed}", op, args, method, answer


def main(options):
    counts, measured = Counter(), defaultdict(list)
    for name, op, args, method, answer in answers(options):
        found = hard_cases.judgement(op, args, answer, is_claim=False)
        if hard_cases.is_false_alarm(op, method, args, found):
            counts["false alarm"] += 1
            print(f"{method}: {op} of {name}: {found.sentence}", flush=True)
            continue
        counts["rightly failed" if found.verdict.fails else found.verdict.value] += 1
        n, width = args[0].shape
        kappa = (found.condition or 0) * float(np.finfo(args[0].dtype).eps) / 2
        if op in ("inverse", "solve") and n == width and 240 * n * kappa >= 1:
            ratio = hard_cases.residual_ratio(op, args, answer)
            measured[op, method].append((ratio, found.verdict == "pass", "growing" in name))
    print(", ".join(f"{count:,} {verdict}" for verdict, count in counts.most_common()))
    print(f"{'':34} {'answers':>8} {'pass':>6} {'worst ratio':>12} {'with growth':>12}")
    for (op, method), rows in sorted(measured.items()):
        share = sum(passed for _, passed, _ in rows) / len(rows)
        usual, grown = (max((r for r, _, g in rows if g == k), default=0) for k in (False, True))
        print(f"{op:8} {method:25} {len(rows):8,} {share:6.0%} {usual:12.2g} {grown:12.2g}")
    return counts["false alarm"] > 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ops", nargs="*", metavar="OPERATION", default=list(drivers.SOUND))
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--sizes", type=int, nargs="+", default=[3, 6, 10, 14])
    parser.add_argument("--only", choices=["families", "catalogue"])
    sys.exit(main(parser.parse_args()))
