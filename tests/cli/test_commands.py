"""The commands, run as a user runs them."""

import json
import os
import pty
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import pytest
from itf_py import trace_from_json
from support import ARCHIVE, CASES, EXAMPLES, as_json, densegen, started, written

CASCADE = CASES / "cascade-small.toml"


def test_run_prints_the_four_lists():
    assert as_json("run", CASCADE) == json.loads(CASCADE.with_suffix(".expected.json").read_text())
    assert as_json("run", written(outputs=2, rounds=2))["outputs"] == [[2, 3], [4, 5]]


def test_integers_past_2_to_the_53_are_strings():
    outputs = as_json("run", EXAMPLES / "km.toml", "--rounds", 54)["outputs"]
    assert outputs[-2:] == [2**53, str(2**54)]
    huge = written(languages=["x >= 10**5000"], rounds=1)
    assert "1" + "0" * 4999 + "1" in densegen("run", huge).stdout
    densegen("check", huge)
    densegen("report", huge, "--out", "page.html")


def test_check_exits_by_its_verdicts():
    printed = {c["id"]: c for c in as_json("check", CASCADE, status=1)["claims"]}["charging"]
    assert [printed[key] for key in ("prefix", "left", "right")] == [11, "4", "3.46"]
    assert as_json("check", CASCADE, "--reading", "Repaired")["repeat"].endswith("--seed 0")
    densegen("check", written(), "--claim", "charging", status=3)


def test_a_check_that_leaves_a_named_claim_undecided_is_no_pass():
    words = ["check", EXAMPLES / "starvation.toml", "--claim=fresh", "--claim=settles"]
    result = as_json(*words, "--claim=validity", status=3)
    assert result["score"]["mistakes"] == 40 and "`settles`" in result["caveats"][0]
    text = densegen(*words, "--junit", "out.xml", status=3).stdout
    densegen("report", EXAMPLES / "starvation.toml", "--out", "page.html")
    for form in (text, Path("out.xml").read_text("utf-8"), Path("page.html").read_text("utf-8")):
        assert "40 of 200 outputs outside K" in form
    assert ElementTree.parse("out.xml").find("testsuite").get("errors") == "1"
    assert "worst" in densegen("search", "ends-valid", status=2).stderr


def test_a_violation_reads_as_a_table_and_a_sentence():
    text = densegen("check", CASCADE, "--claim", "charging", status=1).stdout
    assert re.search(r"8 +9 +5 +L5 +13 +switch loss", text) and "\x1b" not in text
    assert "4 switch losses among the first 11 elements of K, but log2 11 = 3.46." in text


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


def test_a_terminal_gets_progress_and_colour_unless_no_color_is_set():
    colour = r"\x1b\[[0-9;]*m"
    shown = on_a_terminal("check", CASCADE)
    assert "judging" in shown and re.search(colour + "violated", shown)
    assert not re.search(colour, on_a_terminal("check", CASCADE, NO_COLOR="1"))


def test_a_users_text_cannot_steer_the_terminal():
    name = written("a\x1b[31m[bold].toml", target=None)
    message = densegen("check", name, status=2).stderr
    assert "\x1b" not in message and "[bold]" in message


def test_an_ascii_console_gets_an_answer():
    assert "charging" in densegen("claims", env={"PYTHONIOENCODING": "ascii"}).stdout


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


def test_announcements_can_be_replaced_by_a_file():
    Path("moves.csv").write_text("round;announcement\n1;7\n2;1\n")
    assert as_json("run", written(), "--announcements", "moves.csv")["announcements"] == [7, 1]


def test_ranking_claims_and_density():
    assert {"expected": "13/6", "offline": 3}.items() <= as_json("ranking", 4).items()
    assert as_json("ranking", 300, "--samples", 500)["sampled"] == pytest.approx(189.3, abs=1)
    assert {"id": "charging", "source": "Lemma 3.13"}.items() <= next(
        c for c in as_json("claims")["claims"] if c["id"] == "charging"
    ).items()
    assert as_json("density", written(adversary="greedy"))["orders"][0]["won"] == 500
    densegen("density", CASCADE, status=3)


def test_junit_skips_what_was_not_exercised():
    densegen("check", CASCADE, "--junit", "out.xml", status=1)
    suite = ElementTree.parse("out.xml").find("testsuite")
    assert "charging" in {case.get("name") for case in suite.findall("testcase[failure]")}
    densegen(
        "search", "charging", "--scenario", written(), "--games", 5, "--junit", "out.xml", status=3
    )
    case = ElementTree.parse("out.xml").find("testsuite/testcase[skipped]")
    assert "--seed 0" in case.findtext("system-out")


def test_itf_reads_back():
    densegen("run", EXAMPLES / "km.toml", "--rounds", 70, "--itf", "game.json")
    document = json.loads(Path("game.json").read_text())
    states = [state.values for state in trace_from_json(document).states]
    assert [(s["announcement"], list(s["outputs"])) for s in states] == [
        (t, [2**t]) for t in range(1, 71)
    ]
    assert document["states"][0]["scope"] == {"#bigint": "1"}


def test_generate_answers_each_line_as_it_arrives_and_ends_quietly():
    with started(
        "generate", written(target=None, adversary=None), stdin=subprocess.PIPE
    ) as process:
        for line, answer in (("5", "1"), ("\n 2 \r", "3")):
            print(line, file=process.stdin, flush=True)
            assert process.stdout.readline() == answer + "\n"
        process.stdout.close()
        print(9, file=process.stdin, flush=True)
        assert process.wait(60) == 0
        assert process.stderr.read() == "densegen: line 1: now answering from L1: True\n"


@pytest.mark.parametrize("algorithm", ["km", "patient", "randomized"])
@pytest.mark.parametrize(("line", "cause"), [("four", "not a positive"), ("3", "no language")])
def test_generate_gives_the_line_of_an_error_after_the_earlier_answers(algorithm, line, cause):
    name = written(algorithm=algorithm, languages=["x % 2 == 0"])
    done = densegen("generate", name, input=f"2\n\n{line}\n4\n", status=2)
    assert len(done.stdout.split()) == 1 and "line 3: " in done.stderr and cause in done.stderr


def test_generate_speaks_strings():
    assert densegen("generate", EXAMPLES / "identifiers.toml", input="a\nb\n").stdout == "b\nc\n"


@pytest.mark.parametrize(
    "words", [["--help"], ["run", CASCADE], ["check", ARCHIVE / "cascade-four-losses.toml"]]
)
def test_small_commands_import_nothing_heavy(words):
    command = [sys.executable, "-X", "importtime", "-m", "densegen.cli", *words]
    log = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    imported = set(re.findall(r"\| +(\w+)", log))
    assert "typer" in imported
    assert not imported & {"z3", "networkx", "hypothesis", "matplotlib", "numpy", "automata"}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_violates_nothing_as_repaired(path):
    assert as_json("check", path, "--reading", "repaired")["rounds"] > 0
