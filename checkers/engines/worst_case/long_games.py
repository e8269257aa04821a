"""Giving up a long game when the search's time is over.

A search looks at the clock between games. That is not often enough if one game takes minutes.
"""

from collections.abc import Sequence

from densegen.checkers.runtime.budget import Budget, OutOfBudgetError
from densegen.impl.match import Match

_SHORT_GAME_ROUNDS = 2048  # a game of this length is always finished, as those of default size are
_ROUNDS_AT_ONCE = 2048


def announce_within(match: Match, announcements: Sequence[int], budget: Budget) -> None:
    """Play these announcements. Raises `OutOfBudgetError` if a long game outlasts the budget."""
    for start in range(0, len(announcements), _ROUNDS_AT_ONCE):
        _give_up_if_late(match, budget)
        match.announce(announcements[start : start + _ROUNDS_AT_ONCE])


def play_within(match: Match, rounds: int, budget: Budget) -> None:
    """Likewise for so many rounds of the scenario's own adversary."""
    for start in range(0, rounds, _ROUNDS_AT_ONCE):
        _give_up_if_late(match, budget)
        match.play(min(_ROUNDS_AT_ONCE, rounds - start))


def _give_up_if_late(match: Match, budget: Budget) -> None:
    trace = match.trace
    if trace.rounds >= _SHORT_GAME_ROUNDS and not trace.early_end and budget.is_spent:
        raise OutOfBudgetError("the budget ran out within a game")
