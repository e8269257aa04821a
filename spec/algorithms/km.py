"""The Kleinberg–Mullainathan (KM) algorithm, whose scope is the round number (Section 3.1).

`scope.py` defines scope, critical and focus. "Bullet 1.2" is the second bullet under the first of
the paper's box. A comment that starts with "Ours" marks a rule that the paper's text leaves open.

In round 2 the multiples of 4 come into scope and become the focus:

>>> from densegen.spec import Scenario
>>> from densegen.spec.chance import Chance
>>> scenario = Scenario(algorithm="km", languages=["True", "x % 4 == 0"])
>>> model = KleinbergMullainathan(scenario, Chance(seed=0))
>>> model.step(4), model.step(8)
([1], [12])
"""

from collections.abc import Iterable
from itertools import count

from densegen.spec.algorithms.model import Model, algorithm
from densegen.spec.algorithms.scope import critical
from densegen.spec.catalogue import Trait


class KleinbergMullainathan(Model):
    """The box "The Kleinberg–Mullainathan (KM) algorithm"."""

    def answer(self, x: int) -> Iterable[int]:
        # Bullet 1.1: round t considers t languages, or all of a family that has fewer.
        self.scope = self.trace.rounds

        # Bullet 1.2: find the chain and the focus, with x heard. No repair concerns this
        # algorithm, so "critical" is as printed in both readings.
        chain = critical(self.family, self.scope, self.heard, printed=True)
        self.focus = max(chain, default=0)

        # Bullet 1.3: answer with the least new element of the focus.
        # Ours: with several outputs, the least few. Remark 3.15 says so only of patient-scope.
        if self.focus:
            return self.unannounced(self.family[self.focus])
        # Ours: without a focus, "any number" is the smallest unannounced one.
        return self.unannounced(count(1))


KM = algorithm(
    "km",
    KleinbergMullainathan,
    source="Section 3.1",
    traits=Trait.FOCUS | Trait.HURRIES | Trait.LEAST,
    keys=["outputs"],
    second_version=True,
)
