"""The round that all five block algorithms share.

A *block* is a set of integers that the generator has reserved to answer from. Under several orders
it is split into *groups*, and then each group is played by itself. A round goes as follows:

1. Update the scope and the focus for the announcement x (see `scope.py`).
2. If x lies in a block or group that still has an unannounced member, answer from there.
3. Otherwise reserve a new block from the focus, and answer from that.

The scope grows once enough rounds have earned *credit*. As printed, a round earns it if x lies in
no block. As repaired, it does if it reserves a block. *As printed* means as in the paper's text,
and *as repaired* means with the corrections of `spec/paper/errata.py`.
"""

from collections.abc import Iterator

from densegen.impl.algorithms.blocks.store import NO_GROUP, Address, Store
from densegen.impl.algorithms.blocks.strategies import Strategy
from densegen.impl.algorithms.scope import Scope
from densegen.impl.generator import Generator
from densegen.impl.iterators import skipping

_EXHAUSTED: Iterator[int] = iter(())


class BlockMachine(Generator):
    """The store says which integers a block holds, and the strategy which one to answer with."""

    state: Scope

    def __init__(self, store: Store, strategy: Strategy, printed_patience: bool) -> None:
        super().__init__(store.state)
        self.store = store
        self.strategy = strategy
        self.printed_patience = printed_patience  # whether credit is earned as printed
        self.announced: set[int] = set()  # by either player
        # For each block or group that has been visited: its unannounced members, best first.
        self._cursors: dict[Address, Iterator[int]] = {}
        self._address: Address | None = None  # where this round's next answer is looked for
        self._reserving_earns_credit = False  # a round earns credit at most once

    def step(self, x: int) -> int:
        self.state.receive(x)
        self.announced.add(x)
        self._address = self.store.receive(x)
        self._reserving_earns_credit = not self.printed_patience
        if self.printed_patience and self._address is None:
            self.state.credit += 1
        return self.more()

    def more(self) -> int:
        y = None
        address = self._address
        if address is not None:
            cursor = self._cursors.get(address) or self.visit(address)
            y = next(cursor, None)
            if y is None:
                self._cursors[address] = _EXHAUSTED  # lets go of the permutation's memory
        if y is None:
            y = self.reserve()
            if self._reserving_earns_credit:
                self._reserving_earns_credit = False
                self.state.credit += 1
        self.announced.add(y)
        return y

    def visit(self, address: Address) -> Iterator[int]:
        """Make and keep the cursor of a block or group. Most are never visited, and need none."""
        block = self.blocks[address.block - 1]
        members = block.members if address.group == NO_GROUP else block.groups[address.group - 1]
        cursor = skipping(self.strategy.preference(address, members), self.announced)
        self._cursors[address] = cursor
        return cursor

    def reserve(self) -> int:
        """Reserve a block, and give the first answer from it."""
        number = len(self.blocks) + 1
        block = self.store.reserve(number)
        self.blocks.append(block)
        self._address = Address(number, 1 if block.groups else NO_GROUP)
        return self.strategy.opening(number, block)
