"""The Pareto-optimal generator: sort the family once, then scan it in that order."""

from functools import cached_property

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import Meet, largest_finite
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


def pareto_list(everything: Meet, languages: int) -> dict[int, int]:
    """Procedure 1: the indices in the list's order, each with its m*.

    Ours: the whole family is in view from round 1. The source allows any growing prefix.
    """
    order: list[int] = []
    m: dict[int, int] = {}
    for i in range(1, languages + 1):
        ahead = order[:]
        # On a tie the newcomer goes ahead.
        while (c := largest_finite(everything.cut(i), ahead)) <= (m[ahead[-1]] if ahead else -1):
            ahead.pop()
        order.insert(len(ahead), i)
        m[i] = c
    return {i: m[i] for i in order}


class Pareto(RelatedWorkModel):
    @cached_property
    def order(self) -> list[int]:
        return list(pareto_list(self.everything, len(self.first())))

    def propose(self) -> int:
        return self.answer_from(self.scan(self.order))

    @staticmethod
    def valid_from(game: Game) -> int:
        """|S| > m*_z."""
        m = pareto_list(Meet(game.family), len(game.scenario.languages))
        return game.round_with_distinct(m[game.z] + 1)


PARETO = algorithm("pareto", Pareto, source="arXiv:2510.02795, Theorems 4, 5", traits=Trait.FINITE)
