import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ARCHIVE, CASES, densegen, written

from densegen.checkers import check, replay
from densegen.checkers.archive.shrinking import Shrinker, complexity
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.counterexamples import case_files, load_case
from densegen.spec.scenario.schema import FORMAT


@pytest.mark.slow
@pytest.mark.parametrize("path", case_files(), ids=lambda path: path.stem)
def test_an_archived_case_gives_what_it_expects(path):
    (result,) = replay(path)
    assert (result.error, result.mismatches) == (None, [])
    case = result.case
    assert case.format and case.family is None
    assert case.announcements or "eventually-valid" in case.expect.verdicts


@pytest.mark.parametrize("version", range(1, FORMAT + 1))
def test_a_frozen_case_of_every_format_still_replays(version):
    (result,) = replay(CASES / f"format-{version}.toml")
    assert result.case.format == version and result.exit_status == 0 and len(result.games) > 1


@pytest.mark.parametrize(
    ("name", "claim", "repair"),
    [
        ("cascade-four-losses", "charging", "criticality"),
        ("cascade-blocks", "incomplete-blocks", "criticality"),
        ("scope-starves", "scope-progress", "patience"),
        ("scope-starves", "settles-in-time", "patience"),
        ("cascade-no-repeats", "charging", "criticality"),
        ("sparse-sizing", "block-size", "sizing"),
    ],
)
def test_a_repair_is_needed_and_is_enough(name, claim, repair):
    case = load_case(ARCHIVE / f"{name}.toml")
    assert claim in check(case.read_as("repaired").replace(**{repair: "printed"})).violations
    assert check(case.replace(**{repair: "repaired"})).verdicts[claim].status == "holds"
    assert not check(case.read_as("repaired")).violations


def test_the_cases_show_what_their_errata_say():
    starved = check(load_case(ARCHIVE / "scope-starves.toml")).game
    assert starved.score.last_mistake == starved.rounds and set(starved.trace.scope) == {1}
    for name in ("no-repeats", "paired-density", "randomized-density"):
        xs = load_case(ARCHIVE / f"cascade-{name}.toml").script
        assert len(set(xs)) == len(xs)


@pytest.mark.parametrize("name", ["cascade-four-losses", "cascade-smallest", "sparse-sizing"])
def test_no_language_or_round_can_be_dropped(name):
    case = load_case(ARCHIVE / f"{name}.toml")
    shrunk = Shrinker(played(case), next(iter(case.expect.verdicts))).run(Budget(120))
    assert complexity(shrunk)[:2] == complexity(case)[:2]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new"),
    [("outputs = [2,", "outputs = [3,"), ('charging = "violated"', 'charging = "holds"')],
)
def test_a_case_that_expects_something_else_exits_1(old, new):
    Path("case.toml").write_text(
        (ARCHIVE / "cascade-four-losses.toml").read_text().replace(old, new)
    )
    assert "MISMATCH" in densegen("replay", "case.toml", status=1).stdout


@pytest.mark.slow
def test_a_damaged_file_is_named_and_the_rest_replay():
    text = Path(shutil.copy(ARCHIVE / "cascade-four-losses.toml", "good.toml")).read_text()
    Path("cut.toml").write_text(text[:400])
    Path("empty.toml").write_text(text[: text.index("[expect]") + 9])
    Path("future.toml").write_text(text.replace("format = 1", "format = 99"))
    done = densegen("replay", ".", status=2)
    assert "good.toml: as expected" in done.stdout
    cut, empty, future = done.stderr.splitlines()
    assert "cut.toml" in cut and "expects nothing" in empty and "newer format" in future


def test_a_generator_that_crashes_is_not_as_expected():
    def crashes_in_round_three(family, rng):
        answers = iter([100, 101])
        return SimpleNamespace(step=lambda x: next(answers))

    expect = {"verdicts": {"fresh": "holds"}, "generator": True}
    file = written(algorithm=None, announcements=[1, 2, 3], format=1, expect=expect)
    (result,) = replay(file, generator=crashes_in_round_three)
    assert result.exit_status == 1
    assert "in round 3 the generator raised StopIteration" in result.mismatches[0]
