"""Who wins the first n elements of K, without building the blocks that lie beyond them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, takewhile
from typing import TypeVar

from densegen.impl.algorithms.assembly import Assembly, built_in
from densegen.impl.algorithms.blocks.machine import BlockMachine
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace

T = TypeVar("T")
_PATIENCE = 4  # the adversary gets this many rounds for each element up to the horizon


@dataclass(frozen=True)
class Density:
    """`wins[n]` is μn(D ∩ K) under one order. It ends where the announced prefix ends."""

    order: str
    wins: list[int]

    @property
    def prefix(self) -> int:
        return len(self.wins) - 1

    @property
    def value(self) -> Fraction | None:
        return Fraction(self.wins[-1], self.prefix) if self.prefix else None


class _NeedsEveryBlock(Exception):  # noqa: N818
    """The game within the horizon has come to depend on a block that was not built."""


class _Truncated(BlockMachine):
    """Answers with a stand-in, in place of reserving a block wholly past the horizon."""

    horizon = 0
    skipped = 0  # the stand-in, once there is one: past the horizon and past every real block

    def step(self, x: int) -> int:
        if self.skipped and x > self.horizon:
            raise _NeedsEveryBlock
        return super().step(x)

    def reserve(self) -> int:
        if min(self.store.firsts()) > self.horizon:
            # A stand-in keeps the numbers, and so the permutations, of later blocks.
            ends = (block.members[-1] for block in self.blocks)
            self.skipped = self.skipped or max(self.horizon, *ends, 0) + 1
            self.blocks.append(Block(len(self.state.announcements), 1, (self.skipped,)))
            return self.skipped
        y = super().reserve()
        if self.skipped and self.blocks[-1].members[-1] > self.horizon:
            raise _NeedsEveryBlock
        return y


def densities(scenario: Scenario, n: int, *, generator: UserGenerator = None) -> list[Density]:
    """Play until the first n elements of K are announced in each order, whatever `rounds` says.

    A density is exactly that of the whole game. If the adversary does not reach all n, it
    covers the longest prefix that was announced.
    """
    return measure(scenario, n, factory_for(generator, moves_only=bool(generator)))


def measure(scenario: Scenario, n: int, factory: Factory) -> list[Density]:
    if n < 1:
        raise InputError("the prefix must have at least one element")
    enforce("rounds", n)
    prefixes = [order.view(scenario.true_language).first(n) for order in scenario.sigmas]
    horizon = _closed(scenario, max(map(max, prefixes)))
    # `pair-hunter` reads every block.
    if _has_machine(scenario) and factory is built_in and scenario.adversary != "pair-hunter":
        # Room for an adversary that runs a little ahead of the prefix.
        for reach in (horizon, 2 * horizon + 1):
            try:
                return _measure(scenario, _truncated(reach), prefixes, horizon)
            except _NeedsEveryBlock:
                continue
    return _measure(scenario, factory, prefixes, horizon)


def within_reach(scenario: Scenario, reach: int, play: Callable[[Factory], T]) -> T:
    """Play with stand-ins for the blocks beyond `reach` or, if that fails, with every block."""
    if _has_machine(scenario):
        with suppress(_NeedsEveryBlock):
            return play(_truncated(_closed(scenario, reach)))
    return play(built_in)


def play_within_reach(scenario: Scenario, chance: Chance) -> Trace:
    """Play a scenario. Blocks beyond the highest announcement that it lists may be stand-ins."""

    def play(factory: Factory) -> Trace:
        return Match(scenario, factory, chance).play(scenario.length)

    return within_reach(scenario, max(scenario.script), play) if scenario.script else play(built_in)


def _has_machine(scenario: Scenario) -> bool:
    return scenario.has(Trait.BLOCKS) and scenario.record.second_version


def _closed(scenario: Scenario, horizon: int) -> int:
    """Far enough that every order maps 1..horizon onto itself."""
    while (closed := max(order.closed(horizon) for order in scenario.sigmas)) > horizon:
        horizon = closed
    return horizon


def _truncated(horizon: int) -> Factory:
    class Parts(Assembly):
        def machine(self) -> BlockMachine:
            machine = _Truncated(self.store(), self.strategy(), self.scenario.printed("patience"))
            machine.horizon = horizon
            return machine

    return Parts.build


def _measure(
    scenario: Scenario, factory: Factory, prefixes: list[list[int]], horizon: int
) -> list[Density]:
    match = Match(scenario, factory)
    trace = match.trace
    rounds = (
        _PATIENCE * scenario.enumerated.rank(horizon) + (scenario.window or 16) + scenario.noise
    )
    if scenario.script is not None:
        rounds = scenario.length
    waiting = {x for prefix in prefixes for x in prefix}
    won: dict[int, bool] = {}
    while waiting and trace.rounds < rounds:
        # A round decides at most 1 + outputs elements, so this never overshoots.
        played = trace.rounds
        match.play(min(max(1, len(waiting) // (1 + trace.per_round)), rounds - played))
        if trace.early_end:
            raise trace.early_end.as_error()
        for t in range(played + 1, trace.rounds + 1):
            for place, x in enumerate([trace.announcements[t - 1], *trace.answers(t)]):
                if x in waiting:
                    waiting.remove(x)
                    won[x] = place > 0
    return [
        Density(
            order.name,
            list(accumulate(map(won.__getitem__, takewhile(won.__contains__, prefix)), initial=0)),
        )
        for order, prefix in zip(scenario.sigmas, prefixes, strict=True)
    ]
