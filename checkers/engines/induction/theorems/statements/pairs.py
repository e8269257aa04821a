"""What the two boxes of the paired algorithm say of pairs and of the sizes of blocks.

The boxes are in Section 5.2 (fixed blocks) and Appendix C (variable blocks), and "Paired 3.5.1"
names a bullet of both. `play.py` and `blocks.py` have what they share with the other block
algorithms. A block is named by the move t that reserves it.

An integer stands for its place in σ, which is any one of the k orders. So the head of a block is
its head under σ, and what follows from these rules holds of each order.
"""

from typing import Any

from z3 import And, ForAll, Function, Implies, IntSort, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.statement import Given, given
from densegen.checkers.engines.induction.theorems.statements.blocks import (
    MEMBERS,
    gives_output,
    head_size,
    later_move,
    was_announced,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    k,
    within_crossing_bound,
)
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    hears,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import N, Term, i, m, member, z


def _function(name: str, arguments: int) -> Any:
    return Function(name, *[IntSort()] * arguments, IntSort())


def _of_every_block(formula: Term, *variables: Term) -> Term:
    """The formula holds of the block of every move t that reserves one."""
    return ForAll([t, *variables], Implies(And(t >= 0, answers(t)), formula))


# Pairs

partner = _function("partner", 2)  # partner(t, z): the paper's P(z), for z in the block of move t
pair_count = _function("pair_count", 1)  # pair_count(t): how many pairs that block has

# Paired 3.5.2: "Partition B into pairs".
_other = partner(t, z)
BLOCKS_ARE_PAIRED = given(
    "rule",
    "every block is partitioned into pairs",
    _of_every_block(
        Implies(in_block(t, z), And(in_block(t, _other), _other != z, partner(t, _other) == z)), z
    ),
)

# Paired 3.5.1: "If x ∈ B for some block B, output P(x)", unless it has been announced.
_heard = announcement(later_move)
_reply = later_move + 1
PARTNER_IS_OUTPUT = given(
    "rule",
    "a member of a block is answered with its partner, unless that has been announced",
    _of_every_block(
        Implies(
            And(
                later_move > t,
                hears(later_move),
                in_block(t, _heard),
                Not(was_announced(_reply, partner(t, _heard))),
            ),
            And(gives_output(_reply), output(_reply) == partner(t, _heard)),
        ),
        later_move,
    ),
)

# Paired 3.5.2: "If x has not yet been reserved".
UNRESERVED_BRINGS_A_BLOCK = given(
    "rule",
    "an announcement that is not reserved is answered by reserving a block",
    ForAll(
        [t], Implies(And(t >= 0, hears(t), Not(state(t).reserved(announcement(t)))), answers(t + 1))
    ),
)

# CROSSED.up_to(N, t, N): how many pairs of the block of move t the cut after N crosses. Each is
# counted by its lesser member.
CROSSED = count_of(
    "crossed_pairs",
    lambda element, move, cut: And(in_block(move, element), partner(move, element) > cut),
    t,
    N,
)
CROSSED_PAIRS = CROSSED.defined_as("a cut crosses a pair that has a member on each side of it")

# Paired 3.5.2: the pairs come from "applying Theorem 2.5 to the induced orders", with s = 2.
FEW_PAIRS_ARE_CROSSED = given(
    "rule",
    "the pairs are those of Theorem 2.5: of r pairs, no cut crosses more than 4 · r^(1 − 1/k)",
    _of_every_block(
        Implies(N >= 0, within_crossing_bound(CROSSED.up_to(N, t, N), pair_count(t), k)), N
    ),
)


# Sizes

# Paired 3.5.2: a block is the union of k heads of equal size, and perhaps one element more.
BLOCK_SIZE = given(
    "rule",
    "with k ≥ 1 orders, a block with a head of b has at most kb + 1 members, two to a pair",
    And(
        k >= 1,
        _of_every_block(
            And(
                Implies(N >= 0, MEMBERS.up_to(N, t) <= 2 * pair_count(t)),
                2 * pair_count(t) <= k * head_size(t) + 1,
            ),
            N,
        ),
    ),
)

# Paired 1 and 3.5.2, in the box with fixed blocks.
FIXED_HEADS = given(
    "rule",
    "the block size m is at least 1, and every head has exactly m elements",
    And(m >= 1, _of_every_block(head_size(t) == m)),
)

# The box with variable blocks takes the first available element of the focus in each order. The
# least of their ranks is its m, which is `least_rank(t)` here. A rank is a place among all integers
# as printed, and within the focus under repair 3.
least_rank = _function("least_rank", 1)
least_order = _function("least_order", 1)  # least_order(t): a j such that σ_j gives that rank
# of_rank(j, i, r): the element of L_i that has rank r under σ_j. For i = 0, among all integers.
of_rank = _function("of_rank", 3)

# OF_LANGUAGE.up_to(z, i): the rank under σ of the element z of L_i
OF_LANGUAGE = count_of("rank_in_language", lambda element, index: member(index, element), i)
RANK = OF_LANGUAGE.defined_as("the r-th element of a language has rank r in it")

# Paired 3.5.2, with variable blocks: a head has ⌈√m⌉ elements.
_head = head_size(t)
VARIABLE_HEADS = given(
    "rule",
    "a head has ⌈√m⌉ elements, where m is the least rank of an available element of the focus",
    _of_every_block(And((_head - 1) * (_head - 1) < least_rank(t), least_rank(t) <= _head * _head)),
)


def element_of_least_rank(rules: Rules, move: Term) -> Term:
    ranked_within = 0 if rules.printed_sizing else state(move).focus
    return of_rank(least_order(move), ranked_within, least_rank(move))


def least_rank_is_least(rules: Rules) -> Given:
    """Paired 3.5.2, with variable blocks: m is a minimum over the k orders, of which σ is one. The
    block holds the first available element in each order, and that under σ is `output(t)`."""
    if rules.printed_sizing:
        among = "among all integers (as printed)"
        rank_under_sigma = output(t)
    else:
        among = "within the focus (as repaired; v1 takes them among all integers)"
        rank_under_sigma = OF_LANGUAGE.up_to(output(t), state(t).focus)
    is_attained = And(
        least_order(t) >= 1, least_order(t) <= k, in_block(t, element_of_least_rank(rules, t))
    )
    return given(
        "rule",
        f"that m is least over all k orders, with ranks taken {among}, and the block holds "
        "an element of that rank",
        _of_every_block(And(is_attained, least_rank(t) <= rank_under_sigma)),
    )
