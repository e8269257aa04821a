"""What a randomized generator wins in expectation (Section 4, Appendices B and D).

Each claim says that E[won] ≥ E[owed] within [n], the first n elements of the adversary's language
K, for every n. "Won" counts integers that the generator announced first, and "owed" is the lemma's
bound, which may itself depend on the play. The adversary must be oblivious, so that its
announcements can be played again under other random choices of the generator.

A claim only says what one play adds to the two sides. `_wins_what_is_owed` does the rest. The
bounds φ and f are in `spec/paper/bounds.py`, and the terms are defined in
`spec/claims/__init__.py`.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from densegen.checkers.replay_claims.replaying import (
    CANNOT_REPLAY,
    affordable_plays,
    as_verdict,
    combined,
    play_again,
    written_mean,
)
from densegen.checkers.replay_claims.statistics import FALSE_ALARM, Comparison, Entry, compare
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import Order
from densegen.spec.paper.bounds import f, incomplete_blocks_bound, phi, phi_grouped
from densegen.spec.resources import limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Block
from densegen.spec.verdicts import Unknown, Vacuous, Verdict
from densegen.spec.wording import among_elements

_LARGEST_SHARE = 0.64  # no bound asks for more of a prefix than 1 − 1/e
_NOTHING_OWED = Vacuous("the bound is not positive on any prefix that the adversary lists")

# For each element of the longest prefix that is judged, its rank n in K.
Ranks = dict[int, int]


class _Bound(NamedTuple):
    """One claim's inequality."""

    # The entries of one play. Their left side is what is won, and their right side what is owed.
    entries: Callable[[Game, Ranks], Iterable[Entry]]
    # The range of what is owed within [n], over all plays. A narrow range needs fewer samples.
    least_owed: Callable[[int], float] = lambda n: 0
    most_owed: Callable[[int], float] = lambda n: _LARGEST_SHARE * n


def _is_oblivious(scenario: Scenario) -> bool:
    return scenario.oblivious


@lemma(
    "complete-blocks",
    "Lemmas 4.10, B.3, D.3",
    about=Trait.BLOCKS | Trait.CHANCE,
    goals=[coverage.several_foci, coverage.a_straddling_block],
    routine=_is_oblivious,
    expectation=True,
)
def complete_blocks(game: Game) -> Verdict:
    """Of the integers of [n] in a block with a complete head, or triggering one, the generator
    wins in expectation at least the share φ that the lemma gives for the block's size."""
    return _wins_what_is_owed(game, _Bound(_entries_of_complete_blocks))


def _entries_of_complete_blocks(play: Game, ranks: Ranks) -> Iterator[Entry]:
    highest = max(ranks)
    for number, block in play.settled_blocks:
        if block.members[0] > highest:
            continue
        b = play.head(number)
        if b > len(ranks):
            continue
        share = _share(play, block, b)
        inside = sorted((x for x in block.members if x in ranks), key=lambda x: ranks[x])
        if share <= 0 or len(inside) < b:
            continue

        # Nothing of the block counts until its head is complete, and then the whole head does.
        complete_at = ranks[inside[b - 1]]
        yield Entry(complete_at, _count_won(play, inside[:b]), share * b)
        for x in inside[b:]:
            yield Entry(ranks[x], int(play.won(x)), share)
        trigger = play.trigger(number)
        if trigger in ranks:
            yield Entry(max(complete_at, ranks[trigger]), 0, share)  # the adversary has won it


def _share(play: Game, block: Block, b: int) -> Fraction:
    """φ, for a block with a head of b."""
    if block.groups:
        return Fraction(phi_grouped(b, g=len(block.groups[0]), k=len(play.scenario.sigmas)))
    return phi(b)


def _count_won(play: Game, integers: Iterable[int]) -> int:
    return sum(1 for x in integers if play.won(x))


@lemma(
    "complete-groups",
    "proof of Lemma D.3",
    about=Trait.CHANCE | Trait.ORDERS,
    goals=[coverage.several_foci, coverage.several_orders],
    routine=_is_oblivious,
    expectation=True,
)
def complete_groups(game: Game) -> Verdict:
    """Of each group of g inside [n], the generator wins (g − 1) f(g) in expectation."""
    return _wins_what_is_owed(game, _Bound(_entries_of_complete_groups))


def _entries_of_complete_groups(play: Game, ranks: Ranks) -> Iterator[Entry]:
    prefix = set(ranks)
    for _, block in play.settled_blocks:
        for group in block.groups:
            if prefix.issuperset(group):
                g = len(group)
                complete_at = max(ranks[x] for x in group)
                yield Entry(complete_at, _count_won(play, group), (g - 1) * f(g))


