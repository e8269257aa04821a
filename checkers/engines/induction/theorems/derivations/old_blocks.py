"""Old blocks run out, so rounds that reserve a new block keep coming.

At any time only finitely many integers are reserved, and none of them is output twice. So only
finitely many moves output one of them. Both sets, of integers and of moves, are shown to be finite
by giving them a *ceiling*, which is an upper bound.
"""

from functools import cache

import z3
from z3 import And, BoolVal, Exists, Implies, Int, IntVal, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    effect_on_element,
    nothing_reserved_at_start,
    outputs_are_positive,
    outputs_differ,
    reserved_after_move,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import element
from densegen.checkers.engines.induction.theorems.derivations.eventually import larger
from densegen.checkers.engines.induction.theorems.derivations.history import is_first_answer
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    BLOCKS_ARE_FINITE,
    EVERY_ROUND_HAS_AN_OUTPUT,
    OUTPUTS_COME_FROM_BLOCKS,
    ROUNDS_END,
    gives_output,
    has_ceiling,
)
from densegen.checkers.engines.induction.theorems.statements.history import u
from densegen.checkers.engines.induction.theorems.statements.play import answers, output, state, t
from densegen.checkers.engines.induction.vocabulary import Term, z

_old_ceiling = Int("old_ceiling")
_new_ceiling = Int("new_ceiling")


def _stays_finite(name: str, is_member: Term, added: Derivation, *facts: Derivation) -> Derivation:
    """For all t ≥ 0, the set of the z that meet `is_member` has a ceiling.

    The facts show that the set is empty for t = 0, and that from t to t + 1 it gains only members
    of a second set. `added` says that the second set has a ceiling.
    """
    claim = has_ceiling(is_member)
    at_zero = z3.substitute(claim, (t, IntVal(0)))
    at_next = z3.substitute(claim, (t, t + 1))
    base = exhibit(f"{name}-at-first", at_zero, [0], *facts)

    in_play = assume(t >= 0)
    so_far = assume(claim)
    ceilings = [name_witness(so_far, _old_ceiling), name_witness(added, _new_ceiling)]
    higher = larger(_old_ceiling, _new_ceiling)
    grown = exhibit(f"{name}-next", at_next, [higher], in_play, *ceilings, *facts)
    step = discharge(discharge(grown, so_far), in_play)
    return by_induction(name, t, claim, base, step, opaque=True)


@cache
def finitely_many_are_reserved(rules: Rules) -> Derivation:
    """For all t ≥ 0, the integers that are reserved before move t have a ceiling."""
    new_block = specialize(BLOCKS_ARE_FINITE.fact, t)
    facts = [nothing_reserved_at_start(rules), generalize(reserved_after_move(rules), element)]
    return _stays_finite("finitely-reserved", state(t).reserved(z), new_block, *facts)


def _output_once(value: Term) -> Derivation:
    """The moves that output this value have a ceiling, since there is at most one."""
    outputs_value = And(z >= 0, gives_output(z), output(z) == value)
    goal = has_ceiling(outputs_value)

    some_move = assume(Exists([z], outputs_value))
    that_move = Int("move_with_output")
    found = name_witness(some_move, that_move)
    none_later = generalize(specialize(outputs_differ(), that_move, z), z)
    if_some = discharge(exhibit("output-once", goal, [that_move], found, none_later), some_move)

    no_move = assume(Not(some_move.formula))
    if_none = discharge(exhibit("output-never", goal, [0], no_move), no_move)
    return implied("output-at-most-once", goal, if_some, if_none, opaque=True)


@cache
def _small_outputs_end(rules: Rules) -> Derivation:
    """For every integer t ≥ 0, the moves whose output is at most t have a ceiling."""
    is_small = And(z >= 0, gives_output(z), output(z) <= t)
    return _stays_finite(
        "small-outputs", is_small, _output_once(t + 1), outputs_are_positive(rules)
    )


@cache
def old_blocks_run_out(rules: Rules) -> Derivation:
    """For all t ≥ 0, the moves that output a member of a block from before move t have a
    ceiling."""
    in_play = assume(t >= 0)
    of_blocks = name_witness(specialize(finitely_many_are_reserved(rules), t), _old_ceiling)
    small_outputs = specialize(_small_outputs_end(rules), larger(_old_ceiling, IntVal(0)))
    of_moves = name_witness(small_outputs, _new_ceiling)
    goal = has_ceiling(And(z >= 0, gives_output(z), state(t).reserved(output(z))))
    run_out = exhibit("old-blocks-run-out", goal, [_new_ceiling], in_play, of_blocks, of_moves)
    return generalize(discharge(run_out, in_play), t)


# Rounds that reserve a block keep coming

_since = Int("since")
_first_hearing = Int("first_hearing")


def _nothing_more_is_reserved(rules: Rules, *facts: Derivation) -> Derivation:
    """After `_first_hearing`, no move reserves a block, and an element is reserved only if
    it was so at that hearing. The facts say that no round from then on has a first block."""
    is_later = t > _first_hearing
    is_old = Implies(state(t).reserved(element), state(_first_hearing).reserved(element))
    moves = [effect_on_element(rules), reserved_after_move(rules)]
    claim = Implies(And(is_later, _first_hearing >= 0), And(state(t).answers == 0, is_old))
    always = by_induction("no-new-block", t, claim, *moves, *facts)
    goal = Implies(And(is_later, _first_hearing >= 0), And(Not(answers(t)), is_old))
    return generalize(implied("only-old-blocks", goal, specialize(always, t), *facts), t, element)


@cache
def reserving_rounds_keep_coming(rules: Rules) -> Derivation:
    """For all t ≥ 0, some move from t on reserves the first block of its round.

    Otherwise every round from the next hearing on would have an output from an old block.
    """
    goal = Exists([u], And(u >= _since, is_first_answer(u)))
    in_play = assume(_since >= 0)
    none_comes = assume(Not(goal))
    not_move_t = implied(
        "no-first-block", Implies(t >= _since, Not(is_first_answer(t))), none_comes
    )
    first = name_witness(specialize(ROUNDS_END.fact, _since), _first_hearing)
    only_old = _nothing_more_is_reserved(rules, in_play, first, not_move_t)

    last_old_output = Int("last_old_output")
    run_out = name_witness(specialize(old_blocks_run_out(rules), _first_hearing), last_old_output)
    late_hearing = Int("late_hearing")
    late = specialize(ROUNDS_END.fact, larger(last_old_output, _first_hearing))
    reply = late_hearing + 1
    facts = [
        name_witness(late, late_hearing),
        specialize(EVERY_ROUND_HAS_AN_OUTPUT.fact, late_hearing),
        specialize(OUTPUTS_COME_FROM_BLOCKS.fact, reply),
        specialize(only_old, reply, output(reply)),
    ]
    absurd = implied("no-output-is-left", BoolVal(False), in_play, first, run_out, *facts)
    comes = implied("a-block-comes", goal, discharge(absurd, none_comes), opaque=True)
    return generalize(instantiate(discharge(comes, in_play), {_since: t}), t)
