"""The value that is reported for a game, from its moves, with one function for each goal.

Each also says what a saved case must *expect*: the result that `replay` will compare with its own.
K is the true language, and a *mistake* is an output outside K.
"""

from collections.abc import Sequence
from statistics import fmean

from densegen.checkers.engines.worst_case.failures import require_no_failure
from densegen.checkers.engines.worst_case.long_games import play_within
from densegen.checkers.engines.worst_case.problem import Evaluation, Problem
from densegen.checkers.judge import Checked, as_game, judge
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.truncation import within_reach
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.trace import Trace
from densegen.spec.wording import counted, part_of_elements

# A random player's mean is taken over seeds that the search has not seen. A mean over the seeds
# that chose the game would flatter the search.
_MOST_NEW_SEEDS = 100
# A share of a long prefix varies less from seed to seed, and costs more. So the seeds are as many
# as make up so many elements.
_ELEMENTS_ON_NEW_SEEDS = 100_000
_LEAST_NEW_SEEDS = 4
_NEW_SEEDS_OFFSET = 1000

_CLAIM = "ends-valid"  # a saved case expects this claim's verdict


def replay(problem: Problem, game: Scenario, budget: Budget) -> Trace:
    """Play a game from its scenario, as the commands `density` and `check` will a saved case."""

    def play(factory: Factory) -> Trace:
        match = Match(game, factory)
        play_within(match, game.length, budget)
        require_no_failure(problem, match, is_truncated=factory is not problem.factory)
        return match.trace

    if problem.goal.is_share and problem.factory is built_in:
        greatest = max(max(prefix) for prefix in _prefixes(problem, game))
        return within_reach(game, greatest, play)
    return play(problem.factory)


def share_won(problem: Problem, game: Scenario, trace: Trace) -> Evaluation:
    """The share of the prefix of K that the generator wins, in the order that is worst for it."""
    n = problem.prefix
    won = int(least_mean_wins([trace], _prefixes(problem, game)))
    message = f"the generator wins {part_of_elements(won, n)} of K ({won / n:.4g})"
    if game.orders == ["identity"]:  # the only order in which a saved case can expect a count
        return Evaluation(won / n, message, {"prefix": n, "won": won})
    return Evaluation(won / n, message, {"verdicts": {"fresh": Status.HOLDS}})


def mean_on_new_seeds(
    problem: Problem, game: Scenario, own: Evaluation, budget: Budget
) -> Evaluation:
    """A random player's mean share. `own` is for the game's own seed, which a saved case has."""
    first_seed = game.seed + _NEW_SEEDS_OFFSET
    affordable = _ELEMENTS_ON_NEW_SEEDS // problem.prefix
    seeds = min(max(affordable, _LEAST_NEW_SEEDS), _MOST_NEW_SEEDS)
    traces = []
    for seed in range(first_seed, first_seed + seeds):
        trace = replay(problem, game.replace(seed=seed), budget)
        if trace.early_end:
            raise trace.early_end.as_error()
        traces.append(trace)
    share = least_mean_wins(traces, _prefixes(problem, game)) / problem.prefix
    return as_mean(problem, own, share, f"{seeds} seeds")


def as_mean(problem: Problem, own: Evaluation, share: float, seeds: str) -> Evaluation:
    """The evaluation `own` with a mean share in place of its value. `seeds` says over which."""
    n = problem.prefix
    wins = f"the generator wins {part_of_elements(share * n, n)} of K"
    return own._replace(value=share, message=f"{wins} on average over {seeds} ({share:.4g})")


def least_mean_wins(traces: Sequence[Trace], prefixes: Sequence[list[int]]) -> float:
    """The generator's mean number of wins, in the prefix in which that is least."""
    wins = [_won_by_generator(trace) for trace in traces]
    return min(fmean(len(won.intersection(prefix)) for won in wins) for prefix in prefixes)


def last_mistake(problem: Problem, game: Scenario, trace: Trace) -> Evaluation:
    """The round of the last mistake, or 0."""
    checked = _check(problem, game, trace)
    last = checked.game.score.last_mistake or 0
    if last:
        message = f"the last output outside K is in round {last:,}, in a game of {_length(trace)}"
    else:
        message = f"no output lies outside K in {_length(trace)}"
    return Evaluation(last, message, _expected_verdict(checked))


def mistakes(problem: Problem, game: Scenario, trace: Trace) -> Evaluation:
    """The number of mistakes."""
    checked = _check(problem, game, trace)
    number = checked.game.score.mistakes
    message = f"{counted(number, 'output')} outside K in {_length(trace)}"
    return Evaluation(number, message, _expected_verdict(checked))


def _prefixes(problem: Problem, game: Scenario) -> list[list[int]]:
    return [order.view(game.true_language).first(problem.prefix) for order in game.sigmas]


def _won_by_generator(trace: Trace) -> set[int]:
    """The paper's D: what the generator said first, in a game with one output a round."""
    announced = set()
    won = set()
    for x, y in zip(trace.announcements, trace.outputs, strict=True):
        announced.add(x)
        if y not in announced:
            won.add(y)
    return won


def _check(problem: Problem, game: Scenario, trace: Trace) -> Checked:
    return judge(as_game(game, trace, problem.factory), [_CLAIM])


def _expected_verdict(checked: Checked) -> dict[str, object]:
    return {"verdicts": {_CLAIM: checked.verdicts[_CLAIM].status}}


def _length(trace: Trace) -> str:
    rounds = counted(trace.rounds, "round")
    if trace.early_end:
        return f"{rounds}, after which a limit stopped the game"
    return rounds
