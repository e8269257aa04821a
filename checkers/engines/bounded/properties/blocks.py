"""The claims about the blocks that `randomized` and `paired` reserve (Sections 4 and 5).

The *head* of a block in an order is its first m elements in that order, where m is the block
size of the scenario. `paired` divides each block into pairs. `history.py` defines ranks,
first-time announcements and settling, and `circuit.py` explains literals, sets and unary counts.
"""

from densegen.checkers.engines.bounded.circuit import Bits, Lit
from densegen.checkers.engines.bounded.properties.encoding import (
    Case,
    Property,
    encodes,
    in_every_case,
    never,
)
from densegen.checkers.engines.bounded.properties.history import History, Turn


@encodes("blocks-disjoint", control="forgets-announcements")
def blocks_disjoint(history: History) -> Property:
    """A new block holds no integer that is announced or lies in an earlier block."""
    circuit = history.circuit
    cases = []
    reserved = history.empty_set
    for turn in history.turns:
        unavailable = circuit.union(reserved, turn.announced)
        reserves = circuit.any(turn.block)
        cases.append(Case(applies=reserves, fails=circuit.intersects(turn.block, unavailable)))
        reserved = circuit.union(reserved, turn.block)
    return in_every_case(circuit, cases)


@encodes("heads-monotone", control="forgets-announcements")
def heads_monotone(history: History) -> Property:
    """Between switch losses, each block lies above the head of the one before, in every order."""
    circuit = history.circuit
    m = history.unrolling.query.head_size
    cases = []
    for order in history.unrolling.orders:
        last_head = history.empty_set  # emptied by a switch loss
        for turn in history.turns:
            last_head = circuit.only_if(-turn.is_switch_loss, last_head)
            reserves = circuit.any(turn.block)
            starts_too_early = circuit.precedes(turn.block, last_head, order)
            overlaps = circuit.intersects(turn.block, last_head)
            fails = circuit.or_(starts_too_early, overlaps)
            applies = circuit.and_(reserves, circuit.any(last_head))
            cases.append(Case(applies, fails))

            new_head = circuit.first(turn.block, m, order)
            last_head = circuit.union(new_head, circuit.only_if(-reserves, last_head))
    return in_every_case(circuit, cases)


# `verify` has a proof of this claim, and bounds that would expose its control take z3 minutes.
@encodes("incomplete-blocks", control="no-wait", verify_asks=never)
def incomplete_blocks(history: History) -> Property:
    """Lemmas 4.11 and 5.7: at most 1 + max(0, log2(n/m)) blocks are incomplete in a prefix of n.

    A block is *incomplete* in the first n elements of K if they hold one of its elements or its
    trigger, but not its whole head. Its *trigger* is the announcement that caused it, if that was
    first-time and in no block. Only blocks from the round in which the game settles count.

    In integers, it fails if w ≥ 2 blocks are incomplete and n < m · 2^(w − 1). The premise is that
    two blocks count.
    """
    circuit = history.circuit
    m = history.unrolling.query.head_size
    too_many = []
    for order_index, order in enumerate(history.unrolling.orders):
        by_turn = _where_blocks_are_incomplete(history, order)
        ranks = history.ranks(order_index)
        for position, place in enumerate(order):
            is_incomplete = [prefixes[position] for prefixes in by_turn]
            incomplete = circuit.count(is_incomplete, cap=len(by_turn))
            ends_in_target = history.target[place]
            for w in range(2, len(incomplete)):
                is_short_prefix = ranks[position].is_below(m * 2 ** (w - 1))
                too_many.append(circuit.and_(ends_in_target, incomplete[w], is_short_prefix))

    blocks = circuit.count((_reserves_once_settled(history, turn) for turn in history.turns), cap=2)
    return Property(violated=circuit.any(too_many), premise=blocks[2])


def _reserves_once_settled(history: History, turn: Turn) -> Lit:
    return history.circuit.and_(turn.has_settled, history.circuit.any(turn.block))


def _where_blocks_are_incomplete(history: History, order: list[int]) -> list[Bits]:
    """For each turn and each prefix of an order, whether the turn's block is incomplete in it."""
    circuit = history.circuit
    m = history.unrolling.query.head_size
    by_turn = []
    reserved = history.empty_set
    for turn in history.turns:
        was_reserved = circuit.intersects(turn.announcement, reserved)
        is_trigger = circuit.and_(turn.is_first_time, -was_reserved)
        block_or_trigger = (
            circuit.or_(turn.block[place], circuit.and_(is_trigger, turn.announcement[place]))
            for place in order
        )
        met_counts = circuit.running_counts(block_or_trigger, cap=1)
        member_counts = circuit.running_counts([turn.block[place] for place in order], cap=m)
        is_counted = _reserves_once_settled(history, turn)

        is_incomplete = []
        for met, members in zip(met_counts, member_counts, strict=True):
            meets_prefix = met[1]
            holds_whole_head = members[m]
            is_incomplete.append(circuit.and_(is_counted, meets_prefix, -holds_whole_head))
        by_turn.append(is_incomplete)
        reserved = circuit.union(reserved, turn.block)
    return by_turn


@encodes("pair-split", control="forgets-announcements")
def pair_split(history: History) -> Property:
    """Of each pair that the adversary touches, the generator is first to say an element."""
    circuit = history.circuit
    announcements = circuit.union(*[turn.announcement for turn in history.turns])
    won = circuit.union(*[history.won(turn) for turn in history.turns])
    cases = []
    for turn in history.turns:
        for pair in turn.groups:
            is_touched = circuit.intersects(pair, announcements)
            wins_an_element = circuit.intersects(pair, won)
            cases.append(Case(applies=is_touched, fails=-wins_an_element))
    return in_every_case(circuit, cases)
