"""Priorities: a language goes back in the queue for as long as it lacks too many entries."""

from functools import cached_property

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class Priority(RelatedWorkModel):
    """It is not told n. Ours: repeats are left out of the entries, as the source has none."""

    @cached_property
    def _b(self) -> dict[int, tuple[int, int]]:
        """b_i, and how many entries it takes account of."""
        return {}

    def b(self, i: int) -> int:
        """The largest k such that L_i lacks more than k / 2^(i+1) of the first k entries, or 0."""
        (b, seen), lacking = self._b.get(i, (0, 0)), self.lacking(i)
        later = (k for k in range(seen + 1, len(lacking)) if lacking[k] << i + 1 > k)
        self._b[i] = max(later, default=b), len(self.entries)
        return self._b[i][0]

    def propose(self) -> int:
        stretch = self.everything
        for i in sorted(self.first(len(self.entries)), key=lambda i: (i + self.b(i), i)):
            if stretch.cut(i).size is not None:
                break
            stretch = stretch.cut(i)
        return self.answer_from(stretch)

    @staticmethod
    def valid_from(game: Game) -> int:
        """|S| ≥ max(p, 2D), where p = z + max(0, n · 2^(z+1) − 1) and D is the d of the first p
        languages. The source promises validity in the limit; this bound is ours, from its proof."""
        if game.z > game.rounds:
            return game.never
        p = game.z + max(0, game.scenario.noise * 2 ** (game.z + 1) - 1)
        return game.round_with_distinct(
            max(p, 2 * dimension(game.family, p)) if p <= game.rounds else p
        )


PRIORITY = algorithm(
    "priority", Priority, source="arXiv:2511.07417, Theorem 5.1", traits=Trait.NOISE
)
