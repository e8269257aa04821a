"""A user's adversary: what it is shown, what it may announce, and what is judged against it."""

import json
from pathlib import Path

import pytest
from support import ARCHIVE, EXAMPLES, as_json, densegen, scenario, written

from densegen.checkers import all_claims, check, compare
from densegen.checkers.archive.cases import explicit
from densegen.cli.html.readings import check_both_readings
from densegen.cli.plots.curves import game_series
from densegen.cli.scenarios import load_scenario
from densegen.examples.adversaries import Greedy
from densegen.impl import densities, play
from densegen.spec import InputError, load
from densegen.spec.scenario.writing import dumps

CODE = """
import os, random
games = 0

class Sound:
    def __init__(self, family, target, rng):
        self.elements = iter(family[target])
        self.round = 0
    def step(self, y):
        self.round += 1
        if self.round == 3:
            self.third()
        return next(self.elements)
    def third(self):
        pass

class Raises(Sound):
    def third(self):
        1 / 0

class Hangs(Sound):
    def third(self):
        while True:
            pass

class Exits(Sound):
    def third(self):
        os._exit(0)

class Counts:
    def __init__(self, family, target, rng):
        global games
        games += 1
    def step(self, y):
        return games

class Draws:
    def __init__(self, *given):
        pass
    def step(self, move):
        return random.randrange(1, 10**9)
"""


@pytest.fixture(autouse=True)
def _code(_leave_no_trace):
    Path("mine.py").write_text(CODE)


def moves_of(trace):
    return trace.announcements, trace.outputs


def saying(*moves, seen=None):
    """An adversary that makes these moves, and then repeats the last."""

    class Listed:
        def __init__(self, family, target, rng):
            self.moves = iter(moves)

        def step(self, y):
            if seen is not None:
                seen.append(y)
            return next(self.moves, moves[-1])

    return Listed


@pytest.mark.parametrize(
    "keys", [{}, {"outputs": 3}, {"algorithm": "randomized"}, {"algorithm": "paired"}], ids=str
)
def test_the_example_plays_as_the_built_in_greedy_adversary(keys):
    game = scenario(languages=["True", "x % 3 != 0"], target=2, **keys)
    greedy = game.replace(adversary="greedy")
    expected = moves_of(play(greedy))
    assert moves_of(play(game, adversary=Greedy)) == expected
    assert moves_of(play(game, adversary="greedy")) == expected
    assert moves_of(play(game)) != expected
    assert densities(game, 60, adversary=Greedy) == densities(greedy, 60)


def test_it_is_shown_the_answers_of_the_round_before():
    seen = []
    play(scenario(rounds=3), adversary=saying(1, seen=seen))
    play(scenario(rounds=3, outputs=2), adversary=saying(1, seen=seen))
    assert seen == [None, 2, 3, None, [2, 3], [4, 5]]


def test_it_can_speak_in_strings():
    game = scenario(alphabet="ab", languages=["a+"], rounds=3)
    in_strings = type("InStrings", (Greedy,), {"strings": True})
    recorded = check(game, adversary=in_strings).game.scenario
    assert recorded.announcements == ["a", "aaa", "aaaaa"]
    with pytest.raises(InputError, match="strings = True"):
        play(game, adversary=saying("a"))


@pytest.mark.slow
def test_it_does_not_draw_the_generators_numbers():
    class Draws:
        def __init__(self, *given):
            self.rng = given[-1]

        def step(self, move):
            return self.rng.randrange(1, 10**9)

    for player in (Draws, "mine.py:Draws"):
        game = scenario(algorithm=None, rounds=5)
        trace = play(game, generator=player, adversary=player)
        assert not set(trace.announcements) & set(trace.outputs)
        assert trace.outputs == play(game, generator=player).outputs
        assert trace.announcements == play(scenario(rounds=5), adversary=player).announcements
        other_seed = play(scenario(rounds=5, seed=1), adversary=player)
        assert trace.announcements != other_seed.announcements


@pytest.mark.parametrize(
    ("keys", "moves", "message"),
    [
        ({}, [2, 3], "round 2 .* 3 is outside K.*so far: 2 → 1"),
        ({"enumerates": "x % 4 == 0"}, [4, 8, 2], "round 3 .* 2 is outside `enumerates`"),
        ({"noise": 1}, [3, 3, 2, 5], "round 4 .* 5 is outside K.*allows only 1"),
        ({"noise": 1}, [2, None], "round 2 .* returned None"),
        ({}, [True], "round 1 .* returned True"),
        ({}, [0], "round 1 .* returned 0"),
        ({}, [2.0], "round 1 .* returned 2.0"),
    ],
)
def test_what_the_scenario_does_not_allow_is_bad_input(keys, moves, message):
    game = scenario(languages=["True", "x % 2 == 0"], target=2, **keys)
    with pytest.raises(InputError, match=message):
        check(game, adversary=saying(*moves))


def test_an_exit_is_the_adversarys_fault():
    with pytest.raises(InputError, match=r"round 3 the adversary mine\.py:Exits ended its process"):
        check(scenario(), adversary="mine.py:Exits")


def test_a_generator_that_fails_is_still_to_blame():
    checked = check(scenario(), generator=lambda family, rng: None, adversary=saying(7))
    assert list(checked.violations) == ["responds"]
    assert checked.game.scenario.announcements == [7]


