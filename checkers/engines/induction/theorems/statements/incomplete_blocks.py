"""Few blocks are incomplete: Lemmas 4.11 and 5.7, and Lemmas B.2, C.2 and D.2.

An integer stands for its place in one of the orders, so each formula covers every order, and the
paper's [n] or [n]_i is the elements of K up to N. Under a single order a block is its own head.

The paper ignores the rounds before every focus lies in K. Here a block counts if the game is
*settled* when it is reserved: L_C, a language with K′ ⊆ L_C ⊆ K, is critical and in scope. C is
arbitrary, so it may be the language that settles the game first. A settled game stays settled, so
the blocks are then those from the settled round on, which lie in K.

Erratum 4 changes the paper's words in two places: only a first announcement is a trigger, and the
bound for fixed blocks is never below 1.
"""

from collections.abc import Callable

from z3 import And, ForAll, Implies, Not, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Given, Statement, given
from densegen.checkers.engines.induction.theorems.statements import blocks, family, play
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.family import in_part
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    head_end,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    TARGET_IS_COUNTED,
    is_nth_element,
)
from densegen.checkers.engines.induction.vocabulary import (
    C,
    N,
    Term,
    in_family,
    in_k,
    m,
    member,
    n,
    power,
    z,
)

SETTLING_LANGUAGE = given(
    "hypothesis",
    "L_C is a language of the family with K′ ⊆ L_C ⊆ K",
    And(
        in_family(C),
        ForAll([z], Implies(in_part(z), member(C, z))),
        ForAll([z], Implies(member(C, z), in_k(z))),
    ),
)


def has_trigger(move: Term) -> Term:
    """The move before heard an integer that was neither reserved nor announced. If this move
    reserves a block, that integer is the block's trigger."""
    return And(hears(move - 1), Not(state(move - 1).used(announcement(move - 1))))


def is_counted(move: Term, last: Term) -> Term:
    """The move reserves a block that the lemmas count, for the prefix that ends at `last`."""
    head_is_incomplete = head_end(move) > last
    meets_prefix = output(move) <= last  # `output(move)` is the block's least element
    trigger_in_prefix = And(has_trigger(move), announcement(move - 1) <= last)
    touches_prefix = Or(meets_prefix, trigger_in_prefix)
    return And(answers(move), state(move).settled, head_is_incomplete, touches_prefix)


# INCOMPLETE.up_to(t, N): how many of the moves 1 to t are counted. Move 0 reserves no block.
INCOMPLETE = count_of("count_of_incomplete_blocks", is_counted, N)
INCOMPLETE_ARE_COUNTED = INCOMPLETE.defined_as(
    "a block is counted if it is reserved while L_C is critical and in scope, its head reaches "
    "beyond the first n elements of K, and one of its members or its trigger is among them"
)


# The bound is to hold for every n ≥ 1, however long the play has lasted.
ANY_TIME_AND_PREFIX = And(t >= 0, n >= 1, is_nth_element(N, n))


def at_all_times(bound: Callable[[Term], Term]) -> Term:
    return ForAll([n, N, t], Implies(ANY_TIME_AND_PREFIX, bound(INCOMPLETE.up_to(t, N))))


def bound_for_fixed_blocks(count: Term) -> Term:
    """count ≤ 1 + max(0, log2(n/m))"""
    return Or(count <= 1, m * power(count - 1) <= n)


def bound_for_variable_blocks(count: Term) -> Term:
    """count ≤ log2 n + 1"""
    return power(count) <= 2 * n


def incomplete_fixed_blocks(rules: Rules) -> Statement:
    """Lemmas 4.11 and 5.7."""
    return Statement(
        says=_words("1 + max(0, log2(n/m))", " and every head has at least m ≥ 1 elements"),
        given=(*_given(rules), blocks.HEAD_SIZE, blocks.HEADS_HAVE_M_ELEMENTS),
        conclusion=at_all_times(bound_for_fixed_blocks),
    )


def incomplete_variable_blocks(rules: Rules) -> Statement:
    """Lemmas B.2, C.2 and D.2. Nothing is given of the sizes of blocks, so erratum 3 does not
    matter to them."""
    return Statement(
        says=_words("log2 n + 1"),
        given=_given(rules),
        conclusion=at_all_times(bound_for_variable_blocks),
    )


def _words(bound: str, of_heads: str = "") -> str:
    return (
        f"if every announcement lies in K′ ⊆ K{of_heads}, then for every n ≥ 1, in each order, at "
        f"most {bound} blocks have a head that reaches beyond the first n elements of K, and a "
        "member or a trigger among them; blocks count once a language between K′ and K is critical "
        "and in scope, and only the first announcement of an unreserved integer is a trigger"
    )


def _given(rules: Rules) -> tuple[Given, ...]:
    return (
        family.POWERS,
        family.POSITIVE,
        family.INSIDE,
        TARGET_IS_COUNTED,
        INCOMPLETE_ARE_COUNTED,
        play.follows(rules),
        family.PART_IS_IN_TARGET,
        SETTLING_LANGUAGE,
        play.NO_NOISE,
    )
