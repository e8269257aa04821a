"""The lemmas on counts and on powers give what they say, and nothing stronger."""

import pytest
from z3 import And, Implies, Ints, Not, Or

from densegen.checkers.engines.induction.theorems.derivations import counting, powers
from densegen.checkers.engines.induction.theorems.derivations.counting import Count, element
from densegen.checkers.engines.induction.theorems.kernel import first_failure, implied
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.vocabulary import N, n, power, predicate

new, factor, constant, exponent = Ints("new factor constant exponent")
in_set = predicate("in_set")
SET = Count(count_of("of_set", in_set))
WITH_NEW = Count(count_of("with_new", lambda place: Or(in_set(place), place == new)))


def stops_at(derivation):
    failure = first_failure(derivation)
    return failure and failure.name


def test_a_subset_has_no_more_elements():
    assert stops_at(counting.subset("subset", SET, WITH_NEW, N)) is None
    assert stops_at(counting.subset("superset", WITH_NEW, SET, N)) == "superset-step"


@pytest.mark.parametrize(("is_added", "step"), [(Not(in_set(new)), None), (True, "one-more-step")])
def test_an_element_adds_one_only_if_it_is_new(is_added, step):
    lemma = counting.one_more("one-more", SET, WITH_NEW, N, new=new, is_added=is_added)
    assert stops_at(lemma) == step


def test_finitely_many_integers_have_an_upper_bound():
    bound = counting.upper_bound("total", power, N)
    below = power(element) < bound.value
    within = Implies(And(element >= 1, element <= N), below)
    assert stops_at(implied("within", within, bound.is_above)) is None
    beyond = Implies(And(element >= 1, N >= 0), below)
    assert stops_at(implied("beyond", beyond, bound.is_above)) == "beyond"


@pytest.mark.parametrize(("least", "step"), [(1, None), (0, "has-log")])
def test_every_positive_number_has_a_logarithm(least, step):
    goal = Implies(n >= least, powers.is_floor_log(powers.floor_log(n), n))
    assert stops_at(implied("has-log", goal, powers.log_exists(n))) == step


def test_the_logarithm_is_small_beside_a_large_number():
    assert stops_at(powers.log_is_small(factor, constant, exponent, n)) is None
    for times, plus in [(1, 0), (2, 0), (3, 7), (50, 2)]:
        start = powers.large_enough(times, plus)
        assert all(times * (plus + m.bit_length() - 1) <= m for m in range(start, 4 * start))
