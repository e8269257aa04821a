"""Turning a game into a case: a scenario that stands on its own and says what it must give."""

from collections.abc import Iterator

from densegen.checkers.judge import judge, played
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.spec.chance import ObservedChance
from densegen.spec.game.closure import FiniteIntersections
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import FORMAT
from densegen.spec.verdicts import Verdict


def explicit(game: Game) -> Scenario:
    """The same game with its announcements and languages listed, in place of rules for them."""
    scenario = game.scenario
    languages = list(scenario.languages)
    if scenario.family is not None:
        for i in range(len(languages) + 1, _languages_needed(game) + 1):
            languages.append(scenario.universe.instance(scenario.family, i))

    announcements = list(game.trace.announcements)
    if game.trace.unanswered:
        announcements.append(game.trace.unanswered)
    return scenario.announcing(announcements).replace(languages=languages, family=None)


def _languages_needed(game: Game) -> int:
    """How many languages of an endless family must be listed for the game to play the same."""
    target = game.scenario.target or 1
    looked_at = max(game.trace.scope, default=0) if game.focused else game.rounds
    needed = max(target, looked_at + 1)  # one more, so that the family does not seem to end
    if isinstance(
        game.family, FiniteIntersections
    ):  # the scope counted intersections, not languages
        return max(game.family.languages_needed_for(needed), target)
    return needed


class _RecordedChance(ObservedChance):
    """The scenario's own random choices, written down as far as the game reads them."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario.seed, scenario.choices)
        self.choices: dict[str, list[int]] = {}  # as the key `choices` has them, from 1

    def permutation(self, name: str, size: int) -> Iterator[int]:
        recorded = self.choices.setdefault(name, [])
        for already_read, place in enumerate(super().permutation(name, size)):
            if already_read == len(recorded):  # a permutation may be read more than once
                recorded.append(place + 1)
            yield place


def as_case(scenario: Scenario, claim: str, factory: Factory = built_in) -> Scenario:
    """The scenario with a format version, the random choices that it makes, and what it gives."""
    chance = _RecordedChance(scenario)
    trace = Match(scenario, factory, chance).play(scenario.length)
    case = scenario.replace(format=FORMAT, choices=chance.choices or None)
    verdict = judge(played(case, factory), [claim]).verdicts[claim]

    expect: dict[str, object] = {"verdicts": {claim: verdict.status.value}}
    expect["outputs"] = [scenario.universe.write(y) for y in trace.outputs]
    return case.replace(title=f"{claim}: {verdict.message}", note=None, expect=expect)


def recorded_case(game: Game, claim: str, verdict: Verdict, with_outputs: bool) -> Scenario:
    """The case for a game of a user's code, made from its record without playing it again.

    Usually its outputs are left open, so that the generator can be changed. But they are the only
    evidence of a failure that does not repeat.
    """
    expect: dict[str, object] = {"verdicts": {claim: verdict.status.value}}
    if game.trace.guest:
        expect["generator"] = True
    if with_outputs:
        expect["outputs"] = [game.scenario.universe.write(y) for y in game.trace.outputs]
    title = f"{claim}: {verdict.message}"
    return game.scenario.replace(format=FORMAT, title=title, note=None, expect=expect)
