"""Where blocks lie, and how large they are."""

from bisect import bisect_right
from collections import Counter
from fractions import Fraction
from itertools import pairwise
from math import log2

from densegen.spec.claims.generation import NOT_SETTLED
from densegen.spec.claims.registry import claim, on_request
from densegen.spec.exact import ceil_root
from densegen.spec.game.game import Game, in_order
from densegen.spec.languages.orders import Order
from densegen.spec.languages.universe import brief
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import BLOCKS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, counted, elements

VARIABLE = ("randomized-variable", "paired-variable", "grouped")
FIXED = ("randomized-fixed", "paired-fixed")


@claim("blocks-disjoint", source="Defs. 4.6, 4.7", applies_to=BLOCKS, needs=Shows.STATE)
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


@claim("heads-monotone", source="Section 5.2", applies_to=BLOCKS, needs=Shows.STATE)
def heads_monotone(game: Game) -> Verdict:
    """Between switch losses, each block lies above the head of the one before, in every order."""
    losses, compared = game.switch_losses, 0
    for order in game.scenario.played_orders:
        ordered = ((block, in_order(block, order)) for block in game.trace.blocks)
        for number, ((old, olds), (new, news)) in enumerate(pairwise(ordered), start=2):
            if bisect_right(losses, old.round) != bisect_right(losses, new.round):
                continue
            top, bottom = olds[min(old.head, len(olds)) - 1], news[0]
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
)
def incomplete_blocks_repeats(game: Game) -> Verdict:
    """The bound of `incomplete-blocks`, with each repeat of an unreserved integer a trigger."""
    return _few_incomplete(game, clamped=True, repeats=True)


def _few_incomplete(game: Game, clamped: bool, repeats: bool) -> Verdict:
    if not game.settling:
        return NOT_SETTLED
    m, slack = game.scenario.block_size or 1, float("inf")
    for order in game.scenario.played_orders:
        # The bound grows with n, so it is tightest where another block starts to count.
        for n, blocks in _counted_blocks(game, order, repeats):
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


def _counted_blocks(game: Game, order: Order, repeats: bool) -> list[tuple[int, int]]:
    """(n, the number of blocks counted at n), for each n at which one starts to count."""
    rank = order.view(game.target).rank
    starts, ends = [], []
    for number, _, first, head_end in game.spans(order):
        trigger = game.trigger(number, repeats)
        start = first if trigger is None else min(first, rank(trigger))
        if start < head_end:
            starts.append(start)
            ends.append(head_end)
    starts.sort()
    ends.sort()
    return [(n, bisect_right(starts, n) - bisect_right(ends, n)) for n in starts]


def _exponent(game: Game) -> Fraction:
    return Fraction(2, 3) if game.scenario.algorithm == "grouped" else Fraction(1, 2)


@claim(
    "block-size", source="proofs of Theorems 4.2, 5.2, 5.9", applies_to=VARIABLE, needs=Shows.STATE
)
def block_size(game: Game) -> Verdict:
    """From the settled round on, a variable block that meets [n] has a head of at most ⌈√n⌉
    (grouped: ⌈n^(2/3)⌉), and no more elements than one such head an order and its padding."""
    orders = game.scenario.played_orders
    p, q = _exponent(game).as_integer_ratio()
    for order in orders:
        for number, block, n, _ in game.spans(order):
            padding = len(block.groups[0]) - 1 if block.groups else 0
            head = max(block.head, -((padding - len(block.members)) // len(orders)))
            if (head - 1) ** q >= n**p:
                bound = ceil_root(n**p, q)
                return Violated(
                    f"block {number} meets {elements(n)} of K under {order.name} and "
                    f"has a head of {head}, more than ⌈{brief(n)}^({p}/{q})⌉ = {bound}",
                    round=block.round,
                    prefix=n,
                    left=str(head),
                    right=str(bound),
                )
    if total := len(game.settled_blocks):
        return Holds(f"{counted(total, 'block')}, none too large", witnesses=total)
    return Vacuous("no block is reserved from the settled round on")


@claim(
    "block-growth", source="proofs of Lemmas B.3, C.3, D.3", applies_to=VARIABLE, needs=Shows.STATE
)
def block_growth(game: Game) -> Verdict:
    """Once the adversary has announced the first n elements of K in every order, a new block
    inside K has a head of at least ⌈√(n + 1)⌉ (grouped: ⌈(n + 1)^(2/3)⌉).

    So under a full enumeration only finitely many blocks are small, which the lemmas need.
    """
    p, q = _exponent(game).as_integer_ratio()
    columns = zip(*(order.view(game.target) for order in game.scenario.played_orders), strict=True)
    n, column, checked = 0, next(columns), 0
    for number, block in game.settled_blocks:
        while all(game.announced_at.get(x, game.never) <= block.round for x in column):
            n, column = n + 1, next(columns)
        if block.head**q < (n + 1) ** p:
            bound = ceil_root((n + 1) ** p, q)
            return Violated(
                f"block {number} comes after the first {n} elements of K and has a head of "
                f"{block.head}, less than ⌈{n + 1}^({p}/{q})⌉ = {bound}",
                round=block.round,
                prefix=n,
                left=str(block.head),
                right=str(bound),
            )
        checked += n > 0
    if not checked:
        return Vacuous("no block follows the announcement of a prefix of K")
    return Holds(f"{counted(checked, 'block')}, none too small", witnesses=checked)


@claim(
    "small-blocks",
    source="proofs of Lemmas B.3, C.3",
    applies_to=VARIABLE[:2],
    needs=Shows.STATE,
    routine=lambda scenario: scenario.printed("sizing"),
)
def small_blocks(game: Game) -> Verdict:
    """With sizing as printed, at most k(2b − 1) blocks have a head of b."""
    return _few_small(game)


@claim(
    "small-blocks-by-rank",
    source="proofs of Lemmas B.3, C.3, as worded",
    applies_to=VARIABLE[:2],
    needs=Shows.STATE,
    routine=on_request,
)
def small_blocks_by_rank(game: Game) -> Verdict:
    """The count of `small-blocks` still holds when a block is sized by rank within the focus."""
    return _few_small(game)


def _few_small(game: Game) -> Verdict:
    k, heads = len(game.scenario.played_orders), Counter[int]()
    for _, block in game.settled_blocks:
        heads[block.head] += 1
        if heads[block.head] > (bound := k * (2 * block.head - 1)):
            return Violated(
                f"{heads[block.head]} blocks have a head of {block.head}, more than k(2b − 1) "
                f"= {bound}",
                round=block.round,
                left=str(heads[block.head]),
                right=str(bound),
            )
    if heads.total() <= k:
        return Vacuous("too few blocks from the settled round on for the bound to fail")
    return Holds(f"{counted(len(heads), 'size')} of head", witnesses=heads.total())
