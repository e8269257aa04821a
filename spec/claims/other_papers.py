"""The guarantees of the generators from other papers.

A mistake is an output outside K, the adversary's language. A generator may promise a round from
which it makes no mistake, or a bound on the number of its mistakes. Its model, in
`spec/algorithms/related_work/`, works out that number for a game, and the claims here check the
generator's outputs against it.
"""

from typing import Protocol, runtime_checkable

from densegen.spec.algorithms.model import MODELS
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.claims import coverage
from densegen.spec.claims.common import TARGET_IS_EVERYTHING
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.trace import Shows
from densegen.spec.verdicts import Holds, Vacuous, Verdict, violated
from densegen.spec.wording import counted


@runtime_checkable
class _PromisesValidity(Protocol):
    """A model that names the round from which every output lies in K."""

    @staticmethod
    def valid_from(game: Game) -> int:
        raise NotImplementedError


def _promises_validity(algorithm: Algorithm) -> bool:
    model = MODELS.get(algorithm.kind)
    return model is not None and issubclass(model, _PromisesValidity)


def _valid_from(game: Game) -> int:
    model = MODELS[game.scenario.kind]
    assert issubclass(model, _PromisesValidity)
    return int(model.valid_from(game))


def a_mistake_at_the_last_moment(game: Game) -> bool:
    """An output lies outside K in the very round before the guarantee takes hold."""
    return game.score.last_mistake == _valid_from(game) - 1


@lemma(
    "valid-in-time",
    "each generator's own paper",
    about=_promises_validity,
    goals=[a_mistake_at_the_last_moment, coverage.a_repeat, coverage.some_noise],
    needs=Shows.ALGORITHM,
    bears_noise=Trait.NOISE,
)
def valid_in_time(game: Game) -> Verdict:
    """Once the generator's condition is met, every output lies in K."""
    if game.scenario.universe.is_everything(game.target):
        return TARGET_IS_EVERYTHING
    start = _valid_from(game)
    if start > game.rounds:
        return Vacuous("the game ends before the guarantee takes hold")
    for t, y in game.mistakes:
        if t >= start:
            shown = game.show(y)
            message = f"round {t} outputs {shown}, outside K, but from round {start} none may"
            return violated(message, shown, "an element of K", round=t)
    tested = game.rounds - start + 1
    last_mistake = game.score.last_mistake or 0
    message = f"{counted(tested, 'output')} from round {start} on, in K"
    return Holds(message, round=start, witnesses=tested, slack=start - 1 - last_mistake)


@runtime_checkable
class _BoundsMistakes(Protocol):
    """A model that names the most mistakes that it can make."""

    @staticmethod
    def mistake_bound(game: Game) -> int:
        raise NotImplementedError


def _bounds_mistakes(algorithm: Algorithm) -> bool:
    model = MODELS.get(algorithm.kind)
    return model is not None and issubclass(model, _BoundsMistakes)


def _allowed_mistakes(game: Game) -> int:
    model = MODELS[game.scenario.kind]
    assert issubclass(model, _BoundsMistakes)
    return int(model.mistake_bound(game))


def _counted_mistakes(game: Game) -> list[int]:
    """The rounds with a mistake, apart from those in which the adversary repeats itself."""
    announcements = game.trace.announcements
    return [t for t, _ in game.mistakes if game.announced_at[announcements[t - 1]] == t]


def every_mistake_allowed(game: Game) -> bool:
    """The mistakes, two or more, meet their bound exactly."""
    mistakes = len(_counted_mistakes(game))
    return mistakes == _allowed_mistakes(game) and mistakes > 1


@lemma(
    "mistake-bound",
    "arXiv:2605.10809",
    about=_bounds_mistakes,
    goals=[every_mistake_allowed, coverage.a_repeat],
    needs=Shows.ALGORITHM,
)
def mistake_bound(game: Game) -> Verdict:
    """The rounds with a new announcement and an output outside K stay within the generator's
    bound."""
    if game.scenario.universe.is_everything(game.target):
        return TARGET_IS_EVERYTHING
    mistake_rounds = _counted_mistakes(game)
    mistakes = len(mistake_rounds)
    bound = _allowed_mistakes(game)
    message = f"{counted(mistakes, 'mistake')}, and the bound is {bound}"
    if mistakes > bound:
        first_too_many = mistake_rounds[bound]
        return violated(message, mistakes, bound, round=first_too_many)
    if len(game.announced_at) <= bound:
        return Vacuous(f"too few new announcements to pass the bound of {bound}")
    return Holds(message, left=str(mistakes), right=str(bound), witnesses=1, slack=bound - mistakes)
