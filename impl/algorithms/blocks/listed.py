"""The store for several orders, which lists the members of every block one by one.

A block is made of one *head* for each order: the first so many available elements of the focus in
that order. The union of the heads is padded to a multiple of the group size, and split into groups.
`store.py` defines the other terms.

For example, take heads of 2, groups of 2, and two orders in which the available elements are
4, 5, 6, 7, ... and 7, 5, 6, 4, ... The heads are {4, 5} and {7, 5}. Their union has three elements,
so the first order supplies 6 as padding, and the block is {4, 5, 6, 7}.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.algorithms.blocks.sizing import Sizing
from densegen.impl.algorithms.blocks.store import Address, Store
from densegen.impl.algorithms.scope import Scope
from densegen.impl.iterators import skipping
from densegen.spec.languages.orders import Order, OrderedLanguage
from densegen.spec.resources import enforce
from densegen.spec.trace import Block


@dataclass
class Cursor:
    """A position in one language under one order. Nothing before `first` is available."""

    order: Order
    language: OrderedLanguage
    first: int
    rest: Iterator[int]  # the available elements after `first`


class ListedStore(Store):
    def __init__(self, state: Scope, sizing: Sizing, partitioner: Partitioner) -> None:
        super().__init__(state, sizing)
        self.partitioner = partitioner
        # Every integer that is not available, with its address if it is reserved.
        self.unavailable: dict[int, Address | None] = {}
        # For each language that has been the focus, by its index: a cursor for each order.
        self._cursors: dict[int, list[Cursor]] = {}

    def receive(self, x: int) -> Address | None:
        return self.unavailable.setdefault(x, None)

    def first_available(self) -> list[int]:
        return [cursor.first for cursor in self._advanced_cursors()]

    def reserve(self, number: int) -> Block:
        cursors = self._advanced_cursors()
        m = 0 if self.sizing.fixed_size else self.m(cursors)  # a fixed size does not depend on m
        head_size = self.sizing.head_size(m)
        group_size = self.sizing.group_size(m)
        enforce("reservations", len(self.unavailable) + head_size)
        members = _padded_heads(cursors, head_size, group_size)
        groups = self.partitioner(members, group_size)
        for group_number, group in enumerate(groups, start=1):
            address = Address(number, group_number)
            for x in group:
                self.unavailable[x] = address
        this_round = len(self.state.announcements)
        return Block(this_round, head_size, members, groups)

    def m(self, cursors: list[Cursor]) -> int:
        """The paper's m: the least place of an available element of the focus, in any order."""
        return min(self._places(cursors))

    def _places(self, cursors: list[Cursor]) -> list[int]:
        return [
            self.sizing.place(cursor.order, cursor.language, cursor.first) for cursor in cursors
        ]

    def _advanced_cursors(self) -> list[Cursor]:
        """The cursors of the focus, each moved on to its first available element."""
        focus = self.state.focus
        if focus not in self._cursors:
            self._cursors[focus] = [self._new_cursor(order) for order in self.partitioner.orders]
        cursors = self._cursors[focus]
        for cursor in cursors:
            if cursor.first in self.unavailable:
                cursor.first = next(cursor.rest)
        return cursors

    def _new_cursor(self, order: Order) -> Cursor:
        language = order.view(self.state.language)
        available = skipping(language, self.unavailable)
        first = next(available)
        return Cursor(order, language, first, rest=available)


def _padded_heads(cursors: list[Cursor], head_size: int, group_size: int) -> list[int]:
    """The members of the next block, in increasing order. The cursors move past them."""
    members: set[int] = set()
    for cursor in cursors:
        members.add(cursor.first)
        members.update(islice(cursor.rest, head_size - 1))
    while len(members) % group_size != 0:
        members.add(next(cursors[0].rest))
    return sorted(members)
