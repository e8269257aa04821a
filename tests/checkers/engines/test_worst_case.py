"""`worst` and `compare`. Searches are bounded by games, so they are the same on any machine."""

import json
import signal
import time
from pathlib import Path

import pytest
from support import EXAMPLES, as_json, densegen, scenario, started, written

from densegen.checkers import check, compare, worst
from densegen.impl import densities
from densegen.spec import InputError, load

FLAWED = EXAMPLES / "flawed.py"


@pytest.mark.slow
def test_the_printed_algorithm_is_pushed_down_and_the_repaired_one_is_not():
    printed, repaired = (
        worst("density", reading=reading, prefix=80, games=4000)
        for reading in ("printed", "repaired")
    )
    assert printed.value <= 0.40
    assert repaired.value >= (80 - 1 - 6.33) / 2 / 80  # half, but for the first and log2 80 losses


@pytest.mark.slow
def test_a_saved_case_gives_the_value_again():
    words = "worst", "--for", "density", "--algorithm", "km", "--prefix", 40, "--games", 900
    found = as_json(*words, "--save", "km.toml", "--require", 0.4, status=1)
    assert found["value"] <= 0.2 < found["games"] <= 900
    assert densities(load("km.toml"), 40)[0].wins[-1] / 40 == found["value"]
    densegen("replay", "km.toml")
    text = densegen(*words, "--require", 0).stdout
    assert "The worst found" in text
    assert "L1 = K" in text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "languages"), [("FirstConsistent", 2), ("LastConsistent", 2), ("ThreeDeep", 4)]
)
def test_a_generator_that_never_settles_errs_to_the_end(name, languages):
    generator = f"{FLAWED}:{name}"
    found = worst("validity", generator=generator, rounds=300, games=1500, save="late.toml")
    assert found.value > 270
    assert len(found.witness.languages) == languages  # the fewest that can mislead it
    assert check(load("late.toml"), generator=generator).score.last_mistake == found.value


@pytest.mark.slow
def test_one_that_settles_does_not():
    assert 0 < worst("validity", generator=f"{FLAWED}:Hasty", rounds=300, games=1500).value < 100


@pytest.mark.slow
def test_weighted_makes_as_many_mistakes_as_its_theorem_allows():
    found = worst("mistakes", algorithm="weighted", languages=4, games=2000, require=2)
    assert (found.value, found.exit_status) == (2, 0)
    assert check(found.witness).score.mistakes == 2


def test_a_random_player_gets_its_mean_over_seeds():
    found = worst("density", algorithm="randomized", block_size=8, prefix=24, games=30)
    assert "on average over 100 seeds" in found.message
    assert 0.4 < found.value < 0.7
    assert found.value * 24 != round(found.value * 24)


def test_several_orders_are_all_served():
    orders = ["identity", "dyadic-reverse"]
    assert worst("density", orders=orders, languages=1, prefix=48, games=100).value < 0.45
    assert worst("density", languages=1, prefix=48, games=100).value == 0.5


@pytest.mark.slow
@pytest.mark.parametrize(("how", "said"), [("raise KeyError", "KeyError"), ("while 1: 0", "hung")])
def test_a_generator_that_fails_is_reported_with_its_game(how, said):
    Path("bad.py").write_text(
        "class Bad:\n"
        "    def __init__(self, family, rng): self.size = family.size\n"
        "    def step(self, x):\n"
        "        if self.size > 1:\n"
        f"            {how}\n"
        "        return x + 1000\n"
    )
    words = "--for", "mistakes", "--generator", "bad.py:Bad", "--limit", "step-seconds=1"
    found = as_json("worst", *words, "--games", 50, "--languages", 2, status=1)
    assert said in found["message"]
    assert len(found["witness"]["languages"]) == 2


@pytest.mark.slow
def test_workers_share_the_search():
    words = "--for", "validity", "--generator", f"{FLAWED}:ThreeDeep", "--rounds", 200
    assert as_json("worst", *words, "--jobs", 2, "--games", 5000)["value"] > 180


@pytest.mark.slow
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_keeps_the_worst_game_so_far(jobs):
    Path("marks.py").write_text(
        f"{FLAWED.read_text()}\n"
        "import itertools, pathlib\n"
        "games = itertools.count()\n"
        "def marked(family, rng):\n"
        "    if next(games) == 40: pathlib.Path('begun').touch()\n"
        "    return Hasty(family, rng)\n"
    )
    words = "--for", "mistakes", "--generator", "marks.py:marked", "--save", "kept.toml", "--json"
    with started("worst", *words, "--games", 1_000_000, "--jobs", jobs) as process:
        while not Path("begun").exists() and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate(timeout=50)[0])
    assert process.returncode == 130
    assert check(load("kept.toml"), generator="marks.py:marked").score.mistakes == found["value"]


@pytest.mark.parametrize(
    "keys",
    [
        {"rounds": 5},
        {"prefix": 0},
        {"budget": 0},
        {"algorithm": "km", "generator": f"{FLAWED}:Hasty"},
    ],
)
def test_bad_options(keys):
    with pytest.raises(InputError):
        worst("density", **keys)


@pytest.mark.slow
def test_compare_gives_each_player_the_score_that_check_does():
    keys = {"languages": ["True", "x % 2 == 0"], "target": 2, "rounds": 40}
    generator = f"{FLAWED}:FirstConsistent"
    words = "--algorithm", "km", "--algorithm", "weighted", "--generator", generator
    players = as_json("compare", written(**keys), *words, "--out", "all.svg")["players"]
    assert [one["name"] for one in players] == ["km", "weighted", generator]
    assert players[0]["score"] == check(scenario(**keys, algorithm="km")).score._asdict()
    assert players[2]["score"]["last_mistake"] >= 39
    assert "weighted" in Path("all.svg").read_text()
    assert [one.name for one in compare(scenario()).players] == ["patient"]
