"""The first n elements of K, who was first to announce each, and the settled round.

The paper relabels K as 1, 2, 3, … and counts within [n]. Here the integers keep their values, so
the paper's [n] is the elements of K up to N, where N is the n-th of them.
"""

from z3 import And, Exists, ForAll, Implies, Int, Not

from densegen.checkers.engines.induction.theorems.kernel import define
from densegen.checkers.engines.induction.theorems.statement import Given, given
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.family import in_part
from densegen.checkers.engines.induction.theorems.statements.play import (
    announcement,
    answers,
    hears,
    output,
    state,
    t,
)
from densegen.checkers.engines.induction.vocabulary import (
    C,
    Term,
    in_family,
    in_k,
    member,
    predicate,
    z,
)

# The prefix

OF_TARGET = count_of("count_of_K", in_k)
TARGET_IS_COUNTED = OF_TARGET.defined_as(
    "the n-th element of K is the element N of K such that K has n elements up to N"
)

OF_PART = count_of("count_of_part", in_part)
PART_IS_COUNTED = OF_PART.defined_as("μn(K′) is how many of the first n elements of K are in K′")


def is_nth_element(element: Term, number: Term) -> Term:
    return And(in_k(element), OF_TARGET.up_to(element) == number)


# Who was first. These are for the algorithms without blocks, in which `used` holds of exactly the
# integers that either party has announced.


def adversary_is_first(move: Term) -> Term:
    """This move hears an integer that neither party has announced before."""
    return And(hears(move), Not(state(move).used(announcement(move))))


def generator_is_first(move: Term) -> Term:
    """This move outputs an integer that neither party has announced before."""
    return And(answers(move), Not(state(move).used(output(move))))


in_d = predicate("in_D")  # in_d(z): z ∈ D

GENERATORS_ELEMENTS = Given(
    "definition",
    "D is the set of integers that the algorithm is first to announce",
    define(in_d(z), Exists([t], And(t >= 0, generator_is_first(t), output(t) == z))),
)

WON = count_of("count_of_D_in_K", lambda element: And(in_d(element), in_k(element)))
WON_IS_COUNTED = WON.defined_as("μn(D ∩ K) is how many of the first n elements of K are in D")

# The settled round. It is the first round to end with a language between K′ and K critical and in
# scope. Only a round's first move changes the critical languages, so any later move of that round
# will do for `settled_by`, and so will the first move of the next.

settled_by = Int("settled_by")  # the number of a move

HAS_SETTLED = given(
    "hypothesis",
    "the game has settled: a round has ended in which a language L_C with K′ ⊆ L_C ⊆ K is critical "
    "and in scope",
    And(
        in_family(C),
        ForAll([z], Implies(in_part(z), member(C, z))),
        ForAll([z], Implies(member(C, z), in_k(z))),
        settled_by >= 0,
        state(settled_by).rounds >= 1,
        state(settled_by).critical(C),
    ),
)
