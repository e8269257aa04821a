"""What the moves of a game imply: who announced each integer first (Section 2).

In round t the adversary announces an integer x, and then the generator outputs one or more y.

- K is the true language, or *target*, and K′ is the part of K that the adversary enumerates.
- A holds the integers that the adversary (the attacker) announced first.
- D holds those that the generator (the defender) announced first, or *won*.
- A *prefix* of a language is its first n elements. μn(A) and μn(D) count A and D within it.
  Section 2 counts within the integers 1 to n instead. The two agree once K is identified with the
  positive integers, as the proofs do from Section 3.2 on.

>>> scenario = Scenario(algorithm="patient", languages=["x >= 2"], target=1)
>>> moves = Moves(scenario, Trace(announcements=[2, 3, 6], outputs=[3, 4, 1]))
>>> moves.attacker, moves.defender
([2, 6], [1, 3, 4])
>>> moves.mistakes
[Mistake(round=3, output=1)]
>>> moves.announced_prefix
Prefix(n=3, attacker=1, defender=2)
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import Order
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

# How many rounds `first_round_outside` reads before it looks for a quicker way.
_ROUNDS_TRIED_FIRST = 64


class Score(NamedTuple):
    """How a game went, from its moves alone."""

    mistakes: int  # outputs outside K
    last_mistake: int | None  # the round of the last one
    repeats: int  # outputs that either side had announced before
    prefix: int  # the longest prefix of K that is wholly announced
    won: int  # how much of it the generator said first


class Prefix(NamedTuple):
    """The first n elements of a language, and who announced them first."""

    n: int
    attacker: int  # μn(A)
    defender: int  # μn(D)


class Mistake(NamedTuple):
    """An output outside K."""

    round: int
    output: int


class Moves:
    """A game, as far as its announcements and outputs tell."""

    def __init__(self, scenario: Scenario, trace: Trace) -> None:
        self.scenario = scenario
        self.trace = trace
        self.target = scenario.true_language  # K
        self.z = scenario.target or 0  # the index of K: the paper's i*, and z in related work
        self.enumerated = scenario.enumerated  # K′
        self.show = scenario.universe.show  # words an integer for a message
        self.rounds = trace.rounds
        self.never = self.rounds + 1  # stands for the round of something that does not happen

    # When each integer was announced

    @cached_property
    def announced_at(self) -> dict[int, int]:
        """The first round in which the adversary announced each integer."""
        first: dict[int, int] = {}
        for t, x in enumerate(self.trace.announcements, start=1):
            first.setdefault(x, t)
        return first

    @cached_property
    def output_at(self) -> dict[int, int]:
        """The first round in which the generator announced each integer."""
        per_round = self.trace.per_round
        first: dict[int, int] = {}
        for index, y in enumerate(self.trace.outputs):
            first.setdefault(y, index // per_round + 1)
        return first

    def is_announced(self, x: int) -> bool:
        """Whether either side announces x at some time."""
        return x in self.announced_at or x in self.output_at

    def first_time(self, t: int) -> bool:
        """Whether neither side had announced the integer of round t before."""
        x = self.trace.announcements[t - 1]
        return self.announced_at[x] == t and self.output_at.get(x, self.never) >= t

    def round_with_distinct(self, distinct: int) -> int:
        """The round by whose end the adversary has announced so many integers, or `never`."""
        if distinct > len(self.announced_at):
            return self.never
        return sorted(self.announced_at.values())[distinct - 1]

    # Who won what

    def won(self, x: int) -> bool:
        """Whether x is in D. Within a round, the adversary comes first."""
        return self.output_at.get(x, self.never) < self.announced_at.get(x, self.never)

    @cached_property
    def attacker(self) -> list[int]:
        """The set A, sorted: `x for x in announced_at if not won(x)`."""
        # Here and in `defender`, `won` is written out, since calling it would triple the time.
        output_at = self.output_at
        return sorted(x for x, t in self.announced_at.items() if t <= output_at.get(x, self.never))

    @cached_property
    def defender(self) -> list[int]:
        """The set D, sorted: `y for y in output_at if won(y)`."""
        announced_at = self.announced_at
        return sorted(y for y, t in self.output_at.items() if t < announced_at.get(y, self.never))

    def won_in(self, language: Language) -> list[int]:
        """The part of D that lies in a language, sorted."""
        if language is self.target:
            return self._won_in_target
        return [y for y in self.defender if y in language]

    @cached_property
    def _won_in_target(self) -> list[int]:
        if not self.mistakes:
            return self.defender
        outside = {mistake.output for mistake in self.mistakes}
        return [y for y in self.defender if y not in outside]

    # Moves that break a rule

    @cached_property
    def noise(self) -> set[int]:
        """The announcements outside K."""
        if not self.scenario.noise:
            return set()  # the scenario allows none
        announcements = self.trace.announcements
        return {announcements[index] for index in self.target.outside(announcements)}

    @cached_property
    def mistakes(self) -> list[Mistake]:
        """The outputs outside K, in the order of play."""
        outputs = self.trace.outputs
        indices = self.target.outside(outputs)
        return [Mistake(self.trace.round_of(index), outputs[index]) for index in indices]

    @cached_property
    def repeated_outputs(self) -> list[int]:
        """The indices in `trace.outputs` of those that either side had announced before."""
        if len(self.defender) == len(self.trace.outputs):
            return []  # each output won an integer of its own
        repeated = []
        earlier_outputs = set()
        for index, y in enumerate(self.trace.outputs):
            if y in earlier_outputs or not self.won(y):
                repeated.append(index)
            earlier_outputs.add(y)
        return repeated

    # Prefixes

    def prefix(self, language: Language, end: int) -> Prefix:
        """The prefix of a language that ends at one of its elements.

        All of A up to that element is counted, so the language should contain K′.
        """
        return Prefix(
            n=language.rank(end),
            attacker=bisect_right(self.attacker, end),
            defender=bisect_right(self.won_in(language), end),
        )

    def prefixes(self, language: Language, ends: Sequence[int]) -> Iterator[tuple[int, int, int]]:
        """The `prefix` for each of some increasing ends, as plain tuples for speed."""
        return zip(
            language.ranks(ends),
            _counts_up_to(ends, among=self.attacker),
            _counts_up_to(ends, among=self.won_in(language)),
            strict=True,
        )

    def wins(self, order: Order) -> list[int]:
        """Entry n is μn(D ∩ K), for each prefix of K in an order that is wholly announced."""
        wins = [0]
        for x in order.view(self.target):
            if not self.is_announced(x):
                break
            wins.append(wins[-1] + 1 if self.won(x) else wins[-1])
        return wins

    @cached_property
    def announced_prefix(self) -> Prefix:
        """The longest prefix of K that is wholly announced.

        It is the last one that `wins` reaches in natural order, but is found by bisection.
        """
        noise = self.noise
        lost = [x for x in self.attacker if x not in noise]
        announced = sorted(lost + self._won_in_target)  # all that is announced of K

        def follows_a_gap(index: int) -> bool:
            return self.target.rank(announced[index]) > index + 1

        n = bisect_left(range(len(announced)), True, key=follows_a_gap)
        if n == 0:
            return Prefix(n=0, attacker=0, defender=0)
        return self.prefix(self.target, end=announced[n - 1])

    @cached_property
    def score(self) -> Score:
        return Score(
            mistakes=len(self.mistakes),
            last_mistake=self.mistakes[-1].round if self.mistakes else None,
            repeats=len(self.repeated_outputs),
            prefix=self.announced_prefix.n,
            won=self.announced_prefix.defender,
        )

    # When a language is falsified

    def first_round_outside_by_scan(self, language: Language) -> int:
        """The first round whose announcement lies outside a language, or `never`."""
        for index in language.outside(self.trace.announcements):
            return index + 1
        return self.never

    def first_round_outside(self, language: Language) -> int:
        """The same round as `first_round_outside_by_scan`, mostly without reading every round.

        A long game asks this of many languages. Without noise every announcement lies in K′, so
        only an element of K′ that the language lacks can be the one.
        """
        if self.noise:
            return self.first_round_outside_by_scan(language)
        announcements = self.trace.announcements
        missing = self.enumerated - language
        if missing.is_empty or not announcements:
            return self.never

        # No announcement is missing before the first that is as high as the least missing element.
        # Often one follows soon after.
        start = bisect_left(self._running_maximum, missing.select(1))
        for index in language.outside(announcements[start : start + _ROUNDS_TRIED_FIRST]):
            return start + index + 1

        # Go through the missing elements or through the rounds, whichever are fewer.
        candidates = missing.rank(self._running_maximum[-1])
        if candidates < len(announcements) - start:
            rounds = (self.announced_at.get(x, self.never) for x in missing.run(0, candidates))
            return min(rounds, default=self.never)
        return self.first_round_outside_by_scan(language)

    @cached_property
    def _running_maximum(self) -> list[int]:
        """Entry t - 1 is the highest announcement up to round t."""
        maxima = []
        highest = 0
        for x in self.trace.announcements:
            if x > highest:
                highest = x
            maxima.append(highest)
        return maxima


def _counts_up_to(ends: Sequence[int], among: Sequence[int]) -> Iterable[int]:
    """For each of some increasing ends, how many integers of a sorted list are at most that end."""
    if ends is among:
        return range(1, len(ends) + 1)
    counts = []
    size = len(among)
    passed = 0
    for end in ends:
        while passed < size and among[passed] <= end:
            passed += 1
        counts.append(passed)
    return counts
