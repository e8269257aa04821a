"""How tight Lemma 3.13 is: the most switch losses that fit among the first n elements of K.

The lemma allows log2 n. It counts the *charged* losses, which `properties/history.py` defines.
"""

from functools import partial
from math import log2
from typing import NamedTuple

from densegen.checkers.engines.bounded.abstraction import schedule_with_losses, solve_with_hint
from densegen.checkers.engines.bounded.circuit import at_least
from densegen.checkers.engines.bounded.properties.charging import losses_up_to_each_integer
from densegen.checkers.engines.bounded.properties.history import History
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.replay import DisagreementError
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.checkers.engines.bounded.witness import read_witness
from densegen.checkers.finding import Finding
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.solver_process import in_solver_process
from densegen.spec.errors import InputError
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status
from densegen.spec.wording import among_elements, counted


class _Maximum(NamedTuple):
    losses: int
    game: Scenario | None  # a game with that many, unless there are none


def most_losses(query: Query, n: int, budget: Budget) -> Finding:
    """The maximum over all games within the query's bounds, confirmed by replay."""
    if n < 1:
        raise InputError("--prefix must be at least 1")
    losses, game = in_solver_process(partial(_maximize, query, n), budget)
    if game is None:
        verdict = Status.VACUOUS
    elif _losses_on_replay(game, n) != losses:
        raise DisagreementError("the number of losses", game)
    elif 2**losses > n:
        verdict = Status.VIOLATED
    else:
        verdict = Status.HOLDS
    message = (
        f"at most {counted(losses, 'switch loss', 'switch losses')} {among_elements(n)} "
        f"of K; log2 {n} = {log2(n):.2f}"
    )
    return Finding("charging", "z3", verdict, message, query.bounds(), witness=game, maximum=losses)


def _maximize(query: Query, n: int) -> _Maximum:
    """Ask z3 for one loss more than the best game so far has, until there is no such game."""
    unrolling = Unrolling(query).play()
    circuit = unrolling.circuit
    history = History(unrolling)
    loss_counts = losses_up_to_each_integer(history)
    ranks = history.ranks()

    best = _Maximum(losses=0, game=None)
    while True:
        wanted = best.losses + 1
        hint = schedule_with_losses(query, {wanted: n})
        enough_in_prefix = circuit.any(
            circuit.and_(at_least(losses, wanted), rank.is_below(n + 1))
            for losses, rank in zip(loss_counts, ranks, strict=True)
        )
        if hint is None:
            return best
        model = solve_with_hint(unrolling, enough_in_prefix, hint)
        if model is None:
            return best
        best = _Maximum(wanted, read_witness(unrolling, model).scenario)


def _losses_on_replay(scenario: Scenario, n: int) -> int:
    game = played(scenario)
    lost = [game.trace.announcements[t - 1] for t in game.first_time_losses(game.settled)]
    return len([x for x in lost if game.target.rank(x) <= n])
