"""The generators from other papers: their worked games, their rules and their dimensions."""

from itertools import combinations, count
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import as_json, densegen, scenario, written

from densegen.checkers import check
from densegen.checkers.engines.sampling.strategies import WORKLOADS
from densegen.impl import play, player
from densegen.spec import InputError, limits
from densegen.spec.algorithms import RELATED_WORK
from densegen.spec.algorithms.related_work.intersections import (
    Intersection,
    dimension,
    largest_finite,
)
from densegen.spec.algorithms.related_work.pareto import pareto_list
from densegen.spec.catalogue import ALGORITHMS
from densegen.spec.claims.registry import find_claim

NAMES = [one.name for one in RELATED_WORK]

# L_i is 1, ..., i and then one residue class mod 4. So d = 3, and m_z = z - 1.
FOUR = [f"x <= {i} or x > 4 and x % 4 == {i % 4}" for i in range(1, 5)]
NESTED = ["True", "x % 2 == 0", "x % 4 == 0"]
PARETO = ["x % 3 == 0", "x in [3, 6] or x % 3 == 1", "x in [3, 4] or x % 3 == 2"]
# Each of the first two small elements halves the languages that are left.
SMALL_ELEMENTS = [[1, 3, 7], [1, 3, 7], [1, 4], [1, 4], [2, 5], [2, 5], [2, 6], [2, 6]]
EIGHT = [
    f"x in {small} or x > 8 and x % 8 == {i % 8}" for i, small in enumerate(SMALL_ELEMENTS, start=1)
]


class Worked(NamedTuple):
    languages: list[str]
    target: int
    announcements: list[int]
    answers: list[int]
    valid_from: int
    noise: int = 0


WORKED = {
    "km-queries": Worked(NESTED, 2, [4, 8, 12, 2], [5, 10, 16, 18], valid_from=2),
    "closure": Worked(FOUR, 3, [3, 2, 1, 7], [1, 4, 5, 11], valid_from=4),
    "noisy-closure": Worked(
        FOUR, 3, [1, 2, 3, 4, 7, 11], [2, 3, 4, 5, 6, 15], valid_from=6, noise=1
    ),
    "greedy-intersection": Worked(FOUR, 4, [1, 2, 3, 4], [5, 6, 7, 8], valid_from=4),
    "pareto": Worked(PARETO, 2, [4, 3, 6], [2, 5, 1], valid_from=3),
    "priority": Worked(
        FOUR, 2, [5, *range(2, 31, 4)], [1, *range(9, 34, 4), 34], valid_from=9, noise=1
    ),
    "weighted": Worked(EIGHT, 8, [2, 6, 16, 32, 24], [1, 5, 15, 24, 24], valid_from=5),
    "modified-greedy": Worked(FOUR, 4, [1, 2, 2, 3, 4, 8], [1, 5, 6, 6, 7, 8], valid_from=6),
}


def worked(name):
    game = WORKED[name]
    return scenario(
        algorithm=name,
        languages=game.languages,
        target=game.target,
        noise=game.noise,
        announcements=game.announcements,
    )


def finite(name):
    return WORKLOADS["finite"](ALGORITHMS[name], "repaired", False)


@pytest.mark.parametrize("name", NAMES)
def test_a_worked_game(name):
    checked = check(worked(name))
    assert checked.game.trace.outputs == WORKED[name].answers
    assert checked.verdicts["valid-in-time"].round == WORKED[name].valid_from
    assert checked.exit_status == 0 and "refines-spec" not in checked.verdicts
    with pytest.raises(InputError, match="is about"):
        check(worked(name), "refines-spec")


@pytest.mark.parametrize(("name", "all_mistakes"), [("weighted", 3), ("modified-greedy", 4)])
def test_the_worked_games_make_three_mistakes_of_the_kind_that_is_bounded(name, all_mistakes):
    checked = check(worked(name))
    assert checked.verdicts["mistake-bound"].left == "3"
    assert checked.game.score.mistakes == all_mistakes


@pytest.mark.parametrize("name", ["weighted", "modified-greedy"])
@given(data=st.data())
def test_a_first_mover_never_looks_at_the_announcement(name, data):
    game = data.draw(finite(name))
    other = game.announcing([*game.script[:-1], game.true_language.select(99)])
    assert play(game).outputs == play(other).outputs


def test_an_answer_equal_to_the_announcement_is_fresh_but_not_won():
    game = check(worked("weighted")).game
    assert game.won(24) and check(worked("weighted"), "fresh").exit_status == 0
    game = check(worked("modified-greedy")).game
    assert 1 in game.attacker and 8 in game.attacker
    game.trace.outputs[3] = 2
    assert find_claim("fresh")(type(game)(game.scenario, game.trace)).round == 4


