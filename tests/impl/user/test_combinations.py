"""Each command that takes a user's code, with sound, raising and hanging code."""

from pathlib import Path

import pytest
from support import densegen, written

pytestmark = pytest.mark.slow

GENERATOR = """
class Mine:
    def __init__(self, family, rng):
        self.family, self.heard, self.used = family, set(), set()

    def step(self, x):
        if self.heard:
            {second_round}
        self.heard.add(x)
        self.used.add(x)
        fitting = next(one for one in self.family if all(y in one for y in self.heard))
        y = next(y for y in fitting if y not in self.used)
        self.used.add(y)
        return y
"""
CLAIM = """
from densegen.spec import Holds, claim

@claim("mine")
def mine(game):
    {second_round}
    return Holds("fine", witnesses=1)
"""
BEHAVIOURS = {
    "sound": ("pass", None),
    "raising": ("1 / 0", "raised ZeroDivisionError: division by zero at mine.py:"),
    "hanging": ("sum(range(10**15))", "hung for 1 s"),
}
WITH_A_GENERATOR = [
    "run game.toml",
    "check game.toml",
    "density game.toml --prefix 6",
    "generate game.toml",
    "compare game.toml",
    "report game.toml --out page.html",
    "plot density game.toml --size 6 --out figure.csv",
    "replay case.toml",
    "search fresh --games 12",
    "search fresh --games 12 --jobs 2",
    "worst --for mistakes --games 5",
    "worst --for density --prefix 8 --languages 3 --games 5 --jobs 2",
]
WITH_A_CLAIM = [
    "check game.toml --algorithm patient --claim mine",
    "search mine --games 5",
    "search mine --games 5 --jobs 2",
]


def run(command, template, behaviour, *options, status_if_faulty):
    code, reason = BEHAVIOURS[behaviour]
    Path("mine.py").write_text(template.format(second_round=code))
    game = {"algorithm": None, "announcements": [1, 3, 5]}
    written(**game)
    written("case.toml", **game, expect={"verdicts": {"fresh": "holds"}, "generator": True})
    limit = ["--limit", "step-seconds=1"] if behaviour == "hanging" else []
    status = status_if_faulty if reason else 0
    done = densegen(*command.split(), *options, *limit, input="1\n3\n", status=status)
    assert reason is None or reason in " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize("behaviour", BEHAVIOURS)
@pytest.mark.parametrize("command", WITH_A_GENERATOR)
def test_a_command_with_a_generator(command, behaviour):
    run(command, GENERATOR, behaviour, "--generator", "mine.py:Mine", status_if_faulty=1)


@pytest.mark.parametrize("behaviour", ["raising", "hanging"])
def test_shrink_with_a_generator(behaviour):
    run("shrink game.toml", GENERATOR, behaviour, "--generator", "mine.py:Mine", status_if_faulty=1)


@pytest.mark.parametrize("behaviour", BEHAVIOURS)
@pytest.mark.parametrize("command", WITH_A_CLAIM)
def test_a_command_with_a_claim(command, behaviour):
    run(command, CLAIM, behaviour, "--plugin", "mine.py", status_if_faulty=2)
