"""The announcements so far, and which languages they leave consistent."""

from densegen.spec.errors import InputError
from densegen.spec.languages.family import Indexed

_SHORT = 32
_GLANCE = 4  # the latest announcements are the likeliest to falsify a new language


class History:
    """A language is tested only when it matters, and against each announcement only once."""

    def __init__(self, family: Indexed) -> None:
        self.family = family
        self.announcements: list[int] = []
        self.falsified: set[int] = set()
        self._tested: dict[int, int] = {}
        self._distinct: set[int] = set()
        self._summarized = self._highest = 0

    def consistent(self, i: int, known: int = 0) -> bool:
        """`known` is the index of a language that is consistent, if there is one at hand."""
        if i in self.falsified:
            return False
        if self._contains_the_rest(i, known):
            self._tested[i] = len(self.announcements)
            return True
        self.falsified.add(i)
        return False

    def _contains_the_rest(self, i: int, known: int) -> bool:
        xs, start, language = self.announcements, self._tested.get(i, 0), self.family[i]
        if known and len(xs) - start > _SHORT:
            if next(language.outside(xs[-_GLANCE:]), None) is not None:
                return False
            # Often far fewer integers tell the two languages apart than have been announced.
            fresh = xs[self._summarized :]
            self._distinct.update(fresh)
            self._summarized, self._highest = len(xs), max(self._highest, max(fresh, default=0))
            missing = self.family.without(known, i)
            suspects = missing.rank(self._highest)
            if suspects < len(xs) - start:
                return not suspects or self._distinct.isdisjoint(missing.run(0, suspects))
        return next(language.outside(xs[start:] if start else xs), None) is None

    def lowest_consistent(self) -> int:
        for i in self.family.scan():
            if self.consistent(i):
                return i
        raise InputError(
            "no language of the family contains every announcement, so there is no focus"
        )
