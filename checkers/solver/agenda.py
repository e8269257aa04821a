"""What `verify` asks of z3."""

from densegen.checkers.solver.bounded import Answer, solve
from densegen.checkers.solver.controls import control_for
from densegen.checkers.solver.induction import Proof, prove_all
from densegen.checkers.solver.properties import PROPERTIES
from densegen.checkers.solver.query import ENCODED, Query
from densegen.spec.claims.registry import CLAIMS
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import READINGS

# (languages, rounds, universe), quick and thorough
_BOUNDS = {
    "km": ((5, 7, 8), (7, 10, 12)),
    "patient": ((4, 6, 7), (5, 8, 9)),
    "partial": ((3, 6, 6), (4, 8, 8)),
    "randomized-fixed": ((3, 5, 6), (4, 7, 8)),
    "paired-fixed": ((3, 4, 5), (4, 6, 7)),
}
_WIDER = {
    ("charging", "patient"): ((6, 11, 20), (8, 16, 24)),
    ("returns-to-target", "patient"): ((3, 8, 4), (5, 10, 7)),
}
# Induction covers these for any number of rounds.
_PROVED = ("critical-chain", "settles")
# The bounds that would expose the control take z3 minutes, so these are left to sampling. A free
# family has no finite intersections, which the cascade needs under `partial`.
_OUT_OF_REACH = {
    "prefix-balance": ENCODED,
    "incomplete-blocks": ENCODED,
    "charging": ["partial"],
    "charging-argument": ["partial"],
    "returns-to-target": ["partial"],
}


def queries(thorough: bool) -> list[Query]:
    """Every encoded claim on every encoded algorithm, with the family left to the solver."""
    found = []
    for kind in ENCODED:
        options: dict[str, object] = {"block_size": 2} if kind.endswith("fixed") else {}
        options |= {"orders": ["identity", "bit-reverse"]} if kind == "paired-fixed" else {}
        for reading in READINGS[:1] if kind == "km" else READINGS:
            rules = Scenario(
                algorithm=kind.split("-")[0], reading=reading, languages=["True"], **options
            )
            for claim in PROPERTIES:
                skipped = claim in _PROVED or kind in _OUT_OF_REACH.get(claim, ())
                if kind in CLAIMS[claim].applies_to and not skipped:
                    languages, rounds, universe = _WIDER.get((claim, kind), _BOUNDS[kind])[thorough]
                    found.append(Query(claim, rules, rounds, universe, languages))
    return found


def work_through(asked: list[Query]) -> tuple[list[tuple[Answer, Answer | None]], list[Proof]]:
    """Each answer, with that for its control if it is "none"."""
    found = []
    for query in asked:
        answer = solve(query)
        found.append((answer, None if answer.violated else solve(control_for(query))))
    return found, prove_all()
