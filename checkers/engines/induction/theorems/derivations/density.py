"""The lower bounds of Theorem 3.14, Remark 3.15 and Theorem 3.19.

Every element of K′ in the prefix is finally won or lost. All but a few of the losses are matched by
wins, so μn(D ∩ K) is the stated share of μn(K′), less those few. They are the early losses and the
switch losses, and their number is o(n).
"""

from functools import cache

from z3 import And, Exists, If, Implies, Ints

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.derivations import (
    charging,
    counting,
    powers,
    prefix,
    settling,
)
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.derivations.laws import COVERS, VALID
from densegen.checkers.engines.induction.theorems.derivations.powers import floor_log
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.density import (
    PART_IS_DENSE,
    a,
    b,
    dense_from,
    from_n_0_on,
    n_0,
    q,
    share_is_at_least,
)
from densegen.checkers.engines.induction.theorems.statements.family import PART_IS_TARGET
from densegen.checkers.engines.induction.theorems.statements.play import follows, state, t
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    HAS_SETTLED,
    OF_PART,
    OF_TARGET,
    WON,
    is_nth_element,
    settled_by,
)
from densegen.checkers.engines.induction.vocabulary import C, N, Term, n, outputs

_IS_PREFIX = is_nth_element(N, n)
_WON = WON.up_to(N)  # μn(D ∩ K)
_OF_PART = OF_PART.up_to(N)  # μn(K′)

# The language at which the play settles, and a move from which on it is critical.
_language, _start = Ints("language_that_settles move_that_settles")
_EARLY = _start + 1  # no more losses than this are early
_FEW = _EARLY + floor_log(n)


# The theorems


@cache
def half(rules: Rules) -> Derivation:
    return in_the_limit(1, 2, 1, *shares_of_the_target(rules))


@cache
def several_outputs(rules: Rules) -> Derivation:
    return in_the_limit(outputs, outputs + 1, 1, *shares_of_the_target(rules))


@cache
def half_of_the_part(rules: Rules) -> Derivation:
    return in_the_limit(a, 2 * b, dense_from, *shares_of_a_dense_part(rules))


# One prefix


def _shares(of_part: Term, few: Term) -> Term:
    """μn(D ∩ K) + `few` is at least outputs / (outputs + 1) of `of_part`, and at least half."""
    total = _WON + few
    return And((outputs + 1) * total >= outputs * of_part, 2 * total >= of_part)


@cache
def _in_one_prefix(rules: Rules) -> Derivation:
    """`HAS_SETTLED` implies the `_shares` of μn(K′) in any prefix."""
    end = prefix.PART_IS_USED_BY
    few = settled_by + floor_log(n)
    matched = charging.matched(end)
    counts = And(
        And(n >= 1, few >= 0, _WON >= 0),
        outputs * matched <= _WON,
        _WON + matched + few >= _OF_PART,
    )
    at_the_end = implied(
        "counts-at-the-end",
        Implies(_IS_PREFIX, counts),
        prefix.is_positive(N),
        prefix.part_is_won_or_lost(rules),
        instantiate(prefix.won_is_at_most_n(rules), {t: end}),
        instantiate(charging.balance(rules), {t: end}),
        powers.log_exists(n),
        HAS_SETTLED.fact,
        opaque=True,
    )
    shares = implied(
        "shares",
        Implies(_IS_PREFIX, And(n >= 1, _shares(_OF_PART, few))),
        at_the_end,
        _has_outputs(rules),
        _times(outputs, _OF_PART, _WON + matched + few),
        _times(matched, 1, outputs),
    )
    return discharge(shares, HAS_SETTLED.fact)


@cache
def _has_outputs(rules: Rules) -> Derivation:
    return implied("has-outputs", outputs >= 1, follows(rules).fact, opaque=True)


