"""The faults of the 2003 report as short Python, each with an input that shows it up.

`definitions` and `java` hold the faulty functions, `examples` the printed results, and `catalogue`
the counterexamples. `python -m proofs.refutations` prints what goes wrong in each.
"""
