"""Means in one block: played, sampled with numpy, and matched offline."""

from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import factorial

import numpy as np
import pytest
from support import ARCHIVE, CASES, scenario

from densegen.checkers import check, ranking
from densegen.checkers.api.ranking import sample_won
from densegen.checkers.replay_claims.matching import offline_maximum
from densegen.checkers.replay_claims.statistics import Bets, compare
from densegen.impl import play
from densegen.spec import limits, load
from densegen.spec.algorithms.ranking import induced_graph
from densegen.spec.algorithms.ranking import ranking as algorithm_1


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
    n = observed.total()
    total = exact.total()
    chi_square = sum((observed[w] - n * c / total) ** 2 / (n * c / total) for w, c in exact.items())
    return set(observed) <= set(exact) and chi_square < 30


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_bets_keep_their_false_alarm_rate_and_still_have_power():
    def wins(mean):
        rng = np.random.default_rng(0)
        won = 0
        for _ in range(200):
            bets = Bets([1] * 20, false_alarm=0.05)
            for _ in range(300):
                bets.add(np.where(rng.random(20) < (1 + mean) / 2, 1, -1))
            won += bets.won.any() if mean == 0 else bets.won.all()
        return won

    assert wins(0) <= 10 and wins(0.4) > 190


@pytest.mark.parametrize(
    ("size", "right", "status", "exact"),
    [
        (5, Fraction(1, 2), "holds", True),
        (5, Fraction(501, 1000), "violated", True),
        (5, 0, "vacuous", True),
        (10**6, Fraction(1, 3), "holds", False),
        (10**6, Fraction(2, 3), "violated", False),
        (10**6, Fraction(1, 2), "unknown", False),
        (10**6, 0, "vacuous", False),
    ],
)
def test_an_expectation_is_exact_where_it_can_be_enumerated(size, right, status, exact):
    def play(chance):
        # The second prefix is safe by a whole unit, and must not hide the first.
        return [(1, Fraction(chance.first("1", size), size - 1), right), (2, 1, 0)]

    found = compare(play, [-1, -1], [1, 2], seed=0, plays=1000)
    assert (found.status, found.exact) == (status, exact)
    assert found.prefix == 1


def test_a_value_outside_the_stated_range_decides_nothing():
    def play(chance):
        return [(1, 0, 1 + chance.first("1", 10**6))]

    assert compare(play, [-1], [1], seed=0, plays=1000).status == "unknown"


def test_a_cap_makes_an_expectation_unknown_and_names_itself():
    game = scenario(algorithm="randomized", block_size=6, rounds=100)
    assert check(game, "randomized-density").exit_status == 0
    for name in ("expectation-rounds", "sampled-rounds", "matching-edges"):
        claim = "offline-matching" if name == "matching-edges" else "randomized-density"
        with limits({name: 20 if name == "expectation-rounds" else 300}):
            checked = check(game, claim)
        assert checked.exit_status == 3 and name in checked.verdicts[claim].message
    shuffled = scenario(adversary="shuffled", window=4000, rounds=4000)
    assert check(shuffled, "upper-bound").verdicts["upper-bound"].status == "unknown"


@pytest.mark.slow
def test_the_worst_prefix_need_not_be_the_longest():
    case = load(ARCHIVE / "cascade-randomized-density.toml")
    longer = case.replace(announcements=[*case.script, *range(135, 300)], expect=None)
    verdict = check(longer, "randomized-density").verdicts["randomized-density"]
    assert verdict.status == "violated" and verdict.prefix <= 140


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["paired", "randomized"])
def test_the_long_cascades_break_the_density_bounds_as_printed_only(algorithm):
    game = load(CASES / f"long-cascade-{algorithm}.toml")
    claim = f"{algorithm}-density"
    verdict = check(game, claim).verdicts[claim]
    assert (verdict.status, verdict.prefix) == ("violated", {"paired": 2281}.get(algorithm, 657))
    assert float(verdict.left) == pytest.approx({"paired": 864}.get(algorithm, 272), abs=1.5)
    assert check(game.read_as("repaired"), claim).verdicts[claim].status == "holds"
