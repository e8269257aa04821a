"""The implementation against the literal model."""

from collections.abc import Iterator
from itertools import groupby

from densegen.spec.claims.registry import claim
from densegen.spec.game.game import Game
from densegen.spec.model.generators import Following, Model
from densegen.spec.scenario.scenario import WITH_CHANCE
from densegen.spec.trace import Block, Shows
from densegen.spec.verdicts import CutShort, Holds, Unknown, Vacuous, Verdict, Violated, counted

# The model redoes all its work in every round. This many steps take it a fraction of a second.
_STEPS = 1_000_000


@claim("refines-spec", source="the algorithms' boxes", needs=Shows.ALGORITHM)
def refines_spec(game: Game) -> Verdict:
    """The generator plays what the literal model plays; of a long game, a stated first part."""
    trace, scenario = game.trace, game.scenario
    own = trace.shows is Shows.STATE
    model = Model(scenario, game.chance) if own else Following(scenario, trace.outputs)
    blocks = {t: list(new) for t, new in groupby(trace.blocks, lambda block: block.round)}
    steps = reserved = 0
    for t, x in enumerate(trace.announcements[: game.model_rounds], start=1):
        reserved += sum(len(block.members) for block in blocks.get(t, ()))
        steps += t * (model.state.scope + 2 * trace.per_round) + 3 * reserved
        if steps > _STEPS and game.model_rounds is None:
            break
        known = len(model.trace.blocks)
        model.step(x)
        if not own:
            reserved += sum(len(block.members) for block in model.trace.blocks[known:])
        for what, played, wanted in _compared(game, model, t, blocks.get(t, []), known):
            if played != wanted:
                return Violated(
                    f"in round {t} the {what} is {played:.200}; in the model it is {wanted:.200}",
                    round=t,
                    left=played[:200],
                    right=wanted[:200],
                )
    return _agreement(game, model.trace.rounds)


def _agreement(game: Game, covered: int) -> Verdict:
    if not game.rounds:
        return Vacuous("no round was played")
    if not covered:
        return Unknown("the first block is too large for the model")
    part = "all" if covered == game.rounds else f"the first {covered:,} of"
    message = f"the same as the model in {part} {counted(game.rounds, 'round')}"
    if game.trace.shows < Shows.STATE and game.scenario.kind in WITH_CHANCE:
        message += ", under some choice of permutations"
    if covered < game.rounds and game.trace.shows < Shows.FOCUS:
        # Without its blocks, no other claim would notice if the generator left K later on.
        return CutShort(f"{message}; --model-rounds {game.rounds} compares the rest")
    return Holds(message, witnesses=covered)


def _compared(
    game: Game, model: Model, t: int, blocks: list[Block], known: int
) -> Iterator[tuple[str, str, str]]:
    trace, write = game.trace, game.scenario.universe.write
    if trace.shows is Shows.STATE:
        yield "scope", str(trace.scope[t - 1]), str(model.state.scope)
        yield "focus", str(trace.focus[t - 1]), str(model.state.focus)
        yield "new block", _written(blocks), _written(model.trace.blocks[known:])
    played, wanted = (
        ", ".join(str(write(y)) for y in one.answers(t)) for one in (trace, model.trace)
    )
    yield "output", played, wanted


def _written(blocks: list[Block]) -> str:
    texts = (f"{[list(g) for g in b.groups] or list(b.members)} with head {b.head}" for b in blocks)
    return " and ".join(texts) or "none"
