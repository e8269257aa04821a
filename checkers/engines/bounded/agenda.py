"""What `verify` asks of z3."""

from densegen.checkers.engines.bounded.controls import control_for
from densegen.checkers.engines.bounded.properties import PROPERTIES
from densegen.checkers.engines.bounded.query import ENCODED, Query
from densegen.checkers.engines.bounded.solving import Answer, solve
from densegen.spec.catalogue import Trait
from densegen.spec.claims.registry import CLAIMS
from densegen.spec.scenario.scenario import Scenario

_WIDER = {"charging": ((6, 11, 20), (8, 16, 24)), "returns-to-target": ((3, 8, 4), (5, 10, 7))}
# These have proofs, and bounds that would expose a control for the last two take z3 minutes.
_NOT_ASKED = ("critical-chain", "settles", "prefix-balance", "incomplete-blocks")
# In the closure the cascade needs finite intersections, which a free family lacks.
_NOT_IN_THE_CLOSURE = ("returns-to-target", "charging", "charging-argument")


def queries(thorough: bool) -> list[Query]:
    """Every encoded claim on every encoded algorithm, with the family left to the solver."""
    found = []
    for algorithm, bounds in ENCODED.items():
        orders = ["identity", "bit-reverse"] if algorithm.has(Trait.ORDERS) else None
        rules = Scenario(**algorithm.scenario_keys(), orders=orders, languages=["True"])
        skipped = _NOT_ASKED + _NOT_IN_THE_CLOSURE * algorithm.has(Trait.INTERSECTIONS)
        for reading in algorithm.readings:
            for claim in PROPERTIES:
                if CLAIMS[claim].is_about(algorithm) and claim not in skipped:
                    languages, rounds, universe = _WIDER.get(claim, bounds)[thorough]
                    read = rules if reading == "both" else rules.read_as(reading)
                    found.append(Query(claim, read, rounds, universe, languages))
    return found


def work_through(asked: list[Query]) -> list[tuple[Answer, Answer | None]]:
    """Each answer, with that for its control if it is "none"."""
    found = []
    for query in asked:
        answer = solve(query)
        found.append((answer, None if answer.violated else solve(control_for(query))))
    return found
