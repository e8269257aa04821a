"""The proofs of Lemmas 4.11, 5.7, B.2, C.2 and D.2.

The charging argument (`arguments/charging.py`) shows that b incomplete blocks put 2^(b−1) heads
within the prefix, as its ghost variables count them. Two steps are left: the ghost misses no block
that the statement counts, and the prefix has room for only n/m heads.
"""

from functools import cache

from z3 import And, If, Implies, IntVal

from densegen.checkers.engines.induction.arguments.charging import incomplete_blocks
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, moves
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    block_is_available,
    block_is_positive,
    effect_on_element,
    settled_block_is_in_target,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.invariants import concluded_at_move_t
from densegen.checkers.engines.induction.theorems.derivations.laws import (
    C_LIES_BETWEEN,
    COVERS,
    VALID,
)
from densegen.checkers.engines.induction.theorems.derivations.powers import power_laws, power_rises
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    discharge,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    HEADS_HAVE_M_ELEMENTS,
    MEMBERS,
    head_size,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.family import POSITIVE
from densegen.checkers.engines.induction.theorems.statements.incomplete_blocks import (
    ANY_TIME_AND_PREFIX,
    INCOMPLETE,
    SETTLING_LANGUAGE,
    bound_for_fixed_blocks,
    bound_for_variable_blocks,
)
from densegen.checkers.engines.induction.theorems.statements.play import answers, head_end, state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import OF_TARGET
from densegen.checkers.engines.induction.vocabulary import C, N, Term, in_k, m, n, power

# _USED.up_to(u, t): how many elements of K up to u are announced or reserved before move t
_USED = count_of("count_of_used_in_K", lambda x, move: And(in_k(x), state(move).used(x)), t)


def _ghost_moves(rules: Rules, name: str, move: Term) -> Derivation:
    """How this move changes a ghost variable."""
    return specialize(moves.ghost_equations(rules)[name].at_next, move)


def _ghost_misses_no_block(rules: Rules) -> Derivation:
    """For all t ≥ 0, the count through move t lies between 0 and the ghost's after that move."""
    count = INCOMPLETE.up_to(t, N)
    claim = And(count >= 0, count <= moves.ghosts(t + 1).incomplete_blocks)
    facts = [
        *INCOMPLETE.unfolded(t, N),
        moves.ghost_equations(rules)["incomplete_blocks"].at_zero,
        _ghost_moves(rules, "incomplete_blocks", IntVal(0)),
        _ghost_moves(rules, "incomplete_blocks", t + 1),
        _ghost_moves(rules, "trigger_in_prefix", t),
        effect_on_element(rules),
        instantiate(effect_on_element(rules), {t: t + 1}),
        moves.move_t_has_no_noise(),
    ]
    return by_induction("ghost-misses-no-block", t, claim, *facts, opaque=True)


# The prefix has room for only n/m heads


def _move_uses_head(rules: Rules) -> list[Derivation]:
    """No move frees an element of the prefix, and a settled block whose head lies within the prefix
    uses at least as many more as the head has."""
    before = Count(_USED, [t])
    after = Count(_USED, [t + 1])
    members = Count(MEMBERS, [t])
    is_settled_block = And(answers(t), state(t).settled)

    def claim(bound: Term) -> Term:
        return after(bound) >= before(bound) + If(is_settled_block, members(bound), 0)

    facts = [effect_on_element(rules), block_is_available(rules), settled_block_is_in_target(rules)]
    counts = [before, after, members]
    return [
        counting.term_by_term("block-is-used", claim, counts, N, *facts, provided=t >= 0),
        counting.within_bound("block-has-a-size", members, N),
        counting.grows_with_bound("head-is-in-block", members, head_end(t), N),
        instantiate(block_is_positive(rules), {element: head_end(t)}),
        block_is_available(rules),
    ]


