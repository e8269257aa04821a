"""The last display of Appendix A: the allowance at the leaves is within the bound of Theorem 2.5.

The allowance doubles at every height but those where σ_i has its turn, while the width doubles at
every height. So allowance^k ≤ width^(k − 1) · 2^lag, where the *lag* is the number of heights since
the last turn of σ_i. The lag is less than k, and the width at the leaves is at most 2r.
"""

from functools import cache

from z3 import And, BoolSort, Function, If, Implies, Ints, IntSort

from densegen.checkers.engines.induction.theorems.derivations.crossing_powers import (
    power_of_one,
    power_of_product,
    powers_in_order,
    powers_of_two_grow,
    products_in_order,
    unfolded_power,
)
from densegen.checkers.engines.induction.theorems.derivations.crossing_tree import (
    allowance,
    h,
    in_range,
    is_leaf_height,
    turn,
    unfolded_allowance,
    unfolded_shape,
    width,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    define,
    generalize,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    among,
    i,
    k,
    r,
    to_the,
    within_crossing_bound,
)
from densegen.checkers.engines.induction.vocabulary import Term

_count, _width, _lag = Ints("some_count some_width some_lag")

# The inequality has a name, so that the induction over the heights need not multiply.
_is_within = Function("is_within", IntSort(), IntSort(), IntSort(), BoolSort())
_WITHIN = define(
    _is_within(_count, _width, _lag), to_the(_count, k) <= to_the(_width, k - 1) * to_the(2, _lag)
)


def _lag_at(height: Term) -> Term:
    since = turn(height) - i - 1
    return If(since >= 0, since, since + k)


def _within_at_the_root() -> Derivation:
    """1^k ≤ 1^(k − 1) · 2^lag."""
    return implied(
        "within-at-the-root",
        Implies(And(k >= 1, _lag >= 0), _is_within(1, 1, _lag)),
        specialize(_WITHIN, 1, 1, _lag),
        power_of_one(k),
        power_of_one(k - 1),
        powers_of_two_grow(_lag, 0),
    )


def _within_after_own_turn() -> Derivation:
    """The count stays, the width doubles, and the lag returns from k − 1 to 0."""
    before = (_count, _width, k - 1)
    after = (_count, 2 * _width, 0)
    return implied(
        "within-after-own-turn",
        Implies(And(k >= 1, _is_within(*before)), _is_within(*after)),
        specialize(_WITHIN, *before),
        specialize(_WITHIN, *after),
        power_of_product(2, _width, k - 1),
        *unfolded_power(2, 0),
    )


def _within_after_other_turn() -> Derivation:
    """The count and the width double, and the lag grows by 1."""
    before = (_count, _width, _lag)
    after = (2 * _count, 2 * _width, _lag + 1)
    of_count = to_the(_count, k)
    of_width = to_the(_width, k - 1)
    of_lag = to_the(2, _lag)
    doubled = to_the(2 * _count, k), to_the(2 * _width, k - 1), to_the(2, _lag + 1)
    count_grows = implied(
        "power-of-twice-the-count",
        Implies(k >= 1, doubled[0] == 2 * to_the(2, k - 1) * of_count),
        power_of_product(2, _count, k),
        *unfolded_power(2, k - 1),
    )
    return implied(
        "within-after-other-turn",
        Implies(And(k >= 1, _lag >= 0, _is_within(*before)), _is_within(*after)),
        specialize(_WITHIN, *before),
        specialize(_WITHIN, *after),
        specialize(
            _both_sides_grow_alike(), of_count, of_width, of_lag, *doubled, to_the(2, k - 1)
        ),
        count_grows,
        power_of_product(2, _width, k - 1),
        *unfolded_power(2, _lag),
        powers_of_two_grow(k - 1, 0),
    )


def _both_sides_grow_alike() -> Derivation:
    """a ≤ bc stays true if a is multiplied by 2d, b by d and c by 2, where d is positive."""
    variables = Ints("old_a old_b old_c new_a new_b new_c growth")
    a, b, c, new_a, new_b, new_c, d = variables
    have_grown = And(d >= 1, new_a == 2 * d * a, new_b == d * b, new_c == 2 * c)
    law = Implies(And(a <= b * c, have_grown), new_a <= new_b * new_c)
    return generalize(implied("both-sides-grow-alike", law), *variables)


@cache
def _allowance_is_within() -> Derivation:
    """The inequality holds at every height."""
    at_height = {_count: allowance(h, i), _width: width(h), _lag: _lag_at(h)}
    is_within = _is_within(allowance(h, i), width(h), _lag_at(h))
    return by_induction(
        "allowance-is-within",
        h,
        Implies(among(i, k), And(allowance(h, i) >= 0, is_within)),
        instantiate(_within_at_the_root(), {_lag: _lag_at(0)}),
        instantiate(_within_after_own_turn(), at_height),
        instantiate(_within_after_other_turn(), at_height),
        *unfolded_shape(),
        *unfolded_allowance(),
        in_range(h),
    )


def _whatever_the_lag() -> Derivation:
    """With a lag below k, count^k ≤ (2 · width)^(k − 1)."""
    of_width = to_the(_width, k - 1)
    premise = And(_width >= 0, _lag >= 0, _lag < k, _is_within(_count, _width, _lag))
    return implied(
        "whatever-the-lag",
        Implies(premise, to_the(_count, k) <= to_the(2 * _width, k - 1)),
        specialize(_WITHIN, _count, _width, _lag),
        powers_of_two_grow(_lag, k - 1 - _lag),
        powers_in_order(_width, _width, k - 1),
        products_in_order(of_width, of_width, to_the(2, _lag), to_the(2, k - 1)),
        power_of_product(2, _width, k - 1),
    )


def _with_the_factor(factor: int) -> Derivation:
    """(4r)^(k − 1) ≤ factor^k · r^(k − 1). Only here does the theorem's constant matter."""
    of_four = to_the(4, k - 1)
    of_r = to_the(r, k - 1)
    is_enough = implied(
        "the-factor-is-enough",
        Implies(k >= 1, And(of_four >= 0, of_four <= to_the(factor, k))),
        powers_in_order(4, factor, k - 1),
        *unfolded_power(factor, k - 1),
    )
    return implied(
        "with-the-factor",
        Implies(And(k >= 1, r >= 0), to_the(4 * r, k - 1) <= to_the(factor, k) * of_r),
        is_enough,
        power_of_product(4, r, k - 1),
        powers_in_order(r, r, k - 1),
        products_in_order(of_four, to_the(factor, k), of_r, of_r),
    )


def allowed_is_within_bound(crossed: Term, factor: int) -> Derivation:
    """If h is the height of the leaves, a count of at most the allowance is within the bound."""
    allowed = allowance(h, i)
    premise = And(is_leaf_height(h), among(i, k), crossed >= 0, crossed <= allowed)
    return implied(
        "allowed-is-within-bound",
        Implies(premise, within_crossing_bound(crossed, r, k, factor)),
        powers_in_order(crossed, allowed, k),
        specialize(_allowance_is_within(), h),
        instantiate(_whatever_the_lag(), {_count: allowed, _width: width(h), _lag: _lag_at(h)}),
        powers_in_order(2 * width(h), 4 * r, k - 1),
        _with_the_factor(factor),
        in_range(h),
    )
