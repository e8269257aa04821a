"""The certificate checker is offered every small certificate, with no guess to filter them.

Whatever it accepts is compared with a long play of the fast implementation. The controls take one
condition out of the checker, and the same comparison must then fail.
"""

from fractions import Fraction
from itertools import product
from random import Random

import pytest
from support import scenario

from densegen.impl import play
from densegen.spec import algorithm, certificate
from densegen.spec.algorithms.patient import PATIENT, PatientScope
from densegen.spec.certificate import Certificate, certified, periodic_game

LONG = 400  # rounds; the languages below all repeat from 40 on
STARTS = range(1, 11)
PERIODS = range(1, 7)

# An open pair reaches below 15, from where K is periodic, and its lower member 14 is a mistake.
OPEN_PAIR = scenario(
    algorithm="paired",
    block_size=4,
    languages=["x != 1", "x != 14"],
    target=2,
    enumerates="x > 1 and x % 5 in [0, 1]",
)


def random_language(rng):
    constant = rng.randint(1, 20)
    modulus = rng.randint(2, 5)
    residue = rng.randrange(modulus)
    return rng.choice(
        [
            "True",
            f"x != {constant}",
            f"x > {constant}",
            f"x % {modulus} != {residue}",
            f"x % {modulus} == {residue}",
            f"x < {constant} or x % {modulus} != {residue}",
            f"x == {constant} or x % {modulus} == {residue}",
        ]
    )


def random_game(rng):
    languages = [random_language(rng) for _ in range(rng.randint(1, 3))]
    keys = {
        "algorithm": rng.choice(["km", "patient", "partial", "paired", "paired", "paired"]),
        "languages": languages,
        "target": rng.randint(1, len(languages)),
        "adversary": rng.choice(["increasing", "greedy"]),
        "reading": rng.choice(["printed", "repaired"]),
    }
    if keys["algorithm"] == "paired":
        keys["block_size"] = rng.choice([2, 4, 6])
    else:
        keys["outputs"] = rng.choice([1, 1, 2])
    part = f"({languages[keys['target'] - 1]}) and ({random_language(rng)})"
    game = scenario(**keys)
    if rng.random() < 0.5 and not game.universe.language(part).is_finite:
        return game.replace(enumerates=part)
    return game


def accepted(game, trace):
    """The periodic game of each small certificate that passes. The play gives the shift."""
    for start, period in product(STARTS, PERIODS):
        shift = trace.announcements[start + period - 1] - trace.announcements[start - 1]
        if periodic := periodic_game(game, Certificate(start, period, shift)):
            yield periodic


def reported(periodic):
    return {
        "from_round": periodic.from_round,
        "mistakes": {periodic.behaviour.mistakes},
        "density": periodic.behaviour.density,
        "valid_from": periodic.valid_from,
        "never_announced": periodic.never_announced,
    }


