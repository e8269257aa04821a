"""`worst`: run the climbs, shrink the worst game found, and play it again from its text."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from heapq import nlargest
from itertools import count
from math import inf
from random import Random
from statistics import fmean

from densegen.checkers.archive.keeping import keep, store
from densegen.checkers.engines.worst_case.climbing import GOALS, Climb, Found, shrunk
from densegen.checkers.engines.worst_case.problem import Problem
from densegen.checkers.finding import Finding
from densegen.checkers.judge import judge, played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.checkers.runtime.progress import report_progress
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.density import measure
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
from densegen.spec.wording import counted, elements

SIZES = {"density": (256, 0), "validity": (5, 2000), "mistakes": (8, 50)}  # languages, rounds
_CLIMB_GAMES, _CLIMB_SECONDS = 2000, 2.0
_SHRINKING = 0.15  # of the budget
_SEEDS = 100  # new ones, over which a random player's mean is taken


@dataclass
class Worst(Finding):
    """`value` is that of the worst game found, which need not be the worst there is. The verdict
    is `violated` if that is worse than required, or if the generator failed to answer."""

    goal: str = ""
    value: float | None = None
    family: list[str] = field(default_factory=list)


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
    goal, guest = choose("goal", goal, GOALS), isinstance(factory, UserFactory)
    for name, value in {"languages": languages, "rounds": rounds, "prefix": prefix}.items():
        if value is not None and value < 1:
            raise InputError(f"--{name} must be at least 1")
    if (rounds if goal == "density" else prefix) is not None:
        raise InputError("--prefix is for the goal `density`, and --rounds for the other two")
    if guest and algorithm:
        raise InputError("give --algorithm or --generator, not both")
    record = USER_GENERATOR if guest else named(algorithm or PATIENT.name)[0]
    keys = {
        "algorithm": record.name or None,
        "block_size": block_size,
        "orders": list(orders) or None,
    }
    rules = Scenario(**keys, reading=reading, seed=seed, languages=["True"], target=1)
    rules = rules.played_by(algorithm) if algorithm else rules
    if isinstance(factory, UserFactory):
        factory = replace(factory, moves_only=True)
    size, length = SIZES[goal]
    problem = Problem(goal, rules, factory, languages or size, rounds or length, prefix or 200)
    return replace(problem, random=goal == "density" and _draws(problem))


def _draws(problem: Problem) -> bool:
    """Whether the player's moves depend on the seed, to judge by one game."""
    game = problem.rules.replace(languages=["True", "x % 3 != 0", "x > 9"], adversary="increasing")
    traces = (Match(game, problem.factory, Chance(seed)).play(40) for seed in range(3))
    first = next(traces)
    return not first.unanswered and any(trace.outputs != first.outputs for trace in traces)


