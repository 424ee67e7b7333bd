"""Symbolic entries: rational functions of named symbols. Importing this package loads SymPy."""

from matrixpak.symbolic.conversion import from_sympy
from matrixpak.symbolic.entry import Symbolic, in_one_ring, symbol
from matrixpak.symbolic.grammar import parse_entry

__all__ = ["Symbolic", "from_sympy", "in_one_ring", "parse_entry", "symbol"]
