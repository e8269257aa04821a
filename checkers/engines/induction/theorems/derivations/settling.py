"""Every play settles, and from then on its answers lie in K.

A play is *settled* when L_C, a language with K′ ⊆ L_C ⊆ K, is critical and in scope. Under a full
enumeration L_C is K, and under a partial one `intersections.py` finds it. The earlier languages
that lack part of K′ are falsified at last. From then on the scope only grows until it reaches L_C,
which is then critical for good.

With blocks, all that is derived here of a whole play assumes `ANSWERING_ROUNDS_KEEP_COMING`.
"""

from functools import cache

from z3 import And, Exists, ForAll, Implies, Int, IntVal

from densegen.checkers.engines.induction.arguments.settling import (
    deadline,
    earlier_falsified,
    rank,
    settles_in_time,
)
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import history, moves
from densegen.checkers.engines.induction.theorems.derivations.eventually import (
    counts,
    eventually_implied,
    eventually_reaches,
    holds_from,
    keeps_coming,
    larger,
)
from densegen.checkers.engines.induction.theorems.derivations.falsification import (
    eventually_falsified_below,
    falsified_below,
)
from densegen.checkers.engines.induction.theorems.derivations.intersections import (
    C_IS_INSIDE_EARLIER,
    some_intersection_can_settle,
)
from densegen.checkers.engines.induction.theorems.derivations.invariants import (
    always,
    kept_by_move_t,
    only_the_basics,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import (
    C_LIES_BETWEEN,
    COVERS,
    VALID,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    define,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_TARGET,
    POWERS,
    TARGET_IS_IN_FAMILY,
    target,
)
from densegen.checkers.engines.induction.theorems.statements.history import T, u
from densegen.checkers.engines.induction.theorems.statements.play import (
    answers,
    at_move,
    hears,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import C, Term, i, in_k, z

# For every t ≥ 0 there is a move u ≥ t that is the first answer of its round.
ANSWERING_ROUNDS_KEEP_COMING = keeps_coming(history.is_first_answer)

_STAYS_SETTLED = And(C_LIES_BETWEEN.formula, T >= 0, ForAll([t], Implies(t >= T, state(t).settled)))
# The two quantifiers are apart, so that `name_witness` can name C and then T.
EVENTUALLY_SETTLED = Exists([C], Exists([T], _STAYS_SETTLED))


@cache
def answering_rounds_keep_coming(rules: Rules) -> Derivation:
    """Without blocks, every announcement is answered. With blocks, this is only assumed."""
    if rules.has_blocks:
        return assume(ANSWERING_ROUNDS_KEEP_COMING)
    move = Int("next_hearing_move")
    from_zero = assume(t >= 0)
    heard = name_witness(specialize(history.announcements_keep_coming(rules), t), move)
    answered = instantiate(history.announcement_is_answered(rules), {t: move})
    goal = Exists([u], And(u >= t, history.is_first_answer(u)))
    found = exhibit("answers-again", goal, [move + 1], from_zero, heard, answered)
    return generalize(discharge(found, from_zero), t)


@cache
def eventually_settled(rules: Rules) -> Derivation:
    """`EVENTUALLY_SETTLED`, if K is in the family and K′ = K."""
    return _settled_at_some_language(rules, _target_can_settle())


@cache
def eventually_settled_partial(rules: Rules) -> Derivation:
    """`EVENTUALLY_SETTLED`, on the finite intersections, given `PARTIAL_ENUMERATION`."""
    return _settled_at_some_language(rules, some_intersection_can_settle())


def takes_only_from_k(rules: Rules) -> Term:
    """If move t answers, its output or its whole block lies in K."""
    return Implies(answers(t), ForAll([z], Implies(at_move(t, rules.in_answer(z)), in_k(z))))


@cache
def settled_answer_lies_in_k(rules: Rules) -> Derivation:
    """If t ≥ 0 and the play is settled before move t, `takes_only_from_k`. The focus is the last
    critical language, so it lies inside L_C. This assumes `C_LIES_BETWEEN`."""
    goal = Implies(And(t >= 0, state(t).settled), takes_only_from_k(rules))
    facts = [basics(rules), moves.move_t_is_legal(rules), C_LIES_BETWEEN]
    return implied("answer-in-K", goal, *facts, specialize(VALID, C), INSIDE.fact)


def once_settled(name: str, settles: Derivation, when_settled: Derivation) -> Derivation:
    """`eventually(P)`, from `EVENTUALLY_SETTLED` and "if t ≥ 0 and state(t) is settled, then P".

    The latter may assume `C_LIES_BETWEEN`, but P must not mention C.
    """
    index = Int("settling_language")
    start = Int("settling_move")
    named = name_witness(name_witness(settles, index), start)
    *_, stays = named.formula.children()
    at_t = specialize(implied("stays-settled", stays, named, opaque=True), t)
    lemma = instantiate(discharge(when_settled, C_LIES_BETWEEN), {C: index})
    _, conclusion = when_settled.formula.children()
    return holds_from(name, start, conclusion, named, at_t, lemma)


# The language at which the play settles


@cache
def _target_can_settle() -> Derivation:
    """If K′ = K, a language that contains K′ contains K."""
    can_settle = And(C_LIES_BETWEEN.formula, C_IS_INSIDE_EARLIER.formula)
    facts = [TARGET_IS_IN_FAMILY.fact, PART_IS_TARGET.fact, COVERS, VALID, INSIDE.fact]
    return exhibit("target-can-settle", Exists([C], can_settle), [target], *facts)


def _settled_at_some_language(rules: Rules, can_settle: Derivation) -> Derivation:
    index = Int("candidate_language")
    lemma = instantiate(_settles_if_c_can(rules), {C: index})
    facts = [lemma, name_witness(can_settle, index)]
    return exhibit("settles", EVENTUALLY_SETTLED, [index], *facts, opaque=True)


@cache
def _settles_if_c_can(rules: Rules) -> Derivation:
    """`C_LIES_BETWEEN` and `C_IS_INSIDE_EARLIER` imply that the play settles at L_C."""
    settles = _km_settles(rules) if rules.is_km else _waiting_settles(rules)
    move = Int("first_settled_move")
    start = larger(move, IntVal(0))
    at_t = specialize(name_witness(settles, move), t)
    from_start = generalize(implied("settled", Implies(t >= start, state(t).settled), at_t), t)
    goal = Exists([T], _STAYS_SETTLED)
    found = exhibit("settled-from", goal, [start], from_start, C_LIES_BETWEEN, opaque=True)
    return discharge(discharge(found, C_IS_INSIDE_EARLIER), C_LIES_BETWEEN)


# The scope reaches that language


def basics(rules: Rules) -> Derivation:
    """If t ≥ 0, the basic invariant holds before move t."""
    return specialize(always(only_the_basics, rules), t)


def _eventually_cleared(rules: Rules) -> Derivation:
    """Eventually every consistent language before L_C contains K′ and L_C."""
    falsified = eventually_falsified_below(C, C_LIES_BETWEEN)
    cleared = earlier_falsified(state(t))
    knows = generalize(specialize(history.knows_what_is_consistent(rules), t), i)
    goal = Implies(And(t >= 0, falsified_below(C)), cleared)
    in_the_state = implied("cleared", goal, knows, C_IS_INSIDE_EARLIER)
    return eventually_implied("is-cleared", cleared, [falsified], in_the_state)


def _settled_if_in_scope(rules: Rules) -> Derivation:
    now = state(t)
    goal = Implies(And(t >= 0, earlier_falsified(now), now.scope >= C), now.settled)
    return implied("settled-in-scope", goal, basics(rules), C_LIES_BETWEEN)


def _km_settles(rules: Rules) -> Derivation:
    """KM's scope is the number of rounds, which grows without bound."""

    def rounds(move: Term) -> Term:
        return state(move).rounds

    counting = implied("counts-rounds", counts(rounds, hears), history.effect_of_move_t(rules))
    recurring = history.announcements_keep_coming(rules)
    eventual = [
        eventually_reaches(C, rounds, hears, counting, recurring),
        _eventually_cleared(rules),
    ]
    facts = [basics(rules), _settled_if_in_scope(rules)]
    return eventually_implied("km-settles", state(t).settled, eventual, *facts)


def _waiting_settles(rules: Rules) -> Derivation:
    """The argument `settles_in_time` sets a deadline in answering rounds, and it passes."""
    move = Int("first_cleared_move")
    start = larger(move, IntVal(0))
    cleared = name_witness(_eventually_cleared(rules), move)
    on_schedule = settles_in_time(rules).invariant(state(t), moves.ghosts(t))["rank"]
    stays_on_schedule = by_induction(
        "on-schedule",
        t,
        Implies(t >= start, on_schedule),
        define(deadline, _answering_rounds(start) + rank(state(start))),
        specialize(cleared, start),
        instantiate(_settled_if_in_scope(rules), {t: start}),
        specialize(cleared, t),
        basics(rules),
        kept_by_move_t(settles_in_time, rules),
        opaque=True,
    )
    facts = [specialize(stays_on_schedule, t)]
    eventual = [holds_from("is-on-schedule", start, on_schedule, *facts), _deadline_passes(rules)]
    is_late = And(t >= 0, on_schedule, _answering_rounds(t) >= deadline)
    on_time = implied("on-time", Implies(is_late, state(t).settled), basics(rules), POWERS.fact)
    return eventually_implied("wait-ends", state(t).settled, eventual, on_time)


def _answering_rounds(move: Term) -> Term:
    return moves.ghosts(move).waiting_rounds


def _deadline_passes(rules: Rules) -> Derivation:
    event = history.is_first_answer
    equation = specialize(moves.ghost_equations(rules)["waiting_rounds"].at_next, t)
    facts = [equation, history.effect_of_move_t(rules)]
    counting = implied("counts-answering-rounds", counts(_answering_rounds, event), *facts)
    recurring = answering_rounds_keep_coming(rules)
    return eventually_reaches(deadline, _answering_rounds, event, counting, recurring)
