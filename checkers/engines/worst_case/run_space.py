"""How the games of `runs.py` are drawn, varied and played.

Such a game has a few *runs* of languages, each lacking a *gap* of the true language K, and an
adversary with a few *phases* (`phases.py`). Its value is the share that the generator wins of a
*prefix*, the first n elements of K. With several orders, the least of their shares counts.
"""

from dataclasses import dataclass
from enum import Enum, auto
from random import Random
from typing import TypeVar

from densegen.checkers.engines.weights import by_weight
from densegen.checkers.engines.worst_case.evaluation import least_mean_wins
from densegen.checkers.engines.worst_case.failures import require_no_failure
from densegen.checkers.engines.worst_case.long_games import announce_within
from densegen.checkers.engines.worst_case.phases import Phase, PhasedAdversary, Policy
from densegen.checkers.engines.worst_case.problem import Outcome, Problem
from densegen.checkers.engines.worst_case.runs import TARGETS, Run, RunGame
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.truncation import within_reach
from densegen.spec.chance import Chance
from densegen.spec.trace import Trace

T = TypeVar("T")

_MOST_RUNS = 6
_MOST_PHASES = 4
_SEEDS = 4  # on which a random player is tried, for each candidate

# What the parts of a game are drawn from.
_RUN_COUNTS = by_weight({1: 1, 2: 3, 3: 1})
_PHASE_COUNTS = by_weight({0: 2, 1: 1})
_STEPS = (*by_weight({-1: 2, 0: 2, 1: 2}), -2, 2, -3, 3, -5, 5)
_MODULI = (*by_weight({1: 4}), 2, 3, 4)
_UNRELATED_SHARE = 0.3
_SMALL = 8  # the greatest rank that is early, and the most rounds of a short phase

# A variation rolls a number from 0 to 1, and makes the first change whose bound lies above it.
# If there is none, it edits a run or two.
_CHANGE_TARGET_BELOW = 0.03
_SPLICE_PHASES_BELOW = 0.2
_SPLICE_RUNS_BELOW = 0.35
_SPLICE_INSERTS = by_weight({False: 1, True: 2})
_EDITED_RUN_COUNTS = by_weight({1: 2, 2: 1})
_GREATEST_SHIFT = 32


class _RunEdit(Enum):
    """A small change to a run."""

    SHIFT_LENGTH = auto()
    SHIFT_LOW = auto()
    SHIFT_HIGH = auto()
    SHIFT_GAP = auto()  # both of its ends
    REDRAW_FIELD = auto()


_RUN_EDITS = by_weight(
    {
        _RunEdit.SHIFT_LENGTH: 1,
        _RunEdit.SHIFT_LOW: 2,
        _RunEdit.SHIFT_HIGH: 1,
        _RunEdit.SHIFT_GAP: 1,
        _RunEdit.REDRAW_FIELD: 2,
    }
)


@dataclass(frozen=True)
class RunSpace:
    """The search space of games that are made of runs."""

    def draw(self, problem: Problem, rng: Random) -> RunGame:
        runs = tuple(_draw_run(problem, rng) for _ in range(rng.choice(_RUN_COUNTS)))
        phases = tuple(_draw_phase(problem, rng) for _ in range(rng.choice(_PHASE_COUNTS)))
        target = rng.randrange(len(TARGETS))
        return RunGame(target, runs, phases).truncated(problem.languages)

    def vary(self, game: RunGame, outcome: Outcome, problem: Problem, rng: Random) -> RunGame:
        roll = rng.random()
        if roll < _CHANGE_TARGET_BELOW:
            return game._replace(target=rng.randrange(len(TARGETS)))
        runs = list(game.runs)
        phases = list(game.phases)
        if roll < _SPLICE_PHASES_BELOW:
            place = rng.randint(0, min(len(phases), _MOST_PHASES - 1))
            _splice(phases, place, _draw_phase(problem, rng), rng)
        elif roll < _SPLICE_RUNS_BELOW or not runs:
            place = rng.randint(0, len(runs))
            _splice(runs, place, _draw_run(problem, rng), rng)
        else:
            for place in rng.choices(range(len(runs)), k=rng.choice(_EDITED_RUN_COUNTS)):
                runs[place] = _varied_run(runs[place], problem, rng)
        varied = RunGame(game.target, tuple(runs[:_MOST_RUNS]), tuple(phases[:_MOST_PHASES]))
        return varied.truncated(problem.languages)

    def play(self, game: RunGame, problem: Problem, in_full: bool, budget: Budget) -> Outcome:
        """A share is known only at the end, so the game is always played in full."""
        return _Contest(game, problem, budget).outcome()


