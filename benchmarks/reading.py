"""Time and memory of reading a CSV, beside two peers in the same run.

    python benchmarks/reading.py

The exact peer is what one would write without MatrixPak: csv.reader and Fraction. It checks
nothing and guesses nothing. numpy.loadtxt rounds to doubles, and shows what exactness costs.
"""

import csv
import io
import random
import time
import tracemalloc
from fractions import Fraction

import numpy

from matrixpak.formats import read_bytes

SPELLINGS = {
    "integers": lambda source: str(source.randint(-999, 999)),
    "3 decimals": lambda source: f"{source.gauss():.3f}",
    "17 digits": lambda source: repr(source.gauss()),
    "savetxt": lambda source: f"{source.gauss():.18e}",
}
SIZES = (250, 500, 1000)


def table(size, spell):
    source = random.Random(size)
    return "\n".join(",".join(spell(source) for _ in range(size)) for _ in range(size)).encode()


def ours(data):
    return read_bytes(data).rows


def with_fractions(data):
    return tuple(tuple(map(Fraction, row)) for row in csv.reader(io.StringIO(data.decode())))


def with_floats(data):
    return numpy.loadtxt(io.BytesIO(data), delimiter=",")


def seconds(reader, data):
    def once():
        start = time.process_time()
        rows = reader(data)
        elapsed = time.process_time() - start
        del rows
        return elapsed

    return min(once() for _ in range(3))


def peak_bytes(reader, data):
    tracemalloc.start()
    reader(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main():
    print("| 1000×1000 | File | Time | ÷ csv + Fraction | ÷ numpy.loadtxt |\n|---|--:|--:|--:|--:|")
    for name, spell in SPELLINGS.items():
        data = table(SIZES[-1], spell)
        assert ours(data) == with_fractions(data)
        own, exact, rounded = (seconds(r, data) for r in (ours, with_fractions, with_floats))
        size = f"{len(data) / 1e6:.0f} MB"
        print(f"| {name} | {size} | {own:.2f} s | {own / exact:.2f} | {own / rounded:.0f} |")
    print("\n| 17 digits | Time an entry | Peak memory an entry |\n|---|--:|--:|")
    for size in SIZES:
        data = table(size, SPELLINGS["17 digits"])
        each, memory = seconds(ours, data) / size**2, peak_bytes(ours, data) / size**2
        print(f"| {size}×{size} | {each * 1e6:.2f} µs | {memory:.0f} bytes |")


if __name__ == "__main__":
    main()
