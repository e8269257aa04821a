"""Lemmas 5.6 and C.3, Theorems 5.3 and 5.2: the real algorithm follows the rules that they take as
given, their counts are those of a real game, and false neighbours stop."""

from dataclasses import replace
from functools import cache

import pytest
from controls import stops_at
from z3 import BoolVal, ForAll, Implies

from densegen.checkers.engines.induction.evaluation import evaluate
from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems.defined_values import with_definitions
from densegen.checkers.engines.induction.theorems.derivations import (
    pair_moves,
    paired_fixed,
    paired_variable,
    variable_heads,
)
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.statement import given
from densegen.checkers.engines.induction.theorems.statements import paired_density as statements
from densegen.checkers.engines.induction.theorems.statements import pairs
from densegen.checkers.engines.induction.theorems.statements.density import q, share_is_at_least
from densegen.checkers.engines.induction.theorems.statements.paired_density import WON
from densegen.checkers.engines.induction.theorems.statements.play import ENUMERATES, t
from densegen.checkers.engines.induction.vocabulary import N, log_n
from densegen.spec.algorithms import PAIRED_FIXED, PAIRED_VARIABLE
from densegen.spec.arithmetic import ceil_root
from densegen.spec.game.game import Game
from densegen.spec.languages.orders import IDENTITY

REPAIRED = Rules(has_blocks=True)
TWO_ORDERS = ["identity", "bit-reverse"]
ALL_INTEGERS = {"languages": ["True"], "target": 1}
SHORT_GAME = {  # the focus moves to K = L2, in which ranks differ from those among all integers
    "languages": ["x > 1", "x % 5 != 0"],
    "announcements": [1, *(x for x in range(15, 1, -1) if x % 5 != 0)],
    "orders": TWO_ORDERS,
}


@cache
def paired_game(block_size=None, reading="repaired"):
    if block_size is None:
        return example_game(PAIRED_VARIABLE, reading=reading, **SHORT_GAME)
    return example_game(PAIRED_FIXED, reading=reading, block_size=block_size, **SHORT_GAME)


def ranked_language(game, index):
    """The language within which the game ranks. Index 0 stands for all integers."""
    return game.family[index] if index else example_game(PAIRED_FIXED, **ALL_INTEGERS).target


def least_rank(game, block):
    """The least rank of a member of the block in any order, and the number of that order."""
    index = 0 if game.scenario.printed("sizing") else game.trace.focus[block.round - 1]
    views = [order.view(ranked_language(game, index)) for order in game.scenario.sigmas]
    return min((view.rank(x), j) for j, view in enumerate(views, start=1) for x in block.members)


def values_of(game, order):
    """The values of the symbols, where an integer stands for its place in the order."""
    values = play_values(game, order, n=8)
    sigmas = game.scenario.sigmas
    reserving = [
        move for move in range(len(values["moves"]) + 1) if values["answers_at_move"](move)
    ]
    blocks = dict(zip(reserving, game.trace.blocks, strict=True))
    partners = {}
    for block in game.trace.blocks:
        for first, second in block.groups:
            partners[order.position(first)] = order.position(second)
            partners[order.position(second)] = order.position(first)
    ranks = {move: least_rank(game, block) for move, block in blocks.items()}

    def of_rank(j, index, rank):
        return order.position(sigmas[j - 1].view(ranked_language(game, index)).first(rank)[-1])

    k = len(sigmas)
    size = values["m"]
    last = values["integers"][-1]
    windows = {"N": range(last + 1), "later_move": values["moves"], "ceiling": [last]}
    return values | {
        "C": game.trace.focus[game.settled - 1],
        "order_count": k,
        "crossing_bound": ceil_root(4**k * (k * size + 1) ** (k - 1) + 1, k) - 1,
        "partner": lambda move, place: partners[place],
        "pair_count": lambda move: len(blocks[move].groups),
        "least_rank": lambda move: ranks[move][0],
        "least_order": lambda move: ranks[move][1],
        "of_rank": of_rank,
        "windows": windows | {"q": [2, 3], "base": range(5), "exponent": range(3)},
    }


