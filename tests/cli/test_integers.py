"""`domain = "integers"` in each command that takes a scenario, and in the Python API."""

import io
import json
import re
import sys
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest
from support import EXAMPLES, scenario, written
from typer.testing import CliRunner

from densegen.checkers import check, limit, search
from densegen.checkers.engines.bounded import engine
from densegen.cli.commands.generate import generate
from densegen.cli.commands.play import play as play_command
from densegen.cli.main import app
from densegen.counterexamples import load_case
from densegen.examples.adversaries import Greedy
from densegen.examples.patient import Patient
from densegen.impl import densities, play, player
from densegen.spec import load
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.errors import InputWarning
from densegen.spec.status import Status

# The integers of this game start at -7000, and their places at 14001, so a place stands out.
FAR = {
    "domain": "integers",
    "languages": ["x <= -7000", "x <= -7000 and x % 4 == 1", "x <= -7000 and x % 2 == 0"],
    "adversary": "greedy",
    "rounds": 8,
}
A_PLACE = re.compile(r"(?<![\d.])14,?(?!000)[01]\d\d\b")
FLAWED = """
class Echo:
    '''It repeats an announcement, but only one that is far below zero.'''
    def __init__(self, family, rng): pass
    def step(self, x): return x if x <= -7000 else 10**6
"""


def ran(command, status=0):
    done = CliRunner().invoke(app, command.split())
    assert done.exit_code == status, done.output
    assert not A_PLACE.search(done.output), done.output
    return done.stdout


def in_places(predicate):
    """The same predicate about the place x, for a scenario without the key."""
    positive, other = predicate.replace("x", "(x // 2)"), predicate.replace("x", "(-(x // 2))")
    return f"x % 2 == 0 and ({positive}) or x % 2 == 1 and ({other})"


