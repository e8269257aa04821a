"""`shrink`: make a failing game as simple as possible."""

import os
from collections.abc import Collection

from densegen.checkers.archive.keeping import keep
from densegen.checkers.finding import Finding
from densegen.checkers.judge import judge, played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.generators import factory_with_claims
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.user.generator import UserGenerator
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


def shrink(
    scenario: Scenario,
    claim: str | None = None,
    *,
    generator: UserGenerator = None,
    moves_only: bool = False,
    budget: float = 60,
    save: str | os.PathLike[str] | None = None,
) -> Finding:
    """The simplest game found that still violates the claim, or by default one that it violates."""
    factory = factory_with_claims(generator, moves_only)
    report_progress("shrinking")
    game = played(scenario, factory)
    violated = judge(game, [claim] if claim else []).violations
    if not violated:
        what = f"nothing of `{claim}`" if claim else "no claim"
        raise InputError(f"the game violates {what}, so there is nothing to shrink")
    finding = Finding(_most_telling(violated, scenario), "shrinker", Status.VIOLATED, message="")
    if game.trace.guest or game.trace.unanswered:
        finding.recorded = game.trace
    return keep(finding, scenario, factory, Budget(budget), save)


def _most_telling(violated: Collection[str], scenario: Scenario) -> str:
    """The claim that an archived case is about; else the charging lemma; else the first."""
    expected = scenario.expect.verdicts if scenario.expect else {}
    preferred = [*expected, "charging", *violated]
    return next(name for name in preferred if name in violated)
