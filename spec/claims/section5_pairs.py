"""Section 5: paired blocks win nearly half of the adversary's language K, in k orders at once.

The generator reserves a block by taking a head of m integers from each order, and splits the block
into pairs. When the adversary announces one element of a pair, the generator takes the other. A
head is complete within n if it lies among the first n elements of K in its order. Few pairs
straddle the end of such a prefix (Theorem 2.5), so the generator wins a share h(m)/2 of a block
with a complete head, where h is in `spec/paper/bounds.py`. The incomplete heads are counted in
`section4_blocks.py`.

D is the set of integers that the generator announced first, and μn counts within the first n
elements of K. The other terms are defined in `spec/claims/__init__.py`.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise, takewhile

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NOT_SETTLED
from densegen.spec.claims.registry import lemma
from densegen.spec.game.blocks import Head, in_order
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import h, incomplete_blocks_bound, short_of
from densegen.spec.verdicts import Holds, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted, part_of_elements


@lemma(
    "pair-split", "Section 5.1", about=Trait.PAIRS, goals=[coverage.several_orders, coverage.a_loss]
)
def pair_split(game: Game) -> Verdict:
    """Of each pair that the adversary touches, the generator is first to announce an element."""
    touched = {pair.name: pair.members for pair in game.part_holding.values()}
    if not touched:
        return Vacuous("the adversary touches no pair")
    for pair in touched.values():
        if not any(game.won(x) for x in pair):
            return _pair_lost(game, pair)
    message = f"{counted(len(touched), 'pair')}, and the adversary won both elements of none"
    return Holds(message, witnesses=len(touched))


def _pair_lost(game: Game, pair: Sequence[int]) -> Violated:
    first_touched = min(game.announced_at.get(x, game.never) for x in pair)
    members = ", ".join(game.show(x) for x in pair)
    return violated(f"the generator has neither of the pair {members}", 0, 1, round=first_touched)


@lemma(
    "heads-monotone",
    "Section 5.2",
    about=Trait.BLOCKS,
    goals=[coverage.several_foci, coverage.a_loss],
)
def heads_monotone(game: Game) -> Verdict:
    """Between switch losses, each block lies above the head of the one before, in every order."""
    compared = 0
    for order in game.scenario.played_orders:
        for old, new in pairwise(game.heads(order)):
            if _losses_by(game, old.block.round) != _losses_by(game, new.block.round):
                continue
            if order.position(new.first) <= order.position(old.last):
                return _head_not_above(game, order, old, new)
            compared += 1
    if not compared:
        return Vacuous("no two blocks are reserved without a switch loss between them")
    message = f"{counted(compared, 'block')} began after the head of the one before"
    return Holds(message, witnesses=compared)


def _losses_by(game: Game, t: int) -> int:
    """How many switch losses there have been by the end of round t."""
    return bisect_right(game.switch_losses, t)


def _head_not_above(game: Game, order: Order, old: Head, new: Head) -> Violated:
    first = game.show(new.first)
    last = game.show(old.last)
    message = (
        f"block {new.number} starts at {first}, not after {last} in the last head{order.phrase}"
    )
    return violated(message, first, last, round=new.block.round)


@lemma(
    "complete-heads",
    "Lemmas 5.6, C.3",
    about=Trait.PAIRS,
    goals=[coverage.several_foci, coverage.a_straddling_block],
)
def complete_heads(game: Game) -> Verdict:
    """Of a block with a complete head of b, and its trigger, the generator wins at least h(b)/2
    within every announced prefix."""
    k = len(game.scenario.sigmas)
    prefixes = 0
    for number, block in game.settled_blocks:
        b = game.head(number)
        share = h(b, k) / 2
        if share <= 0:
            continue
        triggers = 0 if game.trigger(number) is None else 1
        for order in game.scenario.sigmas:
            won = 0
            announced = takewhile(game.is_announced, in_order(block, order))
            for inside, x in enumerate(announced, start=1):
                if game.won(x):
                    won += 1
                if inside < b:  # the head is not yet complete
                    continue
                bound = share * (inside + triggers)
                if short_of(won, bound):
                    message = (
                        f"the generator has {part_of_elements(won, inside)} of block {number}"
                        f"{order.phrase}, fewer than h({b})/2 · {inside + triggers} = {bound:.2f}"
                    )
                    return violated(message, won, bound, prefix=inside)
                prefixes += 1
    if not prefixes:
        return Vacuous("no announced head is large enough for h to be positive")
    message = f"the generator has its share of a block at each of {_prefixes(prefixes)}"
    return Holds(message, witnesses=prefixes)


@lemma(
    "paired-density",
    "proof of Theorem 5.3",
    about=Trait.PAIRS | Trait.FIXED,
    goals=[coverage.several_foci, coverage.a_loss, coverage.a_straddling_block],
)
def paired_density(game: Game) -> Verdict:
    """In every order and announced prefix, μn(D ∩ K) ≥ h(m)/2 · (n − r − (km + 2)(1 + max(0,
    log2(n/m)))), where r counts what was announced or reserved before settling."""
    m = game.scenario.block_size or 1
    k = len(game.scenario.sigmas)
    share = h(m, k) / 2
    if share <= 0:
        return Vacuous(f"h({m}) is not positive for {counted(k, 'order')}")
    if not game.has_settled:
        return NOT_SETTLED
    r = game.used_before_settling
    positive_bounds = 0
    for order in game.scenario.sigmas:
        mu_d = game.wins(order)  # indexed by n
        for n in range(1, len(mu_d)):
            bound = share * (n - r - (k * m + 2) * incomplete_blocks_bound(n, m))
            if short_of(mu_d[n], bound):
                return _too_few_won(order, n, mu_d[n], bound)
            if bound > 0:
                positive_bounds += 1
    if not positive_bounds:
        return Vacuous("no announced prefix is long enough for the bound to be positive")
    return Holds(f"{_prefixes(positive_bounds)} with a positive bound", witnesses=positive_bounds)


def _too_few_won(order: Order, n: int, won: int, bound: float) -> Violated:
    message = (
        f"the generator has {part_of_elements(won, n)} of K under {order.name}, "
        f"fewer than the bound of {bound:.2f}"
    )
    return violated(message, won, bound, prefix=n)


def _prefixes(number: int) -> str:
    return counted(number, "prefix", "prefixes")
