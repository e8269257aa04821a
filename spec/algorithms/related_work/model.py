"""What the generators from other papers share.

Their rules are taken from the Lean library pengzhang91/generation-in-the-limit-lib, not from the
papers' text. S is the set of announcements including this round's, and P that of the earlier ones.
Every choice of a least integer is ours.
"""

from collections.abc import Iterable

from densegen.spec.algorithms.model import Model
from densegen.spec.algorithms.related_work.intersections import Meet
from densegen.spec.chance import Chance
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario


class RelatedWorkModel(Model):
    """A subclass gives `propose`, and its guarantee as `valid_from`."""

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        self.everything = Meet(self.family)
        self.entries: list[int] = []  # the announcements taken in, in order of first appearance
        self.taken_in: set[int] = set()
        self._lacking: dict[int, list[int]] = {}

    @staticmethod
    def valid_from(game: Game) -> int:
        """The round from which every answer is promised to lie in K."""
        raise NotImplementedError

    def propose(self) -> int:
        raise NotImplementedError

    def answer(self, x: int) -> Iterable[int]:
        self.take_in(x)
        return [self.propose()]

    def take_in(self, x: int) -> None:
        if x not in self.taken_in:
            self.taken_in.add(x)
            self.entries.append(x)

    def first(self, k: int | None = None) -> range:
        """The indices of the first k languages, or of all. They stop at the family's end."""
        ends = (n for n in (k, self.scenario.collection.size) if n is not None)
        return range(1, min(ends) + 1)

    def lacking(self, i: int) -> list[int]:
        """Entry k says how many of the first k entries L_i lacks."""
        counts, language = self._lacking.setdefault(i, [0]), self.family[i]
        for x in self.entries[len(counts) - 1 :]:
            counts.append(counts[-1] + (x not in language))
        return counts

    def consistent(self, i: int) -> bool:
        return not (self._lacking.get(i, [0])[-1] or self.lacking(i)[-1])

    def scan(self, indices: Iterable[int]) -> Meet:
        """Keep each language in turn that is consistent and leaves the intersection infinite."""
        kept = self.everything
        for i in filter(self.consistent, indices):
            if kept.cut(i).size is None:
                kept = kept.cut(i)
        return kept

    def answer_from(self, languages: Meet) -> int:
        """Their least common unused integer or, if there is none, the least unused integer."""
        return languages.least(self.announced) or self.everything.least(self.announced) or 0


class FirstMover(RelatedWorkModel):
    """Its answer is worked out from P, before the round's announcement is taken in."""

    @staticmethod
    def mistake_bound(game: Game) -> int:
        raise NotImplementedError

    def answer(self, x: int) -> Iterable[int]:
        y = self.propose()
        if x not in self.taken_in:  # Ours: the source has no repeats, and here one changes nothing.
            self.learn(x, y)
            self.take_in(x)
        return [y]

    def learn(self, x: int, y: int) -> None:
        """x is new, and the round's answer was y."""
