"""Lemmas on the sums and counts of `statements/counting.py`, each by induction on the bound.

A lemma is derived anew for the counts that it is given. Its `facts` say how their conditions relate
at `element`, an integer from 1 to the bound of which nothing may be assumed. They need do so only
if `provided` holds, which is then a premise of the lemma, as is that the bound is not negative.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from z3 import And, If, Implies, Int

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    by_induction,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.counting import Sum, sum_of
from densegen.checkers.engines.induction.vocabulary import Term, Unary, one_if

element = Int("element")
_so_far = Int("so_far")  # the bound, as the induction raises it


class Count(NamedTuple):
    """A sum or count with values for its parameters, so that it is a function of the bound."""

    definition: Sum
    parameters: Sequence[Term] = ()

    def __call__(self, bound: Term) -> Term:
        return self.definition.up_to(bound, *self.parameters)


def term_by_term(
    name: str,
    claim: Callable[[Term], Term],
    counts: Sequence[Count],
    bound: Term,
    *facts: Derivation,
    provided: Term = True,
) -> Derivation:
    """`claim(bound)`, if it holds of the empty counts and each further element keeps it."""
    known = [instantiate(fact, {element: _so_far + 1}) for fact in facts]
    for count in counts:
        known.extend(count.definition.unfolded(_so_far, *count.parameters))
    within_bound = Implies(And(provided, _so_far <= bound), claim(_so_far))
    return specialize(by_induction(name, _so_far, within_bound, *known, opaque=True), bound)


def within_bound(name: str, count: Count, bound: Term) -> Derivation:
    """A count lies between 0 and its bound."""
    return term_by_term(name, lambda u: And(count(u) >= 0, count(u) <= u), [count], bound)


def empty(name: str, count: Count, bound: Term, *facts: Derivation) -> Derivation:
    """An empty set has no elements."""
    return term_by_term(name, lambda u: count(u) == 0, [count], bound, *facts)


def grows_with_bound(name: str, count: Count, lower: Term, bound: Term) -> Derivation:
    """If 0 ≤ lower ≤ bound, the count up to `lower` is at most that up to the bound."""

    def claim(u: Term) -> Term:
        return Implies(And(lower >= 0, lower <= u), count(lower) <= count(u))

    return term_by_term(name, claim, [count], bound)


def subset(
    name: str, smaller: Count, larger: Count, bound: Term, *facts: Derivation, provided: Term = True
) -> Derivation:
    """A subset has no more elements than the set."""

    def claim(u: Term) -> Term:
        return smaller(u) <= larger(u)

    return term_by_term(name, claim, [smaller, larger], bound, *facts, provided=provided)


def one_more(
    name: str,
    smaller: Count,
    larger: Count,
    bound: Term,
    *facts: Derivation,
    new: Term,
    is_added: Term,
    provided: Term = True,
) -> Derivation:
    """Two sets are equal but for `new`, which only the larger has if `is_added`. It then counts one
    more, if `new` lies between 1 and the bound."""

    def claim(u: Term) -> Term:
        return larger(u) == smaller(u) + one_if(And(is_added, new >= 1, new <= u))

    return term_by_term(name, claim, [smaller, larger], bound, *facts, provided=provided)


class UpperBound(NamedTuple):
    value: Term
    is_above: Derivation  # value ≥ 0, and function(element) < value if 1 ≤ element ≤ bound


def upper_bound(name: str, function: Unary, bound: Term) -> UpperBound:
    """Finitely many integers have an upper bound. `name` is given to a new symbol."""
    total = Count(sum_of(name, lambda place: If(function(place) >= 0, function(place) + 1, 0)))

    def claim(u: Term) -> Term:
        is_summed = And(element >= 1, element <= u)
        return And(total(u) >= 0, Implies(is_summed, function(element) < total(u)))

    return UpperBound(total(bound), term_by_term(name, claim, [total], bound))
