"""The implementation against outside traces, the paper's examples and the literal model."""

import json
from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, EXAMPLES, KINDS, THREE_ORDERS, scenario

from densegen.checkers import check
from densegen.checkers.strategies import games
from densegen.cli.plots.cascades import cascade, repeated_cascade
from densegen.impl import densities, play
from densegen.spec import Game, LimitError, limits, load
from densegen.spec.algorithms.model import MODELS
from densegen.spec.chance import Chance
from densegen.spec.languages.orders import IDENTITY


def modelled(game, announcements):
    model = MODELS[game.kind](game, Chance(game.seed, game.choices))
    for x in announcements:
        model.step(x)
    return model.trace


def listed(trace):
    blocks = [(b.round, b.head, list(b.members), list(map(list, b.groups))) for b in trace.blocks]
    return replace(trace, blocks=blocks, stopped=None)


@pytest.mark.parametrize("name", ["cascade-small", "cascade-small-repaired", "paired", "partial"])
def test_the_reference_cases_play_as_expected(name):
    game = load(CASES / f"{name}.toml")
    expected = json.loads((CASES / f"{name}.expected.json").read_text())
    for trace in (play(game), modelled(game, expected["announcements"])):
        assert {key: getattr(trace, key) for key in expected} == expected


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_the_implementation_plays_what_the_model_plays(kind, data):
    game = data.draw(games(kind, "printed", large=True) | games(kind, large=True))
    with limits({"reservations": 3000}):
        trace = play(game.replace(rounds=min(game.length, 25)))
    if sum(len(block.members) for block in trace.blocks) < 4000:
        assert listed(trace) == listed(modelled(game, trace.announcements))


@pytest.mark.parametrize(("size", "rounds"), [(1, 120), (3, 120), (70, 400), (None, 120)])
def test_blocks_interleave_as_in_the_model_when_the_focus_keeps_changing(size, rounds):
    languages = ["True", "x % 1000 != 0", "x % 1000 != 0 and x % 777 != 0", "x % 1500 != 1"]
    game = scenario(algorithm="randomized", block_size=size, languages=languages, outputs=2)
    trace = play(game.replace(adversary="switch-hunter", rounds=rounds))
    assert len(set(trace.focus)) > 1
    assert listed(trace) == listed(modelled(game, trace.announcements))


@pytest.mark.parametrize("algorithm", ["km", "patient"])
def test_a_long_stretch_is_skipped_as_the_model_would_walk_it(algorithm, monkeypatch):
    monkeypatch.setattr("densegen.impl.algorithms.smallest._LONG_WALK", 2)
    game = scenario(algorithm=algorithm, family="not 9 * i <= x <= 9 * i + 3", rounds=150)
    trace = play(game.replace(adversary="switch-hunter"))
    assert len(set(trace.focus)) > 3 and trace == modelled(game, trace.announcements)


def test_example_3_8_outputs_the_powers_of_two():
    assert play(load(EXAMPLES / "km.toml", rounds=200)).outputs == [2**t for t in range(1, 201)]


def test_example_3_17_outputs_the_odd_numbers():
    assert play(load(CASES / "partial.toml", algorithm="patient")).outputs[:5] == [1, 3, 5, 7, 9]


def test_km_without_a_focus_answers_the_smallest_integer():
    trace = play(scenario(algorithm="km", languages=["x > 9", "x > 4"], target=2, rounds=2))
    assert (trace.focus, trace.outputs) == ([0, 2], [1, 7])


