"""Eigenvalues and eigenvectors, as exact algebraic numbers."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations
from math import prod

from matrixpak_spec.checks import modular
from matrixpak_spec.checks.projection import Projection
from matrixpak_spec.declarations import Reader
from matrixpak_spec.definitions import det, evaluate, evaluate_at_matrix, product, rank, shifted
from matrixpak_spec.display import show
from matrixpak_spec.gaussian import Numeric, NumericRows
from matrixpak_spec.logic import Mismatch, Verdict, has_shape
from matrixpak_spec.roots import (
    Root,
    Space,
    companion,
    disc_holds_a_root,
    discs_are_apart,
    has_rational_root,
)
from matrixpak_spec.schema import Schema
from matrixpak_spec.values import cols, is_complex, rows, stored

Eigenvalues = Schema[[NumericRows], Sequence[Root]]("Eigenvalues").published()
Eigenvalues.declare(Reader.numeric_matrix, result=Reader.roots)


@Eigenvalues.pre("Eigenvalues.square", "only a square matrix has eigenvalues")
def eigenvalues_square(a: NumericRows) -> Verdict:
    return rows(a) == cols(a)


@Eigenvalues.post("Eigenvalues.conjugates")
def eigenvalues_conjugates(values: Sequence[Root], a: NumericRows) -> Verdict:
    alike = Counter((r.minimal, r.algebraic, r.geometric) for r in values)
    return len(alike) == len({r.minimal for r in values}) and _every_root(
        values,
        lambda r: (
            r.minimal[:1] == (1,)
            and r.algebraic >= 1
            and alike[r.minimal, r.algebraic, r.geometric] == r.degree
        ),
        "does not come with all its conjugates",
    )


@Eigenvalues.post("Eigenvalues.enclosed")
def eigenvalues_enclosed(values: Sequence[Root], a: NumericRows) -> Verdict:
    return _every_root(values, disc_holds_a_root, "has a disc that is not shown to hold a root")


@Eigenvalues.post("Eigenvalues.separate")
def eigenvalues_separate(values: Sequence[Root], a: NumericRows) -> Verdict:
    return all(discs_are_apart(r, s) for r, s in combinations(values, 2))


@Eigenvalues.post("Eigenvalues.real")
def eigenvalues_real(values: Sequence[Root], a: NumericRows) -> Verdict:
    return _every_root(
        values,
        lambda r: (
            (r.imaginary == 0 and r.has_real_polynomial) or not -r.radius <= r.imaginary <= r.radius
        ),
        "has a disc that meets the real axis and is not centred on it",
    )


@Eigenvalues.post("Eigenvalues.algebraic")
def eigenvalues_algebraic(values: Sequence[Root], a: NumericRows) -> Verdict:
    factors = _factors(values)
    return sum(r.algebraic for r in values) == rows(a) and all(
        det(shifted(x, a)) == prod(evaluate(p, x) ** k for p, k in factors.items())
        for x in range(rows(a) + 1)
    )


@eigenvalues_algebraic.at_large_sizes
def eigenvalues_algebraic_at_a_random_point(values: Sequence[Root], a: NumericRows) -> Verdict:
    if sum(r.algebraic for r in values) != rows(a):  # This also bounds the degree.
        return False
    mod = Projection()
    (x,) = mod.random_vector(1)
    powers = (
        pow(modular.evaluate(mod.matrix([p])[0], x, mod.prime), k, mod.prime)
        for p, k in _factors(values).items()
    )
    return prod(powers) % mod.prime == mod.characteristic(x, a)


@Eigenvalues.post("Eigenvalues.rational")
def eigenvalues_rational(values: Sequence[Root], a: NumericRows) -> Verdict:
    reducible = {p for p in _factors(values) if len(p) > 2 and has_rational_root(p, is_complex(a))}
    return _every_root(
        values, lambda r: r.minimal not in reducible, "has a polynomial with a rational root"
    )


@Eigenvalues.post("Eigenvalues.geometric")
def eigenvalues_geometric(values: Sequence[Root], a: NumericRows) -> Verdict:
    return _every_root(
        values,
        lambda r: r.degree * r.geometric == rows(a) - rank(evaluate_at_matrix(r.minimal, a)),
        "has the wrong geometric multiplicity",
    )


@eigenvalues_geometric.shortcut
def eigenvalues_geometric_of_simple_ones(values: Sequence[Root], a: NumericRows) -> bool:
    return all(r.algebraic == r.geometric == 1 for r in values)


@eigenvalues_geometric.at_large_sizes
def eigenvalues_geometric_by_elimination(values: Sequence[Root], a: NumericRows) -> Verdict:
    mod = Projection()
    residues = mod.matrix(a)

    @cache
    def holds(minimal: tuple[Numeric, ...], algebraic: int, geometric: int) -> bool:
        if algebraic == 1:  # A simple eigenvalue has exactly one eigenvector.
            return geometric == 1
        degree = len(minimal) - 1
        image = modular.evaluate_at_matrix(mod.matrix([minimal])[0], residues, mod.prime)
        if degree * geometric != rows(a) - mod.rank(image):
            return False
        # That is the sum over the roots. In case the polynomial has factors, show that no root has
        # more: `geometric` random vectors, and their images under A, must complete p(A)'s columns.
        blocks = [image, [mod.random_vector(geometric) for _ in residues]]
        for _ in range(degree - 1):
            blocks.append(modular.multiply(residues, blocks[-1], mod.prime))
        return len(mod.eliminate(*blocks).pivots) == rows(a)

    return _every_root(
        values,
        lambda r: holds(r.minimal, r.algebraic, r.geometric),
        "has the wrong geometric multiplicity",
    )


def _factors(values: Sequence[Root]) -> dict[tuple[Numeric, ...], int]:
    return {r.minimal: r.algebraic for r in values}


def _every_root(values: Sequence[Root], holds: Callable[[Root], bool], fault: str) -> Verdict:
    for k, root in enumerate(values):
        if not holds(root):
            return Mismatch(f"eigenvalue {k + 1}, a root of {show(root.minimal)}, {fault}")
    return True


Eigenvectors = Schema[[NumericRows], Sequence[Space]]("Eigenvectors").published()
Eigenvectors.declare(Reader.numeric_matrix, result=Reader.spaces)


@Eigenvectors.pre("Eigenvectors.square", "only a square matrix has eigenvectors")
def eigenvectors_square(a: NumericRows) -> Verdict:
    return rows(a) == cols(a)


@Eigenvectors.post("Eigenvectors.values")
def eigenvectors_values(spaces: Sequence[Space], a: NumericRows) -> Verdict:
    return Eigenvalues.holds([space.value for space in spaces], a)


@Eigenvectors.post("Eigenvectors.dimension")
def eigenvectors_dimension(spaces: Sequence[Space], a: NumericRows) -> Verdict:
    return all(
        len(basis) == value.geometric and all(has_shape(v, rows(a), value.degree) for v in basis)
        for value, basis in spaces
    )


@Eigenvectors.post("Eigenvectors.equation")
def eigenvectors_equation(spaces: Sequence[Space], a: NumericRows) -> Verdict:
    return all(product(a, v) == product(v, companion(p)) for p, v in _vectors(spaces))


@eigenvectors_equation.at_large_sizes
def eigenvectors_equation_by_freivalds(spaces: Sequence[Space], a: NumericRows) -> Verdict:
    mod = Projection()
    residues = mod.matrix(a)
    return all(
        mod.same_matrix(mod.product(residues, v), mod.product(v, companion(p)), (rows(v), cols(v)))
        for p, v in _vectors(spaces)
    )


@Eigenvectors.post("Eigenvectors.standard")
def eigenvectors_standard(spaces: Sequence[Space], a: NumericRows) -> Verdict:
    for value, basis in spaces:
        ends = [max((i for i, p in enumerate(stored(v)) if any(p)), default=0) for v in basis]
        if ends != sorted(set(ends)):
            return False
        for k, v in enumerate(basis):
            one = getattr(v, "denominator", 1)
            for m, end in enumerate(ends):
                if list(stored(v)[end]) != [0] * (value.degree - 1) + [one * (m == k)]:
                    return False
    return True


def _vectors(spaces: Sequence[Space]) -> list[tuple[Sequence[Numeric], NumericRows]]:
    """Each vector with its polynomial, once: conjugate eigenvalues may share one object."""
    return list({(r.minimal, id(v)): (r.minimal, v) for r, basis in spaces for v in basis}.values())
