"""Signs beside another system's matrices, and the products that we borrow: A @ B and A.B."""

from matrixpak.calculator import operators
from matrixpak.calculator.borrowed.arrays import as_factors, flattened, product
from matrixpak.calculator.borrowed.dialects import Dialect
from matrixpak.calculator.results import Unit, Value
from matrixpak.calculator.running import Run
from matrixpak.matrix import Matrix
from matrixpak_spec.errors import EntryError, ShapeError

_BORROWED_PRODUCTS = ("@", ".", "%*%")
_SUMS = ("PLUS", "MINUS")


def apply(run: Run, operator: str, sign: str, left: Value, right: Value) -> Value | None:
    """None where the sign has our meaning. `sign` is as in `Instruction.written`."""
    matrices = [x for x in (left, right) if isinstance(x, Matrix)]
    if not (dialect := _spoken(run, left, right)):
        is_borrowed = sign in _BORROWED_PRODUCTS and len(matrices) == 2
        return _plain_product(run, *matrices) if is_borrowed else None
    if isinstance(left, Unit) or isinstance(right, Unit):
        _refuse_imaginary_unit(dialect, operator)
        return None
    if operator == "DIVIDE" and isinstance(right, Matrix):
        raise EntryError("there is no division by a matrix, nor by its entries; write A @ inv(B)")
    if len(matrices) == 2:
        return _between_matrices(run, dialect, operator, sign, *matrices)
    return _beside_a_number(run, dialect, operator, sign, left, right) if matrices else None


def _spoken(run: Run, *operands: Value) -> Dialect | None:
    """Outside Python, one matrix in our own brackets shows that the text is not borrowed."""
    has_ours = any(isinstance(x, Matrix) and not d for x, d in zip(operands, run.dialects))
    return run.dialect if run.dialect and (run.dialect.is_python or not has_ours) else None


def _plain_product(run: Run, a: Matrix, b: Matrix) -> Value | None:
    """Of our own matrices, where two rows or two columns also give a number."""
    are_alike = a.shape == b.shape != (1, 1) and operators.is_vector(a)
    if are_alike and not (run.is_flat(a) and run.is_flat(b)):
        return run.assembled(product(run, flattened(run, a), flattened(run, b)))
    x, y = as_factors(run, a, b)
    return product(run, a, b) if x.shape[1] == len(y) else None


def _between_matrices(
    run: Run, dialect: Dialect, operator: str, sign: str, a: Matrix, b: Matrix
) -> Value | None:
    if sign == "[" and dialect.is_python:
        raise EntryError("an index is made of whole numbers and ranges, as in A[0, 1:3]")
    _refuse_entrywise(dialect, operator, " " if sign == "[" else sign)
    is_one_flat = dialect.has_flat_arrays and run.is_flat(a) != run.is_flat(b)
    if is_one_flat and operator in (*_SUMS, "EQUALS"):
        raise ShapeError(
            f"to {dialect.name}, a flat array is neither a row nor a column, and repeating it "
            "to fit a matrix is not offered; give both the same shape"
        )
    return product(run, a, b) if sign in ("*", *_BORROWED_PRODUCTS) else None


def _beside_a_number(
    run: Run, dialect: Dialect, operator: str, sign: str, left: Value, right: Value
) -> Value | None:
    if sign in _BORROWED_PRODUCTS:
        raise EntryError(f"{sign} takes two matrices; for a multiple, write 2*A")
    if operator == "EQUALS":
        raise EntryError(f"{dialect.name} compares with a number in its own way; write equal(A, 0)")
    if operator == "POWER":
        _refuse_entrywise(dialect, operator, sign)
        if sign == "^" and "**" in dialect.entrywise:
            run.notes.append(f"took ^ as a power of the matrix; in {dialect.name} it works on bits")
    if operator not in _SUMS:
        return None
    if not dialect.entrywise:
        raise ShapeError(
            "a number and a matrix cannot be added or subtracted; write A + 2*eye(n) for the "
            "diagonal, or A + 2*ones(m, n) for every entry"
        )
    a = run.matrix(left if isinstance(left, Matrix) else right)
    run.notes.append(f"used the number for every entry, as {dialect.name} does")

    def spread(x: Value) -> Value:
        if x is a:
            return a
        return run.as_flat(Matrix.ones(*a.shape) * run.operand(x), run.is_flat(a))

    return run.assembled(operators.apply(run, operator, sign, spread(left), spread(right)))


def _refuse_entrywise(dialect: Dialect, operator: str, sign: str) -> None:
    if sign in dialect.entrywise:
        way = {
            "TIMES": f"{dialect.product} for the matrix product",
            "POWER": f"{dialect.power} for a power of the matrix",
            "EQUALS": "equal(A, B) to compare whole matrices",
        }[operator]
        what = sign.strip() or "unwritten product"
        raise EntryError(
            f"{dialect.name}'s {what} works entry by entry, which is not offered; write {way}"
        )


def _refuse_imaginary_unit(dialect: Dialect, operator: str) -> None:
    if operator in dialect.imaginary_beside:
        raise EntryError(
            f"in {dialect.name}, I is the imaginary unit; write i for that, "
            "or eye(n) for the identity"
        )
