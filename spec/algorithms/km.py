"""The Kleinberg–Mullainathan algorithm: the scope is the round number."""

from collections.abc import Iterable
from itertools import count

from densegen.spec.algorithms.model import Model, algorithm
from densegen.spec.algorithms.scope import critical
from densegen.spec.catalogue import Trait


class KleinbergMullainathan(Model):
    def answer(self, x: int) -> Iterable[int]:
        self.scope = self.trace.rounds
        self.focus = max(critical(self.family, self.scope, self.heard, printed=True), default=0)
        # Ours: without a focus, "any number" is the smallest unannounced one.
        return self.unannounced(self.family[self.focus] if self.focus else count(1))


_TRAITS = Trait.FOCUS | Trait.HURRIES | Trait.LEAST
KM = algorithm(
    "km",
    KleinbergMullainathan,
    source="Section 3.1",
    traits=_TRAITS,
    keys=["outputs"],
    second_version=True,
)
