"""What is asked of an engine, and what it comes back with."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from densegen.checkers.judge import Checked, Progress, require_applies
from densegen.checkers.result import Result
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.generator import Factory
from densegen.impl.user.generator import UserFactory
from densegen.spec.algorithms import PATIENT
from densegen.spec.catalogue import ALGORITHMS, USER_GENERATOR, Algorithm, Trait, as_played, named
from densegen.spec.claims.registry import Claim
from densegen.spec.errors import InputError, choose
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import READINGS
from densegen.spec.status import Status
from densegen.spec.trace import Shows

BUDGET = 60.0  # seconds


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
    plugins: tuple[str, ...] = ()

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


@dataclass
class Finding(Result):
    """`verdict` is `holds` only in the sense that `message` spells out: none within these bounds,
    or none in these games. `witness` has been replayed on the generator."""

    claim: str
    engine: str
    verdict: Status
    message: str
    bounds: str = ""
    games: int = 0
    exercised: int = 0
    seconds: float = 0.0
    witness: Scenario | None = None
    replayed: Checked | None = None
    saved: Path | None = None
    duplicate: bool = False
    unsaved: str | None = None  # why the witness could not be written
    interrupted: bool = False
    maximum: int | None = None
    control: str | None = None  # something wrong that z3 does catch within the same bounds

    @property
    def status(self) -> Status:
        return self.verdict


class Engine(Protocol):
    """A dataclass whose fields are its options."""

    def answer(self, question: Question, progress: Progress) -> Finding: ...
