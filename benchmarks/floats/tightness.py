"""The least error in one entry that fails, on input with κ = 10.

    python -m benchmarks.floats.tightness [--sizes 3 30 300] [--types float32] [--ops qr]

The unit is eps times the 2-norm of the answer, or of the factor that has the entry. Each figure is
the largest over the types, the factors and a few entries, in steps of √2.
"""

import argparse
from itertools import product

import numpy as np

from tests.judging.floats import sensitivity


def main(options):
    print("| Operation |", " | ".join(f"n = {n}" for n in options.sizes), "|")
    print("|---|" + "--:|" * len(options.sizes))
    for name in options.ops or sensitivity.QUESTIONS:
        worst = [
            max(
                sensitivity.least_failing(name, n, numbers, seed)
                for numbers, seed in product(options.types, range(options.seeds))
            )
            for n in options.sizes
        ]
        print(
            f"| {name} |",
            " | ".join(f"{float(f'{x:.2g}'):,.0f}" if np.isfinite(x) else "none" for x in worst),
            "|",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[3, 30, 300])
    parser.add_argument("--types", nargs="+", default=["float64", "float32", "complex64"])
    parser.add_argument("--ops", nargs="+")
    parser.add_argument("--seeds", type=int, default=2)
    main(parser.parse_args())
