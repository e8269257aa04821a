"""How fast the claims catch each mutant."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from densegen.checkers.engines.sampling.engine import sample
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import workloads
from densegen.checkers.judge import all_claims
from densegen.checkers.mutants import (
    blocks,  # noqa: F401  (they register the mutants)
    related_work,  # noqa: F401  (they register the mutants)
    scopes,  # noqa: F401  (they register the mutants)
)
from densegen.checkers.mutants.registry import MUTANTS, Mutant
from densegen.checkers.runtime.campaign import Campaign
from densegen.spec.catalogue import ALGORITHMS, Trait
from densegen.spec.claims.registry import find_claim, on_request
from densegen.spec.errors import choose
from densegen.spec.scenario.scenario import Scenario

SECONDS = 20.0


@dataclass(frozen=True)
class Detection:
    claim: str
    game: Scenario
    games: int
    seconds: float


@dataclass(frozen=True)
class Trial:
    """`invariant` is the first of the paper's claims to fail; `refinement` is `refines-spec`."""

    mutant: Mutant
    invariant: Detection | None
    refinement: Detection | None

    @property
    def caught(self) -> bool:
        return bool(self.invariant or self.refinement)


def invariants(kind: str) -> tuple[str, ...]:
    """The claims that one game decides, other than the comparison with the model."""
    judged = (c.id for c in all_claims() if kind in c.applies_to and c.routine is not on_request)
    return tuple(
        name for name in judged if name != "refines-spec" and not find_claim(name).expectation
    )


def catch(
    mutant: Mutant,
    claims: tuple[str, ...],
    seed: int,
    campaign: Campaign,
    seconds: float | None,
    games: int | None = None,
) -> Detection | None:
    started = time.monotonic()
    template = Shard(claims=claims, seed=seed, guided=True, factory=mutant)
    algorithm = ALGORITHMS[mutant.kind]
    if not any(find_claim(name).is_about(algorithm) for name in claims):
        return None
    cycle = workloads("fresh", algorithm) + ("wide",) * algorithm.has(Trait.ORDERS)
    found = sample(template, [mutant.kind], cycle, campaign, seconds, games)
    return found.caught and Detection(*found.caught, found.games, time.monotonic() - started)


def chosen(names: Iterable[str]) -> list[Mutant]:
    return [MUTANTS[choose("mutant", name, MUTANTS)] for name in names] or list(MUTANTS.values())


def trials(mutants: list[Mutant], seed: int, seconds: float, campaign: Campaign) -> Iterator[Trial]:
    """The invariants get `seconds` each time; `refines-spec` gets `SECONDS`."""
    for one in mutants:
        yield Trial(
            one,
            catch(one, invariants(one.kind), seed, campaign, seconds),
            catch(one, ("refines-spec",), seed, campaign, SECONDS),
        )
