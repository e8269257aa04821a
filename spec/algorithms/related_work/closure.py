"""The closure generator, which answers from all the consistent languages of a finite family.

In each round, where S is the set of announcements so far:

1. Take every language that contains S.
2. Answer with their least common integer that neither side has announced. If there is none,
   answer with the least integer that neither side has announced (our choice).

Guarantee: every answer lies in the target once |S| > d, where d is the size of the largest finite
intersection of languages of the family.

Here d = 3 and the target is L_3, so the fourth answer is the first that must lie in it:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in (1, 2, 3, 4)]
>>> game = Scenario(algorithm="closure", languages=languages, target=3)
>>> play(game.announcing([3, 2, 1, 7])).outputs
[1, 4, 5, 11]

Reference: arXiv:2410.13714, Lemma 3.2 and Theorem 3.3. `model.py` says how it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class Closure(RelatedWorkModel):
    reason = "the least unused element of {languages}; it intersects all the consistent languages"
    why_valid = (
        "It answers from the intersection of all the consistent languages, and K is one of them. "
        "Once the announcements outnumber every finite intersection, this one is infinite, so it "
        "always has an unused element."
    )

    def propose(self) -> int:
        # Step 1.
        consistent = [i for i in self.first_indices() if self.consistent(i)]
        # Step 2.
        return self.answer_from(self.everything.of(consistent))

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |S| > d."""
        d = dimension(game.family, len(game.scenario.languages))
        return game.round_with_distinct(d + 1)


CLOSURE = algorithm("closure", Closure, source="arXiv:2410.13714, Theorem 3.3", traits=Trait.FINITE)
