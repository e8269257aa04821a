"""Hill climbing with restarts, in tasks that any number of workers can share."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.worst_case.problem import Candidate, Outcome, Problem
from densegen.checkers.engines.worst_case.runs import Runs
from densegen.checkers.engines.worst_case.tables import Table
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.task import Task
from densegen.spec.errors import LimitError

GOALS: dict[str, type[Candidate]] = {"density": Runs, "validity": Table, "mistakes": Table}
# The share of a restart that is spent on drawing. Mistakes are won one by one, by climbing.
_DRAWN = {"density": 0.5, "validity": 0.5, "mistakes": 0.1}
_IN_FULL = 1 / 16  # the share of short games played to their end, in case the objective comes late
_SKETCHES, _SKETCHING = (40, 40, 40, 64, 200), 0.8  # prefixes to start on, and for how long


class Found(NamedTuple):
    candidate: Candidate
    outcome: Outcome

    @property
    def rank(self) -> tuple[bool, float, float]:
        return self.outcome.fault, self.outcome.objective, self.outcome.hint

    def is_final(self, problem: Problem) -> bool:
        """No game can be worse."""
        ceiling = 0 if problem.goal == "density" else problem.rounds
        return self.outcome.fault or self.outcome.objective >= ceiling


class Climbed(NamedTuple):
    found: Found | None
    games: int
    interrupted: bool = False


@dataclass(frozen=True)
class Climb(Task[Climbed]):
    """From `start`, or else from the worst of some drawn games. It ends after so many games or
    seconds, and takes every step that does no less objective, so that it crosses plateaus."""

    problem: Problem
    seed: str
    games: int
    seconds: float
    start: Found | None = None

    def run(self, budget: Budget) -> Climbed:
        problem, rng = self.problem, Random(self.seed)
        budget = budget.at_most(self.seconds)
        best, games = self.start, 0

        def climb(problem: Problem, best: Found | None, end: float) -> Iterator[Found]:
            nonlocal games
            drawn = 0 if best else _DRAWN[problem.goal] * end
            while not (best and best.is_final(problem)):
                games += 1
                spent = max(games / self.games, budget.share_spent)
                if best and spent > drawn:
                    candidate = best.candidate.vary(problem, rng, best.outcome)
                else:
                    candidate = GOALS[problem.goal].draw(problem, rng)
                in_full = rng.random() * max(1, problem.rounds / 200) < _IN_FULL
                with suppress(LimitError):
                    found = Found(candidate, candidate.play(problem, in_full))
                    if best is None or found.rank >= best.rank:
                        yield (best := found)
                if spent >= end:
                    return

        try:
            # A short prefix is many times cheaper, and most weaknesses show on it too.
            zoom = problem.prefix // rng.choice(_SKETCHES) if problem.goal == "density" else 0
            if zoom > 1 and not best and self.games > 9:
                languages = max(problem.languages // zoom, min(problem.languages, 8))
                small = replace(problem, prefix=problem.prefix // zoom, languages=languages)
                for sketch in deque(climb(small, None, _SKETCHING), maxlen=1):
                    assert isinstance(sketch.candidate, Runs)
                    candidate = sketch.candidate.enlarged(problem, zoom)
                    best = Found(candidate, candidate.play(problem, in_full=False))
            for best in climb(problem, best, 1):  # noqa: B007, B020
                pass
        except KeyboardInterrupt:
            return Climbed(best, games, interrupted=True)
        return Climbed(best, games)


def shrunk(problem: Problem, found: Found, budget: Budget) -> Iterator[Found]:
    """Ever simpler candidates that do as much objective."""
    skip, improved = 0, False
    while not budget.is_spent:
        for place, candidate in enumerate(found.candidate.simpler()):
            if place < skip or candidate == found.candidate or budget.is_spent:
                continue
            outcome = candidate.play(problem, in_full=False)
            if outcome.objective >= found.outcome.objective and not outcome.fault:
                yield (found := Found(candidate, outcome))
                skip, improved = place, True
                break
        else:
            if not improved:
                return
            skip, improved = 0, False
