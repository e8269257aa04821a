"""The arguments for validity: the game settles, stays settled, and then answers within K.

A game is *settled* when L_C, a language with K′ ⊆ L_C ⊆ K, is critical and in scope. The symbols
are those of `vocabulary.py` and `rules.py`.

*As printed* means as the paper's text has it, without the repairs of `spec/paper/errata.py`.
"""

from z3 import And, ForAll, Function, If, Implies, Int, IntSort, Or

from densegen.checkers.engines.induction.arguments.argument import (
    CLEARED,
    HEADS,
    POWERS,
    Argument,
    Formulas,
    Obligation,
)
from densegen.checkers.engines.induction.ghosts import GHOSTS, Ghosts
from densegen.checkers.engines.induction.rules import BEFORE, Rules, State
from densegen.checkers.engines.induction.vocabulary import (
    LAWS_OF_POWERS,
    C,
    Term,
    covers,
    i,
    in_k,
    inside,
    j,
    one_if,
    power,
    z,
)

# allowance(τ, steps): the sum of 2^(τ+j) + 1 over j < steps. It is how many waiting rounds
# `settles-in-time` allows for the scope to grow by so many steps.
allowance = Function("allowance", IntSort(), IntSort(), IntSort())
deadline = Int("deadline")  # the count of waiting rounds by which the game must have settled


def critical_chain(rules: Rules) -> Argument:
    """Remark 3.3. The critical languages descend by definition. If one of them survives an
    announcement, so do the earlier ones, which contain it."""
    after = rules.after_hearing()
    both_critical = And(BEFORE.critical(i), BEFORE.critical(j), i < j)
    later_one_stays = And(BEFORE.critical(j), after.critical(j), i < j)
    unchanged = BEFORE.critical(i) == after.critical(i)
    return Argument(
        statement=(
            "without noise, the critical languages in scope descend, and change only at the end"
        ),
        on_hearing={"only-the-end": ForAll([i, j], Implies(later_one_stays, unchanged))},
        conclusions={"descends": ForAll([i, j], Implies(both_critical, inside(j, i)))},
    )


def settles(rules: Rules) -> Argument:
    """L_C contains every announcement, so it stays critical, and backtracking stops at it at the
    latest."""
    return Argument(
        statement="without noise, a settled game stays settled",
        on_hearing={"stays-settled": Implies(BEFORE.settled, rules.after_hearing().settled)},
    )


def validity(rules: Rules) -> Argument:
    """The focus is the last critical language, so in a settled game it lies inside L_C ⊆ K."""
    answers_when_settled = And(BEFORE.settled, *rules.may_answer())
    within_k = ForAll([z], Implies(rules.in_answer(z), in_k(z)))
    return Argument(
        statement="without noise, whatever a settled game takes from its focus lies in K",
        given=(HEADS,) if rules.has_blocks else (),
        conclusions={"in-K": Implies(answers_when_settled, within_k)},
    )


def earlier_falsified(state: State) -> Term:
    """The premise of both deadlines: each earlier language that is still consistent contains K′
    and L_C. (The claims call L_C "L_z".)

    Once true it stays true, since no language becomes consistent again. It makes L_C critical as
    soon as the scope reaches it, and no earlier focus can suffer a switch loss.
    """
    earlier_and_consistent = And(i >= 1, i < C, state.consistent(i))
    return ForAll([i], Implies(earlier_and_consistent, And(covers(i), inside(C, i))))


def settles_at_once(rules: Rules) -> Argument:
    """KM's scope is the round number, so it reaches L_C in round C."""
    before = earlier_falsified(BEFORE)
    after = earlier_falsified(rules.after_hearing())
    return Argument(
        statement=(
            "without noise, once each language before L_z is falsified or contains both K′ and "
            "L_z, KM is settled in every round from the z-th on"
        ),
        given=(CLEARED,),
        on_hearing={"stays-cleared": Implies(before, after)},
        conclusions={"on-time": Implies(And(before, BEFORE.rounds >= C), BEFORE.settled)},
    )


def settles_in_time(rules: Rules) -> Argument:
    """A ranking function bounds the waiting rounds that are left. Hearing never raises it, and each
    waiting round lowers it.

    As printed, a round may reserve a block and earn no credit, so for the block algorithms the
    proof stops at `answer-rank` (erratum 2).
    """

    def invariant(state: State, ghosts: Ghosts) -> Formulas:
        on_schedule = And(state.scope < C, ghosts.waiting_rounds + rank(state) <= deadline)
        return {"cleared": earlier_falsified(state), "rank": Or(state.settled, on_schedule)}

    steps_left = If(BEFORE.scope < C, C - BEFORE.scope, 0)
    deadline_is_set = And(
        earlier_falsified(BEFORE),
        _has_closed_form(BEFORE.tau, steps_left),
        deadline == GHOSTS.waiting_rounds + allowance(BEFORE.tau, steps_left),
    )
    return Argument(
        statement=(
            "without noise, once each language before L_z is falsified or contains both K′ and "
            "L_z, the game settles within the sum over j < z − s of 2^(τ+j) + 1 further rounds, "
            "where s is the scope size; with blocks, only rounds that reserve one count"
        ),
        given=(POWERS, CLEARED),
        lemmas=_closed_form_lemmas(),
        invariant=invariant,
        holds_from=deadline_is_set,
        conclusions={"on-time": Implies(GHOSTS.waiting_rounds >= deadline, BEFORE.settled)},
    )


def rank(state: State) -> Term:
    """The allowance for the scope to reach C, less the part of the current wait that has passed."""
    wait = power(state.tau)
    allowed = power(state.tau + C - state.scope) - wait + C - state.scope
    # Credit beyond the wait is worth nothing. If the wait is over and this round has yet to answer,
    # one is held back, so that the answer still lowers the rank.
    passed = If(state.credit >= wait, wait - one_if(state.answers == 0), state.credit)
    return allowed - passed


def _has_closed_form(tau: Term, steps: Term) -> Term:
    return allowance(tau, steps) == power(tau + steps) - power(tau) + steps


def _closed_form_lemmas() -> list[Obligation]:
    """The sum `allowance` has its closed form, by induction on the number of its terms."""
    tau = Int("any_tau")
    steps = Int("any_steps")
    empty_sum = allowance(tau, 0) == 0
    one_more_term = allowance(tau, steps + 1) == allowance(tau, steps) + power(tau + steps) + 1
    base = Obligation("sum-base", [*LAWS_OF_POWERS, empty_sum], _has_closed_form(tau, 0))
    step = Obligation(
        "sum-step",
        [*LAWS_OF_POWERS, tau >= 0, steps >= 0, one_more_term, _has_closed_form(tau, steps)],
        _has_closed_form(tau, steps + 1),
    )
    return [base, step]
