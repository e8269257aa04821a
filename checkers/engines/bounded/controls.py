"""Controls: algorithms that are known to be wrong, which the bounds of a query should expose.

"No violation within these bounds" means little if a faulty algorithm has none within them either.
So that answer is followed by a second query, the control, which z3 should find violated.

A *reading* is a version of an algorithm: *as printed* in the paper, or *as repaired* by
`spec/paper/errata.py`.
"""

from dataclasses import replace

from densegen.checkers.engines.bounded.properties import ENCODED_CLAIMS
from densegen.checkers.engines.bounded.query import Query
from densegen.spec.paper.errata import KNOWN_FAILURES


def control_for(query: Query) -> Query:
    """The same claim and bounds, for an algorithm that is wrong.

    If the query is about a repair of something that fails as printed, the control is the printed
    reading, since the bounds must reach the very failure that was repaired. Otherwise it is the
    planted fault that the claim names.
    """
    fails_as_printed = (query.claim, query.rules.kind, "printed") in KNOWN_FAILURES
    if fails_as_printed and query.rules.reading == "repaired":
        return replace(query, rules=query.rules.read_as("printed"))
    return replace(query, fault=ENCODED_CLAIMS[query.claim].control)


def control_name(control: Query) -> str:
    """The name of the planted fault, or "printed" for the printed reading."""
    return control.fault or "printed"
