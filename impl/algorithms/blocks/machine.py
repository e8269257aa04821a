"""The machine that all five block algorithms share."""

from collections.abc import Iterator, Sequence
from itertools import filterfalse

from densegen.impl.algorithms.blocks.store import LISTED, Address, Store
from densegen.impl.algorithms.scope import Scope
from densegen.impl.generator import Generator
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import Order
from densegen.spec.trace import Block

_SPENT: Iterator[int] = iter(())


class Strategy:
    """How answers are taken from a block. Here: the partner within a pair."""

    def __init__(self, first_order: Order) -> None:
        self.first_order = first_order

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        """The members of a block, pair or group, in the order in which they are offered."""
        return iter(members)

    def opening(self, address: Address, block: Block) -> int:
        return min(block.members, key=self.first_order.position)


class Ranking(Strategy):
    def __init__(self, chance: Chance) -> None:
        self.chance = chance

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        name = f"{address[0]}-{address[1]}" if address[1] else str(address[0])
        size = len(members)
        element = (tuple(members) if size <= LISTED else members).__getitem__
        return map(element, self.chance.permutation(name, size))

    def opening(self, address: Address, block: Block) -> int:
        if block.groups:
            return next(self.preference(address, block.groups[0]))
        return block.members[self.chance.first(str(address[0]), len(block.members))]


class BlockMachine(Generator):
    state: Scope

    def __init__(self, store: Store, strategy: Strategy, printed_patience: bool) -> None:
        super().__init__(store.state)
        self.store, self.strategy, self.printed_patience = store, strategy, printed_patience
        self.announced: set[int] = set()
        # Made when a block is first visited: most of those reserved never are.
        self.offers: dict[Address, Iterator[int]] = {}
        self._address: Address | None = None
        self._credited = False

    def step(self, x: int) -> int:
        self.state.receive(x)
        self.announced.add(x)
        self._address = self.store.locate(x)
        self._credited = self.printed_patience
        if self.printed_patience and self._address is None:
            self.state.credit += 1
        return self.more()

    def more(self) -> int:
        y = 0
        if address := self._address:
            y = next(self.offers.get(address) or self.visit(address), 0)
            if not y:
                self.offers[address] = _SPENT
        if not y:
            y = self.reserve()
            if not self._credited:
                self._credited = True
                self.state.credit += 1
        self.announced.add(y)
        return y

    def visit(self, address: Address) -> Iterator[int]:
        block = self.blocks[address[0] - 1]
        members = block.groups[address[1] - 1] if address[1] else block.members
        offers = filterfalse(
            self.announced.__contains__, self.strategy.preference(address, members)
        )
        self.offers[address] = offers
        return offers

    def reserve(self) -> int:
        """Reserve a block, and give the first answer from it."""
        number = len(self.blocks) + 1
        self.blocks.append(block := self.store.reserve(number))
        self._address = address = (number, 1 if block.groups else 0)
        return self.strategy.opening(address, block)
