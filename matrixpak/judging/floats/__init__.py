"""The judge of floating-point results, in three parts.

`measures` finds a result's errors, `bounds` says what a stable method may lose, and `allowances`
lists the sound methods that lose more. `assessment` puts them together, and `wording` words it.
"""
