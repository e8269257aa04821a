"""The counts within one block, which move t reserves, of the integers up to N."""

from functools import cache

from z3 import And, Implies, Not

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import counting
from densegen.checkers.engines.induction.theorems.derivations.block_moves import (
    block_is_available,
    block_is_positive,
    settled_block_is_in_target,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.injections import (
    Injection,
    is_no_larger,
    other,
)
from densegen.checkers.engines.induction.theorems.derivations.pair_moves import (
    pair_is_split,
    said_of,
)
from densegen.checkers.engines.induction.theorems.kernel import Derivation, implied, specialize
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.blocks import MEMBERS, head_size
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.crossing import k
from densegen.checkers.engines.induction.theorems.statements.paired_density import (
    has_complete_head,
    in_d,
    is_associated,
)
from densegen.checkers.engines.induction.theorems.statements.pairs import pair_count, partner
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    head_end,
    in_block,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import N, Term, one_if


def is_associated_and_won(move: Term, value: Term) -> Term:
    return And(is_associated(move, value), in_d(value))


def _is_lost_and_uncrossed(value: Term, move: Term) -> Term:
    return And(in_block(move, value), Not(in_d(value)), partner(move, value) <= N)


ASSOCIATED = count_of("associated", lambda value, move: is_associated(move, value), t)
ASSOCIATED_WON = count_of(
    "associated_won", lambda value, move: is_associated_and_won(move, value), t
)

members = Count(MEMBERS, [t])
associated = Count(ASSOCIATED, [t])  # the members and the trigger
won = Count(ASSOCIATED_WON, [t])
crossed = Count(pairs.CROSSED, [t, N])
_lost = Count(count_of("lost_and_uncrossed", _is_lost_and_uncrossed, t), [t])

IS_BLOCK = And(t >= 1, answers(t), N >= 0)
IS_COMPLETE = And(IS_BLOCK, has_complete_head(t))


@cache
def _counts_compare() -> Derivation:
    """There is at most one trigger, and a member is won, or lost, or in a crossed pair."""

    def claim(bound: Term) -> Term:
        return And(
            associated(bound) <= members(bound) + one_if(announcement(t - 1) <= bound),
            members(bound) <= won(bound) + _lost(bound) + crossed(bound),
            *(count(bound) >= 0 for count in (associated, won, crossed)),
        )

    counts = [members, associated, won, crossed, _lost]
    return counting.term_by_term("block-counts", claim, counts, N, provided=IS_BLOCK)


@cache
def sizes() -> Derivation:
    """The rule `BLOCK_SIZE`, said of this block."""
    k_is_positive, of_every_block = pairs.BLOCK_SIZE.fact.formula.children()
    rule = implied("block-size", of_every_block, pairs.BLOCK_SIZE.fact, opaque=True)
    at_t = specialize(rule, t, N)
    goal = And(k_is_positive, at_t.formula)
    return implied("this-block-size", goal, at_t, pairs.BLOCK_SIZE.fact, opaque=True)


@cache
def few_are_associated() -> Derivation:
    """A block with a head of b has at most kb + 2 associated integers."""
    goal = And(k >= 1, Implies(IS_BLOCK, associated(N) <= k * head_size(t) + 2))
    return implied("few-are-associated", goal, _counts_compare(), sizes())


@cache
def only_trigger_is_associated(rules: Rules) -> Derivation:
    """A block that lies beyond N has at most one associated integer up to N."""
    is_beyond = And(IS_BLOCK, output(t) > N)
    no_member = counting.term_by_term(
        "block-is-beyond",
        lambda bound: members(bound) == 0,
        [members],
        N,
        block_is_available(rules),
        provided=is_beyond,
    )
    goal = Implies(is_beyond, associated(N) <= 1)
    return implied("only-the-trigger", goal, no_member, _counts_compare())


def _no_more_are_lost_than_won(rules: Rules) -> Derivation:
    """In a pair that is not crossed, the partner of a lost member is won."""
    to_partner = Injection(
        function=lambda value: partner(t, value),
        in_domain=lambda value: _is_lost_and_uncrossed(value, t),
        domain_bound=N,
        in_range=lambda value: is_associated_and_won(t, value),
        range_bound=N,
    )
    one_to_one = implied(
        "partner-is-won",
        Implies(And(IS_BLOCK, state(t).settled), to_partner.is_one_to_one()),
        pair_is_split(rules),
        settled_block_is_in_target(rules),
        said_of(block_is_positive(rules), t, partner(t, element)),
        specialize(pairs.BLOCKS_ARE_PAIRED.fact, t, element),
        specialize(pairs.BLOCKS_ARE_PAIRED.fact, t, other),
    )
    return is_no_larger("lost-to-won", _lost, won, to_partner, one_to_one)


@cache
def complete_block_is_halved(rules: Rules) -> Derivation:
    """A block with a complete head has at least the head's size in the prefix. Apart from its
    trigger and its crossed pairs, the algorithm wins half of that."""
    counts = And(
        members(N) >= head_size(t),
        associated(N) >= 0,
        associated(N) <= members(N) + 1,
        won(N) >= 0,
        crossed(N) >= 0,
        2 * won(N) >= members(N) - crossed(N),
        2 * pair_count(t) >= members(N),
    )
    return implied(
        "block-is-halved",
        Implies(IS_COMPLETE, counts),
        _counts_compare(),
        _no_more_are_lost_than_won(rules),
        counting.grows_with_bound("head-is-in-block", members, head_end(t), N),
        block_is_available(rules),
        said_of(block_is_positive(rules), t, head_end(t)),
        sizes(),
    )
