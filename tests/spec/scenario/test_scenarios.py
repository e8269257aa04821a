"""Scenario and announcement files, as people save them."""

import json
import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import scenario

from densegen.checkers.strategies import games
from densegen.impl import play
from densegen.spec import InputError, LimitError, Scenario, limits, load
from densegen.spec.scenario.writing import create_file, dumps, write_file

CLEAN = """# a café game
algorithm = "patient"
languages = ["x >= 2", "x >= 2 and x != 5"]
target = 1
adversary = "greedy"
rounds = 9
"""
UNTIDY = (
    CLEAN.replace('algorithm = "patient"', ' Algorithm =  " PATIENT " \u00a0')
    .replace(">=", "≥")
    .replace("!=", "≠")
)


def loaded(content, name="game.toml"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return load(name)


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        UNTIDY,
        CLEAN.replace(" = ", "\u00a0=\u00a0"),
        UNTIDY.replace("\n", "\r\n").encode("utf-16"),
    ],
    ids=range(10),
)
def test_however_it_is_saved_it_is_the_same_game(content):
    assert play(loaded(content)) == play(loaded(CLEAN))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("target", "traget", "'traget'; did you mean 'target'"),
        ('"patient"', '"patent"', "algorithm: .*did you mean 'patient'"),
        ('"x >= 2",', '"x < 2",', "languages, item 1: .*finite"),
        ("x != 5", "x * x > 5", "languages, item 2: .*not supported"),
        ("target = 1", "target = 3", "target: the family ends"),
        ("target = 1", "target = true", "target: should be"),
        ("rounds = 9", "rounds = -1", "rounds: should be"),
        ("rounds = 9", "block_size = 4", "block_size: only"),
        ("rounds = 9", "orders = [[1, 3]]", "orders: .*2 is missing"),
        ("rounds = 9", 'enumerates = "True"', "enumerates: .*1 is outside K"),
        ("rounds = 9", "announcements = [2]", "adversary: .*not both"),
        ("rounds = 9", "TARGET = 2", "target: the key is given twice"),
        ("rounds = 9", "format = 2\nnovelty = 1", "format: .*newer format"),
        ('adversary = "greedy"\nrounds = 9', "announcements = [2, 1]", "item 2: 1 is outside K"),
        ('"patient"', "“patient”", "straight quotes"),
    ],
)
def test_a_fault_is_named_with_its_file_and_key(old, new, message):
    with pytest.raises(InputError, match=f"^game.toml: .*{message}"):
        loaded(CLEAN.replace(old, new))


JSON = '{\n"algorithm": "km",\n"languages": ["True"],\n"target": 1\n}\n'


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.toml", CLEAN.replace("x != 5", "x × 2 > 5").encode("cp1252"), "as UTF-8"),
        # In cp932, the second byte of these letters is a backslash.
        ("a.toml", (CLEAN.replace("é", "e") + 'title = "表示"').encode("cp932"), "as UTF-8"),
        ("a.json", JSON.replace("km", "ソ").encode("cp932"), "as UTF-8"),
        ("a.toml", '"題" = 1'.encode("cp932"), "as UTF-8"),
        ("a.toml", f"```toml\n{CLEAN}```\n", "Markdown"),
        ("a.toml", f"Here it is:\n\n~~~\n{CLEAN}~~~\n", "~~~ that Markdown"),
        ("a.json", f"```json\n{JSON}```\n", "Markdown"),
        ("a.toml", "", "is empty"),
        ("a.toml", "# to do\n", "is empty"),
        ("a.json", " \n", "is empty"),
        ("a.json", "{}", "is empty"),
        ("a.json", "// mine\n" + JSON, "JSON has no comments"),
        ("a.json", JSON.replace('"km",', '"km", /* or patient */'), "JSON has no comments"),
        ("a.toml", "// mine\n" + CLEAN, "starts with #"),
        ("a.json", JSON.replace("1\n", "1,\n"), "remove the trailing comma"),
        ("a.json", JSON.replace('"]', '",]'), "remove the trailing comma"),
    ],
    ids=range(16),
)
def test_a_file_that_cannot_be_parsed_is_refused_with_the_cause(name, content, cause):
    with pytest.raises(InputError, match=cause):
        loaded(content, name)


