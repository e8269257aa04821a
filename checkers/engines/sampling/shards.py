"""One shard of a campaign: a fixed number of games from one seed."""

from __future__ import annotations

import json
import tempfile
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from heapq import nsmallest
from operator import itemgetter
from pathlib import Path
from random import Random
from typing import TYPE_CHECKING, Any
from unittest import mock

from densegen.checkers.engines.sampling.moves import Plan
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.context import UNREACHABLE
from densegen.checkers.runtime.task import RepeatableTask
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.truncation import play_within_reach
from densegen.impl.user.generator import UserFactory
from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR
from densegen.spec.claims.registry import CLAIMS, find_claim, on_request
from densegen.spec.errors import InputError, LimitError
from densegen.spec.game.game import Game
from densegen.spec.resources import limit, limits
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.verdicts import Holds, Violated

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_RESERVATIONS = 50_000  # a drawn game that needs more is cut short
_GENERATION = 60  # games in one run of Hypothesis
_SPARE_RUNS = 4
_PARENTS, _EXPLORING = 16, 0.8
_LOOSE = 64.0  # the slack of a game that does not even exercise a claim
# Hypothesis's settings belong to the process, and a Dask worker has several threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass
class Tally:
    """How often each claim got each verdict, and the first game to violate it."""

    games: int = 0
    complete: bool = True
    verdicts: dict[str, Counter[Status]] = field(default_factory=dict)
    witnesses: dict[str, dict[str, Any]] = field(default_factory=dict)
    reached: dict[str, Counter[str]] = field(default_factory=dict)  # hard situations, by claim


