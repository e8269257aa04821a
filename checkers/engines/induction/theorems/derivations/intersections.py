"""The family of finite intersections has a language at which the game can settle (Lemma 3.18).

Take the original languages up to K that contain K′, and let L_C be their intersection. It contains
K′, so it is infinite and has a place in the family. It lies inside K, which is one of them. An
earlier language of the family is an intersection of original languages up to K. If it contains K′
then so does each of those, and so it contains L_C.

The paper finds its language in two stages instead, by way of the last critical one up to K.
"""

from functools import cache

from z3 import And, Exists, ForAll, Function, If, Implies, Int, IntSort, IntVal

from densegen.checkers.engines.induction.theorems.derivations.laws import (
    C_LIES_BETWEEN,
    COVERS,
    VALID,
)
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
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.family import (
    INSIDE,
    PART_IS_IN_TARGET,
    POWERS,
    in_part,
)
from densegen.checkers.engines.induction.theorems.statements.intersections import (
    ARE_INTERSECTIONS,
    BINARY,
    IN_BINARY_ORDER,
    ONLY_FINITE_ARE_DISCARDED,
    PART_IS_INFINITE,
    TARGET_IS_ORIGINAL,
    ZERO_IN_BINARY,
    has_bit,
    in_intersection,
    is_set_of_indices,
    original_member,
    original_target,
    subset,
    subset_at,
    threshold,
)
from densegen.checkers.engines.induction.vocabulary import (
    C,
    covers,
    i,
    in_family,
    inside,
    j,
    k,
    power,
    predicate,
    z,
)

# L_C lies inside every earlier language that contains K′. So it is critical, in either reading,
# once the other earlier languages have been falsified.
C_IS_INSIDE_EARLIER = assume(ForAll([i], Implies(And(i >= 1, i < C, covers(i)), inside(C, i))))

_original_covers = predicate("original_covers")  # the j-th original language contains K′
_ORIGINAL_COVERS = define(
    _original_covers(j), ForAll([z], Implies(in_part(z), original_member(j, z)))
)

# _covering(k): the set of the original indices up to k whose languages contain K′, in binary.
_covering = Function("covering_subset", IntSort(), IntSort())
[_COVERING] = define_by_recursion(
    k, Recursion(_covering(k), IntVal(0), _covering(k) + If(_original_covers(k + 1), power(k), 0))
)
_chosen = _covering(original_target)


@cache
def some_intersection_can_settle() -> Derivation:
    """For some C, the formulas of `C_LIES_BETWEEN` and `C_IS_INSIDE_EARLIER` hold."""
    place = Int("place_of_intersection")
    is_chosen = assume(And(in_family(C), subset_at(C) == _chosen))
    can_settle = And(C_LIES_BETWEEN.formula, C_IS_INSIDE_EARLIER.formula)
    facts = [_lies_between(is_chosen), _is_inside_earlier(is_chosen)]
    both = discharge(implied("can-settle", can_settle, *facts, opaque=True), is_chosen)
    facts = [instantiate(both, {C: place}), name_witness(_has_a_place(), place)]
    return exhibit("some-can-settle", Exists([C], can_settle), [place], *facts, opaque=True)


# Binary numbers


@cache
def _doubling() -> Derivation:
    doubles = And(power(k) >= 1, power(k + 1) == 2 * power(k))
    return implied("doubling", And(power(0) == 1, Implies(k >= 0, doubles)), POWERS.fact)


def _small_numbers_have_low_bits() -> Derivation:
    """For all k ≥ 0, a number below 2^k has no bit beyond the k-th."""
    is_small = And(subset >= 0, subset < power(k), has_bit(subset, j))
    claim = ForAll([subset], Implies(is_small, And(j >= 1, j <= k)))
    without_top = specialize(BINARY.fact, k, subset - power(k), j)
    top_is_set = And(k >= 0, subset >= power(k), subset < power(k + 1), has_bit(subset, j))
    goal = Implies(And(claim, top_is_set), And(j >= 1, j <= k + 1))
    upper_half = generalize(implied("upper-half", goal, without_top, _doubling()), subset)
    facts = [specialize(ZERO_IN_BINARY.fact, j), _doubling(), upper_half]
    return by_induction("low-bits", k, claim, *facts)


