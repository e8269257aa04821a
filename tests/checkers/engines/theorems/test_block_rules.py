"""That the five real block algorithms follow the rules of `statements/blocks.py`."""

from dataclasses import replace

import pytest

from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.statements import blocks
from densegen.spec.algorithms import (
    GROUPED,
    PAIRED_FIXED,
    PAIRED_VARIABLE,
    RANDOMIZED_FIXED,
    RANDOMIZED_VARIABLE,
)
from densegen.spec.game.game import Game

RULES = [
    blocks.ANNOUNCED,
    blocks.HEAD_SIZE,
    blocks.ROUNDS_END,
    blocks.EVERY_ROUND_HAS_AN_OUTPUT,
    blocks.OUTPUTS_COME_FROM_BLOCKS,
    blocks.BLOCKS_ARE_FINITE,
    blocks.HEADS_HAVE_M_ELEMENTS,  # m is 1 for variable blocks
]
# These include a repeat, an integer that nobody has reserved, and members of old blocks.
ANNOUNCEMENTS = [1, 19, 19, 2, 3, 7, 6, 4, 8, 9, 2, 11, 12, 13]
TWO_ORDERS = {"orders": ["identity", "bit-reverse"]}


def values_of(game):
    """The values in the game's last order."""
    values = play_values(game, game.scenario.played_orders[-1])
    # The integers go on past the ceiling, or else every set would have one.
    windows = {"later_move": values["moves"], "ceiling": [values["integers"][-1]]}
    return values | {"windows": windows, "integers": range(values["integers"][-1] + 2)}


@pytest.mark.parametrize(
    ("algorithm", "keys"),
    [
        (RANDOMIZED_FIXED, {}),
        (RANDOMIZED_FIXED, {"block_size": 2, "outputs": 3}),  # some rounds reserve two blocks
        (RANDOMIZED_VARIABLE, {"reading": "printed"}),
        (RANDOMIZED_VARIABLE, {"outputs": 2}),
        (PAIRED_FIXED, {"block_size": 3} | TWO_ORDERS),
        (PAIRED_VARIABLE, {"reading": "printed"} | TWO_ORDERS),
        (GROUPED, TWO_ORDERS),
    ],
    ids=lambda part: getattr(part, "kind", None) or "-".join(part),
)
def test_each_algorithm_follows_the_rules(algorithm, keys):
    game = example_game(algorithm, announcements=ANNOUNCEMENTS, **keys)
    assert not_holding(RULES, values_of(game)) == []


@pytest.fixture(scope="module")
def game():
    return example_game(PAIRED_FIXED, announcements=ANNOUNCEMENTS, block_size=4)


def test_what_was_announced_is_what_the_two_parties_said(game):
    values = with_definitions(values_of(game), blocks.ANNOUNCED.fact.assumptions)
    hearings = [move for move in values["moves"] if values["hears"](move)]
    announced = {z for z in values["integers"] if values["was_announced"](hearings[9], z)}
    assert announced == {*game.trace.announcements[:9], *game.trace.outputs[:9]}


@pytest.mark.parametrize("output", ["said before", "just heard", "unreserved"])
def test_an_output_must_be_new_and_reserved(game, output):
    outputs = list(game.trace.outputs)
    wrong = {"said before": outputs[0], "just heard": game.trace.announcements[6], "unreserved": 55}
    outputs[6] = wrong[output]
    altered = Game(game.scenario, replace(game.trace, outputs=outputs))
    assert blocks.OUTPUTS_COME_FROM_BLOCKS in not_holding(RULES, values_of(altered))


@pytest.mark.parametrize(
    ("rule", "changes"),
    [
        (blocks.ROUNDS_END, {"hears": lambda move: move == 0}),
        (blocks.EVERY_ROUND_HAS_AN_OUTPUT, {"hears": lambda move: True}),
        (blocks.BLOCKS_ARE_FINITE, {"block_at": lambda move, z: True}),
        (blocks.HEADS_HAVE_M_ELEMENTS, {"m": 5}),
    ],
    ids=["endless round", "no output", "endless block", "short head"],
)
def test_each_other_rule_can_fail(game, rule, changes):
    assert not_holding([blocks.HEAD_SIZE, rule], values_of(game)) == []
    assert not_holding([blocks.HEAD_SIZE, rule], values_of(game) | changes) == [rule]
