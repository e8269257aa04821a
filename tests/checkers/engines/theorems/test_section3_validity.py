"""Remark 3.3, Lemmas 3.4, 3.11 and 3.18, and Facts 3.7, 3.10 and 3.12: their false neighbours stop,
and real games satisfy what they take as given."""

from functools import cache

import pytest
from controls import stops_at
from z3 import BoolVal, Exists, ForAll

from densegen.checkers.engines.induction.example_games import example_game
from densegen.checkers.engines.induction.rules import Rules
from densegen.checkers.engines.induction.theorems import derivations, statements
from densegen.checkers.engines.induction.theorems.example_play import not_holding, play_values
from densegen.checkers.engines.induction.theorems.registry import THEOREMS
from densegen.checkers.engines.induction.theorems.statement import given
from densegen.checkers.engines.induction.theorems.statements import family, intersections, play
from densegen.checkers.engines.induction.theorems.statements.criticality import is_critical
from densegen.checkers.engines.induction.theorems.statements.history import is_consistent
from densegen.checkers.engines.induction.vocabulary import i, z
from densegen.spec.algorithms import KM, PARTIAL, PATIENT
from densegen.spec.algorithms.scope import critical

KM_RULES = Rules(is_km=True, printed_criticality=True)
READINGS = [Rules(), Rules(printed_criticality=True)]


@pytest.fixture
def steps_of(monkeypatch):
    """The steps of a theorem's derivation, once some names have other meanings."""
    topics = ("criticality", "falsification", "intersections", "one_to_one", "settling", "validity")
    modules = [statements.one_to_one, *(getattr(derivations, topic) for topic in topics)]

    def steps(theorem, rules, **changes):
        for module in modules:
            for name, value in list(vars(module).items()):
                if name in changes:
                    monkeypatch.setattr(module, name, changes[name])
                elif hasattr(value, "cache_clear") and value.__module__.endswith(topics):
                    monkeypatch.setattr(module, name, cache(value.__wrapped__))
        return THEOREMS[theorem].derive.__wrapped__(rules).steps

    return steps


def hypothesis(formula):
    return given("hypothesis", "a weaker one", formula)


# False neighbours


def test_the_same_step_goes_through_if_nothing_is_changed(steps_of):
    assert not stops_at(steps_of("Lemma 3.4", Rules()), "target-is-inside-covers")


def test_the_consistent_languages_need_not_form_a_chain(steps_of):
    # After the announcement 6, the even integers and the multiples of 3 are both consistent.
    only_consistent = ForAll([play.t, i], is_critical(play.t, i) == is_consistent(play.t, i))
    steps = steps_of("Remark 3.3", Rules(), criticality=lambda _: hypothesis(only_consistent))
    assert stops_at(steps, "unchanged-at-k")


@pytest.mark.parametrize("rules", READINGS)
def test_the_target_need_not_become_critical_if_only_a_part_is_announced(steps_of, rules):
    # In Example 3.17, L_1 is the only critical language for ever.
    steps = steps_of("Lemma 3.4", rules, PART_IS_TARGET=family.PART_IS_IN_TARGET)
    assert stops_at(steps, "target-is-inside-covers")


@pytest.mark.slow
@pytest.mark.parametrize(("theorem", "rules"), [("Fact 3.7", KM_RULES), ("Lemma 3.11", Rules())])
@pytest.mark.parametrize(
    ("changes", "step"),
    [
        ({"PART_IS_TARGET": family.PART_IS_IN_TARGET}, "target-can-settle"),
        ({"ENUMERATES": hypothesis(BoolVal(True))}, "gap-is-announced"),
    ],
)
def test_validity_needs_all_of_the_target_announced(steps_of, theorem, rules, changes, step):
    # In Example 3.17 both algorithms keep the focus L_1, and output odd integers for ever.
    steps = steps_of(theorem, rules, **changes)
    assert stops_at(steps, step)


@pytest.mark.slow
def test_lemma_3_18_needs_an_infinite_part(steps_of):
    # Let L_1 meet K only in 2, and let K′ = {2}. Their intersection is discarded, and the focus
    # stays L_1 while 2 is repeated.
    not_empty = ForAll([intersections.threshold], Exists([z], family.in_part(z)))
    steps = steps_of("Lemma 3.18", Rules(), PART_IS_INFINITE=hypothesis(not_empty))
    assert stops_at(steps, "is-infinite")


@pytest.mark.slow
def test_lemma_3_18_needs_the_binary_order(steps_of):
    # Take a strictly descending chain A_1, A_2, … that contains K′, and list each K ∩ A_i after an
    # A_j that does not contain it. Then only the A_j are ever critical.
    any_order = ForAll([i, intersections.j], i == i)
    steps = steps_of("Lemma 3.18", Rules(), IN_BINARY_ORDER=hypothesis(any_order))
    assert stops_at(steps, "earlier-is-low")


