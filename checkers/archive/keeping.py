"""What happens to a failing game once a search has found it: it is shrunk, replayed and saved."""

import os
from pathlib import Path

from densegen.checkers.archive.cases import as_case
from densegen.checkers.archive.saving import save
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
    """Make the game the finding's witness, and save it if there is a path.

    It is first shrunk within the budget or, with None, not at all. Ctrl-C ends the shrinking, and
    a full disk ends the saving, but neither loses the game.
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
    if budget is not None:  # the old message was about the game before it was shrunk
        finding.message = finding.replayed.verdicts[finding.claim].message
    store(finding, path)
    return finding


def store(finding: Finding, path: str | os.PathLike[str] | None) -> None:
    """Save the finding's witness, and note in the finding where it went or why it could not."""
    if path is None or finding.witness is None:
        return
    try:
        saved = save(finding.witness, Path(path))
    except InputError as error:
        finding.unsaved = str(error)
    else:
        finding.saved = saved.path
        finding.duplicate = saved.duplicate