@pytest.mark.parametrize("kind", ALGORITHMS)
def test_every_algorithm_plays_as_on_the_places(kind):
    languages = ["x >= -4", "x % 3 == 1", "x % 3 == 1 and x < 9", "x % 6 == 4"]
    keys = ALGORITHMS[kind].scenario_keys() | {"target": 2, "adversary": "catch-up", "rounds": 12}
    signed = scenario(domain="integers", languages=languages, **keys)
    positive = scenario(languages=list(map(in_places, languages)), **keys)
    trace, expected = play(signed), play(positive)
    assert (trace.announcements, trace.outputs) == (expected.announcements, expected.outputs)

    stepwise = player(signed)
    answers = [stepwise.step(signed.universe.element(x)) for x in trace.announcements]
    assert answers == [-(y // 2) if y % 2 else y // 2 for y in expected.outputs]


def test_run_writes_signed_integers():
    game = written(domain="integers", adversary="greedy", rounds=3)
    result = json.loads(ran(f"run {game} --json --itf game.itf"))
    assert (result["announcements"], result["outputs"]) == ([0, -1, -2], [1, 2, 3])
    last = json.loads(Path("game.itf").read_text())["states"][-1]
    assert (last["announcement"], last["outputs"]) == ({"#bigint": "-2"}, [{"#bigint": "3"}])
    assert "in the order 0, 1, -1, 2, -2" in ran(f"run {game}")


def test_orders_and_traces_are_in_places():
    game = scenario(domain="integers", adversary="last-order", orders=[[3, 1, 2]], rounds=4)
    assert play(game).announcements == [3, 1, 2, 4]
    assert json.loads(ran(f"run {written(**game.keys())} --json"))["announcements"] == [-1, 0, 1, 2]


def test_a_prefix_follows_the_order():
    # Against 0, -1, -2, ... the generator takes 1, 2, 3, ...
    game = scenario(domain="integers", adversary="greedy")
    assert list(densities(game, 5)[0].wins) == [0, 0, 1, 1, 2, 2]
    assert (limit(game).density, limit(game).shift) == (Fraction(1, 2), 2)


@pytest.mark.parametrize(
    ("command", "status", "expected"),
    [
        ("run", 0, "-7002"),
        ("run --algorithm paired", 0, "-7001"),
        ("check --generator flawed.py:Echo", 1, "round 1 outputs -7000"),
        ("check --generator flawed.py:Echo --json", 1, '"left": "-7000"'),
        ("density --prefix 20", 0, "0.5000"),
        ("compare --algorithm km --algorithm closure", 0, "closure"),
        ("limit", 0, "never announces -7001"),
        ("limit --rounds 7 --json", 3, "no period"),
        ("search fresh --games 3 --scenario", 0, "none found"),
    ],
)
def test_a_command_shows_no_place(command, status, expected):
    Path("flawed.py").write_text(FLAWED)
    assert expected in ran(f"{command} {written(**FAR)}", status)


def test_the_solver_is_bounded_by_absolute_value(monkeypatch):
    monkeypatch.setattr(engine, "in_solver_process", lambda work, _: work())  # saves starting one
    command = f"search fresh --engine z3 --rounds 2 --universe 7002 --scenario {written(**FAR)}"
    text = " ".join(ran(command).split())
    assert "announcements from -7002 to 7002" in text and "does find one for the planted" in text


def test_a_place_would_be_noticed():
    with pytest.raises(AssertionError, match="14001"):
        ran(f"run {written(languages=['x > 14000'])}")


@pytest.mark.slow
def test_a_page_shows_no_place():
    ran(f"report {written(**FAR, algorithm='paired', block_size=2)} --out game.html")
    page = Path("game.html").read_text("utf-8")
    assert "-7000 falsifies L2" in page and "0, 1, −1, 2, −2" in page
    assert not A_PLACE.search(page)


def test_a_plot_counts_the_elements_of_the_target():
    ran(f"plot density {written(**FAR)} --size 20 --out signed.csv")
    shifted = [text.replace("x <= -7000", "x >= 7000") for text in FAR["languages"]]
    mirrored = [text.replace("== 1", "== 3") for text in shifted]
    positive = written(**FAR | {"domain": None, "languages": mirrored})
    ran(f"plot density {positive} --size 20 --out positive.csv")
    assert Path("signed.csv").read_text() == Path("positive.csv").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("command", ["shrink --claim fresh", "search fresh --games 5 --scenario"])
def test_a_found_game_is_saved_and_replayed(command):
    Path("flawed.py").write_text(FLAWED)
    ran(f"{command} {written(**FAR)} --generator flawed.py:Echo --save found.toml", status=1)
    found = load("found.toml")
    assert found.domain == "integers" and found.announcements
    assert "as expected" in ran("replay found.toml --generator flawed.py:Echo")


def test_the_charging_lemma_fails_as_printed_on_the_negative_integers():
    cascade = load_case("cascade-smallest").without_expectations()
    trace = play(cascade)
    languages = [f"x < 0 and ({text.replace('x', '(-x)')})" for text in cascade.languages]
    mirrored = cascade.announcing(trace.announcements).replace(
        domain="integers", languages=languages, announcements=[-x for x in trace.announcements]
    )
    ran(f"shrink {written(**mirrored.keys())} --claim charging --save found.toml", status=1)
    assert min(load("found.toml").expect.outputs) < 0
    assert "as expected" in ran("replay found.toml")


def test_typed_announcements(monkeypatch, capsys):
    def typed(command, lines, **options):
        stream = io.BufferedReader(io.BytesIO(lines.encode()))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
        assert command(Path(written(**FAR)), **options) == 0
        return capsys.readouterr().out

    assert typed(generate, "-7000\n-7002\n") == "-7001\n-7003\n"
    dialogue = typed(play_command, "-7000\n0\n-7002\n", save="mine.toml")
    assert "says -7003" in dialogue and not A_PLACE.search(dialogue)
    assert load("mine.toml").announcements == [-7000, -7002]  # 0 is outside K


def test_users_code_speaks_in_signed_integers():
    seen = []

    class Negating:
        def __init__(self, family, rng):
            wide, narrow = family[3], family[2]
            assert -3 in wide and -3 not in narrow and narrow < wide
            assert list(islice(narrow, 6)) == [0, 1, -1, 2, -2, 3]
            assert (list(wide - narrow), wide.rank(-1), wide.select(3)) == ([-3], 3, -1)

        def step(self, x):
            seen.append(x)
            return -x - 1

    class Echoing:
        def __init__(self, family, target, rng):
            assert -3 in family[target]

        def step(self, y):
            return -3 if y is None else y - 2

    game = scenario(domain="integers", languages=[], family="x >= -i", target=3, rounds=3)
    trace = play(game, generator=Negating, adversary=Echoing)
    assert seen == [-3, 0, -3]
    assert trace.outputs == [4, 3, 4]  # the places of 2, -1 and 2


def test_the_example_generator_and_adversary_play_as_the_built_in_ones():
    game = load(EXAMPLES / "integers.toml", adversary="greedy")
    assert play(game, generator=Patient, adversary=Greedy).outputs == play(game).outputs


def test_the_papers_example_is_not_found_in_the_places():
    # The place of the first output is 2, as in Example 3.8, but the output is 1.
    game = scenario(domain="integers", algorithm="km", announcements=[0])
    assert check(game, ["powers-of-two"]).verdicts["powers-of-two"].status is Status.VACUOUS


def test_a_search_warns_once_of_the_missing_key():
    with pytest.warns(InputWarning, match="domain") as told:
        search("fresh", scenario=scenario(family="x >= -i"), games=3)
    assert len(told) == 1
