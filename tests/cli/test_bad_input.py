"""Bad input exits 2, with one message that helps."""

from pathlib import Path

import pytest
from support import densegen, scenario, written

from densegen.spec import InputError


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("run none.toml", "none.toml: cannot read the file"),
        ("check .", "cannot read the file"),
        ("check game.toml --claim chargin", "did you mean 'charging'"),
        ("check game.toml --claim crossing", "is about paired"),
        ("run game.toml --reading fixed", "reading"),
        ("run game.toml --limit perod=5", "did you mean 'period'"),
        ("run game.toml --announcements none.csv", "none.csv"),
        ("search fresh --engine magic", "hypothesis, z3"),
        ("search fresh --languages 3", "needs --engine z3"),
        ("search fresh --jobs 0", "at least 1"),
        ("search crossing --engine z3", "use --engine hypothesis"),
        ("ranking 0", "at least one"),
        ("plot density --out a.gif", ".svg"),
        ("report game.toml --out game.toml", "overwrite"),
        ("replay game.toml", "expect"),
    ],
)
def test_bad_input_exits_2_with_one_message(words, message):
    written()
    (line,) = densegen(*words.split(), status=2).stderr.splitlines()
    assert message in line


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        "run game.toml --itf game.toml",
        "check game.toml --junit game.toml",
        "plot density game.toml --out a.svg --csv game.toml",
        "search fresh --engine z3 --scenario game.toml --smt2 game.toml",
    ],
)
def test_no_output_replaces_an_input(words):
    before = Path(written()).read_text()
    assert "overwrite" in densegen(*words.split(), status=2).stderr
    assert Path("game.toml").read_text() == before


@pytest.mark.parametrize(
    ("keys", "hint"),
    [
        ({"languages": [r"v\d+"]}, "needs the key `alphabet`"),
        ({"languages": ["[ab]*"]}, "needs the key `alphabet`"),
        ({"languages": ["[ab]{3}"], "alphabet": "ab"}, "repeat without bound"),
    ],
)
def test_hints(keys, hint):
    with pytest.raises(InputError, match=hint):
        scenario(**keys)


@pytest.mark.slow
@pytest.mark.parametrize("command", ["run", "check", "shrink", "search fresh --scenario"])
def test_a_missing_generator_is_not_blamed_on_the_scenario(command):
    done = densegen(*command.split(), written(), "--generator", "none.py:Mine", status=2)
    assert done.stderr.startswith("densegen: none.py: cannot read")
