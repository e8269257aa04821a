"""Everything that plays games in order to test a claim. The public functions are in `api/`."""

from densegen.checkers.api.assert_holds import assert_holds
from densegen.checkers.api.assert_verified import assert_verified
from densegen.checkers.api.check import check
from densegen.checkers.api.compare import compare
from densegen.checkers.api.limit import limit
from densegen.checkers.api.prove import prove
from densegen.checkers.api.ranking import ranking
from densegen.checkers.api.replay import replay
from densegen.checkers.api.search import search
from densegen.checkers.api.shrink import shrink
from densegen.checkers.api.verify import verify
from densegen.checkers.api.worst import worst
from densegen.checkers.judge import all_claims

__all__ = [
    "all_claims",
    "assert_holds",
    "assert_verified",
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
