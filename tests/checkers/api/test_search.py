"""Guided search, shrinking, saving and mutants."""

from pathlib import Path

import pytest
from support import ARCHIVE, CASES, EXAMPLES, KINDS, as_json, densegen, scenario

from densegen.checkers import assert_holds, check, replay, search, shrink
from densegen.checkers.archive.cases import as_case
from densegen.checkers.archive.saving import save
from densegen.checkers.archive.shrinking import Shrinker
from densegen.checkers.mutants.trials import catch, chosen
from densegen.checkers.runtime.campaign import Campaign
from densegen.cli.plots.cascades import cascade
from densegen.spec import InputError, limits, load
from densegen.spec.catalogue import ALGORITHMS


@pytest.mark.slow
@pytest.mark.parametrize(
    ("claim", "algorithm", "games"),
    [
        ("charging", "patient", 30_000),
        ("scope-progress", "paired", 300),
        ("block-size", "grouped", 300),
    ],
)
def test_the_search_finds_an_erratum_and_nothing_in_its_repair(claim, algorithm, games):
    found = search(claim, algorithm=algorithm, reading="printed", games=games, save="case.toml")
    assert found.verdict == "violated" and found.witness.length <= 12
    assert replay("case.toml")[0].exit_status == 0
    clean = search(claim, algorithm=algorithm, games=150)
    assert (clean.verdict, clean.games) == ("holds", 150) and "no proof" in clean.message


def test_with_a_scenario_only_the_adversary_is_free():
    found = search("scope-progress", scenario=load(CASES / "starvation.toml"), games=200)
    assert found.verdict == "violated"
    assert search("charging", scenario=scenario(), games=20).verdict == "vacuous"


def test_too_little_time_for_the_games_asked_is_unknown():
    assert search("fresh", games=10**7, budget=0.2).verdict == "unknown"


def test_the_pytest_helper_shows_the_game_and_lets_nothing_pass_unexercised():
    with pytest.raises(AssertionError, match=r"(?s)is violated.*announcements"):
        assert_holds("block-size", reading="printed")
    with pytest.raises(AssertionError, match="is vacuous"):
        assert_holds("charging", scenario=scenario(), games=20)


@pytest.mark.slow
def test_the_cascade_shrinks_to_eleven_rounds():
    witness = shrink(cascade(30), budget=300).witness
    assert (len(witness.languages), witness.length) == (6, 11) and max(witness.script) < 20
    assert "charging" in check(witness).violations


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cubes", "starvation"])
def test_any_failing_scenario_shrinks_to_a_case(name):
    result = as_json("shrink", EXAMPLES / f"{name}.toml", "--save", "small.json", status=1)
    assert len(result["witness"]["announcements"]) <= 4 and result["witness"]["choices"]
    densegen("replay", "small.json")


def test_a_passing_scenario_does_not_shrink():
    with pytest.raises(InputError, match="nothing to shrink"):
        shrink(scenario())


def test_a_case_keeps_its_random_choices_whatever_the_seed():
    case = as_case(load(EXAMPLES / "starvation.toml", rounds=30), "scope-progress")
    assert check(case.replace(seed=77)).game.trace.outputs == case.expect.outputs


def test_saving_never_overwrites_and_knows_a_duplicate(tmp_path):
    first, second = (
        load(ARCHIVE / f"{name}.toml") for name in ("cascade-four-losses", "scope-starves")
    )
    respelt = first.replace(
        title="other", languages=[t.replace(" >= ", "≥") for t in first.languages]
    )
    path = tmp_path / "case.toml"
    results = [save(case, path) for case in (first, second, respelt, second)]
    assert [(r.path.name, r.duplicate) for r in results] == [
        ("case.toml", False),
        ("case-2.toml", False),
        ("case.toml", True),
        ("case-2.toml", True),
    ]
    assert save(second, tmp_path).duplicate and load(path).keys() == first.keys()


def test_a_case_that_cannot_be_saved_is_printed():
    Path("file").write_text("")
    done = densegen("shrink", ARCHIVE / "sparse-sizing.toml", "--save", "file/case.toml", status=2)
    assert "cannot write" in done.stderr and "announcements = " in done.stderr


def test_ctrl_c_during_shrinking_keeps_the_game(monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Shrinker, "_accepts", interrupted)
    assert shrink(cascade(6), save="case.toml").interrupted
    assert replay("case.toml")[0].exit_status == 0


def test_the_mutants_cover_every_algorithm():
    assert len(chosen([])) >= 30 and {mutant.kind for mutant in chosen([])} == set(ALGORITHMS)


@pytest.mark.slow
@pytest.mark.parametrize("mutant", chosen([]), ids=lambda mutant: mutant.name)
def test_a_mutant_is_caught_on_a_game_that_the_implementation_passes(mutant):
    claim = "refines-spec" if mutant.kind in KINDS else "valid-in-time"
    claim = "mistake-bound" if mutant.name == "weights-never-double" else claim
    caught = catch(mutant, (claim,), 0, Campaign(), seconds=None, games=2000)
    assert caught is not None and not check(caught.game, claim).violations


def test_the_other_mistake_bound_catches_a_planted_fault_too():
    (mutant,) = chosen(["one-language-short"])
    assert catch(mutant, ("mistake-bound",), 0, Campaign(), seconds=None, games=2000)


def test_mutants_shows_the_papers_invariants_in_a_column_of_their_own():
    (row,) = as_json("mutants", "reversed-inclusion", "--budget", 60)["mutants"]
    assert row["refines_spec"]["claim"] == "refines-spec" != row["invariant"]["claim"]


def test_a_limit_that_stops_every_game_is_named_and_can_be_raised(monkeypatch):
    monkeypatch.setattr("densegen.checkers.engines.sampling.shards._MOST_RESERVATIONS", 1)
    found = search("fresh", algorithm="paired", block_size=2, games=2000)
    assert found.verdict == "unknown" and found.games < 300
    assert "--limit reservations=N" in found.message
    with limits({"reservations": 1000}):
        assert search("fresh", algorithm="paired", block_size=2, games=3).verdict == "holds"
