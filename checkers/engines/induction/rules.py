"""The boxes of the paper's algorithms, as formulas over the symbols of `vocabulary.py`.

A round is split into moves. The first *hears* the announcement x, and updates the scope and the
focus. Each further move *answers*: it makes one output or, for the block algorithms, reserves one
new block. An output from a block that is already reserved changes nothing here, so it is no move.

Each move is given in two parts: the state after it, and the conditions under which it is legal.
A comment that starts with "Ours" marks a rule that the paper's text leaves open. "Patient 2.4" is
sub-bullet 4 of bullet 2 in the patient-scope box. "KM" and "Backtracking" name those
boxes, and "Blocks" the five boxes of the block algorithms, whose bullets are numbered alike.

The formulas allow more than the boxes do, so what is proved of them holds of the algorithms:

- The conditions of Blocks 3.5.1 and 3.5.2 are left out. Whatever x is, a round may reserve any
  number of blocks, or none.
- So are the sizes of blocks, their padding, pairs, groups and permutations, and which member of a
  block is output. A block need only consist of available elements of the focus, and hold its head.
- KM without a focus may output anything, even an integer that is used.
- x is any element of K that lies in every language containing K′. It may be a repeat.

An algorithm is read either *as printed* in the paper, or *as repaired* by `spec/paper/errata.py`.
The readings differ in `defines_critical` (repair 1) and `earns_credit` (repair 2). Repair 3 changes
only the sizes of blocks, so no formula here depends on it.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

from z3 import And, Bool, BoolVal, ForAll, If, Implies, Int, IntVal, Not, Or

from densegen.checkers.engines.induction.vocabulary import (
    C,
    Term,
    Unary,
    block,
    covers,
    h,
    i,
    in_family,
    in_k,
    inside,
    j,
    member,
    one_if,
    outputs,
    power,
    predicate,
    x,
    y,
    z,
)
from densegen.spec.catalogue import Trait
from densegen.spec.scenario.scenario import Scenario


class State(NamedTuple):
    """All that the algorithm remembers between two moves."""

    consistent: Unary  # consistent(i): L_i contains every announcement (Definition 3.1)
    critical: Unary  # critical(i): L_i is critical, and in scope
    used: Unary  # used(z): z was announced by either party, or is reserved
    reserved: Unary  # reserved(z): z is in a block, or was output
    scope: Term  # the scope size s
    focus: Term  # the focus index, or 0 while KM has no focus
    tau: Term  # the focus-change count τ
    credit: Term  # how much of the wait of 2^τ has passed since the focus last changed
    rounds: Term  # the announcements so far
    answers: Term  # the outputs, or new blocks, so far in this round
    heard_unreserved: Term  # this round's announcement was not reserved

    @property
    def settled(self) -> Term:
        """Whether L_C, which lies between K′ and K, is critical and in scope. If so, the focus
        lies inside K. The proofs ask this; the algorithm cannot, since it does not know C."""
        return self.critical(C)


# The state before a move. It is arbitrary: each field is a symbol of the same name.
BEFORE = State(
    consistent=predicate("consistent"),
    critical=predicate("critical"),
    used=predicate("used"),
    reserved=predicate("reserved"),
    scope=Int("scope"),
    focus=Int("focus"),
    tau=Int("tau"),
    credit=Int("credit"),
    rounds=Int("rounds"),
    answers=Int("answers"),
    heard_unreserved=Bool("heard_unreserved"),
)

# These describe the state once x is heard. Their definitions say "highest", or are recursive, so
# they are symbols that `Rules.may_hear` constrains, and not expressions in the state before.
next_scope = Int("next_scope")
next_focus = Int("next_focus")
next_critical = predicate("next_critical")
critical_in_old_scope = predicate("critical_in_old_scope")  # after x, but before the scope changes

# x lies in K′, and so in K and in every language that contains K′.
NO_NOISE = [in_k(x), ForAll([i], Implies(covers(i), member(i, x)))]

# The announcement makes the focus inconsistent (Definition 3.9). Here that includes round 1, in
# which a patient algorithm backtracks if L_1 lacks x.
SWITCH_LOSS = Not(member(BEFORE.focus, x))
# An answer is the first of its round.
FIRST_ANSWER = BEFORE.answers == 0


@dataclass(frozen=True)
class Rules:
    """An algorithm under a reading, as far as the proofs tell them apart.

    There are three kinds: KM, the patient-scope algorithm, and the block algorithms.
    """

    is_km: bool = False
    has_blocks: bool = False
    printed_criticality: bool = False
    printed_patience: bool = False
    printed_sizing: bool = False  # only the theorems on the sizes of variable blocks ask

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        has_blocks = scenario.has(Trait.BLOCKS)
        return cls(
            is_km=scenario.has(Trait.HURRIES),
            has_blocks=has_blocks,
            printed_criticality=scenario.printed("criticality"),
            printed_patience=has_blocks and scenario.printed("patience"),
            # Also with fixed blocks, so that the five block algorithms share their derivations.
            printed_sizing=has_blocks and scenario.printed("sizing"),
        )

    @property
    def reading_in_words(self) -> str:
        """What the readings differ in, for the list of what a proof takes as given."""
        if self.printed_criticality:
            reading = "for KM in either reading" if self.is_km else "as printed"
            words = f"{reading}, critical means inside every earlier consistent language"
        else:
            words = (
                "as repaired, critical means inside every earlier critical language, which is not "
                "v1's Definition 3.2"
            )
        if not self.has_blocks:
            return words
        if self.printed_patience:
            return f"{words}; as printed, a wait counts unreserved announcements"
        return f"{words}; as repaired, a wait counts the rounds that reserve a block, unlike v1's"

    # Definitions

    def defines_critical(self, critical: Unary, consistent: Unary, scope: Term) -> Term:
        """Definition 3.2: `critical` holds of exactly the critical languages in scope.

        As printed, a critical language lies inside every earlier consistent one; as repaired,
        inside every earlier critical one.
        """
        earlier = consistent if self.printed_criticality else critical
        inside_earlier = ForAll([j], Implies(And(j >= 1, j < i, earlier(j)), inside(i, j)))
        return ForAll([i], critical(i) == And(i >= 1, i <= scope, consistent(i), inside_earlier))

    def defines_focus(self, state: State) -> Term:
        """Definition 3.6: the focus is the highest-indexed critical language in scope."""
        focus_is_critical = state.critical(state.focus)
        if self.is_km:
            focus_is_critical = Or(focus_is_critical, state.focus == 0)
        return And(
            self.defines_critical(state.critical, state.consistent, state.scope),
            focus_is_critical,
            ForAll([i], Implies(state.critical(i), i <= state.focus)),
        )

    # The start

    def start(self) -> State:
        """The state before round 1, with a scope size and a τ of 1 (Patient 1, Blocks 2).

        KM's scope size is the round number, so it starts at 0.
        """
        scope = IntVal(0 if self.is_km else 1)
        return State(
            consistent=in_family,
            critical=_nothing if self.is_km else lambda index: index == 1,
            used=_nothing,
            reserved=_nothing,
            scope=scope,
            focus=scope,
            tau=IntVal(1),
            credit=IntVal(0),
            rounds=IntVal(0),
            answers=IntVal(0),
            heard_unreserved=BoolVal(False),
        )

    # Hearing the announcement x

    def after_hearing(self) -> State:
        """The state once x has falsified the languages that lack it (KM 1.2, Patient 2.2, Blocks
        3.2), and τ has counted a change of focus (Patient 2.4.1, Blocks 3.4, Backtracking 1).

        KM has no τ and no wait, and none of its moves depends on them.
        """
        focus_changes = next_focus != BEFORE.focus
        return BEFORE._replace(
            consistent=lambda index: And(BEFORE.consistent(index), member(index, x)),
            critical=next_critical,
            used=lambda element: Or(BEFORE.used(element), element == x),
            scope=next_scope,
            focus=next_focus,
            # Ours: τ rises on any change of focus. As printed, one can come with no change of
            # scope, when a language off the chain is falsified.
            tau=BEFORE.tau + one_if(focus_changes),
            # Ours: credit outlasts a growth of the scope that keeps the focus.
            credit=If(focus_changes, 0, BEFORE.credit),
            rounds=BEFORE.rounds + 1,
            answers=IntVal(0),
            heard_unreserved=Not(BEFORE.reserved(x)),
        )

    def may_hear(self) -> list[Term]:
        return [*NO_NOISE, *self.updates()]

    def updates(self) -> list[Term]:
        """What the algorithm does on hearing x, whatever x is."""
        after = self.after_hearing()
        conditions = [self.defines_focus(after)]
        if not self.has_blocks:
            # The last round is complete. With blocks, a round may reserve any number of them.
            conditions.append(Or(BEFORE.rounds == 0, BEFORE.answers == outputs))
        if self.is_km:
            # KM 1.1: the scope size keeps pace with the round number.
            return [*conditions, next_scope == BEFORE.scope + 1]
        # A switch loss leads to backtracking (Patient 2.3, Blocks 3.3). In any other round the
        # scope takes in one more language if the wait is over (Patient 2.4.1, Blocks 3.4).
        advances = next_scope == BEFORE.scope + one_if(self.scope_grows())
        return [
            *conditions,
            self.defines_critical(critical_in_old_scope, after.consistent, BEFORE.scope),
            If(SWITCH_LOSS, _backtracks(after.consistent), advances),
        ]

    def scope_grows(self) -> Term:
        """Whether the wait is over: 2^τ rounds have earned credit (Patient 2.4.1, Blocks 3.4).

        Ours: the scope of a finite family stops at its end.
        """
        return And(BEFORE.credit >= self.wait(BEFORE.tau), in_family(BEFORE.scope + 1))

    def wait(self, tau: Term) -> Term:
        return power(tau)

    # Answering with the output y, or with a new block

    def in_answer(self, element: Term) -> Term:
        """An output is treated as a block of one."""
        return block(element) if self.has_blocks else element == y

    def after_answering(self) -> State:
        return BEFORE._replace(
            used=lambda element: Or(BEFORE.used(element), self.in_answer(element)),
            reserved=lambda element: Or(BEFORE.reserved(element), self.in_answer(element)),
            credit=BEFORE.credit + one_if(self.earns_credit()),
            answers=BEFORE.answers + 1,
        )

    def earns_credit(self) -> Term:
        """Whether this answer makes its round count toward the wait.

        Without blocks, every round counts (Patient 2.4.1). With blocks, as printed, a round counts
        if x was unreserved (Blocks 3.4). Under repair 2, it counts if it reserves a block.

        Ours: credit comes with the answer, after the round's own test of the wait. So the round in
        which the focus changes counts toward the new wait, even if it is a switch loss.
        """
        if self.has_blocks and self.printed_patience:
            return And(FIRST_ANSWER, BEFORE.heard_unreserved)
        return FIRST_ANSWER

    def may_answer(self) -> list[Term]:
        """An answer takes the least unused elements of the focus: one as an output (KM 1.3,
        Patient 2.5), or several as a new block (Blocks 3.5.2).

        This allows any set of unused elements of the focus that holds all of them from the least,
        y, up to h. What else a block holds is left open, so one rule serves all five algorithms.
        """

        def available_from_y(element: Term) -> Term:
            return And(member(BEFORE.focus, element), Not(BEFORE.used(element)), y <= element)

        from_the_focus = And(
            self.in_answer(y),
            self.in_answer(h),
            available_from_y(y),
            available_from_y(h),
            ForAll([z], Implies(self.in_answer(z), available_from_y(z))),
            self.skips_nothing(),
        )
        conditions = [BEFORE.rounds >= 1]
        if self.is_km:
            # KM 1.3: without a focus, the output is free.
            conditions.append(Or(BEFORE.focus == 0, from_the_focus))
        else:
            conditions.append(from_the_focus)
        if not self.has_blocks:
            conditions.append(BEFORE.answers < outputs)
        return conditions

    def skips_nothing(self) -> Term:
        """The answer holds every unused element of the focus up to h."""
        available_up_to_h = And(z <= h, member(BEFORE.focus, z), Not(BEFORE.used(z)))
        return ForAll([z], Implies(available_up_to_h, self.in_answer(z)))


def _backtracks(consistent: Unary) -> Term:
    """The backtracking algorithm's box, given which languages are consistent after x."""

    def stays_critical(index: Term) -> Term:
        return And(BEFORE.critical(index), critical_in_old_scope(index))

    # Backtracking 3: the scope ends at the last of its languages that x leaves critical.
    highest_that_stays = And(
        stays_critical(next_scope), ForAll([i], Implies(stays_critical(i), i <= next_scope))
    )
    # If x leaves none critical, the scope ends at the family's first consistent language. That is
    # the rest of Backtracking 3 if it lies in the old scope, and Backtracking 2 if it lies beyond.
    consistent_and_lower = And(i >= 1, i < next_scope, consistent(i))
    lowest_consistent = And(
        consistent(next_scope), ForAll([i], Not(Or(stays_critical(i), consistent_and_lower)))
    )
    return Or(highest_that_stays, lowest_consistent)


def _nothing(_: Term) -> Term:
    """The empty set."""
    return BoolVal(False)
