"""The algorithm's state agrees with the moves so far, and its rounds keep coming.

These hold whatever the adversary announces.
"""

from functools import cache

from z3 import And, Exists, If, Implies, Int, IntVal, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import moves
from densegen.checkers.engines.induction.theorems.derivations.eventually import larger
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.history import (
    CONSISTENT,
    NEW,
    is_consistent,
    is_new,
    u,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    at_move,
    follows,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import (
    Term,
    i,
    in_family,
    member,
    one_if,
    outputs,
    z,
)


@cache
def effect_of_move_t(rules: Rules) -> Derivation:
    """What move t does to the counters, the focus, the index i and the integer z. This has no
    quantifier, so the steps that use it are quick."""
    before = state(t)
    after = state(t + 1)
    is_heard = And(hears(t), announcement(t) == z)
    is_taken = And(answers(t), at_move(t, rules.in_answer(z)))
    effects = [
        Not(And(hears(t), answers(t))),
        after.consistent(i) == And(before.consistent(i), _survives_move_t()),
        after.used(z) == Or(before.used(z), is_heard, is_taken),
        after.rounds == before.rounds + one_if(hears(t)),
        after.answers == If(hears(t), 0, before.answers + one_if(answers(t))),
        Or(hears(t), after.focus == before.focus),
    ]
    if not rules.has_blocks:
        round_is_complete = Or(before.rounds == 0, before.answers == outputs)
        round_is_open = And(before.rounds >= 1, before.answers < outputs)
        effects.append(If(hears(t), round_is_complete, And(answers(t), round_is_open)))
    return implied("effect", Implies(t >= 0, And(effects)), moves.move_t_is_legal(rules))


def _survives_move_t() -> Term:
    return Implies(hears(t), member(i, announcement(t)))


@cache
def first_state(rules: Rules) -> Derivation:
    """What the state before move 0 says of the rounds, the index i and the integer z."""
    first = state(0)
    goal = And(first.consistent(i) == in_family(i), Not(first.used(z)), first.rounds == 0)
    return implied("first-state", goal, moves.at_start(rules))


# The state agrees with the moves so far


@cache
def consistency_after_move_t() -> Derivation:
    """If t ≥ 0, L_i is consistent after move t if it was before, and holds what the move hears."""
    goal = Implies(t >= 0, is_consistent(t + 1, i) == And(is_consistent(t, i), _survives_move_t()))
    definitions = [specialize(CONSISTENT.fact, move, i) for move in (t, t + 1)]
    return implied("consistent-after", goal, *definitions)


@cache
def knows_what_is_consistent(rules: Rules) -> Derivation:
    """For all t ≥ 0, the state says rightly whether L_i is consistent."""
    facts = [first_state(rules), specialize(CONSISTENT.fact, 0, i)]
    facts.extend([effect_of_move_t(rules), consistency_after_move_t()])
    claim = state(t).consistent(i) == is_consistent(t, i)
    return by_induction("knows-consistent", t, claim, *facts)


@cache
def knows_what_is_new(rules: Rules) -> Derivation:
    """For all t ≥ 0, z is unused exactly if it is new. This is for algorithms without blocks."""
    is_announced = Or(And(hears(t), announcement(t) == z), And(answers(t), output(t) == z))
    stays_new = Implies(t >= 0, is_new(t + 1, z) == And(is_new(t, z), Not(is_announced)))
    definitions = [specialize(NEW.fact, move, z) for move in (t, t + 1)]
    facts = [first_state(rules), specialize(NEW.fact, 0, z)]
    facts.extend([effect_of_move_t(rules), implied("new-after", stays_new, *definitions)])
    return by_induction("knows-new", t, is_new(t, z) == Not(state(t).used(z)), *facts)


# Rounds keep coming, in the algorithms without blocks


def is_first_answer(move: Term) -> Term:
    return And(answers(move), state(move).answers == 0)


@cache
def announcement_is_answered(rules: Rules) -> Derivation:
    """If t ≥ 0 and move t hears, the next move is the first answer of its round."""
    effect = effect_of_move_t(rules)
    from_zero = by_induction("rounds-from-0", t, state(t).rounds >= 0, first_state(rules), effect)
    facts = [specialize(from_zero, t), effect, instantiate(effect, {t: t + 1}), follows(rules).fact]
    goal = Implies(And(t >= 0, hears(t)), is_first_answer(t + 1))
    return implied("is-answered", goal, *facts, opaque=True)


@cache
def announcements_keep_coming(rules: Rules) -> Derivation:
    """If no move from t on heard, each would answer, and the round would have too many outputs."""
    passed = Int("moves_passed")
    later = t + passed
    hears_again = Exists([u], And(u >= t, hears(u)))
    hearing = assume(And(passed >= 0, hears(later)))
    would_do = discharge(exhibit("hears-later", hears_again, [later], hearing), hearing)
    effect = instantiate(effect_of_move_t(rules), {t: later})

    keeps_answering = And(
        state(later).answers == state(t).answers + passed,
        Implies(passed >= 1, state(later).answers <= outputs),
    )
    claim = Implies(t >= 0, Or(hears_again, keeps_answering))
    always = by_induction("keeps-answering", passed, claim, would_do, effect, opaque=True)
    too_many = specialize(always, larger(outputs - state(t).answers, IntVal(0)) + 1)
    return generalize(
        implied("hears-again", Implies(t >= 0, hears_again), too_many, opaque=True), t
    )
