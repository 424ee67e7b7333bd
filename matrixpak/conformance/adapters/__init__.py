"""The built-in adapters: modules of plain functions, as a user would write for `--python`.

They only translate. None checks its input or computes what its library does not.
"""
