"""A way to play a block algorithm without building the blocks that lie beyond a horizon.

A block algorithm reserves a new block of integers in many of its rounds, so its blocks run far
ahead of the adversary, and grow as they do. To learn who wins the integers up to some *horizon*,
those far blocks are rarely needed. A truncated game puts a *placeholder*, a block of one integer,
in the place of each block that would lie wholly beyond the horizon.

For example, with blocks of 10 and a horizon of 25, the blocks 2..11, 12..21 and 22..31 are built.
Every later one is the placeholder {32}.

If the game comes to depend on what such a block would have held, `NeedsEveryBlockError` is raised
and the caller plays again.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from densegen.impl.algorithms.assembly import Assembly, built_in
from densegen.impl.algorithms.blocks.machine import BlockMachine
from densegen.impl.algorithms.blocks.store import Store
from densegen.impl.algorithms.blocks.strategies import Strategy
from densegen.impl.generator import Factory, Generator
from densegen.impl.match import Match
from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace

Result = TypeVar("Result")


class NeedsEveryBlockError(Exception):
    """A truncated game has come to depend on a block that was not built."""


def play_within_reach(scenario: Scenario, chance: Chance) -> Trace:
    """Play a scenario, truncated beyond its highest announcement if it lists its announcements."""

    def play(factory: Factory) -> Trace:
        return Match(scenario, factory, chance).play(scenario.length)

    if not scenario.script:
        return play(built_in)
    return within_reach(scenario, max(scenario.script), play)


def within_reach(scenario: Scenario, reach: int, play: Callable[[Factory], Result]) -> Result:
    """Call `play` with the algorithm truncated beyond `reach` or, failing that, with all of it."""
    if can_truncate(scenario):
        with suppress(NeedsEveryBlockError):
            return play(truncated(horizon_for(scenario, reach)))
    return play(built_in)


def can_truncate(scenario: Scenario) -> bool:
    """Whether the scenario's algorithm is played by a `BlockMachine`, with one output a round.

    Several outputs would take one placeholder each, where the real game may need a single block.
    The later blocks would then have other numbers, and so other permutations.
    """
    if scenario.outputs > 1:
        return False
    return scenario.has(Trait.BLOCKS) and scenario.record.second_version


def horizon_for(scenario: Scenario, reach: int) -> int:
    """A horizon of at least `reach` such that each order maps 1..horizon onto itself.

    "Beyond the horizon" then means the same in all of the scenario's orders.
    """
    horizon = reach
    while True:
        needed = max(order.closed_prefix(horizon) for order in scenario.sigmas)
        if needed <= horizon:
            return horizon
        horizon = needed


def truncated(horizon: int) -> Factory:
    """A factory for the scenario's block algorithm, truncated beyond the horizon."""

    def factory(scenario: Scenario, chance: Chance) -> Generator:
        parts = Assembly(scenario, chance)
        printed_patience = scenario.printed("patience")
        return _TruncatedMachine(parts.store(), parts.strategy(), printed_patience, horizon)

    return factory


class _TruncatedMachine(BlockMachine):
    def __init__(
        self, store: Store, strategy: Strategy, printed_patience: bool, horizon: int
    ) -> None:
        super().__init__(store, strategy, printed_patience)
        self._horizon = horizon
        # The one member of every placeholder, or None while no block has been left out.
        self._placeholder: int | None = None

    def step(self, x: int) -> int:
        if self._placeholder is not None and x > self._horizon:
            raise NeedsEveryBlockError  # x might lie in a block that was left out
        return super().step(x)

    def reserve(self) -> int:
        if min(self.store.first_available()) > self._horizon:
            return self._reserve_placeholder()
        y = super().reserve()
        if self._placeholder is not None and self.blocks[-1].members[-1] > self._horizon:
            raise NeedsEveryBlockError  # this block might overlap one that was left out
        return y

    def _reserve_placeholder(self) -> int:
        """A placeholder takes up a block number, on which later blocks' permutations depend."""
        if self._placeholder is None:
            block_ends = [block.members[-1] for block in self.blocks]
            self._placeholder = max([self._horizon, *block_ends]) + 1
        this_round = len(self.state.announcements)
        self.blocks.append(Block(round=this_round, head=1, members=(self._placeholder,)))
        return self._placeholder
