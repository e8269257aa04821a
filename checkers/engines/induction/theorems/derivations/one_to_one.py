"""Facts 3.10 and 3.12. An output uses up the focus as far as itself. Until the next announcement
the focus stays as it is, and what is used stays used."""

from functools import cache

from z3 import And, Implies, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import history, moves
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.history import u
from densegen.checkers.engines.induction.theorems.statements.one_to_one import (
    of_announcement_t_and_output_u,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, i, member, z


@cache
def exceeds_the_last_output(rules: Rules) -> Derivation:
    general = [
        _rest_of_the_round(rules),
        _focus_is_consistent(rules),
        history.knows_what_is_consistent(rules),
        history.knows_what_is_new(rules),
    ]
    at_t = [specialize(fact, t) for fact in general]
    at_t.append(history.consistency_after_move_t())
    facts = [instantiate(fact, {i: state(t).focus, z: announcement(t)}) for fact in at_t]
    facts.append(instantiate(history.effect_of_move_t(rules), {t: u}))
    return generalize(implied("one-to-one", of_announcement_t_and_output_u(rules), *facts), t, u)


def _has_focus(rules: Rules, move: Term) -> Term:
    return Or(state(move).focus != 0, not rules.is_km)


def _rest_of_the_round(rules: Rules) -> Derivation:
    """For all t > u in the round of output u, each z in the focus up to that output is used."""

    def is_used_up(move: Term, last: Term) -> Term:
        now = state(move)
        return Implies(And(_has_focus(rules, move), member(now.focus, z), z <= last), now.used(z))

    goal = Implies(And(t >= 0, answers(t)), is_used_up(t + 1, output(t)))
    at_once = implied("skips-nothing", goal, moves.move_t_is_legal(rules))

    is_same_round = state(t).rounds == state(u).rounds
    since = And(
        state(t).rounds >= state(u).rounds, Implies(is_same_round, is_used_up(t, output(u)))
    )
    claim = Implies(And(u >= 0, u < t, answers(u)), since)
    return by_induction("used-up", t, claim, at_once, history.effect_of_move_t(rules))


def _focus_is_consistent(rules: Rules) -> Derivation:
    """For all t ≥ 0, from round 1 on the focus is consistent, if it is L_i."""

    def is_consistent_if_focus(move: Term) -> Term:
        now = state(move)
        return Or(Not(_has_focus(rules, move)), now.focus != i, now.consistent(i))

    goal = Implies(And(t >= 0, hears(t)), is_consistent_if_focus(t + 1))
    on_hearing = implied("new-focus-is-consistent", goal, moves.move_t_is_legal(rules))
    claim = Implies(state(t).rounds >= 1, is_consistent_if_focus(t))
    facts = [history.first_state(rules), on_hearing, history.effect_of_move_t(rules)]
    return by_induction("focus-is-consistent", t, claim, *facts)
