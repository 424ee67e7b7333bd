"""What people call the functions, and what to tell them of those that we lack."""

from difflib import get_close_matches

from matrixpak.entries.function_names import FUNCTION_NAME, not_an_entry
from matrixpak.entries.shorthand import BARE_CALL
from matrixpak.operations import FUNCTIONS

# Functions that are put together from operations, in `idioms.py`: their usage and summary.
IDIOMS = {
    "subs": ("subs(A, k=1)", "A with a value in place of a symbol"),
    "factor": ("factor(det(A))", "a formula as a product"),
    "expand": ("expand(x)", "a formula multiplied out"),
    "rowspace": ("rowspace(A)", "a basis of the row space"),
    "span": ("span(u, v)", "a basis of the span of some vectors"),
    "dim": ("dim(null(A))", "the number of vectors in a basis"),
    "nullity": ("nullity(A)", "the dimension of the null space"),
    "size": ("size(A)", "the numbers of rows and of columns"),
    "augment": ("augment(A, b)", "as hcat, but a list is a column"),
    "normalize": ("normalize(v)", "a vector over its length"),
    "abs": ("abs(x)", "the size of a number"),
    "equal": ("equal(A, B)", "whether A and B are the same, as a whole"),
    "is_symmetric": ("is_symmetric(A)", "whether A' == A"),
    "is_orthogonal": ("is_orthogonal(A)", "whether A is square and A' * A == I"),
    "is_invertible": ("is_invertible(A)", "whether A has an inverse"),
    "is_diagonalizable": ("is_diagonalizable(A)", "whether A has a full set of eigenvectors"),
}

_OTHER_NAMES = {
    "trace": "tr",
    "transpose": "transp trans",
    "inverse": "invert",
    "rank": "rk matrixrank",
    "rref": "rowreduce rowreduction reduce ref echelon echelonform rowechelon rowechelonform "
    "reducedrowechelonform gaussjordan",
    "nullspace": "ker kernel nul",
    "column_space": "col im image range ran",
    "rowspace": "row",
    "solve": "linsolve linearsolve mldivide lusolve",
    "charpoly": "poly charpol",
    "eigenvalues": "eigenvals eigenvalue eigs eigval",
    "eigenvectors": "eigenvects eigenvecs eigenvector eigvec eigensystem eigen eigenspaces",
    "exponential": "exp matrixexp",
    "power": "matrixpower mpower",
    "multiply": "matmul",
    "identity": "eye id identitymatrix",
    "diagonal": "diagonalmatrix",
    "hcat": "horzcat hstack rowjoin",
    "vcat": "vertcat vstack coljoin",
    "dot": "dotproduct inner",
    "cross": "crossproduct",
    "kronecker": "kroneckerproduct",
    "diagonalize": "diagonalise diagonalization diagonalisation",
    "lu": "ludecomposition lufactorization",
    "qr": "qrdecomposition qrfactorization",
    "cholesky": "choleskydecomposition",
    "singular_values": "singularvaluelist",
    "norm": "magnitude",
    "subs": "substitute",
    "factor": "factorize factorise",
    "expand": "simplify",
    "dim": "dimension",
    "size": "shape dimensions",
    "normalize": "normalise unit",
    "equal": "isequal",
    "is_diagonalizable": "isdiagonalisable diagonalizablematrixq",
}
_MEANINGS = {
    **{name.replace("_", ""): operation.name for name, operation in FUNCTIONS.items()},
    **{name.replace("_", ""): name for name in IDIOMS},
    **{other: name for name, others in _OTHER_NAMES.items() for other in others.split()},
}

JOINING_BLOCKS = {*IDIOMS, *(x.name for x in FUNCTIONS.values() if x.joins_blocks)}

# Where the name that was typed may have meant something else.
NOTES = {
    "im": "took im as the image, which is the column space",
    "exp": "took exp(A) as the matrix exponential, and not entry by entry",
    "power": "took power(A, n) as a power of the matrix, and not entry by entry",
    "characteristicpolynomial": "this is det(xI - A); with square brackets it is det(A - xI)",
    **dict.fromkeys(
        ("chol", "choleskydecomposition"),
        "this is the lower factor; MATLAB, R and Wolfram give its conjugate transpose",
    ),
    **dict.fromkeys(
        ("ref", "echelon", "echelonform", "rowechelon", "rowechelonform"),
        "there are many echelon forms, and this is the reduced one",
    ),
}