@dataclass(frozen=True)
class WorstCase:
    games: int | None = None
    require: float | None = None
    save: str | os.PathLike[str] | None = None
    campaign: Campaign | None = None

    def answer(self, problem: Problem, budget: Budget) -> Worst:
        result = Worst(
            problem.goal,
            "worst",
            Status.UNKNOWN,
            "no game could be played to its end",
            goal=problem.goal,
        )
        pool: list[Found] = []
        try:
            self._climb(problem, budget.at_most((1 - _SHRINKING) * budget.seconds), pool, result)
            if pool and not (pool[0].outcome.fault or result.interrupted):
                report_progress("shrinking")
                for found in shrunk(problem, pool[0], Budget(_SHRINKING * budget.seconds)):
                    pool[0] = found
        except KeyboardInterrupt:
            result.interrupted = True
        if pool and (pool[0].outcome.fault or pool[0].outcome.objective > -2):
            self._conclude(problem, pool[0], result)
        result.seconds = budget.elapsed
        return result

    def _climb(self, problem: Problem, budget: Budget, pool: list[Found], result: Worst) -> None:
        """Restarts take turns with going on from one of the best so far, which `pool` holds."""

        def climbs() -> Iterator[Climb]:
            for index in count():
                games = min(_CLIMB_GAMES, (self.games or inf) - index * _CLIMB_GAMES)
                if games < 1:
                    return
                seed = f"{problem.rules.seed}/{index}"
                start = Random(seed).choice(pool[:1] + pool[:3]) if index % 2 and pool else None
                yield Climb(problem, seed, int(games), inf if self.games else _CLIMB_SECONDS, start)

        for climb, climbed in (self.campaign or Campaign()).run(
            climbs(), budget, tasks_per_worker=1
        ):
            result.games, result.interrupted = result.games + climbed.games, climbed.interrupted
            if climbed.found:
                others = [one for one in pool if one != climb.start]
                pool[:] = nlargest(3, [climbed.found, *others], key=lambda one: one.rank)
                report_progress(
                    f"games: worst so far {abs(pool[0].outcome.objective):.4g}",
                    result.games,
                    self.games,
                )
            if result.interrupted or (pool and pool[0].is_final(problem)):
                return

    def _conclude(self, problem: Problem, found: Found, result: Worst) -> None:
        game = found.candidate.scenario(problem, found.outcome)
        result.family, result.value = found.candidate.describe(), None
        seeds = range(game.seed, game.seed + 20 * found.outcome.fault)
        for faulty in (game.replace(seed=seed) for seed in seeds):
            if played(faulty, problem.factory).trace.unanswered:
                result.claim, result.verdict = "responds", Status.VIOLATED
                keep(
                    result,
                    faulty,
                    problem.factory,
                    Budget(0 if result.interrupted else 10),
                    self.save,
                )
                return
        result.value, result.message, expect = _valued(problem, game)
        sign, required = -1 if problem.goal == "density" else 1, self.require
        worse = required is not None and sign * result.value > sign * required
        result.verdict = Status.VIOLATED if worse else Status.HOLDS
        result.witness = game.replace(
            format=FORMAT,
            title=f"The worst found: {result.message}",
            note=" ".join(
                [
                    f"The worst found: {result.message}.",
                    *(line.rstrip(".") + "." for line in result.family),
                ]
            ),
            expect=expect | {"generator": problem.factory is not built_in},
        )
        store(result, self.save)


def _valued(problem: Problem, game: Scenario) -> tuple[float, str, dict[str, object]]:
    """The value as `density` or `check` gives it, in words too, and what a saved case expects."""
    if problem.goal == "density":
        n = problem.prefix
        # A mean over the seeds that chose the game would flatter the search.
        seeds = (
            range(game.seed + 1000, game.seed + 1000 + _SEEDS) if problem.random else [game.seed]
        )
        plays = [measure(game.replace(seed=seed), n, problem.factory) for seed in seeds]
        won = min(fmean(one.wins[-1] for one in order) for order in zip(*plays, strict=True))
        mean = f" on average over {_SEEDS} seeds" * problem.random
        message = f"the generator wins {won:g} of {elements(n)} of K{mean} ({won / n:.4g})"
        if game.orders == ["identity"]:
            own = measure(game, n, problem.factory)[0].wins[-1]
            return won / n, message, {"prefix": n, "won": own}
    checked = judge(played(game, problem.factory), ["ends-valid"])
    expect: dict[str, object] = {"verdicts": {"ends-valid": checked.verdicts["ends-valid"].status}}
    if problem.goal == "density":
        return won / n, message, expect
    score, rounds = checked.game.score, counted(checked.game.rounds, "round")
    rounds += ", after which a limit stopped the game" * bool(checked.game.trace.early_end)
    if problem.goal == "mistakes":
        return score.mistakes, f"{counted(score.mistakes, 'output')} outside K in {rounds}", expect
    last = (
        f"the last output outside K is in round {score.last_mistake:,}"
        if score.last_mistake
        else "no output lies outside K"
    )
    return score.last_mistake or 0, f"{last}, of {rounds}", expect
