"""Each borrowed name that the calculator accepts. A name that is not listed is refused.

An entry is a function, or the end of a sentence that says why it is refused.
"""

from typing import TypeAlias

from matrixpak.calculator.borrowed import dialects
from matrixpak.calculator.borrowed import functions as f
from matrixpak.calculator.borrowed.arrays import product
from matrixpak.calculator.borrowed.dialects import Dialect

Table: TypeAlias = dict[str, f.Function | str]


def _of_matrices(*names: str) -> Table:
    return {name: f.of_matrix(name) for name in names}


def _ours(*names: str) -> Table:
    return {name: f.ours(name) for name in names}


_ENTRYWISE = "works entry by entry, which is not offered"
_ENTRYWISE_NAMES: Table = {
    "multiply": f"{_ENTRYWISE}; write A @ B for the matrix product",
    "power": f"{_ENTRYWISE}; write matrix_power(A, n) for a power of the matrix",
    "exp": f"{_ENTRYWISE}; write expm(A) for the matrix exponential",
}
_UNIT_EIGENVECTORS = "scales each eigenvector to length 1; write eigvecs(A) for exact ones"
_QR = "leaves the signs to LAPACK; write qr(A), where the diagonal of R is not negative"

_ARRAYS: Table = {
    **_of_matrices("trace"),
    **_ENTRYWISE_NAMES,
    "add": f.of_sign("PLUS", "+"),
    "conj": f.conjugate,
    "diag": f.diag,
    "diagonal": f.flat_diagonal,
    "eye": f.ours("eye"),
    "hstack": f.side_by_side,
    "inner": f.inner,
    "kron": f.kronecker,
    "matmul": product,
    "ones": f.filled("ones"),
    "outer": f.outer,
    "subtract": f.of_sign("MINUS", "-"),
    "vdot": f.conjugating_dot,
    "vstack": f.stacked,
    "zeros": f.filled("zeros"),
}
_NUMPY: Table = {
    **_ARRAYS,
    "array_equal": f.equal,
    "conjugate": f.conjugate,
    "cross": f.cross,
    "dot": f.dot,
    "identity": f.identity,
    "poly": f.coefficients,
    "shape": f.shape,
    "transpose": f.transpose,
}
_LINALG: Table = {
    **_of_matrices("det", "inv", "pinv", "eigvals", "svdvals"),
    "eig": _UNIT_EIGENVECTORS,
    "lstsq": "gives several results; write lstsq(A, b) for the solution",
    "norm": f.array_norm("fro"),
    "qr": _QR,
    "solve": f.solve_square,
}
_NUMPY_LINALG: Table = {
    **_LINALG,
    **_of_matrices("trace"),
    "cholesky": f.numpy_cholesky,
    "cond": f.condition,
    "cross": f.cross,
    "diagonal": f.flat_diagonal,
    "matmul": product,
    "matrix_power": f.matrix_power,
    "matrix_rank": f.ours("rank"),
}
_SCIPY_LINALG: Table = {
    **_LINALG,
    **_of_matrices("expm"),
    "cholesky": f.scipy_cholesky,
    "ldl": "may reorder the rows; write ldl(A), which does not",
    "lu": "has A = P·L·U, with the largest pivots; write lu(A), which has P·A = L·U",
    "null_space": "gives an orthonormal basis; write null(A) for an exact one",
}
_EITHER_LINALG: Table = {
    **_NUMPY_LINALG,
    **_SCIPY_LINALG,
    "cholesky": "is lower in NumPy and upper in SciPy; write cholesky(A) for the lower factor",
}
_TORCH: Table = {
    **_ARRAYS,
    **_of_matrices("det", "inverse", "matrix_exp"),
    "dot": f.flat_dot,
    "matrix_power": f.matrix_power,
}
_SYMPY: Table = {
    **_ours("det", "trace", "transpose", "conjugate", "expand", "factor", "simplify"),
    **{name: f.of_numbers(name) for name in ("diag", "eye", "zeros", "ones")},
    "kronecker_product": f.ours("kron"),
}

