"""Languages of integers of either sign, against plain Python sets."""

import re
import warnings
from itertools import islice, takewhile
from pathlib import Path
from random import Random

import pytest
from support import scenario

from densegen.checkers.archive.saving import fingerprint
from densegen.spec import InputError, LimitError, limits, load
from densegen.spec.errors import InputWarning
from densegen.spec.languages import signed
from densegen.spec.languages.periodic import Periodic
from densegen.spec.languages.predicates import Predicate
from densegen.spec.languages.signed import Signed
from densegen.spec.languages.terms import Term
from densegen.spec.scenario.writing import dumps

UNIVERSE = Signed()
# Every predicate drawn here repeats from ±40 on, with a period that divides 72. So a set in this
# window determines the whole language, and an element past `FAR` shows that it is infinite.
REACH, FAR = 120, 40
IN_ORDER = sorted(range(-REACH, REACH + 1), key=lambda x: (abs(x), x < 0))


def drawn_comparison(rng):
    a, b = rng.randint(-9, 9), rng.randint(-9, 9)
    modulus = rng.choice([2, 3, 4, -3, -4])
    divisor = rng.choice([2, 3, -3])
    relation = rng.choice(["<", "<=", ">", ">=", "==", "!="])
    linear = rng.choice(["x", "-x", f"(2 * x + {b})", f"abs(x - {b})", f"(x // {divisor})"])
    return rng.choice(
        [
            f"{linear} {relation} {a}",
            f"{a} <= {linear} < {b}",
            f"{linear} % {modulus} {relation} {rng.randint(-2, 2)}",
            f"x ** 3 % {modulus} == x * x % {modulus}",
            f"abs(abs(x) - {b}) {relation} x // 2 - i",
            f"{linear} in [{a}, {b}, -i]",
            f"{linear} not in range({a}, {b}, {divisor})",
        ]
    )


def drawn_predicate(rng):
    p, q, r = (drawn_comparison(rng) for _ in range(3))
    return rng.choice([p, f"{p} and {q}", f"{p} or {q}", f"not {p} or {q} and {r}"])


def elements(language):
    return list(takewhile(lambda x: abs(x) <= REACH, map(UNIVERSE.element, language)))


def compare_with_python(seed):
    rng = Random(seed)
    pairs = []
    for _ in range(40):
        text, i = drawn_predicate(rng), rng.randint(1, 5)
        code = compile(text, "predicate", "eval")
        expected = [x for x in IN_ORDER if eval(code, {"x": x, "i": i})]
        language = UNIVERSE.rule(text)(i)
        assert elements(language) == expected, text
        assert language.is_finite == all(abs(x) <= FAR for x in expected), text
        for n, x in islice(enumerate(expected, start=1), 0, None, 17):
            assert (language.rank(UNIVERSE.read(x)), language.select(n)) == (n, UNIVERSE.read(x))
        huge = rng.randint(-(10**40), 10**40)
        assert (UNIVERSE.read(huge) in language) == eval(code, {"x": huge, "i": i}), text
        pairs.append((language, set(expected)))

    for language, members in pairs:
        for other, others in rng.sample(pairs, 10):
            assert (language <= other) == (members <= others)
            assert (language == other) == (members == others)
        assert set(elements(language & other)) == members & others
        assert set(elements(language - other)) == members - others


@pytest.mark.parametrize("seed", range(6))
def test_languages_agree_with_python_sets(seed):
    compare_with_python(seed)


@pytest.mark.parametrize(
    ("owner", "name", "fault"),
    [
        (signed, "_ONE_MINUS_N", Term([0], drift=-1)),  # the negative half is off by one
        (signed, "_interleaved", lambda odd, even, right=signed._interleaved: right(even, odd)),
        (Periodic, "__le__", lambda a, b: all(x in b for x in islice(a, 5))),
    ],
)
def test_the_comparison_finds_a_planted_error(monkeypatch, owner, name, fault):
    monkeypatch.setattr(owner, name, fault)
    with pytest.raises(AssertionError):
        compare_with_python(seed=0)


def test_inclusion_sees_one_far_negative_integer():
    bound = 10**30
    wide, narrow = UNIVERSE.language(f"x >= -{bound}"), UNIVERSE.language(f"x > -{bound}")
    assert narrow < wide
    assert [UNIVERSE.element(place) for place in wide - narrow] == [-bound]


def test_a_language_may_be_endless_on_either_side_but_not_finite():
    below = scenario(domain="integers", languages=["x < -2"]).true_language
    assert elements(below)[:2] == [-3, -4]
    with pytest.raises(InputError, match="finite"):
        scenario(domain="integers", languages=["abs(x) < 9"])