def test_starvation_starves():
    printed = load(CASES / "starvation.toml")
    trace = play(printed)
    late = trace.outputs[trace.rounds // 2 :]
    assert set(trace.scope) == {1}
    assert 0.08 < sum(y % 10 == 0 for y in late) / len(late) < 0.17
    assert all(y % 10 for y in play(printed.read_as("repaired")).outputs[trace.rounds // 2 :])


@pytest.mark.parametrize(("reading", "losses", "won"), [("printed", 30, 32), ("repaired", 4, 45)])
def test_the_cascade_of_thirty_links(reading, losses, won):
    game = check(cascade(30).replace(reading=reading)).game
    assert len(game.switch_losses) == losses
    assert game.wins(IDENTITY)[95] == won


def test_the_repeated_cascade_nears_a_third_under_a_full_enumeration():
    game, end = repeated_cascade([4, 2000])
    assert 1 / 3 < densities(game, end)[0].value < 0.34
    assert densities(game.read_as("repaired"), end)[0].value > 0.49


def test_printed_sizing_loses_on_the_cubes():
    def dip(reading):
        game = load(EXAMPLES / "cubes.toml", reading=reading)
        runs = [densities(game.replace(seed=seed), 300)[0].wins for seed in range(20)]
        return min(sum(wins[n] for wins in runs) / (20 * n) for n in range(30, 301))

    assert dip("printed") < 0.3 and dip("repaired") > 0.6


@pytest.mark.parametrize("size", [32, None])
def test_an_adaptive_adversary_pulls_chance_down_to_a_half(size):
    game = scenario(algorithm="randomized", block_size=size)
    assert densities(game, 20_000)[0].value > 0.62
    assert densities(game.replace(adversary="greedy"), 20_000)[0].value <= 0.5
    assert densities(game.replace(adversary="catch-up"), 20_000)[0].value < 0.505


def test_several_outputs_win_more():
    assert densities(scenario(outputs=3, adversary="greedy"), 400)[0].value == 3 / 4
    two = densities(scenario(algorithm="randomized", outputs=2), 20_000)[0].value
    assert float(two) == pytest.approx(0.787, abs=0.01)


@pytest.mark.parametrize(
    "adversary", ["shuffled", "backwards", "shuffled-blocks", "last-order", *THREE_ORDERS]
)
def test_oblivious_adversaries_list_k_whatever_the_generator_does(adversary):
    game = scenario(languages=["x % 3 != 0"], adversary=adversary, rounds=276, orders=THREE_ORDERS)
    xs = play(game).announcements
    assert xs == play(game.replace(algorithm="randomized")).announcements
    assert len(set(xs)) == 276 and set(xs) >= {x for x in range(1, 256) if x % 3}


def test_the_switch_hunter_causes_losses_and_still_enumerates():
    game = scenario(family="x != 1000 * i", adversary="switch-hunter", rounds=200)
    checked = check(game)
    assert checked.verdicts["enumerates"].status == "holds"
    assert len(checked.game.switch_losses) >= 3


@pytest.mark.parametrize("algorithm", ["randomized", "paired", "grouped"])
@pytest.mark.parametrize("adversary", ["increasing", "greedy", "shuffled", "bit-reverse"])
def test_a_density_is_that_of_the_whole_game(algorithm, adversary):
    languages = ["True", "x % 5 != 0", "x % 5 != 0 and x != 23"]
    game = scenario(algorithm=algorithm, languages=languages, target=2, orders=THREE_ORDERS)
    game = game.replace(adversary=adversary, rounds=70)
    whole = Game(game, play(game))
    for density, order in zip(densities(game, 50), game.sigmas, strict=True):
        assert density.wins == whole.wins(order)[:51]


@given(games("randomized") | games("paired") | games("grouped"), st.integers(1, 20))
def test_leaving_out_the_blocks_beyond_a_prefix_changes_no_drawn_game(game, n):
    with limits({"reservations": 20_000}), suppress(LimitError):
        whole = Game(game, play(game))
        for density, order in zip(densities(game, n), game.sigmas, strict=True):
            known = min(len(density.wins), len(whole.wins(order)))
            assert density.wins[:known] == whole.wins(order)[:known]


def test_a_single_order_algorithm_does_badly_under_a_second_order():
    def least(algorithm):
        game = scenario(algorithm=algorithm, adversary="order-hunter", orders=THREE_ORDERS[:2])
        wins = densities(game, 8000)[1].wins
        return min(wins[n] / n for n in range(2000, 8001))

    assert least("patient") < 0.36 and least("paired") > 0.48


def test_a_density_covers_only_what_was_announced():
    (density,) = densities(scenario(announcements=[1, 3, 9]), 100)
    assert density.wins == [0, 0, 1, 1, 2, 3]


def test_a_game_at_a_limit_keeps_its_rounds():
    game = scenario(algorithm="grouped", rounds=150)
    with limits({"reservations": 500}):
        trace = play(game)
    assert "--limit reservations" in trace.stopped and 0 < trace.rounds < 150
    assert listed(trace) == listed(play(game.replace(rounds=trace.rounds)))


def test_a_seed_means_one_game():
    game = scenario(algorithm="randomized", block_size=9, rounds=8)
    assert play(game).outputs == [10, 5, 6, 9, 8, 7, 15, 28]
    assert play(game.replace(seed=1)).outputs != [10, 5, 6, 9, 8, 7, 15, 28]