@dataclass(frozen=True)
class Shard(RepeatableTask[Tally]):
    kind: str = ""
    reading: str = "repaired"
    workload: str = ""
    claims: tuple[str, ...] = ()
    seed: int = 0
    index: int = 0
    games: int = 0
    large: bool = False
    guided: bool = False  # steer toward a violation, and stop at the first
    scenario: Scenario | None = None  # fixes everything but the adversary
    pinned: tuple[tuple[str, Any], ...] = ()  # keys that every drawn game gets
    factory: Factory = built_in

    @property
    def draw_seed(self) -> int:
        name = f"{self.seed}/{self.kind}/{self.reading}/{self.workload}/{self.index}"
        return int.from_bytes(sha256(name.encode()).digest()[:8])

    def identity(self) -> bytes | None:
        # The repr of a function holds its address, which differs from run to run.
        described = repr(self).replace(repr(built_in), "").encode()
        if not isinstance(self.factory, UserFactory):
            return described
        if not isinstance(self.factory.source, str):
            return None  # nothing tells whether a callable has changed
        return described + Path(self.factory.source.rpartition(":")[0]).read_bytes()

    def to_json(self, result: Tally) -> str | None:
        return json.dumps(vars(result)) if result.complete else None

    def from_json(self, text: str) -> Tally | None:
        try:
            kept = json.loads(text)
            verdicts = {claim: Counter(counts) for claim, counts in kept["verdicts"].items()}
            reached = {claim: Counter(counts) for claim, counts in kept["reached"].items()}
            return Tally(kept["games"], True, verdicts, kept["witnesses"], reached)
        except (ValueError, KeyError, TypeError, AttributeError):
            return None

    def run(self, budget: Budget) -> Tally:
        run = _Run(self, budget)
        fewer_reservations = limits({"reservations": min(limit("reservations"), _RESERVATIONS)})
        with _ONE_AT_A_TIME, fewer_reservations, _hermetic(), suppress(_Stop):
            if not CLAIMS.keys() >= {*self.claims} or self.kind not in (
                *ALGORITHMS,
                USER_GENERATOR.kind,
                "",
            ):
                raise InputError(UNREACHABLE)
            # Repeated games do not count, so more runs may be needed than the size suggests.
            for generation in range(_SPARE_RUNS + 3 * self.games // _GENERATION):
                run.draw(self.draw_seed + generation)
                run.vary(Random(self.draw_seed + generation))
        if run.error:
            raise run.error
        return run.tally


class _Stop(BaseException):
    """Passes through Hypothesis, which would treat an `Exception` as a failing test."""


class _Run:
    def __init__(self, shard: Shard, budget: Budget) -> None:
        self.shard, self.budget, self.tally = shard, budget, Tally()
        self.error: Exception | None = None
        self._seen: set[str] = set()
        # For each state reached, the shortest plan that reached it with the least slack.
        self._elite: dict[tuple[int, ...], tuple[tuple[float, int], Plan]] = {}
        self._plans: set[str] = set()
        self._visits = Counter[tuple[int, ...]]()

    def draw(self, seed: int) -> None:
        import hypothesis

        shard = self.shard

        @hypothesis.seed(seed)
        @hypothesis.settings(
            hypothesis.settings.get_profile("default"),
            max_examples=_GENERATION // (3 if shard.guided and not self._seen else 1),
            database=None,
            deadline=None,
            derandomize=False,
            phases=[hypothesis.Phase.generate],
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self._source())
        def examine(drawn: Plan | Scenario) -> None:
            try:
                self._examine(drawn)
            except Exception as error:
                self.error = error
                raise _Stop from error

        examine()

    def vary(self, rng: Random) -> None:
        """Go on from the plans that reached the rarest states, or came closest to a violation.

        Hypothesis's own targeting takes longer to draw a plan than it takes to play one.
        """
        for _ in range(self.shard.games // 3 if self._elite else 0):
            if rng.random() < _EXPLORING:
                rarest = nsmallest(_PARENTS, self._elite, key=self._visits.__getitem__)
                _, plan = self._elite[rng.choice(rarest)]
            else:
                tightest = nsmallest(_PARENTS // 4, self._elite.values(), key=itemgetter(0))
                _, plan = rng.choice(tightest)
            for _ in range(rng.randint(1, 3)):
                plan = plan.varied(rng)
            self._examine(plan)

    def _source(self) -> SearchStrategy[Plan | Scenario]:
        from densegen.checkers.engines.sampling import strategies

        shard, algorithm = self.shard, ALGORITHMS.get(self.shard.kind, USER_GENERATOR)
        if shard.scenario is not None:
            return strategies.plans_on(shard.scenario)
        return strategies.WORKLOADS[shard.workload](algorithm, shard.reading, shard.large)

    def _examine(self, drawn: Plan | Scenario) -> None:
        if isinstance(drawn, Scenario):
            scenario, trace = drawn, None
        elif (plan := repr(drawn)) in self._plans:
            return
        else:
            self._plans.add(plan)
            scenario, trace = drawn.directed(self.shard.factory)
        shard, tally, key = self.shard, self.tally, repr(scenario.keys())
        if self.budget.is_spent:
            tally.complete = False
            raise _Stop
        # Hypothesis opens every run with its simplest example, which would fill small shards.
        skipped = key in self._seen or (not self._seen and (shard.index or shard.games < 10))
        self._seen.add(key)
        if skipped:
            return
        if shard.pinned:
            scenario, trace = scenario.replace(**dict(shard.pinned)), None
        game = (
            Game(scenario, trace, play_within_reach) if trace else played(scenario, shard.factory)
        )
        slack = _judge(shard, game, tally)
        tally.games += 1
        if tally.games >= shard.games or (shard.guided and tally.witnesses):
            raise _Stop
        if shard.guided and isinstance(drawn, Plan):
            cost = slack, game.rounds + len(scenario.languages)
            with suppress(LimitError):
                for state in _states(game):
                    self._visits[state] += 1
                    if state not in self._elite or cost <= self._elite[state][0]:
                        self._elite[state] = cost, drawn


def _judge(shard: Shard, game: Game, tally: Tally) -> float:
    """Count the verdicts on one game, and return the least slack."""
    slack, arises = _LOOSE, cache(lambda situation: situation(game))
    for one in map(find_claim, shard.claims):
        if not one.applies(game) or not (one.routine is on_request or one.routine(game.scenario)):
            continue
        verdict = one(game)
        tally.verdicts.setdefault(one.id, Counter())[verdict.status] += 1
        if isinstance(verdict, Holds | Violated) and not shard.guided:
            reached = tally.reached.setdefault(one.id, Counter())
            reached.update(
                situation.__name__
                for situation in filter(arises, one.coverage_goals(game.scenario.record))
            )
        slack = min(slack, _LOOSE / 2 if verdict.witnesses else _LOOSE)
        slack = slack if verdict.slack is None else min(slack, verdict.slack)
        if isinstance(verdict, Violated):
            tally.witnesses.setdefault(one.id, game.scenario.keys())
    return slack


def _states(game: Game) -> list[tuple[int, ...]]:
    """The shapes of a game's turning points, whatever its integers."""
    losses, fresh = set(game.switch_losses), game.first_time_losses(game.settled)
    states, rise = set(), 0
    for t, left, joined, _, length in game.chain_changes:
        rise = max(rise, len(joined))
        phase = (t >= game.settled) + (t > game.settled)
        sizes = (min(size, 4) for size in (length, len(left), rise, sum(u <= t for u in fresh)))
        states.add((*sizes, phase, t in losses))
    waitless = sum(wait is None for wait in game.charges.values())
    return [*sorted(states), (len(fresh), waitless)]


@contextmanager
def _hermetic() -> Iterator[None]:
    """Keep Hypothesis out of the working folder, and its draws a function of the seed alone.

    It would otherwise favour constants from whatever modules a process has imported, and two
    workers would draw different games.
    """
    from hypothesis import configuration
    from hypothesis.internal.conjecture import providers

    with ExitStack() as stack:
        home = vars(configuration).get("__hypothesis_home_directory")
        configuration.set_hypothesis_home_dir(stack.enter_context(tempfile.TemporaryDirectory()))
        stack.callback(configuration.set_hypothesis_home_dir, home)
        with suppress(AttributeError):  # there is no public switch, and the names may change
            empty = providers.Constants()  # type: ignore[attr-defined]
            providers.CONSTANTS_CACHE.cache.clear()
            stack.callback(providers.CONSTANTS_CACHE.cache.clear)
            stack.enter_context(mock.patch.object(providers, "_get_local_constants", lambda: empty))
        yield
