"""Every claim holds on an honest game, and says `violated` once that game is made faulty."""

from dataclasses import replace
from itertools import takewhile
from random import Random

import pytest
from hypothesis import given
from support import ARCHIVE, CASES, EXAMPLES, scenario

from densegen.checkers import all_claims, check
from densegen.checkers.judge import played
from densegen.checkers.mutants.trials import chosen
from densegen.checkers.strategies import games
from densegen.impl.algorithms.blocks.partition import Partitioner
from densegen.impl.match import Match
from densegen.spec import Game, load
from densegen.spec.algorithms import KM, RELATED_WORK
from densegen.spec.algorithms.scope import critical
from densegen.spec.chance import ObservedChance
from densegen.spec.claims import coverage
from densegen.spec.claims.registry import claim as declare
from densegen.spec.claims.registry import find_claim, on_request

TWO = ["identity", "bit-reverse"]
NESTED = scenario(languages=["x % 5 != 0", "x % 5 != 0 and x > 30"], adversary="greedy")
EXCURSION = scenario(languages=["True", "x > 9"], announcements=[20, 21, 22, 23, 8, 30])
FIXED = scenario(algorithm="randomized", block_size=6, rounds=60)
VARIABLE = scenario(algorithm="randomized", rounds=40)
PAIRS = scenario(algorithm="paired", block_size=16, adversary="greedy", rounds=200)
GROUPED = scenario(algorithm="grouped", rounds=60)
CLIMB = scenario(languages=["True", "x != 1", "x > 2"], target=3)
DISJOINT = scenario(
    algorithm="greedy-intersection",
    languages=["x % 2 == 1", "x % 10 == 0"],
    target=2,
    announcements=[*range(10, 60, 10)],
)
SHUFFLE = Random(0).sample(range(1, 2001), 2000)


def entry(name, t, value):
    """The trace has another value in round t."""

    def fault(game):
        getattr(game.trace, name)[t - 1] = value
        return Game(game.scenario, game.trace)

    return fault


def altered(change):
    """Every play of the generator gives this change of the honest trace."""

    def fault(game):
        def replay(scenario, chance):
            return change(Match(scenario, chance=chance).play(scenario.length))

        return Game(game.scenario, change(game.trace), replay)

    return fault


def mutated(name):
    return lambda game: played(game.scenario, *chosen([name]))


def changed(**keys):
    return lambda game: played(game.scenario.replace(**keys))


def archived(name):
    return lambda _: played(load(ARCHIVE / f"{name}.toml"))


def block(number, **fields):
    def change(trace):
        trace.blocks[number - 1] = trace.blocks[number - 1]._replace(**fields)
        return trace

    return altered(change)


@altered
def last_pair_only(trace):
    """The last block declares its head, and holds one pair."""
    pair = trace.blocks[-1].groups[0]
    trace.blocks[-1] = trace.blocks[-1]._replace(members=pair, groups=[pair])
    return trace


far_away = altered(lambda t: replace(t, outputs=[y + 10**6 for y in t.outputs]))
peeking = altered(lambda t: replace(t, outputs=[*t.announcements[1:], 10**6]))
careless_pairs = block(1, groups=Partitioner(scenario().sigmas)(range(1, 2001), 2))

