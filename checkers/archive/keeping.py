"""What happens to a failing game once a search has found it: it is shrunk, replayed and saved."""

import os

from densegen.checkers.archive.cases import as_case, recorded_case
from densegen.checkers.archive.saving import save
from densegen.checkers.archive.shrinking import Shrinker, violates
from densegen.checkers.finding import DID_NOT_REPEAT, Finding
from densegen.checkers.judge import as_game, judge, played
from densegen.checkers.runtime.budget import Budget
from densegen.impl.generator import Factory
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario


def keep(
    finding: Finding,
    game: Scenario,
    factory: Factory,
    budget: Budget | None,
    path: str | os.PathLike[str] | None,
    most_games: int | None = None,
) -> Finding:
    """Make the game the finding's witness, and save it if there is a path.

    It is first shrunk within the budget and `most_games` or, with no budget, not at all. Ctrl-C
    ends the shrinking, and a full disk ends the saving, but neither loses the game.
    """
    recorded = finding.recorded
    seen = as_game(game, recorded, factory) if recorded else played(game, factory)

    if budget is not None and not violates(seen, find_claim(finding.claim)):
        # Our own claims always give the same verdict, but a user's claim may not.
        finding.witness = game
        finding.repeated = False
        finding.message = f"it was violated in this game; {DID_NOT_REPEAT}"
        store(finding, path)
        return finding

    if budget is not None and not seen.trace.overran:
        shrinker = Shrinker(seen, finding.claim, factory, most_games)
        try:
            shrinker.run(budget)
        except KeyboardInterrupt:
            finding.interrupted = True
        seen = shrinker.best_game

    if finding.recorded:
        _keep_recorded(finding, seen, factory)
    else:
        finding.witness = as_case(seen.scenario, finding.claim, factory)
        finding.replayed = judge(played(finding.witness, factory), [finding.claim])
        if budget is not None:  # the old message was about the game before it was shrunk
            finding.message = finding.replayed.verdicts[finding.claim].message
    store(finding, path)
    return finding


def _keep_recorded(finding: Finding, seen: Game, factory: Factory) -> None:
    """Report the moves that a user's code was seen to make, whether or not it makes them again."""
    finding.recorded = seen.trace
    finding.replayed = judge(seen, [finding.claim])
    verdict = finding.replayed.verdicts[finding.claim]
    finding.message = verdict.message
    if not (seen.trace.overran or finding.interrupted):
        finding.repeated = violates(played(seen.scenario, factory), find_claim(finding.claim))
    if finding.repeated is False:
        finding.message += f"; {DID_NOT_REPEAT}"
    finding.witness = recorded_case(seen, finding.claim, verdict, with_outputs=not finding.repeated)


def store(finding: Finding, path: str | os.PathLike[str] | None) -> None:
    """Save the finding's witness, and note in the finding where it went or why it could not."""
    if path is None or finding.witness is None:
        return
    try:
        saved = save(finding.witness, path)
    except InputError as error:
        finding.unsaved = str(error)
    else:
        finding.saved = saved.path
        finding.duplicate = saved.duplicate
