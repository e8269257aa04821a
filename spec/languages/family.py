"""Families L1, L2, ...: a finite list, an endless rule, or a list and then a rule."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import count

from densegen.spec.languages.language import Language
from densegen.spec.resources import enforce, exceeded, limit

_REMEMBERED = 1 << 14


class Indexed(ABC):
    """Languages numbered from 1 and built when first asked for."""

    may_be_endless = True

    def __init__(self) -> None:
        self.inside = lru_cache(maxsize=_REMEMBERED)(self._inside)
        self.without = lru_cache(maxsize=_REMEMBERED // 16)(self._without)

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
            if (language := self.get(i)) is None:
                return
            yield language

    def _inside(self, i: int, j: int) -> bool:
        return self[i] <= self[j]

    def _without(self, i: int, *others: int) -> Language:
        return self.without(i, *others[:-1]) - self[others[-1]] if others else self[i]

    def scan(self) -> Iterator[int]:
        """Every index in turn, for a search that might otherwise never end."""
        # One language can cost a thousand times another, so a count alone does not bound the wait.
        deadline = time.monotonic() + limit("scan-seconds")
        for i, _ in enumerate(self, start=1):
            if self.may_be_endless and time.monotonic() > deadline:
                raise exceeded("scan-seconds")
            yield i


class Family(Indexed):
    """`family[i]` is L_i, from 1; `family.size` is its length, or None if it has no end."""

    def __init__(
        self, listed: Sequence[Language], rule: Callable[[int], Language] | None = None
    ) -> None:
        super().__init__()
        self.listed = listed
        self._rule = None if rule is None else lru_cache(maxsize=_REMEMBERED)(rule)
        self.size = len(listed) if rule is None else None
        self.may_be_endless = rule is not None

    def get(self, i: int) -> Language | None:
        if i <= len(self.listed):
            return self.listed[i - 1]
        return None if self._rule is None else self._rule(i)

    def scan(self) -> Iterator[int]:
        for i in super().scan():
            enforce("scan", i - len(self.listed))
            yield i
