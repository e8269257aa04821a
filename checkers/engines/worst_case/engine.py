"""The engine of `densegen worst`, which searches for the game on which a player does worst.

It runs hill climbs (`climbing.py`), simplifies the worst game that they found, and plays that game
again from its scenario to get the value that is reported. `problem.py` defines the terms.
"""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from heapq import nlargest
from itertools import count
from math import inf
from random import Random

from densegen.checkers.archive.keeping import keep, store
from densegen.checkers.engines.worst_case.climbing import Climb, PlayedCandidate, simplifications
from densegen.checkers.engines.worst_case.goals import GOALS
from densegen.checkers.engines.worst_case.problem import NO_OBJECTIVE, Goal, Problem
from densegen.checkers.finding import Finding
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.user.generator import UserFactory
from densegen.spec.algorithms import PATIENT
from densegen.spec.catalogue import USER_GENERATOR, named
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import FORMAT
from densegen.spec.status import Status
from densegen.spec.trace import Trace

_DEFAULT_PREFIX = 200
_CLIMB_GAMES = 2000
_CLIMB_SECONDS = 2.0
_LEADERS = 3  # how many of the best candidates are kept to climb on from
_SIMPLIFYING_SHARE = 0.15  # of the budget

# A generator that failed is tried on so many seeds to see it fail again, and that game is shrunk.
_FAILURE_SEEDS = 20
_FAILURE_SHRINKING_SECONDS = 10

# The game that shows whether a player draws at random.
_PROBE_LANGUAGES = ["True", "x % 3 != 0", "x > 9"]
_PROBE_ROUNDS = 40


@dataclass
class Worst(Finding):
    """The result of `worst`.

    The verdict is `violated` if the value is worse than required, or if the generator failed to
    answer.
    """

    goal: str = ""
    value: float | None = None  # of the worst game found, which need not be the worst there is
    family: list[str] = field(default_factory=list)  # its languages and adversary, in words


def problem_for(
    goal: str,
    algorithm: str | None = None,
    factory: Factory = built_in,
    reading: str = "repaired",
    block_size: int | None = None,
    orders: Sequence[str] = (),
    languages: int | None = None,
    rounds: int | None = None,
    prefix: int | None = None,
    seed: int = 0,
) -> Problem:
    """The problem that the options of `densegen worst` describe."""
    chosen = GOALS[choose("goal", goal, GOALS)]
    _check_sizes(chosen, languages, rounds, prefix)
    if isinstance(factory, UserFactory):
        if algorithm:
            raise InputError("give --algorithm or --generator, not both")
        player = USER_GENERATOR
        factory = replace(factory, moves_only=True)
    else:
        player = named(algorithm or PATIENT.name)[0]
    rules = Scenario(
        algorithm=player.name or None,
        block_size=block_size,
        orders=list(orders) or None,
        reading=reading,
        seed=seed,
        languages=["True"],
        target=1,
    )
    if algorithm:
        rules = rules.played_by(algorithm)
    return Problem(
        goal=chosen,
        rules=rules,
        factory=factory,
        languages=languages or chosen.default_languages,
        rounds=rounds or chosen.default_rounds,
        prefix=prefix or _DEFAULT_PREFIX,
        is_random=chosen.is_share and _draws_at_random(rules, factory),
    )


def _check_sizes(goal: Goal, languages: int | None, rounds: int | None, prefix: int | None) -> None:
    for option, size in {"languages": languages, "rounds": rounds, "prefix": prefix}.items():
        if size is not None and size < 1:
            raise InputError(f"--{option} must be at least 1")
    size_of_other_goals = rounds if goal.is_share else prefix
    if size_of_other_goals is not None:
        raise InputError("--prefix is for the goal `density`, and --rounds for the other two")


def _draws_at_random(rules: Scenario, factory: Factory) -> bool:
    """Whether the player's moves depend on the seed, to judge by one game on three seeds."""
    game = rules.replace(languages=_PROBE_LANGUAGES, adversary="increasing")

    def play(seed: int) -> Trace:
        return Match(game, factory, Chance(seed)).play(_PROBE_ROUNDS)

    first = play(seed=0)
    if first.unanswered:
        return False
    return any(play(seed).outputs != first.outputs for seed in (1, 2))


