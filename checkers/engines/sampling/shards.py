"""A shard is one task of a sampling campaign: so many games from one seed, played and judged.

Its games come from one workload (`strategies.py`), either as scenarios or as plans (`plan.py`).
A *guided* shard also varies its most promising plans (`corpus.py`), and stops at the first
violation. Either way the result depends on nothing but the shard's fields.
"""

from __future__ import annotations

import random
import threading
from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from hashlib import sha256
from random import Random
from typing import TYPE_CHECKING, Any

from densegen.checkers.engines.sampling.corpus import Corpus
from densegen.checkers.engines.sampling.local_constants import without_local_constants
from densegen.checkers.engines.sampling.plan import Plan
from densegen.checkers.engines.sampling.workloads import all_workloads
from densegen.checkers.judge import as_game, played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.context import UNREACHABLE
from densegen.checkers.runtime.task import RepeatableTask
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import UnansweredError
from densegen.impl.user.generator import UserFactory
from densegen.impl.user.source import FileSource
from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR
from densegen.spec.claims.coverage import CoverageGoal
from densegen.spec.claims.registry import CLAIMS, Claim, find_claim, on_request
from densegen.spec.errors import InputError
from densegen.spec.game.game import Game
from densegen.spec.resources import LIMITS, limit, limits
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.verdicts import Holds, Verdict, Violated

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_MOST_RESERVATIONS = 50_000  # for a drawn game, unless the user has set that limit

# A batch is one run of Hypothesis. Repeated games do not count, so a shard may need more draws
# than it has games. It gives up after so many draws for each game, and a few batches more.
_BATCH = 60
_DRAWS_PER_GAME = 3
_SPARE_BATCHES = 4
_FIRST_GUIDED_BATCH = 20  # short, so that varying starts early
_MOST_VARIATIONS = 3  # that are made to a plan before it is played
_SMALL_SHARD = 10  # games
_SEEDS = 100_000  # a game of a user's generator has a seed below this

# Slack is how far a claim's bound was from failing. These stand in where a verdict gives none.
_SLACK_IF_UNEXERCISED = 64.0
_SLACK_IF_EXERCISED = 32.0