def _draw_run(problem: Problem, rng: Random) -> Run:
    n = problem.prefix
    rather_short = round(problem.languages ** rng.random())
    any_length = rng.randint(1, problem.languages)
    length = rng.choice((1, rather_short, any_length))

    anywhere = rng.randint(1, n)
    early = rng.randint(1, _SMALL)
    low = rng.choice((anywhere, early, n))

    somewhat_later = low + rng.randrange(n)
    beyond_prefix = 2 * n
    high = rng.choice((low, somewhat_later, beyond_prefix, None))

    modulus = rng.choice(_MODULI)
    low_step, other_step = rng.choices(_STEPS, k=2)
    high_step = rng.choice((0, 0, low_step, other_step))  # it stays put half of the time
    residue = rng.randrange(max(_MODULI))
    unrelated = rng.random() < _UNRELATED_SHARE
    return Run(length, low, low_step, high, high_step, modulus, residue, unrelated)


def _draw_phase(problem: Problem, rng: Random) -> Phase:
    short = rng.randint(1, _SMALL)
    any_length = rng.randint(1, problem.prefix)
    rounds = rng.choice((short, any_length, problem.prefix))
    policy = rng.choice(list(Policy))
    return Phase(policy, rounds, order=rng.randrange(len(problem.rules.orders)))


def _splice(items: list[T], place: int, new: T, rng: Random) -> None:
    """At one place, perhaps remove the item that is there, and perhaps insert a new one."""
    inserted = [new] if rng.choice(_SPLICE_INSERTS) else []
    removed = rng.randint(0, 1)
    items[place : place + removed] = inserted


def _varied_run(run: Run, problem: Problem, rng: Random) -> Run:
    direction = rng.choice((-1, 1))
    distance = round(_GREATEST_SHIFT ** rng.random())  # short ones are likelier

    def shifted(number: int) -> int:
        return max(1, number + direction * distance)

    shifted_high = None if run.high is None else shifted(run.high)
    match rng.choice(_RUN_EDITS):
        case _RunEdit.SHIFT_LENGTH:
            return run._replace(length=shifted(run.length))
        case _RunEdit.SHIFT_LOW:
            return run._replace(low=shifted(run.low))
        case _RunEdit.SHIFT_HIGH:
            return run._replace(high=shifted_high)
        case _RunEdit.SHIFT_GAP:
            return run._replace(low=shifted(run.low), high=shifted_high)
        case _RunEdit.REDRAW_FIELD:
            field = rng.choice(Run._fields)
            drawn = _draw_run(problem, rng)._asdict()
            return run._replace(**{field: drawn[field]})


class _Contest:
    """One candidate, set up to be played for its prefixes."""

    def __init__(self, game: RunGame, problem: Problem, budget: Budget) -> None:
        self._budget = budget
        self._problem = problem
        self._phases = game.phases
        self._family = game.family()
        self._scenario = problem.rules.on(self._family, 1)
        true_language = self._family[0]
        self._prefixes = [
            order.view(true_language).first(problem.prefix) for order in self._scenario.sigmas
        ]

    def outcome(self) -> Outcome:
        if self._problem.factory is built_in:
            # Our block algorithms are much faster if they skip the blocks beyond the prefixes.
            greatest = max(max(prefix) for prefix in self._prefixes)
            return within_reach(self._scenario, greatest, self._outcome_against)
        return self._outcome_against(self._problem.factory)

    def _outcome_against(self, factory: Factory) -> Outcome:
        match = Match(self._scenario, factory)
        adversary = PhasedAdversary(match, self._family, self._prefixes, self._budget)
        announcements = adversary.play(self._phases)
        traces = [self._finished(match, factory)]
        if self._problem.is_random:
            # The bounds for random players are about oblivious adversaries. So the announcements
            # are fixed, made to list every prefix in full, and tried on seeds they have not seen.
            announcements = self._completed(announcements)
            traces = self._on_other_seeds(announcements, factory)
        share = least_mean_wins(traces, self._prefixes) / self._problem.prefix
        return Outcome(-share, 0, announcements, match.trace.outputs)

    def _finished(self, match: Match, factory: Factory) -> Trace:
        """The trace of a match that has a share. Any other match raises an error."""
        is_truncated = factory is not self._problem.factory
        require_no_failure(self._problem, match, self._family, is_truncated)
        if match.trace.early_end:
            raise match.trace.early_end.as_error()
        return match.trace

    def _completed(self, announcements: list[int]) -> list[int]:
        """The announcements, and then what they left out of the prefixes, rank by rank."""
        announced = set(announcements)
        by_rank = [x for same_rank in zip(*self._prefixes, strict=True) for x in same_rank]
        return announcements + [x for x in dict.fromkeys(by_rank) if x not in announced]

    def _on_other_seeds(self, announcements: list[int], factory: Factory) -> list[Trace]:
        first_seed = self._scenario.seed + 1
        traces = []
        for seed in range(first_seed, first_seed + _SEEDS):
            match = Match(self._scenario, factory, Chance(seed))
            announce_within(match, announcements, self._budget)
            traces.append(self._finished(match, factory))
        return traces
