"""Greedy intersection: scan the first t languages, and answer from those kept."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import Meet, largest_finite
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.game.game import Game


class GreedyIntersection(RelatedWorkModel):
    def propose(self) -> int:
        return self.answer_from(self.scan(self.first(self.trace.rounds)))

    @staticmethod
    def valid_from(game: Game) -> int:
        """|S| ≥ max(z, m_z + 1)."""
        return game.round_with_distinct(
            max(game.z, m_z(game) + 1) if game.z <= game.rounds else game.z
        )


def m_z(game: Game) -> int:
    """The size of the largest finite intersection of K with any of the earlier languages."""
    return largest_finite(Meet(game.family).cut(game.z), range(1, game.z))


_SOURCE = "arXiv:2411.15364, Theorem 6"
GREEDY_INTERSECTION = algorithm("greedy-intersection", GreedyIntersection, source=_SOURCE)