def heads_fit(rules: Rules) -> Derivation:
    """If t ≥ 0 and N ≥ 0, m times the number of heads within the prefix is at most its size."""
    won = moves.ghosts(t).won
    used = Count(_USED, [t])
    facts = [
        moves.ghost_equations(rules)["won"].at_zero,
        _ghost_moves(rules, "won", t),
        counting.within_bound("used-at-first", Count(_USED, [IntVal(0)]), N),
        _head_has_m_elements(),
        *_move_uses_head(rules),
    ]
    are_used = by_induction("heads-are-used", t, Implies(N >= 0, m * won <= used(N)), *facts)
    are_in_target = counting.subset("used-is-in-K", used, Count(OF_TARGET), N)
    goal = Implies(And(t >= 0, N >= 0), m * won <= OF_TARGET.up_to(N))
    return implied("heads-fit", goal, specialize(are_used, t), are_in_target)


def _head_has_m_elements() -> Derivation:
    goal = And(m >= 1, Implies(And(t >= 0, answers(t)), head_size(t) >= m))
    return implied("head-has-m", goal, HEADS_HAVE_M_ELEMENTS.fact)


@cache
def _few_are_incomplete(rules: Rules) -> Derivation:
    """The bound for fixed blocks at one t, n and N, and that the count is not negative."""
    count = INCOMPLETE.up_to(t, N)
    ghosts = moves.ghosts(t + 1)
    charged = instantiate(concluded_at_move_t(incomplete_blocks, rules), {t: t + 1})
    facts = [
        charged,
        specialize(_ghost_misses_no_block(rules), t),
        power_rises(count - 1, ghosts.incomplete_blocks - 1),
        *power_laws(count - 1),
    ]
    few = Implies(count >= 2, power(count - 1) <= ghosts.won)
    many_heads = implied("many-heads", Implies(t >= 0, And(count >= 0, few)), *facts)

    fit = instantiate(heads_fit(rules), {t: t + 1})
    last_is_positive = implied("prefix-is-positive", Implies(in_k(N), N >= 1), POSITIVE.fact)
    goal = Implies(ANY_TIME_AND_PREFIX, And(count >= 0, bound_for_fixed_blocks(count)))
    facts = [many_heads, fit, last_is_positive, _head_has_m_elements()]
    return implied("few-are-incomplete", goal, *facts)


def _conclude(goal: Term, few: Derivation, *facts: Derivation) -> Derivation:
    """The goal for all n, N and t, with the statement's words in the place of `C_LIES_BETWEEN`."""
    definitions = [specialize(COVERS, C), specialize(VALID, C)]
    between = implied(
        "C-lies-between", C_LIES_BETWEEN.formula, SETTLING_LANGUAGE.fact, *definitions
    )
    within_prefix = Implies(ANY_TIME_AND_PREFIX, goal)
    bound = implied(
        "bound", within_prefix, discharge(few, C_LIES_BETWEEN), between, *facts, opaque=True
    )
    return generalize(bound, n, N, t)


@cache
def incomplete_fixed_blocks(rules: Rules) -> Derivation:
    return _conclude(bound_for_fixed_blocks(INCOMPLETE.up_to(t, N)), _few_are_incomplete(rules))


@cache
def incomplete_variable_blocks(rules: Rules) -> Derivation:
    """Any head has an element, so the bound for fixed blocks holds with m = 1."""
    for_any_m = discharge(_few_are_incomplete(rules), HEADS_HAVE_M_ELEMENTS.fact)
    for_one = instantiate(for_any_m, {m: 1})
    count = INCOMPLETE.up_to(t, N)
    facts = [heads_are_not_empty(rules), *power_laws(count - 1)]
    return _conclude(bound_for_variable_blocks(count), for_one, *facts)


@cache
def heads_are_not_empty(rules: Rules) -> Derivation:
    """For all t ≥ 0, the head of a block that move t reserves has at least one element."""
    members = Count(MEMBERS, [t])
    last = head_end(t)
    facts = [
        *MEMBERS.unfolded(last - 1, t),
        counting.within_bound("block-has-a-size", members, last - 1),
        instantiate(block_is_positive(rules), {element: last}),
        block_is_available(rules),
    ]
    goal = Implies(And(t >= 0, answers(t)), head_size(t) >= 1)
    return generalize(implied("head-is-not-empty", goal, *facts), t)