def _once_settled(rules: Rules, settles: Derivation) -> Derivation:
    """The `_shares` of μn(K′) in any prefix, from a derivation of `EVENTUALLY_SETTLED`."""
    named = name_witness(name_witness(settles, _language), _start)
    *_, stays = named.formula.children()
    if_settled = instantiate(_in_one_prefix(rules), {C: _language, settled_by: _EARLY})
    return implied(
        "has-settled",
        if_settled.formula.arg(1),
        if_settled,
        named,
        specialize(implied("stays-settled", stays, named, opaque=True), _EARLY),
        specialize(_a_round_has_begun(rules), _EARLY),
        specialize(COVERS, _language),
        specialize(VALID, _language),
        opaque=True,
    )


@cache
def _a_round_has_begun(rules: Rules) -> Derivation:
    rounds = state(t).rounds
    claim = And(rounds >= 0, Implies(t >= 1, rounds >= 1))
    return by_induction("round-has-begun", t, claim, prefix.at_start(rules), prefix.move_t(rules))


@cache
def shares_of_the_target(rules: Rules) -> list[Derivation]:
    """Facts that give the `_shares` of n in any prefix, if K′ = K."""
    of_part = Count(OF_PART)
    of_target = Count(OF_TARGET)

    def are_equal(bound: Term) -> Term:
        return of_part(bound) == of_target(bound)

    is_all = specialize(PART_IS_TARGET.fact, element)
    of_n = implied(
        "part-is-target",
        Implies(_IS_PREFIX, And(n >= 1, _shares(n, _FEW))),
        _once_settled(rules, settling.eventually_settled(rules)),
        counting.term_by_term("same-count", are_equal, [of_part, of_target], N, is_all),
        prefix.is_positive(N),
    )
    return [of_n, _has_outputs(rules)]


@cache
def shares_of_a_dense_part(rules: Rules) -> list[Derivation]:
    """Facts that give a share of a / 2b of n in any large prefix, on the finite intersections."""
    *_, for_large_n = PART_IS_DENSE.fact.formula.children()
    return [
        _once_settled(rules, settling.eventually_settled_partial(rules)),
        PART_IS_DENSE.fact,
        specialize(implied("dense", for_large_n, PART_IS_DENSE.fact, opaque=True), n, N),
        _times(b, _OF_PART, 2 * (_WON + _FEW)),
    ]


# The limit


def in_the_limit(
    numerator: Term, denominator: Term, holds_from: Term, *facts: Derivation
) -> Derivation:
    """The lower density is at least numerator / denominator, if the facts show that
    μn(D ∩ K) + `_FEW` is that share of n, for every n from `holds_from` on."""
    has_share = denominator * (_WON + _FEW) >= numerator * n
    is_prefix = And(n >= holds_from, _IS_PREFIX)
    goal = Implies(is_prefix, And(n >= 1, denominator >= 1, has_share))
    finite = implied("share-of-n", goal, *facts, opaque=True)

    few_are_small = powers.large_enough(q, _EARLY)
    start = If(holds_from >= few_are_small, holds_from, few_are_small)
    q_is_positive = assume(q >= 1)
    inequality = share_is_at_least(numerator, denominator)
    for_large_n = implied(
        "share-for-large-n",
        Implies(And(n >= start, _IS_PREFIX), inequality),
        q_is_positive,
        finite,
        powers.log_exists(n),
        powers.log_is_small(q, _EARLY, floor_log(n), n),
        _times(q, numerator * n, denominator * (_WON + _FEW)),
        _times(denominator, q * _FEW, n),
    )
    goal = Exists([n_0], from_n_0_on(inequality))
    found = exhibit("large-n", goal, [start], generalize(for_large_n, n, N))
    return generalize(discharge(found, q_is_positive), q)


# Arithmetic

_factor, _smaller, _larger = Ints("any_factor any_smaller any_larger")
_PRODUCT_RISES = implied(
    "product-rises",
    Implies(And(_factor >= 0, _smaller <= _larger), _factor * _smaller <= _factor * _larger),
)


def _times(factor: Term, smaller: Term, larger: Term) -> Derivation:
    """An inequality may be multiplied by a factor that is not negative."""
    return instantiate(_PRODUCT_RISES, {_factor: factor, _smaller: smaller, _larger: larger})
