"""Kleinberg and Mullainathan's generator that only asks whether a language holds an integer.

It keeps a counter m, which starts at 0. A language is *consistent* if it holds every announcement
so far. In round t, with the announcement x:

1. Set m to max(m, x) + 1.
2. Among the first t languages, choose the last consistent one whose elements up to m lie in every
   earlier consistent one.
3. If it holds m, answer m. Otherwise add 1 to m and go back to step 2.

Guarantee: every answer lies in the target K = L_z once t ≥ z and every consistent language before
L_z contains K.

Here K is the even integers, so every answer from the second on must be even:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = ["True", "x % 2 == 0", "x % 4 == 0"]
>>> game = Scenario(algorithm="km-queries", languages=languages, target=2)
>>> play(game.announcing([4, 8, 12, 2])).outputs
[5, 10, 16, 18]

Reference: arXiv:2404.06757, (2.1) and Section 5, in the form of NeurIPS 2024. `model.py` says how
it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.game.game import Game


class KMQueries(RelatedWorkModel):
    reason = (
        "an element of {languages} beyond everything said so far; of the first t languages in "
        "round t, that is the last consistent one whose elements up to the answer lie in every "
        "earlier consistent one"
    )
    why_valid = (
        "It answers with an element of a late consistent language, but only if every earlier "
        "consistent language holds that element too. Once the earlier languages that lack part of "
        "K are falsified, it chooses K or a later language, so the answer lies in K."
    )

    m = 0

    def propose(self) -> int:
        # Step 1.
        x = self.trace.announcements[-1]
        self.m = max(self.m, x) + 1

        consistent = [i for i in self.first_indices(self.trace.rounds) if self.consistent(i)]
        if not consistent:
            self.answered_from = ()
            return self.m  # Ours: with no language to choose, the answer is m at once.

        while True:
            # Step 2.
            index = self.chosen(consistent)
            language = self.family[index]
            # Step 3. Between two elements of the chosen language nothing can happen, so m jumps
            # from one to the next. A test compares this with steps of 1.
            if self.m in language:
                self.answered_from = [index]
                return self.m
            self.m = next(language.above(self.m))

    def chosen(self, consistent: list[int]) -> int:
        """The last of these languages whose elements up to m lie in every earlier one of them."""
        for i in reversed(consistent[1:]):
            if all(self.fits_up_to_m(i, j) for j in consistent if j < i):
                return i
        return consistent[0]  # which has no earlier one to lie in

    def fits_up_to_m(self, i: int, j: int) -> bool:
        """Whether the elements of L_i up to m all lie in L_j."""
        difference = self.family.without(i, j)
        return difference.is_empty or difference.select(1) > self.m

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round t ≥ z in which every consistent L_j with j < z contains K."""
        z = game.z
        if z > game.rounds:
            return z
        start = z
        for j in range(1, z):
            if not game.target <= game.family[j]:
                start = max(start, game.falsified_at(j))
        return start


KM_QUERIES = algorithm("km-queries", KMQueries, source="arXiv:2404.06757, (2.1) and Section 5")
