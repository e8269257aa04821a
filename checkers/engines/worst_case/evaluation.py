"""The value that is reported for the worst game found, with one function for each goal.

The search scores games in faster ways of its own. These functions play the game again from its
scenario, as the commands `density` and `check` do, so that a saved case gives the reported value.
Each also says what that case must *expect*: the result that `replay` will compare with its own. K
is the true language, and a *mistake* is an output outside K.
"""

from statistics import fmean

from densegen.checkers.engines.worst_case.problem import Evaluation, Problem
from densegen.checkers.judge import Checked, judge, played
from densegen.impl.density import measure
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.wording import counted, elements

# A random player's mean is taken over seeds that the search has not seen. A mean over the seeds
# that chose the game would flatter the search.
_NEW_SEEDS = 100
_NEW_SEEDS_OFFSET = 1000

_CLAIM = "ends-valid"  # a saved case expects this claim's verdict


def share_won(problem: Problem, game: Scenario) -> Evaluation:
    """The share of the prefix of K that the generator wins, in the order that is worst for it."""
    n = problem.prefix
    if problem.is_random:
        first_seed = game.seed + _NEW_SEEDS_OFFSET
        seeds = list(range(first_seed, first_seed + _NEW_SEEDS))
        on_average = f" on average over {_NEW_SEEDS} seeds"
    else:
        seeds = [game.seed]
        on_average = ""
    wins_by_seed = [_wins_in_each_order(problem, game.replace(seed=seed)) for seed in seeds]
    wins_by_order = zip(*wins_by_seed, strict=True)
    won = min(fmean(wins) for wins in wins_by_order)
    message = f"the generator wins {won:g} of {elements(n)} of K{on_average} ({won / n:.4g})"
    if game.orders == ["identity"]:  # the only order in which a saved case can expect a count
        [won_with_own_seed] = _wins_in_each_order(problem, game)
        return Evaluation(won / n, message, {"prefix": n, "won": won_with_own_seed})
    return Evaluation(won / n, message, _expected_verdict(_check(problem, game)))


def last_mistake(problem: Problem, game: Scenario) -> Evaluation:
    """The round of the last mistake, or 0."""
    checked = _check(problem, game)
    last = checked.game.score.last_mistake or 0
    if last:
        message = f"the last output outside K is in round {last:,}, of {_length(checked)}"
    else:
        message = f"no output lies outside K, of {_length(checked)}"
    return Evaluation(last, message, _expected_verdict(checked))


def mistakes(problem: Problem, game: Scenario) -> Evaluation:
    """The number of mistakes."""
    checked = _check(problem, game)
    number = checked.game.score.mistakes
    message = f"{counted(number, 'output')} outside K in {_length(checked)}"
    return Evaluation(number, message, _expected_verdict(checked))


def _wins_in_each_order(problem: Problem, game: Scenario) -> list[int]:
    return [density.wins[-1] for density in measure(game, problem.prefix, problem.factory)]


def _check(problem: Problem, game: Scenario) -> Checked:
    return judge(played(game, problem.factory), [_CLAIM])


def _expected_verdict(checked: Checked) -> dict[str, object]:
    return {"verdicts": {_CLAIM: checked.verdicts[_CLAIM].status}}


def _length(checked: Checked) -> str:
    rounds = counted(checked.game.rounds, "round")
    if checked.game.trace.early_end:
        return f"{rounds}, after which a limit stopped the game"
    return rounds
