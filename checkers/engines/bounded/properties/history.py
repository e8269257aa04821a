"""The history of an unrolled game: what its moves imply, in the terms that the claims use.

- K is the target language, and K′ ⊆ K is the part of it that the adversary enumerates.
- The *rank* of an integer is the number of elements of K up to and including it, in some order.
- An announcement is *first-time* if neither side has said it before.
- A game has *settled* from the first round that ends with some C on the chain with K′ ⊆ C ⊆ K.
- A *charged* loss is a first-time switch loss after the round in which the game settled. These
  are the losses that Lemma 3.13 counts.

`scope.py` defines the chain, the focus and switch losses. `circuit.py` explains literals, sets and
unary counts.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from densegen.checkers.engines.bounded.circuit import FALSE, Bits, Count, Lit, at_least, constant
from densegen.checkers.engines.bounded.scope import ScopeState
from densegen.checkers.engines.bounded.unrolling import Unrolling


class Turn(NamedTuple):
    """One round, with what it implies."""

    announcement: Bits  # one-hot
    output: Bits  # one-hot
    block: Bits  # the block that is reserved in this round, or the empty set
    groups: list[Bits]  # the groups of that block
    holders: Bits  # the languages that hold the announcement
    before: ScopeState
    after: ScopeState
    announced: Bits  # all that either side has said before this round's output
    is_first_time: Lit
    is_switch_loss: Lit
    settled_earlier: Lit  # the game settled in an earlier round
    has_settled: Lit  # it settled in this round or an earlier one


@dataclass(frozen=True)
class KnownRank:
    """The rank of an integer in a K that is given."""

    rank: int

    def is_below(self, bound: int) -> Lit:
        return constant(self.rank < bound)


@dataclass(frozen=True)
class CountedRank:
    """The rank of an integer in a K that the solver chooses."""

    rank: Count

    def is_below(self, bound: int) -> Lit:
        return -at_least(self.rank, bound)


Rank = KnownRank | CountedRank


class History:
    """What a claim may read of an unrolling that has been played."""

    def __init__(self, unrolling: Unrolling) -> None:
        self.unrolling = unrolling
        self.circuit = unrolling.circuit
        self.scope_rules = unrolling.scope_rules
        self.inclusions = unrolling.family.inclusions
        self.target = unrolling.family.target
        self.empty_set = unrolling.empty_set

    @cached_property
    def turns(self) -> list[Turn]:
        circuit = self.circuit
        scope_rules = self.scope_rules
        turns = []
        before = scope_rules.start()
        said = self.empty_set  # by either side, in earlier rounds
        settled_earlier = FALSE
        for round_ in self.unrolling.rounds:
            holders = self.unrolling.holders(round_.announcement)
            after = self._state_after(before, holders, reported=round_.state)
            turn = Turn(
                announcement=round_.announcement,
                output=round_.output,
                block=round_.block,
                groups=round_.groups,
                holders=holders,
                before=before,
                after=after,
                settled_earlier=settled_earlier,
                has_settled=circuit.or_(settled_earlier, scope_rules.is_settled(after)),
                is_switch_loss=scope_rules.is_switch_loss(before, holders),
                is_first_time=-circuit.intersects(round_.announcement, said),
                announced=circuit.union(said, round_.announcement),
            )
            turns.append(turn)
            before = after
            said = circuit.union(turn.announced, turn.output)
            settled_earlier = turn.has_settled
        return turns

    def _state_after(self, before: ScopeState, holders: Bits, reported: ScopeState) -> ScopeState:
        """The algorithm's scope and focus, with the chain that follows from the definitions.

        A faulty algorithm may be wrong about its own chain, so that is not taken from it.
        """
        consistent = self.circuit.intersection(before.consistent, holders)
        derived = self.scope_rules.state(consistent, reported.in_scope)
        return derived._replace(focus=reported.focus)

    def is_charged_loss(self, turn: Turn) -> Lit:
        return self.circuit.and_(turn.is_switch_loss, turn.is_first_time, turn.settled_earlier)

    def output_is_repeat(self, turn: Turn) -> Lit:
        """Whether either side had said the output before."""
        return self.circuit.intersects(turn.output, turn.announced)

    def won(self, turn: Turn) -> Bits:
        """What the generator wins in a turn: its output, unless that is a repeat."""
        return self.circuit.minus(turn.output, turn.announced)

    def is_smaller(self, x: Bits, y: Bits) -> Lit:
        """Whether x < y, for one-hot integers."""
        return self.circuit.precedes(x, y, self.unrolling.natural_order)

    def ranks(self, order_index: int = 0) -> list[Rank]:
        """The ranks of the playable integers in one of the algorithm's orders, first to last."""
        unrolling = self.unrolling
        places = unrolling.orders[order_index]
        if unrolling.query.has_free_family:
            in_target = [self.target[place] for place in places]
            counts = self.circuit.running_counts(in_target, cap=len(places))
            return [CountedRank(count) for count in counts]

        # The playable integers of a given family leave gaps in K, so K itself must be asked.
        target = unrolling.rules.true_language
        ordered_target = unrolling.rules.played_orders[order_index].view(target)
        ranks: list[Rank] = []
        rank = 0
        for place in places:
            x = unrolling.family.integers[place]
            if x in target:
                rank = ordered_target.rank(x)
            ranks.append(KnownRank(rank))
        return ranks
