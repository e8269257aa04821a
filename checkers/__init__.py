"""What hunts for violations: Hypothesis, z3, networkx, statistics, shrinking and mutants."""

from densegen.checkers.api import assert_holds, check, replay, search, shrink, verify, worst
from densegen.checkers.block_means import ranking
from densegen.checkers.comparing import compare
from densegen.checkers.endless import limit
from densegen.checkers.judge import all_claims
from densegen.checkers.proving import prove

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
