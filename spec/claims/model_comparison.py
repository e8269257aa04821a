"""The implementation against the literal model."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from densegen.spec.algorithms.model import MODELS, Model
from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma
from densegen.spec.game.game import Game
from densegen.spec.trace import Block, Shows
from densegen.spec.verdicts import CutShort, Holds, Unknown, Vacuous, Verdict, violated
from densegen.spec.wording import counted

# The model redoes all its work in every round. This many steps take it a fraction of a second.
_STEPS = 1_000_000


@lemma(
    "refines-spec",
    "the algorithms' boxes",
    lambda algorithm: algorithm.second_version,
    *coverage.LOSSES,
    coverage.settling_after_mistakes,
    needs=Shows.ALGORITHM,
    bears_noise=ANY,
)
def refines_spec(game: Game) -> Verdict:
    """The generator plays what the literal model plays; of a long game, a stated first part."""
    trace, scenario = game.trace, game.scenario
    own = trace.shows is Shows.STATE
    model = MODELS[scenario.kind](scenario, game.chance)
    model.following = () if own else trace.outputs
    blocks = {t: list(new) for t, new in groupby(trace.blocks, lambda block: block.round)}
    steps, reserved, words = 0, 0, 1
    for t, x in enumerate(trace.announcements[: game.model_rounds], start=1):
        reserved += sum(len(block.members) for block in blocks.get(t, ()))
        words = max(words, x.bit_length() >> 8, trace.answers(t)[-1].bit_length() >> 8)
        steps += (
            scenario.has(Trait.FOCUS)
            * words
            * (t * (model.scope + 2 * trace.per_round) + 3 * reserved)
        )
        if steps > _STEPS and game.model_rounds is None:
            break
        known = len(model.trace.blocks)
        model.step(x)
        if not own:
            reserved += sum(len(block.members) for block in model.trace.blocks[known:])
        for what, played, wanted in _compared(game, model, t, blocks.get(t, []), known):
            if played != wanted:
                left, right = (_written(game, what, side)[:200] for side in (played, wanted))
                message = f"in round {t} the {what} is {left}; in the model it is {right}"
                return violated(message, left, right, t)
    if late := trace.departs:  # the implementation played along, and saw it past the model's part
        message = f"in round {late} the output departs from that of `{scenario.kind}`"
        return violated(message, _written(game, "output", trace.answers(late)), "another", late)
    return _agreement(game, model.trace.rounds)


def _agreement(game: Game, covered: int) -> Verdict:
    if not game.rounds:
        return Vacuous("no round was played")
    if not covered:
        return Unknown("the first block is too large for the model")
    part = "all" if covered == game.rounds else f"the first {covered:,} of"
    message = f"the same as the model in {part} {counted(game.rounds, 'round')}"
    if game.trace.guest and game.scenario.has(Trait.CHANCE):
        message += ", under some choice of permutations"
    if covered < game.rounds and game.trace.shows < Shows.FOCUS:
        # Without its blocks, no other claim would notice if the generator left K later on.
        return CutShort(f"{message}; --model-rounds {game.rounds} compares the rest")
    return Holds(message, witnesses=covered)


def _compared(
    game: Game, model: Model, t: int, blocks: list[Block], known: int
) -> Iterator[tuple[str, Any, Any]]:
    trace = game.trace
    if trace.shows is Shows.STATE:
        yield "scope", trace.scope[t - 1], model.scope
        yield "focus", trace.focus[t - 1], model.focus
        yield "new block", _listed(blocks), _listed(model.trace.blocks[known:])
    yield "output", trace.answers(t), model.trace.answers(t)


def _listed(blocks: list[Block]) -> list[tuple[int, list[list[int]]]]:
    return [(block.head, list(map(list, block.groups or [block.members]))) for block in blocks]


def _written(game: Game, what: str, value: Any) -> str:
    if what == "output":
        return ", ".join(map(game.show, value))
    if what != "new block":
        return str(value)
    texts = (
        " ".join(f"{{{_written(game, 'output', part[:20])}}}" for part in parts[:20])
        + f" with head {head}"
        for head, parts in value
    )
    return " and ".join(texts) or "none"
