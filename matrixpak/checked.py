"""Every operation on rows, bound to its schema. `Matrix` computes through these alone."""

from collections.abc import Sequence

import matrixpak_spec as spec
from matrixpak.engines import assembly, certifying, factorisations, rational, reference
from matrixpak.engines.roots import norms
from matrixpak.engines.sizes import digits_of, longest, require_result
from matrixpak.limits import require_shape_within, require_within
from matrixpak_spec import Entry, Rows, implements
from matrixpak_spec.checks.certificates import accept_help
from matrixpak_spec.gaussian import NumericRows
from matrixpak_spec.roots import Root, Space
from matrixpak_spec.values import cols, rows

accept_help(certifying.pivot_blocks)

construct = implements(spec.Construct)(reference.construct)
fill = implements(spec.Fill)(reference.fill)
is_square = implements(spec.IsSquare)(reference.is_square)
is_identity = implements(spec.IsIdentity)(reference.is_identity)
transpose = implements(spec.Transpose)(reference.transpose)
conjugate = implements(spec.Conjugate)(reference.conjugate)
conjugate_transpose = implements(spec.ConjugateTranspose)(reference.conjugate_transpose)
minor = implements(spec.Minor)(reference.minor)
add = implements(spec.Add)(reference.add)
subtract = implements(spec.Subtract)(reference.subtract)
trace = implements(spec.Trace)(reference.trace)

multiply = implements(spec.Multiply)(rational.multiply)
power = implements(spec.Power)(rational.power)
determinant = implements(spec.Determinant)(rational.determinant)
cofactor = implements(spec.Cofactor)(rational.cofactor)
adjugate = implements(spec.Adjugate)(rational.adjugate)
inverse = implements(spec.Inverse)(rational.inverse)
charpoly = implements(spec.Charpoly)(rational.charpoly)
rank = implements(spec.Rank)(rational.rank)
rref = implements(spec.Rref)(rational.rref)
nullspace = implements(spec.Nullspace)(rational.nullspace)
solve = implements(spec.Solve)(rational.solve)

ones = implements(spec.Ones)(assembly.ones)
diagonal = implements(spec.Diagonal)(assembly.diagonal)
beside = implements(spec.Beside)(assembly.beside)
above = implements(spec.Above)(assembly.above)
dot = implements(spec.Dot)(assembly.dot)
cross = implements(spec.Cross)(assembly.cross)
kronecker = implements(spec.Kronecker)(assembly.kronecker)
column_space = implements(spec.ColumnSpace)(assembly.column_space)
diagonalize = implements(spec.Diagonalize)(assembly.diagonalize)

least_squares = implements(spec.LeastSquares)(factorisations.least_squares)
pseudoinverse = implements(spec.Pseudoinverse)(factorisations.pseudoinverse)
lu = implements(spec.Lu)(factorisations.lu)
ldl = implements(spec.Ldl)(factorisations.ldl)
cholesky = implements(spec.Cholesky)(factorisations.cholesky)
qr = implements(spec.Qr)(factorisations.qr)
surds = implements(spec.Surds)(factorisations.surds)
singular_values = implements(spec.SingularValues)(norms.singular_values)
norm = implements(spec.Norm)(norms.norm)
condition = implements(spec.Condition)(norms.condition)


@implements(spec.Zeros)
def zeros(m: int, n: int) -> Rows:
    require_shape_within(m, n)
    return reference.zeros(m, n)


@implements(spec.Identity)
def identity(n: int) -> Rows:
    require_shape_within(n, n)
    return reference.identity(n)


@implements(spec.Minors)
def minors(a: Rows) -> Sequence[Sequence[Rows]]:
    count = rows(a) * cols(a) * (rows(a) - 1) * (cols(a) - 1)
    require_within("entries", count, "the number of entries in all the minors")
    return reference.minors(a)


@implements(spec.Scale)
def scale(a: Rows, k: Entry) -> Rows:
    require_result(rows(a) * cols(a), longest(a) + digits_of(k))
    return reference.scale(a, k)


@implements(spec.Divide)
def divide(a: Rows, k: Entry) -> Rows:
    require_result(rows(a) * cols(a), longest(a) + digits_of(k))
    return reference.divide(a, k)


@implements(spec.Eigenvalues)
def eigenvalues(a: NumericRows) -> Sequence[Root]:
    from matrixpak.engines.roots import eigen

    return eigen.eigenvalues(a)


@implements(spec.Eigenvectors)
def eigenvectors(a: NumericRows) -> Sequence[Space]:
    from matrixpak.engines.roots import eigen

    return eigen.eigenvectors(a)


@implements(spec.Exponential)
def exponential(a: NumericRows, digits: int) -> NumericRows:
    from matrixpak.engines import exponential

    return exponential.rounded_exponential(a, digits)
