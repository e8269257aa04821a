"""Ghost variables: what the proofs count as a game goes on, though the algorithm does not.

They are computed from the moves of `rules.py`, and no move depends on them. A move either *hears*
the announcement x, or *answers* with an output or a new block. The terms are from `vocabulary.py`:

- *The prefix* is the first n elements of the target K, and N is the last of them.
- A block's *head* is the first few available elements of the focus, which the block must hold.
- y is the least element of a new block, and h the last of its head. An output is both y and h.
- L_C is a language inside K that holds all that the adversary enumerates. The game is *settled*
  when L_C is critical and in scope, so that the focus lies inside K.

A language is *unfinished* if it has an unused element in the prefix. Only an unfinished focus can
win or lose anything there, so the charging arguments keep track of which languages may be so.
"""

from typing import NamedTuple

from z3 import And, Bool, BoolVal, Function, If, Int, IntSort, IntVal, Not, Or

from densegen.checkers.engines.induction.rules import (
    BEFORE,
    FIRST_ANSWER,
    SWITCH_LOSS,
    Rules,
    next_focus,
)
from densegen.checkers.engines.induction.vocabulary import (
    N,
    Term,
    Unary,
    h,
    in_prefix,
    one_if,
    predicate,
    x,
    y,
)


class Ghosts(NamedTuple):
    """The ghost variables between two moves. The *settled round* is the first to end settled."""

    # The focus may be unfinished. Once the game has settled, an answer that reaches past the prefix
    # shows that it is not.
    focus_unfinished: Term
    # left_unfinished(i): what `focus_unfinished` was when L_i was last the focus.
    left_unfinished: Unary
    # unfinished_below(i): how many critical languages from L_C on, and before L_i, were left
    # unfinished.
    unfinished_below: Unary
    # How often, since settling, the focus has advanced while `focus_unfinished`. Each time, a whole
    # wait was spent within the prefix.
    waits_in_prefix: Term

    # The rounds that had an answer: every round or, for blocks, those that reserved one.
    waiting_rounds: Term
    # The outputs in the prefix, μn(D ∩ K). For blocks, the heads that lie within it, from the
    # settled round on.
    won: Term
    # The blocks of Lemma 4.11, from the settled round on: the head reaches past the prefix, but the
    # block or its trigger touches the prefix.
    incomplete_blocks: Term

    # This round's announcement, the trigger of its first block, was unused and in the prefix.
    trigger_in_prefix: Term
    # The elements of the prefix that the adversary was first to use, μn(A).
    lost: Term
    # Those of them that came after the settled round.
    lost_late: Term
    # The switch losses among those, which Lemma 3.13 counts.
    switch_losses: Term
    # The integers, in the prefix or not, that the adversary was first to use through the settled
    # round. This is the r of Theorem 3.14.
    lost_early: Term


# The ghosts before a move. They are arbitrary: each field is a symbol of the same name.
GHOSTS = Ghosts(
    focus_unfinished=Bool("focus_unfinished"),
    left_unfinished=predicate("left_unfinished"),
    unfinished_below=Function("unfinished_below", IntSort(), IntSort()),
    waits_in_prefix=Int("waits_in_prefix"),
    waiting_rounds=Int("waiting_rounds"),
    won=Int("won"),
    incomplete_blocks=Int("incomplete_blocks"),
    trigger_in_prefix=Bool("trigger_in_prefix"),
    lost=Int("lost"),
    lost_late=Int("lost_late"),
    switch_losses=Int("switch_losses"),
    lost_early=Int("lost_early"),
)

GHOSTS_AT_START = Ghosts(
    focus_unfinished=BoolVal(True),
    left_unfinished=lambda _: BoolVal(False),
    unfinished_below=lambda _: IntVal(0),
    waits_in_prefix=IntVal(0),
    waiting_rounds=IntVal(0),
    won=IntVal(0),
    incomplete_blocks=IntVal(0),
    trigger_in_prefix=BoolVal(False),
    lost=IntVal(0),
    lost_late=IntVal(0),
    switch_losses=IntVal(0),
    lost_early=IntVal(0),
)


def ghosts_after_hearing() -> Ghosts:
    unused = Not(BEFORE.used(x))
    loses = And(unused, in_prefix(x))
    # The start may be settled already, but the settled round is then round 1.
    late = And(BEFORE.settled, BEFORE.rounds >= 1)
    advances = And(BEFORE.settled, next_focus > BEFORE.focus)

    def left_unfinished(index: Term) -> Term:
        return If(index == BEFORE.focus, GHOSTS.focus_unfinished, GHOSTS.left_unfinished(index))

    def unfinished_below(index: Term) -> Term:
        through_old_focus = GHOSTS.unfinished_below(BEFORE.focus) + one_if(GHOSTS.focus_unfinished)
        as_before = If(BEFORE.settled, GHOSTS.unfinished_below(index), 0)
        return If(And(advances, index == next_focus), through_old_focus, as_before)

    # After a switch loss the focus is an earlier one, as it was left. Otherwise it lies inside the
    # old focus, so it is finished if that was.
    may_be_unfinished = If(SWITCH_LOSS, GHOSTS.left_unfinished(next_focus), GHOSTS.focus_unfinished)
    return GHOSTS._replace(
        focus_unfinished=Or(Not(BEFORE.settled), may_be_unfinished),
        left_unfinished=left_unfinished,
        unfinished_below=unfinished_below,
        waits_in_prefix=GHOSTS.waits_in_prefix + one_if(And(advances, GHOSTS.focus_unfinished)),
        trigger_in_prefix=loses,
        lost=GHOSTS.lost + one_if(loses),
        lost_late=GHOSTS.lost_late + one_if(And(loses, late)),
        switch_losses=GHOSTS.switch_losses + one_if(And(loses, late, SWITCH_LOSS)),
        lost_early=GHOSTS.lost_early + one_if(And(unused, Not(late))),
    )


def ghosts_after_answering(rules: Rules) -> Ghosts:
    # Every output counts, but a block only once the game has settled.
    counts = BEFORE.settled if rules.has_blocks else True
    touches_prefix = Or(y <= N, And(FIRST_ANSWER, GHOSTS.trigger_in_prefix))
    incomplete = And(BEFORE.settled, h > N, touches_prefix)
    return GHOSTS._replace(
        # The answer uses up the focus as far as h.
        focus_unfinished=Or(Not(BEFORE.settled), h <= N),
        waiting_rounds=GHOSTS.waiting_rounds + one_if(FIRST_ANSWER),
        won=GHOSTS.won + one_if(And(in_prefix(h), counts)),
        incomplete_blocks=GHOSTS.incomplete_blocks + one_if(incomplete),
    )
