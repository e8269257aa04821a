"""Means in one block: played, sampled with numpy, and matched offline."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import factorial
from random import Random

import pytest
from support import scenario

from densegen.checkers import ranking
from densegen.checkers.block_means import sample_won
from densegen.checkers.claims.matching import offline_maximum
from densegen.checkers.claims.statistics import Bet, compare
from densegen.impl import play
from densegen.spec.model.ranking import induced_graph
from densegen.spec.model.ranking import ranking as algorithm_1


@pytest.mark.parametrize(
    ("m", "count"), list(enumerate([1, 3, 13, 67, 411, 2921, 23633, 214551, 2160343, 23897269], 2))
)
def test_both_methods_give_oeis_a180191(m, count):
    result = ranking(m)
    assert result.expected * factorial(m - 1) == count
    assert result.method == ("every permutation" if m <= 7 else "recurrence")
    assert (result.offline, result.offline_method) == (m - 1, "networkx")


def test_a_long_augmenting_path_does_not_overflow_the_stack():
    assert offline_maximum([[i + 1, i] for i in range(1, 3000)] + [[3000]]) == 3000


def fits(observed, exact):
    n, total = observed.total(), exact.total()
    chi_square = sum((observed[w] - n * c / total) ** 2 / (n * c / total) for w, c in exact.items())
    return set(observed) <= set(exact) and chi_square < 30


@pytest.mark.parametrize("outputs", [1, 2])
def test_numpy_samples_the_distribution_of_algorithm_1(outputs):
    block = range(1, 8)
    graph = [u for u in induced_graph(block, block) for _ in range(outputs)]
    exact = Counter(sum(map(bool, algorithm_1(graph, order))) for order in permutations(block))
    assert fits(Counter(sample_won(7, 50_000, 0, outputs)), exact)
    assert not fits(Counter(sample_won(7, 50_000, 0, outputs + 1)), exact)
    game = scenario(algorithm="randomized", block_size=6, outputs=outputs, rounds=7)
    traces = (play(game.replace(seed=seed)) for seed in range(1500))
    assert fits(Counter(sum(y <= 7 for y in trace.outputs) for trace in traces), exact)


def test_the_bet_keeps_its_false_alarm_rate_and_still_has_power():
    def wins(mean):
        rng, won = Random(0), 0
        for _ in range(300):
            bet = Bet(1, false_alarm=0.05)
            won += any(bet.add(1 if rng.random() < (1 + mean) / 2 else -1) for _ in range(300))
        return won

    assert wins(0) <= 15 and wins(0.4) > 290


@pytest.mark.parametrize(
    ("size", "right", "status", "how"),
    [
        (5, Fraction(1, 2), "holds", "exact"),
        (5, Fraction(501, 1000), "violated", "exact"),
        (10**6, Fraction(1, 3), "holds", "1e-06"),
        (10**6, Fraction(2, 3), "violated", "1e-06"),
        (10**6, Fraction(1, 2), "unknown", "do not separate"),
    ],
)
def test_an_expectation_is_exact_where_it_can_be_enumerated(size, right, status, how):
    def sides(chance):
        return Fraction(chance.first("1", size), size - 1), right

    verdict = compare(sides, what="a draw", prefix=1, spread=(-1, 1), seed=0, samples=1000)
    assert verdict.status == status and how in verdict.message
