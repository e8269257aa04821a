"""Where blocks lie."""

from bisect import bisect_right
from itertools import pairwise
from math import log2

from densegen.spec.claims import situations as hard
from densegen.spec.claims.generation import NOT_SETTLED
from densegen.spec.claims.registry import claim, on_request
from densegen.spec.game.game import Game, in_order
from densegen.spec.languages.universe import brief
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import BLOCKS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, counted, elements

VARIABLE = ("randomized-variable", "paired-variable", "grouped")
FIXED = ("randomized-fixed", "paired-fixed")


@claim(
    "blocks-disjoint",
    source="Defs. 4.6, 4.7",
    applies_to=BLOCKS,
    needs=Shows.STATE,
    hard=[hard.a_loss, hard.a_repeat],
)
def blocks_disjoint(game: Game) -> Verdict:
    """A new block holds only available integers: none is announced or in an earlier block."""
    blocks = game.trace.blocks
    for x, home in game.homes.items():
        if game.announced_at[x] <= blocks[home.number - 1].round:
            return _unavailable(game, home.number, x, "announced")
    # Only blocks whose ranges overlap need to be listed.
    ranges = sorted((b.members[0], b.members[-1], r) for r, b in enumerate(blocks, start=1))
    tangled, reach, widest = set(), 0, 0
    for low, high, number in ranges:
        if low <= reach:
            tangled |= {number, widest}
        if high > reach:
            reach, widest = high, number
    reserved: set[int] = set()
    for number in sorted(tangled):
        members = blocks[number - 1].members
        enforce("reservations", len(reserved) + len(members))
        for x in reserved.intersection(members):
            return _unavailable(game, number, x, "reserved")
        reserved.update(members)
    if not blocks:
        return Vacuous("no block is reserved")
    return Holds(f"{counted(len(blocks), 'block')} of available integers", witnesses=len(blocks))


def _unavailable(game: Game, number: int, x: int, state: str) -> Violated:
    return Violated(
        f"block {number} takes {game.show(x)}, which is already {state}",
        round=game.trace.blocks[number - 1].round,
        left=game.show(x),
        right="an available element",
    )


@claim(
    "heads-monotone",
    source="Section 5.2",
    applies_to=BLOCKS,
    needs=Shows.STATE,
    hard=[hard.several_foci, hard.a_loss],
)
def heads_monotone(game: Game) -> Verdict:
    """Between switch losses, each block lies above the head of the one before, in every order."""
    losses, compared = game.switch_losses, 0
    for order in game.scenario.played_orders:
        ordered = ((block, in_order(block, order)) for block in game.trace.blocks)
        for number, ((old, olds), (new, news)) in enumerate(pairwise(ordered), start=2):
            if bisect_right(losses, old.round) != bisect_right(losses, new.round):
                continue
            top, bottom = olds[game.head(number - 1) - 1], news[0]
            if order.position(bottom) <= order.position(top):
                return Violated(
                    f"under {order.name}, block {number} starts at {game.show(bottom)}, not "
                    f"after {game.show(top)} in the head before it",
                    round=new.round,
                    left=game.show(bottom),
                    right=game.show(top),
                )
            compared += 1
    if not compared:
        return Vacuous("no two blocks are reserved without a switch loss between them")
    return Holds(f"{counted(compared, 'pair')} of successive heads", witnesses=compared)


@claim(
    "incomplete-blocks",
    source="Lemmas 4.11, 5.7, B.2, C.2, D.2",
    applies_to=BLOCKS,
    needs=Shows.STATE,
    hard=[
        hard.several_losses,
        hard.a_loss_after_a_long_chain,
        hard.a_straddling_block,
        hard.several_incomplete_blocks,
    ],
)
def incomplete_blocks(game: Game) -> Verdict:
    """Of the blocks from the settled round on, at most 1 + max(0, log2(n/m)) have a head that
    is incomplete within n and an element or a trigger in [n]; m = 1 for variable blocks."""
    return _few_incomplete(game, clamped=True, repeats=False)


@claim(
    "incomplete-blocks-small-n",
    source="Lemmas 4.11, 5.7, as worded",
    applies_to=FIXED,
    needs=Shows.STATE,
    routine=on_request,
    readings=("printed",),
)
def incomplete_blocks_small_n(game: Game) -> Verdict:
    """The bound of `incomplete-blocks` is log2(n/m) + 1 for n < m too."""
    return _few_incomplete(game, clamped=False, repeats=False)


@claim(
    "incomplete-blocks-repeats",
    source="Lemmas 4.11, 5.7, as worded",
    applies_to=BLOCKS,
    needs=Shows.STATE,
    routine=on_request,
    readings=("printed",),
)
def incomplete_blocks_repeats(game: Game) -> Verdict:
    """The bound of `incomplete-blocks`, with each repeat of an unreserved integer a trigger."""
    return _few_incomplete(game, clamped=True, repeats=True)


def _few_incomplete(game: Game, clamped: bool, repeats: bool) -> Verdict:
    if not game.has_settled:
        return NOT_SETTLED
    m, slack = game.scenario.block_size or 1, float("inf")
    for order in game.scenario.played_orders:
        # The bound grows with n, so it is tightest where another block starts to count.
        for n, blocks in game.incomplete_blocks(order, repeats):
            covered = max(n, m) if clamped else n
            bound = 1 + log2(covered) - log2(m)
            if m << blocks - 1 > covered:
                formula = f"log2({brief(n)}/{m})"
                return Violated(
                    f"{counted(blocks, 'incomplete block')} within {elements(n)} of K "
                    f"under {order.name}, but 1 + "
                    f"{f'max(0, {formula})' if clamped else formula} = {bound:.2f}",
                    prefix=n,
                    left=str(blocks),
                    right=f"{bound:.2f}",
                )
            if blocks > 1:
                slack = min(slack, bound - blocks)
    total = len(game.settled_blocks)
    if total < (2 if clamped else 1):
        return Vacuous("too few blocks from the settled round on for the bound to fail")
    return Holds(
        f"every prefix, over {counted(total, 'block')}",
        witnesses=total,
        slack=None if slack == float("inf") else slack,
    )
