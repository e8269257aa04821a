"""The base classes of the generators from other papers, and the terms that they share.

- K = L_z is the target, and an answer is *valid* if it lies in K.
- In round t the adversary announces x and the generator answers y.
- S is the set of announcements including x, and P that of the earlier ones.
- A language is *consistent* if it contains S or, for a generator that moves first, P.
- An integer is *unused* if neither side has announced it.
- To *answer from* some languages is to give the least unused integer that they all contain.

The rules are taken from the Lean library pengzhang91/generation-in-the-limit-lib, not from the
papers' text. "Ours" marks a choice that the source leaves open or makes otherwise. Every choice of
a least integer is ours.
"""

from collections.abc import Collection, Iterable

from densegen.spec.algorithms.model import Model
from densegen.spec.algorithms.related_work.intersections import Intersection
from densegen.spec.chance import Chance
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario


class RelatedWorkModel(Model):
    """A generator that sees x and then answers. A subclass gives `propose` and `valid_from`."""

    # These two are for a reader who does not know the algorithm. No verdict depends on them.
    reason = ""  # what an answer is, with {languages} for the intersection of `answered_from`
    why_valid = ""  # why its answers end up in K

    def __init__(self, scenario: Scenario, chance: Chance) -> None:
        super().__init__(scenario, chance)
        self.everything = Intersection(self.family)  # of no languages: all positive integers
        # The announcements that an answer may depend on: S or, for a first mover, P.
        self.seen: set[int] = set()
        self.entries: list[int] = []  # the same, in order of first appearance
        # The languages that the last answer was taken from. There are none after a fallback.
        self.answered_from: Collection[int] = ()
        self._lacking: dict[int, list[int]] = {}  # the last result of `lacking`, by index

    @staticmethod
    def valid_from(game: Game) -> int:
        """The round from which every answer is promised to lie in K. It may be past the end."""
        raise NotImplementedError

    def propose(self) -> int:
        """The answer y of this round."""
        raise NotImplementedError

    def answer(self, x: int) -> Iterable[int]:
        if x not in self.seen:
            self.add_entry(x)
        return [self.propose()]

    def add_entry(self, x: int) -> None:
        self.seen.add(x)
        self.entries.append(x)

    def first_indices(self, k: int | None = None) -> range:
        """The indices of the first k languages, or of all. They stop at the family's end."""
        size = self.scenario.collection.size  # None if the family is endless
        last = min(bound for bound in (k, size) if bound is not None)
        return range(1, last + 1)

    def lacking(self, i: int) -> list[int]:
        """Running counts: item k says how many of the first k entries L_i lacks."""
        language = self.family[i]
        counts = self._lacking.setdefault(i, [0])
        counted = len(counts) - 1
        for x in self.entries[counted:]:
            counts.append(counts[-1] if x in language else counts[-1] + 1)
        return counts

    def consistent(self, i: int) -> bool:
        """Whether L_i contains every entry."""
        # A language that once lacked an entry always will, so its counts need no update.
        if i in self._lacking and self._lacking[i][-1] > 0:
            return False
        return self.lacking(i)[-1] == 0

    def scan(self, indices: Iterable[int]) -> Intersection:
        """Keep each language in turn that is consistent and leaves the intersection infinite."""
        kept = self.everything
        for i in indices:
            if self.consistent(i) and not kept.intersect(i).is_finite:
                kept = kept.intersect(i)
        return kept

    def answer_from(self, languages: Intersection) -> int:
        """Their least common unused integer. Ours: if there is none, the least unused integer."""
        y = languages.least_outside(self.announced)
        self.answered_from = languages.indices
        if y is None:
            self.answered_from = ()
            y = self.everything.least_outside(self.announced)
        assert y is not None  # only finitely many integers are used
        return y


class FirstMover(RelatedWorkModel):
    """A generator that answers from P, before it sees x.

    Its answer avoids P and nothing else, so it may equal x or repeat an earlier answer. A *mistake*
    is a round with x ∉ P and y ∉ K.
    """

    @staticmethod
    def mistake_bound(game: Game) -> int:
        """The most mistakes that it is allowed in a game."""
        raise NotImplementedError

    def answer(self, x: int) -> Iterable[int]:
        y = self.propose()
        # Ours: the source has no repeats, and here one changes nothing.
        if x not in self.seen:
            self.learn(x, y)
            self.add_entry(x)
        return [y]

    def learn(self, x: int, y: int) -> None:
        """Update any further state, after a round with a new announcement x and the answer y."""
