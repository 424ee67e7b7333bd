"""How libraries differ on the determinant, and on what is defined through it."""

from collections.abc import Iterator

from matrixpak.conformance.designs.base import Dividing, Eliminating, Feature, Meaning
from matrixpak.judging.problem import Problem
from matrixpak_spec.definitions import diagonal, product
from matrixpak_spec.gaussian import Numeric, NumericRows
from matrixpak_spec.logic import has_shape
from matrixpak_spec.values import cols, rows

_ONE_BY_ONE = Feature("the cofactor of a 1×1 matrix", ((((1,),),), (((2,),),)))


class Cofactor(Eliminating):
    def features(self) -> dict[Feature, bool]:
        return {_ONE_BY_ONE: rows(self.a) == 1}


class Inverse(Dividing):
    def meanings(self, got: NumericRows) -> Iterator[Meaning]:
        m, n = rows(self.a), cols(self.a)
        if m == n or not has_shape(got, n, m):
            return
        sentence = "the library gives {} of a matrix that is not square".format
        yield Meaning(sentence("the pseudoinverse"), Problem.named("pseudoinverse", self.args), got)
        name = "a generalised" if self.is_deficient() else "a left" if m > n else "a right"
        # Each of these has A·Y·A = A.
        problem = Problem.named("solve", [self.a, self.a])
        yield Meaning(sentence(f"{name} inverse"), problem, product(got, self.a))


class Charpoly(Eliminating):
    def meanings(self, got: list[Numeric]) -> Iterator[Meaning]:
        if self.problem.refusal and min(rows(self.a), cols(self.a)) == 1:
            problem = Problem.named("charpoly", [diagonal([x for row in self.a for x in row])])
            sentence = "the library takes a row or a column for the roots of the polynomial"
            yield Meaning(sentence, problem, got)


DESIGNS = {
    "determinant": Eliminating,
    "cofactor": Cofactor,
    "adjugate": Cofactor,
    "inverse": Inverse,
    "charpoly": Charpoly,
}
