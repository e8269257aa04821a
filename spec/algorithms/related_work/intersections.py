"""Intersections of a family's languages, and the measures of a family that they define.

The guarantees of the generators from other papers are stated in these measures. Each is 0 if there
is no finite intersection.

- d, the *closure dimension*, is the size of the largest finite intersection of languages.
- d_n is the size of the largest set S such that the languages that lack at most n elements of S
  have a finite intersection. So d_0 = d.
- m_z is the size of the largest finite intersection of L_z with any of the earlier languages.

These two languages share only 1 and 2:

>>> from densegen.spec import Family, language
>>> family = Family([language("x <= 2 or x % 2 == 0"), language("x <= 2 or x % 2 == 1")])
>>> Intersection(family).of([1, 2]).size
2
>>> dimension(family, languages=2), dimension(family, languages=2, noise=1), m_z(family, z=2)
(2, 4, 2)
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import EVERYTHING
from densegen.spec.resources import enforce

# For the limit `intersected`: an intersection of fewer languages takes about as much memory.
_LEAST_COUNTED_LANGUAGES = 40


class Intersection:
    """The intersection of some languages of a family.

    `Intersection(family)` is that of none, which holds all positive integers. The others are
    reached from it by `intersect`, and each is worked out once, by whatever route it is reached.
    """

    def __init__(self, family: Indexed) -> None:
        self.family = family
        self.indices: frozenset[int] = frozenset()  # of the languages that are intersected
        self.language: Language = EVERYTHING
        self.everything = self  # the intersection of none, from which this one was reached
        # `everything` keeps all that are reached from it, and counts their languages.
        self._by_indices = {self.indices: self}
        self._counted_languages = 0
        self._results: dict[int, Intersection] = {}  # of `intersect`, by its argument
        # How far `least_outside` has come: the element that it stands at, and those after it.
        self._least: int | None = None
        self._later: Iterator[int] | None = None

    def intersect(self, i: int) -> Intersection:
        """The intersection of this one with L_i."""
        if i not in self._results:
            indices = self.indices | {i}
            known = self.everything._by_indices
            if indices not in known:
                known[indices] = self._work_out(i, indices)
            self._results[i] = known[indices]
        return self._results[i]

    def _work_out(self, i: int, indices: frozenset[int]) -> Intersection:
        self.everything._counted_languages += max(len(indices), _LEAST_COUNTED_LANGUAGES)
        enforce("intersected", self.everything._counted_languages)
        result = Intersection(self.family)
        result.indices = indices
        result.language = self.language & self.family[i] if self.indices else self.family[i]
        result.everything = self.everything
        return result

    def of(self, indices: Iterable[int]) -> Intersection:
        """The intersection of this one with several languages."""
        result = self
        for i in indices:
            result = result.intersect(i)
        return result

    @cached_property
    def size(self) -> int | None:
        """The number of elements, or None if there are infinitely many."""
        return self.language.size

    @property
    def is_finite(self) -> bool:
        return self.size is not None

    def is_finite_with(self, other: Intersection) -> bool:
        """Whether the two have only finitely many elements in common."""
        if self.is_finite or other.is_finite:
            return True
        if not self.indices or not other.indices:
            return False
        return (self.language & other.language).is_finite

    def least_outside(self, used: Container[int]) -> int | None:
        """The least element that is not in `used`, if there is one.

        Each call goes on where the last one stopped, so `used` may only grow between calls.
        """
        if self._later is None:
            elements = iter(self.language)
            self._least = next(elements, None)
            self._later = elements
        while self._least is not None and self._least in used:
            self._least = next(self._later, None)
        return self._least


def finite_intersections(base: Intersection, others: Sequence[int]) -> Iterator[Intersection]:
    """Finite intersections of `base` with some of the other languages, by depth-first search.

    They include every *minimal* one, which would be infinite without any one of its languages from
    `others`. A finite intersection only shrinks with more languages, so the search stops there.
    """
    rests = _rests(base.everything, others)
    # Each item is an intersection, and the place in `others` from which languages may be added.
    stack = [(base, 0)]
    tried = 0
    while stack:
        intersection, start = stack.pop()
        tried += 1
        enforce("intersections", tried)
        if intersection.is_finite:
            yield intersection
            continue
        if not intersection.is_finite_with(rests[start]):
            continue  # all the remaining languages together leave it infinite, so any of them do
        for place in range(start, len(others)):
            i = others[place]
            adds_nothing = intersection.indices and intersection.language <= base.family[i]
            if not adds_nothing:
                stack.append((intersection.intersect(i), place + 1))


def _rests(everything: Intersection, indices: Sequence[int]) -> list[Intersection]:
    """Item p is the intersection of the languages from place p on."""
    from_the_end = accumulate(reversed(indices), Intersection.intersect, initial=everything)
    return list(from_the_end)[::-1]


def largest_finite(base: Intersection, others: Sequence[int]) -> int:
    """The size of the largest finite intersection of `base` with any of the others, or 0."""
    return max((finite.size or 0 for finite in finite_intersections(base, others)), default=0)


def m_z(family: Indexed, z: int) -> int:
    """The size of the largest finite intersection of L_z with any of the earlier languages."""
    return largest_finite(Intersection(family).intersect(z), range(1, z))


def dimension(family: Indexed, languages: int, noise: int = 0) -> int:
    """The d_n of the first so many languages, where n is the noise. Without noise it is d.

    Take a minimal set T of languages with a finite intersection. If each lacks at most n elements
    of S, then S holds at most their intersection and n elements outside each. It can hold that
    many, since the other languages of T share infinitely many elements, nearly all of which that
    one lacks. So d_n is the largest |⋂T| + n |T|.
    """
    everything = Intersection(family)
    indices = [i for i, _ in zip(range(1, languages + 1), family, strict=False)]
    if not noise:
        return largest_finite(everything, indices)

    largest = 0
    for finite in finite_intersections(everything, indices):
        if _is_minimal(finite, everything):
            largest = max(largest, (finite.size or 0) + noise * len(finite.indices))
    return largest


def _is_minimal(finite: Intersection, everything: Intersection) -> bool:
    """Whether a finite intersection would be infinite without any one of its languages."""
    return not any(everything.of(sorted(finite.indices - {i})).is_finite for i in finite.indices)
