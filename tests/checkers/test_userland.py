"""A user's own generators and claims."""

from itertools import count
from pathlib import Path

import pytest
from support import as_json, densegen, scenario, written

from densegen.checkers import check, search
from densegen.spec import Holds, Violated, claim, limits

SOURCE = """
class Smallest:
    def __init__(self, family, rng):
        self.language, self.seen = family[1], set()

    def step(self, x):
        print("thinking")
        self.seen.add(x)
        y = 1
        while y in self.seen or y not in self.language:
            y += 1
        self.seen.add(y)
        return y

class Raises(Smallest):
    def step(self, x):
        return super().step(x) // (x != 3)

class Hangs(Smallest):
    def step(self, x):
        while x == 3:
            try:
                pass
            except Exception:
                pass
        return super().step(x)

class Exits(Smallest):
    def step(self, x):
        if x == 3:
            raise SystemExit(0)
        return super().step(x)

class Floats(Smallest):
    def step(self, x):
        return 4.0 if x == 3 else super().step(x)
"""


@pytest.fixture(autouse=True)
def _generators():
    Path("mine.py").write_text(SOURCE)


def verdicts(*words, status=0):
    return {c["id"]: c for c in as_json("check", *words, status=status)["claims"]}


def test_a_generator_is_compared_with_the_algorithm_or_judged_by_its_moves():
    right, wrong = written("a.toml"), written("b.toml", languages=["True", "x > 50"], target=2)
    mine = "--generator", "mine.py:Smallest"
    assert verdicts(right, *mine)["refines-spec"]["verdict"] == "holds"
    found = verdicts(wrong, *mine, status=1)
    assert found["refines-spec"]["round"] == found["validity"]["round"] == 3
    assert set(verdicts(wrong, *mine, "--moves-only", status=3)) == {
        "fresh",
        "responds",
        "ends-valid",
    }
    assert as_json("run", right, *mine)["outputs"][:3] == [2, 3, 4]


@pytest.mark.parametrize(
    ("name", "how"),
    [
        ("Raises", "ZeroDivisionError"),
        ("Hangs", "hung"),
        ("Exits", "SystemExit"),
        ("Floats", "4.0"),
    ],
)
def test_a_generator_that_fails_is_reported_with_its_game(name, how):
    mine = "--generator", f"mine.py:{name}", "--limit", "step-seconds=1"
    responds = verdicts(written(), *mine, status=1)["responds"]
    assert responds["round"] == 3 and how in responds["message"]
    assert as_json("run", written(), *mine, status=1)["announcements"] == [1, 2]


class Patient:
    """The repaired patient-scope algorithm, written against the interface alone."""

    def __init__(self, family, rng):
        self.family, self.heard, self.said = family, set(), set()
        self.scope, self.focus, self.wait, self.credit = 1, 1, 2, 0

    def chain(self):
        links = []
        for i in range(1, self.scope + 1):
            one = self.family[i]
            if all(x in one for x in self.heard) and all(one <= self.family[j] for j in links):
                links.append(i)
        return links

    def step(self, x):
        before = self.chain()
        self.heard.add(x)
        if x not in self.family[self.focus]:
            self.scope = max(set(before) & set(self.chain()), default=1)
            while not self.chain():
                self.scope += 1
        elif self.credit >= self.wait and self.scope != self.family.size:
            self.scope += 1
        if self.chain()[-1] != self.focus:
            self.focus, self.wait, self.credit = self.chain()[-1], 2 * self.wait, 0
        self.credit += 1
        taken = self.heard | self.said
        y = next(y for y in count(1) if y in self.family[self.focus] and y not in taken)
        self.said.add(y)
        return y


def test_a_correct_generator_passes_and_differs_from_the_printed_reading():
    assert search("refines-spec", generator=Patient, games=300).verdict == "holds"
    assert search("refines-spec", generator=Patient, reading="printed").verdict == "violated"


def test_a_search_never_changes_rules_that_a_generator_cannot_see():
    asked = {"generator": "mine.py:Smallest", "algorithm": "randomized", "games": 100}
    assert search("refines-spec", **asked, block_size=3).witness.block_size == 3
    assert search("refines-spec", **asked).witness.block_size is None


def test_a_search_shrinks_the_game_that_makes_a_generator_raise():
    mine = "--generator", "mine.py:Raises"
    found = as_json("search", "fresh", *mine, "--save", "case.toml", status=1)
    assert (found["id"], found["witness"]["announcements"]) == ("responds", [3])
    assert "--generator" in densegen("replay", "case.toml", status=2).stderr
    densegen("replay", "case.toml", *mine)


@pytest.mark.parametrize(
    ("source", "message"),
    [("mine.py", "FILE.py:NAME"), ("none.py:A", "cannot read"), ("mine.py:smallest", "'Smallest'")],
)
def test_a_generator_that_cannot_be_loaded(source, message):
    assert message in densegen("run", written(), "--generator", source, status=2).stderr


def test_a_scenario_cannot_name_a_generator():
    Path("game.toml").write_text(Path(written()).read_text() + 'generator = "mine.py:Smallest"')
    assert "unknown key" in densegen("run", "game.toml", status=2).stderr


def test_a_block_generator_that_is_only_partly_compared_does_not_pass():
    game = scenario(algorithm="randomized", block_size=1, rounds=3000)
    checked = check(game, generator="mine.py:Smallest")
    assert checked.verdicts["refines-spec"].status == "unknown" and checked.exit_status == 3
    assert check(game.replace(rounds=50), generator="mine.py:Smallest").exit_status == 0


def test_the_search_keeps_integers_small_unless_asked():
    @claim("small")
    def small(game):
        return Holds("small") if max(game.trace.announcements) < 10**6 else Violated("large")

    assert search("small", games=400).verdict == "holds"
    assert search("small", games=400, large=True).verdict == "violated"


def test_a_limit_inside_a_claim_makes_the_check_inconclusive():
    with limits({"reservations": 100}):
        checked = check(scenario(algorithm="randomized", block_size=50, rounds=100))
    assert checked.verdicts["refines-spec"].status == "unknown" and checked.exit_status == 3
