"""`densegen play`, in which a person is the adversary, and `run` in a terminal."""

import io
import os
import pty
import signal
import sys
from pathlib import Path

import pytest
from support import EXAMPLES, started, written

from densegen.cli.commands.play import play
from densegen.cli.commands.run import run
from densegen.spec import load
from densegen.spec.errors import InputError


@pytest.fixture
def typed(monkeypatch, capsys):
    def played(lines, file=None, status=0, **options):
        stream = io.BufferedReader(io.BytesIO(lines.encode()))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
        assert play(file and Path(file), **options) == status
        return capsys.readouterr()

    return played


def test_a_game_is_explained_scored_and_saved(typed):
    out, err = typed("4\n8\n12\n5\n", save="mine.toml")
    assert "L3: x % 4 == 0   {4, 8, 12, 16, 20, ...}" in out and not err
    assert "says 6, the least unused element of its focus L2" in out
    assert "5 falsifies L2 and L3. 5 lay outside the focus: a switch loss" in out
    # You said 4, 8, 12 and 5, and the generator 1, 2, 6 and 3. Nobody has said 7.
    assert "as far as 6. Of that part you have 2, and the generator 4 (66.7%)" in out
    assert "won 4 of the first 6" in out
    saved = load("mine.toml")
    assert saved.script == [4, 8, 12, 5] and not saved.oblivious


def test_a_bad_line_costs_no_round(typed):
    out, err = typed("two\n3\n\n0\n1e999999999\n2\n", target=2, save="mine.toml")
    assert [line.split()[2] for line in err.splitlines()] == ["1", "2", "4", "5"]
    assert "3 is outside K" in err and "1 is outside K: a mistake" in out
    assert load("mine.toml").script == [2]


def test_noise_is_allowed_as_far_as_the_scenario_says(typed):
    game = written(algorithm="priority", languages=["x % 2 == 0"], noise=1)
    out, err = typed("1\n3\n1\n8\n", game)
    assert "line 2 is refused" in err and "after 3 rounds" in out
    assert "as far as 8. Of that part you have 1, and the generator 3" in out


def test_the_target_replaces_one_that_the_listed_announcements_need(typed):
    game = written(languages=["True", "x % 2 == 0"], announcements=[1])
    assert "after 2 rounds" in typed("2\n4\n", game, target=2).out
    with pytest.raises(InputError, match="ends at language 2"):
        typed("", game, target=3)


def test_a_game_that_cannot_be_saved_is_printed(typed):
    Path("file").write_text("")
    assert "announcements = [7]" in typed("7\n", save="file/mine.toml", status=2).out
    assert "nothing is saved" in typed("", save="empty.toml").err


def test_an_error_in_a_later_language_keeps_the_game(typed):
    game = written(algorithm="km", languages=None, family="x > 0 and i < 3")
    assert "finite" in typed("1\n2\n3\n4\n", game, save="mine.toml", status=2).err
    assert load("mine.toml").script == [1, 2]


@pytest.mark.slow
def test_a_users_generator_that_dies_ends_the_game_and_not_the_program(typed):
    Path("mine.py").write_text(
        "import os\n"
        "class Mine:\n"
        "    def __init__(self, family, rng=None): pass\n"
        "    def step(self, x): return os._exit(0) if x == 3 else 9\n"
    )
    out, err = typed("1\n2\n3\n4\n", generator="mine.py:Mine", save="mine.toml", status=1)
    assert out.count("Your generator says 9.") == 2 and "9 had been said" in out
    assert "in round 3 the generator" in err
    assert load("mine.toml").script == [1, 2, 3]


@pytest.mark.slow
def test_a_terminal_is_asked_again_and_ctrl_c_saves():
    keyboard, terminal = pty.openpty()
    with started("play", "--save", "mine.toml", stdin=terminal) as process:
        os.write(keyboard, b"x\n4\n")
        prompts = ""
        while not prompts.endswith("Round 2> "):
            letter = process.stderr.read(1)
            assert letter, prompts
            prompts += letter
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    os.close(keyboard)
    os.close(terminal)
    assert prompts.count("Round 1> ") == 2 and load("mine.toml").script == [4]


