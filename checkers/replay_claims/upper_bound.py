"""No generator wins more than 1 − 1/e in expectation (Theorems 2.4 and 4.4, Lemma 4.12).

The shuffling adversaries cut their language into consecutive blocks, and list each block in random
order. These blocks are the adversary's, and have nothing to do with those that a generator
reserves; the adversary's code calls them *windows*. The claim replays the game under many shuffles,
and counts what the generator wins of a block while that block is being listed.
"""

from fractions import Fraction
from math import isqrt
from typing import NamedTuple

from densegen.checkers.replay_claims.replaying import (
    CANNOT_REPLAY,
    affordable_plays,
    as_verdict,
    combined,
    play_again,
    written_mean,
)
from densegen.checkers.replay_claims.statistics import FALSE_ALARM, Entry, compare
from densegen.impl.adversaries.oblivious import window_sizes
from densegen.spec.chance import Chance
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma
from densegen.spec.game.game import Game
from densegen.spec.paper.bounds import ranking_limit
from densegen.spec.resources import limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.verdicts import Unknown, Vacuous, Verdict

_SMALLEST_BLOCK = 3
_LARGEST_WITHOUT_ALLOWANCE = 16  # a larger block is allowed √m more, for the lemma's o(m)


class _ShuffledBlock(NamedTuple):
    """A block that the adversary lists in rounds `start` + 1 to `end`."""

    start: int
    size: int

    @property
    def end(self) -> int:
        return self.start + self.size


def _shuffles(scenario: Scenario) -> bool:
    return scenario.adversary in ("shuffled", "shuffled-blocks") and scenario.outputs == 1


@lemma(
    "upper-bound",
    "Theorems 2.4, 4.4, Lemma 4.12",
    about=ANY,
    goals=[coverage.knowing_the_target],
    routine=_shuffles,
    expectation=True,
)
def upper_bound(game: Game) -> Verdict:
    """While the first block of some size m is listed in random order, no generator wins more than
    (1 − 1/e) m of it in expectation; for m > 16 the o(m) of the lemma is taken to be √m."""
    if not _shuffles(game.scenario):
        return Vacuous("the adversary does not shuffle, or there are several outputs a round")
    if game.replay is None:
        return CANNOT_REPLAY
    blocks = _first_block_of_each_size(game)
    if not blocks:
        return Vacuous("no block of three or more is listed in full")
    # The blocks share the allowed probability of reporting a violation that is only bad luck.
    false_alarm = FALSE_ALARM / len(blocks)
    # The largest block comes first, so that its verdict is reported if they all hold.
    return combined(_verdict_on_block(game, block, false_alarm) for block in reversed(blocks))


def _first_block_of_each_size(game: Game) -> list[_ShuffledBlock]:
    """The adversary's blocks, until a size repeats or a block is not listed in full."""
    blocks: list[_ShuffledBlock] = []
    start = 0
    for size in window_sizes(game.scenario):
        block = _ShuffledBlock(start, size)
        is_repeat = any(earlier.size == size for earlier in blocks)
        if is_repeat or size < _SMALLEST_BLOCK or block.end > game.rounds:
            break
        blocks.append(block)
        start = block.end
    return blocks


def _verdict_on_block(game: Game, block: _ShuffledBlock, false_alarm: float) -> Verdict:
    """The verdict on bound ≥ E[won], for one block."""
    m = block.size
    if block.end > limit("expectation-rounds"):
        return Unknown(f"a block of {m:,} ends past the limit expectation-rounds")
    bound = Fraction(ranking_limit()) * m
    if m > _LARGEST_WITHOUT_ALLOWANCE:
        bound += isqrt(m)
    members = set(game.enumerated.run(block.start, m))
    until_its_end = game.scenario.replace(rounds=block.end)

    def entries(chance: Chance) -> list[Entry]:
        play = play_again(game, until_its_end, chance)
        output_meanwhile = members.intersection(play.trace.outputs[block.start :])
        won = sum(1 for y in output_meanwhile if play.won(y))
        return [Entry(prefix=1, left=bound, right=won)]  # there is only this one comparison

    # In any one play, bound − won lies between `least` and `most`.
    comparison = compare(
        entries,
        least=[float(bound) - m],
        most=[float(bound)],
        seed=game.scenario.seed,
        plays=affordable_plays(block.end),
        false_alarm=false_alarm,
    )
    if comparison.status is Status.VACUOUS:
        return Vacuous(f"the generator wins nothing of a block of {m}")
    finding = (
        f"of a block of {m} the generator may win {written_mean(comparison.left)} on average, "
        f"and wins {written_mean(comparison.right)}"
    )
    return as_verdict(comparison, finding, prefix=block.end)
