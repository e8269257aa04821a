"""Generation in the limit: outputs are new, and from some round on they are in K."""

from collections.abc import Sequence

from densegen.spec.claims.registry import claim, on_request
from densegen.spec.game.game import Game
from densegen.spec.languages.language import Language, Run, Runs
from densegen.spec.languages.predicates import language
from densegen.spec.scenario.scenario import BLOCKS
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, Violated, counted

NOT_SETTLED = Vacuous("the game never settles")


@claim("fresh", source="Def. 2.1")
def fresh(game: Game) -> Verdict:
    """No output was announced before, by either side."""
    outputs = game.trace.outputs
    for index in game.stale:
        y, t = outputs[index], game.trace.round_of(index)
        earlier = min(game.announced_at.get(y, t), game.output_at[y])
        return Violated(
            f"round {t} outputs {game.show(y)}, which was already announced in round {earlier}",
            round=t,
            left=game.show(y),
            right="an unannounced element",
        )
    if not outputs:
        return Vacuous("no round was played")
    return Holds(f"{counted(len(outputs), 'output')}, all new", witnesses=len(outputs))


@claim("responds", source="a user's generator", routine=on_request)
def responds(game: Game) -> Verdict:
    """The generator answers every round in time, with a positive integer."""
    if game.trace.fault:
        x, fault = game.trace.fault
        return Violated(
            f"given {game.show(x)} in round {game.never}, the generator {fault}",
            round=game.never,
            left=fault,
            right="a positive integer",
        )
    if not game.rounds:
        return Vacuous("no round was played")
    return Holds(f"{counted(game.rounds, 'round')} answered", witnesses=game.rounds)


@claim("settles", source="Lemma 3.4", needs=Shows.STATE)
def settles(game: Game) -> Verdict:
    """Some critical C in scope comes to satisfy K′ ⊆ C ⊆ K, and from then on one always does."""
    match game.settling:
        case []:
            return Unknown(f"not settled within {counted(game.rounds, 'round')}")
        case [t]:
            return Holds(f"settled from round {t}", round=t, witnesses=game.never - t)
    first, lost = game.settling[:2]
    return Violated(
        f"settled in round {first}, but after round {lost} no critical C in scope has K′ ⊆ C ⊆ K",
        round=lost,
        left="0 such languages",
        right="at least 1",
    )


@claim("validity", source="Lemmas 3.11, 3.18, 4.8, 5.4, B.1, C.1, D.1", needs=Shows.FOCUS)
def validity(game: Game) -> Verdict:
    """From the settled round on, every output (block algorithms: every new block) lies in K."""
    if not game.settling:
        return NOT_SETTLED
    if game.scenario.kind in BLOCKS:
        noun, checked = "block", len(game.settled_blocks)
        beyond: dict[int, Language] = {}
        for number, block in game.settled_blocks:
            if (y := _stray(block.members, game.target, beyond)) is not None:
                return _invalid(game, block.round, y, f"reserves block {number} with")
    else:
        skipped = (game.settled - 1) * game.trace.per_round
        outputs = game.trace.outputs[skipped:]
        noun, checked = "output", len(outputs)
        for index in game.target.outside(outputs):
            return _invalid(game, game.trace.round_of(skipped + index), outputs[index], "outputs")
    if not checked:
        return Vacuous("no block is reserved from the settled round on")
    return Holds(f"{counted(checked, noun)} from round {game.settled} on, in K", witnesses=checked)


def _invalid(game: Game, t: int, y: int, verb: str) -> Violated:
    return Violated(
        f"round {t} {verb} {game.show(y)}, outside K, though settled since round {game.settled}",
        round=t,
        left=game.show(y),
        right="an element of K",
    )


def _stray(members: Sequence[int], target: Language, beyond: dict[int, Language]) -> int | None:
    """An element outside the target, found without listing a long run."""
    if isinstance(members, Runs):
        return next(filter(None, (_stray(part, target, beyond) for part in members.parts)), None)
    if isinstance(members, Run):
        if id(members.language) not in beyond:
            beyond[id(members.language)] = members.language - target
        outside = beyond[id(members.language)]
        if outside.is_empty:
            return None
        before = outside.rank(members[0] - 1)
        return outside.select(before + 1) if outside.rank(members[-1]) > before else None
    is_interval = isinstance(members, range) and members.step == 1
    if is_interval and target.rank(members[-1]) - target.rank(members[0] - 1) == len(members):
        return None
    return next((y for y in members if y not in target), None)


@claim("odd-outputs", source="Example 3.17, as worded", applies_to=["patient"], routine=on_request)
def odd_outputs(game: Game) -> Verdict:
    """On the family of Example 3.17, every output is odd."""
    if game.family[1] != language("x % 2 == 1 or x % 4 == 0"):
        return Vacuous("the family is not that of Example 3.17")
    for index, y in enumerate(game.trace.outputs):
        if y % 2 == 0:
            t = game.trace.round_of(index)
            return Violated(
                f"round {t} outputs {y}, which is even", round=t, left=str(y), right="odd"
            )
    if not game.rounds:
        return Vacuous("no round was played")
    return Holds("every output is odd", witnesses=game.rounds)
