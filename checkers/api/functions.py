"""The commands as functions. Each imports what it needs, so that a small one starts quickly."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from densegen.checkers.archive.replay import Replayed, replay_cases
from densegen.checkers.judge import Checked, judge, played
from densegen.impl.user.generator import UserGenerator, factory_for
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status

if TYPE_CHECKING:
    from densegen.checkers.engines.question import Finding
    from densegen.checkers.engines.worst_case.engine import Worst
    from densegen.checkers.verification.results import Verification

Place = str | os.PathLike[str]


def check(
    scenario: Scenario,
    claims: Iterable[str] = (),
    *,
    generator: UserGenerator = None,
    moves_only: bool = False,
) -> Checked:
    """Play a scenario and judge the claims named, or every one that applies."""
    names = [claims] if isinstance(claims, str) else claims
    return judge(played(scenario, factory_for(generator, moves_only)), names)


def search(
    claim: str,
    *,
    generator: UserGenerator = None,
    moves_only: bool = False,
    save: Place | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    state: Place | None = None,
    **options: Any,
) -> Finding:
    """Look for a game that violates a claim. The options are those of `densegen search`."""
    from densegen.checkers.api.search import ask
    from densegen.checkers.runtime.campaign import Campaign

    factory = factory_for(generator, moves_only)
    with Campaign(jobs, scheduler, _path(state)) as campaign:
        return ask(claim, save=_path(save), factory=factory, campaign=campaign, **options)


def shrink(
    scenario: Scenario,
    claim: str | None = None,
    *,
    generator: UserGenerator = None,
    moves_only: bool = False,
    budget: float = 60,
    save: Place | None = None,
) -> Finding:
    """The simplest game found that still violates the claim."""
    from densegen.checkers.api.search import shrink_scenario

    return shrink_scenario(scenario, claim, factory_for(generator, moves_only), budget, _path(save))


def worst(
    goal: str,
    *,
    generator: UserGenerator = None,
    budget: float | None = None,
    games: int | None = None,
    require: float | None = None,
    save: Place | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    **options: Any,
) -> Worst:
    """Search for a player's worst game. The options are those of `densegen worst`."""
    from densegen.checkers.engines.worst_case.engine import WorstCase, problem_for
    from densegen.checkers.runtime.campaign import Campaign

    problem = problem_for(goal, factory=factory_for(generator), **options)
    with Campaign(jobs, scheduler) as campaign:
        return WorstCase(budget, games, require, _path(save), campaign).answer(problem)


def replay(*paths: Place, generator: UserGenerator = None) -> list[Replayed]:
    """Replay cases, or the project's archive. A damaged file is reported in its own entry."""
    return replay_cases(*paths, factory=factory_for(generator) if generator else None)


def verify(
    *,
    seed: int = 0,
    games: int | None = None,
    thorough: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    state: Place | None = None,
) -> Verification:
    """Every claim on every algorithm, and the archive."""
    from densegen.checkers.runtime.campaign import Campaign
    from densegen.checkers.verification.run import verify_all

    with Campaign(jobs, scheduler, _path(state)) as campaign:
        return verify_all(seed, games, thorough, campaign)


def assert_holds(claim: str, *, games: int = 300, **options: Any) -> None:
    """For pytest: fail with a shrunk game if a search violates the claim, or never exercises it."""
    from densegen.spec.scenario.writing import dumps

    __tracebackhide__ = True
    finding = search(
        claim,
        games=games if options.get("engine", "hypothesis") == "hypothesis" else None,
        **options,
    )
    if finding.verdict is not Status.HOLDS:
        game = f"\n\n{dumps(finding.witness)}" if finding.witness else ""
        seed = options.get("seed", 0)
        raise AssertionError(
            f"{finding.claim} is {finding.verdict} (seed {seed}): {finding.message}{game}"
        )


def _path(place: Place | None) -> Path | None:
    return None if place is None else Path(place)