@cache
def _bits_of_the_chosen_set() -> Derivation:
    """The chosen set is below 2^i*, and holds the j ≤ i* whose languages contain K′."""
    claim = And(
        _covering(k) >= 0,
        _covering(k) < power(k),
        has_bit(_covering(k), j) == And(j >= 1, j <= k, _original_covers(j)),
    )
    facts = [_COVERING.at_zero, specialize(_COVERING.at_next, k), _doubling()]
    facts.extend([specialize(ZERO_IN_BINARY.fact, j), specialize(BINARY.fact, k, _covering(k), j)])
    return generalize(specialize(by_induction("covering", k, claim, *facts), original_target), j)


# The chosen intersection


@cache
def _holds_the_target() -> Derivation:
    facts = [specialize(_bits_of_the_chosen_set(), original_target), TARGET_IS_ORIGINAL.fact]
    facts.extend([specialize(_ORIGINAL_COVERS, original_target), PART_IS_IN_TARGET.fact])
    goal = And(has_bit(_chosen, original_target), _chosen >= 0, _chosen < power(original_target))
    return implied("holds-target", goal, *facts)


@cache
def _contains_the_part() -> Derivation:
    goal = Implies(in_part(z), in_intersection(_chosen))
    facts = [_bits_of_the_chosen_set(), _ORIGINAL_COVERS, TARGET_IS_ORIGINAL.fact]
    return generalize(implied("contains-part", goal, *facts), z)


def _has_a_place() -> Derivation:
    """The chosen intersection is infinite, since K′ is, and so it is not discarded."""
    facts = [_bits_of_the_chosen_set(), _holds_the_target(), TARGET_IS_ORIGINAL.fact]
    is_set = implied("is-a-set", is_set_of_indices(_chosen), *facts, ZERO_IN_BINARY.fact)

    element = Int("large_element")
    large = name_witness(specialize(PART_IS_INFINITE.fact, threshold), element)
    goal = Exists([z], And(z > threshold, in_intersection(_chosen)))
    facts = [large, specialize(_contains_the_part(), element)]
    infinite = generalize(exhibit("is-infinite", goal, [element], *facts, opaque=True), threshold)

    kept = specialize(ONLY_FINITE_ARE_DISCARDED.fact, _chosen)
    return implied("has-a-place", kept.formula.arg(1), kept, is_set, infinite, opaque=True)


def _lies_between(is_chosen: Derivation) -> Derivation:
    facts = [is_chosen, specialize(ARE_INTERSECTIONS.fact, C)]
    covering = implied(
        "covers-part", covers(C), *facts, specialize(COVERS, C), _contains_the_part()
    )
    facts.extend([covering, specialize(VALID, C), _holds_the_target(), TARGET_IS_ORIGINAL.fact])
    return implied("lies-between", C_LIES_BETWEEN.formula, *facts)


def _is_inside_earlier(is_chosen: Derivation) -> Derivation:
    is_earlier = assume(And(i >= 1, i < C, covers(i)))
    known = [is_chosen, is_earlier, specialize(ARE_INTERSECTIONS.fact, i)]
    has_j = has_bit(subset_at(i), j)

    facts = [specialize(IN_BINARY_ORDER.fact, i, C), _holds_the_target(), TARGET_IS_ORIGINAL.fact]
    facts.append(specialize(_small_numbers_have_low_bits(), original_target))
    low = implied(
        "earlier-is-low", Implies(has_j, And(j >= 1, j <= original_target)), *known, *facts
    )

    facts = [low, specialize(COVERS, i), specialize(_ORIGINAL_COVERS, j), TARGET_IS_ORIGINAL.fact]
    facts.append(specialize(_bits_of_the_chosen_set(), j))
    fewer = implied("earlier-has-fewer", Implies(has_j, has_bit(_chosen, j)), *known, *facts)

    facts = [generalize(fewer, j), specialize(ARE_INTERSECTIONS.fact, C)]
    facts.append(specialize(INSIDE.fact, C, i))
    contains = implied("inside-earlier", inside(C, i), *known, *facts)
    return generalize(discharge(contains, is_earlier), i)