def givens_of(game):
    """All that the lemma and the theorem about this game's algorithm take as given."""
    if game.scenario.block_size:
        both = [statements.complete_fixed_heads, statements.density_with_fixed_blocks]
    else:
        both = [statements.complete_variable_heads, statements.density_with_variable_blocks]
    rules = Rules.of(game.scenario)
    return list({each.words: each for state in both for each in state(rules).given}.values())


def with_counts(game, order, **changes):
    definitions = [one for each in givens_of(game) for one in each.fact.assumptions]
    return with_definitions(values_of(game, order) | changes, definitions)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("block_size", "reading", "order_number"),
    [(3, "repaired", 1), (None, "repaired", 1), (None, "printed", 0)],
)
def test_a_real_game_meets_all_that_is_given(block_size, reading, order_number):
    game = paired_game(block_size, reading)
    values = values_of(game, game.scenario.sigmas[order_number])
    assert not_holding([each for each in givens_of(game) if each is not ENUMERATES], values) == []
    # The blocks reach far beyond the part of K that so short a game enumerates.
    assert not_holding([ENUMERATES], values | {"windows": {"z": range(16)}}) == []


def fails(rule, game, **changes):
    values = with_counts(game, game.scenario.sigmas[-1], **changes)
    return not evaluate(rule.fact.formula, values)


@pytest.mark.parametrize(
    ("rule", "block_size", "changes"),
    [
        (pairs.BLOCKS_ARE_PAIRED, 3, {"partner": lambda move, place: place}),
        (pairs.UNRESERVED_BRINGS_A_BLOCK, 3, {"answers_at_move": lambda move: False}),
        (pairs.BLOCK_SIZE, 3, {"order_count": 1}),
        (pairs.FIXED_HEADS, 3, {"m": 2}),
        (statements.ROOT, 3, {"crossing_bound": 9}),  # 4 · √7 is between 10 and 11
        (pairs.VARIABLE_HEADS, None, {"least_rank": lambda move: 1}),
        (pairs.least_rank_is_least(REPAIRED), None, {"least_order": lambda move: 1}),
    ],
    ids=["unpaired", "no block", "too large", "head", "root", "size", "order"],
)
def test_each_rule_can_fail(rule, block_size, changes):
    assert fails(rule, paired_game(block_size), **changes)


def test_the_partner_must_be_the_output():
    game = paired_game(3)
    pair_set = {frozenset(pair) for block in game.trace.blocks for pair in block.groups}
    rounds = enumerate(zip(game.trace.announcements, game.trace.outputs, strict=True))
    answered = next(number for number, both in rounds if frozenset(both) in pair_set)
    outputs = list(game.trace.outputs)
    outputs[answered] = game.trace.blocks[0].members[-1]
    altered = Game(game.scenario, replace(game.trace, outputs=outputs))
    assert fails(pairs.PARTNER_IS_OUTPUT, altered)


def test_the_pairs_of_a_large_block_meet_the_crossing_bound_and_other_pairs_do_not():
    # With two orders, the bound 4√r says something only of more than 16 pairs.
    keys = {"block_size": 40, "orders": TWO_ORDERS, "announcements": [1]} | ALL_INTEGERS
    game = example_game(PAIRED_FIXED, **keys)
    assert not fails(pairs.FEW_PAIRS_ARE_CROSSED, game)
    [block] = game.trace.blocks
    places = sorted(map(game.scenario.sigmas[-1].position, block.members))
    opposite = dict(zip(places, reversed(places), strict=True))
    assert fails(pairs.FEW_PAIRS_ARE_CROSSED, game, partner=lambda move, place: opposite[place])


def test_the_printed_sizing_breaks_the_repaired_rule():
    assert fails(pairs.least_rank_is_least(REPAIRED), paired_game(None, "printed"))


