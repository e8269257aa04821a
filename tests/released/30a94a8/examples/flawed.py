"""Generators that look reasonable and are not, for `densegen worst --generator flawed.py:NAME`."""

from collections.abc import Iterator
from itertools import filterfalse
from typing import Any


class FirstConsistent:
    """Answers from the first consistent language, which may be larger than K for ever."""

    def __init__(self, family: Any, rng: object) -> None:
        self.family, self.consistent = family, list(range(1, family.size + 1))
        self.used: set[int] = set()
        self.unused: dict[int, Iterator[int]] = {}

    def choose(self, x: int) -> int:
        return self.consistent[0]

    def step(self, x: int) -> int:
        self.used.add(x)
        self.consistent = [i for i in self.consistent if x in self.family[i]]
        i = self.choose(x)
        if i not in self.unused:
            self.unused[i] = filterfalse(self.used.__contains__, self.family[i])
        self.used.add(y := next(self.unused[i]))
        return y


class LastConsistent(FirstConsistent):
    """The last one need not lie inside K either."""

    def choose(self, x: int) -> int:
        return self.consistent[-1]


class ThreeDeep(FirstConsistent):
    """Follows the chain of critical languages, but only to its third link."""

    def choose(self, x: int) -> int:
        chain = self.consistent[:1]
        for i in self.consistent[1:]:
            if len(chain) < 3 and self.family[i] <= self.family[chain[-1]]:
                chain.append(i)
        return chain[-1]


class Hasty(FirstConsistent):
    """The patient-scope algorithm with a wait of one round. It is valid, but not dense."""

    def __init__(self, family: Any, rng: object) -> None:
        super().__init__(family, rng)
        self.scope, self.chain = 0, list[int]()

    def choose(self, x: int) -> int:
        if self.chain and x not in self.family[self.chain[-1]]:
            survivors = [i for i in self.chain if x in self.family[i]]
            self.scope = survivors[-1] if survivors else self.consistent[0]
        else:
            self.scope = max(min(self.scope + 1, self.family.size), self.consistent[0])
        self.chain = self.consistent[:1]
        for i in self.consistent[1:]:
            if i <= self.scope and self.family[i] <= self.family[self.chain[-1]]:
                self.chain.append(i)
        return self.chain[-1]