# By the module that is written before the name, once its alias is spelled out.
LIBRARIES: dict[str, tuple[Dialect, Table]] = {
    "numpy": (dialects.NUMPY, _NUMPY),
    "numpy.linalg": (dialects.NUMPY, _NUMPY_LINALG),
    "scipy.linalg": (dialects.NUMPY, _SCIPY_LINALG),
    "linalg": (dialects.NUMPY, _EITHER_LINALG),
    "torch": (dialects.TORCH, _TORCH),
    "torch.linalg": (dialects.TORCH, {**_NUMPY_LINALG, **_of_matrices("matrix_exp")}),
    "sympy": (dialects.SYMPY, _SYMPY),
}
ALIASES = {
    "np": "numpy",
    "np.linalg": "numpy.linalg",
    "sp": "sympy",
    "sp.linalg": "scipy.linalg",
    "la": "linalg",
    "LA": "linalg",
}

_EIGENVECTORS_AS_ROWS = "gives rows, in a scale of its own; write eigvecs(A)"
WOLFRAM: Table = {
    **_of_matrices("Det", "Inverse", "Adjugate", "PseudoInverse", "Tr", "MatrixExp", "MatrixRank"),
    **_of_matrices("RowReduce", "Transpose", "ConjugateTranspose", "DiagonalizableMatrixQ"),
    **_ours("Expand", "Factor", "Simplify"),
    "Abs": f.of_numbers("abs"),
    "CharacteristicPolynomial": f.characteristic_polynomial,
    "CholeskyDecomposition": f.upper_cholesky,
    "Conjugate": f.conjugate,
    "Cross": f.cross,
    "Diagonal": f.flat_diagonal,
    "DiagonalMatrix": f.diagonal_matrix,
    "Dimensions": f.shape,
    "Dot": product,
    "Eigensystem": _EIGENVECTORS_AS_ROWS,
    "Eigenvalues": f.eigenvalues_by_size,
    "Eigenvectors": _EIGENVECTORS_AS_ROWS,
    "Exp": f"{_ENTRYWISE}; write MatrixExp[A] for the matrix exponential",
    "IdentityMatrix": f.identity,
    "KroneckerProduct": f.kronecker_of_matrices,
    "LeastSquares": f.least_squares,
    "LinearSolve": f.solve,
    "LUDecomposition": "packs L and U into one matrix; write lu(A) for P, L and U",
    "MatrixPower": f.matrix_power,
    "Norm": f.array_norm("2"),
    "Normalize": f.normalize,
    "NullSpace": "gives rows, in an order and a scale of its own; write null(A) for columns",
    "Power": f"{_ENTRYWISE}; write MatrixPower[A, n] for a power of the matrix",
    "QRDecomposition": "has A = Qᴴ·R; write qr(A), which has A = Q·R",
    "SingularValueList": f.nonzero_singular_values,
}

