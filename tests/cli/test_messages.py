"""Messages read well when a count is 1, and say when a game is not the one that was given."""

import re

import pytest
from support import written
from typer.testing import CliRunner

from densegen.checkers import all_claims, search
from densegen.cli.main import app
from densegen.cli.output.findings import SearchOutput
from densegen.counterexamples import load_case

ONE_WITH_A_PLURAL = re.compile(
    r"(?<![\d,./])\b1 (\w+ )?(round|element|language|game|output|block|group|losse)s\b"
    r"|(of|among) the first (element\b|1 )|wins 1 of K|each of 1 |\b1 \w+, (all|each|none) "
)


def printed(*words):
    return " ".join(CliRunner().invoke(app, list(map(str, words))).output.split())


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("check cascade-smallest", "1 switch loss on the first element of K"),
        ("check example-3-8 --rounds 1", ", 1 round "),
        ("check example-3-8 --rounds 1", "the only output is new"),
        ("worst --for density --algorithm km --prefix 1 --games 5", "none of the one-element"),
        ("limit starves-for-ever", "the generator's share of K is 8/9"),
    ],
)
def test_a_count_of_one_takes_the_singular(command, expected):
    text = printed(*command.split())
    assert expected in text
    assert not ONE_WITH_A_PLURAL.search(text)


def test_a_score_on_one_element_names_its_winner():
    """The answer is 4, so of K only the announced 1 is a prefix."""
    game = written(algorithm="closure", languages=["True", "x % 3 == 1"], announcements=[1])
    assert printed("run", game).endswith("The adversary won the first element of K.")


def test_the_claims_fit_eighty_columns_and_are_told_in_full(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    text = CliRunner().invoke(app, ["claims"]).output
    assert max(map(len, text.splitlines())) <= 80
    for symbol in ["τ", "f(m)", "φ(m)", "h(m)", "head", "trigger"]:
        assert re.search(rf"(?m)^ +{re.escape(symbol)}  +\S", text)
    for claim in all_claims():
        assert f"{claim.id} ({claim.source}) {claim.statement}" in " ".join(text.split())


@pytest.mark.slow
def test_search_says_when_it_saves_another_family():
    given = load_case("cascade-smallest")
    given = given.replace(languages=[*given.languages, "x % 7 == 0"], expect=None)
    found = search("charging", reading="printed", scenario=given, engine="z3", save="found.toml")
    assert "x % 7 == 0" not in load_case("found.toml").languages
    (note,) = SearchOutput(found, 0, searched=given).messages()
    assert "the saved game has a different family" in note and "`languages`" in note
    assert not SearchOutput(found, 0, searched=found.witness).messages()
