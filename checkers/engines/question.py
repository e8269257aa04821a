"""What `search` asks of an engine: does this player violate this claim in some game?

The user may leave the algorithm open. `Question` works out which algorithms are meant, and refuses
a claim that cannot be judged on them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

from densegen.checkers.finding import Finding
from densegen.checkers.judge import require_applies
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.match import Match
from densegen.impl.user.generator import UserFactory
from densegen.spec.algorithms import PATIENT
from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR, Algorithm, Trait, as_played, named
from densegen.spec.claims.registry import Claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import READINGS
from densegen.spec.trace import Shows


@dataclass(frozen=True)
class Question:
    """A claim, and the options of `search` that say who plays. None leaves an option open."""

    claim: Claim
    algorithm: str | None = None
    reading: str | None = None
    scenario: Scenario | None = None  # fixes the family and the target too
    block_size: int | None = None
    orders: Sequence[str] = ()
    factory: Factory = built_in  # makes the player: ours, or a user's generator
    _shown: dict[Algorithm, Shows] = field(default_factory=dict, init=False)

    @property
    def names_an_algorithm(self) -> bool:
        return bool(self.algorithm or (self.scenario and self.scenario.algorithm))

    def algorithms(self) -> list[Algorithm]:
        """The algorithms to search. One name, such as "paired", can stand for two."""
        meant = self._algorithms_meant()
        if self.block_size is not None:
            meant = [one for one in meant if one.has(Trait.FIXED)]
            if not meant or self.block_size < 1:
                raise InputError("--block-size takes a positive number, for fixed blocks")
        # If the claim is about none of them, the first is kept, to be named in the error.
        meant = [one for one in meant if self._claim_is_about(one)] or meant
        require_applies(self.claim, self._as_played(meant[0]), self.shows(meant[0]))
        return meant

    def rules(self) -> Scenario:
        """The scenario, or a blank one, under the algorithm and reading that were asked for."""
        meant = self.algorithms()
        base = self.scenario or Scenario(**meant[0].scenario_keys(), languages=["True"])
        algorithm = base.record if base.record in meant else meant[0]
        keys = algorithm.scenario_keys(self.block_size or base.block_size)
        rules = base.replace(**keys, orders=list(self.orders) or base.orders)
        if self.reading:
            return rules.read_as(choose("reading", self.reading, READINGS))
        return rules

    def require_ours(self) -> None:
        """Refuse a user's generator, for an engine that needs the rules as formulas."""
        if self.factory is not built_in:
            raise InputError("z3 cannot see into your generator; use --engine hypothesis")

    def _algorithms_meant(self) -> list[Algorithm]:
        if self.algorithm:
            return named(self.algorithm)
        if self.scenario:
            if self.block_size and self.scenario.algorithm:  # the size may choose its other kind
                return named(self.scenario.algorithm)
            return [self.scenario.record]
        if self._can_judge_users_generator_alone():
            return [USER_GENERATOR]
        # The default is the patient-scope algorithm, or else the first that the claim is about.
        for one in (PATIENT, *ALGORITHMS.values()):
            if self._claim_is_about(one):
                return [one]
        raise InputError(f"`{self.claim.id}` is about no algorithm")

    def _can_judge_users_generator_alone(self) -> bool:
        return (
            isinstance(self.factory, UserFactory)
            and self.claim.is_about(USER_GENERATOR)
            and self.shows(USER_GENERATOR) >= self.claim.needs
        )

    def _claim_is_about(self, algorithm: Algorithm) -> bool:
        return self.claim.is_about(self._as_played(algorithm))

    def _as_played(self, algorithm: Algorithm) -> Algorithm:
        return as_played(algorithm, by_user=isinstance(self.factory, UserFactory))

    def shows(self, algorithm: Algorithm) -> Shows:
        """How much the player's games will reveal of its state, to judge by a trial round."""
        if not isinstance(self.factory, UserFactory):
            return Shows.STATE
        if algorithm not in self._shown:
            base = self.scenario or Scenario(languages=["True"], target=1)
            trial = base.replace(**algorithm.scenario_keys(self.block_size or base.block_size))
            trial = trial.announcing([trial.enumerated.select(1)])
            match = Match(trial, self.factory)
            trace = match.play(1)
            match.require_answers()
            self._shown[algorithm] = Shows.FOCUS if trace.borrowed else trace.shows
        return self._shown[algorithm]


class Engine(Protocol):
    """One of the three engines of `search`: a record of its options, which answers a question."""

    def answer(self, question: Question, budget: Budget) -> Finding: ...
