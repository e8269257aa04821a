"""Trials: does sampling catch a mutant, and how fast?

A mutant is a copy of an algorithm with one fault planted in it. Each is tried twice: against the
paper's own claims, and against `refines-spec`, which compares its moves with the literal model's.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from densegen.checkers.engines.sampling.engine import sample
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.engines.sampling.workloads import workloads
from densegen.checkers.judge import all_claims
from densegen.checkers.mutants import blocks, related_work, scopes  # noqa: F401  (they register)
from densegen.checkers.mutants.registry import MUTANTS, Mutant
from densegen.checkers.runtime.budget import Budget
from densegen.checkers.runtime.campaign import Campaign
from densegen.spec.catalogue import ALGORITHMS, Trait
from densegen.spec.claims.registry import find_claim, on_request
from densegen.spec.errors import choose
from densegen.spec.scenario.scenario import Scenario

_REFINEMENT = "refines-spec"
_REFINEMENT_SECONDS = 20.0


@dataclass(frozen=True)
class Detection:
    """The first game on which a mutant violated a claim, and what it took to find it."""

    claim: str
    game: Scenario
    games: int
    seconds: float


@dataclass(frozen=True)
class Trial:
    """What caught one mutant. None means that it got through."""

    mutant: Mutant
    invariant: Detection | None  # by one of the paper's claims
    refinement: Detection | None  # by the comparison with the model

    @property
    def caught(self) -> bool:
        return bool(self.invariant or self.refinement)


def chosen(names: Iterable[str]) -> list[Mutant]:
    """The mutants of these names, or with no names all of them."""
    named = [MUTANTS[choose("mutant", name, MUTANTS)] for name in names]
    return named or list(MUTANTS.values())


def run_trial(mutant: Mutant, seed: int, seconds: float, campaign: Campaign) -> Trial:
    """Try one mutant. `seconds` is the time that the paper's claims get."""
    by_claims = catch(mutant, invariants(mutant.kind), seed, campaign, seconds)
    by_model = catch(mutant, (_REFINEMENT,), seed, campaign, _REFINEMENT_SECONDS)
    return Trial(mutant, by_claims, by_model)


def invariants(kind: str) -> tuple[str, ...]:
    """The paper's claims about an algorithm that one play of a game decides."""
    return tuple(
        claim.id
        for claim in all_claims()
        if kind in claim.applies_to
        and claim.routine is not on_request
        and not claim.expectation
        and claim.id != _REFINEMENT
    )


def catch(
    mutant: Mutant,
    claims: tuple[str, ...],
    seed: int,
    campaign: Campaign,
    seconds: float | None,
    games: int | None = None,
) -> Detection | None:
    """Sample games until the mutant violates one of the claims, or time or games run out."""
    algorithm = ALGORITHMS[mutant.kind]
    if not any(find_claim(name).is_about(algorithm) for name in claims):
        return None
    kinds_of_game = workloads("fresh", algorithm)  # that claim gets the general ones
    if algorithm.has(Trait.ORDERS):
        kinds_of_game += ("wide",)  # a wrong partition shows only in large blocks

    budget = Budget(seconds)
    template = Shard(claims=claims, seed=seed, guided=True, factory=mutant)
    found = sample(template, [mutant.kind], kinds_of_game, campaign, budget, games)
    if found.caught is None:
        return None
    return Detection(found.caught.claim, found.caught.game, found.games, budget.elapsed)
