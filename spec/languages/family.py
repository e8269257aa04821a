"""Families of languages L1, L2, ...: a finite list, an endless rule, or a list and then a rule.

A *rule* is a function from the index i to L_i. In a scenario file, the list is the key `languages`
and the rule is the key `family`.

>>> from densegen.spec.languages.predicates import language
>>> family = Family([language("True")], rule=lambda i: language(f"x % {i} == 0"))
>>> family[3].select(2), family.inside(4, 2)
(6, True)
"""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import count

from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce, exceeded, limit

# How many results each family remembers.
_CACHED_LANGUAGES = 2**14
_CACHED_INCLUSIONS = 2**14
_CACHED_DIFFERENCES = 2**10


class Indexed(ABC):
    """A sequence of languages that are numbered from 1 and built when first asked for."""

    may_be_endless = True

    def __init__(self) -> None:
        # Each sequence has caches of its own, which are freed with it.
        self.inside = lru_cache(maxsize=_CACHED_INCLUSIONS)(self._inside)
        self.without = lru_cache(maxsize=_CACHED_DIFFERENCES)(self._without)

    @abstractmethod
    def get(self, i: int) -> Language | None:
        """L_i, or None past the end."""

    def __getitem__(self, i: int) -> Language:
        language = self.get(i) if i >= 1 else None
        if language is None:
            raise IndexError(f"the family has no language {i}; it is numbered from 1")
        return language

    def __iter__(self) -> Iterator[Language]:
        for i in count(1):
            language = self.get(i)
            if language is None:
                return
            yield language

    def _inside(self, i: int, j: int) -> bool:
        """Whether L_i is a subset of L_j."""
        return self[i] <= self[j]

    def _without(self, i: int, *others: int) -> Language:
        """L_i less the languages with the other indices."""
        if not others:
            return self[i]
        # Through the cache, so that a list of indices that grows by one costs one difference.
        return self.without(i, *others[:-1]) - self[others[-1]]

    def scan(self) -> Iterator[int]:
        """Every index in turn, for a search. Raises `LimitError` where it might never end."""
        # One language can cost a thousand times another, so a count alone does not bound the wait.
        deadline = time.monotonic() + limit("scan-seconds")
        for i, _ in enumerate(self, start=1):
            if self.may_be_endless and time.monotonic() > deadline:
                raise exceeded("scan-seconds")
            yield i


class Family(Indexed):
    """The languages of a game: the listed ones, and after them those that the rule gives.

    `family[i]` is L_i, from 1. `family.size` is their number, or None if they have no end.
    """

    def __init__(
        self, listed: Sequence[Language], rule: Callable[[int], Language] | None = None
    ) -> None:
        super().__init__()
        self.listed = listed
        self._rule = None if rule is None else lru_cache(maxsize=_CACHED_LANGUAGES)(rule)
        self.size = len(listed) if rule is None else None
        self.may_be_endless = rule is not None

    def get(self, i: int) -> Language | None:
        if i <= len(self.listed):
            return self.listed[i - 1]
        if self._rule is None:
            return None
        return self._rule(i)

    def scan(self) -> Iterator[int]:
        for i in super().scan():
            enforce("scan", i - len(self.listed))
            yield i
