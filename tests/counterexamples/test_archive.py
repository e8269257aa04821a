import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import ARCHIVE, CASES, EXAMPLES, densegen, written

from densegen.checkers import check, replay
from densegen.checkers.archive.shrinking import Shrinker, complexity
from densegen.checkers.judge import played
from densegen.checkers.runtime.budget import Budget
from densegen.cli.plots.cascades import repeated_cascade
from densegen.counterexamples import case_files, load_case
from densegen.impl import play
from densegen.spec import load
from densegen.spec.paper.errata import OF_THE_PAPER
from densegen.spec.paper.statements import STATEMENTS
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
    for path in ARCHIVE.glob("scope-starves-*.toml"):
        starved = played(load_case(path))
        assert starved.score.last_mistake > 40 and set(starved.trace.scope) == {1}


def has_repeats(game):
    announcements = play(game).announcements
    return len(set(announcements)) < len(announcements)


def test_no_game_that_is_shown_repeats_an_announcement():
    """v2 forbids repeats, so a failure that needed one would say nothing against it."""
    linked = {one.case for one in (*STATEMENTS.values(), *OF_THE_PAPER) if one.case}
    assert [name for name in linked if has_repeats(load_case(name))] == []
    assert not has_repeats(load(EXAMPLES / "cascade.toml"))
    assert not has_repeats(repeated_cascade([3, 8])[0])
    assert has_repeats(load_case("cascade-four-losses"))


@pytest.mark.parametrize(
    ("name", "claim", "announcements"),
    [
        ("wording-after-generating", "charging-as-worded", [2, 1, 20, 21, 22, 23, 8]),
        ("wording-small-prefix", "incomplete-blocks-small-n", [1]),
        ("small-blocks-by-rank", "small-blocks-by-rank", [5, 6, 7]),
    ],
)
def test_the_corner_cases_need_no_repeats_either(name, claim, announcements):
    assert claim in check(load_case(name).replace(announcements=announcements), claim).violations


@pytest.mark.parametrize(
    ("name", "claim", "worst"),
    [  # 12 rounds of waiting use up 2 to 25, the blocker lacks 26, and the 10 links 27 to 36
        ("cascade-ten-losses", "charging", "10 among the first 35 elements"),
        ("cascade-blocks-paired-fixed", "incomplete-blocks", "11 among the first 35 elements"),
        ("cascade-repeated", "prefix-balance", "325 among the first 947 elements"),
    ],
)
def test_a_violation_also_says_where_it_is_worst(name, claim, worst):
    assert f"; at worst, {worst}" in check(load_case(name), claim).verdicts[claim].message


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
