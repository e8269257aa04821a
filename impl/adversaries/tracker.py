"""The scope and focus that an adversary aims at, even if the generator does not reveal its own."""

from densegen.impl.algorithms.assembly import ScopeAssembly
from densegen.impl.algorithms.scope import Scope
from densegen.impl.generator import Generator
from densegen.spec.scenario.scenario import Scenario


class FocusTracker:
    """An adversary's view of the generator's scope, focus and critical chain, as `state`.

    For the fast version of one of the paper's algorithms, this is the generator's own state. For
    any other generator it is a simulation of the patient-scope algorithm (or of KM, if that is the
    scenario's algorithm) on the same announcements.
    """

    def __init__(self, scenario: Scenario, generator: Generator) -> None:
        if isinstance(generator.state, Scope):
            self.state = generator.state
            self._is_simulated = False
        else:
            self.state = ScopeAssembly(scenario).scope()
            self._is_simulated = True

    def receive(self, x: int) -> None:
        """Take note of a round that has been played."""
        if self._is_simulated:
            self.state.receive(x)
            self.state.credit += 1
