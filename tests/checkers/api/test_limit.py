"""`limit`. Each answer is compared with a long game that is simply played."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ARCHIVE, EXAMPLES, as_json, densegen, scenario, written

from densegen.checkers import limit
from densegen.checkers.strategies import families
from densegen.impl import play
from densegen.spec import limits, load
from densegen.spec.certificate import Certificate, certified

STARVES = ARCHIVE / "starves-for-ever.toml"
PLAYERS = [{"algorithm": name} for name in ("km", "patient", "partial")]
PLAYERS += [{"algorithm": "paired", "block_size": m} for m in (1, 2, 5)]


@pytest.mark.slow
def test_the_printed_paired_algorithm_starves_for_ever():
    found = as_json("limit", STARVES, status=1)
    assert [found[key] for key in ("valid", "density", "period", "shift")] == [False, "8/9", 9, 10]
    assert as_json("limit", STARVES, "--reading", "repaired")["valid"] is True


@pytest.mark.parametrize(
    ("keys", "density"),
    [({"adversary": "greedy"}, "1/2"), ({"adversary": "greedy", "outputs": 2}, "2/3"), ({}, "1")],
)
def test_the_densities_of_theorem_3_14_and_remark_3_15(keys, density):
    found = limit(scenario(languages=["True", "x % 3 != 0"], target=2, **keys))
    assert (found.valid, found.density) == (True, Fraction(density))


@pytest.mark.slow
@given(
    families(4),
    st.integers(0, 3),
    st.sampled_from(PLAYERS),
    st.sampled_from(["increasing", "greedy"]),
    st.sampled_from(["printed", "repaired"]),
)
def test_what_is_decided_goes_on_happening(languages, target, player, adversary, reading):
    keys = {"languages": languages, "target": target % len(languages) + 1, "reading": reading}
    game = scenario(**keys, **player, adversary=adversary, rounds=3000)
    found = limit(game, rounds=256)
    if found.valid is not None:
        trace = play(game)
        first = found.from_round - 1
        for moves in (trace.announcements, trace.outputs):
            shifted = [x + found.shift for x in moves[first : -found.period]]
            assert shifted == moves[first + found.period :]
        mistakes = [t for t, y in enumerate(trace.outputs, start=1) if y not in game.true_language]
        last_mistake = max(mistakes, default=0)
        assert found.valid == (last_mistake < 2000)
        assert found.valid_from == (last_mistake + 1 if found.valid else None)
        won = sum(y in game.true_language for y in trace.outputs)
        assert abs(won / game.true_language.rank(trace.announcements[-1]) - found.density) < 0.05


def test_an_early_run_of_equal_moves_is_not_where_the_repetition_starts():
    """For 99 rounds KM answers x + 1, and from then on x + 2, both with a shift of 2."""
    languages = ["True", *["x != 1"] * 98, "x % 2 == 1"]
    found = limit(scenario(algorithm="km", languages=languages, target=100))
    assert (found.from_round, found.valid_from, found.period, found.shift) == (100, 100, 1, 2)
    assert "From round 100 " in found.message


def test_the_moves_may_repeat_long_before_the_last_mistake():
    keys = {"algorithm": "paired", "block_size": 2, "patience": "printed", "adversary": "greedy"}
    found = as_json("limit", written(**keys, languages=["True", "True", "x != 314"], target=3))
    assert (found["from_round"], found["valid_from"], found["enumerates"]) == (1, 158, False)
    assert found["message"].startswith("valid from round 158;")


def test_a_mistake_from_an_open_pair_is_not_taken_to_recur():
    keys = {"algorithm": "paired", "block_size": 4, "enumerates": "x > 1 and x % 5 in [0, 1]"}
    found = limit(scenario(**keys, languages=["x != 1", "x != 14"], target=2))
    assert (found.valid, found.density) == (True, Fraction(2, 5))


@pytest.mark.parametrize(
    ("keys", "missing", "excused"),
    [
        ({}, None, False),
        ({"adversary": "greedy"}, 2, False),
        ({"enumerates": "x != 40"}, 40, False),
        ({"languages": ["x != 5", "x != 2", "x % 2 == 1 or x == 2"], "target": 3}, None, False),
        (
            {
                "languages": ["x != 5", "x != 2", "x % 2 == 1 or x == 2"],
                "target": 3,
                "adversary": "greedy",
            },
            2,
            True,
        ),
    ],
)
def test_it_says_when_the_adversary_does_not_enumerate(keys, missing, excused):
    found = limit(scenario(**keys))
    assert found.enumerates == (missing is None)
    assert found.enumerates != (f"it never announces {missing}" in found.message)
    assert ("does not promise validity" in found.message) == excused


def test_a_scope_that_comes_to_rest_after_the_moves_do():
    assert limit(load(EXAMPLES / "patient.toml")).density == Fraction(1, 2)
    assert limit(scenario(algorithm="km", languages=["x != 4", "x != 87"])).density == 1


def test_a_run_of_equal_moves_is_no_certificate():
    """Until 300 it looks like the game on K = all integers."""
    game = scenario(languages=["True", "x < 300 or x % 2 == 0"], target=2, adversary="greedy")
    assert certified(game, Certificate(20, 1, 2)) is None
    assert "have not passed 300" in limit(game, rounds=100).message
    assert limit(game).shift == 4


def test_nor_is_a_wait_that_has_not_ended():
    nested = [f"x >= {low}" for low in range(1, 10)]
    game = scenario(languages=[*nested, "x >= 9 and x % 50 != 0"], target=1, enumerates="x >= 9")
    assert certified(game, Certificate(300, 50, 50)) is None


@pytest.mark.parametrize("wrong", [{"period": 8}, {"shift": 20}, {"period": 18}, {"period": 0}])
def test_an_altered_certificate_is_rejected(wrong):
    game = load(STARVES)
    certificate = limit(game).certificate
    assert certified(game, certificate) == (1, Fraction(8, 9))
    assert certified(game, certificate._replace(**wrong)) is None


@pytest.mark.parametrize(
    ("keys", "why"),
    [
        ({"algorithm": "randomized", "block_size": 2}, "at random"),
        ({"algorithm": "paired"}, "variable blocks"),
        ({"family": "x >= i"}, "endless"),
        ({"algorithm": "weighted"}, "the paper's algorithms"),
        ({"algorithm": "paired", "block_size": 2, "orders": ["bit-reverse"]}, "natural order"),
        ({"embed": "n**2"}, "not periodic"),
        ({"adversary": "backwards"}, "`increasing` or `greedy`"),
        ({"outputs": 2}, "drift apart"),
    ],
)
def test_it_says_why_it_cannot_decide(keys, why):
    found = limit(scenario(**keys), rounds=500)
    assert (found.exit_status, found.valid, found.density) == (3, None, None)
    assert why in found.message


@pytest.mark.parametrize("keys", [{"outputs": 2}, {"languages": ["True", "x != 10**12"]}])
def test_a_billion_rounds_are_refused_early_if_nothing_is_in_prospect(keys, monkeypatch):
    monkeypatch.setattr("densegen.checkers.periodicity._ROUNDS_BEFORE_REFUSING", 256)
    with limits({"rounds": 4000}):
        message = limit(scenario(**keys), rounds=10**9).message
        assert "in 256 rounds" in message and "--limit rounds=N" in message
        assert "in 1,000 rounds" in limit(scenario(**keys), rounds=1000).message
        assert limit(scenario(languages=["True", "x != 600"]), rounds=10**9).valid


@pytest.mark.slow
def test_nor_can_it_see_into_a_generator():
    generator = f"{ARCHIVE.parent}/examples/flawed.py:Hasty"
    result = densegen("limit", written(), "--generator", generator, status=3)
    assert "your generator" in result.stdout
