"""No claim is violated by a game outside the hypotheses of its statement.

Most tests have two games that differ little. The one inside the hypotheses violates the claim, so
the other is not excused by a claim that can no longer fail.
"""

from dataclasses import replace

import pytest
from support import ARCHIVE, scenario

from densegen.checkers import check
from densegen.checkers.judge import played
from densegen.spec import Game, Shows, load
from densegen.spec.claims.registry import find_claim

EXAMPLE_3_17 = load(ARCHIVE / "wording-example-3-17.toml").without_expectations()


def status(name, game):
    return check(game, name).verdicts[name].status


def test_lemma_5_4_needs_an_adversary_that_enumerates():
    """The generator takes 2, so `greedy` never announces it, and L2 is never falsified."""
    game = scenario(
        algorithm="paired",
        block_size=2,
        languages=["x != 5", "x != 2", "x % 2 == 1 or x == 2"],
        target=3,
        adversary="greedy",
    )
    checked = check(game)
    assert checked.verdicts["eventually-valid"].status == "vacuous"
    assert not checked.violations


def test_greedy_does_enumerate_if_the_generator_takes_nothing_of_k():
    keys = {"algorithm": "paired", "block_size": 2, "adversary": "greedy", "target": 2}
    starving = scenario(**keys, languages=["True", "x % 2 == 1"], reading="printed")
    assert status("eventually-valid", starving) == "violated"
    # As repaired it is valid, so it takes elements of K, and the game is no evidence for the lemma.
    assert status("eventually-valid", starving.read_as("repaired")) == "vacuous"


def test_a_list_of_announcements_may_enumerate_at_any_pace():
    assert status("enumerates", scenario(announcements=[1, 3, 5, 7])) == "violated"  # greedy's
    assert status("enumerates", scenario(announcements=[4, 3, 2, 1])) == "vacuous"
    assert status("enumerates", scenario(announcements=[1, 2, 3, 4])) == "holds"


@pytest.mark.parametrize(
    "keys",
    [
        {"adversary": "catch-up", "rounds": 3},  # 1, 3, 5, and it would announce 2 next
        {"announcements": [1, 2, 4]},  # the generator had taken 2
        {"announcements": [1, 3, 9]},
    ],
)
def test_only_the_greedy_adversary_is_blamed_for_not_enumerating(keys):
    assert status("greedy-enumerates", scenario(announcements=[1, 3, 5])) == "violated"
    assert status("greedy-enumerates", scenario(**keys)) == "vacuous"


@pytest.mark.parametrize(
    "changes", [{"enumerates": None, "announcements": [2, 6]}, {"enumerates": None, "target": 1}]
)
def test_example_3_17_fixes_the_adversary_as_well_as_the_family(changes):
    assert status("odd-outputs", EXAMPLE_3_17) == "violated"
    assert status("odd-outputs", EXAMPLE_3_17.replace(**changes)) == "vacuous"


def test_the_family_of_example_3_17_is_compared_even_if_no_scope_is_shown():
    languages = [EXAMPLE_3_17.languages[0], "x % 2 == 0", "x % 4 == 0"]
    game = played(EXAMPLE_3_17.replace(languages=languages, announcements=[4, 8, 12, 16, 20]))
    assert game.trace.outputs[-1] % 2 == 0
    moves = replace(game.trace, shows=Shows.MOVES, scope=[0] * 5, focus=[0] * 5)
    assert find_claim("odd-outputs-in-order")(Game(game.scenario, moves)).status == "vacuous"


def test_outputs_have_come_to_lie_in_k_only_if_all_of_k_is_to_be_listed():
    game = load(ARCHIVE / "wording-after-generating.toml").without_expectations()
    assert status("charging-as-worded", game) == "violated"
    assert status("charging-as-worded", game.replace(enumerates="x != 50")) == "vacuous"
