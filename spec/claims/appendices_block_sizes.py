"""Appendices B, C and D: variable blocks are not too large, and few of them are small.

A block's head is the part that it takes from one of the k orders. A variable head has b = ⌈m^(p/q)⌉
elements, where p/q is 1/2, or 2/3 for the grouped algorithm. m says how far along the block lies:
as printed it is the value of an integer, and as repaired it is that integer's rank within the focus
(erratum 3). [n] is the first n elements of the adversary's language K.

A large block wastes much of [n] if it reaches beyond it, and of a small block the generator wins a
poor share. The proofs therefore need both kinds of bound. The other terms are defined in
`spec/claims/__init__.py`.
"""

from collections import Counter
from collections.abc import Callable
from math import log2

from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import TOO_FEW_BLOCKS
from densegen.spec.claims.registry import lemma, on_request
from densegen.spec.game.game import Game
from densegen.spec.languages.numerals import brief
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import exact_log2
from densegen.spec.trace import Block
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted, each_of, elements

_NOT_SIZED_BY_RANK = Vacuous("the sizing is not as repaired")


@lemma(
    "block-size",
    "proofs of Theorems 4.2, 5.2, 5.9",
    about=Trait.VARIABLE,
    goals=[coverage.a_loss, coverage.settling_after_mistakes],
    promise="A block that meets the first n elements of K is small compared with n.",
)
def block_size(game: Game) -> Verdict:
    """From the settled round on, a variable block that meets [n] has a head of at most ⌈√n⌉
    (grouped: ⌈n^(2/3)⌉), and no more elements than one such head an order and its padding."""
    p, q = game.scenario.record.exponent
    for order in game.scenario.played_orders:
        for head in game.head_ranks(order):
            n = head.first  # the least n such that the block meets [n]
            # A block with more elements than its head explains counts as having a larger head.
            b = max(game.head(head.number), game.least_head(head.block))
            bound = ceil_root(n**p, q)
            if b > bound:
                message = (
                    f"block {head.number} meets {elements(n)} of K{order.phrase} and has a head of "
                    f"{b}, more than ⌈{brief(n)}^({p}/{q})⌉ = {bound}"
                )
                return violated(message, b, bound, round=head.block.round, prefix=n)
    blocks = len(game.settled_blocks)
    if not blocks:
        return Vacuous("no block is reserved from the settled round on")
    return Holds(f"{each_of(blocks, 'block')} is small enough", witnesses=blocks)


@lemma(
    "block-growth",
    "proofs of Lemmas B.3, C.3, D.3",
    about=Trait.VARIABLE,
    goals=[coverage.several_foci],
)
def block_growth(game: Game) -> Verdict:
    """Once the adversary has announced the first n elements of K in every order, a new block
    inside K has a head of at least ⌈√(n + 1)⌉ (grouped: ⌈(n + 1)^(2/3)⌉).

    So under a full enumeration only finitely many blocks are small, which the lemmas need.
    """
    p, q = game.scenario.record.exponent
    listings = [iter(order.view(game.target)) for order in game.scenario.played_orders]
    n = 0
    upcoming = [next(listing) for listing in listings]  # element n + 1 of K, in each order
    tested = 0
    for number, block in game.settled_blocks:
        while all(game.announced_at.get(x, game.never) <= block.round for x in upcoming):
            n += 1
            upcoming = [next(listing) for listing in listings]
        b = game.largest_heads[number - 1]
        bound = ceil_root((n + 1) ** p, q)
        if b < bound:
            message = (
                f"block {number} comes after {elements(n)} of K and has a head of {b}, "
                f"less than ⌈{n + 1}^({p}/{q})⌉ = {bound}"
            )
            return violated(message, b, bound, round=block.round, prefix=n)
        if n > 0:
            tested += 1
    if not tested:
        return Vacuous("no block follows the announcement of a prefix of K")
    return Holds(f"{each_of(tested, 'block')} is large enough", witnesses=tested)


@lemma(
    "small-blocks",
    "proofs of Lemmas B.3, C.3, D.3",
    about=Trait.VARIABLE,
    goals=[coverage.several_foci],
    routine=lambda scenario: scenario.printed("sizing"),
    readings=("printed",),
)
def small_blocks(game: Game) -> Verdict:
    """With sizing as printed, at most k(2b − 1) blocks have a head of b (grouped: k for each m
    that gives b)."""
    if not game.scenario.printed("sizing"):
        return Vacuous("the sizing is not as printed")
    return _few_of_each_size(game, counted_among=_all_blocks)


