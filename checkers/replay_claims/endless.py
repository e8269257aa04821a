"""Lemma 5.4, the one claim about a limit that a single game can refute.

The lemma says that the paired algorithm with fixed blocks outputs only finitely many integers
outside K, the adversary's language, provided that the adversary announces all of K in the end. Some
of its games become periodic, and `checkers/periodicity.py` then works out from a finite part what
happens for ever. That includes whether the adversary does announce all of K: the greedy one does so
only if the generator never takes an element of K.
"""

from densegen.checkers.periodicity import decide
from densegen.spec.catalogue import Trait
from densegen.spec.certificate import reason_unsupported
from densegen.spec.claims import coverage
from densegen.spec.claims.common import ENDS_VALID, NOT_ENUMERATED, TARGET_IS_EVERYTHING
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.verdicts import Holds, Unknown, Verdict, violated

_ROUNDS_TO_FIND_A_PERIOD = 512


@lemma(
    "eventually-valid",
    "Lemma 5.4",
    about=Trait.PAIRS | Trait.FIXED,
    goals=[coverage.settling_after_mistakes],
    routine=lambda scenario: not reason_unsupported(scenario),
    promise=ENDS_VALID,
)
def eventually_valid(game: Game) -> Verdict:
    """If the game goes on for ever and the adversary enumerates K, only finitely many outputs lie
    outside K. It is decided as `densegen limit` decides it."""
    if game.trace.guest:
        return Unknown("cannot decide: the state of your generator cannot be seen")
    if not game.target <= game.enumerated:
        return NOT_ENUMERATED
    if game.scenario.universe.is_everything(game.target):
        return TARGET_IS_EVERYTHING
    in_the_limit = decide(game.scenario, _ROUNDS_TO_FIND_A_PERIOD)
    if in_the_limit.valid is None:
        return Unknown(in_the_limit.message)
    if not in_the_limit.enumerates:
        return NOT_ENUMERATED
    if in_the_limit.valid:
        return Holds(in_the_limit.message, witnesses=1)
    return violated(in_the_limit.message, "infinitely many", "finitely many")
