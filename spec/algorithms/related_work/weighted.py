"""The multiplicative weights generator: it moves first, and makes few mistakes on a finite family.

Every language starts with a weight of 1. In each round, where P is the set of announcements of the
earlier rounds:

1. The *score* of an integer is the total weight of the languages that hold it. Answer with the
   least y that has the top score among the integers outside P, even if that score is 0.
2. Hear the announcement x. If it is new, each language that lacks x gets the weight 0, and each
   that holds x but not y has its weight doubled.

Guarantee: let N be the number of languages, and d the size of their largest finite intersection.
Every answer lies in the target once |P| > d. At most min(⌊log2 N⌋, d + 1) rounds are *mistakes*,
with a new announcement and an answer outside the target.

Here N = 2 allows one mistake. The first answer is one, since L_2 lacks 1:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> game = Scenario(algorithm="weighted", languages=["x % 2 == 1", "x % 2 == 0"], target=2)
>>> play(game.announcing([2, 6, 4])).outputs
[1, 4, 4]

Reference: arXiv:2605.10809, Algorithm 1 with equal weights, and Theorem 5.1. `model.py` says how it
was read.
"""

from typing import NamedTuple

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import Intersection, dimension
from densegen.spec.algorithms.related_work.model import FirstMover
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.game.game import Game
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario


class _Subset(NamedTuple):
    """A set of languages, in the search for the top score."""

    # Its intersection is worked out only if the search comes to it, since most sets are cut off.
    earlier: Intersection  # of all its languages but the last
    last: int | None  # the index of that one; None in the set of no languages
    weight: int  # of all its languages together
    start: int  # the place among the weighted languages from which more may be added


class Weighted(FirstMover):
    reason = (
        "the least element of {languages} that you had not announced; no other such integer lies "
        "in languages of greater total weight"
    )
    why_valid = (
        "Each language has a weight, and it answers with an integer whose languages weigh the "
        "most. A falsified language loses its weight, and one that holds the announcement but not "
        "the answer has it doubled. So each mistake doubles the weight of K while the total never "
        "grows, which can happen only a few times."
    )

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        self.weights = dict.fromkeys(self.first_indices(), 1)  # by index; a weight of 0 is left out

    def propose(self) -> int:
        """Step 1, by branch and bound.

        The integers are too many to score one by one. But the top score is the weight of the
        heaviest set of languages that share an integer outside P, so the sets are searched.
        """
        indices = list(self.weights)
        weights = list(self.weights.values())
        # Item p is the most weight that the languages from place p on can add.
        remaining = [sum(weights[place:]) for place in range(len(weights) + 1)]

        top_score = -1
        answer = 0
        tried = 0
        stack = [_Subset(self.everything, last=None, weight=0, start=0)]
        while stack:
            earlier, last, weight, start = stack.pop()
            if weight + remaining[start] < top_score:
                continue
            common = earlier if last is None else earlier.intersect(last)
            y = common.least_outside(self.seen)
            if y is None:
                continue
            tried += 1
            enforce("intersections", tried)
            if weight > top_score or (weight == top_score and y < answer):
                top_score = weight
                answer = y
            for place in reversed(range(start, len(indices))):
                if weight + remaining[place] >= top_score:
                    stack.append(
                        _Subset(common, indices[place], weight + weights[place], place + 1)
                    )
        self.answered_from = [i for i in indices if answer in self.family[i]]
        return answer

    def learn(self, x: int, y: int) -> None:
        """Step 2."""
        updated = {}
        for i, weight in self.weights.items():
            if x in self.family[i]:
                updated[i] = weight if y in self.family[i] else 2 * weight
        self.weights = updated

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |P| > d, which follows the one that brings integer d + 1."""
        d = dimension(game.family, len(game.scenario.languages))
        return game.round_with_distinct(d + 1) + 1

    @staticmethod
    def mistake_bound(game: Game) -> int:
        """The bound min(⌊log2 N⌋, d + 1)."""
        size = len(game.scenario.languages)
        floor_log2 = size.bit_length() - 1
        return min(floor_log2, dimension(game.family, size) + 1)


WEIGHTED = algorithm(
    "weighted", Weighted, source="arXiv:2605.10809, Theorem 5.1", traits=Trait.FINITE | Trait.FIRST
)
