"""What the author of a generator is told about a failure, and about a saved game."""

from pathlib import Path

import pytest
from support import written
from typer.testing import CliRunner

from densegen.checkers import check
from densegen.cli.main import app
from densegen.cli.output.story import print_story
from densegen.impl.user.failures import call_users_code
from densegen.spec import load
from densegen.spec.errors import AnswerError

GAME = 'algorithm = "km"\nlanguages = ["True"]\ntarget = 1\nadversary = "greedy"\nrounds = 30\n'


def printed(*words):
    return " ".join(CliRunner().invoke(app, words).output.split())


@pytest.mark.parametrize(
    ("echo", "notes"),
    [
        (14, ["Rounds 15 to 30 are left out."]),
        (15, ["Round 1 is left out.", "Rounds 16 to 30 are left out."]),
        (30, ["Rounds 1 to 16 are left out."]),
    ],
)
def test_a_table_that_is_cut_says_which_rounds_are_left_out(echo, notes, capsys):
    class EchoesOnce:
        def __init__(self, family, rng):
            self.t = 0

        def step(self, x):
            self.t += 1
            return x if self.t == echo else 100 + self.t

    Path("game.toml").write_text(GAME)
    checked = check(load("game.toml"), generator=EchoesOnce)
    print_story(checked.game, {"fresh": checked.verdicts["fresh"]})
    assert [line for line in capsys.readouterr().out.splitlines() if "left out" in line] == notes


def test_density_measures_the_prefix_of_a_saved_game_unless_another_is_given():
    Path("plain.toml").write_text(GAME)
    written("saved.toml", announcements=list(range(1, 80, 2)), expect={"prefix": 20, "won": 10})
    assert "identity 20 10" in printed("density", "saved.toml")
    assert "identity 40 20" in printed("density", "saved.toml", "--prefix", "40")
    assert "identity 1000 500" in printed("density", "plain.toml")


@pytest.mark.parametrize(
    ("saved", "words"),
    [("violated", "was violated"), ("vacuous", "was vacuous"), ("unknown", "was undecided")],
)
def test_replay_says_how_a_verdict_has_changed(saved, words):
    Path("saved.toml").write_text(GAME + f'[expect]\nverdicts = {{ fresh = "{saved}" }}\n')
    sentence = f"`fresh` {words} when this game was saved, and now holds"
    assert sentence in printed("replay", "saved.toml")


def test_an_exception_with_no_text_has_no_colon():
    with pytest.raises(AnswerError, match=r"^raised StopIteration( at \S+)?$"):
        call_users_code(lambda: next(iter([])))
