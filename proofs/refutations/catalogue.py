"""A counterexample for each fault, with the finding that it must give."""

from collections.abc import Callable
from typing import Any

import matrixpak_spec as spec
from proofs.refutations import definitions, examples, java
from proofs.refutations.verdicts import Refutation

_I = [[1, 0], [0, 1]]
_TWO = [[1, 2], [3, 4]]
_THREE = [[1, 2, 3], [4, 5, 6], [7, 8, 10]]
_SINGULAR = [[1, 2], [2, 4]]
_FACTORS = (examples.LEFT, examples.RIGHT)

_ROWS: list[tuple[spec.Schema[..., Any], Callable[..., Any], tuple[Any, ...], str]] = [
    (spec.Determinant, definitions.natural_determinant, ([[2, 5], [4, 6]],), "refuses"),
    (spec.Construct, definitions.construct_from_two_rows, ([[4]], 1, 1), "refuses"),
    (spec.Construct, definitions.construct_keeping_columns, (_TWO, 2, 2), "Construct.shape"),
    (spec.Construct, definitions.construct_from_two_rows, (_TWO, 3, 3), "Construct.fits"),
    (spec.IsIdentity, definitions.is_identity_reversed, (_I,), "IsIdentity.answer"),
    (spec.Multiply, definitions.multiply_outer_sizes, _FACTORS, "refuses"),
    (spec.Multiply, definitions.multiply_without_index, (_TWO, _I), "Multiply.entries"),
    (spec.Power, definitions.power_of_any_shape, ([[1, 2]], 2), "Power.square"),
    (spec.Power, definitions.power_of_any_shape, (_TWO, 0), "refuses"),
    (spec.Minor, definitions.minor_of_zeros, (_THREE, 1, 1), "Minor.entries"),
    (spec.Cofactor, definitions.cofactor_times_entry, (_TWO,), "Cofactor.entries"),
    (spec.Determinant, definitions.determinant_of_one_minor, (examples.A,), "Determinant.laplace"),
    (spec.Inverse, definitions.inverse_of_any_square, (_SINGULAR,), "Inverse.nonsingular"),
    (spec.Inverse, definitions.inverse_by_multiplying, (_TWO,), "Inverse.product"),
    (spec.Power, examples.square, (examples.P, 2), "Power.natural"),
    (spec.Power, examples.cube, (examples.P, 3), "Power.natural"),
    (spec.Multiply, examples.product, _FACTORS, "Multiply.entries"),
    (spec.Cofactor, examples.cofactors, (examples.A,), "Cofactor.entries"),
    (spec.Adjugate, examples.adjoint, (examples.A,), "Adjugate.entries"),
    (spec.Inverse, examples.inverse, (examples.A,), "Inverse.product"),
    (spec.Multiply, java.multiply, (_I, _I), "Multiply.entries"),
    (spec.Multiply, java.multiply, ([[2]], [[3], [4]]), "Multiply.conformable"),
    (spec.IsIdentity, java.is_identity, ([[0, 5], [7, 0]],), "IsIdentity.answer"),
    (spec.Minor, java.minor, (_THREE, 1, 1), "Minor.entries"),
    (spec.Minor, java.minor, (_THREE, 3, 1), "Minor.position"),
    (spec.Determinant, java.determinant, (examples.A,), "Determinant.laplace"),
    (spec.Cofactor, java.cofactor, (_TWO,), "Cofactor.entries"),
    (spec.Cofactor, java.cofactor, ([[5]],), "crashes"),
    (spec.Inverse, java.inverse, (_SINGULAR,), "Inverse.nonsingular"),
    (spec.Power, java.power, (_TWO, 0), "crashes"),
    (spec.Power, java.power, ([[1, 2]], 1), "Power.square"),
    (spec.Construct, java.construct, ([[1, 2]], 1, 2), "crashes"),
    (spec.Construct, java.construct, ([[1], [2, 3]], 2, 2), "Construct.fits"),
    (spec.Parse, java.parse, ("[[1 2]-[3 4]]",), "crashes"),
    (spec.Parse, java.parse, ("[[1]-[-2]]",), "crashes"),
    (spec.Format, java.to_text, (_TWO,), "Format.grammatical"),
]

REFUTATIONS = [Refutation(*row) for row in _ROWS]
