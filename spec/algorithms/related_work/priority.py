"""The priority generator, which tolerates an unknown number of announcements outside the target.

The *entries* are the announcements so far, in order. The source assumes that none is repeated, so
we drop repeats. S is the set of entries. In each round:

1. For each of the first |S| languages L_i, let b_i be the largest k such that L_i lacks more than
   k / 2^(i+1) of the first k entries, or 0 if there is no such k.
2. Sort those languages by i + b_i, and then by i. So a language moves back in the queue for as
   long as it lacks too many entries.
3. Take the longest run from the front of the queue whose intersection is infinite.
4. Answer with the least integer in that intersection that neither side has announced.

Guarantee: let L_z be the target, with at most n entries outside it. Let p = z + max(0, n · 2^(z+1)
− 1), and let D be the size of the largest finite intersection among the first p languages. Every
answer lies in L_z once |S| ≥ max(p, 2D). The source promises this only in the limit; the bound is
ours, from its proof.

Here z = 2 and n = 1, since L_2 lacks 5. Then p = 9, and the ninth answer must lie in L_2:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in (1, 2, 3, 4)]
>>> game = Scenario(algorithm="priority", languages=languages, target=2, noise=1)
>>> play(game.announcing([5, 2, 6, 10, 14, 18, 22, 26, 30])).outputs
[1, 9, 13, 17, 21, 25, 29, 33, 34]

Reference: arXiv:2511.07417, Algorithm 4 and Theorem 5.1. `model.py` says how it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario


class Priority(RelatedWorkModel):
    reason = (
        "the least unused element of {languages}; it queues the languages, with those that lacked "
        "too many announcements moved back, and intersects from the front while infinitely many "
        "elements remain"
    )
    why_valid = (
        "It queues the languages, and one moves back for as long as it lacks too many "
        "announcements. K lacks only the noise, so it stops moving. In the end the languages "
        "ahead of K share infinitely many elements with it, and the answers come from those."
    )

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        # Whether a k qualifies never changes, so each is tried once for each language.
        self._b: dict[int, int] = {}  # b_i, where it is not 0
        self._tried: dict[int, int] = {}  # the largest k that has been tried for L_i

    def propose(self) -> int:
        # Steps 1 and 2.
        queue = sorted(self.first_indices(len(self.entries)), key=lambda i: (i + self.b(i), i))
        # Step 3.
        common = self.everything
        for i in queue:
            narrower = common.intersect(i)
            if narrower.is_finite:
                break
            common = narrower
        # Step 4.
        return self.answer_from(common)

    def b(self, i: int) -> int:
        """The b_i of step 1."""
        lacking = self.lacking(i)
        for k in range(self._tried.get(i, 0) + 1, len(self.entries) + 1):
            if (lacking[k] << (i + 1)) > k:  # lacking[k] > k / 2^(i+1), in integers
                self._b[i] = k
        self._tried[i] = len(self.entries)
        return self._b.get(i, 0)

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |S| ≥ max(p, 2D)."""
        z = game.z
        n = game.scenario.noise
        # The early returns avoid a huge power of 2, and a costly search for D.
        if z > game.rounds:
            return game.never
        p = z + max(0, n * 2 ** (z + 1) - 1)
        if p > game.rounds:
            return game.never
        return game.round_with_distinct(max(p, 2 * dimension(game.family, p)))


PRIORITY = algorithm(
    "priority", Priority, source="arXiv:2511.07417, Theorem 5.1", traits=Trait.NOISE
)
