"""What a search for the worst game is about, and what a candidate game must be able to do."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import NamedTuple, Protocol, Self

from densegen.impl.generator import Factory
from densegen.spec.scenario.scenario import Scenario


@dataclass(frozen=True)
class Problem:
    """`rules` names the algorithm, if any, and its options. A `random` player is tried on seeds."""

    goal: str
    rules: Scenario
    factory: Factory
    languages: int
    rounds: int
    prefix: int
    random: bool = False


class Outcome(NamedTuple):
    """A greater `objective` is a worse game. `hint` breaks ties, and only steers the search."""

    objective: float
    hint: float
    announcements: list[int]
    outputs: list[int]
    fault: bool = False


class Candidate(Protocol):
    """A game as a few numbers, so that a small change to them gives a similar game."""

    @classmethod
    def draw(cls, problem: Problem, rng: Random) -> Self: ...

    def vary(self, problem: Problem, rng: Random, last: Outcome) -> Self: ...

    def simpler(self) -> Iterator[Self]: ...

    def play(self, problem: Problem, in_full: bool) -> Outcome:
        """Unless `in_full`, it may stop once the objective seems to have been done."""

    def scenario(self, problem: Problem, outcome: Outcome) -> Scenario: ...

    def describe(self) -> list[str]:
        """The family and the adversary, for a person."""
