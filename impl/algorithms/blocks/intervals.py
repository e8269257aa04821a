"""The store for a single order, in which a block costs the same memory however large it is.

A block takes the first available elements of the focus (`store.py` defines these terms). So once a
block is reserved, nothing in that language is available up to the block's *end*, its last element.
It is therefore enough to remember

- for each language that has been the focus, where its blocks end: its *block index*;
- the integers that were announced while they were in no block: the *unreserved* announcements.

Invariant: x is available unless it is an unreserved announcement, or lies in one of those languages
at or below the end of that language's last block.

For example, let L1 be all integers and L2 the even numbers, let blocks have three elements, and let
1 be an unreserved announcement.

    block   focus   members     ends in L1   ends in L2
      1      L1     2, 3, 4     4
      2      L2     6, 8, 10    4            10
      3      L1     5, 7, 9     4, 9         10

Which block holds 8? In L1 the first block to end at or after 8 is block 3, and in L2 it is block 2.
The older of the two found 8 still available, so the answer is block 2.

The members of a block are *runs*: stretches of consecutive elements of some language, which are
computed on demand. Block 3 is one run, of the language L1 − L2.
"""

import sys
from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.blocks.store import NO_GROUP, SMALL_BLOCK, Address, Store
from densegen.impl.algorithms.scope import Scope
from densegen.spec.errors import LimitError
from densegen.spec.languages.language import Language, Runs
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.trace import Block

_MOST_CACHED = 64 * SMALL_BLOCK  # integers whose address is cached


@dataclass
class _BlockIndex:
    """The blocks that were reserved while one language was the focus, oldest first."""

    language: Language
    numbers: list[int] = field(default_factory=list)
    ends: list[int] = field(default_factory=list)
    last_end: int = 0  # 0 while there is no block

    def covers(self, x: int) -> bool:
        return x <= self.last_end and x in self.language

    def first_block_to_reach(self, x: int) -> int:
        return self.numbers[bisect_left(self.ends, x)]


class _Segment(NamedTuple):
    """What the blocks of other languages leave of the focus, from the segment below up to `end`.

    Before block 3 of the example there are two segments: L1 − L2 up to 10, and from there on L1.
    """

    language: Language
    end: float  # an integer, or infinity for the highest segment


