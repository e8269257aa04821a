"""Lemmas on 2^k and on its inverse: ⌊log2 n⌋ exists, and is o(n).

Each is derived from the laws of `POWERS` alone, and then said of the terms that it is given.
"""

from functools import cache

from z3 import And, Function, If, Implies, Ints, IntSort, IntVal

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Recursion,
    by_induction,
    define_by_recursion,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.family import POWERS
from densegen.checkers.engines.induction.vocabulary import LAWS_OF_POWERS, Term, power

_number, _exponent, _other = Ints("any_number any_exponent other_exponent")
_factor, _constant = Ints("any_factor any_constant")

_STARTS, _POSITIVE, _DOUBLES, _RISES = (
    implied("law-of-powers", law, POWERS.fact, opaque=True) for law in LAWS_OF_POWERS
)


def power_laws(exponent: Term) -> list[Derivation]:
    """2^0 is 1 and 2^1 is 2. If the exponent is not negative, its power is positive, and the next
    power is twice as large."""
    return [_STARTS, specialize(_POSITIVE, exponent), specialize(_DOUBLES, exponent, exponent + 1)]


def power_rises(lower: Term, higher: Term) -> Derivation:
    """If 0 ≤ lower < higher, then 2 · 2^lower ≤ 2^higher."""
    return specialize(_RISES, lower, higher)


# The logarithm

_log = Function("floor_log", IntSort(), IntSort())


def floor_log(number: Term) -> Term:
    """⌊log2 number⌋, for a number from 1 on."""
    return _log(number)


def is_floor_log(exponent: Term, number: Term) -> Term:
    return And(exponent >= 0, power(exponent) <= number, number < power(exponent + 1))


def log_exists(number: Term) -> Derivation:
    """If number ≥ 1, then `is_floor_log(floor_log(number), number)`."""
    return specialize(_log_exists(), number)


@cache
def _log_exists() -> Derivation:
    # The logarithm rises by one whenever the number reaches the next power.
    log = _log(_number)
    at_next = If(_number + 1 == power(log + 1), log + 1, log)
    [equations] = define_by_recursion(_number, Recursion(log, IntVal(0), at_next))
    facts = [equations.at_zero, specialize(equations.at_next, _number)]
    facts.extend([*power_laws(log), *power_laws(log + 1)])
    claim = Implies(_number >= 1, is_floor_log(log, _number))
    return by_induction("log-exists", _number, claim, *facts)


# The logarithm is o(n)


def large_enough(factor: Term, constant: Term) -> Term:
    """A number from which on factor · (constant + log2 n) ≤ n."""
    return 4 * factor * factor + 2 * factor * constant


def log_is_small(factor: Term, constant: Term, exponent: Term, number: Term) -> Derivation:
    """If exponent ≥ 0, 2^exponent ≤ number, and number is at least `large_enough`, then
    factor · (constant + exponent) ≤ number."""
    meanings = {_factor: factor, _constant: constant, _exponent: exponent, _number: number}
    return instantiate(_log_is_small(), meanings)


@cache
def _log_is_small() -> Derivation:
    is_large = _number >= large_enough(_factor, _constant)
    premise = And(_exponent >= 0, power(_exponent) <= _number, is_large)
    goal = Implies(premise, _factor * (_constant + _exponent) <= _number)
    # With d for the difference, d² ≥ 0 gives 8 · factor · exponent ≤ 16 · factor² + exponent².
    difference = 4 * _factor - _exponent
    square = instantiate(implied("square", _other * _other >= 0), {_other: difference})
    below_power = specialize(_square_is_below_power(), _exponent)
    return implied("log-is-small", goal, square, below_power, specialize(_POSITIVE, _exponent))


def _square_is_below_power() -> Derivation:
    """For all k ≥ 0, k² ≤ 2 · 2^k."""
    twice = 2 * power(_exponent)
    claim = And(2 * _exponent + 1 <= twice, _exponent * _exponent <= twice)
    return by_induction("square-below-power", _exponent, claim, *power_laws(_exponent))
