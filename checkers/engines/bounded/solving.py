"""The search for a violation within bounds. These functions run in the solver's process."""

from dataclasses import dataclass

from densegen.checkers.engines.bounded.abstraction import charging_outline, realize
from densegen.checkers.engines.bounded.controls import FAULTS
from densegen.checkers.engines.bounded.properties import PROPERTIES, Facts
from densegen.checkers.engines.bounded.query import Query
from densegen.checkers.engines.bounded.unrolling import Unrolling
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.trace import Trace


@dataclass(frozen=True)
class Answer:
    """`game` violates the claim, or else reaches its premise; None if not even that is possible."""

    violated: bool
    game: Scenario | None
    trace: Trace
    any_universe: bool = False


def solve(query: Query) -> Answer:
    relaxed = query.claim == "charging" and not query.fault
    outline = charging_outline(query) if relaxed else []
    board = FAULTS[query.fault](query).play()
    c, (violated, premise) = board.c, PROPERTIES[query.claim](Facts(board))
    model = realize(board, outline, violated) if relaxed else c.solve(violated)
    if model is not None:
        return Answer(True, *board.witness(model))
    if (model := c.solve(premise)) is None:
        return Answer(False, None, Trace())
    return Answer(False, *board.witness(model), any_universe=outline is None)


def export(query: Query) -> str:
    """The whole query, with no relaxation: satisfiable exactly if a game violates the claim."""
    board = Unrolling(query).play()
    violated = PROPERTIES[query.claim](Facts(board)).violated
    rules = query.rules
    title = (
        f"; Does {rules.kind}, as {rules.reading}, violate `{query.claim}`? Bounds: "
        f"{query.bounds()!a}"
    )
    return f"{title}\n(set-logic QF_UF)\n{board.c.smt2([violated])}(check-sat)\n"
