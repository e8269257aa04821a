"""The game that is reported, which is the worst one that was seen.

The search plays a candidate in a fast way of its own, and often stops early. So the worst one is
played again from its scenario. A user's code may do better the second time, and then it is the
recorded moves that count.
"""

from typing import NamedTuple

from densegen.checkers.engines.worst_case.climbing import PlayedCandidate
from densegen.checkers.engines.worst_case.evaluation import as_mean, mean_on_new_seeds, replay
from densegen.checkers.engines.worst_case.problem import Evaluation, Problem
from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.impl.algorithms.assembly import built_in
from densegen.spec.errors import LimitError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Shows, Trace


class Witness(NamedTuple):
    game: Scenario
    trace: Trace
    evaluation: Evaluation
    repeated: bool | None = None  # did a second play give the same? None if there was none
    is_out_of_time: bool = False  # the budget ended before a second play did


def as_recorded(problem: Problem, worst: PlayedCandidate) -> Witness:
    """The game as the search saw it. This plays nothing."""
    candidate, outcome = worst
    rounds = len(outcome.outputs)
    trace = Trace(
        announcements=outcome.announcements[:rounds],
        outputs=outcome.outputs,
        focus=[0] * rounds,
        scope=[0] * rounds,
        shows=Shows.MOVES,
        stopped=outcome.limit,
        guest=problem.factory is not built_in,
    )
    game = candidate.scenario(problem, outcome).announcing(outcome.announcements)
    evaluation = problem.goal.evaluate(problem, game, trace)
    if problem.is_random:
        evaluation = as_mean(problem, evaluation, outcome.value, "the search's own few seeds")
    return Witness(game, trace, evaluation)


def after_replay(problem: Problem, worst: PlayedCandidate, budget: Budget) -> Witness:
    """The worse of the recorded game and its replay. For a random player, its mean share."""
    recorded = as_recorded(problem, worst)
    try:
        again = _replayed(problem, worst, budget)
    except OutOfBudgetError:
        return recorded._replace(is_out_of_time=True)
    except LimitError:
        return recorded
    if problem.is_random:
        return again
    if problem.goal.is_worse(recorded.evaluation.value, again.evaluation.value):
        return recorded if again.trace.early_end else recorded._replace(repeated=False)
    if not recorded.trace.guest:
        return again
    seen = recorded.trace.outputs
    return again._replace(repeated=again.trace.outputs[: len(seen)] == seen)


def _replayed(problem: Problem, worst: PlayedCandidate, budget: Budget) -> Witness:
    game = worst.candidate.scenario(problem, worst.outcome)
    trace = replay(problem, game, budget)
    if trace.early_end and problem.goal.is_share:  # a share is known only at the end
        raise trace.early_end.as_error()
    evaluation = problem.goal.evaluate(problem, game, trace)
    if problem.is_random:
        evaluation = mean_on_new_seeds(problem, game, evaluation, budget)
    return Witness(game, trace, evaluation)
