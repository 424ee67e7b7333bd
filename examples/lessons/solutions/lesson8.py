SCHEMAS = """
schema Fillmatrix
  ΔMatrix
  array? : Array
where
  #array? = rows ∧ (∀ r : ran array? • #r = cols)
  rows' = rows ∧ cols' = cols
  ∀ i : 1 .. rows; j : 1 .. cols • at'(i, j) = array? i j
end

schema Rowsize
  ΞMatrix
  n! : ℕ
where
  n! = rows
end
"""


def retrieve(m):
    entries = m.showMatrix()
    at = {(i, j): x for i, row in enumerate(entries, 1) for j, x in enumerate(row, 1)}
    return {"rows": m.rowsize(), "cols": m.colsize(), "at": at}
