"""What the paired algorithm does with one integer, and with one pair.

Every integer that is used is associated with exactly one block, as a member or as its trigger. The
algorithm is first to announce a member of every pair that either party touches.

A lemma holds for any t and `element` that occur in it. The move t is the one that reserves a block.
"""

from functools import cache

from z3 import And, Exists, Function, Implies, Int, IntSort, IntVal, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import moves
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    block_is_available,
    effect_on_element,
    reserved_after_move,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import element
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
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    ANNOUNCED_EQUATIONS,
    gives_output,
    was_announced,
)
from densegen.checkers.engines.induction.theorems.statements.family import PART_IS_TARGET
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    GENERATORS_ELEMENTS,
    in_d,
    is_associated,
    is_output_first,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import partner
from densegen.checkers.engines.induction.theorems.statements.play import (
    ENUMERATES,
    announcement,
    answers,
    hears,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import Term, in_k, z

now = Int("now")  # a second move, besides t

owner = Function("owner", IntSort(), IntSort())  # the move whose block z is associated with
_heard_at = Function("heard_in_move", IntSort(), IntSort())  # a move that hears z, for z in K


def said_of(lemma: Derivation, move: Term, value: Term = element) -> Derivation:
    """A lemma about t and `element`, said of this move and this integer."""
    return instantiate(lemma, {t: move, element: value})


@cache
def _effect(rules: Rules) -> Derivation:
    """If t ≥ 0, move t uses what it hears or reserves, and it reserves only what is unused."""
    is_reserved = And(answers(t), in_block(t, element))
    is_heard = And(hears(t), announcement(t) == element)
    effects = And(
        Not(And(hears(t), answers(t))),
        state(t + 1).used(element) == Or(state(t).used(element), is_heard, is_reserved),
        Not(And(is_reserved, state(t).used(element))),
    )
    facts = [effect_on_element(rules), block_is_available(rules)]
    return implied("uses", Implies(t >= 0, effects), *facts)


@cache
def _nothing_used_at_start(rules: Rules) -> Derivation:
    goal = Not(Or(state(0).used(element), state(0).reserved(element)))
    return implied("nothing-used", goal, moves.at_start(rules))


@cache
def _stays_used(rules: Rules) -> Derivation:
    """If 0 ≤ t ≤ now, what is used before move t is used before move `now`."""
    claim = Implies(And(t >= 0, t <= now, state(t).used(element)), state(now).used(element))
    return specialize(by_induction("stays-used", now, claim, said_of(_effect(rules), now)), now)


def _used_by(rules: Rules, earlier: Term, later: Term, value: Term = element) -> Derivation:
    return instantiate(_stays_used(rules), {t: earlier, now: later, element: value})


@cache
def _target_is_heard() -> Derivation:
    """If `element` is in K, the move `_heard_at(element)` hears it."""
    move = _heard_at(element)
    heard = specialize(name_witness(ENUMERATES.fact, _heard_at(z)), element)
    goal = Implies(in_k(element), And(move >= 0, hears(move), announcement(move) == element))
    return implied("K-is-heard", goal, heard, specialize(PART_IS_TARGET.fact, element))


# The block of an integer


@cache
def blocks_are_disjoint(rules: Rules) -> Derivation:
    """`element` is not associated with the blocks of two moves t < now. The earlier one would have
    used it before the later one could take it."""
    facts = [said_of(_effect(rules), move) for move in (t - 1, t, now - 1, now)]
    facts.extend(_used_by(rules, t + 1, move) for move in (now - 1, now))
    twice = And(is_associated(t, element), is_associated(now, element), t < now)
    return implied("only-one-block", Not(twice), *facts)


@cache
def has_one_owner(rules: Rules) -> Derivation:
    """If `element` is associated with the block of move t, then t is its `owner`."""
    some_block = Exists([now], is_associated(now, element))
    exists = assume(some_block)
    chosen = name_witness(generalize(discharge(exists, exists), element), owner(element))
    is_here = assume(is_associated(t, element))
    found = discharge(exhibit("has-a-block", some_block, [t], is_here), is_here)

    return implied(
        "owner",
        Implies(is_associated(t, element), owner(element) == t),
        found,
        specialize(chosen, element),
        instantiate(blocks_are_disjoint(rules), {now: owner(element)}),
        instantiate(blocks_are_disjoint(rules), {t: owner(element), now: t}),
        opaque=True,
    )


@cache
def target_is_associated(rules: Rules) -> Derivation:
    """If `element` is in K, it is associated with the block of its `owner`."""
    is_owned = is_associated(owner(element), element)
    starts_by_hearing = implied(
        "starts-by-hearing",
        Not(answers(0)),
        instantiate(moves.move_t_is_legal(rules), {t: IntVal(0)}),
        moves.at_start(rules),
        opaque=True,
    )
    is_used = state(t).used(element)
    used_is_owned = by_induction(
        "used-is-owned",
        t,
        And(Implies(state(t).reserved(element), is_used), Implies(is_used, is_owned)),
        _nothing_used_at_start(rules),
        starts_by_hearing,
        _effect(rules),
        reserved_after_move(rules),
        specialize(pairs.UNRESERVED_BRINGS_A_BLOCK.fact, t),
        has_one_owner(rules),
        said_of(has_one_owner(rules), t + 1),
    )
    move = _heard_at(element)
    facts = [_target_is_heard(), said_of(_effect(rules), move), specialize(used_is_owned, move + 1)]
    return implied("K-is-owned", Implies(in_k(element), is_owned), *facts)


# One pair


@cache
def _new_output_is_won() -> Derivation:
    """What move `now` outputs is in D, if it has not been announced."""
    value = output(now)
    is_new = assume(And(now >= 0, gives_output(now), Not(was_announced(now, value))))
    definition = specialize(GENERATORS_ELEMENTS.fact, value)
    some_move = exhibit("is-output", is_output_first(value), [now], is_new)
    return discharge(implied("is-in-D", in_d(value), some_move, definition, opaque=True), is_new)


@cache
def pair_is_split(rules: Rules) -> Derivation:
    """If `element` is in K and in the block of move t ≥ 0, then it or its partner is in D.

    Whichever of the two is announced first is an output, or is answered with the other.
    """
    its_partner = partner(t, element)
    is_member = And(t >= 0, answers(t), in_block(t, element))
    one_is_won = Or(in_d(element), in_d(its_partner))

    facts = [
        specialize(pairs.BLOCKS_ARE_PAIRED.fact, t, element),
        specialize(pairs.PARTNER_IS_OUTPUT.fact, t, now),
        _new_output_is_won(),
        instantiate(_new_output_is_won(), {now: now + 1}),
    ]
    for value in (element, its_partner):
        facts.append(specialize(ANNOUNCED_EQUATIONS.at_zero, value))
        facts.append(specialize(ANNOUNCED_EQUATIONS.at_next, now, value))
        # A member is unused when it is reserved, so it can only be heard later.
        facts.extend(said_of(_effect(rules), move, value) for move in (t, now))
        facts.append(_used_by(rules, now + 1, t, value))
    is_touched = Or(was_announced(now, element), was_announced(now, its_partner))
    claim = Implies(And(is_member, is_touched), one_is_won)
    if_touched = by_induction("touched-pair", now, claim, *facts)

    move = _heard_at(element)
    return implied(
        "pair-is-split",
        Implies(And(is_member, in_k(element)), one_is_won),
        _target_is_heard(),
        specialize(ANNOUNCED_EQUATIONS.at_next, move, element),
        specialize(if_touched, move + 1),
    )
