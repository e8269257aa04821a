"""The claims that z3 can search, as circuits over an unrolled game.

Each is written independently of its namesake in `spec/claims/`, and like it reads only the moves.
`encoding.py` says how one is declared, and `history.py` defines the terms that they share.
"""

from densegen.checkers.engines.bounded.properties import blocks, charging, focus, validity
from densegen.checkers.engines.bounded.properties.encoding import Property
from densegen.checkers.engines.bounded.properties.history import History
from densegen.checkers.engines.bounded.unrolling import Unrolling

# By name, in the order in which messages list them and `densegen verify` asks about them.
ENCODED_CLAIMS = {
    claim.name: claim
    for claim in (
        validity.fresh,
        validity.settles,
        validity.validity,
        focus.critical_chain,
        focus.scope_progress,
        focus.returns_to_target,
        charging.one_to_one,
        charging.charging,
        charging.charging_argument,
        charging.prefix_balance,
        blocks.blocks_disjoint,
        blocks.heads_monotone,
        blocks.incomplete_blocks,
        blocks.pair_split,
    )
}


def property_of(unrolling: Unrolling) -> Property:
    """Add the claim of the unrolling's query to its circuit."""
    return ENCODED_CLAIMS[unrolling.query.claim].encode(History(unrolling))
