"""The description of a round, which the terminal and the report share."""

import pytest
from support import CASES, EXAMPLES

from densegen.checkers.judge import played
from densegen.cli.html.readings import first_differing_round
from densegen.cli.output.story import remarks_on
from densegen.cli.rounds import Rounds
from densegen.spec import load
from densegen.spec.trace import Block, Trace

CASCADE = CASES / "cascade-small.toml"


def test_the_facts_of_the_round_that_sets_off_the_cascade():
    rounds = Rounds(played(load(CASCADE)))
    assert rounds[7].falsified_among(range(1, 7)) == [2]
    assert list(rounds[7].become_critical) == [3, 4, 5, 6]
    assert rounds[7].focus == 6
    assert rounds[8].is_switch_loss and not rounds[7].is_switch_loss


@pytest.mark.parametrize("name", ["cascade", "starvation", "noisy"])
def test_run_skips_only_rounds_without_remarks(name):
    game = played(load(EXAMPLES / f"{name}.toml"))
    rounds = Rounds(game)
    assert rounds.remarkable() == {t for t in range(1, game.rounds + 1) if remarks_on(rounds[t])}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, None),
        ({"outputs": [2, 4, 6, 9]}, 2),
        ({"scope": [2, 2]}, 1),
        ({"blocks": [Block(round=2, head=1, members=[6])]}, 2),
        ({"announcements": [1], "outputs": [2, 4], "focus": [1], "scope": [1]}, 2),
    ],
)
def test_two_readings_part_at_their_first_difference(changes, expected):
    moves = {"announcements": [1, 3], "outputs": [2, 4, 6, 8], "focus": [1, 1], "scope": [1, 1]}
    one = Trace(**moves, per_round=2)
    other = Trace(**moves | changes, per_round=2)
    assert first_differing_round(one, other) == expected