@lemma(
    "small-blocks-by-rank",
    "proofs of Lemmas B.3, C.3, as worded",
    about=Trait.VARIABLE,
    routine=on_request,
)
def small_blocks_by_rank(game: Game) -> Verdict:
    """The count of `small-blocks` still holds when a block is sized by rank within the focus."""
    if game.scenario.printed("sizing"):
        return _NOT_SIZED_BY_RANK
    return _few_of_each_size(game, counted_among=_all_blocks)


@lemma(
    "small-blocks-per-focus",
    "proofs of Lemmas B.3, C.3, D.3, said to be as in v2",
    about=Trait.VARIABLE,
    goals=[coverage.several_foci, coverage.a_loss],
    routine=lambda scenario: not scenario.printed("sizing"),
    readings=("repaired",),
)
def small_blocks_per_focus(game: Game) -> Verdict:
    """With sizing by rank, the count of `small-blocks` holds among the blocks of any one focus."""
    if game.scenario.printed("sizing"):
        return _NOT_SIZED_BY_RANK
    return _few_of_each_size(game, counted_among=_blocks_of_its_focus)


def _all_blocks(game: Game, block: Block) -> str:
    return "blocks"


def _blocks_of_its_focus(game: Game, block: Block) -> str:
    return f"blocks from L{game.trace.focus[block.round - 1]}"


def _few_of_each_size(game: Game, counted_among: Callable[[Game, Block], str]) -> Verdict:
    """The verdict on whether, for each b, few blocks from the settled round on have a head of b.

    `counted_among` names the set that a block belongs to. Each such set is counted separately.
    """
    k = len(game.scenario.played_orders)
    p, q = game.scenario.record.exponent
    counts: Counter[tuple[str, int]] = Counter()
    for number, block in game.settled_blocks:
        among = counted_among(game, block)
        b = game.head(number)
        counts[among, b] += 1
        count = counts[among, b]
        bound = k * _positions_with_head(b, p, q)
        if count > bound:
            message = f"{count} {among} have a head of {b}, but at most {bound} should"
            return violated(message, count, bound, round=block.round)
    blocks = len(game.settled_blocks)
    if blocks <= k:
        return TOO_FEW_BLOCKS
    return Holds(f"{counted(blocks, 'block')}, and few of any one size", witnesses=blocks)


def _positions_with_head(b: int, p: int, q: int) -> int:
    """How many m have ⌈m^(p/q)⌉ = b. For square roots that is 2b − 1.

    >>> [_positions_with_head(b, p=1, q=2) for b in (1, 2, 3)]
    [1, 3, 5]
    """
    first_with_b = ceil_root((b - 1) ** q + 1, p)
    first_with_more = ceil_root(b**q + 1, p)
    return first_with_more - first_with_b


@lemma(
    "few-foci",
    "proofs of Lemmas B.3, C.3, D.3, said to be as in v2",
    about=Trait.VARIABLE,
    goals=coverage.LOSSES,
    routine=lambda scenario: not scenario.printed("criticality"),
    readings=("repaired",),
)
def few_foci(game: Game) -> Verdict:
    """From the settled round on, the blocks that meet [n] come from at most log2(n + 1) foci.

    v2 is reported to say O(log n). The constant is ours: each focus but the first was reached
    by a wait of its own, whose 2^τ heads lie in [n], so w foci need n ≥ 2^w − 1.
    """
    if game.scenario.printed("criticality"):
        return Vacuous("the criticality is not as repaired")
    foci = 0
    for order in game.scenario.played_orders:
        first_ranks = _first_rank_of_each_focus(game, order)
        for w, n in enumerate(first_ranks, start=1):
            if w > exact_log2(n + 1):
                return _too_many_foci(order, w, n)
        foci = len(first_ranks)
    if foci < 2:
        return Vacuous("from the settled round on, all blocks come from one focus")
    return Holds(f"blocks from {foci} foci, and no prefix of K meets too many", witnesses=foci)


def _first_rank_of_each_focus(game: Game, order: Order) -> list[int]:
    """For each focus, the least n such that one of its blocks meets [n]; in increasing order."""
    first_rank: dict[int, int] = {}
    for head in game.head_ranks(order):
        focus = game.trace.focus[head.block.round - 1]
        if focus not in first_rank or head.first < first_rank[focus]:
            first_rank[focus] = head.first
    return sorted(first_rank.values())


def _too_many_foci(order: Order, w: int, n: int) -> Violated:
    bound = log2(n + 1)
    message = (
        f"blocks from {counted(w, 'focus', 'foci')} meet {elements(n)} of K{order.phrase}, but "
        f"log2({brief(n)} + 1) = {bound:.2f}"
    )
    return violated(message, w, bound, prefix=n)
