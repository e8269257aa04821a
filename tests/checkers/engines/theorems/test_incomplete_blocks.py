"""Lemmas 4.11, 5.7, B.2, C.2 and D.2: real games meet their givens, they count the blocks that the
claim `incomplete-blocks` counts, and false neighbours stop."""

import pytest
from controls import stops_at
from z3 import And, Not

from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.derivations import incomplete_blocks as proofs
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.statements import incomplete_blocks as statements
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.vocabulary import N, m, n, power
from densegen.spec.algorithms import GROUPED, PAIRED_FIXED, RANDOMIZED_FIXED, RANDOMIZED_VARIABLE

REPAIRED = Rules(has_blocks=True)
TWO_ORDERS = {"orders": ["identity", "bit-reverse"]}
CASCADE = {  # the game of the case `cascade-blocks`
    "languages": ["x >= 2", "x != 31", "x >= 27", "x >= 28", "x >= 29"],
    "target": 3,
    "announcements": [30, 30, 30, 30, 30, 31, 28, 27],
}


def stated_of(game):
    """The game's statement, and the values of its symbols in the game's last order."""
    rules = Rules.of(game.scenario)
    if game.scenario.block_size:
        statement = statements.incomplete_fixed_blocks(rules)
    else:
        statement = statements.incomplete_variable_blocks(rules)
    values = play_values(game, game.scenario.played_orders[-1])
    values["C"] = game.scenario.target
    values["windows"] = {"n": range(1, 8), "N": range(1, 35)}
    definitions = [assumption for each in statement.given for assumption in each.fact.assumptions]
    return statement, with_definitions(values, definitions)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("algorithm", "keys"),
    [(RANDOMIZED_FIXED, {"block_size": 2, "outputs": 3}), (GROUPED, TWO_ORDERS)],
    ids=["fixed", "variable"],
)
def test_a_real_game_meets_the_givens_and_is_counted_as_the_claim_counts_it(algorithm, keys):
    game = example_game(algorithm, **keys)
    statement, values = stated_of(game)
    assert not_holding(statement.given, values) == []

    order = game.scenario.played_orders[-1]
    expected = game.incomplete_blocks(order)
    assert max(count.blocks for count in expected) >= 2
    for count in expected:
        last = order.position(order.view(game.target).first(count.n)[-1])
        assert values["count_of_incomplete_blocks"](values["moves"][-1], last) == count.blocks


@pytest.mark.parametrize("algorithm", [PAIRED_FIXED, RANDOMIZED_VARIABLE], ids=lambda one: one.kind)
@pytest.mark.parametrize(("reading", "holds"), [("repaired", True), ("printed", False)])
def test_the_conclusion_is_false_of_the_cascade_as_printed(algorithm, reading, holds):
    statement, values = stated_of(example_game(algorithm, reading=reading, **CASCADE))
    assert not_holding(statement.given, values) == []
    assert evaluate(statement.conclusion, values) == holds


@pytest.mark.slow
def test_the_bound_for_fixed_blocks_does_not_fall_below_1(monkeypatch):
    # log2(n/m) + 1, as the paper words it, is false for n < m: see `wording-small-prefix`.
    monkeypatch.setattr(proofs, "bound_for_fixed_blocks", lambda count: m * power(count) <= 2 * n)
    few = proofs._few_are_incomplete.__wrapped__(REPAIRED)
    assert stops_at(few.steps, "few-are-incomplete")


@pytest.mark.slow
def test_the_bound_for_variable_blocks_needs_its_1(monkeypatch):
    # log2 n is false for n = 1: the first announcement may be 1, and triggers a block beyond it.
    monkeypatch.setattr(proofs, "bound_for_variable_blocks", lambda count: power(count) <= n)
    derivation = proofs.incomplete_variable_blocks.__wrapped__(REPAIRED)
    assert stops_at(derivation.steps, "bound")


@pytest.mark.slow
def test_a_repeat_is_no_trigger(monkeypatch):
    # False: each repeat of 1 then adds a block, as in `wording-repeated-trigger`.
    def is_unreserved(move):
        heard = statements.announcement(move - 1)
        return And(statements.hears(move - 1), Not(statements.state(move - 1).reserved(heard)))

    monkeypatch.setattr(statements, "has_trigger", is_unreserved)
    monkeypatch.setattr(proofs, "INCOMPLETE", count_of("with_repeats", statements.is_counted, N))
    few = proofs._few_are_incomplete.__wrapped__(REPAIRED)
    assert stops_at(few.steps, "ghost-misses-no-block-step")
