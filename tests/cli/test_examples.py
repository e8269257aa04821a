"""The examples that come with the package."""

import re
from pathlib import Path

import pytest
from support import EXAMPLES, as_json, densegen


@pytest.mark.slow
def test_the_examples_are_written_and_nothing_is_overwritten():
    Path("here").mkdir()
    Path("here/km.toml").write_text("mine")
    result = as_json("examples", "here")
    assert (result["kept"], Path("here/km.toml").read_text()) == (["here/km.toml"], "mine")
    assert len(result["written"]) == len(list(EXAMPLES.glob("[a-z]*.*"))) - 1
    assert re.fullmatch(r"densegen \d+\.\d+\S*\n", densegen("--version").stdout)


def test_no_two_games_share_a_name():
    archive = {file.name for file in (EXAMPLES.parent / "counterexamples").glob("*.toml")}
    assert not archive & {file.name for file in EXAMPLES.glob("*.toml")}


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_violates_nothing_as_repaired(path):
    assert as_json("check", path, "--reading", "repaired")["rounds"] > 0
