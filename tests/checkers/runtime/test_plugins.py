"""A plug-in's claims and algorithms run in the process for users' code, through stand-ins."""

import json
from pathlib import Path

import pytest
from support import as_json, densegen, scenario, written

from densegen.checkers import check, search
from densegen.checkers.runtime.context import plugins_loaded
from densegen.spec import Game, Holds, InputError, claim, limits
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import find_claim

pytestmark = pytest.mark.slow

CLAIM = """
import os, sys
from densegen.spec import Holds, Violated, claim

@claim("mine", applies_to="patient")
def mine(game):
    {body}
"""
ALGORITHM = """
from densegen.spec import Model, Trait, algorithm

class First(Model):
    def answer(self, x):
        self.scope = self.focus = 1
        if self.trace.rounds == 3:
            {third_round}
        return self.unannounced(self.family[1])

algorithm("first", First, traits=Trait.FOCUS | Trait.LEAST)
"""


def write(template, file="plugin.py", **parts):
    Path(file).parent.mkdir(exist_ok=True)
    Path(file).write_text(template.format(**parts))
    return file


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("sys.exit()", "`mine` raised SystemExit at plugin.py:7"),
        ("os._exit(0)", "`mine` ended its process"),
        ("return game.nothing", "`mine` raised AttributeError: .* at plugin.py:7"),
        ("return True", "`mine` at plugin.py:5 returned True, not Holds"),
        ("sum(range(10**15))", "`mine` hung for 1 s"),
    ],
)
def test_a_faulty_claim_is_bad_input_and_is_named(body, said):
    with limits({"step-seconds": 1}), plugins_loaded(write(CLAIM, body=body)):
        assert find_claim("mine").applies_to == ("patient",)
        with pytest.raises(InputError, match=said):
            check(scenario(), ["mine"])


def test_what_a_claim_prints_goes_to_standard_error():
    plugin = write(CLAIM, body="os.system('echo noise'); return Holds('fine', witnesses=1)")
    done = densegen("check", written(), "--plugin", plugin, "--claim", "mine", "--json")
    assert json.loads(done.stdout)["claims"][0]["verdict"] == "holds" and "noise" in done.stderr


@pytest.mark.parametrize("keys", [{}, {"embed": "n**2"}, {"alphabet": "ab", "languages": ["a+b*"]}])
def test_a_claim_sees_the_same_game_there_as_here(keys):
    summary = "(game.settled, game.attacker, [list(b.members) for b in game.trace.blocks])"
    source = CLAIM.replace('"patient"', '"randomized"')
    game = scenario(algorithm="randomized", block_size=100, rounds=4, **keys)
    with plugins_loaded(write(source, body=f"return Holds(str({summary}))")):
        checked = check(game, ["mine"])
    assert checked.verdicts["mine"].message == str(eval(summary, {"game": checked.game}))


def test_two_lambdas_are_two_coverage_goals():
    goals = "hard=[lambda game: True, lambda game: False]"
    source = CLAIM.replace('applies_to="patient"', goals)
    with plugins_loaded(write(source, body="return Holds('fine')")):
        game = check(scenario(), ["fresh"]).game
        goals = find_claim("mine").coverage_goals(ALGORITHMS["patient"])
        assert {name: goal(game) for name, goal in goals.items()} == {
            "<lambda> 1": True,
            "<lambda> 2": False,
        }


def test_a_claim_in_the_calling_program_must_return_a_verdict_too():
    yes = claim("yes")(lambda game: True)
    with pytest.raises(InputError, match="returned True"):
        yes(Game(scenario(), check(scenario(), ["fresh"]).game.trace))


def test_a_plugin_that_the_generator_imports_is_loaded_once():
    write(CLAIM + "print('loading')", body="return Holds('fine', witnesses=1)")
    Path("gen.py").write_text(
        "import plugin\nclass G:\n    def __init__(self, *_): self.step = lambda x: x + 1"
    )
    words = "check", written(announcements=[1, 3]), "--generator", "gen.py:G", "--claim", "mine"
    assert densegen(*words, "--plugin", "plugin.py").stderr == "loading\n"
    assert as_json(*words)["claims"][0]["verdict"] == "holds"  # the generator brings it along


def test_a_claim_can_be_about_the_algorithm_of_a_plugin_in_another_folder():
    algorithm = write(ALGORITHM, "a/plugin.py", third_round="pass")
    source = CLAIM.replace('"patient"', '"first"')
    claims = write(source, "b/plugin.py", body="return Violated(game.scenario.algorithm)")
    found = search("mine", games=5, jobs=2, plugins=[algorithm, claims])
    assert (found.verdict, found.message) == ("violated", "first")


def test_two_plugins_cannot_take_one_name():
    files = [write(CLAIM, f"{folder}/plugin.py", body="return Holds('')") for folder in "ab"]
    with pytest.raises(InputError, match="already a claim called 'mine'"), plugins_loaded(files):
        pass


def test_an_algorithm_that_raises_violates_responds():
    with plugins_loaded(write(ALGORITHM, third_round="1 / 0")):
        assert check(scenario(algorithm="first")).violations["responds"].round == 3
        found = search("fresh", algorithm="first", games=30)
    assert (found.claim, found.exit_status, found.witness.length) == ("responds", 1, 3)


def test_a_claim_that_fails_only_once_is_still_reported():
    body = "mine.calls = getattr(mine, 'calls', 0) + 1; "
    body += "return (Violated if mine.calls == 3 else Holds)('', witnesses=1)"
    found = search("mine", games=10, plugins=write(CLAIM, body=body))
    assert (found.exit_status, found.repeated) == (1, False) and found.witness


def test_the_calling_programs_own_claim_is_kept():
    own = claim("mine")(lambda game: Holds("here"))
    with plugins_loaded(write(CLAIM, body="return Holds('there')")):
        assert find_claim("mine") is own