def observed(game, trace, start, period, shift):
    """The same figures, counted in a long play."""
    target = game.true_language
    reserved = {block.round: block.members for block in trace.blocks}

    def seen_from(origin, t):
        integers = [trace.announcements[t - 1], *trace.answers(t), *reserved.get(t, ())]
        return trace.focus[t - 1], [x - origin for x in integers]

    unlike = [t for t in range(1, LONG - period) if seen_from(0, t) != seen_from(shift, t + period)]
    wrong = [t for t in range(1, LONG + 1) for y in trace.answers(t) if y not in target]
    each_period = [range(t, t + period) for t in range(start + 1, LONG - period, period)]
    last_mistake = max(wrong, default=0)

    middle = trace.announcements[LONG // 2]  # both sides get well past it
    stretch = [x for x in range(middle, middle + shift) if x in target]
    passed_over = set(range(1, middle)) - set(trace.announcements)
    return {
        "from_round": max(unlike, default=0) + 1,
        "mistakes": {sum(map(wrong.count, rounds)) for rounds in each_period},
        "density": Fraction(len(set(stretch) & set(trace.outputs)), len(stretch)),
        "valid_from": last_mistake + 1 if last_mistake < LONG // 2 else None,
        "never_announced": min((x for x in passed_over if x in target), default=None),
    }


def compared(game):
    """For each accepted certificate, what the checker reports and what a long play shows."""
    trace = play(game.replace(rounds=LONG))
    for periodic in accepted(game, trace):
        yield reported(periodic), observed(game, trace, *periodic.certificate)


def without_field(name):
    def remove(monkeypatch):
        state = certificate._state
        monkeypatch.setattr(certificate, "_state", lambda *at: state(*at)._replace(**{name: None}))

    return remove


def without_period(**fields):
    def remove(monkeypatch):
        period = certificate.eventual_period
        monkeypatch.setattr(
            certificate, "eventual_period", lambda *of: period(*of)._replace(**fields)
        )

    return remove


def without_low_outputs(monkeypatch):
    monkeypatch.setattr(certificate, "_lowest_in_play", lambda frontier, _: frontier)


def without_low_frontier(monkeypatch):
    monkeypatch.setattr(certificate, "_lowest_in_play", lambda _, outputs: min(outputs))


# (what is taken out of the checker, a game on which it then accepts a wrong certificate)
CONTROLS = {
    "outputs below the frontier": (without_low_outputs, OPEN_PAIR),
    "a frontier past the constants": (
        without_low_frontier,
        scenario(algorithm="km", languages=["True"], enumerates="x != 7"),
    ),
    "the constants": (
        without_period(constant=1),
        scenario(languages=["x < 30 or x % 2 == 0"], adversary="greedy"),
    ),
    "the modulus": (without_period(modulus=1), scenario(languages=["x % 5 != 0"])),
    "the scope": (
        without_field("scope"),
        scenario(algorithm="km", languages=["True", *["x != 1"] * 7, "x % 2 == 1"], target=9),
    ),
    "the wait": (without_field("wait"), scenario(languages=["True", "x % 2 == 1"], target=2)),
    "what is announced": (without_field("announced"), scenario(outputs=2)),
    "the open pairs": (without_field("parts"), scenario(algorithm="paired", block_size=4)),
}


def test_an_open_pair_may_not_reach_below_a_constant():
    assert certified(OPEN_PAIR, Certificate(5, 2, 5)) is None
    assert certified(OPEN_PAIR, Certificate(9, 2, 5)) == (0, Fraction(2, 5))


@pytest.mark.slow
def test_whatever_is_accepted_goes_on_happening():
    rng = Random(0)
    games = [random_game(rng) for _ in range(50)]
    games += [OPEN_PAIR.replace(languages=["x != 1", f"x != {hole}"]) for hole in (9, 13, 19, 22)]
    starving = scenario(algorithm="paired", block_size=2, reading="printed")
    for modulus, adversary in product((2, 4), ("increasing", "greedy")):
        languages = ["True", f"x < 9 or x % {modulus} != 0"]
        games.append(starving.replace(languages=languages, target=2, adversary=adversary))

    figures = []
    for game in games:
        for from_checker, from_play in compared(game):
            assert from_checker == from_play, game.keys()
            figures.append(from_checker)

    # The comparison met each kind of answer.
    assert len(figures) > 500
    assert {None, 1, 2} <= {one["valid_from"] for one in figures}
    assert {None, 1, 2} <= {one["never_announced"] for one in figures}
    assert {1, 2, 3} <= {one["from_round"] for one in figures}


@pytest.mark.parametrize("condition", CONTROLS)
def test_without_a_condition_the_same_comparison_fails(condition, monkeypatch):
    remove, game = CONTROLS[condition]
    assert all(from_checker == from_play for from_checker, from_play in compared(game))
    remove(monkeypatch)
    assert any(from_checker != from_play for from_checker, from_play in compared(game))


def test_only_one_shift_is_accepted():
    game = scenario(adversary="greedy")
    assert [shift for shift in range(-4, 20) if certified(game, Certificate(3, 2, shift))] == [4]


def test_a_plug_in_with_the_traits_of_the_papers_algorithm_is_refused():
    class Tiring(PatientScope):
        def answer(self, x):
            return super().answer(x) if self.trace.rounds < 100 else [1]

    algorithm("tiring", Tiring, traits=PATIENT.traits, second_version=True)
    assert certified(scenario(), Certificate(5, 1, 1))
    assert certified(scenario(algorithm="tiring"), Certificate(5, 1, 1)) is None
