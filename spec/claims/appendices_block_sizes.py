"""How large variable blocks are, and how few are small (Appendices B, C and D)."""

from collections import Counter
from math import log2

from densegen.spec.arithmetic import ceil_root
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma, on_request
from densegen.spec.game.game import Game
from densegen.spec.languages.universe import brief
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted, elements


@lemma(
    "block-size",
    "proofs of Theorems 4.2, 5.2, 5.9",
    Trait.VARIABLE,
    coverage.a_loss,
    coverage.settling_after_mistakes,
    promise="A block that meets the first n elements of K is small compared with n.",
)
def block_size(game: Game) -> Verdict:
    """From the settled round on, a variable block that meets [n] has a head of at most ⌈√n⌉
    (grouped: ⌈n^(2/3)⌉), and no more elements than one such head an order and its padding."""
    orders = game.scenario.played_orders
    p, q = game.scenario.record.exponent
    for order in orders:
        for number, block, n, _ in game.head_ranks(order):
            head = max(game.head(number), game.least_head(block))
            if head > (bound := ceil_root(n**p, q)):
                message = f"block {number} meets {elements(n)} of K{order.phrase} and has a "
                message += f"head of {head}, more than ⌈{brief(n)}^({p}/{q})⌉ = {bound}"
                return violated(message, head, bound, block.round, n)
    if total := len(game.settled_blocks):
        return Holds(f"{counted(total, 'block')}, none too large", witnesses=total)
    return Vacuous("no block is reserved from the settled round on")


@lemma("block-growth", "proofs of Lemmas B.3, C.3, D.3", Trait.VARIABLE, coverage.several_foci)
def block_growth(game: Game) -> Verdict:
    """Once the adversary has announced the first n elements of K in every order, a new block
    inside K has a head of at least ⌈√(n + 1)⌉ (grouped: ⌈(n + 1)^(2/3)⌉).

    So under a full enumeration only finitely many blocks are small, which the lemmas need.
    """
    p, q = game.scenario.record.exponent
    columns = zip(*(order.view(game.target) for order in game.scenario.played_orders), strict=True)
    n, column, checked = 0, next(columns), 0
    for number, block in game.settled_blocks:
        while all(game.announced_at.get(x, game.never) <= block.round for x in column):
            n, column = n + 1, next(columns)
        if (head := game.largest_heads[number - 1]) < (bound := ceil_root((n + 1) ** p, q)):
            message = f"block {number} comes after the first {n} elements of K and has a head of "
            message += f"{head}, less than ⌈{n + 1}^({p}/{q})⌉ = {bound}"
            return violated(message, head, bound, block.round, n)
        checked += n > 0
    if not checked:
        return Vacuous("no block follows the announcement of a prefix of K")
    return Holds(f"{counted(checked, 'block')}, none too small", witnesses=checked)


@lemma(
    "small-blocks",
    "proofs of Lemmas B.3, C.3, D.3",
    Trait.VARIABLE,
    coverage.several_foci,
    routine=lambda scenario: scenario.printed("sizing"),
    readings=("printed",),
)
def small_blocks(game: Game) -> Verdict:
    """With sizing as printed, at most k(2b − 1) blocks have a head of b (grouped: k for each m
    that gives b)."""
    return _few_small(game, "printed", by_focus=False)


@lemma(
    "small-blocks-by-rank",
    "proofs of Lemmas B.3, C.3, as worded",
    Trait.VARIABLE,
    routine=on_request,
)
def small_blocks_by_rank(game: Game) -> Verdict:
    """The count of `small-blocks` still holds when a block is sized by rank within the focus."""
    return _few_small(game, "repaired", by_focus=False)


@lemma(
    "small-blocks-per-focus",
    "proofs of Lemmas B.3, C.3, D.3, as in v2",
    Trait.VARIABLE,
    coverage.several_foci,
    coverage.a_loss,
    routine=lambda scenario: not scenario.printed("sizing"),
    readings=("repaired",),
)
def small_blocks_per_focus(game: Game) -> Verdict:
    """With sizing by rank, the count of `small-blocks` holds among the blocks of any one focus."""
    return _few_small(game, "repaired", by_focus=True)


def places_with_head(b: int, p: int = 1, q: int = 2) -> int:
    """How many m have ⌈m^(p/q)⌉ = b. For square roots that is 2b − 1.

    >>> [places_with_head(b) for b in (1, 2, 3)]
    [1, 3, 5]
    """
    return ceil_root(b**q + 1, p) - ceil_root((b - 1) ** q + 1, p)


def _few_small(game: Game, sizing: str, by_focus: bool) -> Verdict:
    if game.scenario.printed("sizing") != (sizing == "printed"):
        return Vacuous(f"the sizing is not as {sizing}")
    k, alike = len(game.scenario.played_orders), Counter[tuple[int, int]]()
    for number, block in game.settled_blocks:
        b, focus = game.head(number), game.trace.focus[block.round - 1] if by_focus else 0
        alike[focus, b] += 1
        bound = k * places_with_head(b, *game.scenario.record.exponent)
        if alike[focus, b] > bound:
            blocks = f"{alike[focus, b]} blocks{f' from L{focus}' * by_focus}"
            message = f"{blocks} have a head of {b}, but at most {bound} should"
            return violated(message, alike[focus, b], bound, block.round)
    if alike.total() <= k:
        return Vacuous("too few blocks from the settled round on for the bound to fail")
    return Holds(
        f"{counted(alike.total(), 'block')}, and few of any one size", witnesses=alike.total()
    )


@lemma(
    "few-foci",
    "proofs of Lemmas B.3, C.3, D.3, as in v2",
    Trait.VARIABLE,
    *coverage.LOSSES,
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
    most = 0
    for order in game.scenario.played_orders:
        meets: dict[int, int] = {}  # for each focus, the least n that one of its blocks meets
        for _, block, n, _ in game.head_ranks(order):
            focus = game.trace.focus[block.round - 1]
            meets[focus] = min(n, meets.get(focus, n))
        for w, n in enumerate(sorted(meets.values()), start=1):
            if 2**w > n + 1:
                message = f"blocks from {w} foci meet {elements(n)} of K{order.phrase}, but "
                message += f"log2({brief(n)} + 1) = {log2(n + 1):.2f}"
                return violated(message, w, log2(n + 1), prefix=n)
        most = len(meets)
    if most < 2:
        return Vacuous("from the settled round on, all blocks come from one focus")
    return Holds(f"blocks from {most} foci, and no prefix of K meets too many", witnesses=most)
