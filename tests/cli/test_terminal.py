"""Width, colour, progress and encoding on a terminal."""

import os
import pty
import re
import subprocess
from contextlib import suppress

import pytest
from support import CASES, DENSEGEN, EXAMPLES, densegen, started, written

from densegen.cli.output.progress import pace

CASCADE = CASES / "cascade-small.toml"


@pytest.mark.slow
@pytest.mark.parametrize("columns", [30, 60])
def test_a_narrow_window_loses_nothing(columns):
    text = densegen("claims", env={"COLUMNS": str(columns)}).stdout
    assert max(map(len, text.splitlines())) <= columns and "incomplete-blocks-repeats" in text


def on_a_terminal(*words, **env):
    reader, writer = pty.openpty()
    clean = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    shown = b""
    with started(*words, stdout=writer, stderr=writer, env=clean | {"TERM": "xterm"} | env):
        os.close(writer)
        with suppress(OSError), open(reader, "rb", buffering=0) as terminal:
            while chunk := terminal.read(4096):
                shown += chunk
    return shown.decode()


@pytest.mark.slow
def test_a_terminal_gets_progress_and_colour_unless_no_color_is_set():
    colour = r"\x1b\[[0-9;]*m"
    shown = on_a_terminal("check", CASCADE)
    assert "judging" in shown and re.search(colour + "violated", shown)
    assert not re.search(colour, on_a_terminal("check", CASCADE, NO_COLOR="1"))


@pytest.mark.slow
def test_a_users_text_cannot_steer_the_terminal():
    name = written("a\x1b[31m[bold].toml", target=None)
    message = densegen("check", name, status=2).stderr
    assert "\x1b" not in message and "[bold]" in message


@pytest.mark.slow
def test_an_ascii_console_gets_an_answer():
    assert "charging" in densegen("claims", env={"PYTHONIOENCODING": "ascii"}).stdout


@pytest.mark.slow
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


def test_a_long_search_shows_its_rate_and_the_time_left():
    assert pace(500, 2000, 10, None) == "500 done, 50/s, 30 s left"
    assert pace(500, None, 10, 7) == "500 done, 50/s, 7 s left"
    assert pace(0, None, 1, None) == ""
