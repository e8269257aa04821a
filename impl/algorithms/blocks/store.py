"""Where blocks come from, and how an integer finds its block again."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import chain, filterfalse, islice

from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.scope import Scope
from densegen.spec.languages.orders import Ordered
from densegen.spec.resources import enforce
from densegen.spec.trace import Block

# A block's number and a group's place in it, both from 1. Place 0 is a block without groups.
Address = tuple[int, int]
LISTED = 64  # a block up to this size is listed while the adversary is in it


class Store(ABC):
    def __init__(self, state: Scope, sizing: Sizing) -> None:
        self.state, self.sizing = state, sizing

    @abstractmethod
    def locate(self, x: int) -> Address | None:
        """Where an announcement is reserved. If nowhere, it stops being available."""

    @abstractmethod
    def firsts(self) -> list[int]:
        """The first available element of the focus in each order."""

    @abstractmethod
    def reserve(self, number: int) -> Block:
        """The next block, from what is available in the focus."""


class Listed(Store):
    """Blocks for several orders, whose elements are listed one by one."""

    def __init__(self, state: Scope, sizing: Sizing, partition: Partitioner) -> None:
        super().__init__(state, sizing)
        self.partition, self.orders = partition, partition.orders
        self.taken: dict[int, Address | None] = {}
        self._views: dict[int, list[tuple[Ordered, Iterator[int]]]] = {}
        self._firsts: dict[int, list[int]] = {}

    def locate(self, x: int) -> Address | None:
        return self.taken.setdefault(x, None)

    def firsts(self) -> list[int]:
        focus = self.state.focus
        if focus not in self._views:
            views = (order.view(self.state.language) for order in self.orders)
            self._views[focus] = [(v, filterfalse(self.taken.__contains__, v)) for v in views]
            self._firsts[focus] = [0] * len(self.orders)
        firsts = self._firsts[focus]
        for j, (_, rest) in enumerate(self._views[focus]):
            if not firsts[j] or firsts[j] in self.taken:
                firsts[j] = next(rest)
        return firsts

    def reserve(self, number: int) -> Block:
        firsts, views = self.firsts(), self._views[self.state.focus]
        m = 0 if self.sizing.fixed else self.least_place(firsts, [view for view, _ in views])
        head, size = self.sizing.head(m), self.sizing.group(m)
        enforce("reservations", len(self.taken) + head)
        chosen = {*firsts, *chain.from_iterable(islice(rest, head - 1) for _, rest in views)}
        chosen.update(
            list(islice(filterfalse(chosen.__contains__, views[0][1]), -len(chosen) % size))
        )
        members = sorted(chosen)
        groups = self.partition(members, size)
        for place, group in enumerate(groups, start=1):
            self.taken.update(dict.fromkeys(group, (number, place)))
        return Block(len(self.state.announcements), head, members, groups)

    def least_place(self, firsts: list[int], views: list[Ordered]) -> int:
        return min(map(self.sizing.place, self.orders, views, firsts))
