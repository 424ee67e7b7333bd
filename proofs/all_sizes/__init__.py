"""Proofs for all sizes: the shipped Python is translated, and Coq checks theorems about it."""
