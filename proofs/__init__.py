"""Proofs that the shipped code meets the specification. Run them with `python -m proofs`."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
