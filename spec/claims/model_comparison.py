"""The comparison of a generator with the literal model of its algorithm.

The model, in `spec/algorithms/`, follows the paper's text and is slow. Games are played by a fast
implementation, or by a user's generator. The claim here gives the model the same announcements,
round by round, and requires the same outputs. If the trace has the generator's own state, it also
requires the same scope, focus and blocks.
"""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NO_ROUNDS
from densegen.spec.claims.registry import ANY, lemma
from densegen.spec.game.game import Game
from densegen.spec.trace import Block, Shows
from densegen.spec.verdicts import CutShort, Holds, Unknown, Verdict, Violated, violated

# The model redoes all its work in every round. This many steps take it a fraction of a second.
_MOST_STEPS = 1_000_000
_BITS_PER_STEP = 256  # work on a longer integer counts as several steps

# How much of a difference a message shows.
_SHOWN_CHARACTERS = 200
_SHOWN_ITEMS = 20  # groups of a block, and elements of a group


@lemma(
    "refines-spec",
    "the algorithms' boxes",
    about=lambda algorithm: algorithm.second_version,
    goals=[*coverage.LOSSES, coverage.settling_after_mistakes],
    needs=Shows.ALGORITHM,
    bears_noise=ANY,
)
def refines_spec(game: Game) -> Verdict:
    """The generator plays what the literal model plays; of a long game, a stated first part."""
    trace = game.trace
    shows_state = trace.shows is Shows.STATE
    model = MODELS[game.scenario.kind](game.scenario, game.chance)
    # A user's generator draws at random in its own way, so the model follows it where it may.
    model.following = () if shows_state else trace.outputs
    cost = _ModelCost(game)

    for t, x in enumerate(trace.announcements[: game.model_rounds], start=1):
        cost.add_blocks(game.blocks_in(t))
        cost.add_round(t, model.scope)
        if cost.steps > _MOST_STEPS and game.model_rounds is None:
            break

        blocks_before = len(model.trace.blocks)
        model.step(x)
        model_blocks = model.trace.blocks[blocks_before:]

        if shows_state:
            difference = _difference_in_state(game, t, model, model_blocks)
            if difference:
                return difference
        else:
            cost.add_blocks(model_blocks)  # the trace does not have them
        if trace.answers(t) != model.trace.answers(t):
            played = _written_integers(game, trace.answers(t))
            return _differs(t, "output", played, _written_integers(game, model.trace.answers(t)))

    if trace.departs:
        return _departs_later(game, trace.departs)
    return _agreement(game, compared=model.trace.rounds)


class _ModelCost:
    """A rough count of the steps that the model takes, so that the comparison can stop in time.

    It is used instead of a clock so that the verdict does not depend on the machine.
    """

    def __init__(self, game: Game) -> None:
        self.steps = 0
        self._trace = game.trace
        self._keeps_focus = game.scenario.has(Trait.FOCUS)
        self._reserved = 0  # integers in all the blocks so far
        self._steps_per_integer = 1

    def add_blocks(self, blocks: Sequence[Block]) -> None:
        for block in blocks:
            self._reserved += len(block.members)

    def add_round(self, t: int, scope: int) -> None:
        if not self._keeps_focus:
            return  # the generators from other papers are always compared in full
        announcement = self._trace.announcements[t - 1]
        last_output = self._trace.answers(t)[-1]
        bits = max(announcement.bit_length(), last_output.bit_length())
        self._steps_per_integer = max(self._steps_per_integer, bits // _BITS_PER_STEP)
        # It tests all t announcements against each language in scope, and to find an output it
        # passes over what both sides have announced and what is reserved.
        integers = t * (scope + 2 * self._trace.per_round) + 3 * self._reserved
        self.steps += self._steps_per_integer * integers


class _Contents(NamedTuple):
    """A block in a form that does not depend on how its integers are stored."""

    head: int
    groups: list[list[int]]  # a block that is not split counts as one group


def _contents(block: Block) -> _Contents:
    groups = block.groups or [block.members]
    return _Contents(block.head, [list(group) for group in groups])


def _difference_in_state(
    game: Game, t: int, model: Model, model_blocks: Sequence[Block]
) -> Violated | None:
    """The first of the scope, the focus and the new blocks to differ after round t, if any does."""
    scope = game.trace.scope[t - 1]
    if scope != model.scope:
        return _differs(t, "scope", str(scope), str(model.scope))

    focus = game.trace.focus[t - 1]
    if focus != model.focus:
        return _differs(t, "focus", str(focus), str(model.focus))

    played = [_contents(block) for block in game.blocks_in(t)]
    wanted = [_contents(block) for block in model_blocks]
    if played != wanted:
        return _differs(
            t, "new block", _written_blocks(game, played), _written_blocks(game, wanted)
        )
    return None


def _differs(t: int, what: str, played: str, wanted: str) -> Violated:
    played = played[:_SHOWN_CHARACTERS]
    wanted = wanted[:_SHOWN_CHARACTERS]
    message = f"in round {t} the {what} is {played}; in the model it is {wanted}"
    return violated(message, played, wanted, round=t)


def _departs_later(game: Game, t: int) -> Violated:
    """The violation for a difference beyond the rounds that the model covered.

    The fast implementation noticed it, while it played along with a user's generator.
    """
    message = f"in round {t} the output departs from that of `{game.scenario.kind}`"
    return violated(message, _written_integers(game, game.trace.answers(t)), "another", round=t)


def _agreement(game: Game, compared: int) -> Verdict:
    """The verdict when the first so many rounds were compared, and none differed."""
    if not game.rounds:
        return NO_ROUNDS
    if not compared:
        return Unknown("the first block is too large for the model")
    message = f"the same as the model in {_first_rounds(compared, game.rounds)}"
    if game.trace.guest and game.scenario.has(Trait.CHANCE):
        message += ", under some choice of permutations"
    if compared < game.rounds and game.trace.shows < Shows.FOCUS:
        # Without its blocks, no other claim would notice if the generator left K later on.
        return CutShort(f"{message}; --model-rounds {game.rounds} compares the rest")
    return Holds(message, witnesses=compared)


def _written_integers(game: Game, integers: Sequence[int]) -> str:
    return ", ".join(game.show(x) for x in integers)


def _written_blocks(game: Game, blocks: Sequence[_Contents]) -> str:
    """Blocks for a message, as in "{1, 2} {3, 4} with head 4"."""
    if not blocks:
        return "none"
    texts = []
    for block in blocks:
        groups = [
            "{" + _written_integers(game, group[:_SHOWN_ITEMS]) + "}"
            for group in block.groups[:_SHOWN_ITEMS]
        ]
        texts.append(f"{' '.join(groups)} with head {block.head}")
    return " and ".join(texts)


def _first_rounds(count: int, total: int) -> str:
    if total == 1:
        return "the only round"
    if count == total:
        return f"all {total:,} rounds"
    if count == 1:
        return f"the first of {total:,} rounds"
    return f"the first {count:,} of {total:,} rounds"
