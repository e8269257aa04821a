"""Theorem 2.5: its formulas mean what the paper does, and a stronger bound stops."""

from itertools import product
from random import Random

import pytest
from controls import stops_at
from support import scenario
from z3 import Exists

from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.derivations.crossing import partition_exists
from densegen.checkers.engines.induction.theorems.statement import what_is_used
from densegen.checkers.engines.induction.theorems.statements import crossing
from densegen.checkers.engines.induction.theorems.statements.crossing import (
    G,
    is_low_crossing_partition,
    low_crossing_partition,
)
from densegen.spec.algorithms.partition import crossing_numbers, partition
from densegen.spec.paper.bounds import within_crossing_bound

STATEMENT = low_crossing_partition(Rules.of(scenario(algorithm="paired")))


def labelling(groups):
    """The array of a partition. Entry 0 is not used."""
    label = {x: number for number, group in enumerate(groups, start=1) for x in group}
    return (0, *(label[x] for x in sorted(label)))


def values_for(orders, s, labellings):
    """Each order lists 1 to m. The quantifier over arrays ranges over the given labellings."""
    k, m = len(orders), len(orders[0])
    places = [{x: place for place, x in enumerate(order, start=1)} for order in orders]
    values = {
        "order_count": k,
        "element_count": m,
        "group_size": s,
        "group_count": m // s,
        "place": lambda i, x: places[i - 1][x],
        "indices": range(m + 1),
        "windows": {"labelling": labellings, "order": range(1, k + 1), "bound": range(m)},
        "labelling": labellings[0],
    }
    assumptions = [each for given in STATEMENT.given for each in given.fact.assumptions]
    return with_definitions(values, assumptions)


def false_givens(values):
    return [
        given
        for given in STATEMENT.given
        if not all(evaluate(formula, values) for formula in given.formulas)
    ]


def test_it_assumes_nothing_of_how_the_partition_is_built():
    used = what_is_used(STATEMENT, partition_exists())
    assert used == list(STATEMENT.given)
    assert {given.kind for given in used} == {"hypothesis", "definition"}


@pytest.mark.parametrize(("k", "m", "s"), [(1, 10, 2), (2, 14, 2), (3, 15, 3), (2, 4, 4)])
def test_the_formulas_hold_of_the_partition_that_the_algorithms_use(k, m, s):
    orders = [Random(seed).sample(range(1, m + 1), m) for seed in range(k)]
    sigmas = scenario(algorithm="paired", orders=orders).sigmas
    groups = partition(range(1, m + 1), s, sigmas)
    values = values_for(orders, s, [labelling(groups)])
    assert false_givens(values) == []
    assert evaluate(STATEMENT.conclusion, values)
    for i, sigma in enumerate(sigmas, start=1):
        counted = [values["crossings"](m // s, labelling(groups), i, n) for n in range(1, m + 1)]
        assert counted == crossing_numbers(groups, sigma)


def test_each_hypothesis_can_fail():
    values = values_for([[1, 2, 3, 4]], 2, [labelling([[1, 2], [3, 4]])])
    assert false_givens(values | {"group_size": 3}) == [crossing.SIZES]
    assert crossing.PLACES_DIFFER in false_givens(values | {"place": lambda i, x: 1})
    assert crossing.PLACES_ARE_IN_RANGE in false_givens(values | {"place": lambda i, x: x + 1})


@pytest.mark.parametrize(
    "groups",
    [
        [[1, 6], [2, 7], [3, 8], [4, 9], [5, 10]],  # one cut crosses 5 groups, and 4 are allowed
        [[1, 2, 3], [4], [5, 6], [7, 8], [9, 10]],
        [[1, 2], [3, 4], [5, 6], [7, 8], [9], [10]],
    ],
)
def test_the_conclusion_refuses_a_wrong_partition(groups):
    assert not evaluate(STATEMENT.conclusion, values_for([range(1, 11)], 2, [labelling(groups)]))


def test_the_bound_is_that_of_the_claim():
    values = values_for([[1]], 1, [labelling([[1]])])
    formula = crossing.within_crossing_bound(crossing.n, crossing.r, crossing.k)
    for crossed, groups, k in product(range(30), (1, 16, 27, 49), (1, 2, 3)):
        at_these = values | {"cut": crossed, "group_count": groups, "order_count": k}
        assert evaluate(formula, at_these) == within_crossing_bound(crossed, groups, k)


def test_with_1_in_the_place_of_4_it_is_false():
    # No cut may then cross two pairs, as 2² > 2. So each order's first two elements must be a pair,
    # and 1 cannot be paired with both 2 and 3.
    every_labelling = [(0, *labels) for labels in product((1, 2), repeat=4)]
    values = values_for([[1, 2, 3, 4], [1, 3, 2, 4]], 2, every_labelling)
    assert evaluate(STATEMENT.conclusion, values)
    assert not evaluate(Exists([G], is_low_crossing_partition(G, factor=1)), values)


@pytest.mark.slow
def test_with_1_in_the_place_of_4_the_derivation_stops():
    assert stops_at(partition_exists(factor=1).steps, "the-factor-is-enough")
