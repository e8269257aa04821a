"""Every claim holds on an honest game, and says `violated` once that game is made faulty."""

from dataclasses import replace
from random import Random

import pytest
from hypothesis import given
from support import ARCHIVE, CASES, EXAMPLES, scenario

from densegen.checkers import all_claims, check
from densegen.checkers.judge import played
from densegen.checkers.mutants.trials import chosen
from densegen.checkers.strategies import games
from densegen.impl.blocks.partition import Partitioner
from densegen.impl.match import Match
from densegen.spec import Game, load
from densegen.spec.chance import Watched
from densegen.spec.claims.registry import find_claim
from densegen.spec.model.scope import critical

TWO = ["identity", "bit-reverse"]
NESTED = scenario(languages=["x % 5 != 0", "x % 5 != 0 and x > 30"], adversary="greedy")
EXCURSION = scenario(languages=["True", "x > 9"], announcements=[20, 21, 22, 23, 8, 30])
FIXED = scenario(algorithm="randomized", block_size=6, rounds=60)
VARIABLE = scenario(algorithm="randomized", rounds=40)
PAIRS = scenario(algorithm="paired", block_size=16, adversary="greedy", rounds=200)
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


far_away = altered(lambda t: replace(t, outputs=[y + 10**6 for y in t.outputs]))
tiny_heads = altered(lambda t: replace(t, blocks=[b._replace(head=1) for b in t.blocks]))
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
    ("block-size", VARIABLE, block(9, head=40)),
    ("block-size", load(EXAMPLES / "cubes.toml", reading=None), changed(sizing="printed")),
    ("block-growth", VARIABLE, block(15, head=1)),
    ("small-blocks", VARIABLE.replace(sizing="printed"), tiny_heads),
    ("small-blocks-by-rank", VARIABLE, archived("small-blocks-by-rank")),
    ("block-ranking", FIXED, mutated("permutation-redrawn")),
    ("block-ranking", FIXED, mutated("biased-shuffle")),
    ("offline-matching", FIXED, far_away),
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
    monkeypatch.setattr(f"densegen.spec.claims.ranking.{mean}", lambda m, *_: m / 2)
    verdict = find_claim(name)(game)
    assert (verdict.status, verdict.prefix) == ("violated", 40)


def test_the_greedy_adversary_does_not_enumerate():
    assert check(NESTED, "greedy-enumerates").verdicts["greedy-enumerates"].status == "violated"


def test_no_claim_lacks_a_failing_test():
    assert {c.id for c in all_claims()} == {case[0] for case in FAULTS} | {"greedy-enumerates"}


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
    class Backwards(Watched):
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
    changes = {change.round: list(chain) for change, chain in game.chains()}
    chain = []
    for t in range(1, game.never):
        chain, xs = changes.get(t, chain), game.trace.announcements[:t]
        assert chain == critical(
            game.family, game.trace.scope[t - 1], xs, one.printed("criticality")
        )


@given(games("patient", "printed") | games("partial"))
def test_the_bounds_on_prefixes_are_those_of_a_count_at_every_n(one):
    game = played(one)
    if not game.settling:
        return
    xs, first, losses, r = game.trace.announcements, {}, set(), 0
    for t, x in enumerate(xs, start=1):
        if x not in first:
            first[x], r = "A", r + (t <= game.settled)
            if t > game.settled and x not in game.family[game.trace.focus[t - 2]]:
                losses.add(x)
        first = dict.fromkeys(game.trace.answers(t), "D") | first
    lost = a = d = 0
    charging = balance = False
    for n in range(1, game.target.rank(max(xs)) + 1):
        x = game.target.select(n)
        lost, a, d = lost + (x in losses), a + (first.get(x) == "A"), d + (first.get(x) == "D")
        charging |= 2**lost > n
        balance |= 2 ** (one.outputs * (a - r) - d) > n**one.outputs
    assert (find_claim("charging")(game).status == "violated") == charging
    assert (find_claim("prefix-balance")(game).status == "violated") == balance
