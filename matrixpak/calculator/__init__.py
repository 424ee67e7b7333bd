"""The expression calculator behind `matrixpak calc` and the web page."""

from matrixpak.calculator.evaluation import Calculator
from matrixpak.calculator.rendering import render
from matrixpak.calculator.results import Call, Outcome

__all__ = ["Calculator", "Call", "Outcome", "render"]
