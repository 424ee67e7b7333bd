"""How libraries differ by design, in a module for each chapter of the specification."""

from collections import ChainMap
from collections.abc import Mapping

from matrixpak.conformance.designs.base import Design
from matrixpak.judging.problem import Problem
from matrixpak.judging.verdicts import EXACT, Standard
from matrixpak.operations import by_chapter

DESIGNS: Mapping[str, type[Design]] = ChainMap(*by_chapter(__name__, "DESIGNS"))


def design_for(problem: Problem, standard: Standard = EXACT) -> Design:
    return DESIGNS[problem.operation.name](problem, standard)
