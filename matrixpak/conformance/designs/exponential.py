"""How libraries differ on the exponential."""

from matrixpak.conformance.designs.base import Dividing


class Exponential(Dividing):
    def overflows(self, width: int) -> bool:
        return False


DESIGNS = {"exponential": Exponential}
