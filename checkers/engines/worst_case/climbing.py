"""Hill climbing toward the worst game, and simplifying the game that it finds.

`problem.py` defines candidates, outcomes and their objective. A *climb* keeps varying the best
candidate that it has, where "best" means worst for the generator. Each climb is a task of its own,
so that any number of workers can share a search.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.weights import by_weight
from densegen.checkers.engines.worst_case.problem import Candidate, Outcome, Problem
from densegen.checkers.engines.worst_case.runs import RunGame
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.task import Task
from densegen.spec.errors import LimitError

# Some games are played to their end, in case a mistake comes late: this share of the short ones,
# and of longer ones so much less that they cost no more.
_IN_FULL_SHARE = 1 / 16
_SHORT_GAME_ROUNDS = 200

# A short prefix is many times cheaper to play for, and most weaknesses show on it too. So a restart
# for a share first climbs on a problem that is scaled down to about one of these prefixes.
_SHORT_PREFIXES = by_weight({40: 3, 64: 1, 200: 1})
_SCALED_DOWN_SHARE = 0.8  # of the climb
_LEAST_GAMES_TO_SCALE = 10
_LEAST_SCALED_LANGUAGES = 8


class PlayedCandidate(NamedTuple):
    """A candidate with its outcome."""

    candidate: Candidate
    outcome: Outcome

    @classmethod
    def of(cls, candidate: Candidate, problem: Problem, in_full: bool = False) -> PlayedCandidate:
        return cls(candidate, problem.goal.space.play(candidate, problem, in_full))

    @property
    def badness(self) -> tuple[bool, float, float]:
        """The key by which candidates are compared. Greater is worse for the generator."""
        return self.outcome.generator_failed, self.outcome.objective, self.outcome.tie_break

    def is_worst_possible(self, problem: Problem) -> bool:
        return self.outcome.generator_failed or self.outcome.objective >= problem.greatest_objective


class ClimbResult(NamedTuple):
    best: PlayedCandidate | None  # None if no game could be played
    games: int
    interrupted: bool = False  # by Ctrl-C


@dataclass(frozen=True)
class Climb(Task[ClimbResult]):
    """The task of climbing for so many games or seconds, whichever ends first.

    Without a `start` it is a *restart*, and begins with the best of some drawn candidates.
    """

    problem: Problem
    seed: str
    games: int
    seconds: float
    start: PlayedCandidate | None = None

    def run(self, budget: Budget) -> ClimbResult:
        climber = _Climber(self, budget.at_most(self.seconds))
        try:
            climber.run()
        except KeyboardInterrupt:
            return ClimbResult(climber.best, climber.games, interrupted=True)
        return ClimbResult(climber.best, climber.games)


class _Climber:
    """A climb while it runs."""

    def __init__(self, climb: Climb, budget: Budget) -> None:
        self._climb = climb
        self._budget = budget
        self._rng = Random(climb.seed)
        self.best = climb.start
        self.games = 0

    def run(self) -> None:
        problem = self._climb.problem
        if problem.goal.is_share:
            factor = problem.prefix // self._rng.choice(_SHORT_PREFIXES)
            if factor > 1 and self.best is None and self._climb.games >= _LEAST_GAMES_TO_SCALE:
                self.best = self._best_when_scaled_down(problem, factor)
        for step in self._steps(problem, self.best, until=1):
            self.best = step

    def _best_when_scaled_down(self, problem: Problem, factor: int) -> PlayedCandidate | None:
        """Climb on a problem so many times smaller, and scale the result up again."""
        least_languages = min(problem.languages, _LEAST_SCALED_LANGUAGES)
        languages = max(problem.languages // factor, least_languages)
        small = replace(problem, prefix=problem.prefix // factor, languages=languages)
        best = None
        for step in self._steps(small, None, until=_SCALED_DOWN_SHARE):
            best = step.candidate
        if best is None:
            return None
        assert isinstance(best, RunGame)
        return PlayedCandidate.of(best.scaled_up(factor, problem.languages), problem)

    def _steps(
        self, problem: Problem, best: PlayedCandidate | None, until: float
    ) -> Iterator[PlayedCandidate]:
        """Each new best candidate, until the share `until` of the climb is spent.

        A candidate that is merely as good as the best replaces it, so that plateaus are crossed.
        """
        space = problem.goal.space
        drawing_until = problem.goal.drawing_share * until if best is None else 0
        while best is None or not best.is_worst_possible(problem):
            self.games += 1
            spent = max(self.games / self._climb.games, self._budget.share_spent)
            if best is None or spent <= drawing_until:
                candidate = space.draw(problem, self._rng)
            else:
                candidate = space.vary(best.candidate, best.outcome, problem, self._rng)
            tried = self._play(candidate, problem)
            if tried is not None and (best is None or tried.badness >= best.badness):
                best = tried
                yield best
            if spent >= until:
                return

    def _play(self, candidate: Candidate, problem: Problem) -> PlayedCandidate | None:
        """None if the candidate exceeds a limit."""
        relative_length = max(1, problem.rounds / _SHORT_GAME_ROUNDS)
        in_full = self._rng.random() * relative_length < _IN_FULL_SHARE
        try:
            return PlayedCandidate.of(candidate, problem, in_full)
        except LimitError:
            return None


def simplifications(
    problem: Problem, start: PlayedCandidate, budget: Budget
) -> Iterator[PlayedCandidate]:
    """Ever simpler candidates, each with at least the objective of the one before.

    After a success it goes on from the same place in the list of simpler candidates, since those
    before that place have just failed. They get another try in the next pass.
    """
    current = start
    while not budget.is_spent:
        step = _first_simplification(problem, current, 0, budget)
        if step is None:
            return
        while step is not None:
            current = step.simpler
            yield current
            step = _first_simplification(problem, current, step.place, budget)


class _Simplification(NamedTuple):
    simpler: PlayedCandidate
    place: int  # in the list of simpler candidates


def _first_simplification(
    problem: Problem, current: PlayedCandidate, first_place: int, budget: Budget
) -> _Simplification | None:
    for place, candidate in enumerate(current.candidate.simpler()):
        if budget.is_spent:
            break
        if place < first_place or candidate == current.candidate:
            continue
        simpler = PlayedCandidate.of(candidate, problem)
        is_as_bad = simpler.outcome.objective >= current.outcome.objective
        if is_as_bad and not simpler.outcome.generator_failed:
            return _Simplification(simpler, place)
    return None
