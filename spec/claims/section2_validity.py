"""Validity (Definition 2.1)."""

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import ANY, lemma, on_request
from densegen.spec.game.game import Game
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, violated
from densegen.spec.wording import counted


@lemma("fresh", "Def. 2.1", ANY, coverage.an_echo, coverage.a_loss, bears_noise=ANY)
def fresh(game: Game) -> Verdict:
    """No output was announced before, by either side. A generator that moves first need only
    avoid what the adversary announced in earlier rounds."""
    outputs = game.trace.outputs
    for index in game.repeated_outputs:
        y, t = outputs[index], game.trace.round_of(index)
        if game.scenario.has(Trait.FIRST) and game.announced_at.get(y, t) >= t:
            continue
        earlier = min(game.announced_at.get(y, t), game.output_at[y])
        message = (
            f"round {t} outputs {game.show(y)}, which was already announced in round {earlier}"
        )
        return violated(message, game.show(y), "an unannounced element", t)
    if not outputs:
        return Vacuous("no round was played")
    return Holds(f"{counted(len(outputs), 'output')}, all new", witnesses=len(outputs))


@lemma("responds", "a user's generator", ANY, routine=on_request, bears_noise=ANY)
def responds(game: Game) -> Verdict:
    """The generator answers every round in time, with a positive integer."""
    end = game.trace.early_end
    if end and end.unanswered is not None:
        x, fault = end.unanswered, end.reason
        message = f"given {game.show(x)} in round {game.never}, the generator {fault}"
        return violated(message, fault, "a positive integer", game.never)
    if not game.rounds:
        return Vacuous("no round was played")
    return Holds(f"{counted(game.rounds, 'round')} answered", witnesses=game.rounds)


@lemma(
    "ends-valid",
    "Def. 2.1, within one game",
    ANY,
    routine=on_request,
    refutable=False,
    bears_noise=ANY,
)
def ends_valid(game: Game) -> Verdict:
    """No output in the second half of the game lies outside K.

    It is never violated, since a later round may yet be the last mistake.
    """
    half = game.rounds // 2
    if not game.rounds:
        return Vacuous("no round was played")
    if game.scenario.universe.is_everything(game.target):
        return Vacuous("K holds everything that could be output")
    if late := [t for t, _ in game.mistakes if t > half]:
        message = f"{counted(len(late), 'output')} outside K after round {half:,}"
        return Unknown(f"{message}, the last in round {late[-1]:,}", round=late[-1])
    return Holds(f"every output after round {half:,} lies in K", witnesses=game.rounds - half)
