"""The blocks of a game, with their heads and triggers (Sections 4 and 5).

- A *block* is a set of integers that the generator reserves to answer from. Blocks are numbered
  from 1, and those reserved once the game has settled (see `chain.py`) are *settled*.
- An integer is *available* if it is neither announced nor reserved.
- A block takes the first b available elements of the focus in each order. In one order, its first
  b members are its *head*. It may take a few more as *padding*, to fill its groups.
- A *part* is a pair or a group of a block, or the whole block if it is not divided.
- A block's *trigger* is the unreserved announcement that made the generator reserve it. Unlike
  the paper, we leave out an integer that was announced before (erratum 4).
- [n] is the first n elements of the true language K in an order. A head is *incomplete within n*
  if it reaches beyond them (Definitions 4.9 and 5.5).

>>> from densegen.spec import Scenario, Trace
>>> scenario = Scenario(algorithm="randomized", block_size=3, languages=["True"], target=1)
>>> block = Block(round=1, head=3, members=[2, 3, 4])
>>> trace = Trace([1, 2], outputs=[4, 3], focus=[1, 1], scope=[1, 1], blocks=[block])
>>> history = BlockHistory(scenario, trace)
>>> history.trigger(1)
1
>>> history.part_announced_in(2)
BlockPart(number=1, name='1', members=[2, 3, 4])
>>> history.incomplete_blocks(IDENTITY)
[IncompleteCount(n=1, blocks=1)]
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from densegen.spec.arithmetic import ceil_divide
from densegen.spec.game.focus import FocusHistory
from densegen.spec.languages.language import Language, Run, Runs
from densegen.spec.languages.orders import IDENTITY, Order, OrderedLanguage
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block, Trace


class NumberedBlock(NamedTuple):
    number: int
    block: Block


class Head(NamedTuple):
    """The first and last elements of a block's head under one order, or their ranks."""

    number: int
    block: Block
    first: int
    last: int


class BlockPart(NamedTuple):
    """The pair, group or undivided block that holds an integer."""

    number: int  # of the block
    name: str  # under which `Chance` draws the part's permutation
    members: Sequence[int]


class UnavailableMember(NamedTuple):
    """An integer that a block took though it was announced or reserved."""

    number: int  # of the block
    member: int


class IncompleteCount(NamedTuple):
    """How many settled blocks touch [n] but have a head that is incomplete within n."""

    n: int
    blocks: int


class _Cursor:
    """A place in an infinite language that is listed in some order."""

    def __init__(self, language: OrderedLanguage) -> None:
        self._later = iter(language)
        self.element = next(self._later)

    def advance(self) -> None:
        self.element = next(self._later)


