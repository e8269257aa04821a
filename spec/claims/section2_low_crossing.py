"""Section 2: the low-crossing partition (Theorem 2.5, proved in Appendix A).

An algorithm that serves k orders splits each block of m reserved integers into m/s groups of s. A
cut divides the block into its first n elements under one order, and the rest. It crosses a group
that has elements on both sides. The theorem says that no cut crosses many groups. Its proof builds
a tree of depth d = ⌈log2(m/s)⌉, and gives a sharper bound.
"""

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
from densegen.spec.wording import counted, elements


@lemma("crossing", "Theorem 2.5, Appendix A", about=Trait.ORDERS, goals=[coverage.many_groups])
def crossing(game: Game) -> Verdict:
    """Each block's partition is balanced, and every cut of every order crosses at most
    4(m/s)^(1−1/k) groups, and at most the proof's 2^(d−⌊d/k⌋).

    If it holds, the verdict is that on the block with the most groups.
    """
    strongest: Verdict = Vacuous("no block has enough groups for either bound to fail")
    for number, block in enumerate(game.trace.blocks, start=1):
        verdict = judge_partition(block.members, block.groups, game.scenario.sigmas)
        if isinstance(verdict, Violated):
            message = f"in block {number}, {verdict.message}"
            return violated(message, verdict.left, verdict.right, block.round, verdict.prefix)
        if verdict.witnesses > strongest.witnesses:
            strongest = verdict
    return strongest


def judge_partition(
    members: Sequence[int], groups: Sequence[Sequence[int]], orders: Sequence[Order]
) -> Verdict:
    """The verdict of Theorem 2.5 on one partition of the sorted `members`."""
    sizes = sorted({len(group) for group in groups})
    if len(sizes) != 1 or sorted(chain.from_iterable(groups)) != list(members):
        message = f"groups of {sizes} are no balanced partition of {len(members)} elements"
        return violated(message, sizes, "one size, and each element once")

    k = len(orders)
    sharp_bound = sharp_crossing_bound(len(groups), k)
    most_crossed = 0
    for order in orders:
        crossed_by_cut = crossing_numbers(groups, order)
        crossed = max(crossed_by_cut)
        if crossed > sharp_bound or not within_crossing_bound(crossed, len(groups), k):
            n = crossed_by_cut.index(crossed) + 1
            return _too_many_crossed(order, n, crossed, len(groups), k)
        most_crossed = max(most_crossed, crossed)

    if sizes == [1] or sharp_bound >= len(groups):
        return Vacuous("too few groups for either bound to fail")
    return _few_crossed(most_crossed, len(groups), k)


def _too_many_crossed(order: Order, n: int, crossed: int, groups: int, k: int) -> Violated:
    sharp_bound = sharp_crossing_bound(groups, k)
    stated_bound = 4 * groups ** (1 - 1 / k)
    message = (
        f"the cut after {elements(n)} of {order.name} crosses {crossed} of "
        f"{counted(groups, 'group')}, but "
        f"2^(d − ⌊d/k⌋) = {sharp_bound} and 4 · {groups}^(1 − 1/{k}) = {stated_bound:.1f}"
    )
    return violated(message, crossed, sharp_bound, prefix=n)


def _few_crossed(crossed: int, groups: int, k: int) -> Holds:
    sharp_bound = sharp_crossing_bound(groups, k)
    theorem_allows_all = within_crossing_bound(groups, groups, k)
    tested = "only the sharper bound" if theorem_allows_all else "both bounds"
    message = (
        f"a cut crosses at most {crossed} of {counted(groups, 'group')}, and may cross "
        f"{sharp_bound}; {tested} could have failed"
    )
    return Holds(message, witnesses=groups, slack=sharp_bound - crossed)
