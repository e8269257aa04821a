"""Each runaway input is refused by name, under a cap of 2 GiB."""

import json
import math
from pathlib import Path

import pytest
from support import as_json, densegen, scenario, within_two_gibibytes, written

from densegen.checkers import check
from densegen.cli.plots.guarantees import limit_density
from densegen.impl import play
from densegen.spec import language, limits

BASE = {"algorithm": "patient", "languages": ["True"], "target": 1, "announcements": [1]}
PRIMES = (101, 103, 107, 109, 113)
LONG = {"announcements": None, "adversary": "increasing"}


def refused(*words, **options):
    return densegen(*words, status=3, preexec_fn=within_two_gibibytes, **options).stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limit", "keys"),
    [
        ("nesting", {"languages": ["not " * 5000 + "x > 1"]}),
        ("nesting", {"languages": ["(" * 5000 + "x > 1" + ")" * 5000]}),
        ("predicate-length", {"languages": [" or ".join(["x > 1"] * 50_000)]}),
        ("integer-bits", {"languages": ["x != 9**9**9"]}),
        ("integer-bits", {"announcements": ["9" * 400_000]}),
        ("period", {"languages": [" and ".join(f"x % {p} != 0" for p in PRIMES)]}),
        ("period", {"languages": ["x % 10**12 == 1"]}),
        ("reservations", {"algorithm": "paired", "block_size": 10**9}),
        ("rounds", LONG | {"rounds": 10**12}),
        ("rounds", {"outputs": 10**12}),
        ("trace-bits", LONG | {"languages": ["x > 2**900000"], "rounds": 10**6}),
        ("closure", {"algorithm": "partial", "languages": ["x > 1"] * 40 + ["True"], "target": 41}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_limit_is_named_with_its_flag(limit, keys):
    table = {key: value for key, value in (BASE | keys).items() if value is not None}
    Path("game.json").write_text(json.dumps(table))
    assert f"--limit {limit}=N" in refused("check", "game.json", "--limit", "scan-seconds=200")


@pytest.mark.slow
def test_a_file_that_is_too_large_or_too_deep():
    assert "--limit file-bytes=N" in refused("run", "/dev/zero")
    Path("deep.json").write_text('{"orders": ' + "[" * 100_000)
    assert "--limit nesting=N" in refused("run", "deep.json")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keys", "line"),
    [
        ({"family": "x > i"}, "1"),
        ({"family": "x > i", "algorithm": "km"}, "1"),
        ({"family": "x % (900000 + i) == 7"}, "1"),
        ({"family": "a{i}[ab]*", "alphabet": "ab"}, "b"),
    ],
)
def test_an_endless_family_with_no_consistent_language(keys, line):
    message = refused("generate", written(languages=None, **keys), input=line + "\n")
    assert "line 1" in message and "--limit scan" in message


@pytest.mark.slow
def test_a_game_that_is_stopped_keeps_its_rounds():
    name = written(algorithm="grouped", rounds=5000)
    trace = as_json("run", name, status=3, preexec_fn=within_two_gibibytes)
    assert len(trace["outputs"]) > 150 and "reservations" in trace["stopped"]


@pytest.mark.slow
def test_a_limit_can_be_raised():
    Path("game.json").write_text(json.dumps(BASE | {"languages": ["x % 1500000 == 1"]}))
    refused("run", "game.json")
    assert as_json("run", "game.json", "--limit", "period=2000000")["outputs"] == [1_500_001]
    with limits({"nesting": 300}):
        assert 2 in language("not " * 200 + "x > 1")


def test_a_huge_fixed_block_is_checked_or_stops_the_game():
    game = scenario(algorithm="randomized", block_size=10**12, rounds=5)
    assert check(game).verdicts["randomized-density"].status == "vacuous"
    assert limit_density(game) == pytest.approx(1 - 1 / math.e)
    assert limit_density(game.replace(block_size=2)) == pytest.approx(2 / 3 * (1 - 27 / 64))
    assert "too many to index" in play(game.replace(block_size=10**30)).stopped