def test_no_cause_is_named_that_the_file_does_not_show():
    with pytest.raises(InputError, match=r"\(char \d+\)$"):
        loaded(JSON.replace('"km",', '"km // ```,]"'), "a.json")
    assert "```" in loaded(CLEAN + 'note = """\n```\n"""').note


@pytest.mark.parametrize(
    "content",
    [
        "5\n\n7\n9\n",
        "announcement\r\n5\r\n7\r\n9",
        "5;7;9",
        "# three moves\n5.0\n7.00\n9\n",
        "Game 12\nannouncement\n5\n7\n9\n",
        "My game\n\nvalue\n5\n7\n9\n",
        "5, 7, 9\n",
        "5 7 9\n",
        "round;x\n1;5\n2;7\n\n3;9\n",
        'value,\n"5",\n"7",\n"9",\n',
        "numéro\n5\n7\n9\n".encode("cp1252"),
        "x\n5\n7\n9\n".encode("utf-16"),
    ],
)
def test_announcements_from_a_file(content):
    Path("moves.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    text = 'algorithm = "km"\nlanguages = ["True"]\ntarget = 1\nannouncements = "moves.csv"'
    assert loaded(text).script == [5, 7, 9]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("5\n7a\n", "line 2"),
        ("5.5\n7\n", "line 1"),
        ("1,000\n2,000\n", "line 1: 2 values"),
        ("x\n", "no announcements"),
        ("NaN\n7\n", "line 1"),
        ("about 5\n7\n", "line 1"),
        ("5\nx\n7\n", "line 2"),
        ("x\nfive\n7\n", "line 2"),
        ("value\nfive\n7\n", "line 2"),
        ("5\n#DIV/0!\n7\n", "line 2"),
        ("5\n1.000\n", "line 2"),
        ("```\n5\n7\n```\n", "line 4: [^;]*; [^;]*Markdown[^;]*$"),
        ("```csv\nround,x\n1,5\n```\n", "Markdown"),
        ("```\n5,7\n```\n", "Markdown"),
        ("5\n７\n".encode("cp932"), "line 2: .*as UTF-8"),
    ],
)
def test_a_doubtful_announcement_is_refused(content, message):
    Path("moves.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(InputError, match=f"moves.csv: .*{message}"):
        loaded('algorithm = "km"\nlanguages = ["True"]\nannouncements = "moves.csv"')


@given(games("paired", large=True) | games("partial", large=True), st.booleans())
def test_what_is_written_reads_back(game, as_json):
    assert (
        loaded(dumps(game, as_json), "game.json" if as_json else "game.toml").keys() == game.keys()
    )


@pytest.mark.parametrize("as_json", [False, True])
def test_integers_past_4300_digits_are_saved_and_loaded(as_json):
    text = dumps(scenario(announcements=[2**53, 2**53 + 1, 10**5000]), as_json)
    assert f'"{2**53 + 1}"' in text and f'"{2**53}"' not in text
    assert loaded(text).script == [2**53, 2**53 + 1, 10**5000]


values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 9)
    | st.floats()
    | st.text(max_size=4)
    | st.sampled_from(["True", "x > i", "n**2", "printed", "greedy", "paired", "bit-reverse"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=4,
)


def plays_or_is_refused(content):
    try:
        with limits({"rounds": 1000}):
            game = loaded(content)
            trace = play(game)
    except (InputError, LimitError) as error:
        assert str(error)
    else:
        assert all(x in game.true_language for x in trace.announcements)
        assert trace.rounds == game.length or trace.stopped


@given(st.dictionaries(st.sampled_from(list(Scenario.model_fields)), values, max_size=2))
def test_any_value_plays_or_is_refused(changes):
    plays_or_is_refused(json.dumps(scenario().keys() | changes))


@given(st.integers(0, len(CLEAN)), st.integers(0, 5), st.binary(max_size=4))
def test_any_damage_plays_or_is_refused(at, length, junk):
    plays_or_is_refused(CLEAN.encode()[:at] + junk + CLEAN.encode()[at + length :])


@pytest.mark.parametrize("write", [write_file, create_file])
@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(28, "No space left on device"), InputError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_a_failed_write_leaves_what_was_there(write, fault, raised, tmp_path, monkeypatch):
    def failing(_):
        raise fault

    (path := tmp_path / "case.toml").write_text("old")
    monkeypatch.setattr(os, "fsync", failing)
    with pytest.raises(raised):
        write(path, "new")
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"
