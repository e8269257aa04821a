"""A user's adversary: naming it, calling it, and checking what it announces.

The user gives a maker, usually a class. `maker(family, target, rng)` returns an object whose
`step(y)` returns the next announcement. y is the generator's answer in the round before.

The adversary is part of the question that is put to the generator. So whatever goes wrong in it is
bad input, and never a verdict on the generator.
"""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

from densegen.impl.user.elements import View
from densegen.impl.user.source import Source, UserObject, source_of
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError, choose
from densegen.spec.languages.numerals import portable
from densegen.spec.resources import big_integers
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import ADVERSARIES

AdversaryMaker = Callable[[Any, int, Random], Any]

_SEED_BITS = 64


class AdversaryError(InputError):
    """A user's adversary gave no announcement, or one that the scenario does not allow."""


class UserAdversary:
    """A user's adversary that is loaded, and can meet any number of generators.

    One in a file gets a new process for each game. So it shares nothing with the generator, not
    even the module `random`, and it remembers nothing of the generators that it met before.
    """

    def __init__(self, given: str | AdversaryMaker) -> None:
        self.name = given if isinstance(given, str) else getattr(given, "__name__", "of yours")
        self._load = partial(source_of, given, "adversary", alone=True)
        self._unused: Source | None = self._load()  # a faulty file is refused before any game

    def start(self, scenario: Scenario, chance: Chance) -> "Announcer":
        _ = scenario.true_language  # a missing target is the scenario's fault, not the adversary's
        source = self._unused or self._load()
        self._unused = None
        # With the generator's own seed, the adversary would draw the generator's random numbers.
        game_seed = portable(chance.seed_for_users_code())
        seed = Random(f"{game_seed}/adversary").getrandbits(_SEED_BITS)
        wrap = partial(_Instance, scenario=scenario, seed=seed)
        return Announcer(self.name, source.start(wrap, seed), scenario)


# A built-in name, "FILE.py:NAME", or the class or function itself. None is the scenario's own.
Adversary = str | AdversaryMaker | UserAdversary | None


def loaded(adversary: Adversary) -> str | UserAdversary | None:
    """The name of a built-in adversary as we spell it, or else a user's adversary, loaded."""
    if adversary is None or isinstance(adversary, UserAdversary):
        return adversary
    if isinstance(adversary, str):
        names_a_file = ":" in adversary or adversary.endswith(".py")
        if not names_a_file:
            return choose("adversary", adversary, ADVERSARIES)
    elif not callable(adversary):
        raise InputError("adversary: give a name, FILE.py:NAME, or a class or function")
    return UserAdversary(adversary)


def with_adversary(
    scenario: Scenario, adversary: Adversary
) -> tuple[Scenario, UserAdversary | None]:
    """The scenario to play against an adversary, and that adversary if it is a user's."""
    found = loaded(adversary)
    if found is None:
        return scenario, None
    if isinstance(found, str):
        return scenario.against(found), None
    return scenario.against(None), found


class Announcer:
    """A user's adversary in one game, held to what the scenario allows."""

    def __init__(self, name: str, instance: UserObject, scenario: Scenario) -> None:
        self.name = name
        self._instance = instance
        self._scenario = scenario
        self._noise: set[int] = set()

    def next_after(self, answers: list[int]) -> int:
        """The announcement that follows these answers, of which there are none before round 1."""
        try:
            x: int = self._instance.step(answers)
        except AnswerError as error:
            raise AdversaryError(str(error)) from None
        except InputError as error:  # it asked a language or the family something that is refused
            raise AdversaryError(f"failed: {error}") from None
        objection = self._scenario.objection_to(x, self._noise)
        if objection:
            raise AdversaryError(f"broke the rules: {objection}")
        return x


class _Instance:
    """The user's object. Making this runs the user's code, as does `step`."""

    def __init__(self, maker: AdversaryMaker, scenario: Scenario, seed: int) -> None:
        assert scenario.target is not None
        self._view = View(maker, scenario)
        self._object = maker(self._view.family, scenario.target, Random(seed))

    def step(self, answers: list[int]) -> int:
        return self._read(self._object.step(self._as_shown(answers)))

    def _as_shown(self, answers: list[int]) -> object:
        shown = [self._view.universe.element(y) for y in answers]
        if not shown:
            return None
        return shown[0] if len(shown) == 1 else shown

    def _read(self, returned: Any) -> int:
        x = self._view.universe.place(returned)
        if x is None:
            wanted = self._view.universe.an_element + self._view.advice_on([returned])
            with big_integers():
                raise AnswerError(f"returned {returned!r:.80}, not {wanted}")
        return x
