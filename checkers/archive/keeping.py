"""What happens to a failing game once it is found: shrink, replay, save."""

import os
from pathlib import Path

from densegen.checkers.archive.saving import as_case, save
from densegen.checkers.archive.shrinking import Shrinker
from densegen.checkers.finding import Finding
from densegen.checkers.judge import judge, played
from densegen.checkers.runtime.budget import Budget
from densegen.impl.generator import Factory
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario


def keep(
    finding: Finding,
    game: Scenario,
    factory: Factory,
    budget: Budget | None,
    path: str | os.PathLike[str] | None,
) -> Finding:
    """Shrink within the budget, or with None not at all.

    Ctrl-C ends the shrinking, and a full disk the saving; neither loses the game.
    """
    if budget is not None:
        shrinker = Shrinker(game, finding.claim, factory)
        try:
            shrinker.run(budget)
        except KeyboardInterrupt:
            finding.interrupted = True
        game = shrinker.best
    finding.witness = as_case(game, finding.claim, factory)
    finding.replayed = judge(played(finding.witness, factory), [finding.claim])
    if budget is not None:
        finding.message = finding.replayed.verdicts[finding.claim].message
    store(finding, path)
    return finding


def store(finding: Finding, path: str | os.PathLike[str] | None) -> None:
    if path is not None and finding.witness is not None:
        try:
            saved = save(finding.witness, Path(path))
            finding.saved, finding.duplicate = saved.path, saved.duplicate
        except InputError as error:
            finding.unsaved = str(error)
