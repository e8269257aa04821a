"""The answers of the two fixed-block algorithms, `randomized` and `paired`, as circuits.

They reserve *blocks* of integers, and a block is divided into *groups*: for `randomized` the whole
block is one group, and for `paired` the groups are pairs. An announcement that falls in a group
is answered from what is left of that group. If nothing is left, or it falls in no group, a new
block is reserved and answers it.

The algorithm is given one or more *orders* of the integers. A block is made of one *head* for each
order: the first m available integers in that order, where m is the scenario's `block_size`. An
integer is *available* if it lies in the language that the generator answers from, and is neither
announced nor reserved.

Every set here is a set of integers, as `circuit.py` explains.
"""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, Bits, Circuit, Count, Lit, at_least


class Reply(NamedTuple):
    """What the generator does in one round."""

    output: Bits  # one-hot
    block: Bits  # the block that it reserves, which is empty if it reserves none
    groups: list[Bits]  # the groups of that block; some may be empty


@dataclass(frozen=True)
class BlockRules:
    """The rules by which blocks are reserved, divided and answered from."""

    circuit: Circuit
    integers: list[int]  # those that the sets range over
    orders: list[list[int]]  # each order lists the indices into `integers` from first to last
    head_size: int  # m

    def left_in_group_of(self, x: Bits, groups: list[Bits], announced: Bits) -> Bits:
        """The unannounced elements of the group that holds x, or nothing if no group does."""
        circuit = self.circuit
        group_of_x = self._empty_set()
        for group in groups:
            holds_x = circuit.intersects(x, group)
            group_of_x = circuit.union(group_of_x, circuit.only_if(holds_x, group))
        return circuit.minus(group_of_x, announced)

    def randomized_reply(self, t: int, left_in_group: Bits, available: Bits) -> Reply:
        """The reply in round t, in which the solver takes the place of chance."""
        circuit = self.circuit
        block = self._heads(self._reservable(left_in_group, available))
        # Any of these comes first under some permutation, so the solver may choose any.
        candidates = circuit.union(left_in_group, block)
        output = circuit.one_of(f"y{t}_is", candidates, self.integers)
        return Reply(output, block, groups=[block])

    def paired_reply(self, left_in_group: Bits, available: Bits) -> Reply:
        """The reply: the announcement's partner, or else the first element of a new block."""
        circuit = self.circuit
        first_order = self.orders[0]
        reservable = self._reservable(left_in_group, available)
        heads = self._heads(reservable)

        # Heads may overlap, so the size of their union varies. An odd size is padded by one.
        size = circuit.count(heads, cap=self._most_in_heads)
        odd_sizes = range(1, self._most_in_heads + 1, 2)
        is_odd = circuit.any(self._is_between(size, odd, odd) for odd in odd_sizes)
        padding = circuit.first(circuit.minus(reservable, heads), 1, first_order)
        block = circuit.union(heads, circuit.only_if(is_odd, padding))

        pairs = self._pairs(block, size)
        first_of_block = circuit.first(block, 1, first_order)
        return Reply(circuit.union(left_in_group, first_of_block), block, pairs)

    @property
    def _most_in_heads(self) -> int:
        return len(self.orders) * self.head_size

    def _empty_set(self) -> Bits:
        return [FALSE] * len(self.integers)

    def _is_between(self, count: Count, least: int, most: int) -> Lit:
        return self.circuit.and_(at_least(count, least), -at_least(count, most + 1))

    def _reservable(self, left_in_group: Bits, available: Bits) -> Bits:
        """The available integers if a new block is needed, and otherwise nothing."""
        needs_block = -self.circuit.any(left_in_group)
        return self.circuit.only_if(needs_block, available)

    def _heads(self, reservable: Bits) -> Bits:
        heads = self._empty_set()
        for order in self.orders:
            head = self.circuit.first(reservable, self.head_size, order)
            heads = self.circuit.union(heads, head)
        return heads

    def _pairs(self, block: Bits, unpadded_size: Count) -> list[Bits]:
        """The pairs of a block.

        How a block is divided depends on its size. So it is divided once for each number of pairs
        that it could have, and all but the right one of these divisions are empty.
        """
        circuit = self.circuit
        fewest_pairs = ceil(self.head_size / 2)
        most_pairs = ceil(self._most_in_heads / 2)
        pairs = [self._empty_set() for _ in range(most_pairs)]
        for pair_count in range(fewest_pairs, most_pairs + 1):
            has_that_many = self._is_between(unpadded_size, 2 * pair_count - 1, 2 * pair_count)
            division = self._partition(circuit.only_if(has_that_many, block), pair_count, height=0)
            for i, pair in enumerate(division):
                pairs[i] = circuit.union(pairs[i], pair)
        return pairs

    def _partition(self, vertex: Bits, pair_count: int, height: int) -> list[Bits]:
        """The low-crossing partition (Appendix A): halve the set by each order in turn.

        The halvings form a tree. `vertex` is the set that is left after `height` of them.
        """
        if pair_count == 1:
            return [vertex]
        order = self.orders[height % len(self.orders)]
        pairs_on_left = pair_count // 2
        left = self.circuit.first(vertex, 2 * pairs_on_left, order)
        left_pairs = self._partition(left, pairs_on_left, height + 1)
        right = self.circuit.minus(vertex, left)
        right_pairs = self._partition(right, pair_count - pairs_on_left, height + 1)
        return left_pairs + right_pairs
