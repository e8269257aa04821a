"""Closure: answer from all the consistent languages."""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class Closure(RelatedWorkModel):
    def propose(self) -> int:
        return self.answer_from(self.everything.of(filter(self.consistent, self.first())))

    @staticmethod
    def valid_from(game: Game) -> int:
        """|S| > d."""
        return game.round_with_distinct(dimension(game.family, len(game.scenario.languages)) + 1)


CLOSURE = algorithm("closure", Closure, source="arXiv:2410.13714, Theorem 3.3", traits=Trait.FINITE)
