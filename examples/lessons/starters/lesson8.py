"""Lesson 8. Mend the two operations on a state, and then the link from the class to that state."""

SCHEMAS = r"""
schema Fillmatrix
  ΔMatrix
  array? : Array
where
  #array? = rows ∧ (∀ r : ran array? • #r = cols)
  ∀ i : 1 .. rows; j : 1 .. cols • at'(i, j) = array? i j
end

schema Rowsize
  ΔMatrix
  n! : ℕ
where
  n! = rows
end
"""


def retrieve(m):
    """The state that a `matrixpak.classic.matrix` stands for."""
    entries = m.showMatrix()
    at = {(i, j): x for i, row in enumerate(entries) for j, x in enumerate(row)}
    return {"rows": m.rowsize(), "cols": m.colsize(), "at": at}