def test_the_period_is_counted_in_places():
    with limits({"period": 1500}):
        Predicate("x % 1009 == 1").language()
        with pytest.raises(LimitError, match="period"):
            UNIVERSE.language("x % 1009 == 1")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"embed": "n**2"}, "domain: .* cannot be combined"),
        ({"alphabet": "ab", "languages": [".*"]}, "domain: .* cannot be combined"),
        ({"domain": "rationals"}, "domain: .* choose from integers"),
        ({"languages": ["x >= -2"], "announcements": [0, -3]}, "item 2: -3 is outside K"),
        ({"languages": ["x >= -2"], "enumerates": "x != 0"}, "-3 is outside K"),
        ({"announcements": ["--3"]}, "not an integer"),
        ({"domain": None, "announcements": [-3]}, "-3 is not a positive integer; .* domain"),
        ({"domain": None, "announcements": ["-3"]}, "-3 is not a positive integer; .* domain"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        scenario(**{"domain": "integers"} | keys)


# Files


def announced_in(text):
    Path("moves.csv").write_text(text, "utf-8")
    Path("game.toml").write_text('domain = "integers"\nlanguages = ["True"]\ntarget = 1\n')
    return load("game.toml", announcements="moves.csv").announcements


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        "-3\n0\n12\n-1\n",
        "-3, 0, 12, -1",
        "-3 -0 +12 -1",
        "x\n\N{MINUS SIGN}3\n0\n12\n\N{MINUS SIGN}1\n",
        "round;announcement\n1;-3,0\n2;0,0\n3;12,0\n4;-1,00\n",
        'x,y\n"-3",7\n0,-7\n1.2E+01,7\n-1.0,7\n',
        "row,x\n#1,-3\n#2,0\n#3,12\n#4,-1\n",
    ],
)
def test_a_file_of_announcements_keeps_the_signs(text):
    assert announced_in(text) == [-3, 0, 12, -1]


@pytest.mark.parametrize("first", ["(3)", "3-", "- 3", "about -3", "-3.000", "-3.5", "-1.2345E+14"])
def test_a_doubtful_negative_number_is_refused(first):
    with pytest.raises(InputError, match="line 1"):
        announced_in(f"{first}\n5\n")


def test_a_negative_number_with_thousands_commas_gets_a_warning():
    with pytest.warns(InputWarning, match="not thousands"):
        assert announced_in("-5,007") == [-5, 7]


@pytest.mark.parametrize("name", ["game.toml", "game.json"])
def test_a_saved_game_keeps_its_domain_and_huge_negative_integers(name):
    game = scenario(domain="integers", announcements=[0, -3, -(10**30)])
    Path(name).write_text(dumps(game, as_json=name.endswith("json")))
    assert f'"-{10**30}"' in Path(name).read_text()
    assert load(name).script == game.script == [1, 7, 2 * 10**30 + 1]


def test_the_domain_tells_cases_apart_and_renames_no_old_one():
    positive = scenario(announcements=[1])
    assert fingerprint(positive) != fingerprint(scenario(domain="integers", announcements=[0]))
    assert fingerprint(positive).startswith("03c00006babea7e9")  # as release 30a94a8 computes it


# Without the key


@pytest.mark.parametrize(
    "keys",
    [
        {"languages": ["x >= -3"]},
        {"languages": ["True", "-3 < x"]},
        {"languages": ["x ≥ \N{MINUS SIGN}3"]},
        {"languages": ["x not in [2, -1]"]},
        {"languages": ["x not in range(-4, 2)"]},
        {"family": "x >= -i"},
        {"family": "x >= 50 - i"},
        {"enumerates": "x != -1"},
        {"languages": ["x > -1"], "embed": "n**2"},
    ],
)
def test_a_negative_bound_gets_one_warning(keys):
    for make in (scenario, scenario().replace):
        with pytest.warns(InputWarning, match='domain = "integers"') as told:
            make(**keys).replace(rounds=3).read_as("printed")
        assert len(told) == 1


def test_a_negative_bound_is_still_cut_to_the_positive_integers():
    with pytest.warns(InputWarning, match=re.escape("'x >= -i'")):
        game = scenario(domain="integers", family="x >= -i").replace(domain=None)
    assert list(islice(game.collection[4], 3)) == [1, 2, 3]


def test_the_warning_comes_before_the_refusal_that_it_explains():
    with pytest.warns(InputWarning, match="domain"), pytest.raises(InputError, match="finite"):
        scenario(languages=["x < -3"])


@pytest.mark.parametrize(
    "keys",
    [
        {"languages": ["x - 1 > 0", "x > 5 - 3", "x % -3 == -1", "x not in range(9, 0, -1)"]},
        {"family": "x >= 2 * (i - 2)"},  # the rule starts at i = 2
        {"family": "x >= -i", "domain": "integers"},
    ],
)
def test_other_minus_signs_get_no_warning(keys):
    with warnings.catch_warnings(record=True, action="always") as told:
        scenario(**keys)
    assert not told
