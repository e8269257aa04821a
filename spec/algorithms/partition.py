"""The low-crossing partition (Theorem 2.5), built as in its proof (Appendix A).

It splits a set into groups of s elements that lie close together in each of several orders. A cut
after the first n elements of an order *crosses* a group that has elements on both sides. The
*crossing number* c(n) counts those groups.

>>> from densegen.spec.languages.orders import IDENTITY
>>> groups = partition([1, 2, 3, 4], s=2, orders=[IDENTITY])
>>> groups
[[1, 2], [3, 4]]
>>> crossing_numbers(groups, IDENTITY)
[1, 0, 1, 0]
"""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from densegen.spec.languages.orders import Order


def partition(
    elements: Iterable[int], s: int, orders: Sequence[Order], height: int = 0
) -> list[list[int]]:
    """The groups: the leaves, from left to right, of the tree that halves by each order in turn.

    Ours: the proof gives the leaves no order. Here A⁻ is on the left, so it holds group 1.

    The elements are a vertex at the given height, and their number is a multiple of s.
    """
    order = orders[height % len(orders)]
    vertex = order.sort(elements)
    p = len(vertex) // s  # how many groups it holds
    if p == 1:
        return [sorted(vertex)]
    cut = (p // 2) * s
    minus = vertex[:cut]  # the proof's A⁻
    plus = vertex[cut:]  # the proof's A⁺
    return partition(minus, s, orders, height + 1) + partition(plus, s, orders, height + 1)


def crossing_numbers(groups: Sequence[Sequence[int]], order: Order) -> list[int]:
    """The crossing numbers of all the cuts in one order. Entry n - 1 is c(n)."""
    group_of = {x: number for number, group in enumerate(groups) for x in group}
    first_place: dict[int, int] = {}  # by the number of the group
    last_place: dict[int, int] = {}
    for place, x in enumerate(order.sort(group_of)):
        number = group_of[x]
        first_place.setdefault(number, place)
        last_place[number] = place

    # A group is crossed from its first element on, until the cut has passed its last.
    change = [0] * len(group_of)
    for place in first_place.values():
        change[place] += 1
    for place in last_place.values():
        change[place] -= 1
    return list(accumulate(change))
