"""An adversary to copy from, for `densegen density FILE --adversary adversaries.py:Greedy`.

An adversary is a class. It is made with the family of languages, the index of the hidden language
K, and a random number generator. In each round its `step(y)` gets the generator's answer of the
round before and returns the next announcement. In round 1, y is None. If the generator gives
several answers a round, y is a list of them.
"""

from typing import Any


class Greedy:
    """Announces the least element of K that neither player has said.

    This is the adversary of Section 2 of the paper. It takes the first free element in every
    round, so no generator with one answer a round wins more than half of any prefix of K. That
    goes for a randomized generator too, which reaches 1 − 1/e if the adversary ignores its answers.
    """

    def __init__(self, family: Any, target: int, rng: object) -> None:
        self.untried = iter(family[target])  # K in increasing order
        self.answers: set[int] = set()

    def step(self, y: int | list[int] | None) -> int:
        if isinstance(y, list):
            self.answers.update(y)
        elif y is not None:
            self.answers.add(y)
        return next(x for x in self.untried if x not in self.answers)
