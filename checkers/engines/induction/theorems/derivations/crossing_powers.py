"""The laws of powers that Theorem 2.5 needs, derived from the recursion that defines b^e.

Each function gives its law at the terms that it is called with. The law is derived only once.
"""

from functools import cache

from z3 import And, Implies, Ints

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    generalize,
    implied,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    POWER_EQUATIONS,
    exponent,
    to_the,
)
from densegen.checkers.engines.induction.vocabulary import Term

_a, _b, _c, _d = Ints("factor_a factor_b factor_c factor_d")


def unfolded_power(base: Term, times: Term) -> list[Derivation]:
    """base^0, and the step from base^times to base^(times + 1)."""
    at_zero, at_next = POWER_EQUATIONS
    return [specialize(at_zero, base), specialize(at_next, times, base)]


def products_in_order(a: Term, b: Term, c: Term, d: Term) -> Derivation:
    """If 0 ≤ a ≤ b and 0 ≤ c ≤ d, then 0 ≤ ac ≤ bd."""
    return specialize(_products_in_order(), a, b, c, d)


@cache
def _products_in_order() -> Derivation:
    are_in_order = And(_a >= 0, _a <= _b, _c >= 0, _c <= _d)
    law = Implies(are_in_order, And(_a * _c >= 0, _a * _c <= _b * _d))
    return generalize(implied("products-in-order", law), _a, _b, _c, _d)


def powers_in_order(a: Term, b: Term, times: Term) -> Derivation:
    """If 0 ≤ a ≤ b, then 0 ≤ a^times ≤ b^times."""
    return specialize(specialize(_powers_in_order(), a, b), times)


@cache
def _powers_in_order() -> Derivation:
    lower = to_the(_a, exponent)
    upper = to_the(_b, exponent)
    law = by_induction(
        "powers-in-order",
        exponent,
        Implies(And(_a >= 0, _a <= _b), And(lower >= 0, lower <= upper)),
        *unfolded_power(_a, exponent),
        *unfolded_power(_b, exponent),
        products_in_order(_a, _b, lower, upper),
    )
    return generalize(law, _a, _b)


def power_of_product(a: Term, b: Term, times: Term) -> Derivation:
    """(ab)^times = a^times · b^times."""
    return specialize(specialize(_power_of_product(), a, b), times)


@cache
def _power_of_product() -> Derivation:
    law = by_induction(
        "power-of-product",
        exponent,
        to_the(_a * _b, exponent) == to_the(_a, exponent) * to_the(_b, exponent),
        *unfolded_power(_a, exponent),
        *unfolded_power(_b, exponent),
        *unfolded_power(_a * _b, exponent),
    )
    return generalize(law, _a, _b)


def power_of_one(times: Term) -> Derivation:
    """1^times = 1."""
    return specialize(_power_of_one(), times)


@cache
def _power_of_one() -> Derivation:
    law = to_the(1, exponent) == 1
    return by_induction("power-of-one", exponent, law, *unfolded_power(1, exponent))


def powers_of_two_grow(times: Term, more: Term) -> Derivation:
    """1 ≤ 2^times ≤ 2^(times + more)."""
    return specialize(specialize(_powers_of_two_grow(), times), more)


@cache
def _powers_of_two_grow() -> Derivation:
    lower = to_the(2, _a)
    upper = to_the(2, _a + exponent)
    law = by_induction(
        "powers-of-two-grow",
        exponent,
        Implies(_a >= 0, And(lower >= 1, lower <= upper)),
        *unfolded_power(2, _a + exponent),
        powers_in_order(1, 2, _a),
        power_of_one(_a),
    )
    return generalize(law, _a)
