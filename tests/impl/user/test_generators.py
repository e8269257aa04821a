"""A user's own generators and claims."""

from itertools import count
from pathlib import Path

import pytest
from support import as_json, densegen, scenario, written

from densegen.checkers import check, search
from densegen.impl import densities, play, player
from densegen.spec import Holds, InputError, Violated, claim, limits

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


@pytest.mark.slow
def test_a_generator_is_compared_with_the_algorithm_or_judged_by_its_moves():
    right, wrong = written("a.toml"), written("b.toml", languages=["True", "x > 50"], target=2)
    mine = "--generator", "mine.py:Smallest"
    assert verdicts(right, *mine)["refines-spec"]["verdict"] == "holds"
    found = verdicts(wrong, *mine, status=1)
    assert found["refines-spec"]["round"] == 3 and set(found) == {
        "fresh",
        "refines-spec",
        "responds",
    }
    assert "round 3" in verdicts(wrong, *mine, "--claim=validity", status=3)["validity"]["message"]
    assert verdicts(right, *mine)["validity"]["verdict"] == "holds"
    assert set(verdicts(wrong, *mine, "--moves-only", status=3)) == {
        "fresh",
        "responds",
        "ends-valid",
    }
    assert as_json("run", right, *mine)["outputs"][:3] == [2, 3, 4]


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_correct_generator_passes_and_differs_from_the_printed_reading():
    assert search("refines-spec", generator=Patient, games=300).verdict == "holds"
    assert search("refines-spec", generator=Patient, reading="printed").verdict == "violated"


def test_a_search_never_changes_rules_that_a_generator_cannot_see():
    asked = {"generator": "mine.py:Smallest", "algorithm": "randomized", "games": 100}
    assert search("refines-spec", **asked, block_size=3).witness.block_size == 3
    assert search("refines-spec", **asked).witness.block_size is None


@pytest.mark.slow
def test_a_search_shrinks_the_game_that_makes_a_generator_raise():
    mine = "--generator", "mine.py:Raises"
    found = as_json("search", "fresh", *mine, "--save", "case.toml", status=1)
    assert (found["id"], found["witness"]["announcements"]) == ("responds", [3])
    assert "--generator" in densegen("replay", "case.toml", status=2).stderr
    densegen("replay", "case.toml", *mine)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "message"),
    [("mine.py", "FILE.py:NAME"), ("none.py:A", "cannot read"), ("mine.py:smallest", "'Smallest'")],
)
def test_a_generator_that_cannot_be_loaded(source, message):
    assert message in densegen("run", written(), "--generator", source, status=2).stderr


def test_a_scenario_cannot_name_a_generator():
    Path("game.toml").write_text(Path(written()).read_text() + 'generator = "mine.py:Smallest"')
    assert "unknown key" in densegen("run", "game.toml", status=2).stderr


@pytest.mark.slow
def test_a_block_generator_that_is_only_partly_compared_does_not_pass():
    game = scenario(algorithm="randomized", block_size=1, rounds=3000)
    checked = check(game, generator="mine.py:Smallest")
    assert checked.verdicts["refines-spec"].status == "unknown" and checked.exit_status == 3
    assert check(game.replace(rounds=50), generator="mine.py:Smallest").exit_status == 0


@pytest.mark.slow
def test_the_search_keeps_integers_small_unless_asked():
    @claim("small")
    def small(game):
        return Holds("small") if max(game.trace.announcements) < 10**6 else Violated("large")

    assert search("small", games=400).verdict == "holds"
    assert search("small", games=400, large=True).verdict == "violated"


@pytest.mark.slow
def test_a_limit_inside_a_claim_makes_the_check_inconclusive():
    with limits({"reservations": 100}):
        checked = check(scenario(algorithm="randomized", block_size=50, rounds=100))
    assert checked.verdicts["refines-spec"].status == "unknown" and checked.exit_status == 3


class Slow(Patient):
    """Correct, but it waits 3^τ rounds."""

    def step(self, x):
        before = self.focus
        y = super().step(x)
        self.wait = self.wait * 3 // 2 if self.focus != before or self.wait == 2 else self.wait
        return y


class Hasty(Patient):
    def step(self, x):
        self.wait = 1
        return super().step(x)


class Secretive:
    def __init__(self, family, rng):
        self.step = Slow(family, rng).step


USER_GENERATOR = scenario(
    algorithm=None, languages=["True", "x % 2 == 0", "x % 2 == 0 and x != 30"], target=2, rounds=60
)


