"""Lemma 3.13 and the lower densities of Section 3: their false neighbours stop, what they take as
given holds of real games, and their counts are those of the game."""

import pytest
from controls import stops_at
from z3 import And, Not

from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.derivations import charging, density
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.statements import density as stated
from densegen.checkers.engines.induction.theorems.statements.counting import count_of
from densegen.checkers.engines.induction.theorems.statements.play import announcement, state
from densegen.checkers.engines.induction.theorems.statements.prefix import (
    HAS_SETTLED,
    adversary_is_first,
)
from densegen.checkers.engines.induction.vocabulary import N, member, outputs
from densegen.spec.algorithms import PARTIAL, PATIENT
from densegen.spec.languages.orders import IDENTITY

REPAIRED = Rules()

# Controls


@pytest.mark.slow
def test_the_charging_lemma_stops_if_early_losses_count(monkeypatch):
    # False: if L_i lacks only 2i − 1 for i ≤ 8, announcing 1, 3, …, 15 gives 7 losses in [16].
    def is_switch_loss(move, last):
        heard = announcement(move)
        return And(adversary_is_first(move), heard <= last, Not(member(state(move).focus, heard)))

    monkeypatch.setattr(charging, "is_late_switch_loss", is_switch_loss)
    monkeypatch.setattr(charging, "LATE_SWITCH_LOSSES", count_of("losses", is_switch_loss, N))
    assert stops_at(charging.charging_lemma.__wrapped__(REPAIRED).steps, "loss-is-counted")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("numerator", "denominator", "facts"),
    [
        # An adversary that takes the least unused element wins one for each round's outputs.
        pytest.param(51, 100, density.shares_of_the_target, id="more than half"),
        pytest.param(outputs + 1, outputs + 2, density.shares_of_the_target, id="(t+1)/(t+2)"),
        # With K′ = K and one output, a/b may be 1, and the same adversary leaves only half.
        pytest.param(stated.a, stated.b, density.shares_of_a_dense_part, id="all of α"),
        # If L_1 = K′ holds every tenth element of K, all the outputs lie in it.
        pytest.param(1, 2, density.shares_of_a_dense_part, id="half without all of K announced"),
    ],
)
def test_a_larger_density_stops(numerator, denominator, facts):
    neighbour = density.in_the_limit(numerator, denominator, stated.dense_from, *facts(REPAIRED))
    assert stops_at(neighbour.steps, "share-of-n")


# Real games


def values_of(game, statement, **more):
    """The symbols on this game, with `settled_by` as the first move after the settled round."""
    values = play_values(game)
    values["windows"] = {"n": range(30), "N": range(30)}
    values["C"] = game.trace.focus[game.settled - 1]
    values["settled_by"] = game.settled * (game.trace.per_round + 1)
    assumptions = [each for given in statement.given for each in given.fact.assumptions]
    return with_definitions(values | more, assumptions)


def test_the_charging_lemma_counts_the_late_loss_of_a_real_game():
    game = example_game(PATIENT)
    statement = stated.charging_lemma(REPAIRED)
    values = values_of(game, statement)
    assert not_holding(statement.given, values) == []
    assert evaluate(statement.conclusion, values)

    [loss] = game.first_time_losses(game.settled)
    lost = game.trace.announcements[loss - 1]
    last_move = values["moves"][-1]
    assert values["late_switch_losses"](last_move, lost - 1) == 0
    assert values["late_switch_losses"](last_move, lost) == 1


def test_a_game_has_not_settled_before_the_settled_round():
    statement = stated.charging_lemma(REPAIRED)
    values = values_of(example_game(PATIENT), statement, settled_by=0)
    assert not_holding(statement.given, values) == [HAS_SETTLED]


@pytest.mark.parametrize(("state_it", "per_round"), [(stated.half, 1), (stated.several_outputs, 2)])
def test_a_density_counts_what_the_generator_wins_in_a_real_game(state_it, per_round):
    game = example_game(PATIENT, outputs=per_round)
    statement = state_it(REPAIRED)
    values = values_of(game, statement)
    assert not_holding(statement.given, values) == []

    prefix = IDENTITY.view(game.target).first(20)
    for n, last in enumerate(prefix, start=1):
        assert values["count_of_K"](last) == n
        assert values["count_of_D_in_K"](last) == sum(game.won(y) for y in prefix[:n])


@pytest.mark.parametrize(("denominator", "false"), [(3, []), (1, [stated.PART_IS_DENSE])])
def test_the_multiples_of_4_are_dense_in_the_even_integers(denominator, false):
    originals = {1: lambda z: z % 2 == 1 or z % 4 == 0, 2: lambda z: z % 2 == 0}
    game = example_game(
        PARTIAL,
        languages=["x % 2 == 1 or x % 4 == 0", "x % 2 == 0"],
        enumerates="x % 4 == 0",
        announcements=list(range(4, 100, 4)),
    )
    statement = stated.half_of_the_part(REPAIRED)
    values = values_of(
        game,
        statement,
        original_size=2,
        original_is_endless=False,
        original_target=2,
        original_member=lambda index, z: z >= 1 and index in originals and originals[index](z),
        has_bit=lambda number, digit: digit >= 1 and number >> (digit - 1) & 1 == 1,
        subset_at=lambda index: index,
        share_numerator=1,
        share_denominator=denominator,
        dense_from=2,
    )
    assert not_holding(statement.given, values) == false
