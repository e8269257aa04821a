"""What is asked of an engine, and what it comes back with."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from densegen.checkers.finding import Finding
from densegen.checkers.judge import require_applies
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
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
    """Does this player, in this reading, violate the claim? A `scenario` fixes its family too."""

    claim: Claim
    algorithm: str | None = None
    reading: str | None = None
    scenario: Scenario | None = None
    block_size: int | None = None
    orders: Sequence[str] = ()
    factory: Factory = built_in

    def algorithms(self) -> list[Algorithm]:
        """Those meant, of the ones that the claim is about."""
        guest = self.factory if isinstance(self.factory, UserFactory) else None
        about = [
            one
            for one in (PATIENT, *ALGORITHMS.values())
            if self.claim.is_about(as_played(one, bool(guest)))
        ]
        if self.algorithm:
            meant = named(self.algorithm)
        elif self.scenario:
            fixed = self.block_size and self.scenario.algorithm
            meant = named(fixed) if fixed else [self.scenario.record]
        elif (
            guest
            and self.claim.is_about(USER_GENERATOR)
            and guest.shows(USER_GENERATOR) >= self.claim.needs
        ):
            meant = [USER_GENERATOR]
        else:
            meant = about[:1]
        if self.block_size is not None:
            meant = [one for one in meant if one.has(Trait.FIXED)]
            if not meant or self.block_size < 1:
                raise InputError("--block-size takes a positive number, for fixed blocks")
        meant = [one for one in meant if one in about] or meant
        shows = guest.shows(meant[0]) if guest else Shows.STATE
        require_applies(self.claim, as_played(meant[0], bool(guest)), shows)
        return meant

    def require_ours(self) -> None:
        if self.factory != built_in:
            raise InputError("z3 cannot see into your generator; use --engine hypothesis")

    def rules(self) -> Scenario:
        """The scenario, or a blank one, under the algorithm and reading that were asked for."""
        meant = self.algorithms()
        base = self.scenario or Scenario(**meant[0].scenario_keys(), languages=["True"])
        algorithm = base.record if base.record in meant else meant[0]
        keys = algorithm.scenario_keys(self.block_size or base.block_size)
        rules = base.replace(**keys, orders=list(self.orders) or base.orders)
        return rules.read_as(choose("reading", self.reading, READINGS)) if self.reading else rules


class Engine(Protocol):
    """One of the engines of `search`: a record of its options, which can answer a question."""

    def answer(self, question: Question, budget: Budget) -> Finding: ...
