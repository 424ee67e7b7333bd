"""Sums, products and powers, entry by entry."""

from collections.abc import Iterator
from itertools import product as pairs
from typing import Any, NamedTuple

import numpy as np

from matrixpak.judging.floats import ranges
from matrixpak.judging.floats.arrays import (
    HUGE,
    WIDE,
    Array,
    as_array,
    is_wide,
    largest,
    log2,
    norm,
    quotient,
    quotients,
    wide,
    worst_position,
)
from matrixpak.judging.floats.computation import Computation
from matrixpak.judging.floats.errors import (
    Error,
    Measure,
    Quantity,
    clause_of,
    differences,
    entrywise,
    require_shape,
)
from matrixpak.judging.floats.measures.equations import inverse_power, system_errors
from matrixpak.judging.floats.products import exact_entry, power, power_steps, product, residual

# A product is measured in tiles of about this many entries of each operand, to save memory.
_TILE = 1 << 22
_TILE_SIDE = 1024
_CONFIRMED = 32
# Past this exponent, A⁻ᵉ is judged as a power of the inverse and not as the inverse of a power.
_MOST_INVERTED = 64


def _sum(sign: int) -> Measure:
    def reference(work: Computation) -> Array:
        a, b = work.arguments
        return np.asarray(a + b * sign)

    def errors(work: Computation) -> Iterator[Error]:
        right = work.once(reference)  # It is rounded to float64, which no bound can notice.
        yield entrywise(work, Quantity.ENTRY, clause_of(work, "entries"), right, abs(right))

    return Measure(errors, reference, ranges.of_sums)


class Sizes(NamedTuple):
    """For each entry of a product. `terms` is |A||B|, and `scales` times u is the bound."""

    errors: Any
    entries: Any
    terms: Any
    scales: Any


