"""Lemma 3.13, and the count in the proof of Theorem 3.14.

`arguments/charging.py` proves both of the ghost variables. This file ties the ghosts to what the
statements count. All that is derived here assumes `HAS_SETTLED`.
"""

from dataclasses import replace
from functools import cache

from z3 import And, Implies

from densegen.checkers.engines.induction.arguments.argument import Argument
from densegen.checkers.engines.induction.arguments.charging import charging, prefix_balance
from densegen.checkers.engines.induction.arguments.settling import settles
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import powers, prefix
from densegen.checkers.engines.induction.theorems.derivations.invariants import (
    always,
    concluded_at_move_t,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import (
    C_LIES_BETWEEN,
    COVERS,
    VALID,
)
from densegen.checkers.engines.induction.theorems.derivations.moves import ghosts
from densegen.checkers.engines.induction.theorems.derivations.powers import floor_log
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    discharge,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.density import (
    LATE_SWITCH_LOSSES,
    is_late_switch_loss,
)
from densegen.checkers.engines.induction.theorems.statements.play import state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    HAS_SETTLED,
    is_nth_element,
    settled_by,
)
from densegen.checkers.engines.induction.vocabulary import (
    C,
    N,
    Term,
    log_n,
    n,
    one_if,
    outputs,
    power,
)


def _argument(rules: Rules) -> Argument:
    """One invariant serves both counts. It also shows that a settled game stays settled."""
    stays_settled = settles(rules).on_hearing
    few_losses = charging(rules).conclusions
    return replace(prefix_balance(rules), on_hearing=stays_settled, conclusions=few_losses)


@cache
def _concluded(rules: Rules) -> Derivation:
    """If t ≥ 0, the invariant and the conclusions hold at move t, with ⌊log2 n⌋ for `log_n`."""
    facts = [specialize(always(_argument, rules), t), concluded_at_move_t(_argument, rules)]
    goal = And([fact.formula for fact in facts])
    if_between = discharge(implied("both", goal, *facts, opaque=True), C_LIES_BETWEEN)

    definitions = [specialize(COVERS, C), specialize(VALID, C)]
    between = implied("lies-between", C_LIES_BETWEEN.formula, HAS_SETTLED.fact, *definitions)
    if_settled = implied("concluded", goal, if_between, between, opaque=True)
    return instantiate(if_settled, {log_n: floor_log(n)})


@cache
def _stays_settled(rules: Rules) -> Derivation:
    """If t ≥ 0, a move t from `settled_by` on is late in the sense of the ghosts."""
    claim = Implies(t >= settled_by, And(state(t).settled, state(t).rounds >= 1))
    facts = [HAS_SETTLED.fact, _concluded(rules), prefix.move_t(rules)]
    return specialize(by_induction("stays-settled", t, claim, *facts, opaque=True), t)


@cache
def _ghost_is_at_most_log(rules: Rules) -> Derivation:
    """If t ≥ 0 and N is the n-th element of K, `switch_losses` ≤ ⌊log2 n⌋."""
    goal = Implies(And(t >= 0, is_nth_element(N, n)), ghosts(t).switch_losses <= floor_log(n))
    facts = [_concluded(rules), prefix.won_is_at_most_n(rules), powers.log_exists(n)]
    return implied("ghost-at-most-log", goal, *facts, opaque=True)


# Lemma 3.13


def _ghost_counts_losses(rules: Rules) -> Derivation:
    """If t ≥ 0, the ghost has counted every late switch loss up to move t."""
    before = ghosts(t).switch_losses
    after = ghosts(t + 1).switch_losses
    at_zero, at_next = prefix.ghost_moves(rules, "switch_losses")
    counts_move = Implies(t >= 0, after >= before + one_if(is_late_switch_loss(t, N)))
    rises = implied("loss-is-counted", counts_move, at_next, _stays_settled(rules))

    losses = LATE_SWITCH_LOSSES.up_to(t, N)
    facts = [at_zero, instantiate(rises, {t: 0}), instantiate(rises, {t: t + 1})]
    facts.extend(LATE_SWITCH_LOSSES.unfolded(t, N))
    claim = And(losses >= 0, losses <= after)
    return specialize(by_induction("losses-are-counted", t, claim, *facts), t)


@cache
def charging_lemma(rules: Rules) -> Derivation:
    losses = LATE_SWITCH_LOSSES.up_to(t, N)
    few_losses = implied(
        "few-losses",
        Implies(And(is_nth_element(N, n), t >= 0), power(losses) <= n),
        _ghost_counts_losses(rules),
        instantiate(_ghost_is_at_most_log(rules), {t: t + 1}),
        prefix.won_is_at_most_n(rules),
        powers.log_exists(n),
        powers.power_rises(losses, floor_log(n)),
        *powers.power_laws(losses),
    )
    return generalize(few_losses, n, N, t)


# The count in the proof of Theorem 3.14


def matched(move: Term) -> Term:
    """The losses in the prefix that the outputs of the round before make up for (Fact 3.12)."""
    return ghosts(move).lost_late - ghosts(move).switch_losses


@cache
def balance(rules: Rules) -> Derivation:
    """If t ≥ 0 and N is the n-th element of K, each matched loss has its `outputs` wins, and at
    most `settled_by` + ⌊log2 n⌋ losses are not matched."""
    early = ghosts(t).lost_early
    claim = And(early <= t, early <= settled_by)
    facts = [HAS_SETTLED.fact, _stays_settled(rules), *prefix.ghost_moves(rules, "lost_early")]
    few_early = specialize(by_induction("few-early", t, claim, *facts, opaque=True), t)

    counts = And(
        outputs * matched(t) <= ghosts(t).won,
        ghosts(t).lost <= matched(t) + settled_by + floor_log(n),
    )
    goal = Implies(And(t >= 0, is_nth_element(N, n)), counts)
    facts = [_concluded(rules), _ghost_is_at_most_log(rules), few_early]
    return implied("balance", goal, *facts, opaque=True)
