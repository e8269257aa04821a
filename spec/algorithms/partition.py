"""The low-crossing partition (Theorem 2.5, Appendix A)."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from densegen.spec.languages.orders import Order


def partition(
    elements: Iterable[int], s: int, orders: Sequence[Order], height: int = 0
) -> list[list[int]]:
    """The leaves of the tree, from left to right."""
    vertex = orders[height % len(orders)].sort(elements)
    p = len(vertex) // s
    if p == 1:
        return [sorted(vertex)]
    minus, plus = vertex[: p // 2 * s], vertex[p // 2 * s :]
    return partition(minus, s, orders, height + 1) + partition(plus, s, orders, height + 1)


def crossing_numbers(groups: Sequence[Sequence[int]], order: Order) -> list[int]:
    """Entry n - 1 is c(n): how many groups have elements both among the first n and after."""
    group_of = {x: number for number, group in enumerate(groups) for x in group}
    along = list(map(group_of.__getitem__, order.sort(group_of)))
    change = [0] * len(along)
    last = dict(zip(along, range(len(along)), strict=True))
    first = dict(zip(reversed(along), reversed(range(len(along))), strict=True))
    for place in first.values():
        change[place] += 1
    for place in last.values():
        change[place] -= 1
    return list(accumulate(change))