def test_the_counts_are_those_of_the_game_and_meet_lemma_5_6():
    # With one order c is 4, so blocks of 12 promise the algorithm 7/24. The adversary's first
    # announcement, 1, is the trigger of the block 2, …, 13.
    game = example_game(PAIRED_FIXED, block_size=12, announcements=[*range(1, 31)], **ALL_INTEGERS)
    values = with_counts(game, IDENTITY)
    assert values["crossing_bound"] == 4
    won = [x for x in range(1, 31) if game.won(x)]
    assert [x for x in range(1, 31) if values["in_D_with_blocks"](x)] == won
    first_case = {last: values["count_of_first_case"](last, last) for last in (12, 13, 24, 25)}
    assert first_case == {12: 0, 13: 13, 24: 13, 25: 25}
    assert values["count_of_first_case_in_D"](13, 13) == len([x for x in won if x <= 13])
    announced = {"windows": {"N": range(31)}}
    assert evaluate(statements.complete_fixed_heads(REPAIRED).conclusion, values | announced)


# False neighbours


@pytest.mark.slow
def test_the_first_case_is_not_halved(monkeypatch):
    # False: the adversary takes each trigger besides a member of each pair.
    halved = Implies(N >= 0, statements.FIRST.up_to(N, N) <= 2 * statements.FIRST_WON.up_to(N, N))
    keys = {"block_size": 2, "announcements": [1, 3]} | ALL_INTEGERS
    assert not evaluate(
        ForAll([N], halved), with_counts(example_game(PAIRED_FIXED, **keys), IDENTITY)
    )
    monkeypatch.setattr(paired_fixed, "first_case_is_shared", lambda: halved)
    control = paired_fixed.complete_fixed_heads.__wrapped__(REPAIRED)
    assert stops_at(control.steps, "first-case-is-shared")


@pytest.mark.slow
def test_a_pair_is_not_split_unless_the_partner_is_output(monkeypatch):
    # False: an algorithm that answers with other integers loses both members of a pair.
    no_rule = given("rule", "none", ForAll([t, N], BoolVal(True)))
    monkeypatch.setattr(pairs, "PARTNER_IS_OUTPUT", no_rule)
    control = pair_moves.pair_is_split.__wrapped__(REPAIRED)
    assert stops_at(control.steps, "touched-pair-step")


@pytest.mark.slow
def test_the_first_case_of_variable_blocks_is_not_more_than_halved(monkeypatch):
    # False: with K = L1 the first case is nearly all of the prefix, and an adversary that announces
    # the least unannounced integer takes half of that.
    def more_than_half(rules):
        premise = statements.first_case_is_nearly_halved(rules).arg(0)
        rest = statements.FIRST.up_to(N, N) - statements.ignored(rules, q, log_n)
        return Implies(premise, (q + 2) * rest <= 2 * q * statements.FIRST_WON.up_to(N, N))

    monkeypatch.setattr(variable_heads, "first_case_is_nearly_halved", more_than_half)
    control = variable_heads.complete_variable_heads.__wrapped__(REPAIRED)
    assert stops_at(control.steps, "first-case-is-nearly-halved")


@pytest.mark.slow
def test_fixed_blocks_do_not_reach_a_half(monkeypatch):
    # False: with m = 2, an adversary that nearly always announces the least unreserved integer
    # leaves the algorithm one of each block and its trigger, which is a third.
    monkeypatch.setattr(paired_fixed, "share_is_at_least", lambda *_: share_is_at_least(1, 2, WON))
    control = paired_fixed.density_with_fixed_blocks.__wrapped__(REPAIRED)
    assert stops_at(control.steps, "large-prefix")


@pytest.mark.slow
def test_variable_blocks_do_not_pass_a_half(monkeypatch):
    # False: an adversary that announces the least unannounced integer takes half of every prefix.
    more_than_half = share_is_at_least(51, 100, WON)
    monkeypatch.setattr(paired_variable, "share_is_at_least", lambda *_: more_than_half)
    control = paired_variable.density_with_variable_blocks.__wrapped__(REPAIRED)
    assert stops_at(control.steps, "large-prefix")


def test_theorem_5_2_stops_with_the_printed_sizing_alone():
    # On a sparse K, a rank among all integers exceeds n: see the case `sparse-sizing-paired`.
    control = paired_variable._rank_is_within_prefix(replace(REPAIRED, printed_sizing=True))
    assert stops_at(control.steps, "rank-is-within-prefix")
