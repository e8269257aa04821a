"""Who announced what first (Section 2)."""

from bisect import bisect_left
from functools import cached_property
from itertools import accumulate, chain, takewhile
from typing import NamedTuple

from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import IDENTITY, Order
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

_GLANCE = 64


class Score(NamedTuple):
    """How a game went, from its moves alone."""

    mistakes: int  # outputs outside K
    last_mistake: int | None  # the round of the last one
    repeats: int  # outputs that either side had announced before
    prefix: int  # the longest prefix of K that is wholly announced
    won: int  # how much of it the generator said first


class Moves:
    def __init__(self, scenario: Scenario, trace: Trace) -> None:
        self.scenario, self.trace = scenario, trace
        self.target = scenario.true_language
        self.enumerated = scenario.enumerated
        self.show = scenario.universe.show
        self.rounds = trace.rounds
        self.never = self.rounds + 1

    @cached_property
    def _countdown(self) -> list[int]:
        return list(range(self.rounds, 0, -1))

    @cached_property
    def announced_at(self) -> dict[int, int]:
        """The first round in which the adversary announced each integer."""
        return dict(zip(reversed(self.trace.announcements), self._countdown, strict=True))

    @cached_property
    def output_at(self) -> dict[int, int]:
        """The first round in which the generator announced each integer."""
        rounds = chain.from_iterable(zip(*[self._countdown] * self.trace.per_round, strict=True))
        return dict(zip(reversed(self.trace.outputs), rounds, strict=True))

    def first_time(self, t: int) -> bool:
        """Whether neither side had announced the integer of round t before."""
        x = self.trace.announcements[t - 1]
        return self.announced_at[x] == t and self.output_at.get(x, t) >= t

    def won(self, x: int) -> bool:
        """Whether x is in D."""
        return self.output_at.get(x, self.never) < self.announced_at.get(x, self.never)

    @cached_property
    def _contested(self) -> list[int]:
        return list(filter(self.output_at.__contains__, self.announced_at))

    @cached_property
    def attacker(self) -> list[int]:
        """A, sorted."""
        lost = set(filter(self.won, self._contested))
        return sorted(x for x in self.announced_at if x not in lost)

    @cached_property
    def defender(self) -> list[int]:
        """D, sorted."""
        late = {x for x in self._contested if not self.won(x)}
        return sorted(x for x in self.output_at if x not in late)

    def defended(self, language: Language) -> list[int]:
        """D ∩ L, sorted."""
        return self._defended_target if language is self.target else self._within(language)

    @cached_property
    def _defended_target(self) -> list[int]:
        return self._within(self.target)

    def _within(self, language: Language) -> list[int]:
        outside = set(language.outside(self.defender))
        if not outside:
            return self.defender
        return [x for index, x in enumerate(self.defender) if index not in outside]

    @cached_property
    def stale(self) -> list[int]:
        """The indices of outputs that had been announced before."""
        outputs = self.trace.outputs
        if len(self.defender) == len(outputs):
            return []
        earliest = dict(zip(reversed(outputs), reversed(range(len(outputs))), strict=True))
        return [i for i, y in enumerate(outputs) if earliest[y] != i or not self.won(y)]

    @cached_property
    def mistakes(self) -> list[tuple[int, int]]:
        """The outputs outside K, each after its round."""
        outputs = self.trace.outputs
        return [(self.trace.round_of(i), outputs[i]) for i in self.target.outside(outputs)]

    @cached_property
    def score(self) -> Score:
        last, wins = self.mistakes[-1][0] if self.mistakes else None, self.wins(IDENTITY)
        return Score(len(self.mistakes), last, len(self.stale), len(wins) - 1, wins[-1])

    def known(self, x: int) -> bool:
        return x in self.announced_at or x in self.output_at

    def wins(self, order: Order) -> list[int]:
        """Entry n is μn(D ∩ K), for every prefix of K that has been announced in full."""
        prefix = takewhile(self.known, order.view(self.target))
        return list(accumulate(map(self.won, prefix), initial=0))

    @cached_property
    def _highest(self) -> list[int]:
        return list(accumulate(self.trace.announcements, max))

    def falsified_at(self, language: Language) -> int:
        """The round that makes a language inconsistent, or `never`."""
        missing, xs = self.enumerated - language, self.trace.announcements
        if missing.is_empty or not xs:
            return self.never
        # No announcement can be missing before the first that is as high as the least missing one.
        start = bisect_left(self._highest, missing.select(1))
        for index in language.outside(xs[start : start + _GLANCE]):
            return start + index + 1
        candidates = missing.rank(self._highest[-1])
        if candidates < len(xs) - start:
            rounds = map(self.announced_at.get, missing.run(0, candidates))
            return min(filter(None, rounds), default=self.never)
        return next(language.outside(xs), self.rounds) + 1
