"""Archived cases against what they expect."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from operator import eq
from pathlib import Path

from densegen.checkers.judge import Checked, judge, played
from densegen.checkers.result import Result
from densegen.checkers.runtime.progress import Progress, silent
from densegen.counterexamples.loader import case_files, load_case
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import DensegenError, InputError, located
from densegen.spec.languages.orders import IDENTITY
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import Outcome
from densegen.spec.status import Status


@dataclass
class Replayed(Result):
    """One case. `games` holds the case itself and then its variants."""

    path: Path
    case: Scenario | None = None
    games: list[Checked] = field(default_factory=list)
    mismatches: list[str] = field(default_factory=list)
    error: DensegenError | None = None

    @property
    def status(self) -> Status:
        if self.error:
            return Status.UNKNOWN
        return Status.VIOLATED if self.mismatches else Status.HOLDS

    @property
    def exit_status(self) -> int:
        return self.error.exit_status if self.error else super().exit_status


def replay_cases(
    *paths: str | os.PathLike[str], factory: Factory | None = None, progress: Progress = silent
) -> list[Replayed]:
    files, results = case_files(*paths), []
    for done, path in enumerate(files):
        progress("replaying", done, len(files))
        results.append(result := Replayed(path))
        try:
            result.case = load_case(path)
            with located(str(path)):
                _replay(result, result.case, factory)
        except DensegenError as error:
            result.error = error
    return results


def _replay(result: Replayed, case: Scenario, factory: Factory | None) -> None:
    assert case.expect is not None
    if case.expect.generator and factory is None:
        raise InputError("expect: the case is about a user's generator; name it with --generator")
    runs: list[tuple[str, Scenario, Outcome]] = [("", case, case.expect)]
    for variant in case.expect.variants:
        label = ", ".join(f"{key} = {value}" for key, value in variant.change.items())
        # TOML has no null, so `false` removes a key.
        changes = {key: None if value is False else value for key, value in variant.change.items()}
        with located("expect.variants"):
            runs.append((f"with {label:.80}: ", case.replace(**changes), variant))
    for label, scenario, outcome in runs:
        game = played(scenario, factory or built_in)
        end = game.trace.early_end
        if end and not end.generator_failed:
            raise end.as_error()
        with located("expect"):
            checked = judge(game, outcome.verdicts) if outcome.verdicts else Checked(game, {})
        result.games.append(checked)
        result.mismatches += [label + mismatch for mismatch in _mismatches(checked, outcome)]


def _mismatches(checked: Checked, outcome: Outcome) -> Iterator[str]:
    game = checked.game
    end = game.trace.early_end
    if end and "responds" not in {find_claim(name).id for name in outcome.verdicts}:
        yield end.message
    for (name, verdict), expected in zip(
        checked.verdicts.items(), outcome.verdicts.values(), strict=False
    ):
        if verdict.status != expected:
            yield f"{name} is {verdict.status}, not {expected}: {verdict.message}"
    if outcome.outputs is not None:
        with located("expect.outputs"):
            outputs = list(map(game.scenario.universe.read, outcome.outputs))
        if outputs != game.trace.outputs:
            same = sum(takewhile(bool, map(eq, outputs, game.trace.outputs)))
            yield f"the outputs differ from round {game.trace.round_of(same)} on"
    if outcome.prefix is not None:
        won = game.wins(IDENTITY)[outcome.prefix : outcome.prefix + 1]
        if won != [outcome.won]:
            found = won[0] if won else "an open number"
            yield f"the generator wins {found} of the first {outcome.prefix}, not {outcome.won}"