@pytest.mark.parametrize("replaced", ["shuffled", "catch-up", "increasing"])
@pytest.mark.parametrize("algorithm", ["randomized", "paired"])
def test_nothing_is_assumed_of_it_even_after_saving(algorithm, replaced):
    game = scenario(algorithm=algorithm, block_size=4, adversary=replaced)
    checked = check(game, adversary=saying(1, 9, 3))
    Path("saved.toml").write_text(dumps(explicit(checked.game)))
    saved = load("saved.toml")
    assert not saved.oblivious
    assert check(saved).verdicts == checked.verdicts
    assert not checked.violations

    assuming = {"enumerates", "greedy-bound", "greedy-enumerates", "eventually-valid"}
    assuming |= {claim.id for claim in all_claims() if claim.expectation}
    assuming.remove("every-order")  # it plays orders of its own, and never reads this game's moves
    assert not assuming & set(checked.verdicts)
    for claim in all_claims():
        if claim.id in assuming and claim.applies(checked.game):
            assert not claim(checked.game).status.is_decided, claim.id
    assert [series.label for series in game_series(checked.game)] == ["this game"]


def test_density_shows_it_the_real_answers_and_gives_it_twenty_times_the_prefix():
    game = scenario(algorithm="randomized", block_size=4, languages=["True"])
    in_density, in_play = [], []
    moves = [1000 * t for t in range(1, 300)]
    densities(game, 10, adversary=saying(*moves, seen=in_density))
    play(game.replace(rounds=200), adversary=saying(*moves, seen=in_play))
    assert in_density == in_play


@pytest.mark.slow
def test_density_says_when_the_adversary_ran_out_of_rounds():
    game = written(languages=["x % 2 == 1", "True"], target=2)
    done = densegen("density", game, "--prefix", 10, "--adversary", "mine.py:Counts", status=3)
    assert "unannounced for 200 rounds, which is 20 times the prefix" in done.stderr


@pytest.mark.slow
def test_each_player_and_each_reading_meets_a_fresh_adversary():
    result = compare(scenario(rounds=2), ["km", "patient"], adversary="mine.py:Counts")
    assert [player.game.scenario.announcements for player in result.players] == [[1, 1], [1, 1]]
    cascade = load(EXAMPLES / "cascade.toml")
    moves = play(cascade).announcements
    readings = check_both_readings(cascade, adversary=saying(*moves))
    assert readings.own.game.scenario.script == readings.other.game.scenario.script == moves
    assert readings.other.game.scenario.adaptive


def test_the_options_replace_keys_before_they_are_checked():
    Path("game.toml").write_text('languages = ["x > 5", "True"]\nannouncements = [1, 2, 3]')
    file = Path("game.toml")
    assert load_scenario(file, target=2).script == [1, 2, 3]
    with pytest.raises(InputError, match="1 is outside K"):
        load_scenario(file, target=1)
    assert load_scenario(file, target=1, adversary="greedy").length == 3
    assert load_scenario(file, target=1, adversary=Greedy, rounds=9).length == 9
    with pytest.raises(InputError, match="not both"):
        load_scenario(file, adversary="greedy", announcements=file)
    file.write_text('languages = ["True"]\nwindow = 4')
    assert load_scenario(file, adversary="backwards").window == 4
    assert load_scenario(file, adversary="greedy").window is None


def test_a_changed_case_expects_nothing():
    file = sorted(ARCHIVE.glob("*.toml"))[0]
    case = load_scenario(file)
    assert case.expect
    for options in ({"adversary": "greedy"}, {"adversary": Greedy}, {"target": case.target}):
        changed = load_scenario(file, **options)
        assert (changed.expect, changed.title, changed.length) == (None, None, case.length)


def test_the_mark_adaptive_is_no_adversary():
    with pytest.raises(InputError, match="give `adversary` or `announcements`"):
        play(scenario(adversary=None, adaptive=True))
    with pytest.raises(InputError, match="adaptive: "):
        scenario(adaptive=True)


@pytest.mark.slow
def test_json_and_junit_hold_the_game():
    result = as_json("check", written(rounds=3), "--adversary", "mine.py:Sound", "--junit", "j.xml")
    Path("saved.json").write_text(json.dumps(result["scenario"]))
    assert load("saved.json") == scenario(announcements=[1, 2, 3], adaptive=True)
    assert "announcements = [1, 2, 3]\nadaptive = true" in Path("j.xml").read_text()


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", ["run", "check", "density --prefix 20", "compare", "report --out page.html"]
)
@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("Sound", None),
        ("Raises", "raised ZeroDivisionError: division by zero at mine.py:19"),
        ("Hangs", "hung for 1 s"),
    ],
)
def test_each_command(command, name, fault):
    game = written(adversary=None, target=None, rounds=6)
    words = [*command.split(), game, "--target", 1, "--adversary", f"mine.py:{name}"]
    if name == "Hangs":
        words += ["--limit", "step-seconds=1"]
    message = " ".join(densegen(*words, status=2 if fault else 0).stderr.split())
    if fault:
        assert f"in round 3 the adversary mine.py:{name} {fault}" in message
        assert "the game so far: 1 → 2, 2 → 3" in message
