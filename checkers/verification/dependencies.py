"""Which checks a statement of the paper depends on.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

import densegen.checkers.replay_claims  # noqa: F401  (some statements depend on its claims)
from densegen.spec.claims.registry import find_claim
from densegen.spec.paper.errata import AS_WORDED, erratum_for
from densegen.spec.paper.statements import STATEMENTS, Statement


def checks_under(statement: Statement, reading: str) -> list[tuple[str, str]]:
    """Each (claim, algorithm) that the statement depends on in one reading.

    Its own claims come first, then the steps of its proof, then those of the statements it uses.
    """
    checks = []
    for name in (*statement.claims, *statement.steps):
        claim = find_claim(name)
        if reading in claim.readings:
            checks += [
                (name, algorithm.kind) for algorithm in statement.about if claim.is_about(algorithm)
            ]
    for name in statement.uses:
        checks += checks_under(STATEMENTS[name], reading)
    return list(dict.fromkeys(checks))


def errata_under(statement: Statement) -> dict[str, str]:
    """For each claim under the statement that is known to fail as printed, its erratum's number."""
    numbers = {}
    for claim, kind in checks_under(statement, "printed"):
        for reading in ("printed", AS_WORDED):
            if erratum := erratum_for(claim, kind, reading):
                numbers[claim] = erratum.number
    return numbers


def has_flaw(statement: Statement, reading: str) -> bool:
    """Whether an erratum in the algorithm breaks the statement, or its proof, in this reading.

    Its derivation must then stop. A mere wording is no obstacle, since a theorem has the word more.
    """
    checks = checks_under(statement, reading)
    return any(erratum_for(claim, kind, reading) for claim, kind in checks)
