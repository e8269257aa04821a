"""The noisy closure generator, for a finite family and up to n announcements outside the target.

In each round, where S is the set of announcements so far:

1. Keep every language that lacks at most n elements of S.
2. Answer with their least common integer that neither side has announced. If there is none,
   answer with the least integer that neither side has announced (our choice).

Guarantee: every answer lies in the target once |S| > d_n, where d_n is the size of the largest set
whose kept languages have a finite intersection.

Here n = 1, d_1 = 5 and the target is L_3, which lacks 4. The sixth answer must lie in it:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in (1, 2, 3, 4)]
>>> game = Scenario(algorithm="noisy-closure", languages=languages, target=3, noise=1)
>>> play(game.announcing([1, 2, 3, 4, 7, 11])).outputs
[2, 3, 4, 5, 6, 15]

Reference: arXiv:2501.04179, Theorem 3.3. `model.py` says how it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import dimension
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class NoisyClosure(RelatedWorkModel):
    reason = (
        "the least unused element of {languages}; it intersects all the languages that lack no "
        "more announcements than the noise allows"
    )
    why_valid = (
        "It answers from the intersection of all the languages that lack no more announcements "
        "than the noise allows, and K is one of them. After enough different announcements that "
        "intersection is infinite, so it always has an unused element."
    )

    def propose(self) -> int:
        # Step 1.
        kept = [i for i in self.first_indices() if self.kept(i)]
        # Step 2.
        return self.answer_from(self.everything.of(kept))

    def kept(self, i: int) -> bool:
        """Whether L_i lacks at most n elements of S."""
        # Ours: it is told n. The source picks a level by itself.
        n = self.scenario.noise
        return self.lacking(i)[-1] <= n

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |S| > d_n."""
        d_n = dimension(game.family, len(game.scenario.languages), game.scenario.noise)
        return game.round_with_distinct(d_n + 1)


NOISY_CLOSURE = algorithm(
    "noisy-closure",
    NoisyClosure,
    source="arXiv:2501.04179, Theorem 3.3",
    traits=Trait.FINITE | Trait.NOISE,
)
