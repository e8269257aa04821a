"""From the option `generator` to the factory that makes that generator for each game."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random

from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory, Generator
from densegen.impl.user.guard import Guard
from densegen.impl.user.instance import Answer, Instance, Maker
from densegen.impl.user.loading import load_module
from densegen.impl.user.player import UserPlayer
from densegen.spec.catalogue import Algorithm
from densegen.spec.chance import Chance
from densegen.spec.errors import AnswerError, InputError, unknown_name
from densegen.spec.resources import limit
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows, Trace

# "FILE.py:NAME", or the class or function itself. None stands for the scenario's own algorithm.
UserGenerator = str | Maker | None


def factory_for(generator: UserGenerator, moves_only: bool = False) -> Factory:
    """The factory for a user's generator, or with None the one for the built-in algorithms."""
    if generator is None:
        if moves_only:
            raise InputError("--moves-only is about a --generator")
        return built_in
    if isinstance(generator, str):
        _load_maker(generator)  # a file that cannot be loaded is refused before any game
        path, _, name = generator.rpartition(":")
        generator = f"{Path(path).resolve()}:{name}"  # a worker may have another working folder
    return UserFactory(generator, moves_only)


@dataclass(frozen=True)
class UserFactory:
    """Makes a user's generator for each game."""

    source: str | Maker
    moves_only: bool = False  # ignore any focus that it shows, and compare it with no algorithm

    @property
    def name(self) -> str:
        if isinstance(self.source, str):
            return Path(self.source).name
        return str(getattr(self.source, "__name__", "your generator"))

    def __call__(self, scenario: Scenario, chance: Chance) -> Generator:
        maker = _load_maker(self.source) if isinstance(self.source, str) else self.source
        guarded = _GuardedInstance(maker, scenario, chance.rng())
        return UserPlayer(guarded.step, scenario, chance, self.moves_only)

    def shows(self, algorithm: Algorithm) -> Shows:
        """How much of its state its games will show, to judge by one round of a trial game."""
        scenario = Scenario(**algorithm.scenario_keys(), languages=["True"])
        generator = self(scenario, Chance(0))
        with suppress(AnswerError):
            generator.step(1)
        trace = Trace()
        generator.describe(trace)
        return Shows.FOCUS if trace.borrowed else trace.shows


class _GuardedInstance:
    """The user's object, with a time limit on each call.

    It is made in the first round, so that a constructor that raises is a failure to answer.
    """

    def __init__(self, maker: Maker, scenario: Scenario, rng: Random) -> None:
        self._make = lambda: Instance(maker, scenario, rng)
        self._instance: Instance | None = None
        self._guard = Guard()

    def step(self, x: int) -> Answer:
        seconds = limit("step-seconds")
        if self._instance is None:
            self._instance = self._guard(self._make, seconds)
        instance = self._instance
        return self._guard(lambda: instance.step(x), seconds)


def _load_maker(source: str) -> Maker:
    path, _, name = source.rpartition(":")
    if not path or not name.isidentifier():
        raise InputError(f"--generator {source}: write it as FILE.py:NAME")
    module = load_module(path)
    makers: dict[str, Maker] = {key: one for key, one in vars(module).items() if callable(one)}
    if name not in makers:
        raise InputError(f"{path}: {unknown_name('generator', name, makers)}")
    return makers[name]
