"""The claims about how the chain, the scope and the focus move.

`scope.py` defines those terms, τ and the credit. `history.py` defines K, and `circuit.py` explains
literals and sets. The sets here are sets of languages.
"""

from itertools import combinations

from densegen.checkers.engines.bounded.circuit import FALSE, TRUE, Bits, Circuit, Lit
from densegen.checkers.engines.bounded.properties.encoding import (
    Case,
    Property,
    encodes,
    in_every_case,
    never,
    unless_partial,
)
from densegen.checkers.engines.bounded.properties.history import History, Turn
from densegen.checkers.engines.bounded.query import Bounds, VerifyBounds
from densegen.checkers.engines.bounded.scope import WaitCounter
from densegen.spec.catalogue import Trait


# `verify` has a proof of this claim.
@encodes("critical-chain", control="all-consistent-critical", verify_asks=never)
def critical_chain(history: History) -> Property:
    """The chain is nested, it changes only at its end, and the focus is its last language.

    The premise is that the chain changes after the first round.
    """
    circuit = history.circuit
    faults = []
    for turn in history.turns:
        last_of_chain = history.scope_rules.state(turn.after.consistent, turn.after.in_scope).focus
        faults.append(_chain_is_faulty(history, turn))
        faults += _differences(circuit, last_of_chain, turn.after.focus)
    violated = circuit.any(faults)

    changes = []
    for turn in history.turns[1:]:
        changes += _differences(circuit, turn.before.chain, turn.after.chain)
    return Property(violated, premise=circuit.any(changes))


def _differences(circuit: Circuit, first: Bits, second: Bits) -> Bits:
    """The languages that are in one of two sets but not in the other."""
    return [circuit.differ(*bits) for bits in zip(first, second, strict=True)]


def _chain_is_faulty(history: History, turn: Turn) -> Lit:
    """Whether the new chain is not nested, or a language joins or leaves before one that stays."""
    circuit = history.circuit
    old_chain = turn.before.chain
    new_chain = turn.after.chain
    faults = []
    for earlier, later in combinations(range(len(new_chain)), 2):
        later_stays = circuit.and_(old_chain[later], new_chain[later])
        is_nested = history.inclusions.subset[later][earlier]
        faults.append(circuit.and_(new_chain[earlier], new_chain[later], -is_nested))
        earlier_joins_or_leaves = circuit.differ(old_chain[earlier], new_chain[earlier])
        faults.append(circuit.and_(later_stays, earlier_joins_or_leaves))
    return circuit.any(faults)


@encodes("scope-progress", control="wait-one-more")
def scope_progress(history: History) -> Property:
    """After 2^τ rounds under one focus the scope grows, but for a switch loss or the family's end.

    For the block algorithms, the rounds that count are those that reserve a block.
    """
    circuit = history.circuit
    has_blocks = history.unrolling.rules.has(Trait.BLOCKS)
    counter = WaitCounter(circuit, len(history.turns))
    cases = []
    for turn in history.turns:
        scope_grew = circuit.any(circuit.minus(turn.after.in_scope, turn.before.in_scope))
        family_has_ended = turn.before.in_scope[-1]
        must_grow = circuit.and_(counter.wait_is_over(), -turn.is_switch_loss, -family_has_ended)
        cases.append(Case(applies=must_grow, fails=-scope_grew))

        focus_moved = history.scope_rules.focus_moved(turn.before, turn.after)
        earns_credit = circuit.any(turn.block) if has_blocks else TRUE
        counter.end_round(focus_moved, earns_credit)
    return in_every_case(circuit, cases)


@encodes(
    "returns-to-target",
    control="backtrack-keeps-scope",
    verify_asks=unless_partial,
    verify_bounds=VerifyBounds(quick=Bounds(3, 8, 4), thorough=Bounds(5, 10, 7)),
)
def returns_to_target(history: History) -> Property:
    """An announcement outside the first smaller language after K on the chain makes K the focus."""
    circuit = history.circuit
    inclusions = history.inclusions
    equals_target = circuit.intersection(inclusions.inside_target, inclusions.contains_target)
    cases = []
    for turn in history.turns[1:]:
        must_return = _falsifies_successor_of_target(circuit, turn, equals_target)
        focus_is_target = circuit.select(turn.after.focus, equals_target)
        cases.append(Case(applies=must_return, fails=-focus_is_target))
    return in_every_case(circuit, cases)


def _falsifies_successor_of_target(circuit: Circuit, turn: Turn, equals_target: Bits) -> Lit:
    """Whether a smaller language follows K on the chain, and does not hold the announcement."""
    follows_target = FALSE  # the last language on the chain before L_i equals K
    falsified = []
    for i, on_chain in enumerate(turn.before.chain):
        is_smaller = -equals_target[i]
        lacks_announcement = -turn.holders[i]
        falsified.append(circuit.and_(follows_target, on_chain, is_smaller, lacks_announcement))
        follows_target = circuit.if_else(on_chain, equals_target[i], follows_target)
    return circuit.any(falsified)
