"""`worst`: search for the game on which a player does worst."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypedDict, Unpack

from densegen.checkers.runtime.budget import search_budget
from densegen.checkers.runtime.campaign import open_campaign
from densegen.checkers.runtime.context import PluginFiles, plugins_loaded
from densegen.impl.user.generator import UserGenerator, factory_for

if TYPE_CHECKING:
    from densegen.checkers.engines.worst_case.engine import Worst


class ProblemOptions(TypedDict, total=False):
    """Who plays, and how large the games may be. `problem_for` has the defaults."""

    algorithm: str | None
    reading: str
    block_size: int | None
    orders: Sequence[str]
    languages: int | None
    rounds: int | None
    prefix: int | None
    seed: int


def worst(
    goal: str,
    *,
    generator: UserGenerator = None,
    budget: float | None = None,
    games: int | None = None,
    simplify_games: int | None = None,
    require: float | None = None,
    save: str | os.PathLike[str] | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: PluginFiles = (),
    **options: Unpack[ProblemOptions],
) -> Worst:
    """Search for the least density, the latest mistake or the most mistakes of a player.

    `goal` is "density", "validity" or "mistakes". The options are those of `densegen worst`.
    """
    from densegen.checkers.engines.worst_case.engine import WorstCase, problem_for

    with plugins_loaded(plugins):
        problem = problem_for(goal, factory=factory_for(generator), **options)
        with open_campaign(jobs, scheduler) as campaign:
            engine = WorstCase(games, require, save, campaign, simplify_games)
            return engine.answer(problem, search_budget(budget, games))