_NOT_OFFERED = {
    "jordan jordanform jordandecomposition jnf jcf": (
        "the Jordan form is not offered; diagonalize(A) gives P and D where there are any, "
        "and eigvecs(A) shows which eigenvalues lack eigenvectors"
    ),
    "mod modulo rem gf": (
        "modular arithmetic is not offered; compute over the rationals and reduce the result "
        "yourself, using adj(A) and det(A) for an inverse"
    ),
    "sqrt cbrt root": "surds are not offered as entries; write a decimal, or a symbol such as s",
    "pi π": "π is not offered as an entry; write a decimal, or a symbol such as p",
    "sqrtm logm matrixlog": (
        "roots and logarithms of a matrix are not offered; diagonalize(A) gives P and D to take "
        "them from"
    ),
    "svd singularvaluedecomposition": (
        "the SVD is not computed; svdvals(A) gives the singular values, and eigvecs(A^H * A) the "
        "right singular vectors"
    ),
    "eigh": "eigh is not computed; eigvecs(A) gives the eigenvalues and eigenvectors",
    "gramschmidt orth orthogonalize orthonormalize": (
        "for Gram–Schmidt, write qr([u | v]).q, whose columns are orthonormal"
    ),
    "proj projection project": "for the projection of u onto v, write dot(v, u)/dot(v, v) * v",
    "angle vectorangle": (
        "angles are not offered; for real vectors, the cosine is dot(u, v)/(norm(u) * norm(v))"
    ),
    "length len": "for the length of a vector write norm(v), and for its shape size(v)",
    "minpoly minimalpolynomial": "the minimal polynomial is not offered; it divides charpoly(A)",
    "matrix mat array asarray tensor vector": (
        "a matrix is written [1 2; 3 4], or as in matrix([[1, 2], [3, 4]]), with the bracket "
        "right after the name"
    ),
    "rand randn random magic": "such matrices are not offered; type the entries, as in [1 2; 3 4]",
}
_REFUSALS = {name: why for names, why in _NOT_OFFERED.items() for name in names.split()}

# A misspelling is this much like the name, and about as long.
_LIKENESS = 0.8
_LETTERS_PER_SLIP = 5


def plain(name: str) -> str:
    """RowReduce, row_reduce and rowreduce are one name."""
    return name.replace("_", "").lower()


def meaning(name: str) -> str | None:
    """A key of FUNCTIONS or of IDIOMS."""
    return _MEANINGS.get(plain(name))


def refusal(name: str) -> str | None:
    """Why a name that we know is not offered."""
    if plain(name) in _REFUSALS or meaning(name):
        return _REFUSALS.get(plain(name))
    return not_an_entry(name) if FUNCTION_NAME.fullmatch(name) else None


def described(name: str) -> tuple[str, str]:
    """The usage and the summary of a function."""
    if (meant := meaning(name) or name) in IDIOMS:
        return IDIOMS[meant]
    return FUNCTIONS[meant].usage(name if name in FUNCTIONS else ""), FUNCTIONS[meant].summary


def other_names(name: str) -> list[str]:
    return [other for other, meant in _MEANINGS.items() if meant == meaning(name)]


def suggestion(name: str) -> str:
    """The end of a sentence, for a likely misspelling only. It offers the name that is near.

    >>> suggestion("is_symetric"), suggestion("kernal"), suggestion("matrix")
    ('; did you mean is_symmetric?', '; did you mean kernel?', '')
    """
    typed = plain(name[:40])
    if call := BARE_CALL.fullmatch(name):
        return f"; {why}" if (why := refusal(call[1])) else f"; write {call[1]}(…) with brackets"
    names = [x for x in _MEANINGS if len(x) > 2 and _is_about_as_long(typed, x)]
    swapped = [x for x in names if sorted(x) == sorted(typed)]
    if not (close := swapped or get_close_matches(typed, names, 1, _LIKENESS)):
        return ""
    with_underscores = (x for x in (*FUNCTIONS, *IDIOMS) if plain(x) == close[0])
    return f"; did you mean {next(with_underscores, close[0])}?"


def _is_about_as_long(typed: str, name: str) -> bool:
    return abs(len(typed) - len(name)) <= max(1, len(name) // _LETTERS_PER_SLIP)