@dataclass(frozen=True)
class WorstCase:
    """The engine, with its options."""

    games: int | None = None  # None: as many as the budget allows
    require: float | None = None  # a worse value than this is a violation
    save: str | os.PathLike[str] | None = None
    campaign: Campaign | None = None

    def answer(self, problem: Problem, budget: Budget) -> Worst:
        search = _Search(problem, self.games)
        search.run(self.campaign or Campaign(), budget)
        result = Worst(
            claim=problem.goal.name,
            engine="worst",
            verdict=Status.UNKNOWN,
            message="no game could be played to its end",
            games=search.games,
            interrupted=search.interrupted,
            goal=problem.goal.name,
        )
        if search.leaders:
            self._report(problem, search.leaders[0], result)
        result.seconds = budget.elapsed
        return result

    def _report(self, problem: Problem, worst: PlayedCandidate, result: Worst) -> None:
        """Fill in the result from the worst candidate, unless a limit stopped even that game."""
        candidate, outcome = worst
        if outcome.objective == NO_OBJECTIVE and not outcome.generator_failed:
            return
        game = candidate.scenario(problem, outcome)
        result.family = candidate.describe()
        failing = _failing_again(game, problem.factory) if outcome.generator_failed else None
        if failing is None:
            self._report_value(problem, game, result)
        else:
            self._report_failure(problem, failing, result)

    def _report_failure(self, problem: Problem, game: Scenario, result: Worst) -> None:
        result.claim = "responds"
        result.verdict = Status.VIOLATED
        shrinking = Budget(0 if result.interrupted else _FAILURE_SHRINKING_SECONDS)
        keep(result, game, problem.factory, shrinking, self.save)

    def _report_value(self, problem: Problem, game: Scenario, result: Worst) -> None:
        value, message, expect = problem.goal.evaluate(problem, game)
        is_too_bad = self.require is not None and problem.goal.is_worse(value, self.require)
        result.value = value
        result.message = message
        result.verdict = Status.VIOLATED if is_too_bad else Status.HOLDS
        title = f"The worst found: {message}"
        sentences = [line.rstrip(".") + "." for line in (title, *result.family)]
        result.witness = game.replace(
            format=FORMAT,
            title=title,
            note=" ".join(sentences),
            expect=expect | {"generator": problem.factory is not built_in},
        )
        store(result, self.save)


def _failing_again(game: Scenario, factory: Factory) -> Scenario | None:
    """The game with a seed on which the generator fails to answer, if one is found."""
    for seed in range(game.seed, game.seed + _FAILURE_SEEDS):
        seeded = game.replace(seed=seed)
        if played(seeded, factory).trace.unanswered:
            return seeded
    return None


class _Search:
    """A search while it runs. Ctrl-C ends it, and leaves what it has found."""

    def __init__(self, problem: Problem, most_games: int | None) -> None:
        self._problem = problem
        self._most_games = most_games
        self.leaders: list[PlayedCandidate] = []  # the worst game so far comes first
        self.games = 0
        self.interrupted = False

    def run(self, campaign: Campaign, budget: Budget) -> None:
        try:
            self._climb(campaign, budget.at_most((1 - _SIMPLIFYING_SHARE) * budget.seconds))
            if self.leaders and not self.interrupted:
                self._simplify(Budget(_SIMPLIFYING_SHARE * budget.seconds))
        except KeyboardInterrupt:
            self.interrupted = True

    def _climb(self, campaign: Campaign, budget: Budget) -> None:
        # A climb is planned only when a worker is free, so that it starts from the latest leaders.
        for climb, result in campaign.run(self._climbs(), budget, tasks_per_worker=1):
            self.games += result.games
            self.interrupted = result.interrupted
            if result.best is not None:
                self._enter(result.best, in_place_of=climb.start)
            if self.interrupted:
                return
            if self.leaders and self.leaders[0].is_worst_possible(self._problem):
                return

    def _climbs(self) -> Iterator[Climb]:
        """Restarts, which take turns with climbs that go on from a leader."""
        for index in count():
            games = _CLIMB_GAMES
            seconds = _CLIMB_SECONDS
            if self._most_games:
                games = min(games, self._most_games - index * _CLIMB_GAMES)
                seconds = inf  # the result must not depend on the speed of the machine
            if games < 1:
                return
            seed = f"{self._problem.rules.seed}/{index}"
            start = None
            if index % 2 == 1 and self.leaders:
                first_twice = [self.leaders[0], *self.leaders]
                start = Random(seed).choice(first_twice)
            yield Climb(self._problem, seed, games, seconds, start)

    def _enter(self, new: PlayedCandidate, in_place_of: PlayedCandidate | None) -> None:
        """Rank the result of a climb among the leaders. It replaces the one that it came from."""
        others = [leader for leader in self.leaders if leader != in_place_of]
        self.leaders = nlargest(_LEADERS, [new, *others], key=lambda leader: leader.badness)
        value = abs(self.leaders[0].outcome.objective)
        report_progress(f"games: worst so far {value:.4g}", self.games, self._most_games)

    def _simplify(self, budget: Budget) -> None:
        if self.leaders[0].outcome.generator_failed:
            return  # such a game is shrunk like any other counterexample, once it is reported
        report_progress("shrinking")
        for simpler in simplifications(self._problem, self.leaders[0], budget):
            self.leaders[0] = simpler
