"""The family of languages, the target K, and the part K′ of it that the adversary enumerates.

`member(i, z)` says that z ∈ L_i. It is never defined, and nor are K and K′, so a theorem about them
holds for every family, finite or endless. The other symbols are those of `vocabulary.py`.
"""

from z3 import And, ForAll, Implies, Int

from densegen.checkers.engines.induction.theorems.kernel import define
from densegen.checkers.engines.induction.theorems.statement import Given, given
from densegen.checkers.engines.induction.vocabulary import (
    LAWS_OF_POWERS,
    i,
    in_family,
    in_k,
    inside,
    j,
    member,
    predicate,
    z,
)

in_part = predicate("in_part")  # in_part(z): z ∈ K′
target = Int("target")  # an index of K in the family

INSIDE = Given(
    "definition",
    "L_i lies inside L_j if each of its elements is in L_j",
    define(inside(i, j), ForAll([z], Implies(member(i, z), member(j, z)))),
)

TARGET_IS_IN_FAMILY = given(
    "hypothesis",
    "K is a language of the family",
    And(in_family(target), ForAll([z], in_k(z) == member(target, z))),
)

PART_IS_IN_TARGET = given(
    "hypothesis",
    "the adversary draws on a subset K′ of K",
    ForAll([z], Implies(in_part(z), in_k(z))),
)

PART_IS_TARGET = given(
    "hypothesis",
    "the set K′ on which the adversary draws is all of K",
    ForAll([z], in_part(z) == in_k(z)),
)

POSITIVE = given(
    "definition",
    "languages are sets of positive integers",
    And(ForAll([i, z], Implies(member(i, z), z >= 1)), ForAll([z], Implies(in_k(z), z >= 1))),
)

POWERS = given(
    "textbook",
    "2^k starts at 1, is positive, doubles with each step, and at least doubles over several",
    And(LAWS_OF_POWERS),
)
