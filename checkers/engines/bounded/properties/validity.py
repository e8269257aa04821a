"""The claims that outputs are new, and that they lie in K once the game has settled.

`history.py` defines the terms, and `circuit.py` explains literals and sets.
"""

from densegen.checkers.engines.bounded.circuit import TRUE
from densegen.checkers.engines.bounded.properties.encoding import (
    Case,
    Property,
    encodes,
    in_every_case,
    never,
)
from densegen.checkers.engines.bounded.properties.history import History


@encodes("fresh", control="forgets-announcements")
def fresh(history: History) -> Property:
    """No output was announced before, by either side."""
    cases = [Case(applies=TRUE, fails=history.output_is_repeat(turn)) for turn in history.turns]
    return in_every_case(history.circuit, cases)


# `verify` has a proof of this claim.
@encodes("settles", control="backtrack-to-first", verify_asks=never)
def settles(history: History) -> Property:
    """Once some C on the chain has K′ ⊆ C ⊆ K, every later round ends with such a C."""
    cases = []
    for turn in history.turns:
        is_settled = history.scope_rules.is_settled(turn.after)
        cases.append(Case(applies=turn.settled_earlier, fails=-is_settled))
    return in_every_case(history.circuit, cases)


@encodes("validity", control="output-before-update")
def validity(history: History) -> Property:
    """From the round in which the game settles, every new block and every output lies in K.

    Outputs from blocks that were reserved before that round are exempt.
    """
    circuit = history.circuit
    cases = []
    reserved_early = history.empty_set
    for turn in history.turns:
        early_block = circuit.only_if(-turn.has_settled, turn.block)
        reserved_early = circuit.union(reserved_early, early_block)
        output_unless_exempt = circuit.minus(turn.output, reserved_early)
        must_be_valid = circuit.union(turn.block, output_unless_exempt)

        applies = circuit.and_(turn.has_settled, circuit.any(must_be_valid))
        is_valid = circuit.is_subset(must_be_valid, history.target)
        cases.append(Case(applies, fails=-is_valid))
    return in_every_case(circuit, cases)
