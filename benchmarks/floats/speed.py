"""The time and memory of `assert_correct`, as ratios to NumPy's or SciPy's own in the same run.

    python -m benchmarks.floats.speed [--sizes 300 1000] [--types float32] [--ops qr]

Entries are standard normal. Memory is the peak of what NumPy allocates, over the size of the
arguments and the result. A failure has its largest entry off by a hundredth.
"""

import argparse
import time
import tracemalloc
from functools import partial

import numpy as np
from scipy import linalg

from matrixpak.testing import assert_correct
from tests.judging.floats.workloads import source


def questions(n, numbers):
    draw = source(numbers, n)
    a, b, tall = (draw(*shape).astype(numbers) for shape in ((n, n), (n, n), (2 * n, n)))
    # Scaled so that the determinant is in range.
    unit, definite = a * (np.e / n) ** 0.5, tall.conj().T @ tall
    definite = (definite + definite.conj().T) / 2
    return {
        "add": (np.add, a, b),
        "transpose": (lambda a: a.T.copy(), a),
        "multiply": (np.matmul, a, b),
        "power": (np.linalg.matrix_power, unit, 3),
        "trace": (np.trace, a),
        "norm": (np.linalg.norm, a, "fro"),
        "inverse": (np.linalg.inv, a),
        "solve": (np.linalg.solve, a, b[0]),
        "determinant": (np.linalg.det, unit),
        "adjugate": (lambda a: np.linalg.det(a) * np.linalg.inv(a), unit),
        "charpoly": (np.poly, unit / 8),
        "rank": (np.linalg.matrix_rank, a),
        "nullspace": (lambda a: linalg.null_space(a).T, a[: n // 2]),
        "least_squares": (lambda a, b: np.linalg.lstsq(a, b)[0], tall, tall[::-1, 0]),
        "pseudoinverse": (np.linalg.pinv, tall),
        "lu": (lambda a: ((x := linalg.lu(a, p_indices=True))[0].argsort(), *x[1:]), a),
        "qr": (np.linalg.qr, a),
        "cholesky": (np.linalg.cholesky, definite),
        "svd": (np.linalg.svd, a),
        "singular_values": (partial(np.linalg.svd, compute_uv=False), a),
        "eigh": (np.linalg.eigh, definite),
        "eigenvalues": (np.linalg.eigvals, a),
        "eigenvectors": (np.linalg.eig, a),
        "exponential": (linalg.expm, unit),
    }


def seconds(function, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def spoilt(result):
    if isinstance(result, tuple):
        parts = *result[:-1], spoilt(result[-1])
        return type(result)(*parts) if hasattr(result, "_fields") else parts
    wrong = np.array(result)
    wrong.flat[np.argmax(abs(wrong))] *= 1.01 if wrong.dtype.kind != "i" else 0
    return wrong


def row(op, method, *args):
    own, result = seconds(lambda: method(*args), 3), method(*args)
    ours = seconds(lambda: assert_correct(op, *args, result=result), 2)
    tracemalloc.start()
    assert_correct(op, *args, result=result)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    arrays = *args, *(result if isinstance(result, tuple) else [result])
    memory = peak / sum(np.asarray(x).nbytes for x in arrays)
    wrong, start, failure = spoilt(result), time.perf_counter(), "none"
    try:
        assert_correct(op, *args, result=wrong)
    except AssertionError:
        failure = f"{time.perf_counter() - start:.2f}"
    shapes = " by ".join("×".join(map(str, x.shape)) for x in args if np.ndim(x))
    print(
        f"| {op} | {shapes} | {args[0].dtype} | {own:.3f} | {ours:.3f} | "
        f"{ours / own:.1f} | {memory:.1f} | {failure} |",
        flush=True,
    )


def main(options):
    print("| Operation | Shape | Type | Own (s) | Judged (s) | Ratio | Memory | Failure (s) |")
    print("|---|---|---|--:|--:|--:|--:|--:|")
    for numbers in options.types:
        if not options.ops or "multiply" in options.ops:
            draw = source(numbers, 0)
            row(
                "multiply",
                np.matmul,
                draw(1024, 4096).astype(numbers),
                draw(4096, 1024).astype(numbers),
            )
        for n in options.sizes:
            for op, question in questions(n, numbers).items():
                if not options.ops or op in options.ops:
                    row(op, *question)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[300, 1000])
    parser.add_argument("--types", nargs="+", default=["float32", "float64"])
    parser.add_argument("--ops", nargs="+")
    main(parser.parse_args())
