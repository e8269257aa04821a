"""A game as the claims see it, blocks included (Sections 4 and 5)."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, takewhile
from operator import attrgetter
from typing import NamedTuple

from densegen.spec.catalogue import Trait
from densegen.spec.chance import Chance
from densegen.spec.game.focus import FocusHistory, FocusInterval
from densegen.spec.languages.language import Language, Run, Runs
from densegen.spec.languages.orders import IDENTITY, Order
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace

Replay = Callable[[Scenario, Chance], Trace]


class Head(NamedTuple):
    """The first and last elements of a block's head under one order."""

    number: int
    block: Block
    first: int
    last: int


class BlockPart(NamedTuple):
    """The block, and the pair or group within it, that holds an integer."""

    number: int
    name: str
    members: Sequence[int]


class Game(FocusHistory):
    """A scenario and its trace. Everything else is derived from those two, on first use.

    `replay` plays the same generator under other random choices, for expectations.
    `model_rounds` overrides how much of the game `refines-spec` covers.
    """

    def __init__(
        self,
        scenario: Scenario,
        trace: Trace,
        replay: Replay | None = None,
        model_rounds: int | None = None,
    ) -> None:
        super().__init__(scenario, trace)
        self.replay, self.model_rounds = replay, model_rounds
        self.chance = Chance(scenario.seed, scenario.choices)
        self._beyond: dict[int, Language] = {}
        self._heads: dict[Order, list[Head]] = {}

    @cached_property
    def settled_blocks(self) -> list[tuple[int, Block]]:
        """The blocks reserved from the settled round on, with their numbers."""
        settled = self.settled
        return [
            (r, block) for r, block in enumerate(self.trace.blocks, 1) if block.round >= settled
        ]

    @cached_property
    def early_blocks(self) -> list[Block]:
        """The blocks reserved before the settled round."""
        return self.trace.blocks[: len(self.trace.blocks) - len(self.settled_blocks)]

    @cached_property
    def waiting_rounds(self) -> Sequence[int]:
        """The rounds that the proofs count toward a wait: for blocks, those that reserve one."""
        if self.scenario.has(Trait.BLOCKS):
            return sorted({block.round for block in self.trace.blocks})
        return range(1, self.never)

    @cached_property
    def largest_heads(self) -> list[int]:
        """For each block, the largest head that its members bear out: how many of the focus's
        first available elements it holds in every order. Under one order that is its size."""
        leads, reserved = [], set[int]()
        cursors: dict[tuple[int, Order], tuple[int, Iterator[int]]] = {}

        def lead(order: Order, t: int, members: set[int]) -> int:
            focus, held = self.trace.focus[t - 1], 0
            x, rest = cursors.get((focus, order)) or (0, iter(order.view(self.family[focus])))
            x = x or next(rest)
            while x in members or x in reserved or self.announced_at.get(x, self.never) <= t:
                held, x = held + (x in members), next(rest)
            cursors[focus, order] = x, rest
            return held

        for block in self.trace.blocks:
            if not block.groups:
                leads.append(len(block.members))
                continue
            members = set(block.members)
            leads.append(
                min(lead(order, block.round, members) for order in {*self.scenario.sigmas})
            )
            reserved |= members
        return leads

    def blocks_in(self, t: int) -> Sequence[Block]:
        blocks, key = self.trace.blocks, attrgetter("round")
        return blocks[bisect_left(blocks, t, key=key) : bisect_right(blocks, t, key=key)]

    def least_head(self, block: Block) -> int:
        """The least b such that b elements from each order, and padding, could fill a block."""
        padding = len(block.groups[0]) - 1 if block.groups else 0
        return -((padding - len(block.members)) // len(self.scenario.played_orders))

    def head(self, number: int) -> int:
        """A block's b. Where padding leaves it open, the generator's word decides, but only
        among the values that the members bear out."""
        block = self.trace.blocks[number - 1]
        return max(1, min(max(block.head, self.least_head(block)), self.largest_heads[number - 1]))

    @cached_property
    def part_holding(self) -> dict[int, BlockPart]:
        """The home of each reserved integer that the adversary announces at some time."""
        announced = sorted(self.announced_at)
        homes: dict[int, BlockPart] = {}
        for number, block in enumerate(self.trace.blocks, start=1):
            if block.members[0] > announced[-1]:
                continue
            for name, members in block.parts(number):
                home = BlockPart(number, name, members)
                low, high = bisect_left(announced, members[0]), bisect_right(announced, members[-1])
                if high - low < len(members):
                    inside = filter(members.__contains__, announced[low:high])
                else:
                    inside = filter(self.announced_at.__contains__, members)
                for x in inside:
                    homes.setdefault(x, home)
        return homes

    def part_announced_in(self, t: int) -> BlockPart | None:
        """The home of the announcement of round t, if it was reserved by then."""
        home = self.part_holding.get(self.trace.announcements[t - 1])
        return home if home and self.trace.blocks[home.number - 1].round < t else None

    def trigger(self, number: int, repeats: bool = False) -> int | None:
        """The unreserved first announcement that caused a block, if there is one."""
        blocks = self.trace.blocks
        t = blocks[number - 1].round
        if self.part_announced_in(t) or (number > 1 and blocks[number - 2].round == t):
            return None
        return self.trace.announcements[t - 1] if repeats or self.first_time(t) else None

    def heads(self, order: Order) -> list[Head]:
        if order not in self._heads:
            self._heads[order] = [
                Head(number, block, members[0], members[self.head(number) - 1])
                for number, block in enumerate(self.trace.blocks, start=1)
                for members in [in_order(block, order)]
            ]
        return self._heads[order]

    def head_ranks(self, order: Order) -> Iterator[Head]:
        """The settled heads, in ranks of K. One that leaves K is for `validity` to report."""
        rank = order.view(self.target).rank
        for number, block, first, last in self.heads(order)[len(self.early_blocks) :]:
            if first in self.target and last in self.target:
                yield Head(number, block, rank(first), rank(last))

    def unavailable(self) -> Iterator[tuple[int, int]]:
        """(number, x) for each x that a block takes though it is announced or reserved."""
        blocks = self.trace.blocks
        for x, home in self.part_holding.items():
            if self.announced_at[x] <= blocks[home.number - 1].round:
                yield home.number, x
        # Only blocks whose ranges overlap need to be listed.
        ranges = sorted((b.members[0], b.members[-1], r) for r, b in enumerate(blocks, start=1))
        tangled, reach, widest = set(), 0, 0
        for low, high, number in ranges:
            if low <= reach:
                tangled |= {number, widest}
            if high > reach:
                reach, widest = high, number
        reserved: set[int] = set()
        for number in sorted(tangled):
            members = blocks[number - 1].members
            enforce("reservations", len(reserved) + len(members))
            yield from ((number, x) for x in reserved.intersection(members))
            reserved.update(members)

    def outside_target(self, members: Sequence[int]) -> Iterator[int]:
        """The members of a block that lie outside K, found without listing a long run."""
        if isinstance(members, Runs):
            return chain.from_iterable(map(self.outside_target, members.parts))
        if isinstance(members, Run):
            if id(members.language) not in self._beyond:
                self._beyond[id(members.language)] = members.language - self.target
            outside = self._beyond[id(members.language)]
            return (
                iter(())
                if outside.is_empty
                else takewhile(members[-1].__ge__, outside.above(members[0] - 1))
            )
        rank = self.target.rank
        if (
            isinstance(members, range)
            and rank(members[-1]) - rank(members[0] - 1) == members[-1] - members[0] + 1
        ):
            return iter(())
        return (y for y in members if y not in self.target)

    def completed_waits(self) -> Iterator[tuple[int, int, FocusInterval]]:
        """(t, credit, interval) for each round t that starts with a credit of 2^τ or more under one
        focus, while the family has a language beyond the scope."""
        waiting = self.waiting_rounds
        for interval in self.focus_intervals:
            start = bisect_left(waiting, interval.first)
            enough = start + 2**interval.tau
            ready = waiting[enough - 1] if enough <= len(waiting) else self.never
            for t in range(ready + 1, min(interval.last + 1, self.rounds) + 1):
                if self.family.get(self.trace.scope[t - 2] + 1) is None:
                    break
                yield t, bisect_left(waiting, t) - start, interval

    def incomplete_blocks(self, order: Order, repeats: bool = False) -> list[tuple[int, int]]:
        """(n, how many settled blocks have a head that is incomplete within n, and an element
        or a trigger in [n]), for each n at which that count rises."""
        rank = order.view(self.target).rank
        starts, ends = [], []
        for number, _, first, head_end in self.head_ranks(order):
            trigger = self.trigger(number, repeats)
            start = first if trigger is None else min(first, rank(trigger))
            if start < head_end:
                starts.append(start)
                ends.append(head_end)
        starts.sort()
        ends.sort()
        return [(n, bisect_right(starts, n) - bisect_right(ends, n)) for n in starts]

    @cached_property
    def used_before_settling(self) -> int:
        """The r of the proofs. Theorem 3.14 counts A through the settled round; Theorems 4.3
        and 5.3 count the integers announced or reserved before it."""
        if not self.scenario.has(Trait.BLOCKS):
            return sum(map(self.first_time, range(1, min(self.settled, self.rounds) + 1)))
        rounds = range(1, self.settled)
        unreserved = sum(self.first_time(t) and not self.part_announced_in(t) for t in rounds)
        return unreserved + sum(len(block.members) for block in self.early_blocks)


def in_order(block: Block, order: Order) -> Sequence[int]:
    return block.members if order is IDENTITY else order.sort(block.members)
