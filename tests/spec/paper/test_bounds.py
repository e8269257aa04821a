"""The paper's numbers, against floating point and against published values."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import e, exp, factorial, log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

from densegen.spec import LimitError
from densegen.spec.algorithms.ranking import induced_graph, mean_won, mean_won_with, ranking
from densegen.spec.arithmetic import ceil_root
from densegen.spec.chance import Chance
from densegen.spec.paper import bounds

A180191 = [1, 3, 13, 67, 411, 2921, 23633, 214551, 2160343, 23897269]


def test_the_mean_in_a_block_is_oeis_a180191():
    for mean in (mean_won, lambda m: mean_won_with(m, 1)):
        assert [mean(m) * factorial(m - 1) for m in range(2, 12)] == A180191


def test_the_mean_follows_feige():
    assert float(mean_won(101)) == pytest.approx((1 - 1 / e) * 100 + 1 - 2 / e, abs=1e-12)


@pytest.mark.parametrize("outputs", [1, 2, 3])
def test_the_mean_is_that_of_algorithm_1_over_every_permutation(outputs):
    block = range(1, 7)
    graph = [u for u in induced_graph(block, block) for _ in range(outputs)]
    won = sum(sum(map(bool, ranking(graph, order))) for order in permutations(block))
    assert mean_won_with(6, outputs) == Fraction(won, 720)


@given(st.integers(1, 10**60), st.integers(1, 4))
def test_roots_are_exact(value, k):
    assert (ceil_root(value, k) - 1) ** k < value <= ceil_root(value, k) ** k
    assert ceil_root(value**k, k) == value == ceil_root(value**k + 1, k) - 1


def test_rounding_never_decides_a_comparison():
    assert bounds.short_of(864, 864.14) and not bounds.short_of(865, 864.14)
    assert not bounds.short_of(0, 0.0)
    with pytest.raises(LimitError):
        bounds.short_of(3, 0.1 * 30 + 1e-13)


def assert_compares_like(integer, logarithm, left, right):
    """`integer` stands to `logarithm` as `left` stands to `right`."""
    assert (integer < logarithm) == (left < right)
    assert (integer <= logarithm) == (left <= right)
    assert (integer > logarithm) == (left > right)
    assert (integer >= logarithm) == (left >= right)


@pytest.mark.parametrize("power", [1, 2, 10, 53, 64, 2000])
def test_exact_log2_tells_a_power_of_two_from_its_neighbours(power):
    for n in (2**power - 1, 2**power, 2**power + 1):
        for w in (-1, 0, power - 1, power, power + 1):
            assert_compares_like(w, bounds.exact_log2(n), Fraction(2) ** w, n)


# Next to a large power of two, a float cannot tell the two sides apart.
AROUND_POWERS = st.builds(lambda i, step: 2**i + step, st.integers(1, 200), st.integers(-1, 1))
POSITIVE = st.integers(1, 1000) | AROUND_POWERS


@given(POSITIVE, POSITIVE)
def test_a_difference_of_logarithms_is_compared_exactly(n, m):
    bound = 1 + bounds.exact_log2(n) - bounds.exact_log2(m)
    assert bound.rounded == 1 + log2(n) - log2(m)
    nearest = round(bound.rounded)
    for blocks in range(nearest - 2, nearest + 3):
        assert_compares_like(blocks, bound, m * Fraction(2) ** (blocks - 1), n)


@given(POSITIVE, st.integers(-3, 5), st.integers(-10, 10**6))
def test_a_multiple_of_a_logarithm_is_compared_exactly(n, t, a):
    bound = t * (a - bounds.exact_log2(n))
    assert bound.rounded == t * (a - log2(n))
    nearest = round(bound.rounded)
    for d in range(nearest - 2, nearest + 3):
        assert_compares_like(d, bound, Fraction(n) ** t, Fraction(2) ** (t * a - d))


@pytest.mark.parametrize("t", [1, 2, 5])
def test_the_limit_with_several_outputs(t):
    limit = t * (1 - exp(-1 / t))
    assert bounds.ranking_limit(t) == pytest.approx(limit)
    assert float(mean_won_with(200, t) / 200) == pytest.approx(limit, abs=0.005)


def test_h_turns_positive_late():
    first = [next(m for m in range(1, 999) if bounds.h(m, k) > 0) for k in (2, 3)]
    assert first == [
        next(m for m in range(1, 999) if m > 4 * (k * m + 1) ** (1 - 1 / k) + 1) for k in (2, 3)
    ]
    assert first == [35, 580]


@pytest.mark.parametrize("size", [1, 2, 80, 81, 500])
def test_a_permutation_is_one(size):
    drawn = list(Chance(3).permutation("7", size))
    assert sorted(drawn) == list(range(size))
    assert Chance(3).first("7", size) == drawn[0]


@pytest.mark.parametrize(("size", "seen"), [(4, 4), (96, 1)])
def test_permutations_are_uniform(size, seen):
    def start(name):
        return tuple(Chance(0).permutation(str(name), size))[:seen]

    cells = factorial(size) // factorial(size - seen)
    counts = Counter(map(start, range(40 * cells)))
    chi_square = sum((n - 40) ** 2 / 40 for n in counts.values())
    assert len(counts) == cells and chi_square < cells + 5 * (2 * cells) ** 0.5


def test_choices_fix_the_start_of_a_permutation():
    drawn = list(Chance(0, {"2": [3, 1]}).permutation("2", 5))
    assert drawn[:2] == [2, 0] and sorted(drawn) == list(range(5))
