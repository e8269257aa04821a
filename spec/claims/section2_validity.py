"""Section 2: what Definition 2.1 asks of any generator.

It must answer every round with an integer that neither side has announced, and from some round on
its answers must lie in K, the adversary's language. These claims need nothing but the moves.
"""

from densegen.spec.catalogue import Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import NO_ROUNDS, TARGET_IS_EVERYTHING
from densegen.spec.claims.registry import ANY, lemma, on_request
from densegen.spec.game.game import Game
from densegen.spec.verdicts import Holds, Unknown, Verdict, Violated, violated
from densegen.spec.wording import counted, each_of


@lemma("fresh", "Def. 2.1", about=ANY, goals=[coverage.an_echo, coverage.a_loss], bears_noise=ANY)
def fresh(game: Game) -> Verdict:
    """No output was announced before, by either side. A generator that moves first need only
    avoid what the adversary announced in earlier rounds."""
    outputs = game.trace.outputs
    if not outputs:
        return NO_ROUNDS
    moves_first = game.scenario.has(Trait.FIRST)
    for index in game.repeated_outputs:
        y = outputs[index]
        t = game.trace.round_of(index)
        if not moves_first or game.announced_at.get(y, game.never) < t:
            return _repeated_output(game, t, y)
    return Holds(f"{each_of(len(outputs), 'output')} is new", witnesses=len(outputs))


def _repeated_output(game: Game, t: int, y: int) -> Violated:
    earlier = min(game.announced_at.get(y, game.never), game.output_at[y])
    message = f"round {t} outputs {game.show(y)}, which was already announced in round {earlier}"
    return violated(message, game.show(y), "an unannounced element", round=t)


@lemma("responds", "a user's generator", about=ANY, routine=on_request, bears_noise=ANY)
def responds(game: Game) -> Verdict:
    """The generator answers every round in time, with a value of the kind that is announced."""
    end = game.trace.early_end
    if end and end.unanswered is not None:
        given = game.show(end.unanswered)
        message = f"given {given} in round {end.round}, the generator {end.reason}"
        return violated(message, end.reason, game.scenario.universe.an_element, round=end.round)
    if not game.rounds:
        return NO_ROUNDS
    return Holds(f"{counted(game.rounds, 'round')} answered", witnesses=game.rounds)


@lemma(
    "ends-valid",
    "Def. 2.1, within one game",
    about=ANY,
    routine=on_request,
    refutable=False,
    bears_noise=ANY,
)
def ends_valid(game: Game) -> Verdict:
    """No output in the second half of the game lies outside K.

    It is never violated, since a later round may yet be the last mistake.
    """
    if not game.rounds:
        return NO_ROUNDS
    if game.scenario.universe.is_everything(game.target):
        return TARGET_IS_EVERYTHING
    half = game.rounds // 2
    late_mistakes = [t for t, _ in game.mistakes if t > half]
    if late_mistakes:
        last = late_mistakes[-1]
        message = (
            f"{counted(len(late_mistakes), 'output')} outside K after round {half:,}, "
            f"the last in round {last:,}"
        )
        return Unknown(message, round=last)
    return Holds(f"every output after round {half:,} lies in K", witnesses=game.rounds - half)
