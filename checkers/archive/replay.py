"""Replaying archived cases against what they expect.

A case is a scenario with a table `expect`, which may give verdicts, the outputs, and how much of a
prefix the generator wins. Its `variants` say the same of the game with some keys changed, such as
the reading.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from densegen.checkers.judge import Checked, judge, played
from densegen.checkers.result import Result
from densegen.checkers.runtime.progress import Progress, silent
from densegen.counterexamples.loader import case_files, load_case
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import UnansweredError
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import DensegenError, InputError, located
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import Expect, Outcome
from densegen.spec.status import Status

# A claim's verdict, as the predicate of a sentence.
_THEN = {
    Status.HOLDS: "held",
    Status.VIOLATED: "was violated",
    Status.VACUOUS: "was vacuous",
    Status.UNKNOWN: "was undecided",
}
_NOW = {
    Status.HOLDS: "now holds",
    Status.VIOLATED: "is now violated",
    Status.VACUOUS: "is now vacuous",
    Status.UNKNOWN: "is now undecided",
}


@dataclass
class Replayed(Result):
    """How the replay of one file went."""

    path: Path
    case: Scenario | None = None
    games: list[Checked] = field(default_factory=list)  # the case itself, and then its variants
    mismatches: list[str] = field(default_factory=list)
    error: DensegenError | None = None  # why the file could not be read or played

    @property
    def status(self) -> Status:
        if self.error:
            return Status.UNKNOWN
        return Status.VIOLATED if self.mismatches else Status.HOLDS

    @property
    def exit_status(self) -> int:
        """A damaged file is bad input, which no status stands for."""
        return self.error.exit_status if self.error else super().exit_status


class _Expectation(NamedTuple):
    """One game of a case, and what it must give."""

    label: str  # goes in front of each mismatch
    scenario: Scenario
    outcome: Outcome


def replay_cases(
    *paths: str | os.PathLike[str], factory: Factory | None = None, progress: Progress = silent
) -> list[Replayed]:
    """Replay these files and folders, or the archive. `factory` makes a user's generator."""
    files = case_files(*paths)
    results = []
    for done, path in enumerate(files):
        progress("replaying", done, len(files))
        result = Replayed(path)
        try:
            result.case = load_case(path)
            with located(str(path)):
                _replay(result, result.case, factory)
        except DensegenError as error:
            result.error = error
        results.append(result)
    return results


def _replay(result: Replayed, case: Scenario, factory: Factory | None) -> None:
    assert case.expect is not None
    if case.expect.generator and factory is None:
        raise InputError("expect: the case is about a user's generator; name it with --generator")
    for label, scenario, outcome in _expectations(case, case.expect):
        game = played(scenario, factory or built_in)
        end = game.trace.early_end
        if end and not end.generator_failed:
            raise end.as_error()
        with located("expect"):
            checked = judge(game, outcome.verdicts) if outcome.verdicts else Checked(game, {})
        result.games.append(checked)
        result.mismatches += [label + mismatch for mismatch in _mismatches(checked, outcome)]


def _expectations(case: Scenario, expect: Expect) -> list[_Expectation]:
    expectations = [_Expectation("", case, expect)]
    for variant in expect.variants:
        label = ", ".join(f"{key} = {value}" for key, value in variant.change.items())
        # TOML has no null, so `false` removes a key.
        changes = {key: None if value is False else value for key, value in variant.change.items()}
        with located("expect.variants"):
            scenario = case.replace(**changes)
        expectations.append(_Expectation(f"with {label:.80}: ", scenario, variant))
    return expectations


def _mismatches(checked: Checked, outcome: Outcome) -> Iterator[str]:
    """A sentence for each way in which the game differs from what was expected."""
    game = checked.game
    expected = {find_claim(name).id: status for name, status in outcome.verdicts.items()}
    if game.trace.unanswered and "responds" not in expected:
        yield str(UnansweredError.of(game.scenario, game.trace))

    for name, status in expected.items():
        verdict = checked.verdicts[name]
        if verdict.status != status:
            change = f"{_THEN[Status(status)]} when this game was saved, and {_NOW[verdict.status]}"
            yield f"`{name}` {change}: {verdict.message}"

    if outcome.outputs is not None:
        with located("expect.outputs"):
            outputs = [game.scenario.universe.read(y) for y in outcome.outputs]
        if outputs != game.trace.outputs:
            yield f"the outputs differ from round {_first_difference(game, outputs)} on"

    if outcome.prefix is not None:
        wins = game.wins(IDENTITY)  # it ends where the announced part of K ends
        won = wins[outcome.prefix] if outcome.prefix < len(wins) else "an open number"
        if won != outcome.won:
            yield f"the generator wins {won} in a prefix of {outcome.prefix}, not {outcome.won}"


def _first_difference(game: Game, expected: list[int]) -> int:
    """The first round whose outputs are not the expected ones."""
    same = 0
    for wanted, output in zip(expected, game.trace.outputs, strict=False):
        if wanted != output:
            break
        same += 1
    return game.trace.round_of(same)
