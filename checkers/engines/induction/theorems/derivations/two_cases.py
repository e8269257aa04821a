"""The count with which Theorems 5.2 and 5.3 both begin, and the limit with which they end.

An element of the prefix is associated with a block. That block was reserved before the game
settled, or its head is complete (the first case), or it is incomplete (the second case).
"""

from functools import cache

from z3 import And, Exists, ForAll, If, Implies, Int

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting, one_block
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    block_is_available,
    settled_block_is_in_target,
)
from densegen.checkers.engines.induction.theorems.derivations.block_sums import (
    HORIZON,
    Elements,
    block_by_block,
    over_moves,
    summed,
)
from densegen.checkers.engines.induction.theorems.derivations.block_validity import (
    eventually_settled_with_blocks,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.incomplete_blocks import (
    incomplete_variable_blocks,
)
from densegen.checkers.engines.induction.theorems.derivations.laws import (
    C_LIES_BETWEEN,
    COVERS,
    VALID,
)
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import (
    has_one_owner,
    now,
    owner,
    said_of,
    target_is_associated,
)
from densegen.checkers.engines.induction.theorems.derivations.powers import (
    floor_log,
    log_exists,
    power_rises,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.blocks import head_size
from densegen.checkers.engines.induction.theorems.statements.counting import sum_of
from densegen.checkers.engines.induction.theorems.statements.crossing import k
from densegen.checkers.engines.induction.theorems.statements.density import from_n_0_on, n_0, q
from densegen.checkers.engines.induction.theorems.statements.family import (
    PART_IS_IN_TARGET,
    POSITIVE,
)
from densegen.checkers.engines.induction.theorems.statements.history import T
from densegen.checkers.engines.induction.theorems.statements.incomplete_blocks import (
    INCOMPLETE,
    SETTLING_LANGUAGE,
    is_counted,
)
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    FIRST,
    FIRST_CASE,
    FIRST_WON,
    WON,
    has_complete_block,
    has_complete_head,
    in_first_case,
    is_associated,
)
from densegen.checkers.engines.induction.theorems.statements.play import NO_NOISE, state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import OF_TARGET, is_nth_element
from densegen.checkers.engines.induction.vocabulary import C, N, Term, in_k, n

first_case = Count(FIRST, [N])
first_case_won = Count(FIRST_WON, [N])
SECOND_CASE = Elements("second_case", lambda move: is_counted(move, N))
incomplete_blocks = Count(INCOMPLETE, [N])

IS_PREFIX = And(n >= 1, is_nth_element(N, n))
LOG_N = floor_log(n)


def granted(name: str, lemma: Derivation, assumed: Derivation, *facts: Derivation) -> Derivation:
    """The lemma, with the facts in the place of an assumption that they imply."""
    return implied(name, lemma.formula, discharge(lemma, assumed), *facts, opaque=True)


_MEANING_OF_C = [specialize(COVERS, C), specialize(VALID, C)]


def in_the_statements_words(lemma: Derivation) -> Derivation:
    """The lemma, with `SETTLING_LANGUAGE` in the place of `C_LIES_BETWEEN`."""
    between = implied(
        "C-lies-between", C_LIES_BETWEEN.formula, SETTLING_LANGUAGE.fact, *_MEANING_OF_C
    )
    return granted("about-C", lemma, C_LIES_BETWEEN, between)


@cache
def prefix_is_positive() -> Derivation:
    """If N is the n-th element of K, then both are at least 1."""
    facts = [
        implied("prefix-is-positive", Implies(in_k(N), N >= 1), POSITIVE.fact),
        counting.within_bound("K-is-counted", Count(OF_TARGET), N - 1),
        *OF_TARGET.unfolded(N - 1),
    ]
    return implied("n-is-positive", Implies(is_nth_element(N, n), And(N >= 1, n >= 1)), *facts)


@cache
def first_case_by_owner(rules: Rules) -> Derivation:
    """`element` is in the first case exactly if the block of its owner has a complete head."""
    definition = specialize(FIRST_CASE.fact, element, N)
    some_block = has_complete_block(element)
    move = owner(element)
    by_owner = And(is_associated(move, element), has_complete_head(move))

    has_block = assume(some_block)
    facts = [name_witness(has_block, now), said_of(has_one_owner(rules), now)]
    only_if = discharge(implied("first-case-only-if", by_owner, *facts), has_block)
    is_owned = assume(by_owner)
    whenever = discharge(exhibit("first-case-if", some_block, [move], is_owned), is_owned)
    return implied(
        "first-case",
        in_first_case(element, N) == by_owner,
        definition,
        only_if,
        whenever,
        said_of(settled_block_is_in_target(rules), move),
        specialize(NO_NOISE.fact, move - 1),
        specialize(PART_IS_IN_TARGET.fact, element),
        opaque=True,
    )


@cache
def few_blocks_are_incomplete(rules: Rules) -> Derivation:
    """At most log2 n + 1 blocks are in the second case. This is Lemma C.2, whose bound holds of
    fixed blocks too."""
    count = incomplete_blocks(HORIZON.value)
    return implied(
        "few-incomplete",
        Implies(IS_PREFIX, count <= LOG_N + 1),
        specialize(incomplete_variable_blocks(rules), n, N, HORIZON.value),
        log_exists(n),
        power_rises(LOG_N + 1, count),
        HORIZON.is_above,
        prefix_is_positive(),
    )


# The blocks that are reserved before the game settles

_SETTLED_FROM_T = assume(And(T >= 0, ForAll([t], Implies(t >= T, state(t).settled))))
_OF_ANY_BLOCK = Elements("of_any_block", lambda move: move >= 1)


def _room(move: Term) -> Term:
    return If(k * head_size(move) >= 0, k * head_size(move) + 2, 2)


_ROOM = Count(sum_of("room_in_blocks", _room))
EARLY = _ROOM(T)  # the paper's r, or more. It does not depend on the prefix


@cache
def prefix_is_covered(rules: Rules) -> Derivation:
    """The prefix has no more elements than `EARLY` and the two cases together, and what is won of
    the first case is won of the prefix. This assumes that the game is settled from move T on."""
    early = _OF_ANY_BLOCK.up_to_move(T)
    second_case = SECOND_CASE.of_all_blocks
    target = Count(OF_TARGET)
    won = Count(WON)

    def claim(bound: Term) -> Term:
        is_covered = target(bound) <= early(bound) + first_case(bound) + second_case(bound)
        return And(is_covered, first_case_won(bound) <= won(bound), first_case_won(bound) >= 0)

    stays = implied("stays-settled", _SETTLED_FROM_T.formula.arg(1), _SETTLED_FROM_T, opaque=True)
    covered = counting.term_by_term(
        "two-cases",
        claim,
        [target, won, early, first_case, first_case_won, second_case],
        N,
        target_is_associated(rules),
        first_case_by_owner(rules),
        specialize(FIRST_CASE.fact, element, N),
        said_of(block_is_available(rules), owner(element)),
        specialize(stays, owner(element)),
        HORIZON.is_above,
    )
    few_are_early = summed(
        "few-are-early",
        (1, block_by_block(rules, _OF_ANY_BLOCK)),
        (1, over_moves(_ROOM, _room(t))),
        one_block.few_are_associated(),
        through=T,
    )
    counts = And(
        n <= EARLY + first_case(N) + second_case(N), first_case_won(N) <= won(N), won(N) >= 0
    )
    facts = [covered, few_are_early, prefix_is_positive(), _SETTLED_FROM_T]
    return implied("prefix-is-covered", Implies(IS_PREFIX, counts), *facts, opaque=True)


# The limit


def for_all_large_n(
    rules: Rules, inequality: Term, threshold: Term, *facts: Derivation
) -> Derivation:
    """For all q ≥ 1, the inequality holds of all large prefixes, if the facts imply it from n =
    `threshold` on. They may assume that the game is settled at L_C from move T on."""
    is_positive = assume(q >= 1)
    from_threshold = Implies(And(n >= threshold, is_nth_element(N, n)), inequality)
    facts = (*facts, prefix_is_positive(), is_positive)
    of_any_prefix = generalize(implied("large-prefix", from_threshold, *facts), n, N)
    goal = Exists([n_0], from_n_0_on(inequality))
    if_settled = exhibit("large-enough", goal, [threshold], of_any_prefix, opaque=True)

    words = implied("C-in-words", SETTLING_LANGUAGE.fact.formula, C_LIES_BETWEEN, *_MEANING_OF_C)
    if_settled = granted("settles-at-C", if_settled, SETTLING_LANGUAGE.fact, words)
    if_settled = discharge(discharge(if_settled, _SETTLED_FROM_T), C_LIES_BETWEEN)

    index = Int("settling_index")
    move = Int("settled_from_move")
    settles = name_witness(name_witness(eventually_settled_with_blocks(rules), index), move)
    facts = (settles, instantiate(if_settled, {C: index, T: move}))
    return generalize(discharge(implied("limit", goal, *facts, opaque=True), is_positive), q)