# (claim, a game on which it holds, what makes it faulty)
FAULTS = [
    ("fresh", NESTED, entry("outputs", 5, 1)),
    ("fresh", NESTED, entry("outputs", 5, 2)),
    ("fresh", EXCURSION, entry("outputs", 2, 21)),
    ("responds", NESTED, altered(lambda t: replace(t, fault=(1, "raised")))),
    ("settles", scenario(languages=["True", "x > 1"], target=2), entry("scope", 9, 1)),
    ("validity", NESTED, entry("outputs", 9, 500)),
    ("validity", FIXED.replace(languages=["x != 500"]), block(3, members=range(497, 503))),
    ("validity", FIXED.replace(languages=["x % 2 == 0"]), mutated("answer-past-the-block")),
    ("validity", PAIRS.replace(languages=["x != 5000"]), entry("outputs", 9, 5000)),
    ("settles-in-time", CLIMB, mutated("scope-never-grows")),
    (
        "settles-in-time",
        CLIMB.replace(algorithm="partial", rounds=40),
        mutated("scope-never-grows"),
    ),
    ("settles-in-time", load(CASES / "starvation.toml", reading=None), changed(patience="printed")),
    ("settles-at-once", CLIMB.replace(algorithm="km"), mutated("km-scope-lags")),
    ("valid-in-time", DISJOINT, mutated("scan-lags")),
    (
        "mistake-bound",
        DISJOINT.replace(algorithm="weighted"),
        altered(lambda t: replace(t, outputs=[1] * 5)),
    ),
    ("powers-of-two", load(EXAMPLES / "km.toml"), entry("outputs", 5, 33)),
    (
        "odd-outputs-in-order",
        load(CASES / "partial.toml", algorithm="patient"),
        entry("outputs", 2, 6),
    ),
    ("critical-chain", EXCURSION, entry("focus", 4, 1)),
    ("scope-progress", EXCURSION, mutated("wait-one-more")),
    ("scope-progress", load(CASES / "starvation.toml", reading=None), changed(patience="printed")),
    ("returns-to-target", EXCURSION, entry("focus", 5, 2)),
    ("one-to-one", NESTED, far_away),
    ("charging", load(CASES / "cascade-small-repaired.toml"), changed(reading="printed")),
    ("charging-as-worded", EXCURSION, archived("wording-after-generating")),
    ("charging-argument", EXCURSION, mutated("no-wait")),
    ("charging-argument", EXCURSION, entry("outputs", 1, 99)),
    ("prefix-balance", NESTED, far_away),
    ("prefix-balance", NESTED.replace(outputs=2), far_away),
    ("greedy-bound", NESTED, entry("announcements", 2, 1)),
    (
        "greedy-bound",
        NESTED.replace(adversary="catch-up"),
        altered(lambda t: replace(t, announcements=t.outputs[::-1])),
    ),
    ("enumerates", NESTED.replace(adversary="catch-up"), changed(adversary="greedy")),
    ("odd-outputs", load(CASES / "partial.toml", algorithm="patient"), entry("outputs", 2, 6)),
    ("refines-spec", NESTED, entry("outputs", 20, 999)),
    ("refines-spec", NESTED, entry("scope", 20, 1)),
    ("refines-spec", VARIABLE, block(9, head=1)),
    ("blocks-disjoint", FIXED, block(20, members=range(100, 106))),
    ("blocks-disjoint", FIXED, block(1, members=range(1, 7))),
    ("heads-monotone", FIXED, block(20, members=range(100, 106))),
    ("incomplete-blocks", FIXED, archived("cascade-blocks")),
    ("incomplete-blocks-small-n", FIXED.replace(block_size=1), archived("wording-small-prefix")),
    ("incomplete-blocks-repeats", FIXED, archived("wording-repeated-trigger")),
    ("block-size", VARIABLE, block(9, members=range(30, 70))),
    ("block-size", load(EXAMPLES / "cubes.toml", reading=None), changed(sizing="printed")),
    ("block-growth", VARIABLE, mutated("head-overstated")),
    ("block-growth", VARIABLE.replace(algorithm="paired"), mutated("root-rounded-down")),
    ("block-growth", VARIABLE.replace(algorithm="paired", orders=TWO), last_pair_only),
    ("small-blocks", VARIABLE.replace(sizing="printed"), mutated("head-overstated")),
    ("small-blocks", GROUPED.replace(sizing="printed"), mutated("exponents-swapped")),
    ("small-blocks-per-focus", VARIABLE, mutated("head-overstated")),
    ("few-foci", VARIABLE.replace(family="x != 99 or i < 0"), mutated("no-wait")),
    ("small-blocks-by-rank", VARIABLE, archived("small-blocks-by-rank")),
    ("block-ranking", FIXED, mutated("permutation-redrawn")),
    ("block-ranking", FIXED, mutated("biased-shuffle")),
    ("offline-matching", FIXED, far_away),
    ("every-order", FIXED.replace(block_size=3), mutated("biased-shuffle")),
    ("several-outputs", FIXED.replace(outputs=2), mutated("no-shuffle")),
    (
        "crossing",
        scenario(
            algorithm="paired", block_size=2000, orders=["identity", SHUFFLE], announcements=[2001]
        ),
        careless_pairs,
    ),
    ("pair-split", PAIRS.replace(adversary="increasing"), far_away),
    ("complete-heads", PAIRS.replace(adversary="increasing"), far_away),
    ("paired-density", PAIRS.replace(adversary="increasing", rounds=400), far_away),
    ("complete-blocks", FIXED, far_away),
    ("complete-blocks", FIXED.replace(block_size=3, rounds=4), far_away),
    ("complete-groups", scenario(algorithm="grouped", rounds=30), far_away),
    ("randomized-density", FIXED.replace(rounds=100), far_away),
    ("upper-bound", scenario(adversary="shuffled", window=5), peeking),
    ("upper-bound", scenario(adversary="shuffled", window=64, rounds=64), peeking),
]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "honest", "fault"), FAULTS, ids=[case[0] for case in FAULTS])
def test_a_claim_can_fail(name, honest, fault):
    claim = find_claim(name)
    assert claim(played(honest)).status == "holds"
    verdict = claim(fault(played(honest)))
    assert verdict.status == "violated"
    assert (verdict.round or verdict.prefix) and verdict.left and verdict.right


