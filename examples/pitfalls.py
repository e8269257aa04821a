"""More generators that look reasonable and are not, each with a weakness of another shape.

They measure how much `densegen worst` can see, and it does not find them all: docs/worst.md says
which. `flawed.py` explains what a generator is. Each one here changes a single step of `Careful`,
which is correct. K is the adversary's hidden language.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any


class Careful:
    """Answers with the smallest unused element of the last critical language. It is valid.

    A language is *consistent* if it holds every announcement. It is *critical* if it is consistent
    and lies inside the critical language before it.
    """

    def __init__(self, family: Any, rng: object) -> None:
        self.family = family
        self.consistent = list(range(1, family.size + 1))
        self.heard: list[int] = []  # the announcements
        self.used: set[int] = set()  # what either player has said
        self.elements: dict[int, Iterator[int]] = {}  # each language's untried elements
        self.inclusions: dict[tuple[int, int], bool] = {}

    def step(self, x: int) -> int:
        self.heard.append(x)
        self.used.add(x)
        self.learn(x)
        answer = self.answer_from(self.choose())
        self.used.add(answer)
        return answer

    def learn(self, x: int) -> None:
        self.consistent = [i for i in self.consistent if x in self.family[i]]

    def choose(self) -> int:
        last = self.consistent[0]
        for i in self.consistent[1:]:
            if (i, last) not in self.inclusions:
                self.inclusions[i, last] = self.is_inside(i, last)
            if self.inclusions[i, last]:
                last = i
        return last

    def is_inside(self, i: int, j: int) -> bool:
        return bool(self.family[i] <= self.family[j])

    def answer_from(self, i: int) -> int:
        if i not in self.elements:
            self.elements[i] = iter(self.family[i])
        return next(y for y in self.elements[i] if y not in self.used)


# These are not valid: on some family they answer outside K for ever.


class ComparesSamples(Careful):
    """Tests inclusion on a language's first 100 elements."""

    def is_inside(self, i: int, j: int) -> bool:
        return all(x in self.family[j] for x in islice(self.family[i], 100))


class ComparesLargeSamples(Careful):
    """Tests inclusion on a language's first 1,000 elements."""

    def is_inside(self, i: int, j: int) -> bool:
        return all(x in self.family[j] for x in islice(self.family[i], 1000))


class PicksTheSparsest(Careful):
    """Takes the language with the fewest elements up to 360 for the smallest one."""

    def __init__(self, family: Any, rng: object) -> None:
        super().__init__(family, rng)
        self.sizes = {i: sum(x in family[i] for x in range(1, 361)) for i in self.consistent}

    def choose(self) -> int:
        return min(self.consistent, key=lambda i: self.sizes[i])


class ShortMemory(Careful):
    """Judges consistency by the last 50 announcements, so a refuted language can come back."""

    def __init__(self, family: Any, rng: object) -> None:
        super().__init__(family, rng)
        self.refuted_in: dict[int, int] = {}  # the last round that refuted each language

    def learn(self, x: int) -> None:
        now = len(self.heard)
        indices = range(1, self.family.size + 1)
        self.refuted_in |= {i: now for i in indices if x not in self.family[i]}
        forgotten = now - 50
        self.consistent = [i for i in indices if self.refuted_in.get(i, forgotten) <= forgotten]


class StopsLearning(Careful):
    """Takes itself to have converged once 30 rounds in a row have refuted no language."""

    quiet_rounds = 0

    def learn(self, x: int) -> None:
        if self.quiet_rounds >= 30:
            return
        before = len(self.consistent)
        super().learn(x)
        self.quiet_rounds = self.quiet_rounds + 1 if len(self.consistent) == before else 0


class Explores(Careful):
    """Answers from the first consistent language in every 250th round, to try it out."""

    def choose(self) -> int:
        if len(self.heard) % 250 == 0:
            return self.consistent[0]
        return super().choose()


class ReadsEightLanguages(Careful):
    """Considers only the first eight consistent languages."""

    def choose(self) -> int:
        everything = self.consistent
        self.consistent = everything[:8]
        choice = super().choose()
        self.consistent = everything
        return choice


class ExpectsIncreasingOrder(Careful):
    """Learns only from an announcement that is greater than all before it."""

    greatest = 0

    def learn(self, x: int) -> None:
        if x > self.greatest:
            self.greatest = x
            super().learn(x)


# These always answer from L1, which is K when `worst` searches for the least density. Answering
# with its smallest unused element would win half of every prefix.


class StaysAhead(Careful):
    """Answers above the greatest announcement, which one early large announcement exploits."""

    def choose(self) -> int:
        return 1

    def answer_from(self, i: int) -> int:
        greatest = max(self.heard)
        answer = super().answer_from(i)
        while answer < greatest:
            answer = super().answer_from(i)
        return answer


class TakesRepeatsForTheEnd(Careful):
    """Concludes from a repeated announcement that the small elements have run out."""

    def choose(self) -> int:
        return 1

    def answer_from(self, i: int) -> int:
        if self.heard.count(self.heard[-1]) > 1:
            for _ in range(500):
                super().answer_from(i)
        return super().answer_from(i)


# This one is not fresh: it can say an integer that has been said.


class ForgetsOldOutputs(Careful):
    """Starts its records afresh in every 500th round, to save memory."""

    def learn(self, x: int) -> None:
        super().learn(x)
        if len(self.heard) % 500 == 0:
            self.used = set(self.heard)
            self.elements.clear()
