"""Which workloads are drawn for which claim.

A workload is a kind of game. Each is defined in `strategies.py`, with its size and its claims.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from densegen.spec.catalogue import USER_GENERATOR, Algorithm, Trait

if TYPE_CHECKING:
    from densegen.checkers.engines.sampling.strategies import Workload


def all_workloads() -> dict[str, Workload]:
    """Every workload by its name, the general ones first."""
    # This imports Hypothesis, for which commands that sample nothing should not have to wait.
    from densegen.checkers.engines.sampling.strategies import WORKLOADS

    return WORKLOADS


def workloads(claim: str, algorithm: Algorithm) -> tuple[str, ...]:
    """The names of the workloads that exercise a claim, in the order in which to try them."""
    listing_it = [name for name, workload in all_workloads().items() if claim in workload.claims]
    if listing_it:
        return tuple(reversed(listing_it))  # a specialised one before a general one
    if algorithm is USER_GENERATOR:  # it may work in either of the two ways below
        return ("directed", "named", "deep", "finite")
    if algorithm.has(Trait.FOCUS):  # it follows nested languages, so what matters is how they nest
        return ("directed", "named", "deep")
    return ("finite", "named")  # what matters is how they intersect
