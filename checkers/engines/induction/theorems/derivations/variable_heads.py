"""The proof of Lemma C.3, on the paired algorithm with variable blocks.

A block with a complete head is *large* if the head has at least B elements, and else *small*. The
algorithm has nearly half of each large block, and the small ones are few (`small_blocks.py`).
"""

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
from densegen.checkers.engines.induction.theorems.derivations.one_block import (
    IS_BLOCK,
    associated,
    crossed,
    members,
    won,
)
from densegen.checkers.engines.induction.theorems.derivations.products import (
    crossed_is_bounded,
    crossing_limit,
    scaled,
)
from densegen.checkers.engines.induction.theorems.derivations.small_blocks import (
    code_count,
    few_blocks_are_small,
    is_small,
    small_blocks,
)
from densegen.checkers.engines.induction.theorems.derivations.stages import IS_PREFIX_WITH_LOG
from densegen.checkers.engines.induction.theorems.derivations.two_cases import (
    first_case,
    first_case_won,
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
from densegen.checkers.engines.induction.theorems.statements.density import q
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    CONSTANT,
    LARGE_HEAD,
    first_case_is_nearly_halved,
    has_complete_head,
    ignored,
    large_head,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import pair_count
from densegen.checkers.engines.induction.theorems.statements.play import t
from densegen.checkers.engines.induction.vocabulary import N, Term, log_n, n

_B = large_head(q)


def _is_large(move: Term) -> Term:
    return And(has_complete_head(move), head_size(move) >= _B)


_LARGE = Elements("of_large_blocks", _is_large)
_LARGE_WON = Elements("won_of_large_blocks", _is_large, only_won=True)
_SMALL = Elements("of_small_blocks", is_small)


@cache
def _few_pairs_are_crossed() -> Derivation:
    """B ≥ q. In a block with a head of b ≥ B, at most b/q pairs are crossed.

    Otherwise the pairs would be at most kq times the crossed ones, which the crossing bound allows
    only of a few.
    """
    head, count, cut = Ints("any_head any_pair_count any_crossed")
    limit = crossing_limit(k * q)
    is_within = to_the(cut, k) <= to_the(4, k) * to_the(count, k - 1)
    is_large = And(head >= _B, count >= 0, 2 * count <= k * head + 1, is_within)
    lemma = implied(
        "few-are-crossed",
        Implies(And(k >= 1, q >= 1), And(q <= _B, Implies(is_large, q * cut <= head))),
        specialize(LARGE_HEAD.fact, q),
        crossed_is_bounded(cut, count, k * q),
        scaled(k, 1, q),
        scaled(q, 1, limit),
        scaled(q, cut, limit),
        scaled(k, head, q * cut),
    )
    return instantiate(lemma, {head: head_size(t), count: pair_count(t), cut: crossed(N)})


def _large_block_is_shared(rules: Rules) -> Derivation:
    """The algorithm has a fraction 1/2 − 1/q of a large complete block and its trigger."""
    size, cut, whole, part = Ints("any_size any_crossed any_whole any_part")
    counts = And(size >= q, q * cut <= size, whole <= size + 1, 2 * part >= size - cut)
    share = implied(
        "share-of-a-large-block",
        Implies(And(q >= 2, counts), (q - 2) * whole <= 2 * q * part),
        scaled(q - 2, whole, size + 1),
        scaled(q, size - cut, 2 * part),
    )
    return implied(
        "large-block-is-shared",
        Implies(And(q >= 2, IS_BLOCK, _is_large(t)), (q - 2) * associated(N) <= 2 * q * won(N)),
        instantiate(share, {size: members(N), cut: crossed(N), whole: associated(N), part: won(N)}),
        one_block.complete_block_is_halved(rules),
        one_block.sizes(),
        specialize(pairs.FEW_PAIRS_ARE_CROSSED.fact, t, N),
        _few_pairs_are_crossed(),
    )


def _small_blocks_hold_little(rules: Rules) -> Derivation:
    """The small blocks and their triggers have no more of the prefix than Lemma C.3 ignores."""
    room = k * _B + 2
    over_blocks = summed(
        "small-blocks",
        (1, block_by_block(rules, _SMALL)),
        (room, over_moves(small_blocks)),
        one_block.few_are_associated(),
        scaled(k, head_size(t), _B),
    )
    elements, blocks = Ints("any_elements any_blocks")
    codes = code_count(rules)
    are_few = And(blocks <= codes, elements <= room * blocks)
    is_little = Implies(are_few, elements <= ignored(rules, q, log_n))
    lemma = implied(
        "constant",
        Implies(And(k >= 1, _B >= 1, log_n >= 0), And(codes >= 0, is_little)),
        specialize(CONSTANT.fact, q),
        scaled(k, 0, _B),
        scaled(_B, 0, k * _B),
        scaled(2 * log_n + 1, 0, k * _B * _B),
        scaled(room, blocks, codes),
        scaled(room, 0, k * _B * _B),
    )
    small = _SMALL.of_all_blocks(N)
    return implied(
        "small-blocks-hold-little",
        Implies(And(q >= 1, IS_PREFIX_WITH_LOG), small <= ignored(rules, q, log_n)),
        instantiate(lemma, {elements: small, blocks: small_blocks(HORIZON.value)}),
        over_blocks,
        few_blocks_are_small(rules),
        _few_pairs_are_crossed(),
        one_block.sizes(),
        HORIZON.is_above,
        two_cases.prefix_is_positive(),
    )


@cache
def complete_variable_heads(rules: Rules) -> Derivation:
    """Lemma C.3: the large blocks are nearly halved, and the small ones hold little."""
    over_blocks = summed(
        "large-blocks",
        (q - 2, block_by_block(rules, _LARGE)),
        (2 * q, block_by_block(rules, _LARGE_WON)),
        _large_block_is_shared(rules),
        provided=q >= 2,
    )
    large, large_won, small = (each.of_all_blocks for each in (_LARGE, _LARGE_WON, _SMALL))

    def claim(bound: Term) -> Term:
        is_split = first_case(bound) <= large(bound) + small(bound)
        return And(is_split, large_won(bound) <= first_case_won(bound))

    counts = [first_case, first_case_won, large, large_won, small]
    facts = [two_cases.first_case_by_owner(rules), HORIZON.is_above]
    shared = implied(
        "first-case-is-nearly-halved",
        first_case_is_nearly_halved(rules),
        over_blocks,
        counting.term_by_term("large-or-small", claim, counts, N, *facts),
        _small_blocks_hold_little(rules),
        scaled(q - 2, first_case(N) - ignored(rules, q, log_n), large(N)),
        scaled(2 * q, large_won(N), first_case_won(N)),
        HORIZON.is_above,
        two_cases.prefix_is_positive(),
    )
    return generalize(two_cases.in_the_statements_words(shared), q, n, N, log_n)
