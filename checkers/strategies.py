"""Hypothesis strategies for your own tests."""

from hypothesis import strategies as st

from densegen.checkers.engines.sampling.plan import Plan
from densegen.checkers.engines.sampling.plan_strategies import families
from densegen.checkers.engines.sampling.strategies import WORKLOADS
from densegen.spec.catalogue import named
from densegen.spec.scenario.scenario import Scenario

__all__ = ["families", "games"]

# Short games against an adversary that aims at the generator, and longer ones against those
# adversaries that a scenario can name.
_KINDS_OF_GAME = (WORKLOADS["directed"], WORKLOADS["named"])


def games(
    algorithm: str = "patient", reading: str = "repaired", *, large: bool = False
) -> st.SearchStrategy[Scenario]:
    """Scenarios for one algorithm. Integers stay small unless `large` is set."""
    strategies = [
        workload(variant, reading, large)
        for variant in named(algorithm)  # with fixed blocks and with variable ones, if it has both
        for workload in _KINDS_OF_GAME
    ]
    return st.one_of(strategies).map(_as_scenario)


def _as_scenario(drawn: Plan | Scenario) -> Scenario:
    return drawn.scenario() if isinstance(drawn, Plan) else drawn
