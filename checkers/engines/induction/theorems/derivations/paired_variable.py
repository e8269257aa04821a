"""The proof of Theorem 5.2, on the paired algorithm with variable blocks.

Lemma C.3 gives the algorithm nearly half of the first case. The second case has O(log n) blocks of
O(√n) elements each, so it is o(n).
"""

from functools import cache

from z3 import And, Implies, Ints, Or

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, one_block, two_cases
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    block_is_available,
    block_is_positive,
)
from densegen.checkers.engines.induction.theorems.derivations.block_sums import (
    HORIZON,
    block_by_block,
    over_moves,
    summed,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.eventually import larger
from densegen.checkers.engines.induction.theorems.derivations.incomplete_blocks import (
    heads_are_not_empty,
)
from densegen.checkers.engines.induction.theorems.derivations.invariants import (
    always,
    only_the_basics,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import C_LIES_BETWEEN, VALID
from densegen.checkers.engines.induction.theorems.derivations.one_block import IS_BLOCK, associated
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import said_of
from densegen.checkers.engines.induction.theorems.derivations.powers import (
    large_enough,
    log_exists,
    log_is_small,
)
from densegen.checkers.engines.induction.theorems.derivations.products import (
    large_enough_for_square,
    product_is_below,
    scaled,
    square_of_log_is_small,
)
from densegen.checkers.engines.induction.theorems.derivations.two_cases import (
    EARLY,
    IS_PREFIX,
    LOG_N,
    SECOND_CASE,
    first_case,
    first_case_won,
    incomplete_blocks,
)
from densegen.checkers.engines.induction.theorems.derivations.variable_heads import (
    complete_variable_heads,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.blocks import head_size
from densegen.checkers.engines.induction.theorems.statements.crossing import k
from densegen.checkers.engines.induction.theorems.statements.density import q, share_is_at_least
from densegen.checkers.engines.induction.theorems.statements.family import INSIDE
from densegen.checkers.engines.induction.theorems.statements.incomplete_blocks import is_counted
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    WON,
    constant,
    ignored,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import least_rank
from densegen.checkers.engines.induction.theorems.statements.play import output, state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import OF_TARGET
from densegen.checkers.engines.induction.vocabulary import C, N, Term, in_k, member, n


def _rank_is_within_prefix(rules: Rules) -> Derivation:
    """A settled block that meets the prefix has a `least_rank` of at most n, since the focus lies
    in K. This fails if ranks are taken among all integers (erratum 3)."""
    is_settled = And(t >= 0, state(t).settled)
    focus_is_in_target = implied(
        "focus-is-in-K",
        Implies(And(is_settled, member(state(t).focus, element)), in_k(element)),
        specialize(always(only_the_basics, rules), t),
        C_LIES_BETWEEN,
        specialize(VALID, C),
        INSIDE.fact,
    )
    of_focus = Count(pairs.OF_LANGUAGE, [state(t).focus])
    of_target = Count(OF_TARGET)
    first = output(t)
    return implied(
        "rank-is-within-prefix",
        Implies(And(IS_PREFIX, IS_BLOCK, is_settled, first <= N), least_rank(t) <= n),
        specialize(pairs.least_rank_is_least(rules).fact, t),
        counting.subset(
            "rank-in-focus", of_focus, of_target, first, focus_is_in_target, provided=is_settled
        ),
        counting.grows_with_bound("rank-in-K", of_target, first, N),
        block_is_available(rules),
        said_of(block_is_positive(rules), t, first),
    )


_PARTS = 3 * q  # the early blocks, the small ones and the incomplete ones may each have n/(3q)
_FACTOR = _PARTS * (2 * k + 2)
_IS_LARGE_PREFIX = And(q >= 1, IS_PREFIX, n >= large_enough_for_square(_FACTOR))


def _incomplete_block_is_small(rules: Rules) -> Derivation:
    """A block of the second case has O(√n) elements, which is at most n/(3q · (log2 n + 1))."""
    head, size, parts = Ints("any_head any_size any_parts")
    scale = parts * (2 * k + 2)
    is_short = And(head >= 1, (head - 1) * (head - 1) <= n, size <= k * head + 2)
    lemma = implied(
        "root-times-log",
        Implies(
            And(k >= 1, n >= 1, parts >= 0, scale * scale <= n, Or(is_short, size <= 1)),
            parts * size <= n,
        ),
        product_is_below(scale, 1, n),
        product_is_below(scale, head - 1, n),
        scaled(parts, size, 2 * k + 2),
        scaled(parts, size, (2 * k + 2) * (head - 1)),
        scaled(k + 2, 2, head),
    )
    return implied(
        "incomplete-block-is-small",
        Implies(
            And(_IS_LARGE_PREFIX, IS_BLOCK, is_counted(t, N)),
            _PARTS * (LOG_N + 1) * associated(N) <= n,
        ),
        instantiate(lemma, {head: head_size(t), size: associated(N), parts: _PARTS * (LOG_N + 1)}),
        _rank_is_within_prefix(rules),
        specialize(pairs.VARIABLE_HEADS.fact, t),
        specialize(heads_are_not_empty(rules), t),
        one_block.few_are_associated(),
        one_block.only_trigger_is_associated(rules),
        log_exists(n),
        square_of_log_is_small(_FACTOR, LOG_N, n),
        scaled(_PARTS, 0, LOG_N + 1),
    )


def _second_case_is_small(rules: Rules) -> Derivation:
    """The second case of a large prefix has at most n/(3q) elements."""
    over_blocks = summed(
        "incomplete-blocks",
        (_PARTS * (LOG_N + 1), block_by_block(rules, SECOND_CASE)),
        (n, over_moves(incomplete_blocks)),
        _incomplete_block_is_small(rules),
        provided=_IS_LARGE_PREFIX,
    )
    second_case = SECOND_CASE.of_all_blocks(N)
    return implied(
        "second-case-is-small",
        Implies(_IS_LARGE_PREFIX, _PARTS * second_case <= n),
        over_blocks,
        two_cases.few_blocks_are_incomplete(rules),
        log_exists(n),
        scaled(n, incomplete_blocks(HORIZON.value), LOG_N + 1),
        scaled(LOG_N + 1, n + 1, _PARTS * second_case),
        HORIZON.is_above,
        two_cases.prefix_is_positive(),
    )


def _half_in_the_limit(counted: Term, rest: Term) -> Derivation:
    """A share 1/2 − 1/(2q) of all but n/q elements of the prefix is 1/2 − 1/q of the prefix."""
    whole, part, total, left = Ints("any_whole any_part any_total any_rest")
    is_shared = And((2 * q - 2) * whole <= 2 * (2 * q) * part, part <= total)
    is_most = And(n >= 0, n <= whole + left, q * left <= n)
    lemma = implied(
        "half-in-the-limit",
        Implies(And(q >= 1, is_shared, is_most), q * 2 * total >= (q - 2) * n),
        scaled(q, part, total),
        scaled(q - 1, n, whole + left),
        scaled(q - 1, left, 0),
    )
    meanings = {whole: counted, part: first_case_won(N), total: WON.up_to(N), left: rest}
    return instantiate(lemma, meanings)


@cache
def density_with_variable_blocks(rules: Rules) -> Derivation:
    """Theorem 5.2, from Lemma C.3 with ε = 1/(2q)."""
    in_small_blocks = ignored(rules, 2 * q, LOG_N)
    rest = EARLY + in_small_blocks + SECOND_CASE.of_all_blocks(N)
    factor = _PARTS * constant(2 * q)
    threshold = larger(large_enough(factor, 1), large_enough_for_square(_FACTOR))
    threshold = larger(threshold, _PARTS * EARLY)
    rest_is_small = implied(
        "rest-is-small",
        Implies(And(q >= 1, IS_PREFIX, n >= threshold), q * rest <= n),
        _second_case_is_small(rules),
        log_exists(n),
        log_is_small(factor, 1, LOG_N, n),
    )
    return two_cases.for_all_large_n(
        rules,
        share_is_at_least(1, 2, WON),
        threshold,
        specialize(complete_variable_heads(rules), 2 * q, n, N, LOG_N),
        log_exists(n),
        two_cases.prefix_is_covered(rules),
        rest_is_small,
        _half_in_the_limit(first_case(N) - in_small_blocks, rest),
    )
