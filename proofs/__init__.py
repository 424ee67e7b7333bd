"""Proofs that the shipped code meets the specification. Run them with `python -m proofs`."""
