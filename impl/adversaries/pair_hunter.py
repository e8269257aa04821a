"""The adversary `pair-hunter`, which attacks the algorithms that split their blocks into groups.

When the adversary takes one element of a pair, the generator takes the other. Suppose that the two
stand at places 3 and 7 of their block, in some order. If the adversary takes the earlier one, it is
one ahead on the prefixes of length 3, 4, 5 and 6: the pair *crosses* four cuts. So this adversary
goes through the blocks, and takes the earliest element of each group, the widest groups first.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from densegen.impl.iterators import skipping
from densegen.spec.languages.orders import Order
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Block


class _Span(NamedTuple):
    """Where a group lies in one order."""

    cuts_crossed: int
    earliest: int  # the element that comes first


def hunt_pairs(scenario: Scenario, blocks: list[Block], taken: set[int]) -> Iterator[int]:
    """The announcements that this adversary prefers.

    `blocks` is the generator's own list and `taken` is what either player has said. Both grow
    during the game. While no block is left to attack, the least untaken element is announced.
    """
    enumerated = scenario.enumerated
    untaken = skipping(enumerated, taken)
    attacked = 0
    while True:
        if attacked < len(blocks) and blocks[attacked].groups:
            for x in _order_of_attack(blocks[attacked], scenario.sigmas):
                if x in enumerated and x not in taken:
                    yield x
            attacked += 1
        else:
            yield next(untaken)


def _order_of_attack(block: Block, orders: Sequence[Order]) -> list[int]:
    """Each group's earliest element in the order with the most crossings, then all the members."""
    spans_by_order = [_spans(block, order) for order in orders]
    spans = max(spans_by_order, key=_total_crossings)
    widest_first = sorted(spans, reverse=True)
    return [span.earliest for span in widest_first] + list(block.members)


def _total_crossings(spans: list[_Span]) -> int:
    return sum(span.cuts_crossed for span in spans)


def _spans(block: Block, order: Order) -> list[_Span]:
    place = {x: index for index, x in enumerate(order.sort(block.members))}
    spans = []
    for group in block.groups:
        ordered = order.sort(group)
        earliest = ordered[0]
        latest = ordered[-1]
        spans.append(_Span(place[latest] - place[earliest], earliest))
    return spans
