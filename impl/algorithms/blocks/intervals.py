"""Blocks under one order, kept as intervals of ranks: their size costs no memory."""

import sys
from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.blocks.store import LISTED, Address, Store
from densegen.impl.algorithms.scope import Scope
from densegen.spec.errors import LimitError
from densegen.spec.languages.language import Language, Runs
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.trace import Block


@dataclass
class _BlockIndex:
    """The blocks reserved under one focus. Nothing in it below the last end is available."""

    language: Language
    ends: list[int] = field(default_factory=lambda: [0])
    numbers: list[int] = field(default_factory=lambda: [0])


class Intervals(Store):
    def __init__(self, state: Scope, sizing: Sizing) -> None:
        super().__init__(state, sizing)
        self._shelves: dict[int, _BlockIndex] = {}
        # The shelves that no other covers. They alone decide what is available.
        self._front: dict[int, _BlockIndex] = {}
        self._strays: list[int] = []  # announced while unreserved, sorted
        self._stray_set: set[int] = set()
        self._members: dict[int, Sequence[int]] = {}
        self._nearby: dict[int, Address] = {}
        self._focus = 0
        self._shelf = _BlockIndex(state.language)
        # What the other shelves leave of the focus: (language, up to here), lowest range last.
        self._leftovers: list[tuple[Language, float]] = []
        # The next `_room` elements of `_free` after the first `_skip` are available.
        self._free, self._skip = state.language, 0
        self._room: float = 0

    def locate(self, x: int) -> Address | None:
        if address := self._nearby.get(x):
            return address
        if x in self._stray_set:
            return None
        for shelf in self._front.values():
            if x <= shelf.ends[-1] and x in shelf.language:
                return self._visited(self._oldest(x))
        self._stray_set.add(x)
        insort(self._strays, x)
        self._room = 0
        return None

    def _oldest(self, x: int) -> int:
        """On each shelf one block reaches x first. The oldest of these took it."""
        oldest = sys.maxsize
        for shelf in self._shelves.values():
            if x <= shelf.ends[-1] and shelf.numbers[1] < oldest and x in shelf.language:
                oldest = min(oldest, shelf.numbers[bisect_left(shelf.ends, x)])
        return oldest

    def _visited(self, number: int) -> Address:
        """The next announcements are likely to lie in the same few blocks."""
        if len(members := self._members[number]) <= LISTED:
            if len(self._nearby) > LISTED**2:
                self._nearby.clear()
            self._nearby.update(dict.fromkeys(members, (number, 0)))
        return number, 0

    def firsts(self) -> list[int]:
        self._prepare()
        return [self._free.select(self._skip + 1)]

    def _prepare(self) -> None:
        if self.state.focus != self._focus:
            self._refocus()
        if not self._room:
            self._find_room(self._shelf.ends[-1])

    def reserve(self, number: int) -> Block:
        if self.state.focus != self._focus or not self._room:
            self._prepare()
        head = self.sizing.fixed or self._variable_size()
        members = self._take(head) if head <= self._room else self._gather(head)
        self._shelf.ends.append(self._free.select(self._skip))
        self._shelf.numbers.append(number)
        self._members[number] = members
        return Block(len(self.state.announcements), head, members)

    def _take(self, length: int) -> Sequence[int]:
        self._skip += length
        self._room -= length
        return self._free.run(self._skip - length, length)

    def _gather(self, wanted: int) -> Runs:
        """A block that has to step over integers that are not available."""
        runs = []
        while wanted > self._room:
            wanted -= int(self._room)
            runs.append(self._take(int(self._room)))
            self._find_room(runs[-1][-1])
        return Runs([*runs, self._take(wanted)])

    def _variable_size(self) -> int:
        first = self.firsts()[0]
        size = self.sizing.head(self.sizing.place(IDENTITY, self._view, first))
        if size > sys.maxsize:
            raise LimitError(
                f"a block would have more than {sys.maxsize:,} elements, too many to index"
            )
        return size

    def _refocus(self) -> None:
        left, inside = self._focus, self.state.family.inside
        self._front = {
            i: shelf
            for i, shelf in self._front.items()
            if i == left or shelf.ends[-1] > self._shelf.ends[-1] or not inside(i, left)
        }
        self._focus, free = self.state.focus, self.state.language
        self._view = IDENTITY.view(free)
        self._shelf = self._front[self._focus] = self._shelves.setdefault(
            self._focus, _BlockIndex(free)
        )
        self._leftovers, self._room = [(free, inf)], 0
        others: list[int] = []
        for i, other in sorted(self._front.items(), key=lambda item: -item[1].ends[-1]):
            if other.ends[-1] > self._shelf.ends[-1]:
                others.append(i)
                free = self.state.family.without(self._focus, *others)
                self._leftovers.append((free, other.ends[-1]))

    def _find_room(self, reached: int) -> None:
        """Move to the first available element above `reached`, and count those that follow it."""
        while True:
            while self._leftovers[-1][1] <= reached:
                self._leftovers.pop()
            free, end = self._leftovers[-1]
            at = bisect_right(self._strays, reached)
            stray = self._strays[at] if at < len(self._strays) else inf
            self._free, self._skip = free, free.rank(reached)
            if end == stray == inf:
                self._room = inf
                return
            self._room = free.rank(int(stray - 1 if stray <= end else end)) - self._skip
            if self._room:
                return
            following = inf if free.size == self._skip else free.select(self._skip + 1)
            reached = int(min(max(stray, following - 1), end))
