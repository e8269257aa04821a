"""That real games satisfy what the statements take as given, and that altered ones do not."""

from dataclasses import replace

import pytest
import z3

from densegen.checkers.engines.induction.example_games import (
    PREFIX_LENGTH,
    example_game,
    witness_game,
)
from densegen.checkers.engines.induction.prover import attempt
from densegen.checkers.engines.induction.rules import BEFORE, SWITCH_LOSS, Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.example_play import (
    allows_the_witness_game,
    not_holding,
    play_values,
    played_moves,
)
from densegen.checkers.engines.induction.theorems.statements import family, play
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.vocabulary import in_k
from densegen.spec.algorithms import KM, PAIRED_FIXED, PAPER, PATIENT, RANDOMIZED_FIXED
from densegen.spec.game.game import Game

OF_ANY_PLAY = [
    family.INSIDE,
    family.TARGET_IS_IN_FAMILY,
    family.PART_IS_IN_TARGET,
    family.PART_IS_TARGET,
    family.POSITIVE,
    family.POWERS,
    play.NO_NOISE,
]


def false_of(game, *more, **options):
    givens = [play.follows(Rules.of(game.scenario)), *OF_ANY_PLAY, *more]
    return not_holding(givens, play_values(game, **options))


@pytest.mark.parametrize("algorithm", PAPER, ids=lambda one: one.kind)
def test_each_algorithm_follows_its_rules(algorithm):
    assert false_of(example_game(algorithm)) == []


@pytest.mark.parametrize("algorithm", [KM, PATIENT, RANDOMIZED_FIXED], ids=lambda one: one.kind)
def test_so_it_does_with_several_outputs_as_printed(algorithm):
    assert false_of(example_game(algorithm, outputs=2, reading="printed")) == []


def test_and_in_another_order():
    game = example_game(PAIRED_FIXED, orders=["identity", "bit-reverse"])
    assert false_of(game, order=game.scenario.played_orders[1]) == []


def test_each_output_from_a_block_is_a_move_and_was_reserved():
    game = example_game(RANDOMIZED_FIXED, outputs=2)
    outputs = [move.values for move in played_moves(game) if move.kind == "neither"]
    assert [values["y"] for values in outputs] == game.trace.outputs
    assert all(values["reserved"](values["y"]) for values in outputs)


@pytest.mark.parametrize("part", ["outputs", "scope", "focus"])
def test_an_altered_game_does_not_follow_the_rules(part):
    game = example_game(PATIENT)
    moves = list(getattr(game.trace, part))
    moves[2] += 1
    altered = Game(game.scenario, replace(game.trace, **{part: moves}))
    assert false_of(altered) == [play.follows(Rules())]


def test_an_adversary_that_omits_an_element_does_not_enumerate():
    game = example_game(PATIENT)
    assert false_of(game, play.ENUMERATES) == []
    without_3 = [x for x in game.trace.announcements if x != 3]
    assert false_of(example_game(PATIENT, announcements=without_3), play.ENUMERATES) == [
        play.ENUMERATES
    ]


def test_a_count_gets_its_value_from_its_definition():
    move = z3.Int("move")
    count = count_of("used_of_K", lambda x, at: z3.And(in_k(x), play.state(at).used(x)), move)
    game = example_game(PATIENT)
    values = with_definitions(play_values(game), count.equations.at_next.assumptions)
    used = {*game.trace.announcements[:3], *game.trace.outputs[:3]}
    assert values["used_of_K"](53, 6) == len([x for x in used if x <= 53]) == 5


@pytest.mark.parametrize("printed", [False, True])
@pytest.mark.parametrize("kind", [{"is_km": True}, {}, {"has_blocks": True}])
def test_the_witness_game_has_a_late_switch_loss_in_the_prefix(kind, printed):
    rules = Rules(**kind, printed_criticality=printed, printed_patience=printed)
    game = witness_game(rules)
    [loss] = game.first_time_losses(game.settled)
    assert game.target.rank(game.trace.announcements[loss - 1]) <= PREFIX_LENGTH
    assert allows_the_witness_game(rules)


class NoLateSwitchLoss(Rules):
    def updates(self):
        late = z3.And(BEFORE.settled, BEFORE.rounds >= 1)
        return [*super().updates(), z3.Not(z3.And(SWITCH_LOSS, late))]


@pytest.mark.slow
def test_charging_is_not_proved_under_rules_that_forbid_every_late_switch_loss():
    stops = attempt("charging", NoLateSwitchLoss(), "z3").stops
    assert "they forbid the move `hear` after 22 announcements" in stops


def test_nor_is_a_theorem_though_such_rules_speak_of_the_settling_language():
    assert not allows_the_witness_game(NoLateSwitchLoss())
