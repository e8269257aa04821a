"""`compare`: several players on one scenario."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from densegen.checkers.judge import played
from densegen.checkers.result import Result
from densegen.checkers.runtime.progress import Progress, report_progress
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import UnansweredError
from densegen.impl.user.adversary import Adversary, AdversaryError, loaded
from densegen.impl.user.generator import UserFactory, UserGenerator, factory_for
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.game.moves import Score
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import status_of_games


class PlayerResult(NamedTuple):
    """One of the players compared, with the game that it played."""

    name: str
    game: Game

    @property
    def score(self) -> Score:
        return self.game.score

    @property
    def stopped(self) -> str | None:
        """Why the game ended early, if it did."""
        trace = self.game.trace
        if trace.unanswered:
            return str(UnansweredError.of(self.game.scenario, trace))
        return trace.early_end.message if trace.early_end else None


@dataclass(frozen=True)
class Comparison(Result):
    """The games of all players. No score counts as a failure; only an unfinished game does."""

    players: list[PlayerResult]

    @property
    def status(self) -> Status:
        return status_of_games(player.game.trace.early_end for player in self.players)


def compare(
    scenario: Scenario,
    algorithms: Iterable[str] = (),
    generators: Iterable[UserGenerator] = (),
    *,
    adversary: Adversary = None,
    progress: Progress = report_progress,
) -> Comparison:
    """Play the scenario with each algorithm and generator, or else with its own algorithm.

    `adversary` takes the place of the scenario's. Each player meets a fresh one.
    """
    adversary = loaded(adversary)
    # Every player is looked up before any plays, so that a misspelt name is refused at once.
    players: list[tuple[str, Scenario, Factory]] = []
    for name in algorithms:
        players.append((name.strip().lower(), scenario.played_by(name), built_in))
    for generator in generators:
        factory = factory_for(generator, moves_only=True, alone=True)
        assert isinstance(factory, UserFactory)
        name = generator if isinstance(generator, str) else factory.name
        players.append((name, scenario, factory))
    if not players:
        if not scenario.algorithm:
            raise InputError("name the players with --algorithm or --generator")
        players.append((scenario.kind, scenario, built_in))

    results = []
    for name, own_scenario, factory in players:
        try:
            game = played(own_scenario, factory, progress=progress, adversary=adversary)
        except AdversaryError as error:
            raise AdversaryError(f"against {name}: {error}") from None
        results.append(PlayerResult(name, game))
    return Comparison(results)
