"""Densities, which must be those of the whole game even where blocks are left out."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import THREE_ORDERS, scenario

from densegen.checkers.strategies import games
from densegen.impl import densities, play
from densegen.spec import Game, LimitError, limits


def test_several_outputs_win_more():
    assert densities(scenario(outputs=3, adversary="greedy"), 400)[0].value == 3 / 4
    two = densities(scenario(algorithm="randomized", outputs=2), 20_000)[0].value
    assert float(two) == pytest.approx(0.787, abs=0.01)


@pytest.mark.parametrize("algorithm", ["randomized", "paired", "grouped"])
@pytest.mark.parametrize("adversary", ["increasing", "greedy", "shuffled", "bit-reverse"])
def test_a_density_is_that_of_the_whole_game(algorithm, adversary):
    languages = ["True", "x % 5 != 0", "x % 5 != 0 and x != 23"]
    game = scenario(algorithm=algorithm, languages=languages, target=2, orders=THREE_ORDERS)
    game = game.replace(adversary=adversary, rounds=70)
    whole = Game(game, play(game))
    for density, order in zip(densities(game, 50), game.sigmas, strict=True):
        assert density.wins == whole.wins(order)[:51]


@pytest.mark.slow
@given(games("randomized") | games("paired") | games("grouped"), st.integers(1, 20))
def test_leaving_out_the_blocks_beyond_a_prefix_changes_no_drawn_game(game, n):
    with limits({"reservations": 20_000}), suppress(LimitError):
        whole = Game(game, play(game))
        for density, order in zip(densities(game, n), game.sigmas, strict=True):
            known = min(len(density.wins), len(whole.wins(order)))
            assert density.wins[:known] == whole.wins(order)[:known]


def test_a_density_covers_only_what_was_announced():
    (density,) = densities(scenario(announcements=[1, 3, 9]), 100)
    assert density.wins == [0, 0, 1, 1, 2, 3]


@pytest.mark.parametrize("seed", range(8))
def test_a_density_with_several_outputs_is_that_of_the_whole_game(seed):
    game = scenario(
        algorithm="randomized",
        block_size=4,
        outputs=2,
        languages=["x >= 100 or x == 1", "True"],
        target=2,
        announcements=list(range(1, 11)),
        seed=seed,
    )
    whole = Game(game, play(game)).wins(game.sigmas[0])
    assert densities(game, 10)[0].wins == whole[:11]