def test_run_shortens_a_long_game_only_in_a_terminal(monkeypatch, capsys):
    def lines(**options):
        run(EXAMPLES / "starvation.toml", **options)
        return capsys.readouterr().out.splitlines()

    def rounds(lines):
        return [line for line in lines if line[:5].strip().isdigit()]

    whole = rounds(lines())
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    short = lines()
    left_out = [int(line.split()[1]) for line in short if "left out" in line]
    assert len(whole) == 200 == len(rounds(short)) + sum(left_out)
    assert min(left_out) > 2
    assert len(short) < 50 and set(rounds(short)) < set(whole)
    assert rounds(lines(all_rounds=True)) == whole


def test_an_intersection_is_named_by_its_languages(typed):
    """L1 ∩ L2 is empty, so it has no number, and nor has L1 ∩ L2 ∩ L3."""
    game = written(algorithm="partial", languages=["x % 2 == 1", "x % 2 == 0", "x % 3 == 0"])
    out = typed("3\n9\n15\n21\n27\n", game).out
    assert "L′1 = L1, L′2 = L2, L′3 = L3, L′4 = L1 ∩ L3, L′5 = L2 ∩ L3\n" in out
    assert "focus L′4 = L1 ∩ L3 = {3, 9, 15, 21, 27, ...}" in out


@pytest.mark.parametrize(
    ("options", "is_repaired"),
    [({}, True), ({"reading": "printed"}, False), ({"algorithm": "km"}, False)],
)
def test_the_opening_gives_the_goal_and_only_the_rule_in_use(typed, options, is_repaired):
    opening, _ = typed("", **options).out.split("You are the adversary")
    assert len(opening.splitlines()) <= 10
    words = " ".join(opening.split())
    assert "share of K under one half" in words
    assert ("inside the earlier critical ones" in words) == is_repaired
    assert ("inside the earlier ones that hold all" in words) != is_repaired


def test_the_opening_leaves_out_heads(typed):
    assert "head" not in typed("", algorithm="randomized").out


def test_after_a_wait_the_scope_grows_until_the_focus_moves(typed):
    game = written(languages=["True", "x % 2 == 1", "x % 3 == 1", "x % 2 == 0"])
    states = [
        line for line in typed("6\n12\n18\n24\n30\n", game).out.splitlines() if "Scope" in line
    ]
    assert [line.split()[1] for line in states] == ["1;", "1;", "2;", "3;", "4;"]
    assert states[0].endswith("rounds waited: 1 of 2.")
    assert all(line.endswith("grows until the focus moves.") for line in states[1:4])
    assert states[4].endswith("no wait, since every language is in scope.")


@pytest.mark.parametrize("algorithm", ["patient", "randomized"])
def test_settling_is_explained_once(typed, algorithm):
    game = written(algorithm=algorithm, languages=["True", "x % 2 == 0"], target=2)
    out = typed("".join(f"{1000 * t}\n" for t in range(1, 7)), game).out
    assert out.count("From now on the focus lies inside K") == 1
    assert ("older block may still lie outside K" in out) == (algorithm == "randomized")


def test_quit_ends_the_game_unless_it_is_an_element(typed):
    out, err = typed("4\nquit\n8\n")
    assert "`quit` or the end of the input" in out and "after 1 round." in out and not err
    out = typed("quit\nq\n", written(alphabet="iqtu", languages=[".*"])).out
    assert "after 2 rounds" in out and "`quit`" not in out


def test_a_refusal_says_what_the_player_can_do(typed):
    several, negative = typed("8 12\n-3\n").err.splitlines()
    assert "one number on each line" in several
    assert negative.endswith("-3 is not a positive integer")
    assert "key domain" in typed("-3\n", written()).err


def test_among_all_integers_the_answer_is_the_nearest_to_zero(typed):
    out = typed("-2\n", written(domain="integers", languages=["x < 0"])).out
    assert "says -1, the unused element nearest to 0 in its focus L1" in out
