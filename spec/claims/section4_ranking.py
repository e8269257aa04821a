"""Section 4: play inside a block is the Ranking algorithm (Lemma 4.5, Remark 4.14).

A randomized generator reserves a block of integers and draws a permutation of it. When the
adversary announces an element of the block, the generator answers with the first element of the
permutation that is still unannounced. That is Ranking (Algorithm 1) on the graph that joins each
announcement to the elements that are then left, so the generator wins on average what Ranking
matches. Under several orders, each group of a block is played in this way. f(m) is Ranking's ratio,
from Theorem 2.3.
"""

from densegen.spec.algorithms.ranking import mean_won, mean_won_with
from densegen.spec.catalogue import Trait, having
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.game.matches import matches
from densegen.spec.paper.bounds import f, ranking_limit, short_of
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, violated
from densegen.spec.wording import counted, each_of

_LARGEST_SIZE = 256  # exact means are slow to compute for larger blocks


@lemma(
    "block-ranking",
    "Lemmas 4.5, 4.10",
    about=Trait.BLOCKS | Trait.CHANCE,
    goals=[coverage.a_repeat, coverage.a_loss],
)
def block_ranking(game: Game) -> Verdict:
    """Play in a block or group is Ranking on the induced graph, under its permutation, and the
    exact mean for its size m, up to 256, is at least (m − 1) f(m)."""
    verdict_on_play = _plays_ranking(game)
    if not isinstance(verdict_on_play, Holds):
        return verdict_on_play
    for m in _sizes(game):
        mean = mean_won(m)
        bound = (m - 1) * f(m)
        if mean < bound:
            return _mean_too_low(m, float(mean), float(bound))
    return verdict_on_play


def _mean_too_low(m: int, mean: float, bound: float) -> Violated:
    message = f"a block of {m} has a mean of {mean:.4f}, below (m − 1) f(m) = {bound:.4f}"
    return violated(message, mean, bound, prefix=m)


@lemma(
    "several-outputs",
    "Remark 4.14",
    about=having(Trait.BLOCKS | Trait.CHANCE, but=Trait.ORDERS),
    goals=[coverage.an_echo],
    routine=lambda scenario: scenario.outputs > 1,
)
def several_outputs(game: Game) -> Verdict:
    """With t outputs a round, play is Ranking, and its exact mean in a block of m lies within 1
    of m t(1 − e^(−1/t)).

    The remark gives only the limit. This finite form of it is ours.
    """
    verdict_on_play = _plays_ranking(game)
    if isinstance(verdict_on_play, Violated):
        return verdict_on_play

    sizes = [m for m in _sizes(game) if m > 2]
    if not sizes:
        if any(len(block.members) > _LARGEST_SIZE for block in game.trace.blocks):
            return Unknown(
                f"exact means are taken only for blocks of up to {_LARGEST_SIZE} elements"
            )
        return Vacuous("no block has two or more elements")

    for m in sizes:
        mean = float(mean_won_with(m, game.trace.per_round))
        limit = m * ranking_limit(game.scenario.outputs)
        if short_of(1, abs(mean - limit)):  # that is, |mean − limit| > 1
            return _mean_far_from_limit(m, mean, limit)
    return Holds(f"{counted(len(sizes), 'size')} of block, up to {sizes[-1]}", witnesses=len(sizes))


def _mean_far_from_limit(m: int, mean: float, limit: float) -> Violated:
    message = (
        f"a block of {m} has a mean of {mean:.3f}, not within 1 of m t(1 − e^(−1/t)) = {limit:.3f}"
    )
    return violated(message, mean, limit, prefix=m)


def _plays_ranking(game: Game) -> Verdict:
    """The verdict on whether every output is Ranking's. Only then is its mean the generator's."""
    choices = 0
    for t, block_name, size, y, partner in matches(game):
        if y != partner:
            return _not_rankings_answer(game, t, block_name, y, partner)
        if size > 1:
            choices += 1
    if not choices:
        return Vacuous("no block offers a choice")
    message = f"{each_of(choices, 'answer')} is the one that Ranking gives"
    return Holds(message, witnesses=choices)


def _not_rankings_answer(
    game: Game, t: int, block_name: str, y: int, partner: int | None
) -> Violated:
    output = game.show(y)
    wanted = "nothing there" if partner is None else game.show(partner)
    message = f"round {t} outputs {output}, but Ranking in block {block_name} matches {wanted}"
    return violated(message, output, wanted, round=t)


def _sizes(game: Game) -> list[int]:
    """The sizes m, in increasing order, whose exact means the game relies on.

    Lemma 4.10 counts the announcement that triggers a block as one more element of it, so a block
    or group of m brings both m and m + 1.
    """
    sizes = set()
    for block in game.trace.blocks:
        m = len(block.groups[0]) if block.groups else len(block.members)
        sizes.add(m)
        sizes.add(m + 1)
    return sorted(m for m in sizes if m <= _LARGEST_SIZE)
