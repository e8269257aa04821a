"""Multiplicative weights: answer with the integer that the heaviest languages share."""

from functools import cached_property
from itertools import count

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import FirstMover
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game
from densegen.spec.resources import enforce


class Weighted(FirstMover):
    @cached_property
    def weights(self) -> dict[int, int]:
        """Those that are not 0."""
        return dict.fromkeys(self.first(), 1)

    def propose(self) -> int:
        """The least integer outside P with the top score. A score is the weight of a set of
        languages, so the sets are searched, but only while they could still reach the best."""
        indices, weights = list(self.weights), list(self.weights.values())
        best, stack, tried = (-1, 0), [(self.everything, 0, 0)], count(1)
        while stack:
            meet, score, start = stack.pop()
            if score + sum(weights[start:]) >= best[0] and (y := meet.least(self.taken_in)):
                enforce("intersections", next(tried))
                best = max(best, (score, -y))
                for place in reversed(range(start, len(indices))):
                    if score + sum(weights[place:]) >= best[0]:
                        stack.append((meet.cut(indices[place]), score + weights[place], place + 1))
        return -best[1]

    def learn(self, x: int, y: int) -> None:
        self.weights = {
            i: weight if y in self.family[i] else 2 * weight
            for i, weight in self.weights.items()
            if x in self.family[i]
        }

    @staticmethod
    def valid_from(game: Game) -> int:
        """|P| > d."""
        return (
            game.round_with_distinct(dimension(game.family, len(game.scenario.languages)) + 1) + 1
        )

    @staticmethod
    def mistake_bound(game: Game) -> int:
        """min(⌊log2 N⌋, d + 1)."""
        size = len(game.scenario.languages)
        return min(size.bit_length() - 1, dimension(game.family, size) + 1)


_SOURCE, _TRAITS = "arXiv:2605.10809, Theorem 5.1", Trait.FINITE | Trait.FIRST
WEIGHTED = algorithm("weighted", Weighted, source=_SOURCE, traits=_TRAITS)
