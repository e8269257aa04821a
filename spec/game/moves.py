"""Who announced what first (Section 2)."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import accumulate, chain, count, filterfalse, takewhile
from typing import NamedTuple, TypeVar

from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import Order
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace

_GLANCE = 64
Row = TypeVar("Row", bound=tuple[object, ...])


def rows(kind: type[Row], *columns: Iterable[object]) -> Iterator[Row]:
    """Named tuples from columns, with no call to Python for each."""
    return map(partial(tuple.__new__, kind), zip(*columns, strict=False))


class Score(NamedTuple):
    """How a game went, from its moves alone."""

    mistakes: int  # outputs outside K
    last_mistake: int | None  # the round of the last one
    repeats: int  # outputs that either side had announced before
    prefix: int  # the longest prefix of K that is wholly announced
    won: int  # how much of it the generator said first


class Prefix(NamedTuple):
    """The first n elements of a language, with μn(A) and μn(D)."""

    n: int
    attacker: int
    defender: int


class Moves:
    def __init__(self, scenario: Scenario, trace: Trace) -> None:
        self.scenario, self.trace = scenario, trace
        self.target = scenario.true_language
        self.z = scenario.target or 0  # K is L_z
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

    def round_with_distinct(self, distinct: int) -> int:
        """The round by whose end the adversary has announced so many integers, or `never`."""
        if distinct > len(self.announced_at):
            return self.never
        return sorted(self.announced_at.values())[distinct - 1]

    @cached_property
    def noise(self) -> set[int]:
        """The announcements outside K."""
        xs = self.trace.announcements if self.scenario.noise else []
        return {xs[index] for index in self.target.outside(xs)}

    def first_time(self, t: int) -> bool:
        """Whether neither side had announced the integer of round t before."""
        x = self.trace.announcements[t - 1]
        return self.announced_at[x] == t and self.output_at.get(x, t) >= t

    def won(self, x: int) -> bool:
        """Whether x is in D."""
        return self.output_at.get(x, self.never) < self.announced_at.get(x, self.never)

    @cached_property
    def _contested(self) -> set[int]:
        return set(filter(self.output_at.__contains__, self.announced_at))

    @cached_property
    def attacker(self) -> list[int]:
        """A, sorted."""
        return sorted(
            filterfalse({*filter(self.won, self._contested)}.__contains__, self.announced_at)
        )

    @cached_property
    def defender(self) -> list[int]:
        """D, sorted."""
        return sorted(
            filterfalse({*filterfalse(self.won, self._contested)}.__contains__, self.output_at)
        )

    def won_in(self, language: Language) -> list[int]:
        """D ∩ L, sorted."""
        if language is self.target:
            return self._won_in_target
        return list(filter(language.__contains__, self.defender))

    @cached_property
    def _won_in_target(self) -> list[int]:
        return list(filterfalse({y for _, y in self.mistakes}.__contains__, self.defender))

    def prefixes(self, language: Language, ends: Sequence[int]) -> Iterator[Prefix]:
        """The prefixes of a language that end at some of its elements, given in order."""
        sides = self.attacker, self.won_in(language)
        counts = (
            count(1) if side is ends else map(partial(bisect_right, side), ends) for side in sides
        )
        return rows(Prefix, language.ranks(ends), *counts)

    @cached_property
    def repeated_outputs(self) -> list[int]:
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
        last, prefix = self.mistakes[-1][0] if self.mistakes else None, self.announced_prefix
        return Score(
            len(self.mistakes), last, len(self.repeated_outputs), prefix.n, prefix.defender
        )

    def is_announced(self, x: int) -> bool:
        return x in self.announced_at or x in self.output_at

    def wins(self, order: Order) -> list[int]:
        """Entry n is μn(D ∩ K), for every prefix of K that has been announced in full."""
        prefix = takewhile(self.is_announced, order.view(self.target))
        return list(accumulate(map(self.won, prefix), initial=0))

    @cached_property
    def announced_prefix(self) -> Prefix:
        """The longest prefix of K that is wholly announced."""
        known = sorted([*filterfalse(self.noise.__contains__, self.attacker), *self._won_in_target])
        n = bisect_left(range(len(known)), True, key=lambda j: self.target.rank(known[j]) > j + 1)
        return next(self.prefixes(self.target, known[n - 1 : n]), Prefix(0, 0, 0))

    @cached_property
    def _highest(self) -> list[int]:
        return list(accumulate(self.trace.announcements, max))

    def first_round_outside(self, language: Language) -> int:
        """The round that makes a language inconsistent, or `never`."""
        if self.noise:
            return next(language.outside(self.trace.announcements), self.rounds) + 1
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
