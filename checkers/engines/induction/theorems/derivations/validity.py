"""Fact 3.7 and Lemmas 3.11 and 3.18. Once a play has settled, its outputs come from a focus inside
K, and such an output is unused."""

from functools import cache

from z3 import And, Implies, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import history, moves, settling
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    discharge,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.family import (
    PART_IS_IN_TARGET,
    PART_IS_TARGET,
)
from densegen.checkers.engines.induction.theorems.statements.play import answers, output, state, t
from densegen.checkers.engines.induction.theorems.statements.validity import MOVE_IS_VALID
from densegen.checkers.engines.induction.vocabulary import z


@cache
def generates_in_the_limit(rules: Rules) -> Derivation:
    settles = settling.eventually_settled(rules)
    valid = settling.once_settled("valid", settles, _settled_move_is_valid(rules))
    is_subset = implied("part-in-target", PART_IS_IN_TARGET.fact.formula, PART_IS_TARGET.fact)
    facts = [discharge(valid, PART_IS_IN_TARGET.fact), is_subset]
    return implied("valid-in-full", valid.formula, *facts, opaque=True)


@cache
def generates_from_a_part(rules: Rules) -> Derivation:
    settles = settling.eventually_settled_partial(rules)
    return settling.once_settled("valid", settles, _settled_move_is_valid(rules))


@cache
def _settled_move_is_valid(rules: Rules) -> Derivation:
    is_settled = And(t >= 0, state(t).settled)
    is_unused = Implies(And(is_settled, answers(t)), Not(state(t).used(output(t))))
    facts = [
        implied("is-unused", is_unused, settling.basics(rules), moves.move_t_is_legal(rules)),
        instantiate(specialize(history.knows_what_is_new(rules), t), {z: output(t)}),
        settling.settled_answer_lies_in_k(rules),
        history.announcement_is_answered(rules),
    ]
    return implied("move-is-valid", Implies(is_settled, MOVE_IS_VALID), *facts)
