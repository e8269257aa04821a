"""A search while it runs: it gathers the results of the climbs, and simplifies the worst game.

`schedule.py` says which climbs there are. Whatever ends a search, be it a failure or Ctrl-C, the
object keeps what was found until then.
"""

from collections.abc import Iterator
from heapq import nlargest
from itertools import count, islice

from densegen.checkers.engines.worst_case.climbing import Climb, ClimbResult, PlayedCandidate
from densegen.checkers.engines.worst_case.failures import FailureError
from densegen.checkers.engines.worst_case.problem import Candidate, Problem
from densegen.checkers.engines.worst_case.schedule import generation
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.spec.errors import LimitError

_LEADERS = 3  # how many of the most promising candidates are kept to climb on from
_GAMES_BEFORE_GIVING_UP = 20  # if a limit has kept each of them from giving anything


class Search:
    def __init__(self, most_games: int | None, require: float | None) -> None:
        self._most_games = most_games
        self._require = require
        self._leaders: list[PlayedCandidate] = []
        self.worst: PlayedCandidate | None = None
        self.games = 0  # of the climbs
        self.stopped_games = 0  # those of them that a limit stopped
        self.limit: str | None = None  # what one of those said about it
        self.simplify_games = 0
        self.is_simplest = False  # no simpler game is left to try

    def climb(self, problem: Problem, campaign: Campaign, budget: Budget) -> None:
        """Run one generation after another, until the games or the budget are used up."""
        for number in count():
            climbs = generation(problem, number, self._leaders, self.games, self._most_games)
            for climb, result in campaign.run(climbs, budget):
                if climb.games_before == self.games or self._changes_verdict(problem, result):
                    self._enter(climb, result)
                if result.interrupted:
                    raise KeyboardInterrupt
                if self.worst and self.worst.is_worst_possible(problem):
                    return
            if budget.is_spent or self.games == self._most_games or self._is_blocked_by_a_limit():
                return

    def _is_blocked_by_a_limit(self) -> bool:
        """Whether a limit has stopped every game so far, and left nothing to climb on from."""
        has_moves = self.worst is not None and bool(self.worst.outcome.outputs)
        return not has_moves and self.stopped_games == self.games >= _GAMES_BEFORE_GIVING_UP

    def _changes_verdict(self, problem: Problem, result: ClimbResult) -> bool:
        """Whether a climb must count although the budget has cut short an earlier one.

        No number of games would repeat such a search, so the climb is otherwise left out.
        """

        def is_too_bad(game: PlayedCandidate | None) -> bool:
            return game is not None and problem.goal.misses(game.outcome.value, self._require)

        return bool(result.failure) or (is_too_bad(result.worst) and not is_too_bad(self.worst))

    def _enter(self, climb: Climb, result: ClimbResult) -> None:
        self.games = climb.games_before + result.games
        self.stopped_games += result.stopped_games
        self.limit = result.limit or self.limit
        if result.failure:
            raise FailureError(result.failure)
        if result.worst and result.worst.is_worse_than(self.worst):
            self.worst = result.worst
        if result.leader:  # it replaces the leader that it came from
            others = [leader for leader in self._leaders if leader != climb.start]
            contenders = [result.leader, *others]
            self._leaders = nlargest(_LEADERS, contenders, key=lambda leader: leader.promise)
        if self.worst:
            so_far = f"games: worst so far {self.worst.outcome.value:.4g}"
            report_progress(so_far, self.games, self._most_games)

    def simplify(self, problem: Problem, budget: Budget, most_games: int | None) -> None:
        """Replace the worst game by simpler ones, for as long as they are no less bad."""
        report_progress("shrinking")
        for candidate in self._simpler_candidates():
            if budget.is_spent or self.simplify_games == most_games:
                return
            try:
                simpler = PlayedCandidate.of(candidate, problem, budget)
            except OutOfBudgetError:
                return
            except LimitError:
                simpler = None
            self.simplify_games += 1
            if simpler and self.worst and not self.worst.is_worse_than(simpler):
                self.worst = simpler
        self.is_simplest = True

    def _simpler_candidates(self) -> Iterator[Candidate]:
        """The candidates to try, in passes, until a whole pass leaves the worst game as it is."""
        before = None
        while self.worst is not before:
            before = self.worst
            yield from self._one_pass()

    def _one_pass(self) -> Iterator[Candidate]:
        """After a success it goes on from the same place in the new game's list of simpler ones,
        since those before that place have just failed."""
        first_place = 0
        while current := self.worst:
            simpler = islice(current.candidate.simpler(), first_place, None)
            for place, candidate in enumerate(simpler, start=first_place):
                if candidate != current.candidate:
                    yield candidate
                if self.worst is not current:
                    first_place = place
                    break
            else:
                return
