"""Worked steps: the calculator's operations, written out as a textbook does."""

from matrixpak.steps.working import Working, explain

__all__ = ["Working", "explain"]
