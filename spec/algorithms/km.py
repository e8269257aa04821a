"""The Kleinberg–Mullainathan (KM) algorithm, whose scope is the round number (Section 3.1).

`scope.py` defines scope, critical, chain, focus, and the printed and repaired readings. A *box* is
the paper's framed statement of an algorithm, and "Bullet 1.2" is sub-bullet 2 of its bullet 1. A
comment that starts with "Ours" marks a rule that the paper's text leaves open.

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

        # Bullet 1.2: find the chain and the focus, counting x as announced. No repair concerns
        # this algorithm, so "critical" is as printed in both readings.
        chain = critical(self.family, self.scope, self.heard, printed=True)
        self.focus = max(chain, default=0)

        # Bullet 1.3: answer with the least new element of the focus.
        # Ours: a round with several outputs takes the next ones too. Remark 3.15 says so only of
        # the patient-scope algorithm.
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