class BlockHistory(FocusHistory):
    """A game with its blocks. Most algorithms reserve none."""

    def __init__(self, scenario: Scenario, trace: Trace) -> None:
        super().__init__(scenario, trace)
        self._heads: dict[Order, list[Head]] = {}  # the results of `heads`
        # L − K for each language L that a run lies in, by id(L): languages are slow to compare.
        self._beyond_target: dict[int, Language] = {}

    # When blocks were reserved

    @cached_property
    def settled_blocks(self) -> list[NumberedBlock]:
        """The blocks reserved from the settled round on."""
        settled = self.settled
        numbered = enumerate(self.trace.blocks, start=1)
        return [
            NumberedBlock(number, block) for number, block in numbered if block.round >= settled
        ]

    @cached_property
    def early_blocks(self) -> list[Block]:
        """The blocks reserved before the settled round."""
        early = len(self.trace.blocks) - len(self.settled_blocks)
        return self.trace.blocks[:early]

    def blocks_in(self, t: int) -> Sequence[Block]:
        """The blocks reserved in round t."""
        blocks = self.trace.blocks
        start = bisect_left(blocks, t, key=lambda block: block.round)
        stop = bisect_right(blocks, t, key=lambda block: block.round)
        return blocks[start:stop]

    # Announcements and the blocks that hold them

    @cached_property
    def part_holding(self) -> dict[int, BlockPart]:
        """The first part to hold each reserved integer that the adversary announces at any time."""
        announced = sorted(self.announced_at)
        holding: dict[int, BlockPart] = {}
        for number, block in enumerate(self.trace.blocks, start=1):
            if block.members[0] > announced[-1]:
                continue
            for name, members in block.parts(number):
                part = BlockPart(number, name, members)
                for x in self._announced_among(members, announced):
                    holding.setdefault(x, part)
        return holding

    def _announced_among(self, members: Sequence[int], announced: list[int]) -> list[int]:
        """The members that the adversary announces, given all its announcements, sorted."""
        # A block can be too large to list, so go through whichever of the two is shorter.
        start = bisect_left(announced, members[0])
        stop = bisect_right(announced, members[-1])
        if stop - start < len(members):
            return [x for x in announced[start:stop] if x in members]
        return [x for x in members if x in self.announced_at]

    def part_announced_in(self, t: int) -> BlockPart | None:
        """The part that holds the announcement of round t, if it was reserved before that round."""
        part = self.part_holding.get(self.trace.announcements[t - 1])
        if part is not None and self.trace.blocks[part.number - 1].round < t:
            return part
        return None

    def trigger(self, number: int, repeats: bool = False) -> int | None:
        """The trigger of a block, if it has one. A repeated integer counts only with `repeats`.

        Ours (erratum 4): in Section 4.2 every unreserved announcement is a trigger, even a repeat.
        Repeats of one integer then break the bounds on incomplete blocks. `repeats` gives the
        paper's wording.
        """
        blocks = self.trace.blocks
        t = blocks[number - 1].round
        if self.part_announced_in(t):
            return None  # the announcement was reserved, and its part was used up
        if number > 1 and blocks[number - 2].round == t:
            return None  # the announcement belongs to the first block of its round
        if repeats or self.first_time(t):
            return self.trace.announcements[t - 1]
        return None

    # Heads

    def head(self, number: int) -> int:
        """The size b of a block's heads.

        Padding can leave b open. Then the generator's word decides, but only among the values that
        the members bear out.
        """
        block = self.trace.blocks[number - 1]
        b = max(block.head, self.least_head(block))
        b = min(b, self.largest_heads[number - 1])
        return max(b, 1)

    def least_head(self, block: Block) -> int:
        """The least b such that b elements from each order, and padding, could fill a block."""
        most_padding = len(block.groups[0]) - 1 if block.groups else 0
        return ceil_divide(len(block.members) - most_padding, len(self.scenario.played_orders))

    @cached_property
    def largest_heads(self) -> list[int]:
        """For each block, the largest b that its members bear out.

        That is how many of the focus's first available elements it holds in every order. For a
        block that is not divided into groups, it is the block's size.
        """
        orders = set(self.scenario.sigmas)
        cursors: dict[tuple[int, Order], _Cursor] = {}  # by focus and order
        reserved: set[int] = set()
        largest = []
        for block in self.trace.blocks:
            if not block.groups:
                largest.append(len(block.members))
                continue
            focus = self.trace.focus[block.round - 1]
            members = set(block.members)
            held = []
            for order in orders:
                if (focus, order) not in cursors:
                    cursors[focus, order] = _Cursor(order.view(self.family[focus]))
                cursor = cursors[focus, order]
                held.append(self._leading_members(cursor, members, reserved, block.round))
            largest.append(min(held))
            reserved |= members
        return largest

    def _leading_members(
        self, cursor: _Cursor, members: set[int], reserved: set[int], t: int
    ) -> int:
        """Move on to the first element that is still available after a block of round t, and
        count the block's members on the way. What the cursor has passed stays unavailable."""
        held = 0
        while True:
            x = cursor.element
            if x in members:
                held += 1
            elif x not in reserved and self.announced_at.get(x, self.never) > t:
                return held
            cursor.advance()

    def heads(self, order: Order) -> list[Head]:
        """The head of every block under one order."""
        if order not in self._heads:
            heads = []
            for number, block in enumerate(self.trace.blocks, start=1):
                members = in_order(block, order)
                heads.append(Head(number, block, members[0], members[self.head(number) - 1]))
            self._heads[order] = heads
        return self._heads[order]

    def head_ranks(self, order: Order) -> Iterator[Head]:
        """The heads of the settled blocks, with ranks in K in place of the two elements.

        A head that starts or ends outside K is left out. The claim `validity` reports it.
        """
        rank = order.view(self.target).rank
        settled_heads = self.heads(order)[len(self.early_blocks) :]
        for number, block, first, last in settled_heads:
            if first in self.target and last in self.target:
                yield Head(number, block, rank(first), rank(last))

    def incomplete_blocks(self, order: Order, repeats: bool = False) -> list[IncompleteCount]:
        """An `IncompleteCount` for each n at which a block starts to be counted.

        A settled block is counted if its head is incomplete within n, and [n] holds one of its
        members or its trigger. `repeats` is as for `trigger`.
        """
        rank = order.view(self.target).rank
        # Each block is counted for the n with start ≤ n < stop.
        starts = []
        stops = []
        for head in self.head_ranks(order):
            trigger = self.trigger(head.number, repeats)
            start = head.first if trigger is None else min(head.first, rank(trigger))
            if start < head.last:
                starts.append(start)
                stops.append(head.last)
        starts.sort()
        stops.sort()
        return [
            IncompleteCount(n, bisect_right(starts, n) - bisect_right(stops, n)) for n in starts
        ]

    # Members that a block should not have

    def unavailable_members(self) -> Iterator[UnavailableMember]:
        """Each member that the adversary had announced, or that an earlier block had reserved."""
        blocks = self.trace.blocks
        for x, part in self.part_holding.items():
            if self.announced_at[x] <= blocks[part.number - 1].round:
                yield UnavailableMember(part.number, x)

        # Blocks can be too large to list, and only those whose ranges overlap can share a member.
        reserved: set[int] = set()
        for number in _overlapping(blocks):
            members = blocks[number - 1].members
            enforce("reservations", len(reserved) + len(members))
            for x in reserved.intersection(members):
                yield UnavailableMember(number, x)
            reserved.update(members)

    def outside_target(self, members: Sequence[int]) -> Iterator[int]:
        """The members of a block that lie outside K.

        The last case is the definition. The others avoid listing a block that may be huge.
        """
        if isinstance(members, Runs):
            return (y for run in members.parts for y in self.outside_target(run))
        if isinstance(members, Run):
            return self._run_outside_target(members)
        if isinstance(members, range) and self._target_holds_all(members[0], members[-1]):
            return iter(())
        return (y for y in members if y not in self.target)

    def _run_outside_target(self, run: Run) -> Iterator[int]:
        """A run is consecutive elements of a language L, so look at L − K between its ends."""
        key = id(run.language)
        if key not in self._beyond_target:
            self._beyond_target[key] = run.language - self.target
        beyond = self._beyond_target[key]
        if beyond.is_empty:
            return iter(())
        last = run[-1]
        return takewhile(lambda y: y <= last, beyond.above(run[0] - 1))

    def _target_holds_all(self, low: int, high: int) -> bool:
        """Whether every integer from `low` to `high` lies in K."""
        return self.target.rank(high) - self.target.rank(low - 1) == high - low + 1


def in_order(block: Block, order: Order) -> Sequence[int]:
    """The members of a block, sorted in an order."""
    if order is IDENTITY:
        return block.members  # they are kept in natural order, and may be too many to list
    return order.sort(block.members)


def _overlapping(blocks: Sequence[Block]) -> list[int]:
    """The numbers of the blocks whose range, from least to greatest member, meets another's."""
    ranges = [
        (block.members[0], block.members[-1], number)
        for number, block in enumerate(blocks, start=1)
    ]
    overlapping: set[int] = set()
    highest = 0  # the greatest member of the ranges so far
    holder_of_highest = 0  # the number of its block
    for low, high, number in sorted(ranges):
        if low <= highest:
            overlapping.update((number, holder_of_highest))
        if high > highest:
            highest = high
            holder_of_highest = number
    return sorted(overlapping)
