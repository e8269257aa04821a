"""Lemmas 4.5 and 4.10 against every order: the search, and its tie to the real generator."""

from fractions import Fraction
from itertools import permutations, product
from math import factorial

import pytest
from support import scenario

from densegen.checkers import check
from densegen.checkers.engines.sampling.shards import Shard
from densegen.checkers.judge import played
from densegen.checkers.mutants.trials import chosen
from densegen.checkers.replay_claims import every_order as module
from densegen.checkers.replay_claims.every_order import every_order, worst_order
from densegen.checkers.runtime.budget import Budget
from densegen.impl.algorithms.assembly import built_in
from densegen.impl.algorithms.blocks.strategies import Ranking
from densegen.impl.match import Match
from densegen.spec import limits
from densegen.spec.algorithms.ranking import induced_graph, mean_won, ranking
from densegen.spec.chance import Chance
from densegen.spec.paper.bounds import f


def blocks_of(m, **keys):
    return scenario(algorithm="randomized", block_size=m, rounds=1, **keys)


def least_mean_in_real_games(m, factory):
    """Every order is played under every permutation, with no symmetry and nothing merged."""
    block = range(2, m + 2)
    means = []
    for order in product(block, repeat=m - 1):  # the block is used up by then
        game = blocks_of(m).announcing([1, *order])
        won = 0
        for permutation in permutations(range(1, m + 1)):
            trace = Match(game, factory, Chance(0, {"1": permutation})).play(game.length)
            won += sum(y in block for y in trace.outputs)
        means.append(Fraction(won, factorial(m)))
    return min(means)


@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_the_worst_order_is_that_of_the_real_generator(m):
    assert worst_order(m, has_trigger=True).mean == least_mean_in_real_games(m, built_in)


@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_without_a_trigger_it_is_that_of_algorithm_1(m):
    block = range(1, m + 1)

    def mean(order):
        arrivals = induced_graph(block, order)
        partners = [v for pi in permutations(block) for v in ranking(arrivals, pi) if v]
        return Fraction(len(partners), factorial(m))

    worst = worst_order(m, has_trigger=False)
    assert worst.mean == mean(worst.order) == min(map(mean, product(block, repeat=m)))


@pytest.mark.parametrize("m", range(1, 8))
def test_no_order_is_worse_than_one_without_repeats(m):
    assert worst_order(m, has_trigger=False).mean == mean_won(m)
    assert worst_order(m, has_trigger=True).mean == mean_won(m + 1)


def test_a_generator_that_does_not_shuffle_falls_below_the_bound(monkeypatch):
    monkeypatch.setattr(Ranking, "preference", lambda self, address, members: iter(members))
    monkeypatch.setattr(Ranking, "opening", lambda self, number, block: block.members[0])
    assert least_mean_in_real_games(4, built_in) == 2 < 4 * f(5)
    assert every_order(played(blocks_of(4))).status == "violated"


@pytest.mark.parametrize("name", ["biased-shuffle", "permutation-redrawn"])
def test_a_wrong_rule_is_caught(name):
    verdict = every_order(played(blocks_of(5), *chosen([name])))
    assert verdict.status == "violated" and "the rule" in verdict.message


@pytest.mark.parametrize(("bound", "lemma"), [("f", "Lemma 4.5"), ("phi", "Lemma 4.10")])
def test_a_stronger_constant_fails_in_the_largest_block(bound, lemma, monkeypatch):
    # Of 7, the rule wins 4.06 without a trigger and 4.69 with one. These ask for 4.08 and 4.72.
    stronger = {"f": Fraction(68, 100), "phi": Fraction(59, 100)}[bound]
    printed = getattr(module, bound)
    monkeypatch.setattr(module, bound, lambda m: stronger if m == 7 else printed(m))
    verdict = every_order(played(blocks_of(2)))
    assert (verdict.status, verdict.prefix) == ("violated", 7) and lemma in verdict.message


def test_a_block_that_is_too_large_to_play_is_no_pass():
    with limits({"sampled-rounds": 10_000}):
        verdict = every_order(played(blocks_of(1000)))
    assert verdict.status == "unknown" and "block of 4" in verdict.message


def test_it_says_nothing_of_several_outputs():
    assert every_order(played(blocks_of(3, outputs=2))).status == "vacuous"


def test_it_is_judged_unasked_only_on_a_game_of_one_round():
    assert check(blocks_of(3)).verdicts["every-order"].status == "holds"
    assert "every-order" not in check(blocks_of(3).replace(rounds=2)).verdicts


@pytest.mark.slow
def test_one_shard_of_its_workload_decides_it():
    shard = Shard(kind="randomized-fixed", workload="small-block", claims=("every-order",), games=1)
    assert shard.run(Budget(None)).verdicts == {"every-order": {"holds": 1}}
