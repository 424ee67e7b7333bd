"""How libraries differ on singular values and norms."""

from collections.abc import Iterator

from matrixpak.conformance.designs.base import Decomposing, Feature, Meaning
from matrixpak.judging.problem import Problem
from matrixpak_spec.definitions import transpose
from matrixpak_spec.values import Rational

_PLAIN = ((2, 1), (1, 1))


class SingularValues(Decomposing):
    def features(self) -> dict[Feature, bool]:
        return self.shapes()


class Norm(SingularValues):
    def meanings(self, got: Rational) -> Iterator[Meaning]:
        if len(self.a) == 1 and self.args[1] in ("1", "inf"):
            column = Problem(self.problem.operation, (transpose(self.a), self.args[1]))
            yield Meaning("the library takes a single row for a vector", column, got)

    def features(self) -> dict[Feature, bool]:
        kind, shapes = self.args[1], self.shapes().items()
        return {Feature(f"the norm {kind}", ((_PLAIN, kind),)): True} | {
            Feature(f"the norm {kind} of {name}", ((*samples[0], kind),)): is_needed
            for (name, samples), is_needed in shapes
        }


DESIGNS = {"singular_values": SingularValues, "norm": Norm}
