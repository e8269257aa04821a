"""A generator that is valid and dense: the paper's patient-scope algorithm, as repaired.

    densegen verify --generator patient.py:Patient --min-density 0.4

`flawed.py` explains the interface. A language is *consistent* if it contains every announcement so
far. The generator considers only the first few languages, its *scope*. The first consistent one
starts a *chain*, and each later one in scope joins it if it lies inside the last that joined. The
answers come from the last language of the chain, the *focus*.

Each time the focus is falsified, the adversary gains an element. So the scope grows only after a
wait, which doubles with every change of focus, and such losses become ever rarer.

Attributes named `focus` and `scope` would show the generator's state to densegen. These have other
names, so it is judged from its moves alone.
"""

from collections.abc import Iterator
from itertools import count
from typing import Any


class Patient:
    """Answers with the smallest unused element of the focus. The family may be endless."""

    def __init__(self, family: Any, rng: object) -> None:
        self.family = family
        self.heard: set[int] = set()  # the announcements
        self.used: set[int] = set()  # what either player has said
        self.elements: dict[int, Iterator[int]] = {}  # each language's untried elements
        self.last_in_scope = 1
        self.chain = [1]
        self.wait = 2  # the rounds that must pass under one focus before the scope grows
        self.waited = 0

    def step(self, x: int) -> int:
        self.heard.add(x)
        self.used.add(x)
        focus = self.chain[-1]
        if x not in self.family[focus]:
            self.backtrack(x)
        elif self.waited >= self.wait:
            self.widen_scope()
        if self.chain[-1] != focus:
            self.wait *= 2
            self.waited = 0
        self.waited += 1
        answer = self.smallest_unused(self.chain[-1])
        self.used.add(answer)
        return answer

    def backtrack(self, x: int) -> None:
        """End the scope at the last link that contains x, or else start a new chain."""
        self.chain = [i for i in self.chain if x in self.family[i]]
        if not self.chain:
            self.chain = [next(i for i in count(1) if self.is_consistent(i))]
        self.last_in_scope = self.chain[-1]

    def widen_scope(self) -> None:
        if self.last_in_scope == self.family.size:
            return
        self.last_in_scope += 1
        new = self.last_in_scope
        if self.is_consistent(new) and self.family[new] <= self.family[self.chain[-1]]:
            self.chain.append(new)

    def is_consistent(self, i: int) -> bool:
        language = self.family[i]
        return all(x in language for x in self.heard)

    def smallest_unused(self, i: int) -> int:
        # Keeping the iterator lets each search go on from where the last one stopped.
        if i not in self.elements:
            self.elements[i] = iter(self.family[i])
        return next(y for y in self.elements[i] if y not in self.used)
