"""One shard of a campaign: a fixed number of games from one seed."""

from __future__ import annotations

import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from operator import itemgetter
from typing import TYPE_CHECKING, Any
from unittest import mock

from densegen.checkers.judge import REFERENCE, played
from densegen.checkers.sampling.moves import Plan
from densegen.impl.generator import Factory
from densegen.impl.userland import load_module
from densegen.spec.algorithms.record import ALGORITHMS, OWN
from densegen.spec.claims.registry import find_claim, on_request
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.resources import current_limits, limits
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.verdicts import Holds, Violated

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_RESERVATIONS = 50_000  # a drawn game that needs more is cut short
_GENERATION = 60  # games in one run of Hypothesis
_SPARE_RUNS = 4
_PARENTS = 16
_LOOSE = 64.0  # the slack of a game that does not even exercise a claim
# Limits and Hypothesis's settings belong to the process, and a Dask worker has several threads.
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Shard:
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
    factory: Factory = REFERENCE
    plugins: tuple[str, ...] = ()
    limits: tuple[tuple[str, int], ...] = field(
        default_factory=lambda: tuple(current_limits().items())
    )

    @property
    def draw_seed(self) -> int:
        name = f"{self.seed}/{self.kind}/{self.reading}/{self.workload}/{self.index}"
        return int.from_bytes(sha256(name.encode()).digest()[:8])


@dataclass
class Tally:
    """How often each claim got each verdict, and the first game to violate it."""

    games: int = 0
    complete: bool = True
    verdicts: dict[str, Counter[str]] = field(default_factory=dict)
    witnesses: dict[str, dict[str, Any]] = field(default_factory=dict)
    reached: dict[str, Counter[str]] = field(default_factory=dict)  # hard situations, by claim


class _Stop(BaseException):
    """Passes through Hypothesis, which would treat an `Exception` as a failing test."""


def run_shard(shard: Shard, until: float | None = None) -> Tally:
    """Play the shard's games, or those that fit before the clock reads `until`."""
    for plugin in shard.plugins:
        load_module(plugin)
    run = _Run(shard, until)
    chosen = dict(shard.limits)
    chosen["reservations"] = min(chosen["reservations"], _RESERVATIONS)
    with _ONE_AT_A_TIME, limits(chosen), _hermetic(), suppress(_Stop):
        # Repeated games do not count, so more runs may be needed than the size suggests.
        for generation in range(_SPARE_RUNS + 3 * shard.games // _GENERATION):
            run.draw(shard.draw_seed + generation)
    if run.error:
        raise run.error
    return run.tally


class _Run:
    def __init__(self, shard: Shard, until: float | None) -> None:
        self.shard, self.until, self.tally = shard, until, Tally()
        self.error: Exception | None = None
        self._slacks: dict[str, float] = {}
        # For each state reached, the plan that reached it with the least slack.
        self._elite: dict[tuple[int, ...], tuple[float, Plan]] = {}
        self._directed: dict[str, Scenario] = {}
        self._visits = Counter[tuple[int, ...]]()

    def draw(self, seed: int) -> None:
        import hypothesis

        shard = self.shard

        @hypothesis.seed(seed)
        @hypothesis.settings(
            hypothesis.settings.get_profile("default"),
            max_examples=_GENERATION,
            database=None,
            deadline=None,
            derandomize=False,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.target],
            suppress_health_check=list(hypothesis.HealthCheck),
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self._source())
        def examine(drawn: Plan | Scenario) -> None:
            try:
                novelty, slack = self._examine(drawn)
            except Exception as error:
                self.error = error
                raise _Stop from error
            if shard.guided:
                hypothesis.target(novelty, label="new states")
                hypothesis.target(-slack, label="slack")

        examine()

    def _source(self) -> SearchStrategy[Plan | Scenario]:
        from densegen.checkers.sampling import strategies

        shard, algorithm = self.shard, ALGORITHMS.get(self.shard.kind, OWN)
        if shard.scenario is not None:
            fresh = strategies.plans_on(shard.scenario)
        elif shard.workload == "directed":
            fresh = strategies.plans(algorithm, shard.reading, shard.large)
        else:
            return strategies.WORKLOADS[shard.workload](algorithm, shard.reading, shard.large)
        if len(self._slacks) < 2 * _GENERATION or not self._elite:
            return fresh
        rarest = sorted(self._elite, key=self._visits.__getitem__)[:_PARENTS]
        tightest = sorted(self._elite.values(), key=itemgetter(0))[: _PARENTS // 4]
        parents = [plan for _, plan in (*map(self._elite.__getitem__, rarest), *tightest)]
        return strategies.variations(parents)

    def _examine(self, drawn: Plan | Scenario) -> tuple[int, float]:
        """Judge one game. Returns how many new states it reached, and its least slack."""
        scenario = drawn if isinstance(drawn, Scenario) else self._directed.get(repr(drawn))
        if scenario is None:
            assert isinstance(drawn, Plan)
            scenario = self._directed[repr(drawn)] = drawn.scenario(self.shard.factory)
        shard, tally, key = self.shard, self.tally, repr(scenario.keys())
        if self.until is not None and time.time() > self.until:
            tally.complete = False
            raise _Stop
        # Hypothesis opens every run with its simplest example, which would fill small shards.
        if not self._slacks and (shard.index or shard.games < 10):
            self._slacks[key] = _LOOSE
        if key in self._slacks:
            return 0, self._slacks[key]
        if shard.pinned:
            scenario = scenario.replace(**dict(shard.pinned))
        game = played(scenario, shard.factory)
        self._slacks[key] = _judge(shard, game, tally)
        tally.games += 1
        if tally.games >= shard.games or (shard.guided and tally.witnesses):
            raise _Stop
        known, slack = len(self._elite), self._slacks[key]
        if shard.guided and isinstance(drawn, Plan):
            with suppress(LimitError):
                for state in _states(game):
                    self._visits[state] += 1
                    if state not in self._elite or slack <= self._elite[state][0]:
                        self._elite[state] = slack, drawn
        return len(self._elite) - known, slack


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
                for situation in filter(arises, one.situations(game.scenario.record))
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
        configuration.set_hypothesis_home_dir(stack.enter_context(tempfile.TemporaryDirectory()))
        stack.callback(configuration.set_hypothesis_home_dir, None)
        with suppress(AttributeError):  # there is no public switch, and the names may change
            empty = providers.Constants()  # type: ignore[attr-defined]
            providers.CONSTANTS_CACHE.cache.clear()
            stack.enter_context(mock.patch.object(providers, "_get_local_constants", lambda: empty))
        yield
