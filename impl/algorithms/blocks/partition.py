"""The low-crossing partition (Theorem 2.5, Appendix A), built one level of its tree at a time.

The aim is to split a set into groups of equal size whose members lie close together in each of
several orders. The construction is a k-d tree. Its root holds the whole set. A vertex that holds
p > 1 groups' worth of elements is sorted in one order, and gives the first ⌊p/2⌋ groups' worth to
its left child and the rest to its right. The levels use the orders in turn. The leaves are the
groups.

Here the root is split in natural order, into 1..4 and 5..8, and these in the second order:

>>> from densegen.spec.languages.orders import IDENTITY, Listed
>>> partitioner = Partitioner([IDENTITY, Listed([1, 3, 5, 7, 2, 4, 6, 8])])
>>> partitioner(range(1, 9), 2)
[(1, 3), (2, 4), (5, 7), (6, 8)]
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from densegen.spec.languages.orders import Order

if TYPE_CHECKING:  # numpy is slow to import, and most games never need it
    import numpy as np
    from numpy.typing import NDArray

    Integers = NDArray[np.int64]

Groups = list[tuple[int, ...]]
_WORTH_NUMPY = 1500  # from so many members on, arrays are quicker than lists


class Partitioner:
    """The partition for some orders. `with_lists` is the plain version, `with_arrays` the fast."""

    def __init__(self, orders: Sequence[Order]) -> None:
        self.orders = orders

    def __call__(self, members: Sequence[int], size: int) -> Groups:
        """Split the sorted `members` into sorted groups of `size`, leftmost leaf first."""
        if len(members) < _WORTH_NUMPY:
            return self.with_lists(members, size)
        return self.with_arrays(members, size)

    def order_index(self, level: int) -> int:
        """Which of the orders a level of the tree is split in. Both count from 0."""
        return level % len(self.orders)

    def left_groups(self, groups: int) -> int:
        """How many of a vertex's groups go to its left child."""
        return groups // 2

    def with_lists(self, members: Sequence[int], size: int) -> Groups:
        positions = [{x: order.position(x) for x in members} for order in self.orders]
        vertices = [list(members)]
        level = 0
        while len(vertices) * size < len(members):
            position = positions[self.order_index(level)]
            vertices = self._next_level(vertices, size, position)
            level += 1
        return [tuple(sorted(leaf)) for leaf in vertices]

    def _next_level(
        self, vertices: list[list[int]], size: int, position: dict[int, int]
    ) -> list[list[int]]:
        """Replace each vertex by its two children. A leaf stays as it is."""
        position_of = position.__getitem__  # as a sort key, measurably quicker than a lambda
        children = []
        for vertex in vertices:
            if len(vertex) == size:
                children.append(vertex)
            else:
                vertex.sort(key=position_of)
                cut = self.left_groups(len(vertex) // size) * size
                children.append(vertex[:cut])
                children.append(vertex[cut:])
        return children

    def with_arrays(self, members: Sequence[int], size: int) -> Groups:
        """The same tree, with one sort for a whole level.

        Members can be too large for numpy, so their indices stand for them. A level is two arrays:
        `indices` holds the contents of its vertices one after the other, and `group_counts` says
        how many groups each vertex holds. With pairs, the indices [0, 1, 2, 3, 4, 5] and the counts
        [1, 2] mean the vertices {0, 1} and {2, 3, 4, 5}.
        """
        import numpy as np

        index_orders = [_IndexOrder(members, order) for order in self.orders]
        total_groups = len(members) // size
        indices = np.arange(len(members), dtype=np.int64)
        group_counts = np.array([total_groups], dtype=np.int64)
        level = 0
        while len(group_counts) < total_groups:
            order = index_orders[self.order_index(level)]
            indices = order.sort_each_vertex(indices, vertex_sizes=group_counts * size)
            group_counts = self._next_group_counts(group_counts)
            level += 1
        leaves = np.sort(indices.reshape(total_groups, size))
        # One flat list is much quicker to make than a list for each leaf.
        leaf_by_leaf = tuple([members[index] for index in leaves.ravel().tolist()])
        return [leaf_by_leaf[start : start + size] for start in range(0, len(members), size)]

    def _next_group_counts(self, group_counts: Integers) -> Integers:
        """Replace each vertex's count by those of its two children: [1, 5] becomes [1, 2, 3]."""
        import numpy as np

        # A level has many vertices but few different counts, so each count is split only once.
        distinct, which = np.unique(group_counts, return_inverse=True)
        left_of_distinct = [self.left_groups(p) if p > 1 else 0 for p in distinct.tolist()]
        left = np.array(left_of_distinct, dtype=np.int64)[which]
        right = group_counts - left
        children = np.column_stack((left, right)).ravel()
        return children[children > 0]  # a leaf was given an empty left child


class _IndexOrder:
    """An order on some members, as it applies to their indices."""

    def __init__(self, members: Sequence[int], order: Order) -> None:
        import numpy as np

        positions = [order.position(x) for x in members]
        in_order = sorted(range(len(members)), key=lambda index: positions[index])
        self._index_at_rank = np.array(in_order, dtype=np.int64)
        self._rank_of_index = np.empty(len(members), dtype=np.int64)
        self._rank_of_index[self._index_at_rank] = np.arange(len(members))

    def sort_each_vertex(self, indices: Integers, vertex_sizes: Integers) -> Integers:
        """Sort each of the consecutive stretches of `indices` that have these sizes."""
        import numpy as np

        # A key has the vertex's number in its high bits and the rank in its low bits. So sorting
        # all the keys at once leaves every vertex in its place.
        rank_bits = len(indices).bit_length()
        rank_mask = (1 << rank_bits) - 1
        vertex_numbers = np.arange(len(vertex_sizes), dtype=np.int64)
        keys = np.repeat(vertex_numbers << rank_bits, vertex_sizes)
        keys |= self._rank_of_index[indices]
        keys.sort()
        ranks: Integers = keys & rank_mask
        return self._index_at_rank[ranks]
