"""The catalogue as pytest cases: pytest test_gauss_jordan.py, with -n auto under pytest-xdist."""

from pathlib import Path

from matrixpak.testing import conformance_test

test_conformance = conformance_test(python=Path(__file__).with_name("gauss_jordan.py"))
