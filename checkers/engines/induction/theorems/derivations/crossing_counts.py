"""Facts about labellings and their counts, for Theorem 2.5. They hold of any labelling G."""

from collections.abc import Callable
from functools import cache

from z3 import And, Array, Exists, ForAll, Function, Implies, Int, Ints, IntSort, Or, Store

from densegen.checkers.engines.induction.theorems.kernel import (
    Derivation,
    assume,
    by_induction,
    discharge,
    exhibit,
    generalize,
    implied,
    instantiate,
    name_witness,
    specialize,
)
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    PLACES_ARE_IN_RANGE,
    PLACES_DIFFER,
    SIZES,
    G,
    among,
    crossings,
    g,
    i,
    k,
    m,
    members,
    n,
    place,
    r,
    size,
    x,
    y,
)
from densegen.checkers.engines.induction.vocabulary import Term

u = Int("counted_up_to")
wanted, _some_cut = Ints("wanted some_cut")


def _is_early(element: Term, labels: Term, group: Term, order: Term, cut: Term) -> Term:
    return And(labels[element] == group, place(order, element) <= cut)


early = count_of("early", _is_early, G, g, i, n)  # the members of group g that lie in [n]_i


@cache
def m_is_positive() -> Derivation:
    return implied("m-is-positive", m >= 1, SIZES.fact)


def labelling_by(label: Callable[[Term], Term]) -> Derivation:
    """Some labelling gives each x in [m] the label `label(x)`."""
    return instantiate(_any_function_is_a_labelling(), {_label: label})


_label = Function("any_label", IntSort(), IntSort())


@cache
def _any_function_is_a_labelling() -> Derivation:
    """The array is filled in one element at a time."""

    def exists_up_to(last: Term) -> Term:
        return Exists([G], ForAll([x], Implies(among(x, last), G[x] == _label(x))))

    so_far = Array("labelling_so_far", IntSort(), IntSort())
    assumed = assume(exists_up_to(u))
    longer = Store(so_far, u + 1, _label(u + 1))
    step = exhibit("one-more-label", exists_up_to(u + 1), [longer], name_witness(assumed, so_far))
    empty = exhibit("no-label-yet", exists_up_to(0), [so_far])
    filled = by_induction(
        "labelling", u, exists_up_to(u), empty, discharge(step, assumed), opaque=True
    )
    return implied(
        "labelling-of-all", exists_up_to(m), specialize(filled, m), m_is_positive(), opaque=True
    )


def _first_and_last_cut() -> Derivation:
    """No member of a group lies in [0]_i, and all lie in [m]_i."""
    claim = And(
        early.up_to(u, G, g, i, 0) == 0, early.up_to(u, G, g, i, m) == members.up_to(u, G, g)
    )
    counted = by_induction(
        "first-and-last-cut",
        u,
        Implies(And(among(i, k), u <= m), claim),
        *early.unfolded(u, G, g, i, 0),
        *early.unfolded(u, G, g, i, m),
        *members.unfolded(u, G, g),
        specialize(PLACES_ARE_IN_RANGE.fact, i, u + 1),
    )
    return specialize(counted, m)


def _next_cut_adds_at_most_one() -> Derivation:
    """Moving a cut on by one place adds at most one member, as only one element has the place."""
    before = early.up_to(u, G, g, i, n)
    after = early.up_to(u, G, g, i, n + 1)
    place_is_taken = Exists([x], And(among(x, u), place(i, x) == n + 1))
    claim = Or(after == before, And(after == before + 1, place_is_taken))
    counted = by_induction(
        "next-cut",
        u,
        Implies(And(among(i, k), u <= m), claim),
        *early.unfolded(u, G, g, i, n),
        *early.unfolded(u, G, g, i, n + 1),
        generalize(specialize(PLACES_DIFFER.fact, i, y, u + 1), y),
    )
    return specialize(counted, m)


def has_cut_after(count: Term, labels: Term, group: Term, order: Term) -> Term:
    """Some cut of the order has exactly so many members of the group before it."""
    return Exists([_some_cut], early.up_to(m, labels, group, order, _some_cut) == count)


@cache
def group_can_be_cut_anywhere() -> Derivation:
    """For all G, g, i and `wanted` from 0 to the group's size, a cut leaves that many before it."""
    goal = has_cut_after(wanted, G, g, i)
    is_here = assume(early.up_to(m, G, g, i, n) == wanted)
    found = discharge(exhibit("cut-is-here", goal, [n], is_here), is_here)
    found_at = generalize(found, n)
    ends = _first_and_last_cut()
    search = by_induction(
        "search-for-a-cut",
        n,
        Implies(And(among(i, k), wanted >= 0), Or(goal, early.up_to(m, G, g, i, n) < wanted)),
        specialize(found_at, 0),
        specialize(found_at, n + 1),
        ends,
        _next_cut_adds_at_most_one(),
        m_is_positive(),
        opaque=True,
    )
    claim = Implies(And(among(i, k), wanted >= 0, wanted <= size(G, g)), goal)
    facts = specialize(search, m), ends, m_is_positive()
    return generalize(implied("cut-anywhere", claim, *facts, opaque=True), wanted, G, g, i)


def group_of_an_element_is_not_empty(labels: Term) -> Derivation:
    """The group of any x in [m] has a size of at least 1."""
    count = members.up_to(u, labels, labels[x])
    counted = by_induction(
        "group-is-not-empty",
        u,
        And(count >= 0, Implies(among(x, u), count >= 1)),
        *members.unfolded(u, labels, labels[x]),
    )
    return specialize(counted, m)


def more_groups_have_more_crossings(labels: Term, last: Term) -> Derivation:
    """The crossed groups among the first r number from 0 to those among the first `last`."""
    count = crossings.up_to(u, labels, i, n)
    among_r = crossings.up_to(r, labels, i, n)
    counted = by_induction(
        "crossings-grow",
        u,
        And(count >= 0, Implies(among(r, u), And(among_r >= 0, among_r <= count))),
        *crossings.unfolded(u, labels, i, n),
    )
    return specialize(counted, last)
