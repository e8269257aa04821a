"""Noisy closure: answer from the languages that lack at most n announcements."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class NoisyClosure(RelatedWorkModel):
    def kept(self, i: int) -> bool:
        # Ours: it is told n. The source picks a level by itself.
        return self.lacking(i)[-1] <= self.scenario.noise

    def propose(self) -> int:
        return self.answer_from(self.everything.of(filter(self.kept, self.first())))

    @staticmethod
    def valid_from(game: Game) -> int:
        """|S| > d_n."""
        size, n = len(game.scenario.languages), game.scenario.noise
        return game.round_with_distinct(dimension(game.family, size, n) + 1)


_SOURCE, _TRAITS = "arXiv:2501.04179, Theorem 3.3", Trait.FINITE | Trait.NOISE
NOISY_CLOSURE = algorithm("noisy-closure", NoisyClosure, source=_SOURCE, traits=_TRAITS)
