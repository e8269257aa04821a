"""Several players on one scenario."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from densegen.checkers.judge import Progress, played, silent
from densegen.checkers.result import Result
from densegen.impl.user.generator import UserFactory, UserGenerator, factory_for
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.game.moves import Score
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


class Entrant(NamedTuple):
    name: str
    game: Game

    @property
    def score(self) -> Score:
        return self.game.score

    @property
    def stopped(self) -> str | None:
        """Why the game ended early, if it did."""
        end = self.game.trace.early_end
        return end.message if end else None


@dataclass(frozen=True)
class Comparison(Result):
    players: list[Entrant]

    @property
    def status(self) -> Status:
        if any(one.game.trace.unanswered for one in self.players):
            return Status.VIOLATED
        return Status.UNKNOWN if any(one.stopped for one in self.players) else Status.HOLDS


def compare(
    scenario: Scenario,
    algorithms: Iterable[str] = (),
    generators: Iterable[UserGenerator] = (),
    *,
    progress: Progress = silent,
) -> Comparison:
    """Play the scenario with each algorithm and generator, or else with its own algorithm."""
    entries = [
        (name.strip().lower(), scenario.played_by(name), factory_for(None)) for name in algorithms
    ]
    for generator in generators:
        factory = factory_for(generator, moves_only=True)
        assert isinstance(factory, UserFactory)
        entries.append(
            (generator if isinstance(generator, str) else factory.name, scenario, factory)
        )
    if not entries and not scenario.algorithm:
        raise InputError("name the players with --algorithm or --generator")
    entries = entries or [(scenario.kind, scenario, factory_for(None))]
    return Comparison(
        [Entrant(name, played(game, factory, progress=progress)) for name, game, factory in entries]
    )
