"""False alarms on sound methods, at real sizes and in all float types.

    python -m benchmarks.floats.soundness [--sizes 3 10 50 300] [--types float32] [--ops qr]

Prints each false alarm, each dense random case that is undecidable, the worst ratios and how often
each allowance was needed. PyTorch is included if it is installed. Exits 1 on a false alarm.
"""

import argparse
import sys
from collections import Counter
from itertools import product

from matrixpak.assertions.calls import Call, Options
from matrixpak.assertions.rulings import rule_on
from matrixpak.judging.verdicts import Verdict
from tests.judging.floats import workloads


def rulings(options):
    for numbers in options.types:
        methods = workloads.methods(numbers)
        for seed, n, family in product(options.seeds, options.sizes, options.families):
            for op, args in workloads.requests(family, n, numbers, seed):
                if options.ops and op not in options.ops:
                    continue
                for method, convention, result in workloads.answers(op, args, methods):
                    call = Call.read(op, args, result, Options(numbers, convention=convention))
                    case = f"{method}: {op} of {family}, n = {n}, {numbers}, seed {seed}"
                    ruling = rule_on(call)[0]
                    verdict = ruling.found.verdict
                    is_unsound = verdict.fails and workloads.is_unsound(
                        op, method, args, result, verdict
                    )
                    yield case, op, family, numbers, ruling, is_unsound


def main(options):
    verdicts, allowances, worst = Counter(), Counter(), {}
    for case, op, family, numbers, ruling, is_unsound in rulings(options):
        found = ruling.found
        row = getattr(found, "allowance", None)
        verdicts["rightly failed" if is_unsound else found.verdict.value] += 1
        allowances[row.id if row else "none"] += 1
        is_doubt = found.verdict is Verdict.UNDECIDABLE
        if found.verdict.fails and not is_unsound:
            verdicts["false alarm"] += 1
            print(f"FALSE ALARM {case}: {found.error.quantity.name} {ruling.ratio:.3g}", flush=True)
        elif is_doubt and (options.doubts or (family == "normal" and "16" not in numbers)):
            print(f"undecidable {case}: {row.id} {ruling.ratio:.3g}", flush=True)
        elif found.verdict is Verdict.PASS and not row:
            worst[op] = max(worst.get(op, (0, "")), (ruling.ratio, case))
    print(", ".join(f"{count:,} {name}" for name, count in verdicts.most_common()))
    print("Allowances:", ", ".join(f"{name} {count:,}" for name, count in allowances.most_common()))
    for op, (ratio, case) in worst.items():
        print(f"{op:16} {ratio:6.2g}  {case}")
    return verdicts["false alarm"] > 0


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[3, 10, 50, 300])
    parser.add_argument("--types", nargs="+", default=list(workloads.TYPES))
    parser.add_argument("--families", nargs="+", default=list(workloads.FAMILIES))
    parser.add_argument("--ops", nargs="+")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--doubts", action="store_true", help="print every undecidable case")
    sys.exit(main(parser.parse_args()))