@lemma(
    "randomized-density",
    "proof of Theorem 4.3",
    about=Trait.CHANCE | Trait.FIXED,
    goals=[coverage.several_foci, coverage.a_loss, coverage.a_straddling_block],
    routine=_is_oblivious,
    expectation=True,
)
def randomized_density(game: Game) -> Verdict:
    """E[μn(D ∩ K)] ≥ φ(m) · E[max(0, n − r − (m + 1)(1 + max(0, log2(n/m))))], where r counts what
    was announced or reserved before settling."""
    m = game.scenario.block_size or 1

    @cache
    def owed(n: int, r: int) -> Fraction:
        incomplete_blocks = Fraction(incomplete_blocks_bound(n, m))
        in_complete_blocks = n - r - (m + 1) * incomplete_blocks
        if in_complete_blocks <= 0:  # φ of a huge block would take hours, and is not needed
            return Fraction(0)
        return phi(m) * in_complete_blocks

    @cache
    def newly_owed(n: int, r: int) -> Fraction:
        if n == 1:
            return owed(n, r)
        return owed(n, r) - owed(n - 1, r)

    def entries(play: Game, ranks: Ranks) -> Iterator[Entry]:
        # A play that never settles is owed nothing, which an r as large as every n achieves.
        r = play.used_before_settling if play.has_settled else len(ranks)
        for x, n in ranks.items():
            yield Entry(n, int(play.won(x)), newly_owed(n, r))

    def most_owed(n: int) -> float:
        return float(owed(n, 0))

    if game.settled == 1:
        # Nothing is drawn before the focus of round 1. So every play settles there, and has r = 0.
        return _wins_what_is_owed(game, _Bound(entries, least_owed=most_owed, most_owed=most_owed))
    return _wins_what_is_owed(game, _Bound(entries, most_owed=most_owed))


def _wins_what_is_owed(game: Game, bound: _Bound) -> Verdict:
    """The verdict on E[won] ≥ E[owed], on every prefix that the adversary lists, in each order."""
    if not game.scenario.oblivious:
        return Vacuous("the adversary is adaptive")
    if game.replay is None:
        return CANNOT_REPLAY
    return combined(_verdict_in_order(game, bound, order) for order in game.scenario.played_orders)


def _verdict_in_order(game: Game, bound: _Bound, order: Order) -> Verdict:
    # `listed` is the longest prefix that the adversary lists. A replay may cover only part of it.
    longest_replay = limit("expectation-rounds")
    listed = list(takewhile(lambda x: x in game.announced_at, order.view(game.target)))
    covered = list(takewhile(lambda x: game.announced_at[x] <= longest_replay, listed))
    if not listed:
        return _NOTHING_OWED
    if not covered:
        return _listed_too_late(1)
    is_cut_short = len(covered) < len(listed)

    comparison = _compare_on(game, bound, covered, violations_only=is_cut_short)
    if is_cut_short and comparison.status is not Status.VIOLATED:
        return _listed_too_late(len(covered) + 1)
    if comparison.status is Status.VACUOUS:
        return _NOTHING_OWED
    finding = (
        f"{among_elements(comparison.prefix)} of K{order.phrase} the generator wins "
        f"{written_mean(comparison.left)} on average, and the bound asks for "
        f"{written_mean(comparison.right)}"
    )
    return as_verdict(comparison, finding, comparison.prefix)


def _compare_on(game: Game, bound: _Bound, prefix: list[int], violations_only: bool) -> Comparison:
    """Replay the rounds that list a prefix of K, and compare the means within each part of it."""
    rounds = max(game.announced_at[x] for x in prefix)
    same_announcements = game.scenario.announcing(game.trace.announcements[:rounds])
    ranks = {x: n for n, x in enumerate(prefix, start=1)}
    return compare(
        lambda chance: bound.entries(play_again(game, same_announcements, chance), ranks),
        # Within [n] the generator wins at least 0 and at most n.
        least=[-bound.most_owed(n) for n in ranks.values()],
        most=[n - bound.least_owed(n) for n in ranks.values()],
        seed=game.scenario.seed,
        plays=affordable_plays(rounds),
        false_alarm=FALSE_ALARM / len(game.scenario.played_orders),
        violations_only=violations_only,
    )


def _listed_too_late(n: int) -> Unknown:
    return Unknown(
        f"the adversary lists element {n:,} of K, past the limit expectation-rounds; "
        "nothing fails before that"
    )
