"""The two failures that are worse than any value: no answer, and an output that is not new.

Every game that `worst` plays goes through `require_no_failure`. A failure may never happen again,
so it is reported from the moves that were recorded.
"""

from collections.abc import Sequence
from typing import NamedTuple

from densegen.checkers.archive.shrinking import violates
from densegen.checkers.engines.worst_case.problem import Problem
from densegen.checkers.judge import as_game
from densegen.impl.match import Match
from densegen.spec.claims.registry import find_claim
from densegen.spec.languages.periodic import Periodic
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


class Failure(NamedTuple):
    claim: str  # "responds" or "fresh"
    game: Scenario  # with its announcements listed
    trace: Trace


class FailureError(Exception):
    """Ends the search, from whichever game the failure was seen in."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure


def require_no_failure(
    problem: Problem, match: Match, family: Sequence[Periodic] = (), is_truncated: bool = False
) -> None:
    """Raise a `FailureError` if the generator has failed in the match.

    `family` is needed if the match's scenario was made by `Scenario.on`. A truncated block
    algorithm repeats its placeholder (`impl/truncation.py`), which is no fault of the algorithm.
    """
    trace = match.trace
    if trace.unanswered:
        claim = "responds"
        announcements = [*trace.announcements, trace.unanswered]
    elif not is_truncated and _repeats_something(problem, match):
        claim = "fresh"
        announcements = trace.announcements
    else:
        return
    languages = [language.predicate() for language in family] or match.scenario.languages
    game = problem.rules.replace(
        languages=languages, target=match.scenario.target, seed=match.chance.seed
    )
    raise FailureError(Failure(claim, game.announcing(announcements), trace))


def _repeats_something(problem: Problem, match: Match) -> bool:
    """The claim `fresh` decides, as it knows the rule for a player who moves first. It is slow, so
    it is asked only if some output had been said."""
    said: set[int] = set()
    for x, y in zip(match.trace.announcements, match.trace.outputs, strict=True):
        said.add(x)
        if y in said:
            break
        said.add(y)
    else:
        return False
    return violates(as_game(match.scenario, match.trace, problem.factory), find_claim("fresh"))
