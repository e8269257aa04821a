"""Lemmas 4.8, 5.4, B.1, C.1 and D.1: a real game meets their givens, and false neighbours stop."""

import pytest
from controls import stops_at
from z3 import ForAll, Implies

from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.derivations import block_moves, old_blocks
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.statement import given
from densegen.checkers.engines.induction.theorems.statements import block_validity as statements
from densegen.checkers.engines.induction.theorems.statements import blocks
from densegen.checkers.engines.induction.theorems.statements.play import answers, output, state, t
from densegen.spec.algorithms import PAIRED_FIXED

REPAIRED = Rules(has_blocks=True)


@pytest.mark.parametrize(("reading", "becomes_valid"), [("repaired", True), ("printed", False)])
def test_the_game_of_erratum_2_meets_the_givens_and_is_valid_only_as_repaired(
    reading, becomes_valid
):
    game = example_game(
        PAIRED_FIXED,
        block_size=2,
        reading=reading,
        languages=["True", "x % 10 != 0"],
        announcements=[x for x in range(1, 40) if x % 10 != 0],
    )
    statement = statements.block_validity(Rules.of(game.scenario))
    values = play_values(game)
    moves = values["moves"]
    first_half = moves[: len(moves) // 2]
    values["windows"] = {"later_move": moves, "ceiling": values["integers"], "T": first_half}
    assert not_holding(statement.given, values) == []
    values = with_definitions(values, blocks.ANNOUNCED.fact.assumptions)
    assert evaluate(statement.conclusion, values) == becomes_valid


def test_blocks_need_not_keep_coming_if_a_round_may_have_no_output(monkeypatch):
    # False: a play may then hear for ever, and reserve nothing.
    only_after_blocks = ForAll([t], Implies(answers(t), blocks.gives_output(t + 1)))
    weaker = given("rule", "a new block is followed by an output", only_after_blocks)
    monkeypatch.setattr(old_blocks, "EVERY_ROUND_HAS_AN_OUTPUT", weaker)
    derivation = old_blocks.reserving_rounds_keep_coming.__wrapped__(REPAIRED)
    assert stops_at(derivation.steps, "no-output-is-left")


def test_old_outputs_need_not_end_if_they_may_be_repeated(monkeypatch):
    # False: one member of the first block may then be output in every round.
    reserved = ForAll([t], Implies(blocks.gives_output(t), state(t).reserved(output(t))))
    weaker = given("rule", "an output is a member of some block", reserved)
    monkeypatch.setattr(block_moves, "OUTPUTS_COME_FROM_BLOCKS", weaker)
    assert stops_at(block_moves.outputs_differ.__wrapped__().steps, "outputs-differ")
