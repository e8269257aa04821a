"""What `verify` asks of z3."""

from densegen.checkers.errata import KNOWN
from densegen.checkers.solver.bounded import Answer, solve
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
_CHARGING = {"patient": ((6, 11, 20), (8, 16, 24)), "partial": ((3, 11, 12), (4, 14, 16))}


def queries(thorough: bool) -> list[Query]:
    """Every encoded claim on every encoded algorithm, with the family left to the solver.

    Of the known errata, only those that fit within such bounds are asked for.
    """
    found = []
    for kind in ENCODED:
        options: dict[str, object] = {"block_size": 2} if kind.endswith("fixed") else {}
        options |= {"orders": ["identity", "bit-reverse"]} if kind == "paired-fixed" else {}
        for reading in READINGS[:1] if kind == "km" else READINGS:
            rules = Scenario(
                algorithm=kind.split("-")[0], reading=reading, languages=["True"], **options
            )
            for claim in PROPERTIES:
                small = claim == "scope-progress" or (
                    kind == "patient" and claim.startswith("charging")
                )
                if kind in CLAIMS[claim].applies_to and (
                    small or (claim, kind, reading) not in KNOWN
                ):
                    languages, rounds, universe = (_CHARGING if claim == "charging" else _BOUNDS)[
                        kind
                    ][thorough]
                    found.append(Query(claim, rules, rounds, universe, languages))
    return found


def work_through(asked: list[Query]) -> tuple[list[Answer], list[Proof]]:
    return list(map(solve, asked)), prove_all()
