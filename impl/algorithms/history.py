"""The adversary's announcements so far, and which languages are consistent with them.

A language is *consistent* if it contains every announcement (Definition 3.1). One that lacks an
announcement is *falsified*, and stays so. Languages are given by their index i in the family.
"""

from densegen.spec.errors import InputError
from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language

# So many of the latest announcements are tried first, as the likeliest to falsify a language.
_LATEST_ANNOUNCEMENTS = 4


class History:
    """A language is tested only when it is asked about, and only against what is new since then.

    Invariant: L_i contains the first `_passed[i]` announcements, and each language in `falsified`
    lacks one. A language that is not in `falsified` may just not have been asked about yet.

    >>> from densegen.spec import Scenario
    >>> history = History(Scenario(languages=["x % 2 == 0", "x > 1"]).collection)
    >>> history.announcements += [2, 3]
    >>> history.falsified
    set()
    >>> history.lowest_consistent()
    2
    >>> history.falsified
    {1}
    """

    def __init__(self, family: Indexed) -> None:
        self.family = family
        self.announcements: list[int] = []  # its owner appends to this
        self.falsified: set[int] = set()
        self._passed: dict[int, int] = {}
        # A summary of the first `_summarized` announcements, brought up to date when it is needed.
        self._summarized = 0
        self._distinct: set[int] = set()
        self._highest = 0

    def lowest_consistent(self) -> int:
        for i in self.family.scan():
            if self.consistent(i):
                return i
        raise InputError(
            "no language of the family contains every announcement, so there is no focus"
        )

    def consistent(self, i: int, known_consistent: int = 0) -> bool:
        """Whether L_i contains every announcement.

        It can save time to give the index of a language that is known to. 0 stands for none.
        """
        if i in self.falsified:
            return False
        if self._contains_the_untested(i, known_consistent):
            self._passed[i] = len(self.announcements)
            return True
        self.falsified.add(i)
        return False

    def _contains_the_untested(self, i: int, known_consistent: int) -> bool:
        language = self.family[i]
        passed = self._passed.get(i, 0)
        untested = len(self.announcements) - passed
        if known_consistent and untested > language.cost_of_a_difference:
            if not _contains_all(language, self.announcements[-_LATEST_ANNOUNCEMENTS:]):
                return False
            # Every announcement lies in the consistent language. So one that L_i lacks must lie in
            # the difference of the two, which often has far fewer elements to go through.
            self._update_summary()
            difference = self.family.without(known_consistent, i)
            candidates = difference.rank(self._highest)
            if candidates == 0:
                return True
            if candidates < untested:
                return self._distinct.isdisjoint(difference.run(0, candidates))
        if passed == 0:
            return _contains_all(language, self.announcements)  # a slice would copy them all
        return _contains_all(language, self.announcements[passed:])

    def _update_summary(self) -> None:
        new = self.announcements[self._summarized :]
        if new:
            self._summarized = len(self.announcements)
            self._distinct.update(new)
            self._highest = max(self._highest, *new)


def _contains_all(language: Language, xs: list[int]) -> bool:
    first_outside = next(language.outside(xs), None)
    return first_outside is None
