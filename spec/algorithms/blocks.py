"""What the boxes of the five block algorithms share (Sections 4 and 5, Appendices B to D).

A comment that starts with "Ours" marks a rule that the paper's text leaves open.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache, cached_property
from itertools import islice

from densegen.spec.algorithms.partition import partition
from densegen.spec.algorithms.scope import PatientScope
from densegen.spec.arithmetic import ceil_root
from densegen.spec.languages.orders import Order, Ordered
from densegen.spec.resources import enforce
from densegen.spec.trace import Block


class BlockModel(PatientScope):
    """A subclass says what a new block holds. Its parts are the block itself, or its groups."""

    def new_block(self) -> Block:
        raise NotImplementedError

    def answer(self, x: int) -> Iterator[int]:
        self.receive(x)
        blocks = self.trace.blocks
        parts = (part for number, block in enumerate(blocks, 1) for part in block.parts(number))
        name, members = next((part for part in parts if x in part[1]), ("", ()))
        # As printed, an unreserved announcement earns credit; as repaired, a round that reserves.
        # Ours: a repeat of an unreserved integer is unreserved again.
        if self.scenario.printed("patience"):
            earns = not members
        else:
            earns = len(list(self.unannounced(members))) < self.scenario.outputs
        self.credit += earns
        while True:
            if left := list(self.unannounced(members)):
                yield self.choose(name, members, left)
            else:
                # Ours: a spent part leads to a new block, whether or not x was its last element.
                blocks.append(block := self.new_block())
                name, members = next(block.parts(len(blocks)))
                yield self.opening(block, name, members)

    def opening(self, block: Block, name: str, members: Sequence[int]) -> int:
        """The answer that follows a new block, given its first part."""
        return self.choose(name, members, members)

    def choose(self, name: str, members: Sequence[int], left: Sequence[int]) -> int:
        """Ranking: the first unannounced element of the part's permutation."""
        if self.following:
            wanted = self.following[len(self.trace.outputs)]
            return wanted if wanted in left else left[0]
        permutation = (members[place] for place in self.chance.permutation(name, len(members)))
        return next(filter(set(left).__contains__, permutation))

    @cached_property
    def view(self) -> Callable[[Order, int], Ordered]:
        return cache(lambda order, i: order.view(self.family[i]))

    def available(self, order: Order, n: int, but: Collection[int] = ()) -> list[int]:
        """(W ∩ F)[n] in one order (Definitions 4.6 and 4.7)."""
        taken = self.announced.union(but, *(block.members for block in self.trace.blocks))
        enforce("reservations", len(taken) + n)
        return list(islice((y for y in self.view(order, self.focus) if y not in taken), n))

    def m(self) -> int:
        """The least place of an available element in any order: as printed among all integers,
        and as repaired within the focus."""
        firsts = [(order, self.available(order, 1)[0]) for order in self.scenario.played_orders]
        if self.scenario.printed("sizing"):
            return min(order.position(y) for order, y in firsts)
        return min(self.view(order, self.focus).rank(y) for order, y in firsts)

    def head(self) -> int:
        """The fixed block size, or else ⌈√m⌉."""
        return self.scenario.block_size or ceil_root(self.m(), 2)

    def grouped_block(self, head: int, s: int) -> Block:
        """A head from each order, padded under σ1 and partitioned into groups of s."""
        orders = self.scenario.sigmas
        members = {y for order in orders for y in self.available(order, head)}
        members.update(self.available(orders[0], -len(members) % s, but=members))
        return Block(self.trace.rounds, head, sorted(members), partition(members, s, orders))
