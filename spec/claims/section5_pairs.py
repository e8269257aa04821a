"""Pairs and groups: the low-crossing partition, and the density that follows from it."""

from bisect import bisect_right
from itertools import accumulate, pairwise, takewhile

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_SETTLED
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game, in_order
from densegen.spec.paper.bounds import h, incomplete_blocks_bound, short_of
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted


@lemma("pair-split", "Section 5.1", Trait.PAIRS, coverage.several_orders, coverage.a_loss)
def pair_split(game: Game) -> Verdict:
    """Of each pair that the adversary touches, the generator is first to announce an element."""
    pairs = {home.name: home.members for home in game.part_holding.values()}
    for pair in pairs.values():
        if not any(map(game.won, pair)):
            t = min(game.announced_at.get(x, game.never) for x in pair)
            members = ", ".join(map(game.show, pair))
            return violated(f"the generator has neither of the pair {members}", 0, 1, t)
    if not pairs:
        return Vacuous("the adversary touches no pair")
    return Holds(
        f"{counted(len(pairs), 'pair')}, and the adversary won both elements of none",
        witnesses=len(pairs),
    )


@lemma(
    "complete-heads",
    "Lemmas 5.6, C.3",
    Trait.PAIRS,
    coverage.several_foci,
    coverage.a_straddling_block,
)
def complete_heads(game: Game) -> Verdict:
    """Of a block with a complete head of b, and its trigger, the generator wins at least h(b)/2
    within every announced prefix."""
    k, cuts = len(game.scenario.sigmas), 0
    for number, block in game.settled_blocks:
        b = game.head(number)
        if h(b, k) <= 0:
            continue
        trigger = game.trigger(number) is not None
        for order in game.scenario.sigmas:
            announced = takewhile(game.is_announced, in_order(block, order))
            wins = list(accumulate(map(game.won, announced), initial=0))
            for inside in range(b, len(wins)):
                total = inside + trigger
                if short_of(won := wins[inside], bound := h(b, k) / 2 * total):
                    message = f"the generator has {won} of the first {inside} elements of block "
                    message += f"{number}{order.phrase}, fewer than h({b})/2 · {total}"
                    return violated(f"{message} = {bound:.2f}", won, bound, prefix=inside)
                cuts += 1
    if not cuts:
        return Vacuous("no announced head is large enough for h to be positive")
    return Holds(
        f"the generator has its share of a block at each of {counted(cuts, 'prefix', 'prefixes')}",
        witnesses=cuts,
    )


@lemma(
    "paired-density",
    "proof of Theorem 5.3",
    Trait.PAIRS | Trait.FIXED,
    coverage.several_foci,
    coverage.a_loss,
    coverage.a_straddling_block,
)
def paired_density(game: Game) -> Verdict:
    """In every order and announced prefix, μn(D ∩ K) ≥ h(m)/2 · (n − r − (km + 2)(1 + max(0,
    log2(n/m)))), where r counts what was announced or reserved before settling."""
    m, k = game.scenario.block_size or 1, len(game.scenario.sigmas)
    if h(m, k) <= 0:
        return Vacuous(f"h({m}) is not positive for {counted(k, 'order')}")
    if not game.has_settled:
        return NOT_SETTLED
    r, checked = game.used_before_settling, 0
    for order in game.scenario.sigmas:
        for n, won in enumerate(game.wins(order)[1:], start=1):
            bound = h(m, k) / 2 * (n - r - (k * m + 2) * incomplete_blocks_bound(n, m))
            if short_of(won, bound):
                message = f"the generator has {won} of the first {n} elements of K under "
                message += f"{order.name}, fewer than the bound of {bound:.2f}"
                return violated(message, won, bound, prefix=n)
            checked += bound > 0
    if not checked:
        return Vacuous("no announced prefix is long enough for the bound to be positive")
    return Holds(
        f"{counted(checked, 'prefix', 'prefixes')} with a positive bound", witnesses=checked
    )


@lemma("heads-monotone", "Section 5.2", Trait.BLOCKS, coverage.several_foci, coverage.a_loss)
def heads_monotone(game: Game) -> Verdict:
    """Between switch losses, each block lies above the head of the one before, in every order."""
    losses, compared = game.switch_losses, 0
    for order in game.scenario.played_orders:
        for old, new in pairwise(game.heads(order)):
            if bisect_right(losses, old.block.round) != bisect_right(losses, new.block.round):
                continue
            if order.position(new.first) <= order.position(old.last):
                first, last = game.show(new.first), game.show(old.last)
                message = f"block {new.number} starts at {first}, not after {last} in the last head"
                return violated(f"{message}{order.phrase}", first, last, new.block.round)
            compared += 1
    if not compared:
        return Vacuous("no two blocks are reserved without a switch loss between them")
    return Holds(
        f"{counted(compared, 'block')} began after the head of the one before", witnesses=compared
    )
