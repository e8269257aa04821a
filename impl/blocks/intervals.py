"""Blocks under one order, kept as intervals of ranks: their size costs no memory."""

import sys
from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from densegen.impl.blocks.sizing import Sizing
from densegen.impl.blocks.store import Address, Store
from densegen.impl.scope import Scope
from densegen.spec.errors import LimitError
from densegen.spec.languages.language import Language, Runs
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.trace import Block


@dataclass
class _Shelf:
    """The blocks reserved under one focus. Nothing in it below the last end is available."""

    language: Language
    ends: list[int] = field(default_factory=lambda: [0])
    numbers: list[int] = field(default_factory=lambda: [0])


class Intervals(Store):
    def __init__(self, state: Scope, sizing: Sizing) -> None:
        super().__init__(state, sizing)
        self._shelves: dict[int, _Shelf] = {}
        self._strays: list[int] = []  # announced while unreserved, sorted
        self._stray_set: set[int] = set()
        self._focus = 0
        self._shelf = _Shelf(state.language)
        # What the other shelves leave of the focus: (language, up to here), lowest range last.
        self._leftovers: list[tuple[Language, float]] = []
        # The next `_room` elements of `_free` after the first `_skip` are available.
        self._free, self._skip = state.language, 0
        self._room: float = 0

    def locate(self, x: int) -> Address | None:
        if x in self._stray_set:
            return None
        # On each shelf one block reaches x first. The oldest of these took it.
        oldest = 0
        for shelf in self._shelves.values():
            if x <= shelf.ends[-1] and x in shelf.language:
                number = shelf.numbers[bisect_left(shelf.ends, x)]
                if not oldest or number < oldest:
                    oldest = number
        if oldest:
            return oldest, 0
        self._stray_set.add(x)
        insort(self._strays, x)
        self._room = 0
        return None

    def firsts(self) -> list[int]:
        self._prepare()
        return [self._free.select(self._skip + 1)]

    def _prepare(self) -> None:
        if self.state.focus != self._focus:
            self._refocus()
        if not self._room:
            self._find_room(self._shelf.ends[-1])

    def reserve(self, number: int) -> Block:
        self._prepare()
        head = wanted = self.sizing.fixed or self._variable_size()
        runs: list[Sequence[int]] = []
        while True:
            length = wanted if wanted <= self._room else int(self._room)
            runs.append(run := self._free.run(self._skip, length))
            self._skip += length
            self._room -= length
            if not (wanted := wanted - length):
                break
            self._find_room(run[-1])
        self._shelf.ends.append(run[-1])
        self._shelf.numbers.append(number)
        return Block(len(self.state.announcements), head, run if len(runs) == 1 else Runs(runs))

    def _variable_size(self) -> int:
        first = self.firsts()[0]
        size = self.sizing.head(self.sizing.place(IDENTITY, self._view, first))
        if size > sys.maxsize:
            raise LimitError(
                f"a block would have more than {sys.maxsize:,} elements, too many to index"
            )
        return size

    def _refocus(self) -> None:
        self._focus, free = self.state.focus, self.state.language
        self._view = IDENTITY.view(free)
        self._shelf = self._shelves.setdefault(self._focus, _Shelf(free))
        self._leftovers, self._room = [(free, inf)], 0
        for other in sorted(self._shelves.values(), key=lambda shelf: -shelf.ends[-1]):
            if other.ends[-1] > self._shelf.ends[-1]:
                free = free - other.language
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
            reached = int(min(stray, end))