_ARRAY_METHODS: Table = {
    **_of_matrices("trace"),
    "conj": f.conjugate,
    "diagonal": f.flat_diagonal,
}
_SYMPY_METHODS: Table = {
    **_of_matrices("det", "inv", "pinv", "trace", "transpose", "conjugate", "adjugate", "rank"),
    **_of_matrices("nullspace", "columnspace", "eigenvals", "eigenvects", "cholesky"),
    **_of_matrices("is_symmetric", "is_diagonalizable", "expand"),
    **_ours("charpoly", "cross", "subs"),
    "adjoint": f.of_matrix("ctranspose"),
    "col_join": f.stacked,
    "diagonal": f.diagonal_row,
    "dot": f.vector_dot,
    "exp": f.of_matrix("expm"),
    "LUsolve": f.solve_square,
    "multiply": product,
    "norm": f.sympy_norm,
    "row_join": f.side_by_side,
    "rref": f.reduced_form,
    "singular_values": f.singular_value_per_column,
    "solve": f.solve,
}
# Our own Python class prints as Matrix(…) too. These are its methods that SymPy lacks.
OUR_METHODS: Table = {
    **_ours("inverse", "pseudoinverse", "least_squares", "column_space", "condition"),
    **_ours("eigenvalues", "eigenvectors", "lu", "ldl", "qr", "hcat", "vcat", "kron"),
}
_LEFT_KERNEL = "solves x·A = 0; write null(A') for that, or null(A) for A·x = 0"
_ROW_IMAGE = "is the row space; write rowspace(A), or colspace(A) for the column space"
_SAGE_METHODS: Table = {
    **_of_matrices("det", "determinant", "inverse", "pseudoinverse", "adjugate", "trace", "rank"),
    **_of_matrices("transpose", "conjugate", "conjugate_transpose", "rref", "dimensions"),
    **_of_matrices("charpoly", "characteristic_polynomial", "eigenvalues", "cholesky"),
    **_of_matrices("is_square", "is_symmetric"),
    **_ours("subs"),
    "image": _ROW_IMAGE,
    "kernel": _LEFT_KERNEL,
}

# As in A.det(), by the dialect of A.
METHODS: dict[Dialect, Table] = {
    dialects.NUMPY: {
        **_ARRAY_METHODS,
        "conjugate": f.conjugate,
        "dot": f.dot,
        "transpose": f.transpose,
    },
    dialects.NUMPY_MATRIX: {**_of_matrices("conj", "conjugate", "transpose"), "dot": f.dot},
    dialects.TORCH: {
        **_ARRAY_METHODS,
        **_of_matrices("det", "inverse", "matrix_exp"),
        "dot": f.flat_dot,
        "matmul": product,
        "matrix_power": f.matrix_power,
    },
    dialects.SYMPY: {**_SYMPY_METHODS, **OUR_METHODS},
    dialects.SAGE: _SAGE_METHODS,
}
# On a matrix in our own brackets a method is our function, unless Python's libraries differ.
PLAIN_METHODS: Table = {
    **dict.fromkeys(
        ("multiply", "power", "exp", "minor", "cofactor", "adjoint", "abs", "size", "row", "col"),
        "",
    ),
    "diagonal": f.diagonal_column,
    "dot": f.any_dot,
    "image": _ROW_IMAGE,
    "kernel": _LEFT_KERNEL,
    "norm": f.sympy_norm,
}

# As in A.shape. A.T, A.H and A.I are read for every matrix.
ATTRIBUTES: Table = {"shape": f.shape, **_ours("is_square")}

_ARRAY_NAMES: Table = {
    **_ENTRYWISE_NAMES,
    "dot": f.unambiguous_dot,
    "inner": f.inner,
    "norm": f.unambiguous_norm,
}
# A name without a module is ours, except for these, by the dialect of its first argument.
BARE_NAMES: dict[Dialect, Table] = {
    dialects.NUMPY: _ARRAY_NAMES,
    dialects.TORCH: _ARRAY_NAMES,
    dialects.NUMPY_MATRIX: _ARRAY_NAMES,
    dialects.SYMPY: {
        "adjoint": "is the conjugate transpose; write A^H for that, or adj(A) for the adjugate",
        "im": "is the imaginary part; write colspace(A) for the image",
    },
    dialects.SAGE: {"image": _ROW_IMAGE, "kernel": _LEFT_KERNEL},
    dialects.WOLFRAM: {"norm": f.array_norm("2")},
    dialects.R: {
        "chol": f.upper_cholesky,
        "determinant": "gives a logarithm and a sign; write det(A)",
        "diag": f.diagonal_column,
        "eigen": _UNIT_EIGENVECTORS,
        "exp": _ENTRYWISE_NAMES["exp"],
        "norm": f.r_norm,
    },
}
