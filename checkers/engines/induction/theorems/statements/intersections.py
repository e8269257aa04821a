"""The family L′ of finite intersections, on which the algorithm of Section 3.3 plays.

The algorithm is the patient-scope algorithm, so the family of `family.py` and `play.py` is L′ here,
and `member(i, z)` is about its i-th language. The family from which the adversary picks K is called
the *original* one. It is arbitrary, and may be finite or endless.

The paper writes a finite set I of original indices as a binary number, lists the intersections L′_I
by that number, and discards those that are finite. `subset_at(i)` is the number of the i-th that
is left. The formulas do not insist that a finite intersection is discarded, so they also cover the
paper's simplification, in which the i-th language has the number i.
"""

from z3 import And, Bool, BoolSort, Exists, ForAll, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.theorems.statement import given
from densegen.checkers.engines.induction.theorems.statements.family import (
    PART_IS_IN_TARGET,
    POWERS,
    in_part,
)
from densegen.checkers.engines.induction.vocabulary import (
    Term,
    i,
    in_family,
    in_k,
    j,
    k,
    member,
    power,
    z,
)

original_size = Int("original_size")  # the number of original languages, unless they are endless
original_is_endless = Bool("original_is_endless")
original_target = Int("original_target")  # i*, an index of K in the original family
# original_member(j, z): z lies in the j-th original language.
original_member = Function("original_member", IntSort(), IntSort(), BoolSort())

subset = Int("subset")  # a finite set of original indices, as a binary number
# has_bit(subset, j): the j-th binary digit from the right is 1, so the set holds the index j.
has_bit = Function("has_bit", IntSort(), IntSort(), BoolSort())
subset_at = Function("subset_at", IntSort(), IntSort())

threshold = Int("threshold")


def in_original_family(index: Term) -> Term:
    return And(index >= 1, Or(original_is_endless, index <= original_size))


def is_set_of_indices(number: Term) -> Term:
    """The number stands for a set of original indices that is not empty."""
    return And(number >= 1, ForAll([j], Implies(has_bit(number, j), in_original_family(j))))


def in_intersection(number: Term) -> Term:
    """z lies in L′_I, where I is the set with this number."""
    return ForAll([j], Implies(has_bit(number, j), original_member(j, z)))


def is_infinite(holds_z: Term) -> Term:
    """The set of the z that satisfy this formula has no upper bound."""
    return ForAll([threshold], Exists([z], And(z > threshold, holds_z)))


_is_below_power = And(k >= 0, subset >= 0, subset < power(k))
_gains_a_bit = has_bit(subset + power(k), j) == Or(has_bit(subset, j), j == k + 1)
ZERO_IN_BINARY = given("textbook", "no binary digit of 0 is 1", ForAll([j], Not(has_bit(0, j))))
BINARY = given(
    "textbook",
    "adding 2^k to a smaller natural number sets its binary digit k + 1, and changes no other",
    ForAll([k, subset, j], Implies(_is_below_power, _gains_a_bit)),
)

ARE_INTERSECTIONS = given(
    "definition",
    "each language of L′ is the intersection of a finite set of original languages",
    ForAll(
        [i],
        Implies(
            in_family(i),
            And(
                is_set_of_indices(subset_at(i)),
                ForAll([z], member(i, z) == in_intersection(subset_at(i))),
            ),
        ),
    ),
)

IN_BINARY_ORDER = given(
    "definition",
    "L′ is in increasing order of those sets, read as binary numbers",
    ForAll([i, j], Implies(And(in_family(i), in_family(j), i < j), subset_at(i) < subset_at(j))),
)

ONLY_FINITE_ARE_DISCARDED = given(
    "definition",
    "every such intersection that is infinite is in L′",
    ForAll(
        [subset],
        Implies(
            And(is_set_of_indices(subset), is_infinite(in_intersection(subset))),
            Exists([i], And(in_family(i), subset_at(i) == subset)),
        ),
    ),
)

TARGET_IS_ORIGINAL = given(
    "hypothesis",
    "K is a language of the original family",
    And(
        in_original_family(original_target),
        ForAll([z], in_k(z) == original_member(original_target, z)),
    ),
)

PART_IS_INFINITE = given("hypothesis", "K′ is infinite", is_infinite(in_part(z)))

# All that a theorem about partial enumeration takes as given of the two families, K and K′.
PARTIAL_ENUMERATION = (
    POWERS,
    ZERO_IN_BINARY,
    BINARY,
    ARE_INTERSECTIONS,
    IN_BINARY_ORDER,
    ONLY_FINITE_ARE_DISCARDED,
    TARGET_IS_ORIGINAL,
    PART_IS_IN_TARGET,
    PART_IS_INFINITE,
)
