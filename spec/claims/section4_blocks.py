"""Where blocks lie."""

from math import log2

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_SETTLED
from densegen.spec.claims.registry import lemma, worded
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted, elements


@lemma("blocks-disjoint", "Defs. 4.6, 4.7", Trait.BLOCKS, coverage.a_loss, coverage.a_repeat)
def blocks_disjoint(game: Game) -> Verdict:
    """A new block holds only available integers: none is announced or in an earlier block."""
    blocks = game.trace.blocks
    for number, x in game.unavailable():
        message = f"block {number} takes {game.show(x)}, which is already announced or reserved"
        return violated(message, game.show(x), "an available element", blocks[number - 1].round)
    if not blocks:
        return Vacuous("no block is reserved")
    return Holds(
        f"{counted(len(blocks), 'block')} with no integer that was taken before",
        witnesses=len(blocks),
    )


@lemma(
    "incomplete-blocks",
    "Lemmas 4.11, 5.7, B.2, C.2, D.2",
    Trait.BLOCKS,
    *coverage.LOSSES,
    coverage.a_straddling_block,
    coverage.several_incomplete_blocks,
    promise="The generator answers from blocks of integers that it reserves. Few "
    "blocks, about log2 n, reach from the first n elements of K to beyond them.",
)
def incomplete_blocks(game: Game) -> Verdict:
    """Of the blocks from the settled round on, at most 1 + max(0, log2(n/m)) have a head that
    is incomplete within n and an element or a trigger in [n]; m = 1 for variable blocks."""
    return _few_incomplete(game, clamped=True, repeats=False)


@worded("incomplete-blocks-small-n", "Lemmas 4.11, 5.7", Trait.FIXED)
def incomplete_blocks_small_n(game: Game) -> Verdict:
    """The bound of `incomplete-blocks` is log2(n/m) + 1 for n < m too."""
    return _few_incomplete(game, clamped=False, repeats=False)


@worded("incomplete-blocks-repeats", "Lemmas 4.11, 5.7, B.2, C.2, D.2", Trait.BLOCKS)
def incomplete_blocks_repeats(game: Game) -> Verdict:
    """The bound of `incomplete-blocks`, with each repeat of an unreserved integer a trigger."""
    return _few_incomplete(game, clamped=True, repeats=True)


def _few_incomplete(game: Game, clamped: bool, repeats: bool) -> Verdict:
    if not game.has_settled:
        return NOT_SETTLED
    m, slacks = game.scenario.block_size or 1, []
    for order in game.scenario.played_orders:
        # The bound grows with n, so it is tightest at 1 and where another block starts to count.
        for n, blocks in ({1: 0} | dict(game.incomplete_blocks(order, repeats))).items():
            covered = max(n, m) if clamped else n
            bound = 1 + log2(covered) - log2(m)
            if m * 2 ** (blocks - 1) > covered:  # blocks > bound, in integers
                formula = f"1 + log2({brief(covered)}/{m})"
                message = f"{counted(blocks, 'incomplete block')} within {elements(n)} of K"
                message += f"{order.phrase}, but {formula} = {bound:.2f}"
                return violated(message, blocks, bound, prefix=n)
            if blocks > 1:
                slacks.append(bound - blocks)
    total = len(game.settled_blocks)
    if total < (2 if clamped else 1):
        return Vacuous("too few blocks from the settled round on for the bound to fail")
    message = f"of {counted(total, 'block')}, few straddle the end of any prefix of K"
    return Holds(message, witnesses=total, slack=min(slacks, default=None))
