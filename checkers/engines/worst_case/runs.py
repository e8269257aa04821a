"""Candidates for the least density: a few runs of languages, each lacking a stretch of K = L1
whose ends move along the run, and an adversary that goes through a few phases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, filterfalse, islice
from random import Random
from statistics import fmean
from typing import Any, NamedTuple

from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.truncation import within_reach
from densegen.spec.chance import Chance
from densegen.spec.languages.periodic import ALL, EVERYTHING, NONE, Periodic
from densegen.spec.scenario.scenario import Scenario

# K is every integer, or leaves room outside itself: a finite part, or an infinite one.
TARGETS = (EVERYTHING, Periodic([(2, ALL)]), Periodic([(1, b"\1\0")]))
POLICIES = {
    "greedy": "takes the first unannounced element",
    "listing": "lists K, the generator's outputs included",
    "backwards": "takes stretches of eight backwards",
    "beyond": "announces elements beyond the prefix",
    "contrary": "falsifies the last language that explains the generator's answer",
}
_SEEDS = 4  # of a random player, for each candidate
_SLOPES = (-1, -1, 0, 0, 1, 1, -2, 2, -3, 3, -5, 5)
_MOST_RUNS, _MOST_PHASES, _STRETCH = 6, 4, 8


class Run(NamedTuple):
    """Language j, from 0, lacks the ranks low + j·rise to high + j·climb of K, or with no `high`
    all from there on. A `modulus` confines that to one residue class. An `unrelated` language
    also holds everything outside K."""

    length: int
    low: int
    rise: int
    high: int | None
    climb: int
    modulus: int
    residue: int
    unrelated: bool

    @classmethod
    def draw(cls, problem: Problem, rng: Random) -> Run:
        length = rng.choice(
            (1, round(problem.languages ** rng.random()), rng.randint(1, problem.languages))
        )
        low = rng.choice((rng.randint(1, problem.prefix), rng.randint(1, 8), problem.prefix))
        high = rng.choice((low, low + rng.randrange(problem.prefix), 2 * problem.prefix, None))
        modulus, slopes = rng.choice((1, 1, 1, 1, 2, 3, 4)), rng.choices(_SLOPES, k=2)
        climb = rng.choice((0, 0, *slopes))
        return cls(
            length, low, slopes[0], high, climb, modulus, rng.randrange(4), rng.random() < 0.3
        )

    def vary(self, problem: Problem, rng: Random) -> Run:
        step = rng.choice((-1, 1)) * round(32 ** rng.random())
        name = rng.choice(("length", "low", "low", "high", "both", "redraw", "redraw"))
        if name == "redraw":
            name = rng.choice(self._fields)
            return self._replace(**{name: getattr(Run.draw(problem, rng), name)})
        names = ("low", "high") if name == "both" else (name,)
        old = {name: getattr(self, name) for name in names}
        new: dict[str, Any] = {name: n and max(1, n + step) for name, n in old.items()}
        return self._replace(**new)

    def simpler(self) -> Iterator[Run]:
        yield from (self._replace(length=self.length - n) for n in (32, 8, 1) if n < self.length)
        still = {"rise": 0, "climb": 0} if self.length == 1 else {"climb": 0}
        for change in ({"modulus": 1}, {"unrelated": False}, still):
            yield self._replace(**change)

    def describe(self) -> str:
        def end(start: int, slope: int) -> str:
            factor = str(abs(slope)) * (abs(slope) > 1)
            return (
                f"{start} {'+−'[slope < 0]} {factor}j" if slope and self.length > 1 else str(start)
            )

        low, high = end(self.low, self.rise), self.high and end(self.high, self.climb)
        text = f"lacks element {low}" if low == high else f"lacks elements {low} to {high}"
        text = f"{text} of K" if high else f"lacks the elements of K from number {low} on"
        text += f", but only those ≡ {self.residue % self.modulus} mod {self.modulus}" * (
            self.modulus > 1
        )
        return text + "; holds everything outside K" * self.unrelated


@lru_cache(maxsize=1 << 14)
def _language(
    target: int, low: int, high: int | None, modulus: int, residue: int, unrelated: bool
) -> Periodic:
    whole = TARGETS[target]
    pattern = bytes(r == residue % modulus for r in range(modulus))
    end = [] if high is None else [(whole.select(max(high, low - 1) + 1), NONE)]
    gap = Periodic([(whole.select(low), pattern), *end])
    language = EVERYTHING - (gap & whole) if unrelated and target else whole - gap
    return whole if language.is_finite else language


class Runs(NamedTuple):
    """A phase is (policy, rounds, which order); after the last one the adversary is greedy."""

    target: int
    runs: tuple[Run, ...]
    phases: tuple[tuple[str, int, int], ...]

    @classmethod
    def draw(cls, problem: Problem, rng: Random) -> Runs:
        runs = tuple(Run.draw(problem, rng) for _ in range(rng.choice((1, 2, 2, 2, 3))))
        phases = tuple(_phase(problem, rng) for _ in range(rng.choice((0, 0, 1))))
        return cls(rng.randrange(len(TARGETS)), runs, phases)._within(problem)

    def _within(self, problem: Problem) -> Runs:
        runs, room = [], problem.languages - 1
        for run in self.runs:
            if room:
                runs.append(run._replace(length=min(run.length, room)))
                room -= runs[-1].length
        return self._replace(runs=tuple(runs))

    def vary(self, problem: Problem, rng: Random, last: Outcome) -> Runs:
        runs, phases, roll = list(self.runs), list(self.phases), rng.random()
        if roll < 0.03:
            return self._replace(target=rng.randrange(len(TARGETS)))
        if roll < 0.2:
            at = rng.randint(0, min(len(phases), _MOST_PHASES - 1))
            phases[at : at + rng.randint(0, 1)] = [_phase(problem, rng)] * rng.choice((0, 1, 1))
        elif roll < 0.35 or not runs:
            at = rng.randint(0, len(runs))
            runs[at : at + rng.randint(0, 1)] = [Run.draw(problem, rng)] * rng.choice((0, 1, 1))
        else:
            for at in rng.choices(range(len(runs)), k=rng.choice((1, 1, 2))):
                runs[at] = runs[at].vary(problem, rng)
        varied = Runs(self.target, tuple(runs[:_MOST_RUNS]), tuple(phases[:_MOST_PHASES]))
        return varied._within(problem)

    def enlarged(self, problem: Problem, zoom: int) -> Runs:
        """The like game for a prefix so many times longer. What is single stays single."""
        runs = tuple(
            run._replace(
                length=run.length * zoom if run.length > 1 else 1,
                low=(low := run.low * zoom if run.low > 1 else 1),
                high=low if run.high == run.low else run.high and run.high * zoom,
            )
            for run in self.runs
        )
        phases = tuple((policy, rounds * zoom, at) for policy, rounds, at in self.phases)
        return Runs(self.target, runs, phases)._within(problem)

    def simpler(self) -> Iterator[Runs]:
        for at in range(len(self.phases)):
            yield self._replace(phases=self.phases[:at] + self.phases[at + 1 :])
        for at, run in enumerate(self.runs):
            for others in chain([()], ((one,) for one in run.simpler())):
                yield self._replace(runs=(*self.runs[:at], *others, *self.runs[at + 1 :]))
        yield from (self._replace(target=target) for target in range(self.target))

    def family(self) -> list[Periodic]:
        return [TARGETS[self.target]] + [
            _language(self.target, max(1, run.low + j * run.rise), high, *run[5:])
            for run in self.runs
            for j in range(run.length)
            for high in [run.high and run.high + j * run.climb]
        ]

    def play(self, problem: Problem, in_full: bool) -> Outcome:
        family = self.family()
        game = problem.rules.on(family, 1)
        prefixes = [order.view(family[0]).first(problem.prefix) for order in game.sigmas]
        wanted = list(dict.fromkeys(chain.from_iterable(zip(*prefixes, strict=True))))

        def run(factory: Factory) -> Outcome:
            match = Match(game, factory)
            script = self._direct(match, family, prefixes, set(wanted))
            matches = [match]
            if problem.random and not match.trace.unanswered:
                # The bounds for chance are about oblivious adversaries. So the script is fixed,
                # made to list the whole prefix, and tried on seeds that it has not seen.
                script += filterfalse(set(script).__contains__, wanted)
                seeds = range(game.seed + 1, game.seed + 1 + _SEEDS)
                matches = [Match(game, factory, Chance(seed)) for seed in seeds]
                for one in matches:
                    one.announce(script)
            traces = [one.trace for one in matches]
            if any(trace.early_end for trace in traces):
                return Outcome(-2, 0, script, [], fault=any(trace.unanswered for trace in traces))
            wins = [_won(trace.announcements, trace.outputs) for trace in traces]
            share = (
                min(fmean(len(won.intersection(p)) for won in wins) for p in prefixes)
                / problem.prefix
            )
            return Outcome(-share, 0, script, match.trace.outputs)

        return (
            within_reach(game, max(wanted), run)
            if problem.factory is built_in
            else run(problem.factory)
        )

    def _direct(
        self, match: Match, family: Sequence[Periodic], prefixes: list[list[int]], left: set[int]
    ) -> list[int]:
        """Play until the prefixes are announced. The adversary sees the moves and nothing else."""
        trace, script, known, own = match.trace, list[int](), set[int](), set[int]()
        end = max(left)

        def contrary(order: list[int]) -> Iterator[int]:
            alive = list(family)
            while True:
                y = (trace.outputs or [1])[-1]
                while alive[1:] and not (
                    y in alive[-1] and all(map(alive[-1].__contains__, script[::-1]))
                ):
                    alive.pop()
                free = list(filterfalse(known.__contains__, order)) or [min(left)]
                yield next(filterfalse(alive[-1].__contains__, free), free[0])

        greedy = [("greedy", len(left), at) for at in range(len(prefixes))]
        for policy, rounds, at in (*self.phases, *greedy):
            order = prefixes[at % len(prefixes)]
            windows = (order[n : n + _STRETCH][::-1] for n in range(0, len(order), _STRETCH))
            sources = {
                "greedy": filterfalse(known.__contains__, order),
                "listing": filterfalse(own.__contains__, order),
                "backwards": filterfalse(known.__contains__, chain.from_iterable(windows)),
                "beyond": filterfalse(known.__contains__, family[0].above(4 * end)),
                "contrary": contrary(order),
            }
            for x in islice(sources[policy], rounds) if left else ():
                script.append(x)
                match.announce([x])
                if trace.early_end:
                    return script
                own.add(x)
                known.update(said := (x, *trace.outputs[-trace.per_round :]))
                left.difference_update(said)
                if not left:
                    break
        return script

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario:
        languages = [one.predicate() for one in self.family()]
        return problem.rules.replace(
            languages=languages, target=1, announcements=outcome.announcements
        )

    def describe(self) -> list[str]:
        lines, i = [f"L1 = K: {TARGETS[self.target].predicate()}"], 2
        for run in self.runs:
            name = f"L{i}" if run.length == 1 else f"L({i} + j), j = 0 to {run.length - 1}"
            lines.append(f"{name}: {run.describe()}")
            i += run.length
        phases = [
            f"for up to {rounds} rounds {POLICIES[policy]}" for policy, rounds, _ in self.phases
        ]
        return [*lines, f"The adversary {', then '.join([*phases, POLICIES['greedy']])}."]


def _phase(problem: Problem, rng: Random) -> tuple[str, int, int]:
    rounds = rng.choice((rng.randint(1, 8), rng.randint(1, problem.prefix), problem.prefix))
    return rng.choice(list(POLICIES)), rounds, rng.randrange(len(problem.rules.orders))


def _won(announcements: list[int], outputs: list[int]) -> set[int]:
    """D, for a game with one output a round."""
    attacker, defender = set[int](), set[int]()
    for x, y in zip(announcements, outputs, strict=True):
        if x not in defender:
            attacker.add(x)
        if y not in attacker:
            defender.add(y)
    return defender
