"""The shape of the tree in the proof of Theorem 2.5 (Appendix A). This file is arithmetic only.

The vertices at height h are numbered 1 to `width(h)`, which is 2^h. The children of vertex g are
g + width(h), which is the paper's A⁻, and g, which is its A⁺. A vertex that holds one group is a
leaf in the paper. Here it passes that group on to A⁺ and leaves A⁻ empty, so that all leaves have
the same height. At that height the vertices 1 to r hold one group each, and the rest are empty.
"""

from functools import cache

from z3 import And, Exists, Function, If, Implies, Int, Ints, IntSort, IntVal, Or

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Recursion,
    assume,
    by_induction,
    define,
    define_by_recursion,
    discharge,
    exhibit,
    generalize,
    implied,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    SIZES,
    among,
    g,
    i,
    k,
    m,
    r,
    s,
)
from densegen.checkers.engines.induction.vocabulary import Term

h = Int("height")

width = Function("width", IntSort(), IntSort())
turn = Function("turn", IntSort(), IntSort())  # the order by which a height is split
# The quotient and the remainder of r by the width. Each vertex holds `quotient` groups, and the
# first `remainder` vertices hold one more.
quotient = Function("quotient", IntSort(), IntSort())
remainder = Function("remainder", IntSort(), IntSort())
# allowance(h, i): how many vertices at height h a cut of σ_i may cross
allowance = Function("allowance", IntSort(), IntSort(), IntSort())
# capacity(h, g): how many elements vertex g at height h holds
capacity = Function("capacity", IntSort(), IntSort(), IntSort())

WIDTH, TURN, QUOTIENT, REMAINDER, ALLOWANCE = define_by_recursion(
    h,
    Recursion(width(h), IntVal(1), 2 * width(h)),
    Recursion(turn(h), IntVal(1), If(turn(h) == k, 1, turn(h) + 1)),
    Recursion(quotient(h), r, quotient(h) / 2),
    Recursion(remainder(h), IntVal(0), remainder(h) + If(quotient(h) % 2 == 1, width(h), 0)),
    Recursion(allowance(h, i), IntVal(1), If(turn(h) == i, allowance(h, i), 2 * allowance(h, i))),
)

CAPACITY = define(capacity(h, g), s * quotient(h) + If(g <= remainder(h), s, 0))


@cache
def unfolded_shape() -> list[Derivation]:
    """The width, turn, quotient and remainder at the root, and their step from h to h + 1."""
    recursions = (WIDTH, TURN, QUOTIENT, REMAINDER)
    return [fact for each in recursions for fact in (each.at_zero, specialize(each.at_next, h))]


@cache
def unfolded_allowance() -> list[Derivation]:
    return [specialize(ALLOWANCE.at_zero, i), specialize(ALLOWANCE.at_next, h, i)]


@cache
def _some_group() -> Derivation:
    return implied("some-group", And(k >= 1, m >= 1, r >= 1), SIZES.fact)


def in_range(height: Term) -> Derivation:
    """The turn is one of the orders, the width exceeds the height, and the remainder is less than
    the width."""
    return specialize(_in_range(), height)


@cache
def _in_range() -> Derivation:
    claim = And(
        among(turn(h), k),
        width(h) > h,
        quotient(h) >= 0,
        remainder(h) >= 0,
        remainder(h) < width(h),
    )
    return by_induction("shape-in-range", h, claim, *unfolded_shape(), _some_group())


def _halves(number: Term, factor: Term) -> Derivation:
    """Twice the half of a number is that number, or one less. Both sides are multiplied."""
    return specialize(_halves_of_any(), number, number / 2, factor)


@cache
def _halves_of_any() -> Derivation:
    whole, half, factor = Ints("whole half multiplier")
    law = And(
        Implies(whole == 2 * half, factor * whole == 2 * (factor * half)),
        Implies(whole == 2 * half + 1, factor * whole == 2 * (factor * half) + factor),
    )
    return generalize(implied("halves", law), whole, half, factor)


@cache
def _division() -> Derivation:
    """r = width · quotient + remainder, at every height."""
    return by_induction(
        "division",
        h,
        r == width(h) * quotient(h) + remainder(h),
        *unfolded_shape(),
        _halves(quotient(h), width(h)),
    )


@cache
def root_holds_everything() -> Derivation:
    claim = And(width(0) == 1, capacity(0, 1) == m)
    at_root = [WIDTH.at_zero, QUOTIENT.at_zero, REMAINDER.at_zero]
    return implied("root-holds-everything", claim, *at_root, specialize(CAPACITY, 0, 1), SIZES.fact)


@cache
def children_share_capacity() -> Derivation:
    """The two children of vertex g together hold what it does."""
    minus = capacity(h + 1, g + width(h))
    plus = capacity(h + 1, g)
    is_shared = And(minus >= 0, plus >= 0, minus + plus == capacity(h, g))
    return implied(
        "children-share-capacity",
        Implies(And(h >= 0, among(g, width(h))), is_shared),
        specialize(CAPACITY, h, g),
        specialize(CAPACITY, h + 1, g),
        specialize(CAPACITY, h + 1, g + width(h)),
        specialize(QUOTIENT.at_next, h),
        specialize(REMAINDER.at_next, h),
        in_range(h),
        _halves(quotient(h), s),
        SIZES.fact,
    )


def is_leaf_height(height: Term) -> Term:
    """The width has just passed r."""
    return And(height >= 0, quotient(height) == 0, width(height) <= 2 * r)


@cache
def leaves_are_reached() -> Derivation:
    """Some height is that of the leaves: the width keeps growing, and is at most r until then."""
    is_reached = Exists([h], is_leaf_height(h))
    is_narrow = implied(
        "narrow-above-the-leaves",
        Implies(And(h >= 0, quotient(h) >= 1), width(h) <= r),
        specialize(_division(), h),
        in_range(h),
    )
    is_last = assume(And(h >= 0, quotient(h) >= 1, quotient(h + 1) == 0))
    found = exhibit("leaves-are-next", is_reached, [h + 1], is_last, is_narrow, *unfolded_shape())
    search = by_induction(
        "search-for-the-leaves",
        h,
        Or(is_reached, quotient(h) >= 1),
        discharge(found, is_last),
        QUOTIENT.at_zero,
        in_range(h + 1),
        _some_group(),
        opaque=True,
    )
    return implied(
        "leaves-are-reached",
        is_reached,
        specialize(search, r),
        specialize(generalize(is_narrow, h), r),
        in_range(r),
        _some_group(),
        opaque=True,
    )


@cache
def leaves_hold_one_group() -> Derivation:
    """At the height of the leaves, the vertices 1 to r hold s elements each, and the rest none."""
    claim = And(r >= 1, r < width(h), capacity(h, g) == If(g <= r, s, 0))
    return implied(
        "leaves-hold-one-group",
        Implies(is_leaf_height(h), claim),
        specialize(CAPACITY, h, g),
        specialize(_division(), h),
        in_range(h),
        _some_group(),
    )