def test_a_generator_is_judged_by_the_focus_that_it_shows_and_by_no_other():
    shown, hidden = (check(USER_GENERATOR, generator=maker) for maker in (Slow, Secretive))
    assert shown.exit_status == hidden.exit_status == 0
    assert shown.game.trace.focus[:5] == [1, 1, 1, 2, 2] and not any(hidden.game.trace.focus)
    assert set(hidden.verdicts) == {"fresh", "responds", "ends-valid"}
    assert shown.verdicts["charging"].status == shown.verdicts["validity"].status == "holds"
    waits = {"scope-progress", "settles-in-time", "charging-argument", "refines-spec"}
    assert not waits & set(shown.verdicts)
    compared = check(USER_GENERATOR.replace(algorithm="patient"), generator=Secretive)
    assert set(compared.violations) == {"refines-spec"}
    with pytest.raises(InputError, match="show its `focus` and `scope`"):
        check(USER_GENERATOR, "charging", generator=Secretive)


@pytest.mark.slow
def test_a_generator_with_a_focus_can_be_searched_against_the_charging_lemma():
    assert search("charging", generator=Slow, games=300).verdict == "holds"
    found = search("charging", generator=Hasty, games=3000)
    assert (found.claim, found.verdict, found.witness.algorithm) == ("charging", "violated", None)
    without_a_focus = search("validity", generator=Secretive, games=300)
    assert without_a_focus.verdict == "unknown" and "verify --generator" in without_a_focus.message


def test_a_focus_that_is_no_index():
    def showing(value):
        return type("Shows", (Secretive,), {"focus": value, "scope": 1})

    assert (
        "count from 1" in check(USER_GENERATOR, generator=showing(9)).verdicts["responds"].message
    )
    assert "validity" not in check(USER_GENERATOR, generator=showing({2, 4})).verdicts


def test_a_generator_can_be_compared_with_one_from_another_paper():
    game = scenario(algorithm="closure", languages=["x % 2 == 0"], rounds=9)
    assert check(game, generator=Secretive).verdicts["refines-spec"].status == "holds"
    assert check(
        game.replace(algorithm="km-queries", adversary="backwards"), generator=Secretive
    ).violations


@pytest.mark.slow
def test_every_command_and_function_that_plays_takes_a_generator():
    name, mine = written(algorithm=None, adversary="greedy"), ("--generator", "mine.py:Smallest")
    assert "algorithm: the key is missing" in densegen("run", name, status=2).stderr
    assert "won 20 of the first 40" in densegen("run", name, *mine).stdout
    assert as_json("density", name, "--prefix", 10, *mine)["orders"][0]["won"] == 5
    assert densegen("generate", name, *mine, input="1\n5\n").stdout == "2\n3\n"
    densegen("plot", "density", name, "--size", 50, "--out", "a.csv", *mine)
    densegen("report", name, "--out", "page.html", *mine)
    assert "mine.py:Smallest, judged on its own" in Path("page.html").read_text("utf-8")
    raises = "--generator", "mine.py:Raises"
    assert "ZeroDivisionError" in densegen("density", name, *raises, status=1).stderr
    assert "line 2" in densegen("generate", name, *raises, input="1\n3\n", status=1).stderr
    assert play(USER_GENERATOR, generator=Slow).outputs[:4] == [1, 3, 5, 10]
    assert densities(USER_GENERATOR, 4, generator=Slow)[0].wins == [0, 0, 0, 0, 0]
    assert player(USER_GENERATOR, generator=Slow).step(2) == 1


def test_round_by_round_gives_what_a_whole_game_gives():
    game = scenario(algorithm="randomized", outputs=2, seed=5)
    playing, trace = player(game.replace(target=None)), play(game)
    assert [y for x in trace.announcements for y in playing.step(x)] == trace.outputs
    assert (playing.focus, playing.scope) == (1, 1)
    for bad in (0, 2.5, "two", None):
        with pytest.raises(InputError):
            playing.step(bad)


class Longer:
    strings = True

    def __init__(self, family, rng):
        self.language, self.longest = family[1] & family[1], ""
        assert "ab" in family[1] and "b" not in family[1] and "é" not in family[1]
        assert next(iter(family[1])) == family[1].select(1) == "a" and family[1] <= family[1]

    def step(self, x):
        self.longest = max(self.longest, x, key=len) + "b"
        return self.longest


def test_a_generator_of_strings_speaks_strings():
    game = scenario(algorithm=None, alphabet="ab", languages=["a[ab]*"], rounds=3)
    assert [*map(game.universe.write, play(game, generator=Longer).outputs)] == [
        "ab",
        "abb",
        "abbb",
    ]
    assert player(game, generator=Longer).step("aa") == "aab"
    assert check(game, generator=Longer).exit_status == 0
    stray = type("Stray", (Longer,), {"step": lambda self, x: "ac"})
    assert "string over the alphabet" in check(game, generator=stray).verdicts["responds"].message
    unmarked = type("Unmarked", (Secretive,), {"__init__": lambda *_: None, "step": lambda *_: "a"})
    assert "strings = True" in check(game, generator=unmarked).verdicts["responds"].message
