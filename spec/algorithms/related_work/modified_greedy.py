"""The modified greedy generator, which moves first and makes few mistakes on any family.

In each round, where P is the set of announcements of the earlier rounds:

1. Let C be all the positive integers outside P.
2. Go through the first |P| + 1 languages in order. If one contains P and shares an integer with C,
   replace C by what they share, even if that is finite.
3. Answer with the least element of C.

Guarantee: let L_z be the target, m_z the size of its largest finite intersection with any of the
earlier languages, and B = max(z − 1, m_z + 1). Every answer lies in L_z once |P| ≥ B. At most
min(2(z − 1), B) rounds are *mistakes*, with a new announcement and an answer outside L_z.

Here z = 4 and B = 4. The mistakes are rounds 2, 4 and 5, as round 3 repeats an announcement:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in (1, 2, 3, 4)]
>>> game = Scenario(algorithm="modified-greedy", languages=languages, target=4)
>>> play(game.announcing([1, 2, 2, 3, 4, 8])).outputs
[1, 5, 6, 6, 7, 8]

Reference: arXiv:2605.10809, Algorithm 3, Lemmas 6.2 and 6.3. `model.py` says how it was read.
"""

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import m_z
from densegen.spec.algorithms.related_work.model import FirstMover
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


class ModifiedGreedy(FirstMover):
    reason = (
        "the least element of {languages} that you had not announced; it considers one more "
        "language with each new announcement, and keeps each consistent one that leaves it "
        "something to say"
    )
    why_valid = (
        "It intersects the consistent languages in order, and skips one only if nothing "
        "unannounced would be left. After enough different announcements K is never skipped, and "
        "the answers lie in it."
    )

    def propose(self) -> int:
        # Step 1. C is what `common` holds outside P, and P is `seen`.
        common = self.everything
        # Step 2.
        for i in self.first_indices(len(self.seen) + 1):
            if self.consistent(i):
                narrower = common.intersect(i)
                if narrower.least_outside(self.seen) is not None:
                    common = narrower
        # Step 3.
        y = common.least_outside(self.seen)
        assert y is not None  # step 2 never empties C
        self.answered_from = common.indices
        return y

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |P| ≥ B, which follows the one that brings the B-th integer."""
        return game.round_with_distinct(_threshold(game)) + 1

    @staticmethod
    def mistake_bound(game: Game) -> int:
        """The bound min(2(z − 1), B)."""
        return min(2 * (game.z - 1), _threshold(game))


def _threshold(game: Game) -> int:
    """The B of the guarantee, which is max(z − 1, m_z + 1)."""
    z = game.z
    if z - 1 > game.rounds:
        return z - 1  # B is past the game's end whatever m_z is, and m_z can be costly to find
    return max(z - 1, m_z(game.family, z) + 1)


MODIFIED_GREEDY = algorithm(
    "modified-greedy",
    ModifiedGreedy,
    source="arXiv:2605.10809, Lemmas 6.2, 6.3",
    traits=Trait.FIRST,
)
