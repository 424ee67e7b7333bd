"""Factorisations, norms and least squares, beside SymPy (exact) and mpmath (50 digits).

    python benchmarks/factorisations.py

A figure is our time, with contracts, over the peer's. Each is the best of three runs on integers
from −99 to 99. A peer is stopped after five seconds, and then the figure is an upper bound.
"""

import signal
from collections.abc import Callable
from random import Random
from time import perf_counter
from typing import Any

import mpmath
import sympy

from matrixpak import Matrix

SIZES = (4, 20)
PATIENCE = 5

Run = Callable[[Any], object] | None

# Ours, SymPy's and mpmath's. The names that end in * get AᵀA.
WORK: dict[str, tuple[Run, Run, Run]] = {
    "lu": (Matrix.lu, lambda a: a.LUdecomposition(), mpmath.lu),
    "ldl*": (Matrix.ldl, lambda a: a.LDLdecomposition(), None),
    "cholesky*": (Matrix.cholesky, lambda a: a.cholesky(), mpmath.cholesky),
    "qr": (Matrix.qr, lambda a: a.QRdecomposition(), mpmath.qr),
    "least squares": (
        lambda a: a[:, 1:].least_squares(a[:, :1]),
        lambda a: a[:, 1:].solve_least_squares(a[:, :1]),
        lambda a: mpmath.qr_solve(a[:, 1:], a[:, :1]),
    ),
    "pseudoinverse": (lambda a: a[:, 1:].pseudoinverse(), lambda a: a[:, 1:].pinv(), None),
    "singular values": (
        lambda a: [x.decimal(50) for x in a.singular_values()],
        lambda a: [x.evalf(50) for x in a.singular_values()][len(a.row(0)) - 1],
        lambda a: mpmath.svd_r(a, compute_uv=False),
    ),
    "2-norm": (
        lambda a: a.norm("2").decimal(50),
        lambda a: a.norm(2).evalf(50),
        lambda a: max(mpmath.svd_r(a, compute_uv=False)),
    ),
    "exponential": (lambda a: a.exp(50), lambda a: a.exp().evalf(50), mpmath.expm),
}


class TimeIsUp(BaseException):
    pass


def _stop(*_: object) -> None:
    raise TimeIsUp


def seconds(run: Callable[[Any], object], make: Callable[[Any], Any], name: str, n: int) -> float:
    times = []
    for k in range(3):  # A new matrix each time, since SymPy remembers.
        pick = Random(f"{name} {k}").randint
        a = Matrix([[pick(-99, 99) for _ in range(n)] for _ in range(n)])
        rows = (a.T @ a if name.endswith("*") else a).tolist()
        signal.alarm(PATIENCE)
        try:
            start = perf_counter()
            run(make(rows))
            times.append(perf_counter() - start)
        except TimeIsUp:
            return PATIENCE
        finally:
            signal.alarm(0)
    return min(times)


def cell(ours: float, run: Run, make: Callable[[Any], Any], name: str, n: int) -> str:
    if run is None:
        return "none"
    try:
        theirs = seconds(run, make, name, n)
    except (IndexError, sympy.matrices.exceptions.MatrixError, NotImplementedError, ValueError):
        return "fails"
    return f"{'< ' * (theirs == PATIENCE)}{float(f'{ours / theirs:.2g}'):g}"


if __name__ == "__main__":
    signal.signal(signal.SIGALRM, _stop)
    mpmath.mp.dps = 50
    heads = [f"{peer} {n}×{n}" for n in SIZES for peer in ("SymPy", "mpmath")]
    print(f"| Work | {' | '.join(heads)} |\n|---{'|--:' * len(heads)}|")
    for name, (ours, *peers) in WORK.items():
        assert ours is not None
        cells = []
        for n in SIZES:
            own = seconds(ours, Matrix, name, n)
            cells += [
                cell(own, *peer, name, n) for peer in zip(peers, (sympy.Matrix, mpmath.matrix))
            ]
        print(f"| {name.rstrip('*')} | {' | '.join(cells)} |", flush=True)
