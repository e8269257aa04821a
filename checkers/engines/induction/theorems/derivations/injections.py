"""A set has no more elements than one into which it is mapped one to one."""

from typing import NamedTuple

from z3 import And, BoolSort, BoolVal, Function, Implies, Int, IntSort, Not, Or

from densegen.checkers.engines.induction.theorems.derivations.counting import (
    Count,
    element,
    term_by_term,
)
from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    Recursion,
    by_induction,
    define_by_recursion,
    implied,
    instantiate,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.vocabulary import Term, Unary, one_if

other = Int("other_of_two")  # with `element`, any two integers
_mapped = Int("mapped_so_far")  # the integers from 1 to this have been mapped


class Injection(NamedTuple):
    """A function from one set of integers, up to a bound, to another, up to a bound."""

    function: Unary
    in_domain: Unary
    domain_bound: Term
    in_range: Unary
    range_bound: Term

    def maps(self, argument: Term) -> Term:
        return And(argument >= 1, argument <= self.domain_bound, self.in_domain(argument))

    def is_one_to_one(self) -> Term:
        """`element` is mapped into the range, and to another value than a larger `other` is."""
        value = self.function(element)
        lands = And(value >= 1, value <= self.range_bound, self.in_range(value))
        differs = Implies(And(element < other, self.maps(other)), value != self.function(other))
        return Implies(self.maps(element), And(lands, differs))


def is_no_larger(
    name: str, domain: Count, larger: Count, injection: Injection, one_to_one: Derivation
) -> Derivation:
    """The count of the domain is at most that of the range, if neither bound is negative.

    `one_to_one` derives that some premise implies `injection.is_one_to_one()`. That premise is one
    of this lemma too. `name` is given to new symbols.
    """
    premise = one_to_one.formula.arg(0)
    of_the_next = instantiate(one_to_one, {element: _mapped + 1})
    is_added = injection.maps(_mapped + 1)
    new = injection.function(_mapped + 1)

    # is_value(u, y): one of the integers 1 to u is mapped to y
    is_value = Function(f"{name}.is_value", IntSort(), IntSort(), BoolSort())
    at_next = Or(is_value(_mapped, element), And(is_added, new == element))
    [values] = define_by_recursion(
        _mapped, Recursion(is_value(_mapped, element), BoolVal(False), at_next)
    )

    def unfolded(value: Term) -> list[Derivation]:
        return [specialize(values.at_zero, value), specialize(values.at_next, _mapped, value)]

    later_value = injection.function(other)
    is_new = Implies(
        And(other > _mapped, injection.maps(other)), Not(is_value(_mapped, later_value))
    )
    is_in_range = Implies(is_value(_mapped, element), injection.in_range(element))
    claim = Implies(premise, And(is_new, is_in_range))
    facts = [*unfolded(later_value), *unfolded(element), of_the_next]
    of_values = specialize(by_induction(f"{name}-values", _mapped, claim, *facts), _mapped)

    # So each integer that is mapped adds one to the count of the values.
    counted = count_of(f"{name}.values", lambda value, last: is_value(last, value), _mapped)
    before = Count(counted, [_mapped])
    after = Count(counted, [_mapped + 1])

    def grows(bound: Term) -> Term:
        one_more = after(bound) == before(bound) + one_if(And(is_added, new <= bound))
        return And(before(bound) >= 0, before(bound) <= larger(bound), one_more)

    bound = injection.range_bound
    facts = [instantiate(of_values, {other: _mapped + 1}), of_the_next, *unfolded(element)]
    counts = [before, after, larger]
    provided = And(premise, _mapped >= 0)
    growth = term_by_term(f"{name}-one-more", grows, counts, bound, *facts, provided=provided)

    last = injection.domain_bound
    is_within = And(premise, bound >= 0, last >= 0)
    claim = Implies(And(is_within, _mapped <= last), domain(_mapped) <= before(bound))
    facts = [growth, instantiate(growth, {_mapped: 0}), of_the_next]
    facts.extend(domain.definition.unfolded(_mapped, *domain.parameters))
    all_mapped = specialize(by_induction(f"{name}-all", _mapped, claim, *facts), last)
    goal = Implies(is_within, domain(last) <= larger(bound))
    return implied(name, goal, all_mapped, instantiate(growth, {_mapped: last}))