@given(finite("km-queries"))
def test_km_queries_plays_as_if_it_stepped_by_one_and_asked_only_for_membership(game):
    family = list(game.collection)
    m = 0
    answers = []
    for t, x in enumerate(game.script, start=1):
        live = [one for one in family[:t] if all(s in one for s in game.script[:t])]
        for m in count(max(m, x) + 1):  # noqa: B020
            cut = [{y for y in range(1, m + 1) if y in one} for one in live]
            fitting = [one for i, one in enumerate(cut) if all(one <= other for other in cut[:i])]
            if not live or m in fitting[-1]:
                break
        answers.append(m)
    assert play(game).outputs == answers


@given(finite("weighted"))
def test_weighted_answers_the_least_integer_with_the_top_score(game):
    family = list(game.collection)
    past = set()
    weights = [1] * len(family)
    for x, y in zip(game.script, play(game).outputs, strict=True):
        free = [v for v in range(1, 400) if v not in past]
        assert y == max(
            free, key=lambda v: sum(w for w, one in zip(weights, family, strict=True) if v in one)
        )
        if x not in past:
            for place, one in enumerate(family):
                if x not in one:
                    weights[place] = 0
                elif y not in one:
                    weights[place] *= 2
        past.add(x)


@pytest.mark.slow
@given(finite("priority"))
def test_priority_sorts_by_the_definition_of_b(game):
    family = list(game.collection)
    used = set()
    for t, y in enumerate(play(game).outputs, start=1):
        entries = list(dict.fromkeys(game.script[:t]))
        used.update(entries)
        queue = []
        for i, one in enumerate(family[: len(entries)], start=1):
            ks = range(1, len(entries) + 1)
            bad = [k for k in ks if sum(x not in one for x in entries[:k]) > k / 2 ** (i + 1)]
            queue.append((i + max(bad, default=0), i))
        common = set(range(1, 800))
        for _, i in sorted(queue):
            narrower = {x for x in common if x in family[i - 1]}
            if max(narrower, default=0) < 100:  # in these families, that means finite
                break
            common = narrower
        assert y == min(common - used)
        used.add(y)


def test_the_dimensions_of_the_worked_families():
    family = worked("closure").collection
    assert [dimension(family, 4, n) for n in (0, 1)] == [3, 5]
    assert [
        largest_finite(Intersection(family).intersect(z), range(1, z)) for z in range(1, 5)
    ] == [0, 1, 2, 3]
    assert dimension(worked("weighted").collection, 8) == 3
    assert list(pareto_list(Intersection(worked("pareto").collection), 3).items()) == [
        (1, 0),
        (3, 1),
        (2, 2),
    ]


@given(
    st.lists(
        st.tuples(st.sets(st.integers(1, 3)), st.sets(st.integers(0, 2), min_size=1)),
        min_size=1,
        max_size=4,
    )
)
def test_d_n_is_the_largest_set_whose_kept_languages_have_a_finite_intersection(parts):
    texts = [f"x in {[*core]} or x > 3 and x % 3 in {[*classes]}" for core, classes in parts]
    family = scenario(languages=texts).collection
    sets = [{x for x in range(1, 10) if x in one} for one in family]
    for n in (0, 1):
        sizes = [0]
        for chosen in (set(s) for k in range(1, 10) for s in combinations(range(1, 10), k)):
            kept = [one for one in sets if len(chosen - one) <= n]
            if kept and max(set.intersection(*kept), default=0) <= 3:  # finite
                sizes.append(len(chosen))
        assert dimension(family, len(sets), n) == max(sizes)


# Every language holds the integers that leave 6, so no intersection is finite.
MANY = [f"x != {i} and x % 7 != {(i - 1) % 6}" for i in range(1, 101)]


def test_pareto_sorts_many_languages_with_few_intersections():
    with limits({"intersected": 30_000}):
        trace = play(scenario(algorithm="pareto", languages=MANY, announcements=[2, 3]))
    # 2 falsifies the languages that lack the residue 2, and 3 those that lack 3. Then 9 and 10
    # were missing only from L9 and L10, which are among them.
    assert (trace.outputs, trace.stopped) == ([9, 10], None)


def test_weighted_intersects_only_the_sets_that_it_comes_to():
    with limits({"intersected": 30_000}):
        trace = play(scenario(algorithm="weighted", languages=MANY, announcements=[2]))
    assert (trace.outputs, trace.stopped) == ([104], None)  # the first that is in every language


