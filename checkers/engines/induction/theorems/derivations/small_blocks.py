"""Few blocks with complete heads are *small*, which is to have a head of fewer than B elements.

A block holds the element whose rank, in some order, gave its size. As printed, order and rank
therefore tell the blocks apart. Under repair 3 they tell apart only the blocks of one focus, and
the stage (`stages.py`) does the rest. So stage, order and rank are a one-to-one code.
"""

from functools import cache, partial

from z3 import And, BoolVal, Implies, Ints, IntVal, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, stages, two_cases
from densegen.checkers.engines.induction.theorems.derivations.block_sums import HORIZON
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.crossing_powers import (
    products_in_order,
)
from densegen.checkers.engines.induction.theorems.derivations.incomplete_blocks import (
    heads_are_not_empty,
)
from densegen.checkers.engines.induction.theorems.derivations.injections import (
    Injection,
    is_no_larger,
    other,
)
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import (
    blocks_are_disjoint,
    now,
)
from densegen.checkers.engines.induction.theorems.derivations.products import scaled
from densegen.checkers.engines.induction.theorems.derivations.stages import (
    IS_PREFIX_WITH_LOG,
    is_complete,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.blocks import head_size
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.crossing import k
from densegen.checkers.engines.induction.theorems.statements.density import q
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    has_complete_head,
    large_head,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import least_order, least_rank
from densegen.checkers.engines.induction.theorems.statements.play import answers, t
from densegen.checkers.engines.induction.vocabulary import Term, Unary, log_n

_RANKS = large_head(q) * large_head(q)  # a small block has a `least_rank` from 1 to this


def _stage_count(rules: Rules) -> Term:
    return 1 if rules.printed_sizing else 2 * log_n + 1


def _stage(rules: Rules, move: Term) -> Term:
    return IntVal(0) if rules.printed_sizing else stages.stage(move)


def code_count(rules: Rules) -> Term:
    return _stage_count(rules) * k * _RANKS


def is_small(move: Term) -> Term:
    return And(has_complete_head(move), head_size(move) < large_head(q))


def _is_small_block(move: Term) -> Term:
    return And(answers(move), is_small(move))


small_blocks = Count(count_of("small_blocks", _is_small_block))

_high, _low, _other_high, _other_low, _highs, _lows = Ints(
    "high low other_high other_low high_count low_count"
)


@cache
def _two_digits() -> Derivation:
    """A number of two digits is below the product of their bases, and determines both digits."""
    number = _high * _lows + _low
    other_number = _other_high * _lows + _other_low
    are_digits = And(_high >= 0, _high < _highs, _low >= 0, _low < _lows)
    is_same = And(_other_low >= 0, _other_low < _lows, number == other_number)
    determines = Implies(is_same, And(_high == _other_high, _low == _other_low))
    return implied(
        "two-digits",
        Implies(are_digits, And(number >= 0, number < _highs * _lows, determines)),
        scaled(_lows, 0, _high),
        scaled(_lows, _high + 1, _highs),
        scaled(_lows, _high + 1, _other_high),
        scaled(_lows, _other_high + 1, _high),
    )


def _digits(high: Unary, highs: Term, low: Unary, lows: Term) -> Derivation:
    """`_two_digits`, said of the digits of the moves `element` and `other`."""
    meanings = {_high: high(element), _other_high: high(other), _highs: highs}
    meanings |= {_low: low(element), _other_low: low(other), _lows: lows}
    return instantiate(_two_digits(), meanings)


def _rank_is_small(rules: Rules) -> Derivation:
    """A head of fewer than B elements comes from a rank of at most B²."""
    head = head_size(t)
    is_in_range = And(least_rank(t) >= 1, least_rank(t) <= _RANKS)
    return implied(
        "rank-is-small",
        Implies(And(t >= 0, _is_small_block(t)), is_in_range),
        specialize(pairs.VARIABLE_HEADS.fact, t),
        specialize(heads_are_not_empty(rules), t),
        scaled(head - 1, 0, head - 1),
        products_in_order(head, large_head(q), head, large_head(q)),
    )


def _blocks_differ(rules: Rules) -> Derivation:
    """Two blocks with complete heads differ in stage, in order or in rank."""
    both = And(is_complete(t), is_complete(now), t < now)
    agree = And([of(t) == of(now) for of in (partial(_stage, rules), least_order, least_rank)])
    rule = pairs.least_rank_is_least(rules).fact
    in_both = pairs.element_of_least_rank(rules, t)
    facts = [specialize(rule, t), specialize(rule, now)]
    facts.append(instantiate(blocks_are_disjoint(rules), {element: in_both}))
    if not rules.printed_sizing:
        facts.append(stages.one_focus_to_a_stage(rules))
    return implied("blocks-differ", Not(And(both, agree)), *facts)


@cache
def few_blocks_are_small(rules: Rules) -> Derivation:
    """There are no more small blocks than `code_count`, if that is not negative."""

    def stage_and_order(move: Term) -> Term:
        return _stage(rules, move) * k + (least_order(move) - 1)

    def code(move: Term) -> Term:
        return stage_and_order(move) * _RANKS + (least_rank(move) - 1) + 1

    last_code = code_count(rules)
    to_code = Injection(code, _is_small_block, HORIZON.value, lambda _: BoolVal(True), last_code)
    of_one_block = [_rank_is_small(rules), specialize(pairs.least_rank_is_least(rules).fact, t)]
    if not rules.printed_sizing:
        of_one_block.append(stages.stage_is_small(rules))
    one_to_one = implied(
        "codes-differ",
        Implies(IS_PREFIX_WITH_LOG, to_code.is_one_to_one()),
        *(instantiate(fact, {t: move}) for fact in of_one_block for move in (element, other)),
        instantiate(_blocks_differ(rules), {t: element, now: other}),
        _digits(partial(_stage, rules), _stage_count(rules), lambda move: least_order(move) - 1, k),
        _digits(
            stage_and_order, _stage_count(rules) * k, lambda move: least_rank(move) - 1, _RANKS
        ),
    )
    codes = Count(count_of("codes", lambda _: BoolVal(True)))
    return implied(
        "few-blocks-are-small",
        Implies(And(IS_PREFIX_WITH_LOG, last_code >= 0), small_blocks(HORIZON.value) <= last_code),
        is_no_larger("block-to-code", small_blocks, codes, to_code, one_to_one),
        counting.within_bound("codes-are-counted", codes, last_code),
        HORIZON.is_above,
        two_cases.prefix_is_positive(),
    )