@pytest.mark.parametrize(
    ("name", "mean"), [("block-ranking", "mean_won"), ("several-outputs", "mean_won_with")]
)
def test_a_mean_of_half_a_block_violates_the_bound_on_it(name, mean, monkeypatch):
    game = played(FIXED.replace(block_size=40, outputs=2))
    assert find_claim(name)(game).status == "holds"
    monkeypatch.setattr(f"densegen.spec.claims.section4_ranking.{mean}", lambda m, *_: m / 2)
    verdict = find_claim(name)(game)
    assert (verdict.status, verdict.prefix) == ("violated", 40)


def test_the_greedy_adversary_does_not_enumerate():
    assert check(NESTED, "greedy-enumerates").verdicts["greedy-enumerates"].status == "violated"


def test_no_claim_lacks_a_failing_test():
    assert {c.id for c in all_claims()} == {case[0] for case in FAULTS} | {
        "greedy-enumerates",
        "ends-valid",
        "eventually-valid",  # the archive has the endless game that violates it
    }


def test_every_claim_that_verify_samples_has_coverage_goals():
    examples = {"powers-of-two", "odd-outputs-in-order"}  # each is about one game
    assert {c.id for c in all_claims() if not c.hard and c.routine is not on_request} == examples


def test_a_goal_about_the_focus_is_asked_only_of_algorithms_that_keep_one():
    def a_long_game(game):
        return game.rounds > 3

    mine = declare("mine", hard=[coverage.a_loss, a_long_game])(lambda game: None)
    assert list(mine.coverage_goals(KM).values()) == [coverage.a_loss, a_long_game]
    assert mine.coverage_goals(RELATED_WORK[0]) == {"a_long_game": a_long_game}


@pytest.mark.parametrize(
    "names",
    [
        ["greedy-bound", "enumerates"],
        ["settles", "settles-at-once"],
        ["settles-in-time", "scope-progress"],
        ["charging", "charging-argument"],
        ["block-growth", "small-blocks", "small-blocks-per-focus", "few-foci"],
        ["valid-in-time", "mistake-bound", "refines-spec"],
        ["incomplete-blocks-small-n", "incomplete-blocks-repeats"],
    ],
)
def test_claims_at_the_same_place_in_the_paper_keep_their_order(names):
    assert [claim.id for claim in all_claims() if claim.id in names] == names


@pytest.mark.parametrize(
    ("languages", "target", "rounds", "status"),
    [
        (["True", "x > 1"], 2, 3, "holds"),
        (["True", "x % 9 == 0"], 2, 4, "holds"),
        (["True", "x % 9 == 0"], 2, 3, "unknown"),
        (["True"], 1, 9, "vacuous"),
    ],
)
def test_ends_valid_is_never_violated(languages, target, rounds, status):
    checked = check(scenario(languages=languages, target=target, rounds=rounds), "ends-valid")
    assert checked.verdicts["ends-valid"].status == status
    assert checked.exit_status == (0 if status == "holds" else 3)


def test_the_deadline_for_settling_is_the_sum_of_the_waits():
    # z = 3, and s = τ = 1 in round 1: the deadline is 1 + (2 + 1) + (4 + 1).
    def verdict(rounds):
        game = played(CLIMB.replace(rounds=rounds), *chosen(["scope-never-grows"]))
        return find_claim("settles-in-time")(game)

    assert (verdict(8).status, verdict(9).status, verdict(9).round) == ("unknown", "violated", 9)
    waiting = CLIMB.replace(languages=["True", "x != 500", "x > 2"], rounds=200)
    assert check(waiting.read_as("printed")).verdicts["settles-in-time"].status == "unknown"
    example = load(CASES / "partial.toml", algorithm="patient")
    assert check(example).verdicts["settles-in-time"].status == "vacuous"
    far = scenario(algorithm="partial", languages=["True"] * 39 + ["x > 1"], target=40)
    assert check(far).exit_status == 0


def test_only_outputs_from_blocks_reserved_before_settling_may_leave_k():
    game = played(load(EXAMPLES / "grouped.toml"))
    assert any(t >= game.settled for t, _ in game.mistakes)
    assert find_claim("validity")(game).status == "holds"


def test_a_declared_head_is_not_believed():
    game = block(15, head=1)(played(VARIABLE))
    assert game.head(15) == len(game.trace.blocks[14].members) > 1
    assert find_claim("block-growth")(game).status == "holds"


@given(games("paired", "printed") | games("grouped"))
def test_an_honest_head_is_borne_out_by_the_moves(one):
    game = played(one.replace(rounds=min(one.length, 15)))
    assert [game.head(r + 1) for r in range(len(game.largest_heads))] == [
        b.head for b in game.trace.blocks
    ]


