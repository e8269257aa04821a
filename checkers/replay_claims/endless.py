"""The one claim about a limit that a single game can refute."""

from densegen.checkers.periodicity import decide
from densegen.spec.catalogue import Trait
from densegen.spec.certificate import reason_unsupported
from densegen.spec.claims import coverage
from densegen.spec.claims.common import ENDS_VALID
from densegen.spec.claims.registry import lemma
from densegen.spec.game.game import Game
from densegen.spec.verdicts import Holds, Unknown, Vacuous, Verdict, violated

_ROUNDS = 512


@lemma(
    "eventually-valid",
    "Lemma 5.4",
    Trait.PAIRS | Trait.FIXED,
    coverage.settling_after_mistakes,
    routine=lambda scenario: not reason_unsupported(scenario),
    promise=ENDS_VALID,
)
def eventually_valid(game: Game) -> Verdict:
    """If the game goes on for ever, only finitely many outputs lie outside K. It is decided as
    `densegen limit` decides it."""
    if game.trace.guest:
        return Unknown("cannot decide: the state of your generator cannot be seen")
    if not game.target <= game.enumerated:
        return Vacuous("the adversary does not list all of K")
    if game.scenario.universe.is_everything(game.target):
        return Vacuous("K holds everything that could be output")
    found = decide(game.scenario, _ROUNDS)
    if found.valid is None:
        return Unknown(found.message)
    if found.valid:
        return Holds(found.message, witnesses=1)
    return violated(found.message, "infinitely many", "finitely many")
