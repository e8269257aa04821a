"""Kleinberg and Mullainathan's algorithm that needs only membership queries."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.game.game import Game


class KMQueries(RelatedWorkModel):
    """Keep a counter m, and answer with it once the m-critical language contains it.

    The source steps m by one. Between two elements of the chosen language nothing can happen, so
    here m jumps from one to the next; a test compares the two.
    """

    m = 0

    def propose(self) -> int:
        self.m = max(self.m, self.trace.announcements[-1]) + 1
        consistent = list(filter(self.consistent, self.first(self.trace.rounds)))
        # Ours: if no language is consistent, the answer is m at once.
        while consistent and self.m not in (language := self.family[self.chosen(consistent)]):
            self.m = next(language.above(self.m))
        return self.m

    def chosen(self, consistent: list[int]) -> int:
        """The last language whose elements up to m lie in every earlier consistent one."""
        return next(
            i
            for i in reversed(consistent)
            if all(self.fits_up_to_m(i, j) for j in consistent if j < i)
        )

    def fits_up_to_m(self, i: int, j: int) -> bool:
        extra = self.family.without(i, j)
        return extra.is_empty or extra.select(1) > self.m

    @staticmethod
    def valid_from(game: Game) -> int:
        """t ≥ z, and every consistent L_j with j < z contains K."""
        if (z := game.z) > game.rounds:
            return z
        return max(
            [z, *(game.falsified_at(j) for j in range(1, z) if not game.target <= game.family[j])]
        )


KM_QUERIES = algorithm("km-queries", KMQueries, source="arXiv:2404.06757, (2.1) and Section 5")