def test_the_score_is_that_of_a_plain_count():
    game = played(load(EXAMPLES / "starvation.toml"))
    xs = game.trace.announcements
    ys = game.trace.outputs
    wrong = [t for t, y in enumerate(ys, start=1) if y % 7 == 0]
    announced = {*xs, *ys}
    prefix = list(takewhile(lambda x: x in announced, (x for x in range(1, 999) if x % 7)))
    assert game.score == (40, wrong[-1], 0, len(prefix), len({*prefix} & {*ys}))
    assert len(wrong) == 40 and entry("outputs", 9, 1)(game).score.repeats == 1


@pytest.mark.parametrize(
    ("name", "game", "status"),
    [
        ("settles", scenario(languages=["True", "x > 1"], target=2, rounds=2), "unknown"),
        ("validity", scenario(languages=["True", "x > 1"], target=2, rounds=2), "vacuous"),
        ("charging", scenario(), "vacuous"),
        ("scope-progress", scenario(), "vacuous"),
        ("crossing", scenario(algorithm="paired", block_size=2, orders=TWO, rounds=2), "vacuous"),
        ("complete-heads", PAIRS.replace(orders=TWO), "vacuous"),
        ("paired-density", PAIRS.replace(orders=TWO), "vacuous"),
        ("complete-blocks", FIXED.replace(adversary="greedy"), "vacuous"),
        ("greedy-enumerates", scenario(announcements=[1, 3, 2]), "vacuous"),
        ("odd-outputs", scenario(), "vacuous"),
        (
            "odd-outputs-in-order",
            load(
                CASES / "partial.toml",
                algorithm="patient",
                languages=["x % 2 == 1 or x % 4 == 0", "x % 4 == 0"],
            ),
            "vacuous",
        ),
        ("settles", scenario(rounds=1), "vacuous"),
        (
            "charging-as-worded",
            scenario(
                languages=["x > 1", "x != 12", "x != 8 and x != 12", "x != 13"],
                target=4,
                announcements=[2, 1, 1, 1, 1, 1, 8],
            ),
            "unknown",
        ),
        ("small-blocks", VARIABLE, "vacuous"),
        ("small-blocks-by-rank", VARIABLE.replace(sizing="printed"), "vacuous"),
        ("enumerates", scenario(adversary="backwards"), "vacuous"),
    ],
)
def test_without_its_premise_a_claim_neither_holds_nor_fails(name, game, status):
    assert check(game, name).verdicts[name].status == status


def test_a_game_of_no_rounds_exercises_nothing():
    for algorithm in ("km", "patient", "randomized", "paired"):
        checked = check(scenario(algorithm=algorithm, rounds=0))
        assert checked.exit_status == 3 and not checked.violations


def test_the_paired_bounds_hold_where_h_is_positive_under_two_orders():
    verdicts = check(load(EXAMPLES / "paired.toml")).verdicts
    assert verdicts["paired-density"].status == verdicts["complete-heads"].status == "holds"


def test_a_biased_shuffle_fails_in_expectation_too():
    class Backwards(ObservedChance):
        def permutation(self, name, size):
            return iter(range(size - 1, -1, -1))

    def replay(game, _):
        return Match(game, chance=Backwards(0)).play(game.length)

    game = FIXED.replace(block_size=40, rounds=41)
    assert (
        find_claim("complete-blocks")(Game(game, replay(game, None), replay)).status == "violated"
    )


@given(games("km") | games("patient", "printed") | games("patient") | games("partial"))
def test_the_chain_that_claims_derive_is_definition_3_2(one):
    game = played(one)
    for t, chain in enumerate(game.chains(), start=1):
        xs = game.trace.announcements[:t]
        assert chain == critical(
            game.family, game.trace.scope[t - 1], xs, one.printed("criticality")
        )


@given(games("patient", "printed") | games("partial"))
def test_the_bounds_on_prefixes_are_those_of_a_count_at_every_n(one):
    game = played(one)
    if not game.settling:
        return
    xs = game.trace.announcements
    first = {}  # the side that announced each integer first
    losses = set()
    r = 0
    for t, x in enumerate(xs, start=1):
        if x not in first:
            first[x] = "A"
            if t <= game.settled:
                r += 1
            elif x not in game.family[game.trace.focus[t - 2]]:
                losses.add(x)
        first = dict.fromkeys(game.trace.answers(t), "D") | first
    lost = a = d = 0
    charging = balance = False
    for n in range(1, game.target.rank(max(xs)) + 1):
        x = game.target.select(n)
        lost += x in losses
        a += first.get(x) == "A"
        d += first.get(x) == "D"
        charging |= 2**lost > n
        balance |= 2 ** (one.outputs * (a - r) - d) > n**one.outputs
    assert (find_claim("charging")(game).status == "violated") == charging
    assert (find_claim("prefix-balance")(game).status == "violated") == balance