class Product(NamedTuple):
    """C = A·B, or stacks of them."""

    a: Array
    b: Array
    c: Array

    def tiles(self) -> Iterator[tuple[tuple[slice, slice], "Product"]]:
        side = max(min(_TILE // len(self.b), _TILE_SIDE), 1)
        for i, j in pairs(*(range(0, size, side) for size in self.c.shape)):
            rows, columns = slice(i, i + side), slice(j, j + side)
            tile = self.a[rows], self.b[:, columns], self.c[rows, columns]
            yield (rows, columns), Product(*(x if is_wide(x) else as_array(x) for x in tile))

    def sizes(self, work: Computation) -> Sizes:
        """Random rounding errors add up to u·|A||B| where terms cancel, and else to u·√k·|C|/4."""
        k, unit = self.a.shape[-1], work.unit
        errors = residual(self.a, self.b, self.c, work.bits)
        entries, terms = abs(self.c + errors), residual(abs(self.a), abs(self.b), None, 0)
        summed = (terms + entries * (k**0.5 / 4)) * (work.accumulator.unit / unit)
        scales = np.maximum(summed, entries * (work.numbers.unit / unit))
        scales += (k * work.accumulator.subnormal + work.numbers.subnormal) / work.u
        if (inputs := work.standard.inputs) is not None:
            squares = residual(abs(self.a) ** 2, abs(self.b) ** 2, None, 0)
            scales = scales + squares**0.5 * (2.0**-inputs.precision / 8 / unit)
        return Sizes(abs(errors), entries, terms, scales)


def as_product(work: Computation) -> Product:
    """A trace is the product of the diagonal with ones."""
    a, *others = work.given
    if others:
        require_shape(work, work.result, len(a), others[0].shape[1])
        return Product(a, others[0], work.result)
    require_shape(work, work.result)
    return Product(a.diagonal()[None], np.ones((len(a), 1)), work.result.reshape(1, 1))


def product_sizes(work: Computation) -> tuple[Array, Sizes]:
    """Each entry's error over its scale, and the largest of each size."""
    whole = as_product(work)
    relative, tops = np.empty(whole.c.shape, np.float32 if work.bits < 53 else float), []
    for place, tile in whole.tiles():
        sizes = tile.sizes(work)
        relative[place] = _confirmed(tile, quotients(sizes.errors, sizes.scales), sizes.scales)
        tops.append(list(map(largest, sizes)))
    return relative, Sizes(*map(max, zip(*tops)))


def _product_errors(work: Computation) -> Iterator[Error]:
    (relative, top), k = work.once(product_sizes), len(as_product(work).b)
    # A product that cancels to nothing is measured by its terms.
    usual = max(top.entries, top.terms / k**0.5)
    share = quotient(max(top.errors - work.numbers.subnormal * k, 0), usual)
    clause = work.operation.schema.postconditions[-1].id
    yield Error(Quantity.SUM, clause, min(float(relative.max()), HUGE), "", relative, share)


def _confirmed(tile: Product, sizes: Array, scales: Array) -> Array:
    """With the worst entry of a large product found again, exactly."""
    confirmed: set[tuple[int, ...]] = set()
    while sizes.size * len(tile.b) > 16**3 and len(confirmed) < _CONFIRMED:
        if (at := worst_position(sizes)) in confirmed:
            break
        sizes[at] = quotient(abs(exact_entry(*tile, *at)), scales[at])
        confirmed.add(at)
    return sizes


def _trace(work: Computation) -> Array:
    return product(work.a.entries.diagonal()[None], np.ones((work.n, 1)), 53).reshape(())


def _power(work: Computation) -> Array:
    a, exponent = work.arguments
    return power(a, exponent, work.bits) if exponent >= 0 else work.once(inverse_power)


def _power_sensitivity(work: Computation) -> Any:
    """The error of repeated squaring, in norm and in units of u. It is e·‖A‖ᵉ at most."""
    error = WIDE.mpf(0)
    for last, factor, _ in power_steps(work.a.entries, work.arguments[1], 0):
        size = WIDE.mpf(norm(last))
        error = (2 * error + size) * size if factor is last else (error + size) * work.a.norm
    return error or WIDE.mpf(work.a.norm) ** work.arguments[1]


def power_scales(work: Computation) -> Array:
    """The lesser of the worst case for each entry, and the usual case for the norm."""
    (a, exponent), n = work.arguments, work.n
    if exponent < 0:  # The inverse has errors of κ·u in every entry.
        size = WIDE.mpf(norm(work.a.pseudoinverse)) ** -exponent
        return wide([[size * n * -exponent * work.a.condition]])
    in_norm = as_array([[_power_sensitivity(work) * (1 + n**0.5 / 4)]])
    return np.asarray(np.minimum(power(abs(a), exponent, 0) * (n * max(exponent, 1)), in_norm))


def _power_errors(work: Computation) -> Iterator[Error]:
    exponent = work.arguments[1]
    clause = "Power.negative" if exponent < 0 else "Power.natural"
    if -_MOST_INVERTED <= exponent < 0:
        yield from system_errors(work, clause)
    elif work.is_singular:
        yield Error(Quantity.EQUATIONS, clause)
    else:
        right, scales = work.once(_power), work.once(power_scales)
        error = entrywise(work, Quantity.POWER, clause, right, scales)
        # A power that cancels to nothing is measured by its terms.
        usual = max(largest(right), largest(scales) / max(abs(exponent) * work.n, 1))
        yield error._replace(share=quotient(largest(differences(work, right)), usual))


def _power_reach(a: Array, exponent: int) -> ranges.Reach:
    low, high = ranges.of_entries(a)
    growth = log2(largest(power(abs(a), abs(exponent), 0)))
    reach = [(min(low, 0) * abs(exponent), max(growth, high))]
    reach += [ranges.of_minors(a), (-reach[0][1], -reach[0][0])] if exponent < 0 else []
    return min(low for low, _ in reach), max(high for _, high in reach)


def _multiply(work: Computation) -> Array:
    a, b = work.arguments
    return product(a, b, work.bits)


MEASURES = {
    "add": _sum(1),
    "subtract": _sum(-1),
    "multiply": Measure(_product_errors, _multiply, ranges.of_products, is_product=True),
    "power": Measure(_power_errors, _power, _power_reach),
    "trace": Measure(_product_errors, _trace, ranges.of_sums),
}