@pytest.mark.parametrize(("theorem", "rules"), [("Fact 3.10", KM_RULES), ("Fact 3.12", Rules())])
def test_an_announcement_that_is_not_new_can_be_smaller(steps_of, theorem, rules):
    # The adversary may announce 1 in every round, while the outputs grow.
    steps = steps_of(theorem, rules, is_new=lambda *_: BoolVal(True))
    assert stops_at(steps, "one-to-one")


# Real games

# The focus reaches K = L_2, moves on to L_3, and is sent back by 8.
WITH_A_SWITCH_LOSS = {
    "languages": ["x > 1", "x % 5 != 0", "x % 5 != 0 and x != 8"],
    "announcements": [1, 2, 3, 4, 6, 7, 9, 8, 11, 12],
}
# Example 3.17, with a language put in whose intersections with L_1 are empty and so are discarded.
PART_OF_THE_EVENS = {
    "languages": ["x % 2 == 1 or x % 4 == 0", "x % 4 == 2", "x % 2 == 0"],
    "target": 3,
    "enumerates": "x % 4 == 0",
    "announcements": list(range(4, 48, 4)),
}


def values_of(game):
    """The play, with the critical languages of the whole family as the algorithms compute them."""
    values = play_values(game)
    moves = values["moves"]
    printed = game.scenario.printed("criticality")

    @cache
    def chain(move):
        heard = [values["x_at"](earlier) for earlier in range(move) if values["hears"](earlier)]
        return critical(game.family, values["size"], heard, printed)

    return values | {
        "is_critical": lambda move, index: index in chain(move),
        "windows": {"u": moves, "T": moves[: len(moves) // 2]},
    }


def with_original_family(values, game, subsets):
    original = list(game.scenario.collection)
    return values | {
        "original_size": len(original),
        "original_is_endless": False,
        "original_target": game.scenario.target,
        "original_member": lambda index, x: x >= 1 and x in original[index - 1],
        "has_bit": lambda number, place: place >= 1 and (number >> (place - 1)) % 2 == 1,
        "subset_at": lambda index: subsets[index - 1],
        "windows": values["windows"] | {"subset": range(16), "k": range(4), "threshold": range(20)},
    }


def false_parts(theorem, game, values):
    """What is false on this game, of what the theorem takes as given and what it concludes."""
    statement = THEOREMS[theorem].state(Rules.of(game.scenario))
    conclusion = given("hypothesis", "the conclusion", statement.conclusion)
    return [each.words for each in not_holding([*statement.given, conclusion], values)]


@pytest.mark.parametrize(
    ("algorithm", "reading", "theorems"),
    [
        (KM, "printed", ["Remark 3.3", "Lemma 3.4", "Fact 3.7", "Fact 3.10"]),
        (PATIENT, "repaired", ["Remark 3.3", "Lemma 3.4", "Lemma 3.11", "Fact 3.12"]),
    ],
)
def test_a_real_game_satisfies_the_givens_and_the_conclusions(algorithm, reading, theorems):
    game = example_game(algorithm, reading=reading, **WITH_A_SWITCH_LOSS)
    assert any(t > game.settled for t in game.switch_losses)
    values = values_of(game)
    for theorem in theorems:
        assert false_parts(theorem, game, values) == []


@pytest.mark.parametrize(("reading", "other"), [("printed", "repaired"), ("repaired", "printed")])
def test_each_reading_has_its_own_critical_languages(reading, other):
    keys = {
        "languages": ["x % 2 == 0", "x % 3 == 0", "x % 4 == 0"],
        "target": 3,
        "announcements": [12, 24, 4, 8],
    }
    game = example_game(PATIENT, reading=reading, **keys)
    assert false_parts("Remark 3.3", game, values_of(game)) == []
    of_the_other = values_of(example_game(PATIENT, reading=other, **keys))
    [words] = false_parts("Remark 3.3", game, of_the_other)
    assert words.startswith("a language is critical")


@pytest.mark.parametrize("reading", ["printed", "repaired"])
def test_the_real_family_of_intersections_satisfies_lemma_3_18(reading):
    game = example_game(PARTIAL, reading=reading, **PART_OF_THE_EVENS)
    values = with_original_family(values_of(game), game, subsets=[0b1, 0b10, 0b100, 0b101, 0b110])
    assert false_parts("Lemma 3.18", game, values) == []


def test_the_original_family_does_not_pass_for_its_intersections():
    game = example_game(PATIENT, **PART_OF_THE_EVENS)
    values = with_original_family(values_of(game), game, subsets=[0b1, 0b10, 0b100])
    expected = [intersections.ONLY_FINITE_ARE_DISCARDED.words, "the conclusion"]
    assert false_parts("Lemma 3.18", game, values) == expected
