"""What someone meets in the first minutes."""

import os
import pty
import re
import subprocess
from pathlib import Path

import pytest
from support import DENSEGEN, EXAMPLES, as_json, densegen, scenario, written

from densegen.cli.main import app
from densegen.cli.output.progress import pace
from densegen.spec import InputError

VERSION = r"v(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}"
SAMPLES = "".join(f"v{n % 7}.{n % 11}.{n}\n" for n in range(300))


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


def test_help_names_values_in_words_and_cuts_nothing():
    from typer.testing import CliRunner

    runner = CliRunner()
    assert "..." not in runner.invoke(app, ["--help"]).output.partition("Commands:")[2]
    for command in app.registered_commands:
        result = runner.invoke(app, [command.callback.__name__, "--help"])
        assert result.exit_code == 0 and not re.search(r"<\w|TEXT|INTEGER", result.output)
    assert "Workers:" in runner.invoke(app, ["search", "--help"]).output


def test_in_eighty_columns_no_word_is_broken():
    ours, theirs = pty.openpty()
    words = [DENSEGEN, "check", EXAMPLES / "starvation.toml"]
    env = os.environ | {"COLUMNS": "80", "NO_COLOR": "1"}
    with subprocess.Popen(words, stdout=theirs, stderr=subprocess.DEVNULL, env=env):
        os.close(theirs)
        text = b""
        while b"Repeat with" not in text:
            text += os.read(ours, 4096)
    os.close(ours)
    shown = text.decode().rpartition("Seed")[0]
    assert max(map(len, shown.splitlines())) <= 80
    assert set(shown.split()) <= set(densegen(*words[1:], status=1).stdout.split())


def test_run_marks_losses_and_mistakes():
    assert densegen("run", EXAMPLES / "cascade.toml").stdout.count("switch loss") == 6
    lines = densegen("run", written(languages=["True", "x % 2 == 1"], target=2)).stdout.splitlines()
    assert [line.endswith("outside K") for line in lines[1:6]] == [True] * 2 + [False] * 3


def test_a_long_search_shows_its_rate_and_the_time_left():
    assert pace(500, 2000, 10, None) == "500 done, 50/s, 30 s left"
    assert pace(500, None, 10, 7) == "500 done, 50/s, 7 s left"
    assert pace(0, None, 1, None) == ""


def test_samples_give_new_strings_of_their_format():
    done = densegen("generate", EXAMPLES / "versions.toml", input=SAMPLES)
    answers = done.stdout.split()
    assert all(re.fullmatch(VERSION, answer) for answer in answers[24:])
    assert len(set(answers)) == 300
    assert done.stderr.endswith("line 25: now answering from L1 ∩ L2 ∩ L3 ∩ L4\n")


def test_another_algorithm_is_told_that_samples_need_partial():
    done = densegen("generate", EXAMPLES / "versions.toml", "--algorithm", "patient", input=SAMPLES)
    assert not any(re.fullmatch(VERSION, answer) for answer in done.stdout.split())
    assert done.stderr.count("use --algorithm partial") == 1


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
