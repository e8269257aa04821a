"""`densegen run`: the rounds of a game as text, as JSON and in the Informal Trace Format."""

import json
from pathlib import Path

import pytest
from itf_py import trace_from_json
from support import CASES, EXAMPLES, as_json, densegen, written

CASCADE = CASES / "cascade-small.toml"


@pytest.mark.slow
def test_run_prints_the_four_lists():
    assert as_json("run", CASCADE) == json.loads(CASCADE.with_suffix(".expected.json").read_text())
    assert as_json("run", written(outputs=2, rounds=2))["outputs"] == [[2, 3], [4, 5]]


@pytest.mark.slow
def test_integers_past_2_to_the_53_are_strings():
    outputs = as_json("run", EXAMPLES / "km.toml", "--rounds", 54)["outputs"]
    assert outputs[-2:] == [2**53, str(2**54)]
    huge = written(languages=["x >= 10**5000"], rounds=1)
    assert "1" + "0" * 4999 + "1" in densegen("run", huge).stdout
    densegen("check", huge)
    densegen("report", huge, "--out", "page.html")


@pytest.mark.slow
def test_announcements_can_be_replaced_by_a_file():
    Path("moves.csv").write_text("round;announcement\n1;7\n2;1\n")
    assert as_json("run", written(), "--announcements", "moves.csv")["announcements"] == [7, 1]


@pytest.mark.slow
def test_itf_reads_back():
    densegen("run", EXAMPLES / "km.toml", "--rounds", 70, "--itf", "game.json")
    document = json.loads(Path("game.json").read_text())
    states = [state.values for state in trace_from_json(document).states]
    assert [(s["announcement"], list(s["outputs"])) for s in states] == [
        (t, [2**t]) for t in range(1, 71)
    ]
    assert document["states"][0]["scope"] == {"#bigint": "1"}


@pytest.mark.slow
def test_run_marks_losses_and_mistakes():
    assert densegen("run", EXAMPLES / "cascade.toml").stdout.count("switch loss") == 6
    lines = densegen("run", written(languages=["True", "x % 2 == 1"], target=2)).stdout.splitlines()
    assert lines[1:3] == [
        "  L1: all positive integers   {1, 2, 3, 4, 5, ...}",
        "  L2 = K: x % 2 == 1   {1, 3, 5, 7, 9, ...}",
    ]
    assert [line.endswith("outside K") for line in lines[5:10]] == [True] * 2 + [False] * 3
