"""The engine of `densegen worst`, which searches for the game on which a player does worst.

It runs a search (`search.py`), and reports the worst game that it found (`witness.py`) or the
generator's failure (`failures.py`). `problem.py` defines the terms.
"""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import isnan

from densegen.checkers.archive.keeping import keep, store
from densegen.checkers.engines.worst_case.failures import Failure, FailureError, require_no_failure
from densegen.checkers.engines.worst_case.goals import GOALS
from densegen.checkers.engines.worst_case.problem import Goal, Problem
from densegen.checkers.engines.worst_case.search import Search
from densegen.checkers.engines.worst_case.witness import Witness, after_replay, as_recorded
from densegen.checkers.finding import DID_NOT_REPEAT, Finding
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.user.generator import UserFactory
from densegen.spec.algorithms import PATIENT
from densegen.spec.catalogue import USER_GENERATOR, named
from densegen.spec.chance import Chance
from densegen.spec.errors import InputError, choose
from densegen.spec.resources import enforce
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import FORMAT
from densegen.spec.status import OK, Status
from densegen.spec.wording import counted

_DEFAULT_PREFIX = 200
_SIMPLIFYING_SHARE = 0.15  # of the budget
_SIMPLIFYING_GRACE_SECONDS = 2  # past the budget, so that a short search also ends in a simple game
_REPLAY_SECONDS = 4  # beyond what is left of the budget
_FAILURE_SHRINKING_SECONDS = 10

# The game that shows whether a player draws at random.
_PROBE_LANGUAGES = ["True", "x % 3 != 0", "x > 9"]
_PROBE_ANNOUNCEMENTS = range(1, 41)
_PROBE_SEEDS = range(3)


@dataclass
class Worst(Finding):
    """The result of `worst`.

    The verdict is `violated` if the value is worse than required. It is also `violated` if the
    generator failed, and then `claim` is "responds" or "fresh" and there is no value. It is `holds`
    only if something was required.
    """

    goal: str = ""
    value: float | None = None  # of the worst game found, which need not be the worst there is
    family: list[str] = field(default_factory=list)  # its languages and adversary, in words
    simplify_games: int | None = None  # if simplifying was cut short, after how many games
    only_measured: bool = False  # a value was found, and nothing was required of it

    @property
    def exit_status(self) -> int:
        return OK if self.only_measured else super().exit_status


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
    )


def _check_sizes(goal: Goal, languages: int | None, rounds: int | None, prefix: int | None) -> None:
    for option, size in {"languages": languages, "rounds": rounds, "prefix": prefix}.items():
        if size is not None and size < 1:
            raise InputError(f"--{option} must be at least 1")
    enforce("languages", languages or 0)
    size_of_other_goals = rounds if goal.is_share else prefix
    if size_of_other_goals is not None:
        raise InputError("--prefix is for the goal `density`, and --rounds for the other two")


def _draws_at_random(problem: Problem) -> bool:
    """Whether the player's moves depend on the seed, to judge by one game on a few seeds."""
    game = problem.rules.replace(languages=_PROBE_LANGUAGES)
    plays = set()
    for seed in _PROBE_SEEDS:
        match = Match(game, problem.factory, Chance(seed))
        match.announce(_PROBE_ANNOUNCEMENTS)
        require_no_failure(problem, match)
        plays.add(tuple(match.trace.outputs))
    return len(plays) > 1


