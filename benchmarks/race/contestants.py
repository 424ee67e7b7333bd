"""How each library goes from Python lists to a result of its own type."""

import os
from collections.abc import Callable
from fractions import Fraction
from operator import matmul, mul
from typing import Any, NamedTuple

from benchmarks.race.workloads import EXPONENT

US = "MatrixPak"


class Contestant(NamedTuple):
    """`corner` reads one entry of a result, so that the race can confirm that all agree."""

    convert: Callable[[Any], Any]
    operations: dict[str, Callable[..., Any]]
    corner: Callable[[Any], Any] = lambda result: result[0, 0]

    def run(self, operation: str, arguments: tuple[Any, ...]) -> Any:
        return self.operations[operation.removeprefix("singular ")](*map(self.convert, arguments))

    def witness(self, operation: str, result: Any) -> Fraction:
        if operation == "exponential":
            return Fraction(f"{float(self.corner(result)):.3e}")
        return Fraction(
            str(result if operation in ("determinant", "rank") else self.corner(result))
        )


def _methods(**names: str) -> dict[str, Callable[..., Any]]:
    def method(name: str) -> Callable[..., Any]:
        return lambda a, *others: getattr(a, name)(*others)

    shared: dict[str, Callable[..., Any]] = {"product": mul, "power": lambda a: a**EXPONENT}
    return shared | {operation: method(name) for operation, name in names.items()}


def _whole(rows: Any) -> bool:
    return all(type(x) is int for row in rows for x in row)


def _matrixpak() -> Contestant:
    from matrixpak import Matrix
    from matrixpak_spec.values import stored

    def corner(a: Matrix) -> Fraction:
        return Fraction(stored(a.entries)[0][0]) / getattr(a.entries, "denominator", 1)

    names = {name: name for name in ("inverse", "adjugate", "rank", "solve")}
    return Contestant(
        Matrix,
        _methods(determinant="det", exponential="exp", **names) | {"product": matmul},
        corner,
    )


def _sympy(ground_types: str) -> Any:
    os.environ["SYMPY_GROUND_TYPES"] = ground_types
    import sympy
    from sympy.external.gmpy import GROUND_TYPES

    if ground_types != GROUND_TYPES:
        raise RuntimeError(f"SymPy computes with {GROUND_TYPES}, not {ground_types}")
    return sympy


def _sympy_matrix(ground_types: str) -> Contestant:
    names = {name: name for name in ("adjugate", "rank", "solve")}
    return Contestant(
        _sympy(ground_types).Matrix, _methods(determinant="det", inverse="inv", **names)
    )


def _domain_matrix(ground_types: str) -> Contestant:
    sympy = _sympy(ground_types)
    from sympy.polys.matrices import DomainMatrix

    def convert(rows: Any) -> Any:
        if _whole(rows):
            return DomainMatrix.from_list(rows, sympy.ZZ)
        return DomainMatrix.from_list(
            [[x.as_integer_ratio() for x in row] for row in rows], sympy.QQ
        )

    operations = _methods(determinant="det", adjugate="adjugate", rank="rank") | {
        "inverse": lambda a: a.to_field().inv(),
        "solve": lambda a, b: a.to_field().lu_solve(b.to_field()),
    }
    return Contestant(convert, operations, lambda result: result[0, 0].element)


def _python_flint() -> Contestant:
    from flint import arb_mat, fmpq, fmpq_mat, fmpz_mat

    def convert(rows: Any) -> Any:
        if _whole(rows):
            return fmpz_mat(rows)
        return fmpq_mat([[fmpq(*x.as_integer_ratio()) for x in row] for row in rows])

    operations = _methods(determinant="det", inverse="inv", rank="rank", solve="solve")
    return Contestant(convert, operations | {"exponential": lambda a: arb_mat(a).exp()})


def _pari() -> Contestant:
    from cypari import pari

    pari.allocatemem(2**30, silent=True)

    def convert(rows: Any) -> Any:
        entries = [
            x if type(x) is int else pari(x.numerator) / x.denominator for row in rows for x in row
        ]
        return pari.matrix(len(rows), len(rows[0]), entries)

    operations = _methods(
        determinant="matdet", adjugate="matadjoint", rank="matrank", solve="matsolve"
    )
    return Contestant(convert, operations | {"inverse": lambda a: a**-1})


CONTESTANTS: dict[str, Callable[[], Contestant]] = {
    US: _matrixpak,
    "SymPy Matrix, Python integers": lambda: _sympy_matrix("python"),
    "SymPy Matrix, FLINT": lambda: _sympy_matrix("flint"),
    "DomainMatrix, Python integers": lambda: _domain_matrix("python"),
    "DomainMatrix, FLINT": lambda: _domain_matrix("flint"),
    "python-flint": _python_flint,
    "PARI": _pari,
}
