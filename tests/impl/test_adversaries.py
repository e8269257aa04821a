"""What the adversaries announce, and how much harm they do."""

import pytest
from support import THREE_ORDERS, scenario

from densegen.checkers import check
from densegen.impl import densities, play


@pytest.mark.parametrize(
    "adversary", ["shuffled", "backwards", "shuffled-blocks", "last-order", *THREE_ORDERS]
)
def test_oblivious_adversaries_list_k_whatever_the_generator_does(adversary):
    game = scenario(languages=["x % 3 != 0"], adversary=adversary, rounds=276, orders=THREE_ORDERS)
    xs = play(game).announcements
    assert xs == play(game.replace(algorithm="randomized")).announcements
    assert len(set(xs)) == 276
    assert set(xs) >= {x for x in range(1, 256) if x % 3}


def test_the_switch_hunter_causes_losses_and_still_enumerates():
    game = scenario(family="x != 1000 * i", adversary="switch-hunter", rounds=200)
    checked = check(game)
    assert checked.verdicts["enumerates"].status == "holds"
    assert len(checked.game.switch_losses) >= 3


@pytest.mark.slow
@pytest.mark.parametrize("size", [32, None])
def test_an_adaptive_adversary_pulls_chance_down_to_a_half(size):
    game = scenario(algorithm="randomized", block_size=size)
    assert densities(game, 20_000)[0].value > 0.62
    assert densities(game.replace(adversary="greedy"), 20_000)[0].value <= 0.5
    assert densities(game.replace(adversary="catch-up"), 20_000)[0].value < 0.505


def test_a_single_order_algorithm_does_badly_under_a_second_order():
    def least(algorithm):
        game = scenario(algorithm=algorithm, adversary="order-hunter", orders=THREE_ORDERS[:2])
        wins = densities(game, 8000)[1].wins
        return min(wins[n] / n for n in range(2000, 8001))

    assert least("patient") < 0.36
    assert least("paired") > 0.48
