"""The situations in which claims are likeliest to fail.

A claim that held only on games without them has hardly been tested, so `verify` counts them.
"""

from collections.abc import Callable

from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import CoverageGoal
from densegen.spec.game.game import Game

_LONG_CHAIN = 4


def _given(traits: Trait) -> Callable[[CoverageGoal], CoverageGoal]:
    """A situation that is asked only of algorithms with these traits."""

    def mark(situation: CoverageGoal) -> CoverageGoal:
        vars(situation)["traits"] = traits
        return situation

    return mark


@_given(Trait.NOISE)
def some_noise(game: Game) -> bool:
    """An announcement lies outside K."""
    return bool(game.noise)


def an_echo(game: Game) -> bool:
    """The adversary announces something that the generator has output."""
    return any(map(game.won, game.announced_at))


def a_repeat(game: Game) -> bool:
    """The adversary announces an integer twice."""
    return len(game.announced_at) < game.rounds


def several_foci(game: Game) -> bool:
    """From the settled round on, more than one language is the focus."""
    foci = {
        interval.focus
        for interval in game.focus_intervals
        if interval.last >= game.settled and interval.focus
    }
    return len({game.family[i] for i in foci}) > 1


@_given(Trait.FOCUS)
def a_loss(game: Game) -> bool:
    """A switch loss comes after settling."""
    return any(t > game.settled for t in game.switch_losses)


@_given(Trait.FOCUS)
def several_losses(game: Game) -> bool:
    """Two or more first-time switch losses come after settling."""
    return len(game.first_time_losses(game.settled)) > 1


@_given(Trait.FOCUS)
def a_loss_after_a_long_chain(game: Game) -> bool:
    """After settling, a first-time switch loss cuts a chain of four or more languages."""
    losses = set(game.first_time_losses(game.settled))
    return any(
        t in losses and length + len(left) - len(joined) >= _LONG_CHAIN
        for t, left, joined, _, length in game.chain_changes
    )


@_given(Trait.FOCUS)
def settling_after_mistakes(game: Game) -> bool:
    """The game settles, but only after an output outside K."""
    return bool(game.mistakes) and game.mistakes[0][0] < game.settled < game.never


def a_long_climb(game: Game) -> bool:
    """The game settles only when the scope has grown to 3 or more."""
    climb = game.trace.scope[max(game.settled - 2, 0) : game.settled]
    return len(climb) == 2 and climb[1] == climb[0] + 1 >= 3


@_given(Trait.FOCUS)
def knowing_the_target(game: Game) -> bool:
    """K is the focus from the first round, which is the generator's best case."""
    return game.settled == 1 and game.family[game.trace.focus[0]] == game.target


def several_outputs_a_round(game: Game) -> bool:
    """Each round has more than one output."""
    return game.trace.per_round > 1


def several_orders(game: Game) -> bool:
    """The algorithm serves two or more different orders."""
    return len(set(map(str, game.scenario.orders))) > 1


def many_groups(game: Game) -> bool:
    """Under k ≥ 2 orders a block has more than 4^k groups, so that the theorem's bound can fail."""
    most = 4 ** len(game.scenario.sigmas)
    return several_orders(game) and any(len(block.groups) > most for block in game.trace.blocks)


def a_straddling_block(game: Game) -> bool:
    """A block lies partly within the prefix of K that the adversary lists, and partly beyond."""
    end = next(x for x in game.target if x not in game.announced_at)
    return any(block.members[0] < end <= block.members[-1] for _, block in game.settled_blocks)


def several_incomplete_blocks(game: Game) -> bool:
    """Two or more blocks are incomplete within one prefix that they meet or are triggered in."""
    counts = (game.incomplete_blocks(order) for order in game.scenario.played_orders)
    return any(blocks > 1 for counted in counts for _, blocks in counted)


LOSSES = several_losses, a_loss_after_a_long_chain
