"""The family L′ of finite intersections, which the algorithm of Section 3.3 searches.

For a finite set I of indices, L′_I is the intersection of the L_i with i in I. The paper numbers
these by reading I as a binary number, so they run L_1, L_2, L_1 ∩ L_2, L_3, L_1 ∩ L_3, and so on.

>>> from densegen.spec import Family, language
>>> closure = FiniteIntersections(Family([language("x % 2 == 0"), language("x % 3 == 0")]))
>>> [intersection.select(1) for intersection in closure]
[2, 3, 6]
>>> closure.indices(3)
(1, 2)
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario


class _Intersection(NamedTuple):
    indices: tuple[int, ...]  # the set I, in increasing order
    language: Language


class FiniteIntersections(Indexed):
    """The infinite L′_I, in binary order of I. Ours: those that are finite take up no index."""

    def __init__(self, family: Indexed) -> None:
        super().__init__()
        self._family = family
        self._found: list[_Intersection] = []  # the intersections that have been asked for so far
        self._rest = self._all()  # those after them

    def get(self, i: int) -> Language | None:
        while len(self._found) < i:
            enforce("closure", len(self._found))
            try:
                self._found.append(next(self._rest))
            except StopIteration:
                return None
            except BaseException:
                # A generator that has raised looks finished, and the closure would seem to end.
                self._rest = islice(self._all(), len(self._found), None)
                raise
        return self._found[i - 1].language

    def indices(self, i: int) -> tuple[int, ...]:
        """The set I of the i-th intersection. It is empty past the end."""
        if self.get(i) is None:
            return ()
        return self._found[i - 1].indices

    def languages_needed_for(self, position: int) -> int:
        """How many languages of the family it takes to reach a position of the closure."""
        reached = 0
        for highest, language in enumerate(self._family, start=1):
            intersections = self._with_earlier((highest,), language)
            reached += len(list(islice(intersections, position - reached)))
            if reached == position:
                break
        return highest

    def _all(self) -> Iterator[_Intersection]:
        for highest, language in enumerate(self._family, start=1):
            yield from self._with_earlier((highest,), language)

    def _with_earlier(
        self, indices: tuple[int, ...], language: Language
    ) -> Iterator[_Intersection]:
        """The infinite intersections of L′_I with each set of the L_i that come before all of I.

        The sets come in binary order: the empty one, and then the others by their highest index.
        """
        if language.is_finite:
            return  # and so is every further intersection
        yield _Intersection(indices, language)
        for highest in range(1, indices[0]):
            yield from self._with_earlier((highest, *indices), language & self._family[highest])


def searched_family(scenario: Scenario) -> Indexed:
    """The languages that the scope and the focus count through: the family, or its closure."""
    if scenario.has(Trait.INTERSECTIONS):
        return FiniteIntersections(scenario.collection)
    return scenario.collection
