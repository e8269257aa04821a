"""The low-crossing partition (Theorem 2.5)."""

from collections.abc import Sequence
from itertools import chain

from densegen.spec.algorithms.partition import crossing_numbers
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import sharp_crossing_bound, within_crossing_bound
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, violated


def judge_partition(
    members: Sequence[int], groups: Sequence[Sequence[int]], orders: Sequence[Order]
) -> Verdict:
    """Theorem 2.5 for one partition of the sorted `members`."""
    sizes = set(map(len, groups))
    if len(sizes) != 1 or sorted(chain.from_iterable(groups)) != list(members):
        message = f"groups of {sorted(sizes)} are no balanced partition of {len(members)} elements"
        return violated(message, sorted(sizes), "one size, and each element once")
    r, k = len(groups), len(orders)
    sharp, worst = sharp_crossing_bound(r, k), 0
    for order in orders:
        crossed = crossing_numbers(groups, order)
        worst = max(worst, most := max(crossed))
        if most > sharp or not within_crossing_bound(most, r, k):
            n = crossed.index(most) + 1
            message = f"the cut after {n} elements of {order.name} crosses {most} of {r} groups, "
            message += f"but 2^(d − ⌊d/k⌋) = {sharp} and 4 · {r}^(1 − 1/{k}) = "
            return violated(f"{message}{4 * r ** (1 - 1 / k):.1f}", most, sharp, prefix=n)
    if sizes == {1} or sharp >= r:
        return Vacuous("too few groups for either bound to fail")
    which = "only the sharper bound" if within_crossing_bound(r, r, k) else "both bounds"
    message = f"at most {worst} of {r} groups straddle one cut, where {sharp} may; "
    message += f"{which} could have failed"
    return Holds(message, witnesses=r, slack=sharp - worst)


@lemma("crossing", "Theorem 2.5, Appendix A", Trait.ORDERS, coverage.many_groups)
def crossing(game: Game) -> Verdict:
    """Each block's partition is balanced, and every cut of every order crosses at most
    4(m/s)^(1−1/k) groups, and at most the proof's 2^(d−⌊d/k⌋)."""
    largest: Verdict = Vacuous("no block has enough groups for either bound to fail")
    for number, block in enumerate(game.trace.blocks, start=1):
        found = judge_partition(block.members, block.groups, game.scenario.sigmas)
        if isinstance(found, Violated):
            message = f"in block {number}, {found.message}"
            return Violated(message, block.round, found.prefix, found.left, found.right)
        largest = max(largest, found, key=lambda verdict: verdict.witnesses)
    return largest
