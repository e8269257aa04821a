"""Inequalities between products, for the paired algorithm's theorems. None mentions the game.

Each is derived once, and then said of the terms that it is given.
"""

from functools import cache

from z3 import And, Function, Implies, Ints, IntSort

from densegen.checkers.engines.induction.theorems.derivations.crossing_powers import (
    power_of_one,
    power_of_product,
    powers_in_order,
    unfolded_power,
)
from densegen.checkers.engines.induction.theorems.derivations.powers import power_laws
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    define,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import k, to_the
from densegen.checkers.engines.induction.vocabulary import Term, power

_a, _b, _factor, _log, _number = Ints("any_a any_b any_factor any_log any_number")

_SCALED = implied("scaled", Implies(And(_factor >= 0, _a <= _b), _factor * _a <= _factor * _b))


def scaled(factor: Term, smaller: Term, larger: Term) -> Derivation:
    """If factor ≥ 0 and smaller ≤ larger, then factor · smaller ≤ factor · larger."""
    return instantiate(_SCALED, {_factor: factor, _a: smaller, _b: larger})


def distributes(factor: Term, before: Term, gain: Term, after: Term) -> Derivation:
    """If a number stays as it is, or rises by `gain`, its multiple does likewise."""
    return instantiate(_distributes(), {_factor: factor, _a: before, _b: gain, _number: after})


@cache
def _distributes() -> Derivation:
    stays = Implies(_number == _a, _factor * _number == _factor * _a)
    rises = Implies(_number == _a + _b, _factor * _number == _factor * _a + _factor * _b)
    return implied("distributes", And(stays, rises))


def product_is_below(first: Term, second: Term, number: Term) -> Derivation:
    """If the squares of two integers are at most a number, so is their product."""
    return instantiate(_product_is_below(), {_a: first, _b: second, _number: number})


@cache
def _product_is_below() -> Derivation:
    goal = Implies(And(_a * _a <= _number, _b * _b <= _number), _a * _b <= _number)
    return implied(
        "product-is-below", goal, scaled(_a - _b, 0, _a - _b), scaled(_b - _a, 0, _b - _a)
    )


# The square of the logarithm is o(n)


# A number from which on (factor · (log2 n + 1))² ≤ n. It has a name so that no other step sees it.
large_enough_for_square = Function("large_enough_for_square", IntSort(), IntSort())
_square = _factor * _factor
_LARGE_ENOUGH = define(
    large_enough_for_square(_factor), _square * ((13 * _square) * (13 * _square))
)


def square_of_log_is_small(factor: Term, exponent: Term, number: Term) -> Derivation:
    """If exponent ≥ 0, 2^exponent ≤ number, and number is at least `large_enough_for_square`, then
    (factor · (exponent + 1))² ≤ number."""
    meanings = {_factor: factor, _log: exponent, _number: number}
    return instantiate(_square_of_log_is_small(), meanings)


@cache
def _square_of_log_is_small() -> Derivation:
    """With a = factor² and b = exponent + 1: either b ≤ 13a, or 13ab² ≤ b³ ≤ 13 · 2^exponent."""
    size = _log + 1
    limit = power(_log)
    powers = And(size <= limit, size * size <= 3 * limit, size * size * size <= 13 * limit)
    cube = specialize(by_induction("cube-below-power", _log, powers, *power_laws(_log)), _log)

    is_large = _number >= _a * ((13 * _a) * (13 * _a))
    premise = And(_a >= 0, _b >= 0, _b * _b * _b <= 13 * _number, is_large)
    either_way = implied(
        "square-is-below",
        Implies(premise, _a * (_b * _b) <= _number),
        scaled(_b, 0, _b),
        scaled(_b * _b, 13 * _a, _b),
        scaled(_b, _b, 13 * _a),
        scaled(13 * _a, _b, 13 * _a),
        scaled(_a, _b * _b, (13 * _a) * (13 * _a)),
    )
    product = _factor * size
    premise = And(_log >= 0, limit <= _number, _number >= large_enough_for_square(_factor))
    return implied(
        "square-of-log-is-small",
        Implies(premise, product * product <= _number),
        cube,
        specialize(_LARGE_ENOUGH, _factor),
        instantiate(either_way, {_a: _square, _b: size}),
        scaled(_factor, 0, _factor),
        scaled(-_factor, 0, -_factor),
    )


# The crossing bound is o(r)


def crossing_limit(factor: Term) -> Term:
    """4^k · factor^(k − 1)"""
    return to_the(4, k) * to_the(factor, k - 1)


def crossed_is_bounded(crossed: Term, pairs: Term, factor: Term) -> Derivation:
    """Let k ≥ 1 and factor ≥ 1. Then `crossing_limit(factor)` is at least 1. It is also at least
    `crossed`, if crossed^k ≤ 4^k · pairs^(k − 1) and 0 ≤ pairs ≤ factor · crossed."""
    return instantiate(_crossed_is_bounded(), {_a: crossed, _b: pairs, _factor: factor})


@cache
def _crossed_is_bounded() -> Derivation:
    """crossed^(k − 1) is a factor of both sides."""
    crossed = _a
    pairs = _b
    limit = crossing_limit(_factor)
    common = to_the(crossed, k - 1)
    is_within = to_the(crossed, k) <= to_the(4, k) * to_the(pairs, k - 1)
    are_many = And(is_within, pairs >= 0, pairs <= _factor * crossed)
    are_positive = implied(
        "powers-are-positive",
        Implies(
            And(k >= 1, _factor >= 1),
            And(to_the(4, k) >= 1, limit >= 1, Implies(crossed >= 1, common >= 1)),
        ),
        power_of_one(k),
        power_of_one(k - 1),
        powers_in_order(1, 4, k),
        powers_in_order(1, _factor, k - 1),
        powers_in_order(1, crossed, k - 1),
        scaled(to_the(4, k), 1, to_the(_factor, k - 1)),
    )
    factored = implied(
        "common-factor",
        Implies(And(k >= 1, _factor >= 1, are_many), common * crossed <= common * limit),
        are_positive,
        *unfolded_power(crossed, k - 1),
        powers_in_order(pairs, _factor * crossed, k - 1),
        power_of_product(_factor, crossed, k - 1),
        scaled(to_the(4, k), to_the(pairs, k - 1), to_the(_factor, k - 1) * common),
    )
    goal = Implies(And(k >= 1, _factor >= 1), And(limit >= 1, Implies(are_many, crossed <= limit)))
    facts = [are_positive, factored, scaled(common, limit + 1, crossed)]
    return implied("crossed-is-bounded", goal, *facts)
