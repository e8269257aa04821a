"""The guarantees of the generators from other papers. Each one's file states its own bound."""

from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import Algorithm, Chooser, Trait
from densegen.spec.claims.coverage import a_repeat, some_noise
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted

_EVERYTHING = Vacuous("K holds everything that could be output")


def _states(guarantee: str) -> Chooser:
    def states(algorithm: Algorithm) -> bool:
        return hasattr(MODELS.get(algorithm.kind), guarantee)

    return states


def _promised(game: Game, guarantee: str) -> int:
    return int(getattr(MODELS[game.scenario.kind], guarantee)(game))


def _counted_mistakes(game: Game) -> list[int]:
    """The rounds with x ∉ P and y ∉ K."""
    return [t for t, _ in game.mistakes if game.announced_at[game.trace.announcements[t - 1]] == t]


def a_mistake_at_the_last_moment(game: Game) -> bool:
    """An output lies outside K in the very round before the guarantee takes hold."""
    return game.score.last_mistake == _promised(game, "valid_from") - 1


def every_mistake_allowed(game: Game) -> bool:
    """The mistakes, two or more, meet their bound exactly."""
    return len(_counted_mistakes(game)) == _promised(game, "mistake_bound") > 1


@lemma(
    "valid-in-time",
    "each generator's own paper",
    _states("valid_from"),
    a_mistake_at_the_last_moment,
    a_repeat,
    some_noise,
    needs=Shows.ALGORITHM,
    bears_noise=Trait.NOISE,
)
def valid_in_time(game: Game) -> Verdict:
    """Once the generator's condition is met, every output lies in K."""
    if game.scenario.universe.is_everything(game.target):
        return _EVERYTHING
    if (start := _promised(game, "valid_from")) > game.rounds:
        return Vacuous("the game ends before the guarantee takes hold")
    for t, y in game.mistakes:
        if t >= start:
            message = (
                f"round {t} outputs {game.show(y)}, outside K, but from round {start} none may"
            )
            return violated(message, game.show(y), "an element of K", t)
    checked, slack = game.never - start, start - 1 - (game.score.last_mistake or 0)
    message = f"{counted(checked, 'output')} from round {start} on, in K"
    return Holds(message, round=start, witnesses=checked, slack=slack)


@lemma(
    "mistake-bound",
    "arXiv:2605.10809",
    _states("mistake_bound"),
    every_mistake_allowed,
    a_repeat,
    needs=Shows.ALGORITHM,
)
def mistake_bound(game: Game) -> Verdict:
    """The rounds with a new announcement and an output outside K stay within the generator's
    bound."""
    if game.scenario.universe.is_everything(game.target):
        return _EVERYTHING
    rounds, bound = _counted_mistakes(game), _promised(game, "mistake_bound")
    message = f"{counted(len(rounds), 'mistake')}, and the bound is {bound}"
    if len(rounds) > bound:
        return violated(message, len(rounds), bound, rounds[bound])
    if len(game.announced_at) <= bound:
        return Vacuous(f"too few new announcements to pass the bound of {bound}")
    return Holds(message, None, None, str(len(rounds)), str(bound), 1, slack=bound - len(rounds))
