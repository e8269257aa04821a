"""Section 4: blocks are disjoint, and few of them are incomplete (Definition 4.6 to Lemma 4.11).

A block is a set of integers that the generator reserves, and its trigger is the announcement that
made it do so. Its head is the m elements that it takes from one order; under a single order that is
the whole block. [n] is the first n elements of the adversary's language K, and a head is incomplete
within n unless it lies inside [n]. The density proofs give up on the blocks with incomplete heads,
so these must be few. Section 5 and the appendices use the same count.

The other terms are defined in `spec/claims/__init__.py`.
"""

from collections.abc import Callable
from functools import partial
from math import log2

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_SETTLED, TOO_FEW_BLOCKS
from densegen.spec.claims.registry import as_worded, lemma
from densegen.spec.game.blocks import IncompleteCount
from densegen.spec.game.game import Game
from densegen.spec.languages.numerals import brief
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import exact_log2
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import at_worst, counted, elements


@lemma(
    "blocks-disjoint",
    "Defs. 4.6, 4.7",
    about=Trait.BLOCKS,
    goals=[coverage.a_loss, coverage.a_repeat],
)
def blocks_disjoint(game: Game) -> Verdict:
    """A new block holds only available integers: none is announced or in an earlier block."""
    blocks = game.trace.blocks
    if not blocks:
        return Vacuous("no block is reserved")
    clash = next(game.unavailable_members(), None)
    if clash is not None:
        number, x = clash
        message = f"block {number} takes {game.show(x)}, which is already announced or reserved"
        return violated(message, game.show(x), "an available element", blocks[number - 1].round)
    message = f"{counted(len(blocks), 'block')} with no integer that was taken before"
    return Holds(message, witnesses=len(blocks))


@lemma(
    "incomplete-blocks",
    "Lemmas 4.11, 5.7, B.2, C.2, D.2",
    about=Trait.BLOCKS,
    goals=[*coverage.LOSSES, coverage.a_straddling_block, coverage.several_incomplete_blocks],
    promise="The generator answers from blocks of integers that it reserves. Few "
    "blocks, about log2 n, reach from the first n elements of K to beyond them.",
)
def incomplete_blocks(game: Game) -> Verdict:
    """Of the blocks from the settled round on, at most 1 + max(0, log2(n/m)) have a head that
    is incomplete within n and an element or a trigger in [n]; m = 1 for variable blocks."""
    return _few_incomplete(game, game.incomplete_blocks, least_n=_m(game), blocks_to_fail=2)


@as_worded("incomplete-blocks-small-n", "Lemmas 4.11, 5.7", about=Trait.FIXED)
def incomplete_blocks_small_n(game: Game) -> Verdict:
    """The bound of `incomplete-blocks` is log2(n/m) + 1 for n < m too."""
    return _few_incomplete(game, game.incomplete_blocks, least_n=1, blocks_to_fail=1)


@as_worded("incomplete-blocks-repeats", "Lemmas 4.11, 5.7, B.2, C.2, D.2", about=Trait.BLOCKS)
def incomplete_blocks_repeats(game: Game) -> Verdict:
    """The bound of `incomplete-blocks`, with each repeat of an unreserved integer a trigger."""
    count_with_repeats = partial(game.incomplete_blocks, repeats=True)
    return _few_incomplete(game, count_with_repeats, least_n=_m(game), blocks_to_fail=2)


def _m(game: Game) -> int:
    """The m of the bound: the size of a fixed head, or 1 if the heads are variable."""
    return game.scenario.block_size or 1


def _few_incomplete(
    game: Game, count: Callable[[Order], list[IncompleteCount]], least_n: int, blocks_to_fail: int
) -> Verdict:
    """The verdict on whether at most 1 + log2(n/m) blocks are incomplete within n, for every n.

    `count` gives (n, the number of incomplete blocks) for each n at which that number rises. For an
    n below `least_n` the bound is that at `least_n`; so `least_n` = m keeps it at 1 or more. A game
    with fewer than `blocks_to_fail` blocks does not put the bound to the test.
    """
    if not game.has_settled:
        return NOT_SETTLED
    m = _m(game)
    log2_m = exact_log2(m)
    slacks = []
    for order in game.scenario.played_orders:
        # The bound grows with n, so it is tightest at n = 1 and wherever the count rises.
        incomplete_within = {1: 0}
        incomplete_within.update(count(order))
        for n, incomplete in incomplete_within.items():
            n_in_bound = max(n, least_n)
            bound = 1 + exact_log2(n_in_bound) - log2_m
            if incomplete > bound:
                message = (
                    f"{counted(incomplete, 'incomplete block')} within {elements(n)} of K"
                    f"{order.phrase}, but 1 + log2({brief(n_in_bound)}/{m}) = {bound.rounded:.2f}"
                )
                message += _worst_count(incomplete_within, m, least_n, first_to_fail=n)
                return violated(message, incomplete, bound.rounded, prefix=n)
            if incomplete > 1:
                slacks.append(bound.rounded - incomplete)

    blocks = len(game.settled_blocks)
    if blocks < blocks_to_fail:
        return TOO_FEW_BLOCKS
    message = f"of {counted(blocks, 'block')}, few straddle the end of any prefix of K"
    return Holds(message, witnesses=blocks, slack=min(slacks, default=None))


def _worst_count(counts: dict[int, int], m: int, least_n: int, first_to_fail: int) -> str:
    """A clause on the prefix that fails by most. The first to fail always does so narrowly."""
    bounds = {n: 1 + log2(max(n, least_n)) - log2(m) for n in counts}
    n = max(counts, key=lambda n: counts[n] - bounds[n])
    return at_worst(n, first_to_fail, counts[n], bounds[n])
