"""Generators that look reasonable and are not, for `densegen worst --generator flawed.py:NAME`.

A generator is a class. It is made with the family of languages and a random number generator, and
in each round its `step(x)` gets the adversary's announcement and returns an answer. The answers
must be new, and in the end they must all lie in the adversary's hidden language K.

`family[i]` is the i-th language, counted from 1. You can ask `x in family[i]`, test inclusion with
`family[i] <= family[j]`, and iterate over a language in increasing order. A language is
*consistent* if it contains every announcement so far.

All four generators here answer with the smallest unused element of a consistent language. They
differ only in `choose`, which picks that language.
"""

from collections.abc import Iterator
from typing import Any


class FirstConsistent:
    """Answers from the first consistent language, which may be larger than K for ever."""

    def __init__(self, family: Any, rng: object) -> None:
        self.family = family
        self.consistent = list(range(1, family.size + 1))  # the indices of the consistent languages
        self.used: set[int] = set()  # what either player has said
        self.elements: dict[int, Iterator[int]] = {}  # each language's untried elements

    def step(self, x: int) -> int:
        self.used.add(x)
        self.consistent = [i for i in self.consistent if x in self.family[i]]
        answer = self.smallest_unused(self.choose(x))
        self.used.add(answer)
        return answer

    def choose(self, x: int) -> int:
        """The index of the language to answer from, after the announcement x."""
        return self.consistent[0]

    def smallest_unused(self, i: int) -> int:
        # Keeping the iterator lets each search go on from where the last one stopped.
        if i not in self.elements:
            self.elements[i] = iter(self.family[i])
        element = next(self.elements[i])
        while element in self.used:
            element = next(self.elements[i])
        return element


class LastConsistent(FirstConsistent):
    """Answers from the last consistent language, which need not lie inside K either."""

    def choose(self, x: int) -> int:
        return self.consistent[-1]


class ThreeDeep(FirstConsistent):
    """Follows the chain of critical languages, but only to its third link.

    The chain starts with the first consistent language. Each later consistent language is
    *critical*, and joins the chain, if it lies inside the last one that joined.
    """

    def choose(self, x: int) -> int:
        chain = [self.consistent[0]]
        for i in self.consistent[1:]:
            if len(chain) < 3 and self.family[i] <= self.family[chain[-1]]:
                chain.append(i)
        return chain[-1]


class Hasty(FirstConsistent):
    """The patient-scope algorithm with a wait of one round. It is valid, but not dense.

    It considers only the first few languages, its *scope*, and answers from the last critical one.
    The paper's algorithm waits longer and longer before it widens the scope. This one never waits.
    """

    def __init__(self, family: Any, rng: object) -> None:
        super().__init__(family, rng)
        self.scope = 0
        self.chain: list[int] = []  # the critical languages in scope

    def choose(self, x: int) -> int:
        if self.chain and x not in self.family[self.chain[-1]]:
            self.backtrack(x)
        else:
            self.widen_scope()
        self.chain = self.critical_chain()
        return self.chain[-1]

    def backtrack(self, x: int) -> None:
        """Move the scope to the last critical language that contains x, if there is one."""
        survivors = [i for i in self.chain if x in self.family[i]]
        if survivors:
            self.scope = survivors[-1]
        else:
            self.scope = self.consistent[0]

    def widen_scope(self) -> None:
        if self.scope < self.family.size:
            self.scope += 1
        # The scope must hold at least one consistent language.
        self.scope = max(self.scope, self.consistent[0])

    def critical_chain(self) -> list[int]:
        chain = [self.consistent[0]]
        for i in self.consistent[1:]:
            if i <= self.scope and self.family[i] <= self.family[chain[-1]]:
                chain.append(i)
        return chain
