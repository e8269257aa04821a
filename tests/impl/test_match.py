"""The game loop: limits, seeds and progress."""

from dataclasses import replace

from support import scenario

from densegen.impl import play
from densegen.spec import limits


def test_a_game_at_a_limit_keeps_its_rounds():
    game = scenario(algorithm="grouped", rounds=150)
    with limits({"reservations": 500}):
        trace = play(game)
    assert "--limit reservations" in trace.stopped
    assert 0 < trace.rounds < 150
    assert replace(trace, stopped=None) == play(game.replace(rounds=trace.rounds))


def test_a_seed_means_one_game():
    game = scenario(algorithm="randomized", block_size=9, rounds=8)
    assert play(game).outputs == [10, 5, 6, 9, 8, 7, 15, 28]
    assert play(game.replace(seed=1)).outputs != [10, 5, 6, 9, 8, 7, 15, 28]


def test_progress_is_told_the_rounds_played_so_far():
    reported = []
    play(scenario(rounds=1200), progress=reported.append)
    assert len(reported) > 1
    assert reported == sorted(set(reported))
    assert reported[-1] == 1200
