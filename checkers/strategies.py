"""Hypothesis strategies for your own tests."""

from hypothesis import strategies as st

from densegen.checkers.engines.sampling.strategies import WORKLOADS, families
from densegen.spec.catalogue import named
from densegen.spec.scenario.scenario import Scenario

__all__ = ["families", "games"]


def games(
    algorithm: str = "patient", reading: str = "repaired", *, large: bool = False
) -> st.SearchStrategy[Scenario]:
    """Scenarios for one algorithm. Integers stay small unless `large` is set."""
    loads = WORKLOADS["directed"], WORKLOADS["named"]
    drawn = st.one_of([load(one, reading, large) for one in named(algorithm) for load in loads])
    return drawn.map(lambda game: game if isinstance(game, Scenario) else game.scenario())
