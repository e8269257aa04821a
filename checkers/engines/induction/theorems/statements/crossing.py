"""Theorem 2.5, the low-crossing partition. It is about any k orders of [m], and no game.

An order σ_i is given by `place(i, x)`, the place of x in it. So [n]_i is the set of x whose place
is at most n.

A partition is a *labelling*: an array G that puts x into the group numbered G[x]. A formula can
quantify over arrays, so "there is a partition" is stated as it is in the paper. The statement says
nothing of how the partition is built.
"""

from z3 import And, Array, BoolSort, Exists, ForAll, Function, Implies, Int, Ints, IntSort, IntVal

from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.kernel import (
    Recursion,
    define,
    define_by_recursion,
)
from densegen.checkers.engines.induction.theorems.statement import Given, Statement, given
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.vocabulary import Term

# The paper's k, m, s and r = m/s. Other statements use those letters for other things.
k, m, s, r = Ints("order_count element_count group_size group_count")
place = Function("place", IntSort(), IntSort(), IntSort())

# Variables for quantifiers.
G = Array("labelling", IntSort(), IntSort())
g = Int("group")
i = Int("order")
n = Int("cut")
x, y = Ints("element other_element")
base, exponent = Ints("base exponent")


def among(value: Term, last: Term) -> Term:
    """value ∈ [last], which is {1, …, last}."""
    return And(value >= 1, value <= last)


# Powers

_raised = Function("raised", IntSort(), IntSort(), IntSort())


def to_the(number: Term, times: Term) -> Term:
    """number^times. The exponent is the symbol's first argument, as the recursion is on it."""
    return _raised(times, number)


[POWER_EQUATIONS] = define_by_recursion(
    exponent, Recursion(to_the(base, exponent), IntVal(1), base * to_the(base, exponent))
)
ANY_POWER = Given("definition", "b^0 = 1 and b^(e + 1) = b · b^e", POWER_EQUATIONS.at_next)


def within_crossing_bound(crossed: Term, groups: Term, orders: Term, factor: int = 4) -> Term:
    """crossed ≤ 4 · groups^(1 − 1/orders), with both sides raised to the power `orders`."""
    return to_the(crossed, orders) <= to_the(factor, orders) * to_the(groups, orders - 1)


# Groups and cuts

members = count_of("members", lambda element, labels, group: labels[element] == group, G, g)
SIZE = members.defined_as("the size of a group is the number of elements of [m] in it")


def size(labels: Term, group: Term) -> Term:
    return members.up_to(m, labels, group)


is_crossed = Function("is_crossed", IntSort(), G.sort(), IntSort(), IntSort(), BoolSort())
CROSSED = Given(
    "definition",
    "a cut crosses a group that has an element in [n]_i and an element outside it",
    define(
        is_crossed(g, G, i, n),
        And(
            Exists([x], And(among(x, m), G[x] == g, place(i, x) <= n)),
            Exists([x], And(among(x, m), G[x] == g, place(i, x) > n)),
        ),
    ),
)

crossings = count_of("crossings", is_crossed, G, i, n)
CROSSING_NUMBER = crossings.defined_as("c_i(n) is the number of groups that the cut crosses")


# The theorem

SIZES = given(
    "hypothesis",
    "k, s and m are positive, and m is r times s",
    And(k >= 1, s >= 1, m >= 1, m == r * s),
)

PLACES_ARE_IN_RANGE = given(
    "hypothesis",
    "each of σ_1, …, σ_k gives every element of [m] a place from 1 to m",
    ForAll([i, x], Implies(And(among(i, k), among(x, m)), among(place(i, x), m))),
)

PLACES_DIFFER = given(
    "hypothesis",
    "no order gives two elements the same place",
    ForAll(
        [i, x, y],
        Implies(And(among(i, k), among(x, m), among(y, m), place(i, x) == place(i, y)), x == y),
    ),
)


def is_low_crossing_partition(labels: Term, factor: int = 4) -> Term:
    """Each element of [m] is in one of r groups, each group has s elements, and every c_i(n) is
    within the bound."""
    is_within_bound = within_crossing_bound(crossings.up_to(r, labels, i, n), r, k, factor)
    return And(
        ForAll([x], Implies(among(x, m), among(labels[x], r))),
        ForAll([g], Implies(among(g, r), size(labels, g) == s)),
        ForAll([i, n], Implies(And(among(i, k), among(n, m)), is_within_bound)),
    )


def low_crossing_partition(_: Rules) -> Statement:
    """Theorem 2.5. It differs from the paper's words only in form: m/s is called r, and both sides
    of c_i(n) ≤ 4 (m/s)^(1 − 1/k) are raised to the power k."""
    return Statement(
        says=(
            "For all positive k, s and m with m = r·s, and any k permutations of [m], there is a "
            "partition of [m] into r groups of s in which, for every i in [k] and n in [m], the "
            "number c of groups that the cut after [n]_i crosses has c^k ≤ 4^k · r^(k − 1)."
        ),
        given=(
            SIZES,
            PLACES_ARE_IN_RANGE,
            PLACES_DIFFER,
            SIZE,
            CROSSED,
            CROSSING_NUMBER,
            ANY_POWER,
        ),
        conclusion=Exists([G], is_low_crossing_partition(G)),
    )