class IntervalStore(Store):
    def __init__(self, state: Scope, sizing: Sizing) -> None:
        super().__init__(state, sizing)
        # What is not available. Block indexes are keyed by their language's index in the family.
        self._indexes: dict[int, _BlockIndex] = {}
        # The same, less some that cover nothing which another does not cover too.
        self._needed_indexes: dict[int, _BlockIndex] = {}
        self._unreserved: set[int] = set()
        self._unreserved_sorted: list[int] = []

        # To find an announcement's block quickly.
        self._members: dict[int, Sequence[int]] = {}  # by the block's number
        self._address_cache: dict[int, Address] = {}
        self._last_found = Address(block=0, group=NO_GROUP)  # no block has the number 0

        # The focus that blocks are being taken from. It catches up with `state` when one is needed.
        self._focus = 0
        self._focus_view = IDENTITY.view(state.language)
        self._focus_index = _BlockIndex(state.language)
        self._segments: list[_Segment] = []  # a stack, with the lowest segment on top

        # The run that the next block starts with: the `_run_length` elements of `_run_language`
        # that follow its first `_run_skip`. They are all available. At length 0, a new run is due.
        self._run_language = state.language
        self._run_skip = 0
        self._run_length: float = 0  # an integer, or infinity

    # Finding the block of an announcement

    def receive(self, x: int) -> Address | None:
        if x in self._address_cache:
            return self._address_cache[x]
        if x in self._unreserved:
            return None
        for index in self._needed_indexes.values():
            if index.covers(x):
                number = self._block_holding(x)
                if number != self._last_found.block:
                    self._last_found = Address(number, NO_GROUP)
                    self._cache_members(self._last_found)
                return self._last_found
        self._unreserved.add(x)
        insort(self._unreserved_sorted, x)
        self._run_length = 0  # x may lie in the run
        return None

    def _block_holding(self, x: int) -> int:
        """The number of the block that holds x: the oldest to reach x in a language that has it."""
        oldest = sys.maxsize
        for index in self._indexes.values():
            has_older_block = index.numbers and index.numbers[0] < oldest
            if has_older_block and index.covers(x):
                oldest = min(oldest, index.first_block_to_reach(x))
        return oldest

    def _cache_members(self, address: Address) -> None:
        """Remember a small block's members, since the next announcements are likely among them."""
        members = self._members[address.block]
        if len(members) <= SMALL_BLOCK:
            if len(self._address_cache) > _MOST_CACHED:
                self._address_cache.clear()
            self._address_cache.update(dict.fromkeys(members, address))

    # Reserving a block

    def first_available(self) -> list[int]:
        self._update_run()
        return [self._run_language.select(self._run_skip + 1)]

    def reserve(self, number: int) -> Block:
        self._update_run()
        size = self.sizing.fixed_size or self._variable_size()
        if size > sys.maxsize:
            raise LimitError(
                f"a block would have more than {sys.maxsize:,} elements, too many to index"
            )
        fits_in_run = size <= self._run_length
        members = self._take_from_run(size) if fits_in_run else self._take_from_several_runs(size)
        index = self._focus_index
        index.last_end = self._run_language.select(self._run_skip)
        index.ends.append(index.last_end)
        index.numbers.append(number)
        self._members[number] = members
        this_round = len(self.state.announcements)
        return Block(this_round, size, members)

    def _variable_size(self) -> int:
        first = self._run_language.select(self._run_skip + 1)
        m = self.sizing.place(IDENTITY, self._focus_view, first)
        return self.sizing.head_size(m)

    def _take_from_run(self, size: int) -> Sequence[int]:
        taken = self._run_language.run(self._run_skip, size)
        self._run_skip += size
        self._run_length -= size
        return taken

    def _take_from_several_runs(self, size: int) -> Runs:
        runs = []
        missing = size
        while missing > self._run_length:
            run = self._take_from_run(int(self._run_length))
            runs.append(run)
            missing -= len(run)
            self._find_run(above=run[-1])
        runs.append(self._take_from_run(missing))
        return Runs(runs)

    # Finding what is available

    def _update_run(self) -> None:
        """Make sure that the run starts at the first available element of the focus."""
        if self.state.focus != self._focus:
            self._change_focus()
        if self._run_length == 0:
            self._find_run(above=self._focus_index.last_end)

    def _change_focus(self) -> None:
        self._drop_indexes_covered_by_focus()
        self._focus = self.state.focus
        self._focus_view = IDENTITY.view(self.state.language)
        if self._focus not in self._indexes:
            self._indexes[self._focus] = _BlockIndex(self.state.language)
        self._focus_index = self._indexes[self._focus]
        self._needed_indexes[self._focus] = self._focus_index
        self._segments = self._segments_of_focus()
        self._run_length = 0

    def _drop_indexes_covered_by_focus(self) -> None:
        """An index is not needed if its language lies inside the focus and its blocks end first."""
        for i, index in list(self._needed_indexes.items()):
            ends_first = index.last_end <= self._focus_index.last_end
            if i != self._focus and ends_first and self.state.family.inside(i, self._focus):
                del self._needed_indexes[i]

    def _segments_of_focus(self) -> list[_Segment]:
        """Go down from infinity, and subtract each language at the end of its last block."""
        last_ends = {i: index.last_end for i, index in self._needed_indexes.items()}
        segments = [_Segment(self.state.language, inf)]
        subtracted: list[int] = []
        for i in sorted(last_ends, key=lambda i: last_ends[i], reverse=True):
            if last_ends[i] > self._focus_index.last_end:
                subtracted.append(i)
                remainder = self.state.family.without(self._focus, *subtracted)
                segments.append(_Segment(remainder, last_ends[i]))
        return segments

    def _find_run(self, above: int) -> None:
        """Start a run at the first available element above the given integer.

        A run stops at the end of its segment, or just before an unreserved announcement.
        """
        while True:
            while self._segments[-1].end <= above:
                self._segments.pop()
            language, segment_end = self._segments[-1]
            unreserved = self._first_unreserved(above)
            run_end = min(segment_end, unreserved - 1)
            self._run_language = language
            self._run_skip = language.rank(above)
            if run_end == inf:
                self._run_length = inf
                return
            self._run_length = language.rank(int(run_end)) - self._run_skip
            if self._run_length > 0:
                return
            # The run is empty. Step over the unreserved announcement and on to the language's next
            # element, but not out of the segment.
            has_more = language.size != self._run_skip
            next_element = language.select(self._run_skip + 1) if has_more else inf
            step_to = max(unreserved, next_element - 1)
            above = int(min(step_to, segment_end))

    def _first_unreserved(self, above: int) -> float:
        """The least unreserved announcement above the given integer, or else infinity."""
        position = bisect_right(self._unreserved_sorted, above)
        if position == len(self._unreserved_sorted):
            return inf
        return self._unreserved_sorted[position]
