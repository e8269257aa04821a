"""From the option `generator` to the factory that makes that generator for each game."""

from dataclasses import dataclass
from functools import partial

from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory, Generator
from densegen.impl.user.instance import Instance, Maker
from densegen.impl.user.player import UserPlayer
from densegen.impl.user.source import Source, source_of
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario

# "FILE.py:NAME", or the class or function itself. None stands for the scenario's own algorithm.
UserGenerator = str | Maker | None


def factory_for(generator: UserGenerator, moves_only: bool = False, alone: bool = False) -> Factory:
    """The factory for a user's generator, or with None the one for the built-in algorithms.

    If `alone`, a generator in a file gets a process that it shares with no other code.
    """
    if generator is None:
        if moves_only:
            raise InputError("--moves-only is about a --generator")
        return built_in
    return UserFactory(source_of(generator, "generator", alone), moves_only)


@dataclass(frozen=True)
class UserFactory:
    """Makes a user's generator for each game."""

    source: Source
    moves_only: bool = False  # ignore any focus that it shows, and compare it with no algorithm

    @property
    def name(self) -> str:
        return self.source.name

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        seed = chance.seed_for_users_code()
        wrap = partial(Instance, scenario=scenario, seed=seed)
        return UserPlayer(self.source.start(wrap, seed), scenario, chance, self.moves_only)
