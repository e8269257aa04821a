"""How a test sees that the proof of a false statement stops."""

from densegen.checkers.engines.induction.solvers import DISCHARGES, smt2


def stops_at(steps, name):
    """Whether z3 fails to discharge a step of this name. The other steps are not tried: most are
    those of the true statement, which `theorems/test_registry.py` checks once."""
    named = [step for step in steps if step.name == name]
    assert named, f"no step is called {name}"
    return not all(DISCHARGES["z3"](smt2(step)) for step in named)
