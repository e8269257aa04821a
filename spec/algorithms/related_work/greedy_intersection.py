"""The greedy intersection generator, which intersects as many languages as leave infinitely much.

In round t, where S is the set of announcements so far:

1. Go through the first t languages in order. Keep one if it contains S, and its intersection with
   those already kept is infinite.
2. Answer with the least integer that the kept languages share and neither side has announced.

Guarantee: every answer lies in the target L_z once |S| ≥ max(z, m_z + 1), where m_z is the size of
the largest finite intersection of L_z with any of the earlier languages.

Here z = 4 and m_z = 3, so the fourth answer is the first that must lie in the target:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in (1, 2, 3, 4)]
>>> game = Scenario(algorithm="greedy-intersection", languages=languages, target=4)
>>> play(game.announcing([1, 2, 3, 4])).outputs
[5, 6, 7, 8]

Reference: arXiv:2411.15364, Theorem 6. `model.py` says how it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import m_z
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.game.game import Game


class GreedyIntersection(RelatedWorkModel):
    reason = (
        "the least unused element of {languages}; in round t it goes through the first t "
        "languages, and keeps each consistent one that leaves the intersection infinite"
    )
    why_valid = (
        "It intersects the consistent languages in order, and skips one only if the result would "
        "be finite. An intersection of consistent languages holds every announcement. So after "
        "enough different announcements K is never skipped, and the answers lie in it."
    )

    def propose(self) -> int:
        # Step 1.
        kept = self.scan(self.first_indices(self.trace.rounds))
        # Step 2.
        return self.answer_from(kept)

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |S| ≥ max(z, m_z + 1)."""
        z = game.z
        if z > game.rounds:
            return game.never  # whatever m_z is, and it can be costly to find
        return game.round_with_distinct(max(z, m_z(game.family, z) + 1))


GREEDY_INTERSECTION = algorithm(
    "greedy-intersection", GreedyIntersection, source="arXiv:2411.15364, Theorem 6"
)
