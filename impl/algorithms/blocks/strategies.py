"""The two ways to answer from a reserved block: with the partner in a pair, or by Ranking."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

from densegen.impl.algorithms.blocks.store import NO_GROUP, SMALL_BLOCK, Address
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import Order
from densegen.spec.trace import Block


class Strategy(ABC):
    """A rule for which member of a block to answer with."""

    @abstractmethod
    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        """The members of a block or group, best first. The first unannounced one is the answer."""

    @abstractmethod
    def opening(self, number: int, block: Block) -> int:
        """The answer from a block that has just been reserved under this number."""


class Pairing(Strategy):
    """The strategy of Section 5: answer an announcement with the other element of its pair."""

    def __init__(self, first_order: Order) -> None:
        self.first_order = first_order

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        return iter(members)  # one of the two has just been announced, so any order will do

    def opening(self, number: int, block: Block) -> int:
        return min(block.members, key=self.first_order.position)


class Ranking(Strategy):
    """The strategy of Section 4: follow one random permutation for each block or group."""

    def __init__(self, chance: Chance) -> None:
        self.chance = chance

    def preference(self, address: Address, members: Sequence[int]) -> Iterator[int]:
        size = len(members)
        if size <= SMALL_BLOCK:
            # A block may compute its members on demand, which is quicker for all of them at once.
            members = tuple(members)
        permutation = self.chance.permutation(_permutation_name(address), size)
        return (members[index] for index in permutation)

    def opening(self, number: int, block: Block) -> int:
        if block.groups:
            return next(self.preference(Address(number, group=1), block.groups[0]))
        # Most blocks are never visited again, so only the start of the permutation is drawn.
        index = self.chance.first(str(number), len(block.members))
        return block.members[index]


def _permutation_name(address: Address) -> str:
    """The name by which `Chance` knows a permutation: "3" for block 3, "3-2" for its group 2."""
    if address.group == NO_GROUP:
        return str(address.block)
    return f"{address.block}-{address.group}"
