"""The confirmation of z3's answers. Nothing is reported on the word of the circuit alone.

Each game that z3 gives is judged again by the claim in `spec/claims/`, which shares no code with
the circuit.
"""

from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.solving import Answer
from densegen.checkers.finding import Finding
from densegen.checkers.judge import played
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import find_claim
from densegen.spec.errors import LimitError
from densegen.spec.game.game import Game
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.status import Status


class DisagreementError(LimitError):
    """z3's game does not replay. That is a fault of densegen's, and settles nothing."""

    def __init__(self, what: str, game: Scenario) -> None:
        super().__init__(
            f"the encoding and the implementation disagree on {what}; please report {game.keys()}"
        )


def interpret(query: Query, answer: Answer) -> Finding:
    """The finding for an answer, whose game is first played by the real implementation."""
    if answer.game is None:
        message = "no game within these bounds puts the claim to the test"
        return Finding(query.claim, "z3", Status.VACUOUS, message, query.bounds())

    game = played(answer.game)
    if game.trace.outputs != answer.trace.outputs:
        raise DisagreementError("the outputs", answer.game)
    verdict = find_claim(query.claim)(game)
    expected = Status.VIOLATED if answer.violated else Status.HOLDS
    if verdict.status is not expected:
        raise DisagreementError(f"`{query.claim}`", answer.game)

    message = verdict.message if answer.violated else _no_violation_message(query, answer)
    witness = answer.game if answer.violated else None
    return Finding(
        query.claim, "z3", expected, message, query.bounds(), games=1, exercised=1, witness=witness
    )


def _no_violation_message(query: Query, answer: Answer) -> str:
    message = "no violation within these bounds, which do allow games that test the claim"
    if answer.any_universe and query.has_free_family and not query.rules.has(Trait.INTERSECTIONS):
        message += "; nor is there one for any other integers"
    return message


def exposed(control: Query, answer: Answer) -> bool:
    """Whether z3 caught a control, which is an algorithm that is known to be wrong.

    The real implementation does not have the control's fault, so the claim is judged on the moves
    that z3 gives.
    """
    if not answer.violated or answer.game is None:
        return False
    verdict = find_claim(control.claim)(Game(answer.game, answer.trace))
    if verdict.status is not Status.VIOLATED:
        raise DisagreementError(f"the control of `{control.claim}`", answer.game)
    return True
