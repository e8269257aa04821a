"""The obligations about one move carry over to every move of a play, and only true ones do."""

import pytest

from densegen.checkers.engines.induction.arguments.charging import charging
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations.invariants import concluded_at_move_t
from densegen.checkers.engines.induction.theorems.kernel import first_failure


@pytest.mark.slow
def test_the_charging_invariant_holds_along_a_play_as_repaired_but_not_as_printed():
    assert first_failure(concluded_at_move_t(charging, Rules())) is None
    as_printed = concluded_at_move_t(charging, Rules(printed_criticality=True))
    assert first_failure(as_printed).name == "hear-paid"
