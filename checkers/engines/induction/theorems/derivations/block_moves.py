"""What one move of a block algorithm does to the reserved integers, and what its outputs are.

Each lemma is about any move t and any integer `element`, unless it says "for all".
"""

from functools import cache

from z3 import And, ForAll, If, Implies, Int, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import moves
from densegen.checkers.engines.induction.theorems.derivations.counting import element
from densegen.checkers.engines.induction.theorems.derivations.history import effect_of_move_t
from densegen.checkers.engines.induction.theorems.derivations.settling import (
    settled_answer_lies_in_k,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    ANNOUNCED,
    OUTPUTS_COME_FROM_BLOCKS,
    gives_output,
    was_announced,
)
from densegen.checkers.engines.induction.theorems.statements.family import POSITIVE
from densegen.checkers.engines.induction.theorems.statements.play import (
    answers,
    are_equal,
    at_move,
    head_end,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import in_k, member, z

earlier_move = Int("earlier_move")

_IS_IN_NEW_BLOCK = And(answers(t), in_block(t, element))


def effect_on_element(rules: Rules) -> Derivation:
    """What the move does to the count of its round's blocks, and to whether `element` is used."""
    return instantiate(effect_of_move_t(rules), {z: element})


@cache
def nothing_reserved_at_start(rules: Rules) -> Derivation:
    """For all z, z is not reserved before move 0."""
    return implied(
        "nothing-reserved", ForAll([z], Not(state(0).reserved(z))), moves.at_start(rules)
    )


@cache
def reserved_after_move(rules: Rules) -> Derivation:
    """Only a new block reserves an element, which then stays reserved."""
    before = state(t).reserved
    after = state(t + 1).reserved
    grows = at_move(t, are_equal([after], [rules.after_answering().reserved]))
    cases = Implies(t >= 0, If(answers(t), grows, are_equal([after], [before])))
    by_cases = implied("reserved-by-cases", cases, moves.move_t_is_legal(rules), opaque=True)
    goal = Implies(t >= 0, after(element) == Or(before(element), _IS_IN_NEW_BLOCK))
    return implied("reserved-after", goal, by_cases)


@cache
def block_is_available(rules: Rules) -> Derivation:
    """A new block holds `output(t)` and `head_end(t)`. Each of its elements is an available element
    of the focus, and is not below `output(t)`."""
    allowed = Implies(And(t >= 0, answers(t)), at_move(t, And(rules.may_answer())))
    is_allowed = implied("block-is-allowed", allowed, moves.move_t_is_legal(rules), opaque=True)
    available = And(member(state(t).focus, element), Not(state(t).used(element)))
    of_element = Implies(in_block(t, element), And(available, output(t) <= element))
    holds_both = And(in_block(t, output(t)), in_block(t, head_end(t)))
    goal = Implies(And(t >= 0, answers(t)), And(holds_both, of_element))
    return implied("block-is-available", goal, is_allowed)


@cache
def block_is_positive(rules: Rules) -> Derivation:
    """The elements of a new block are at least 1."""
    goal = Implies(And(t >= 0, _IS_IN_NEW_BLOCK), element >= 1)
    return implied("block-is-positive", goal, block_is_available(rules), POSITIVE.fact)


@cache
def settled_block_is_in_target(rules: Rules) -> Derivation:
    """A block that is reserved in a settled game lies in K. This assumes `C_LIES_BETWEEN`."""
    goal = Implies(And(t >= 0, state(t).settled, _IS_IN_NEW_BLOCK), in_k(element))
    return implied("settled-block-is-in-K", goal, settled_answer_lies_in_k(rules))


@cache
def outputs_are_positive(rules: Rules) -> Derivation:
    """For all t ≥ 0, an output at move t is at least 1."""
    facts = [
        specialize(nothing_reserved_at_start(rules), element),
        reserved_after_move(rules),
        block_is_positive(rules),
    ]
    claim = Implies(state(t).reserved(element), element >= 1)
    positive = specialize(by_induction("reserved-is-positive", t, claim, *facts), t)
    of_output = instantiate(positive, {element: output(t)})
    from_a_block = specialize(OUTPUTS_COME_FROM_BLOCKS.fact, t)
    goal = Implies(And(t >= 0, gives_output(t)), output(t) >= 1)
    return generalize(implied("output-is-positive", goal, of_output, from_a_block), t)


@cache
def outputs_differ() -> Derivation:
    """For all moves `earlier_move` < t that give outputs, the two outputs differ."""
    first = output(earlier_move)
    was_given = And(earlier_move >= 0, earlier_move < t, gives_output(earlier_move))
    claim = Implies(was_given, was_announced(t, first))
    remembered = by_induction("stays-announced", t, claim, specialize(ANNOUNCED.fact, t, first))
    facts = [specialize(remembered, t), specialize(OUTPUTS_COME_FROM_BLOCKS.fact, t)]
    goal = Implies(And(was_given, gives_output(t)), output(t) != first)
    return generalize(implied("outputs-differ", goal, *facts), earlier_move, t)
