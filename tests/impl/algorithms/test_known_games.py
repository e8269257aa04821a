"""Games whose course is known: the paper's examples, and those that its errata rest on."""

import pytest
from support import CASES, EXAMPLES, scenario

from densegen.checkers import check
from densegen.cli.plots.cascades import cascade, repeated_cascade
from densegen.counterexamples import load_case
from densegen.impl import densities, play
from densegen.spec import Game, load
from densegen.spec.algorithms.patient import PatientScope
from densegen.spec.chance import Chance
from densegen.spec.claims.registry import find_claim
from densegen.spec.languages.orders import IDENTITY


def test_example_3_8_outputs_the_powers_of_two():
    assert play(load(EXAMPLES / "km.toml", rounds=200)).outputs == [2**t for t in range(1, 201)]


def test_example_3_17_outputs_the_odd_numbers():
    assert play(load(CASES / "partial.toml", algorithm="patient")).outputs[:5] == [1, 3, 5, 7, 9]


def test_km_without_a_focus_answers_the_smallest_integer():
    trace = play(scenario(algorithm="km", languages=["x > 9", "x > 4"], target=2, rounds=2))
    assert (trace.focus, trace.outputs) == ([0, 2], [1, 7])


def test_the_cascade_survives_if_the_wait_starts_again_whenever_the_scope_grows():
    class Restarting(PatientScope):
        def grow_scope_if_due(self):
            scope_before = self.scope
            super().grow_scope_if_due()
            if self.scope > scope_before:
                self.credit = 0

    case = load_case("cascade-ten-losses")
    model = Restarting(case, Chance(0))
    for x in case.announcements:
        model.step(x)
    verdict = find_claim("charging")(Game(case, model.trace))
    assert (verdict.status, verdict.left, verdict.prefix) == ("violated", "6", 35)


def test_starvation_starves():
    printed = load(CASES / "starvation.toml")
    trace = play(printed)
    late = trace.outputs[trace.rounds // 2 :]
    assert set(trace.scope) == {1}
    assert 0.08 < sum(y % 10 == 0 for y in late) / len(late) < 0.17
    assert all(y % 10 for y in play(printed.read_as("repaired")).outputs[trace.rounds // 2 :])


@pytest.mark.parametrize(("reading", "losses", "won"), [("printed", 30, 32), ("repaired", 4, 45)])
def test_the_cascade_of_thirty_links(reading, losses, won):
    game = check(cascade(30).replace(reading=reading)).game
    assert len(game.switch_losses) == losses
    assert game.wins(IDENTITY)[95] == won


@pytest.mark.slow
def test_the_repeated_cascade_nears_a_third_under_a_full_enumeration():
    game, end = repeated_cascade([4, 2000])
    assert 1 / 3 < densities(game, end)[0].value < 0.34
    assert densities(game.read_as("repaired"), end)[0].value > 0.49


def test_printed_sizing_loses_on_the_cubes():
    def dip(reading):
        game = load(EXAMPLES / "cubes.toml", reading=reading)
        runs = [densities(game.replace(seed=seed), 300)[0].wins for seed in range(20)]
        return min(sum(wins[n] for wins in runs) / (20 * n) for n in range(30, 301))

    assert dip("printed") < 0.3
    assert dip("repaired") > 0.6
