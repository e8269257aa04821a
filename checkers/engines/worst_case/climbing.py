"""Hill climbing toward the worst game.

`problem.py` defines candidates, outcomes and their objective. A *climb* keeps varying the most
promising candidate that it has. Each climb is a task of its own, so that workers can share a
search. The clock can end a climb, but has no say in which games it plays.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.worst_case.failures import Failure, FailureError
from densegen.checkers.engines.worst_case.problem import Candidate, Outcome, Problem
from densegen.checkers.engines.worst_case.runs import RunGame
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.task import Task
from densegen.spec.errors import LimitError

# Some games are played to their end, in case a mistake comes late: this share of the short ones,
# and of longer ones so much less that they cost no more.
_IN_FULL_SHARE = 1 / 16
_SHORT_GAME_ROUNDS = 200

_LEAST_SCALED_LANGUAGES = 8


class PlayedCandidate(NamedTuple):
    """A candidate with its outcome."""

    candidate: Candidate
    outcome: Outcome

    @classmethod
    def of(
        cls, candidate: Candidate, problem: Problem, budget: Budget, in_full: bool = False
    ) -> PlayedCandidate:
        return cls(candidate, problem.goal.space.play(candidate, problem, in_full, budget))

    @property
    def promise(self) -> tuple[float, float]:
        """The key by which a search chooses where to climb on from."""
        return self.outcome.objective - self.outcome.discount, self.outcome.tie_break

    def is_worse_than(self, other: PlayedCandidate | None) -> bool:
        """For the generator, that is."""
        return other is None or self.outcome.objective > other.outcome.objective

    def is_worst_possible(self, problem: Problem) -> bool:
        return self.outcome.objective >= problem.greatest_objective


@dataclass
class ClimbResult:
    games: int = 0
    worst: PlayedCandidate | None = None  # None if no game of full size could be played
    leader: PlayedCandidate | None = None  # the most promising candidate
    failure: Failure | None = None
    stopped_games: int = 0  # those that a limit stopped
    limit: str | None = None  # what one of them said about it
    interrupted: bool = False  # by Ctrl-C


@dataclass(frozen=True)
class Climb(Task[ClimbResult]):
    """The task of climbing for so many games.

    Without a `start` it is a *restart*, and begins with the best of some drawn candidates. A
    restart may play its first `scaled_games` on a problem that is `factor` times smaller.
    """

    problem: Problem
    seed: str
    games: int
    start: PlayedCandidate | None = None
    scaled_games: int = 0
    factor: int = 1
    games_before: int = 0  # in the climbs that come before it in the search
    most_games: int | None = None  # of the whole search, which may end within this climb

    @property
    def allowed_games(self) -> int:
        if self.most_games is None:
            return self.games
        return min(self.games, self.most_games - self.games_before)

    def run(self, budget: Budget) -> ClimbResult:
        climber = _Climber(self, budget)
        try:
            with suppress(_ClimbOverError):
                climber.run()
        except FailureError as error:
            climber.result.failure = error.failure
        except KeyboardInterrupt:
            climber.result.interrupted = True
        return climber.result


class _ClimbOverError(Exception):
    """The climb's games or its time are used up, or no game could be worse than one it has."""


class _Climber:
    """A climb while it runs."""

    def __init__(self, climb: Climb, budget: Budget) -> None:
        self._climb = climb
        self._budget = budget
        self._rng = Random(climb.seed)
        self.result = ClimbResult(leader=climb.start)

    def run(self) -> None:
        climb = self._climb
        start = self._start_from_small_games() if climb.scaled_games else climb.start
        self._ascend(climb.problem, start, climb.games - self.result.games)

    def _start_from_small_games(self) -> PlayedCandidate | None:
        """Climb on the smaller problem, and scale the result up again."""
        problem = self._climb.problem
        factor = self._climb.factor
        least_languages = min(problem.languages, _LEAST_SCALED_LANGUAGES)
        languages = max(problem.languages // factor, least_languages)
        small = replace(problem, prefix=problem.prefix // factor, languages=languages)
        best = self._ascend(small, None, self._climb.scaled_games)
        if best is None:
            return None
        assert isinstance(best.candidate, RunGame)
        return self._play(best.candidate.scaled_up(factor, problem.languages), problem)

    def _ascend(
        self, problem: Problem, best: PlayedCandidate | None, games: int
    ) -> PlayedCandidate | None:
        """The most promising candidate after so many games."""
        space = problem.goal.space
        draws = problem.goal.drawing_share * games if best is None else 0
        for game in range(games):
            if best is None or game < draws:
                candidate = space.draw(problem, self._rng)
            else:
                candidate = space.vary(best.candidate, best.outcome, problem, self._rng)
            best = _more_promising(best, self._play(candidate, problem))
        return best

    def _play(self, candidate: Candidate, problem: Problem) -> PlayedCandidate | None:
        """Play one game, and enter it in the result. None if a limit left it without a value."""
        result = self.result
        if result.games >= self._climb.allowed_games or self._budget.is_spent:
            raise _ClimbOverError
        relative_length = max(1, problem.rounds / _SHORT_GAME_ROUNDS)
        in_full = self._rng.random() * relative_length < _IN_FULL_SHARE
        try:
            tried = PlayedCandidate.of(candidate, problem, self._budget, in_full)
        except OutOfBudgetError:
            raise _ClimbOverError from None
        except LimitError as error:
            self._count_game(limit=str(error))
            return None
        except FailureError:
            self._count_game(limit=None)
            raise
        self._count_game(tried.outcome.limit)
        if problem is self._climb.problem:
            self._enter(tried)
        return tried

    def _count_game(self, limit: str | None) -> None:
        """A game is counted only when it is over, since one that Ctrl-C ends has no part."""
        self.result.games += 1
        if limit:
            self.result.stopped_games += 1
            self.result.limit = limit

    def _enter(self, tried: PlayedCandidate) -> None:
        result = self.result
        result.leader = _more_promising(result.leader, tried)
        if tried.is_worse_than(result.worst):
            result.worst = tried
        if tried.is_worst_possible(self._climb.problem):
            raise _ClimbOverError


def _more_promising(
    old: PlayedCandidate | None, new: PlayedCandidate | None
) -> PlayedCandidate | None:
    """A tie goes to the new one, so that plateaus are crossed."""
    if new is None or (old is not None and old.promise > new.promise):
        return old
    return new