# Hypothesis's settings belong to the process, and a Dask worker has several threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass
class Tally:
    """The result of a shard. Each dictionary is keyed by the name of a claim."""

    games: int = 0
    complete: bool = True  # False if the budget ran out
    unplayed: int = 0  # the games that a limit stopped before their first answer
    limit: str | None = None  # what one of those said about it
    verdicts: dict[str, Counter[Status]] = field(default_factory=dict)
    # The scenario keys of the first game that violated the claim.
    witnesses: dict[str, dict[str, Any]] = field(default_factory=dict)
    # The moves of that game, if a user's code made them. It may not make them again.
    recorded: dict[str, Trace] = field(default_factory=dict)
    # How many games reached each of the claim's coverage goals. Guided shards do not count these.
    reached: dict[str, Counter[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Shard(RepeatableTask[Tally]):
    """The task of judging some claims on `games` games of one workload and one algorithm."""

    kind: str = ""  # of the algorithm
    reading: str = "repaired"
    workload: str = ""
    claims: tuple[str, ...] = ()
    seed: int = 0  # of the whole campaign
    index: int = 0  # tells apart the shards of a campaign that are otherwise alike
    games: int = 0
    large: bool = False  # whether integers may be huge
    guided: bool = False  # steer toward a violation, and stop at the first
    scenario: Scenario | None = None  # fixes everything but the adversary
    pinned: tuple[tuple[str, Any], ...] = ()  # scenario keys that every drawn game gets
    factory: Factory = built_in  # makes the generator that plays

    @property
    def draw_seed(self) -> int:
        """The shard's own seed, which is the same in every process."""
        name = f"{self.seed}/{self.kind}/{self.reading}/{self.workload}/{self.index}"
        return int.from_bytes(sha256(name.encode()).digest()[:8])

    def identity(self) -> bytes | None:
        # The repr of a function holds its address, which differs from run to run.
        described = repr(self).replace(repr(built_in), "").encode()
        if isinstance(self.factory, UserFactory) and not self.users_files():
            return None  # nothing tells whether a callable has changed
        return described

    def users_files(self) -> list[str]:
        source = self.factory.source if isinstance(self.factory, UserFactory) else None
        return [source.file] if isinstance(source, FileSource) else []

    def to_json(self, result: Tally) -> Any:
        return vars(result) if result.complete and not result.recorded else None

    def from_json(self, data: Any) -> Tally:
        return Tally(
            games=data["games"],
            unplayed=data["unplayed"],
            limit=data["limit"],
            verdicts={claim: Counter(counts) for claim, counts in data["verdicts"].items()},
            witnesses=data["witnesses"],
            reached={claim: Counter(counts) for claim, counts in data["reached"].items()},
        )

    def run(self, budget: Budget) -> Tally:
        self._require_known_names()
        reservations = limit("reservations")
        if reservations == LIMITS["reservations"].default:
            reservations = _MOST_RESERVATIONS
        with _ONE_AT_A_TIME, limits({"reservations": reservations}), without_local_constants():
            return _Sampler(self, budget).run()

    def _require_known_names(self) -> None:
        """A worker lacks the claims and algorithms that were defined outside any plug-in."""
        knows_claims = all(claim in CLAIMS for claim in self.claims)
        knows_algorithm = self.kind in (*ALGORITHMS, USER_GENERATOR.kind, "")
        if not (knows_claims and knows_algorithm):
            raise InputError(UNREACHABLE)


class _Stop(BaseException):
    """Ends a shard. It passes through Hypothesis, which takes an `Exception` for a failing test."""


class _Sampler:
    """A shard while it runs."""

    def __init__(self, shard: Shard, budget: Budget) -> None:
        self._shard = shard
        self._budget = budget
        self._tally = Tally()
        self._corpus = Corpus()  # it stays empty unless the shard is guided
        self._seen_plans: set[Hashable] = set()
        self._seen_games: set[str] = set()
        self._is_users = isinstance(shard.factory, UserFactory)
        self._error: Exception | None = None  # to be raised once Hypothesis is out of the way

    def run(self) -> Tally:
        batches = _SPARE_BATCHES + _DRAWS_PER_GAME * self._shard.games // _BATCH
        with suppress(_Stop):
            for batch in range(batches):
                seed = self._shard.draw_seed + batch
                self._draw_batch(seed)
                self._vary_corpus(Random(seed))
        if self._error:
            raise self._error
        return self._tally

    def _draw_batch(self, seed: int) -> None:
        import hypothesis

        is_first_guided = self._shard.guided and not self._seen_games

        @hypothesis.seed(seed)
        @hypothesis.settings(
            hypothesis.settings.get_profile("default"),  # not one that a test suite has loaded
            max_examples=_FIRST_GUIDED_BATCH if is_first_guided else _BATCH,
            database=None,
            deadline=None,
            derandomize=False,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self._strategy())
        def examine(drawn: Plan | Scenario) -> None:
            # Hypothesis gives the module `random` the same seed for every example. A generator
            # that runs in this process, and draws from that module, would always draw the same.
            random.seed(seed + self._tally.games)
            try:
                self._examine(drawn)
            except Exception as error:
                self._error = error
                raise _Stop from error

        examine()

    def _strategy(self) -> SearchStrategy[Plan | Scenario]:
        from densegen.checkers.engines.sampling.plan_strategies import plans_on

        shard = self._shard
        if shard.scenario is not None:
            return plans_on(shard.scenario)
        workload = all_workloads()[shard.workload]
        return workload(ALGORITHMS.get(shard.kind, USER_GENERATOR), shard.reading, shard.large)

    def _vary_corpus(self, rng: Random) -> None:
        """Try variations of the best plans so far, as many as a third of the shard's games.

        Hypothesis's own targeting takes longer to draw a plan than it takes to play one.
        """
        if self._corpus.is_empty:
            return
        for _ in range(self._shard.games // 3):
            plan = self._corpus.choose(rng)
            for _ in range(rng.randint(1, _MOST_VARIATIONS)):
                plan = plan.varied(rng)
            self._examine(plan)

    def _examine(self, drawn: Plan | Scenario) -> None:
        """Play and judge what was drawn. A failure to answer, in any play, ends the shard."""
        if self._budget.is_spent:
            self._tally.complete = False
            raise _Stop
        try:
            if isinstance(drawn, Scenario):
                self._examine_game(drawn)
            else:
                self._examine_plan(drawn)
        except UnansweredError as error:
            self._tally.games += 1
            self._note_witness("responds", error.scenario, error.trace)
            raise _Stop from None

    def _examine_plan(self, plan: Plan) -> None:
        # Many plans differ only in moves that build the same family. A user's generator may play
        # such a game otherwise each time, but ours would only repeat itself.
        key = repr(plan) if self._is_users else plan.meaning()
        if key in self._seen_plans:
            return
        self._seen_plans.add(key)
        # A user's generator plays each game only once, so its keys must be settled beforehand.
        to_play = replace(plan, keys=plan.keys | self._fixed_keys()) if self._is_users else plan
        scenario, trace = to_play.play(self._shard.factory)
        self._examine_game(scenario, trace, plan)

    def _fixed_keys(self) -> dict[str, Any]:
        """The keys that the next game gets, whatever was drawn."""
        keys = dict(self._shard.pinned)
        if self._is_users:  # it may draw at random, so each game has another seed
            keys["seed"] = (self._shard.draw_seed + self._tally.games) % _SEEDS
        return keys

    def _examine_game(
        self, scenario: Scenario, trace: Trace | None = None, plan: Plan | None = None
    ) -> None:
        """Judge a game, unless it is to be skipped. Raises `_Stop` when the shard is over."""
        shard = self._shard
        tally = self._tally
        users_moves = trace is not None and trace.guest  # what it has played is always judged
        if not self._admit(scenario) and not users_moves:
            return
        game = self._played(scenario, trace)
        if game.trace.limit_reached and game.rounds == 0:
            tally.unplayed += 1
            tally.limit = game.trace.limit_reached
        slack = self._judge(game)
        tally.games += 1
        if tally.games >= shard.games or (shard.guided and tally.witnesses):
            raise _Stop
        if shard.guided and plan is not None:
            self._corpus.add(plan, game, slack)

    def _admit(self, scenario: Scenario) -> bool:
        """Note that the game was drawn, and say whether it is worth judging."""
        key = repr(scenario.keys())
        if key in self._seen_games:
            return False
        self._seen_games.add(key)
        if len(self._seen_games) > 1:
            return True
        # Hypothesis always opens with its simplest example. One shard is enough to judge that,
        # and it would take up too much of a small one.
        return self._shard.index == 0 and self._shard.games >= _SMALL_SHARD

    def _played(self, scenario: Scenario, trace: Trace | None) -> Game:
        factory = self._shard.factory
        needs_other_keys = self._shard.pinned and not self._is_users
        if trace is not None and not needs_other_keys:
            return as_game(scenario, trace, factory)
        keys = self._fixed_keys()
        game = played(scenario.replace(**keys) if keys else scenario, factory)
        if game.trace.unanswered:
            raise UnansweredError.of(game.scenario, game.trace)
        return game

    def _note_witness(self, claim: str, scenario: Scenario, trace: Trace) -> None:
        if claim not in self._tally.witnesses:
            self._tally.witnesses[claim] = scenario.keys()
            if trace.guest or trace.unanswered:
                self._tally.recorded[claim] = trace

    def _judge(self, game: Game) -> float:
        """Add the verdicts on one game to the tally, and return their least slack."""

        @cache  # claims share coverage goals
        def is_reached(goal: CoverageGoal) -> bool:
            return goal(game)

        tally = self._tally
        least_slack = _SLACK_IF_UNEXERCISED
        for name in self._shard.claims:
            claim = find_claim(name)
            if not _is_judged_on(claim, game):
                continue
            verdict = claim(game)
            tally.verdicts.setdefault(claim.id, Counter())[verdict.status] += 1
            if isinstance(verdict, Holds | Violated) and not self._shard.guided:
                goals = claim.coverage_goals(game.scenario.record)
                reached = [name for name, goal in goals.items() if is_reached(goal)]
                tally.reached.setdefault(claim.id, Counter()).update(reached)
            if isinstance(verdict, Violated):
                self._note_witness(claim.id, game.scenario, game.trace)
            least_slack = min(least_slack, _slack(verdict))
        return least_slack


def _is_judged_on(claim: Claim, game: Game) -> bool:
    """A shard names its claims, so it also judges those that are judged only on request."""
    return claim.applies(game) and (claim.routine is on_request or claim.routine(game.scenario))


def _slack(verdict: Verdict) -> float:
    most = _SLACK_IF_EXERCISED if verdict.witnesses else _SLACK_IF_UNEXERCISED
    return most if verdict.slack is None else min(most, verdict.slack)
