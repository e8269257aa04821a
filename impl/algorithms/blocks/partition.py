"""The low-crossing partition, built a level at a time."""

from collections.abc import Sequence

from densegen.spec.languages.orders import Order

Groups = list[tuple[int, ...]]
_WORTH_NUMPY = 1500


class Partitioner:
    def __init__(self, orders: Sequence[Order]) -> None:
        self.orders = orders

    def axis(self, level: int) -> int:
        """The order by which a level of the tree splits."""
        return level % len(self.orders)

    def left(self, groups: int) -> int:
        """How many of a vertex's groups go to its left child."""
        return groups // 2

    def __call__(self, members: Sequence[int], size: int) -> Groups:
        """Split the sorted `members` into groups of `size`, leftmost leaf first."""
        if len(members) < _WORTH_NUMPY:
            return self.with_lists(members, size)
        return self.with_arrays(members, size)

    def with_lists(self, members: Sequence[int], size: int) -> Groups:
        keys = [dict(zip(members, map(o.position, members), strict=True)) for o in self.orders]
        vertices, level = [list(members)], 0
        while len(vertices) * size < len(members):
            key, children = keys[self.axis(level)].__getitem__, []
            for vertex in vertices:
                if len(vertex) == size:
                    children.append(vertex)
                else:
                    vertex.sort(key=key)
                    cut = self.left(len(vertex) // size) * size
                    children += [vertex[:cut], vertex[cut:]]
            vertices, level = children, level + 1
        return [tuple(sorted(vertex)) for vertex in vertices]

    def with_arrays(self, members: Sequence[int], size: int) -> Groups:
        """Vertices are slices of one array of indices, so one sort serves a whole level."""
        import numpy as np

        m = len(members)
        bits = m.bit_length()
        along, ranks = [], []
        for order in self.orders:
            positions = list(map(order.position, members))
            along.append(np.array(sorted(range(m), key=positions.__getitem__), dtype=np.int64))
            ranks.append(np.empty(m, dtype=np.int64))
            ranks[-1][along[-1]] = np.arange(m)
        indices, groups, level = np.arange(m), np.array([m // size]), 0
        while len(groups) < m // size:
            axis = self.axis(level)
            keys = np.repeat(np.arange(len(groups), dtype=np.int64) << bits, groups * size)
            keys |= ranks[axis][indices]
            keys.sort()
            indices = along[axis][keys & (1 << bits) - 1]
            distinct, which = np.unique(groups, return_inverse=True)
            left = np.array([self.left(int(p)) if p > 1 else 0 for p in distinct])[which]
            groups = np.column_stack((left, groups - left)).ravel()
            groups, level = groups[groups > 0], level + 1
        leaves = map(members.__getitem__, np.sort(indices.reshape(-1, size)).ravel().tolist())
        return list(zip(*[leaves] * size, strict=True))
