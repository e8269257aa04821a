"""Intersections of a family's languages, and the dimensions that they give it."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import count

from densegen.spec.languages.family import Indexed
from densegen.spec.languages.language import Language
from densegen.spec.languages.periodic import EVERYTHING
from densegen.spec.resources import enforce


class Meet:
    """The intersection of some languages; of none, all integers. Each is worked out once."""

    def __init__(self, family: Indexed) -> None:
        self.family, self.indices = family, frozenset[int]()
        self.language: Language = EVERYTHING
        self._known: dict[frozenset[int], Meet] = {self.indices: self}
        self._cuts: dict[int, Meet] = {}
        self._least: int | None = 0

    def cut(self, i: int) -> Meet:
        """This, intersected with L_i."""
        if i not in self._cuts:
            if (indices := self.indices | {i}) not in self._known:
                meet, language = Meet(self.family), self.family[i]
                meet.language = self.language & language if self.indices else language
                meet.indices, meet._known, self._known[indices] = indices, self._known, meet
            self._cuts[i] = self._known[indices]
        return self._cuts[i]

    def of(self, indices: Iterable[int]) -> Meet:
        return reduce(Meet.cut, indices, self)

    @cached_property
    def size(self) -> int | None:
        return self.language.size

    @cached_property
    def _rest(self) -> Iterator[int]:
        return iter(self.language)

    def least(self, used: Container[int]) -> int | None:
        """The least element outside `used`, which may only grow from one call to the next."""
        while self._least == 0 or self._least in used:
            self._least = next(self._rest, None)
        return self._least


def finite_intersections(base: Meet, others: Sequence[int]) -> Iterator[Meet]:
    """Finite intersections of `base` with some of the others, among them all that would be
    infinite without any one of those others."""
    stack, tried = [(base, 0)], count(1)
    while stack:
        meet, start = stack.pop()
        enforce("intersections", next(tried))
        if meet.size is not None:
            yield meet
        elif meet.of(others[start:]).size is not None:  # or else nothing further down is finite
            for place, i in enumerate(others[start:], start):
                if not (meet.indices and meet.language <= meet.family[i]):
                    stack.append((meet.cut(i), place + 1))


def largest_finite(base: Meet, others: Sequence[int]) -> int:
    """The size of the largest finite intersection of `base` with any of the others, or 0."""
    return max((meet.size or 0 for meet in finite_intersections(base, others)), default=0)


def dimension(family: Indexed, languages: int, noise: int = 0) -> int:
    """d_n of the first so many languages, which for n = 0 is d: the size of the largest set S
    such that the languages that lack at most n of its elements have a finite intersection.

    Take a least such set T of languages. S holds at most their intersection and n elements
    outside each. It can hold that many, since the other languages of T share infinitely many
    elements, nearly all of which that one lacks.
    """
    everything = Meet(family)
    indices = [i for i, _ in zip(range(1, languages + 1), family, strict=False)]
    return max(
        (
            (meet.size or 0) + noise * len(meet.indices)
            for meet in finite_intersections(everything, indices)
            if not noise
            or all(everything.of(sorted(meet.indices - {i})).size is None for i in meet.indices)
        ),
        default=0,
    )
