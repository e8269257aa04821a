"""Coverage goals: the situations in which claims are likeliest to fail.

A goal is a function that says whether its situation arises in a game. A claim that held only on
games without its goals has hardly been tested, so `verify` counts the games that reach each one.
A goal's name appears in that output, and its docstring in the documentation. The terms are defined
in `spec/claims/__init__.py`.
"""

from collections.abc import Callable

from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.game.game import Game

CoverageGoal = Callable[[Game], bool]

_LONG_CHAIN = 4
_LARGE_SCOPE = 3


def some_noise(game: Game) -> bool:
    """An announcement lies outside K."""
    return bool(game.noise)


def an_echo(game: Game) -> bool:
    """The adversary announces something that the generator has output."""
    return any(game.won(x) for x in game.announced_at)


def a_repeat(game: Game) -> bool:
    """The adversary announces an integer twice."""
    return len(game.announced_at) < game.rounds


def several_foci(game: Game) -> bool:
    """From the settled round on, more than one language is the focus."""
    indices = {
        interval.focus
        for interval in game.focus_intervals
        if interval.last >= game.settled and interval.focus
    }
    languages = {game.family[i] for i in indices}  # two indices may name the same language
    return len(languages) > 1


def a_loss(game: Game) -> bool:
    """A switch loss comes after settling."""
    return any(t > game.settled for t in game.switch_losses)


def several_losses(game: Game) -> bool:
    """Two or more first-time switch losses come after settling."""
    return len(game.first_time_losses(game.settled)) > 1


def a_loss_after_a_long_chain(game: Game) -> bool:
    """After settling, a first-time switch loss cuts a chain of four or more languages."""
    losses = set(game.first_time_losses(game.settled))
    for change in game.chain_changes:
        length_before = change.length + len(change.left) - len(change.joined)
        if change.round in losses and length_before >= _LONG_CHAIN:
            return True
    return False


def settling_after_mistakes(game: Game) -> bool:
    """The game settles, but only after an output outside K."""
    if not game.mistakes:
        return False
    first_mistake, _ = game.mistakes[0]
    return game.has_settled and first_mistake < game.settled


def a_long_climb(game: Game) -> bool:
    """The game settles only when the scope has grown to 3 or more."""
    if not 1 < game.settled <= len(game.trace.scope):
        return False
    scope_before = game.trace.scope[game.settled - 2]
    scope_after = game.trace.scope[game.settled - 1]
    return scope_after == scope_before + 1 and scope_after >= _LARGE_SCOPE


def knowing_the_target(game: Game) -> bool:
    """K is the focus from the first round, which is the generator's best case."""
    return game.settled == 1 and game.family[game.trace.focus[0]] == game.target


def several_outputs_a_round(game: Game) -> bool:
    """Each round has more than one output."""
    return game.trace.per_round > 1


def several_orders(game: Game) -> bool:
    """The algorithm serves two or more different orders."""
    return len({str(order) for order in game.scenario.orders}) > 1


def many_groups(game: Game) -> bool:
    """Under k ≥ 2 orders a block has more than 4^k groups, so that the theorem's bound can fail."""
    k = len(game.scenario.sigmas)
    return several_orders(game) and any(len(block.groups) > 4**k for block in game.trace.blocks)


def a_straddling_block(game: Game) -> bool:
    """A block lies partly within the prefix of K that the adversary lists, and partly beyond."""
    first_unlisted = next(x for x in game.target if x not in game.announced_at)
    return any(
        block.members[0] < first_unlisted <= block.members[-1] for _, block in game.settled_blocks
    )


def several_incomplete_blocks(game: Game) -> bool:
    """Two or more blocks are incomplete within one prefix that they meet or are triggered in."""
    return any(
        blocks > 1
        for order in game.scenario.played_orders
        for _, blocks in game.incomplete_blocks(order)
    )


# The goals of a claim that bounds the switch losses, or something that they cause.
LOSSES = (several_losses, a_loss_after_a_long_chain)

# The goals that only an algorithm with certain traits can reach.
_REQUIRED_TRAITS: dict[CoverageGoal, Trait] = {
    some_noise: Trait.NOISE,
    a_loss: Trait.FOCUS,
    several_losses: Trait.FOCUS,
    a_loss_after_a_long_chain: Trait.FOCUS,
    settling_after_mistakes: Trait.FOCUS,
    knowing_the_target: Trait.FOCUS,
}


def is_asked_of(goal: CoverageGoal, algorithm: Algorithm) -> bool:
    """Whether a goal makes sense for an algorithm. A user's own goal always does."""
    return algorithm.has(_REQUIRED_TRAITS.get(goal, Trait.NONE))
