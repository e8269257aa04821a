"""What hunts for violations: Hypothesis, z3, networkx, statistics, shrinking and mutants."""

from densegen.checkers.api.compare import compare
from densegen.checkers.api.functions import (
    assert_holds,
    check,
    replay,
    search,
    shrink,
    verify,
    worst,
)
from densegen.checkers.api.ranking import ranking
from densegen.checkers.engines.induction.engine import prove
from densegen.checkers.judge import all_claims
from densegen.checkers.periodicity import limit

__all__ = [
    "all_claims",
    "assert_holds",
    "check",
    "compare",
    "limit",
    "prove",
    "ranking",
    "replay",
    "search",
    "shrink",
    "verify",
    "worst",
]
