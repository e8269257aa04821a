"""The real games on which the formulas are evaluated, to show that they can be true together.

Each game shows what the proofs are about. The focus settles on K, advances to a smaller language,
and is sent back by a switch loss that lies in the prefix. The adversary first announces a few large
elements, which nobody has reserved, so that the scope grows in both readings. It then lists K in
increasing order.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from functools import cache
from typing import Any

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.judge import played
from densegen.spec.algorithms import KM, PAIRED_FIXED, PATIENT
from densegen.spec.catalogue import Algorithm
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario

PREFIX_LENGTH = 22  # the n of the claims. The prefix ends at 27, and the switch loss is 23

_LANGUAGES = ["x > 1", "x % 5 != 0", "x % 5 != 0 and not 23 <= x <= 40"]
_ANNOUNCEMENTS = [1, 52, 54, 57, 59, *(x for x in range(2, 32) if x % 5 != 0)]


def example_game(algorithm: Algorithm, **changes: Any) -> Game:
    """The game as this algorithm plays it. Any key of the scenario can be changed, and None leaves
    one out, as in `example_game(PATIENT, outputs=2, reading="printed")`."""
    keys = {"languages": _LANGUAGES, "target": 2, "announcements": _ANNOUNCEMENTS}
    return played(Scenario(**algorithm.scenario_keys() | keys | changes))


@cache
def witness_game(rules: Rules) -> Game:
    """A game that these rules must allow, or else no proof from them counts."""
    if rules.is_km:
        algorithm = KM
    elif rules.has_blocks:
        algorithm = PAIRED_FIXED
    else:
        algorithm = PATIENT
    return example_game(
        algorithm,
        criticality="printed" if rules.printed_criticality else "repaired",
        patience="printed" if rules.printed_patience else "repaired",
    )
