"""Play inside a block is Ranking (Lemma 4.5, Remark 4.14)."""

from densegen.spec.algorithms.ranking import mean_won, mean_won_with
from densegen.spec.catalogue import Trait, having
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.game.matches import matches
from densegen.spec.paper.bounds import f, ranking_limit, short_of
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted

LARGEST_MEAN = 256  # exact means are compared for the sizes up to this one


def _sizes(game: Game) -> list[int]:
    """The sizes of the blocks or groups, without and with a trigger."""
    sizes = {len(block.groups[0] if block.groups else block.members) for block in game.trace.blocks}
    return sorted(m for m in {*sizes, *(m + 1 for m in sizes)} if m <= LARGEST_MEAN)


@lemma(
    "block-ranking",
    "Lemmas 4.5, 4.10",
    Trait.BLOCKS | Trait.CHANCE,
    coverage.a_repeat,
    coverage.a_loss,
)
def block_ranking(game: Game) -> Verdict:
    """Play in a block or group is Ranking on the induced graph, under its permutation, and the
    exact mean for its size m, up to 256, is at least (m − 1) f(m)."""
    played = _plays_ranking(game)
    if not isinstance(played, Holds):
        return played
    for m in _sizes(game):
        if mean_won(m) < (m - 1) * f(m):
            mean, bound = float(mean_won(m)), float((m - 1) * f(m))
            message = f"a block of {m} has a mean of {mean:.4f}, below (m − 1) f(m) = {bound:.4f}"
            return violated(message, mean, bound, prefix=m)
    return played


def _plays_ranking(game: Game) -> Verdict:
    """Only if this holds is Ranking's mean the generator's."""
    choices = 0
    for t, name, size, y, partner in matches(game):
        if y != partner:
            wanted = "nothing there" if partner is None else game.show(partner)
            message = f"outputs {game.show(y)}, but Ranking in block {name} matches {wanted}"
            return violated(f"round {t} {message}", game.show(y), wanted, t)
        choices += size > 1
    if not choices:
        return Vacuous("no block offers a choice")
    return Holds(
        f"{counted(choices, 'answer')}, each the one that Ranking gives", witnesses=choices
    )


@lemma(
    "several-outputs",
    "Remark 4.14",
    having(Trait.BLOCKS | Trait.CHANCE, but=Trait.ORDERS),
    coverage.an_echo,
    routine=lambda scenario: scenario.outputs > 1,
)
def several_outputs(game: Game) -> Verdict:
    """With t outputs a round, play is Ranking, and its exact mean in a block of m lies within 1
    of m t(1 − e^(−1/t)).

    The remark gives only the limit. This finite form of it is ours.
    """
    if isinstance(played := _plays_ranking(game), Violated):
        return played
    t = game.scenario.outputs
    sizes = [m for m in _sizes(game) if m > 2]
    for m in sizes:
        mean, limit = float(mean_won_with(m, game.trace.per_round)), m * ranking_limit(t)
        if short_of(1, abs(mean - limit)):
            message = f"a block of {m} has a mean of {mean:.3f}, not within 1 of m t(1 − e^(−1/t))"
            return violated(f"{message} = {limit:.3f}", mean, limit, prefix=m)
    if not sizes and any(len(block.members) > LARGEST_MEAN for block in game.trace.blocks):
        return Unknown(f"exact means are taken only for blocks of up to {LARGEST_MEAN} elements")
    if not sizes:
        return Vacuous("no block has two or more elements")
    return Holds(f"{counted(len(sizes), 'size')} of block, up to {sizes[-1]}", witnesses=len(sizes))
