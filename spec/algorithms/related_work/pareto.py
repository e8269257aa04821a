"""The Pareto-optimal generator, which sorts a finite family once and then intersects greedily.

Before play it builds a list of the languages, and gives each L_i a number m*_i. For i = 1, 2, ...:

1. Put L_i last in the list.
2. Let c be the size of the largest finite intersection of L_i with any of the languages ahead of
   it, or 0 if none is finite.
3. If the language just ahead has an m* of c or more, swap the two and go back to step 2.
4. Otherwise set m*_i = c.

In each round, where S is the set of announcements so far:

5. Go through the list. Keep a language if it contains S, and its intersection with those already
   kept is infinite.
6. Answer with the least integer that the kept languages share and neither side has announced.

Guarantee: every answer lies in the target L_z once |S| > m*_z.

Here the list is L_1, L_3, L_2 and m*_2 = 2, so the third answer must lie in the target L_2:

>>> from densegen.impl import play
>>> from densegen.spec import Scenario
>>> languages = ["x % 3 == 0", "x in [3, 6] or x % 3 == 1", "x in [3, 4] or x % 3 == 2"]
>>> game = Scenario(algorithm="pareto", languages=languages, target=2)
>>> pareto_list(Intersection(game.collection), languages=3)
{1: 0, 3: 1, 2: 2}
>>> play(game.announcing([4, 3, 6])).outputs
[2, 5, 1]

Reference: arXiv:2510.02795, Procedure 1, Theorems 4 and 5. `model.py` says how it was read.
"""

from functools import cached_property

from densegen.spec.algorithms.model import algorithm
from densegen.spec.algorithms.related_work.intersections import Intersection, largest_finite
from densegen.spec.algorithms.related_work.model import RelatedWorkModel
from densegen.spec.catalogue import Trait
from densegen.spec.game.game import Game


def pareto_list(everything: Intersection, languages: int) -> dict[int, int]:
    """The m* of each of the first so many languages, by index and in the order of the list.

    `everything` is the family's intersection of no languages.
    """
    order: list[int] = []
    m_star: dict[int, int] = {}
    for i in range(1, languages + 1):
        newcomer = everything.intersect(i)
        # Step 1.
        ahead = order.copy()
        # Step 2.
        c = largest_finite(newcomer, ahead)
        # Step 3. On a tie the newcomer goes ahead, as in the source.
        while ahead and c <= m_star[ahead[-1]]:
            ahead.pop()
            if c > 0:  # 0 would stay 0, since fewer languages have fewer intersections
                c = largest_finite(newcomer, ahead)
        # Step 4.
        order.insert(len(ahead), i)
        m_star[i] = c
    return {i: m_star[i] for i in order}


class Pareto(RelatedWorkModel):
    reason = (
        "the least unused element of {languages}; it goes through the languages in an order that "
        "it fixed beforehand, and keeps each consistent one that leaves the intersection infinite"
    )
    why_valid = (
        "It sorts the languages once. In each round it intersects the consistent ones in that "
        "order, and skips one only if the result would be finite. Such an intersection holds "
        "every announcement. So after enough different announcements K is never skipped."
    )

    @cached_property
    def order(self) -> list[int]:
        """The indices of the languages, in the order of the list."""
        # Ours: the whole family is in view from round 1. The source allows any growing prefix.
        return list(pareto_list(self.everything, len(self.first_indices())))

    def propose(self) -> int:
        # Step 5.
        kept = self.scan(self.order)
        # Step 6.
        return self.answer_from(kept)

    @staticmethod
    def valid_from(game: Game) -> int:
        """The first round with |S| > m*_z."""
        m_star = pareto_list(Intersection(game.family), len(game.scenario.languages))
        return game.round_with_distinct(m_star[game.z] + 1)


PARETO = algorithm("pareto", Pareto, source="arXiv:2510.02795, Theorems 4, 5", traits=Trait.FINITE)