@pytest.mark.parametrize("name", ["closure", "pareto", "weighted"])
def test_the_intersections_that_are_kept_have_a_limit(name):
    with limits({"intersected": 1000}):
        assert "--limit intersected=N" in play(scenario(algorithm=name, languages=MANY)).stopped


def test_a_dimension_that_is_too_hard_is_unknown():
    languages = [f"x % 24 not in [{i}, {(i + 1) % 24}, {(i + 7) % 24}]" for i in range(24)]
    with limits({"intersections": 500}):
        checked = check(scenario(algorithm="closure", languages=languages))
    assert "--limit intersections" in checked.verdicts["valid-in-time"].message
    assert checked.verdicts["valid-in-time"].status == "unknown" and checked.exit_status == 3


@pytest.mark.parametrize("name", NAMES)
def test_an_endless_family_is_played_or_refused_by_name(name):
    keys = {"algorithm": name, "languages": None, "family": "x >= i", "target": 5, "rounds": 60}
    if name in ("closure", "noisy-closure", "pareto", "weighted"):
        with pytest.raises(InputError, match=f"`{name}` needs a finite family"):
            scenario(**keys)
    else:
        assert check(scenario(**keys)).verdicts["valid-in-time"].status == "holds"


@pytest.mark.parametrize("name", NAMES)
def test_strings(name):
    keys = {"alphabet": "ab", "languages": ["a[ab]*", "a|b[ab]*", "[ab]*b"], "target": 2}
    game = scenario(algorithm=name, rounds=60, **keys)
    assert check(game).verdicts["valid-in-time"].status == "holds"
    assert isinstance(player(game).step("a"), str)


@pytest.mark.parametrize("name", ["closure", "patient", "paired"])
def test_a_claim_that_assumes_no_noise_is_vacuous_under_some(name):
    keys = {"languages": ["x > 1", "x > 9"], "target": 2, "noise": 1}
    verdicts = check(scenario(algorithm=name, announcements=[10, 2, 2, 11, 12], **keys)).verdicts
    assert {c for c, v in verdicts.items() if v.status != "vacuous"} <= {"fresh", "refines-spec"}
    assert verdicts["fresh"].status == "holds"
    quiet = check(scenario(algorithm=name, announcements=[10, 11, 12, 13, 14, 15], **keys))
    assert sum(v.status == "holds" for v in quiet.verdicts.values()) > (
        1 if name == "closure" else 2
    )


@pytest.mark.slow
def test_noise_is_counted_and_can_stop_a_game():
    keys = {"languages": ["x > 9"], "noise": 1}
    with pytest.raises(InputError, match=r"item 3: 3 is outside K.*allows only 1"):
        scenario(announcements=[2, 2, 3], **keys)
    with pytest.raises(InputError, match="needs an allowance"):
        scenario(adversary="noisy")
    trace = as_json("run", written(announcements=[10, 2, 11], **keys), status=3)
    assert trace["outputs"] == [11] and "no language of the family contains" in trace["stopped"]
    score = check(scenario(algorithm="km", announcements=[10, 2, 12], **keys)).game.score
    assert score == (2, 3, 0, 3, 1)


@pytest.mark.parametrize("name", ["noisy-closure", "priority", "closure"])
def test_the_noisy_adversary_hurts_more_than_a_quiet_one_and_keeps_to_its_allowance(name):
    game = scenario(algorithm=name, languages=FOUR, target=3, noise=2, rounds=80)
    quiet = check(game).game
    noisy = check(game.replace(adversary="noisy")).game
    assert len(noisy.noise) == 2 and noisy.score.last_mistake > quiet.score.last_mistake
    assert set(noisy.trace.announcements) >= set(quiet.trace.announcements[:78])


@pytest.mark.slow
def test_a_planted_fault_is_found_shrunk_archived_and_reported():
    source = "from densegen.checkers.mutants.related_work import FirstConsistentOnly as F\n"
    source += "from densegen.spec import Trait, algorithm\n"
    Path("faulty.py").write_text(source + "algorithm('faulty', F, traits=Trait.FINITE)")
    plugin = "--plugin", "faulty.py"
    words = ["search", "valid-in-time", "--algorithm", "faulty", "--save", "case.toml"]
    witness = as_json(*words, *plugin, status=1)["witness"]
    assert len(witness["languages"]) == 2 and len(witness["announcements"]) <= 2
    densegen("replay", "case.toml", *plugin)
    densegen("report", "case.toml", "--out", "page.html", *plugin)