@dataclass(frozen=True)
class WorstCase:
    """The engine, with its options."""

    games: int | None = None  # None: as many as the budget allows
    require: float | None = None  # a worse value than this is a violation
    save: str | os.PathLike[str] | None = None
    campaign: Campaign | None = None
    simplify_games: int | None = None  # the most that simplifying may take; None: all it needs
    least_shrinking_games: int = 0  # a failure may take so many, even if `simplify_games` is less

    def __post_init__(self) -> None:
        if self.require is not None and isnan(self.require):
            raise InputError("--require must be a number")
        if self.simplify_games is not None and self.simplify_games < 0:
            raise InputError("--simplify-games must be at least 0")

    def answer(self, problem: Problem, budget: Budget) -> Worst:
        enforce("rounds", problem.prefix if problem.goal.is_share else problem.rounds)
        goal = problem.goal.name
        result = Worst(claim=goal, engine="worst", verdict=Status.UNKNOWN, message="", goal=goal)
        search = Search(self.games, self.require)
        try:
            witness = self._worst_game(problem, search, budget, result)
        except FailureError as error:
            self._report_failure(problem, error.failure, result)
        else:
            if witness:
                self._report_value(problem, witness, search, result)
            else:
                result.message = _why_no_value(search, result.interrupted)
        result.games = search.games
        result.seconds = budget.elapsed
        return result

    def _worst_game(
        self, problem: Problem, search: Search, budget: Budget, result: Worst
    ) -> Witness | None:
        """All the playing. After Ctrl-C nothing more is played, and the result says so."""
        try:
            if problem.goal.is_share:
                problem = replace(problem, is_random=_draws_at_random(problem))
            climbing = budget.at_most((1 - _SIMPLIFYING_SHARE) * budget.seconds)
            search.climb(problem, self.campaign or Campaign(), climbing)
            simplifying = budget.extended(_SIMPLIFYING_GRACE_SECONDS)
            search.simplify(problem, simplifying, self.simplify_games)
            replaying = Budget(_REPLAY_SECONDS + budget.left)
            return after_replay(problem, search.worst, replaying) if search.worst else None
        except KeyboardInterrupt:
            result.interrupted = True
            return as_recorded(problem, search.worst) if search.worst else None

    def _report_failure(self, problem: Problem, failure: Failure, result: Worst) -> None:
        result.claim = failure.claim
        result.verdict = Status.VIOLATED
        result.recorded = failure.trace
        if self.simplify_games is None:
            shrinking = Budget(_FAILURE_SHRINKING_SECONDS)
            most_games = None
        else:  # the clock must play no part
            shrinking = Budget(None)
            most_games = max(self.simplify_games, self.least_shrinking_games)
        try:
            keep(result, failure.game, problem.factory, shrinking, self.save, most_games)
        except KeyboardInterrupt:
            result.interrupted = True
            result.recorded = failure.trace
            keep(result, failure.game, problem.factory, None, self.save)
        assert result.witness is not None
        for i, predicate in enumerate(result.witness.languages, start=1):
            name = f"L{i} = K" if i == result.witness.target else f"L{i}"
            result.family.append(f"{name}: {predicate}")

    def _report_value(
        self, problem: Problem, witness: Witness, search: Search, result: Worst
    ) -> None:
        assert search.worst is not None
        result.value = witness.evaluation.value
        result.message = witness.evaluation.message
        result.family = search.worst.candidate.describe()
        result.repeated = witness.repeated
        result.recorded = witness.trace if witness.trace.guest else None
        result.simplify_games = None if search.is_simplest else search.simplify_games
        if witness.repeated is False:
            result.message += f"; {DID_NOT_REPEAT}"
        result.witness = _as_case(problem, witness, result)
        if witness.is_out_of_time:
            result.message += "; --budget left no time to play it again in full"
        if search.stopped_games:
            result.message += f"; {_stopped_games(search)}"
        elif witness.trace.limit_reached:
            result.message += f" ({witness.trace.limit_reached})"

        is_all_stopped = search.stopped_games == search.games
        is_cut_short = witness.trace.early_end or witness.is_out_of_time or result.interrupted
        if problem.goal.misses(result.value, self.require):
            result.verdict = Status.VIOLATED
        elif self.require is None:
            result.only_measured = not is_all_stopped
        elif not (is_all_stopped or is_cut_short):
            result.verdict = Status.HOLDS
        store(result, self.save)


def _as_case(problem: Problem, witness: Witness, result: Worst) -> Scenario:
    expect = witness.evaluation.expect | {"generator": problem.factory is not built_in}
    if witness.repeated is False:  # the outputs are then the only evidence
        expect["outputs"] = witness.trace.outputs
    title = f"The worst found: {result.message}"
    sentences = [line.rstrip(".") + "." for line in (title, *result.family)]
    return witness.game.replace(format=FORMAT, title=title, note=" ".join(sentences), expect=expect)


def _why_no_value(search: Search, interrupted: bool) -> str:
    if search.stopped_games:
        return f"no game could be played to its end; {_stopped_games(search)}"
    too_early = "before any game had been played to its end"
    if interrupted:
        return f"Ctrl-C came {too_early}"
    return f"the budget was spent {too_early}; raise it with --budget, or ask for smaller games"


def _stopped_games(search: Search) -> str:
    games = counted(search.games, "game")
    return f"a limit stopped {search.stopped_games:,} of {games} ({search.limit})"
