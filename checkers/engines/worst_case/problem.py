"""The terms of a search for the worst game.

A *goal* says in which sense a game is bad for the generator, and a *problem* adds who plays and how
large the games may be. The search moves through a *space* of *candidates*, each of which stands for
a game. Playing a candidate gives an *outcome*, whose *objective* the search makes as great as it
can. K is the true language.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random
from typing import Any, NamedTuple, Protocol, Self, TypeVar

from densegen.checkers.runtime.budget import Budget
from densegen.impl.generator import Factory
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


@dataclass(frozen=True)
class Goal:
    """A sense in which a game can be the worst. `goals.py` has the three that there are."""

    name: str
    # Whether the value is a share of the first `prefix` elements of K, of which less is worse.
    # If not, it is a count in a game of so many `rounds`, of which more is worse.
    is_share: bool
    default_languages: int
    default_rounds: int
    space: SearchSpace[Any]
    drawing_share: float  # the part of a restart that draws new candidates, before it climbs
    longest_climb: int  # in games of full size
    evaluate: Callable[[Problem, Scenario, Trace], Evaluation]
    going_on_share: float = 1  # the length of a climb from a leader, relative to a restart's

    def is_worse(self, value: float, other: float) -> bool:
        return value < other if self.is_share else value > other

    def misses(self, value: float, require: float | None) -> bool:
        """Whether something is required, and the value is worse."""
        return require is not None and self.is_worse(value, require)


@dataclass(frozen=True)
class Problem:
    """A goal, a player, and the size of the games."""

    goal: Goal
    rules: Scenario  # names the algorithm, if any, and its options; its family is a placeholder
    factory: Factory  # makes the generator that plays
    languages: int  # the most that a family may have
    rounds: int
    prefix: int
    is_random: bool = False  # the player draws at random, so its share is a mean over seeds

    @property
    def greatest_objective(self) -> int:
        """That of a generator which wins nothing, or errs in every round."""
        return 0 if self.goal.is_share else self.rounds


class Outcome(NamedTuple):
    """How a candidate's game went."""

    objective: float  # greater is worse for the generator, so a share is negated
    tie_break: float  # greater is more promising; it only steers the search
    announcements: list[int]
    outputs: list[int]
    discount: int = 0  # the part of the objective that makes the candidate no more promising
    limit: str | None = None  # names the limit that stopped the game, if one did

    @property
    def value(self) -> float:
        return abs(self.objective)


class Evaluation(NamedTuple):
    """What is reported about a game."""

    value: float
    message: str
    expect: dict[str, object]  # what a replay of the saved case must find again


class Candidate(Protocol):
    """A game as a few numbers, so that a small change to them gives a similar game."""

    def simpler(self) -> Iterator[Self]:
        """Candidates that are one step simpler, the boldest steps first."""

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario:
        """The game as a scenario that can be saved, given how it went."""

    def describe(self) -> list[str]:
        """The family and the adversary, in lines for a person."""


C = TypeVar("C", bound=Candidate)


class SearchSpace(Protocol[C]):
    """The way in which candidates of one type are drawn, varied and played."""

    def draw(self, problem: Problem, rng: Random) -> C:
        """A candidate at random."""

    def vary(self, candidate: C, outcome: Outcome, problem: Problem, rng: Random) -> C:
        """A similar candidate to one that had this outcome."""

    def play(self, candidate: C, problem: Problem, in_full: bool, budget: Budget) -> Outcome:
        """Unless `in_full`, the game may be stopped once its objective seems to be final.

        Raises `FailureError` if the generator fails, and `LimitError` if a limit leaves no value.
        That is an `OutOfBudgetError` if the game is long and the budget ends before it does.
        """
