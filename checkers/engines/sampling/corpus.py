"""The corpus of a guided search: the plans that are worth varying further.

As in coverage-guided fuzzing, each game is reduced to a few *features*, and the corpus keeps the
best plan for each feature. A plan (`plan.py`) is better if its game has less *slack*, which is how
far a claim's bound was from failing.

The features use the terms of `spec/game/focus.py`: the chain of critical languages, the round in
which the game settles, and switch losses.
"""

from collections import Counter
from contextlib import suppress
from enum import IntEnum, auto
from heapq import nsmallest
from random import Random
from typing import NamedTuple

from densegen.checkers.engines.sampling.plan import Plan
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game

_EXPLORING = 0.8  # how often a plan is chosen for a rare feature, and not for little slack
_RAREST = 16  # it is then one of so many
_TIGHTEST = 4  # and otherwise one of so many
_MANY = 4  # larger counts are not told apart


class _Stage(IntEnum):
    BEFORE_SETTLING = auto()
    SETTLING = auto()
    SETTLED = auto()


class _ChainFeature(NamedTuple):
    """The shape of a round in which the chain changes, whatever the game's integers."""

    length: int  # of the chain afterwards
    left: int  # how many languages left it
    most_joined: int  # in any one round so far
    losses: int  # first-time switch losses since settling
    stage: _Stage
    is_switch_loss: bool


class _LossFeature(NamedTuple):
    """A whole game's first-time switch losses after settling."""

    losses: int
    uncharged: int  # those with no wait to be charged to


_Feature = _ChainFeature | _LossFeature


class _Cost(NamedTuple):
    """Less is better, and the slack counts first."""

    slack: float
    size: int  # rounds and languages


class _Entry(NamedTuple):
    cost: _Cost
    plan: Plan


class Corpus:
    """For each feature seen, the plan that showed it at the least cost."""

    def __init__(self) -> None:
        self._best: dict[_Feature, _Entry] = {}
        self._times_seen = Counter[_Feature]()

    @property
    def is_empty(self) -> bool:
        return not self._best

    def add(self, plan: Plan, game: Game, slack: float) -> None:
        """Count the features of the plan's game, and keep the plan where it is no worse."""
        cost = _Cost(slack, size=game.rounds + len(game.scenario.languages))
        with suppress(LimitError):  # a game that is too costly to analyse is not built upon
            for feature in _features(game):
                self._times_seen[feature] += 1
                if feature not in self._best or cost <= self._best[feature].cost:
                    self._best[feature] = _Entry(cost, plan)

    def choose(self, rng: Random) -> Plan:
        """A plan that showed one of the rarest features, or came closest to a violation."""
        if rng.random() < _EXPLORING:
            rarest = nsmallest(_RAREST, self._best, key=lambda feature: self._times_seen[feature])
            return self._best[rng.choice(rarest)].plan
        tightest = nsmallest(_TIGHTEST, self._best.values(), key=lambda entry: entry.cost)
        return rng.choice(tightest).plan


def _features(game: Game) -> list[_Feature]:
    switch_losses = set(game.switch_losses)
    first_time_losses = game.first_time_losses(game.settled)
    chain_features = set()
    most_joined = 0
    for change in game.chain_changes:
        most_joined = max(most_joined, len(change.joined))
        losses_so_far = [t for t in first_time_losses if t <= change.round]
        feature = _ChainFeature(
            length=min(change.length, _MANY),
            left=min(len(change.left), _MANY),
            most_joined=min(most_joined, _MANY),
            losses=min(len(losses_so_far), _MANY),
            stage=_stage(change.round, game.settled),
            is_switch_loss=change.round in switch_losses,
        )
        chain_features.add(feature)
    uncharged = [t for t, wait in game.charges.items() if wait is None]
    return [*sorted(chain_features), _LossFeature(len(first_time_losses), len(uncharged))]


def _stage(t: int, settled: int) -> _Stage:
    if t < settled:
        return _Stage.BEFORE_SETTLING
    return _Stage.SETTLING if t == settled else _Stage.SETTLED
