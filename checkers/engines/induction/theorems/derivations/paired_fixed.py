"""The proofs of Lemma 5.6 and Theorem 5.3, on the paired algorithm with fixed blocks."""

from functools import cache

from z3 import And, Implies, Ints

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, one_block, two_cases
from densegen.checkers.engines.induction.theorems.derivations.block_sums import (
    HORIZON,
    Elements,
    block_by_block,
    over_moves,
    summed,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_powers import powers_in_order
from densegen.checkers.engines.induction.theorems.derivations.eventually import larger
from densegen.checkers.engines.induction.theorems.derivations.one_block import (
    IS_BLOCK,
    IS_COMPLETE,
    associated,
    crossed,
    members,
    won,
)
from densegen.checkers.engines.induction.theorems.derivations.powers import (
    large_enough,
    log_exists,
    log_is_small,
)
from densegen.checkers.engines.induction.theorems.derivations.products import scaled
from densegen.checkers.engines.induction.theorems.derivations.two_cases import (
    EARLY,
    IS_PREFIX,
    LOG_N,
    SECOND_CASE,
    first_case,
    first_case_won,
    incomplete_blocks,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.blocks import head_size
from densegen.checkers.engines.induction.theorems.statements.crossing import k, to_the
from densegen.checkers.engines.induction.theorems.statements.density import q, share_is_at_least
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    KEPT,
    ROOT,
    WON,
    c,
    first_case_is_shared,
    has_complete_head,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import pair_count
from densegen.checkers.engines.induction.theorems.statements.play import t
from densegen.checkers.engines.induction.vocabulary import N, Term, m, n

_COMPLETE = Elements("of_complete_blocks", has_complete_head)
_COMPLETE_WON = Elements("won_of_complete_blocks", has_complete_head, only_won=True)


@cache
def _head_has_m_elements() -> Derivation:
    goal = And(m >= 1, Implies(IS_BLOCK, head_size(t) == m))
    return implied("head-is-m", goal, pairs.FIXED_HEADS.fact)


# Lemma 5.6


def _at_most_c_are_crossed(rules: Rules) -> Derivation:
    """A block has at most km + 1 pairs, so a cut crosses fewer than c + 1 of them."""
    most = k * m + 1
    few_pairs = implied(
        "few-pairs",
        And(k >= 1, Implies(IS_COMPLETE, And(pair_count(t) >= 0, pair_count(t) <= most))),
        one_block.complete_block_is_halved(rules),
        one_block.sizes(),
        _head_has_m_elements(),
    )
    factor = to_the(4, k)
    return implied(
        "at-most-c-are-crossed",
        Implies(IS_COMPLETE, crossed(N) <= c),
        few_pairs,
        specialize(pairs.FEW_PAIRS_ARE_CROSSED.fact, t, N),
        ROOT.fact,
        powers_in_order(4, 4, k),
        powers_in_order(pair_count(t), most, k - 1),
        scaled(factor, to_the(pair_count(t), k - 1), to_the(most, k - 1)),
        powers_in_order(c + 1, crossed(N), k),
    )


def _block_is_shared(rules: Rules) -> Derivation:
    """The algorithm has a fraction (m − c − 1)/(2m) of a complete block and its trigger."""
    size, whole, part = Ints("any_size any_whole any_part")
    counts = And(size >= m, whole >= 0, whole <= size + 1, part >= 0, 2 * part >= size - c)
    share = implied(
        "share-of-a-block",
        Implies(And(m >= 1, c >= 0, counts), KEPT * whole <= 2 * m * part),
        scaled(whole, KEPT, 0),
        scaled(m, 0, part),
        scaled(KEPT, whole, size + 1),
        scaled(c + 1, m, size),
        scaled(m, size - c, 2 * part),
    )
    return implied(
        "block-is-shared",
        Implies(IS_COMPLETE, KEPT * associated(N) <= 2 * m * won(N)),
        instantiate(share, {size: members(N), whole: associated(N), part: won(N)}),
        one_block.complete_block_is_halved(rules),
        _at_most_c_are_crossed(rules),
        _head_has_m_elements(),
        ROOT.fact,
    )


@cache
def complete_fixed_heads(rules: Rules) -> Derivation:
    """Lemma 5.6: the sum of `_block_is_shared` over the blocks with complete heads."""
    over_blocks = summed(
        "complete-blocks",
        (KEPT, block_by_block(rules, _COMPLETE)),
        (2 * m, block_by_block(rules, _COMPLETE_WON)),
        _block_is_shared(rules),
    )
    whole = _COMPLETE.of_all_blocks
    part = _COMPLETE_WON.of_all_blocks
    is_first_case = counting.term_by_term(
        "first-case-is-complete",
        lambda bound: And(first_case(bound) == whole(bound), first_case_won(bound) == part(bound)),
        [first_case, first_case_won, whole, part],
        N,
        two_cases.first_case_by_owner(rules),
        HORIZON.is_above,
    )
    facts = [over_blocks, is_first_case, HORIZON.is_above]
    shared = implied("first-case-is-shared", first_case_is_shared(), *facts)
    return generalize(two_cases.in_the_statements_words(shared), N)


# Theorem 5.3

_ROOM = k * m + 2  # for the members and the trigger of one block


def _second_case_is_small(rules: Rules) -> Derivation:
    """The second case has at most (km + 2) · (log2 n + 1) elements."""
    over_blocks = summed(
        "incomplete-blocks",
        (1, block_by_block(rules, SECOND_CASE)),
        (_ROOM, over_moves(incomplete_blocks)),
        one_block.few_are_associated(),
        _head_has_m_elements(),
    )
    return implied(
        "second-case-is-small",
        Implies(IS_PREFIX, SECOND_CASE.of_all_blocks(N) <= _ROOM * (LOG_N + 1)),
        over_blocks,
        two_cases.few_blocks_are_incomplete(rules),
        scaled(_ROOM, incomplete_blocks(HORIZON.value), LOG_N + 1),
        scaled(k, 0, m),
        one_block.few_are_associated(),
        _head_has_m_elements(),
        HORIZON.is_above,
        two_cases.prefix_is_positive(),
    )


def _share_in_the_limit(first: Term, first_won: Term, rest: Term) -> Derivation:
    """A share of all but n/q elements of the prefix is within 1/q of that share of the prefix."""
    whole, part, total, left = Ints("any_whole any_part any_total any_rest")
    is_shared = And(KEPT * whole <= 2 * m * part, part <= total, total >= 0)
    is_most = And(n >= 0, n <= whole + left, q * left <= n)
    share = q * (2 * m) * total >= (q * KEPT - 2 * m) * n
    lemma = implied(
        "share-in-the-limit",
        Implies(And(q >= 1, m >= 1, c >= 0, is_shared, is_most), share),
        scaled(m, part, total),
        scaled(q, KEPT * whole, 2 * m * total),
        scaled(q * KEPT, n, whole + left),
        scaled(KEPT, q * left, n),
        scaled(n, KEPT, 2 * m),
        # If the share is negative, there is nothing to show.
        scaled(q, KEPT, 0),
        scaled(q, 0, KEPT),
        scaled(n, q * KEPT - 2 * m, 0),
        scaled(q, 0, m),
        scaled(q * m, 0, total),
    )
    return instantiate(lemma, {whole: first, part: first_won, total: WON.up_to(N), left: rest})


@cache
def density_with_fixed_blocks(rules: Rules) -> Derivation:
    """Theorem 5.3: all but O(log n) elements of the prefix are in the first case."""
    second_case = SECOND_CASE.of_all_blocks(N)
    factor = 2 * q * _ROOM
    threshold = larger(2 * q * EARLY, large_enough(factor, 1))
    rest_is_small = implied(
        "rest-is-small",
        Implies(And(q >= 1, IS_PREFIX, n >= threshold), q * (EARLY + second_case) <= n),
        _second_case_is_small(rules),
        scaled(q, second_case, _ROOM * (LOG_N + 1)),
        log_exists(n),
        log_is_small(factor, 1, LOG_N, n),
    )
    return two_cases.for_all_large_n(
        rules,
        share_is_at_least(KEPT, 2 * m, WON),
        threshold,
        specialize(complete_fixed_heads(rules), N),
        two_cases.prefix_is_covered(rules),
        rest_is_small,
        _share_in_the_limit(first_case(N), first_case_won(N), EARLY + second_case),
        _head_has_m_elements(),
        ROOT.fact,
    )
