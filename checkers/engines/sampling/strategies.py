"""The workloads: the kinds of game that are drawn, each with its Hypothesis strategy.

The first four are general. Each of the others exists for a few claims, whose premise hardly ever
arises in a general game. `workloads.py` chooses among them.

K is the true language. The generator answers from a language called its *focus*, and an
announcement outside that is a *switch loss*. The block algorithms reserve *blocks* of elements,
which take a *head* of m elements from each order.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice
from random import Random
from typing import Any

from hypothesis import strategies as st

from densegen.checkers.engines.sampling.adversary_moves import Action, AdversaryMove
from densegen.checkers.engines.sampling.language_moves import Cut, LanguageMove, Relation
from densegen.checkers.engines.sampling.plan import Plan
from densegen.checkers.engines.sampling.plan_strategies import plans
from densegen.checkers.engines.weights import by_weight
from densegen.checkers.replay_claims.every_order import LARGEST_ROUTINE_BLOCK
from densegen.impl.match import play
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.claims.section3_examples import EXAMPLE_3_8, EXAMPLE_3_17
from densegen.spec.languages.language import Language
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import ADAPTIVE, OBLIVIOUS

Games = st.SearchStrategy[Plan | Scenario]
# From an algorithm, a reading, and whether integers may be large.
GamesFor = Callable[[Algorithm, str, bool], Games]

# An algorithm with both traits splits its blocks into groups, and reserves t³ integers in t rounds.
_GROUPS = Trait.ORDERS | Trait.CHANCE


@dataclass(frozen=True)
class Workload:
    """A kind of game. Calling it gives the strategy that draws such games."""

    name: str
    strategy: GamesFor
    shard_games: int  # how many of its games make about a second's work
    claims: tuple[str, ...]  # these get no games but from the workloads that list them

    def __call__(self, algorithm: Algorithm, reading: str, large: bool) -> Games:
        return self.strategy(algorithm, reading, large)


# In the order of this file, which is the order in which `verify` runs them.
WORKLOADS: dict[str, Workload] = {}


def _workload(
    name: str, *, shard_games: int, claims: tuple[str, ...] = ()
) -> Callable[[GamesFor], Workload]:
    def register(strategy: GamesFor) -> Workload:
        WORKLOADS[name] = Workload(name, strategy, shard_games, claims)
        return WORKLOADS[name]

    return register


@_workload("directed", shard_games=100)
def _directed(algorithm: Algorithm, reading: str, large: bool) -> Games:
    """Short games in which both the family and the adversary are made of moves."""
    return plans(algorithm, reading, large)


@_workload(
    "named", shard_games=20, claims=("greedy-bound", "enumerates", "greedy-enumerates", "crossing")
)
@st.composite
def _named(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Longer games, against the adversaries that a scenario can name."""
    keys = draw(_keys_without_adversary(algorithm, reading, large=large))
    likelier = ("greedy", "catch-up") * 2 + ADAPTIVE * 2  # the factors are weights
    adversary = draw(st.sampled_from(likelier + OBLIVIOUS))
    most_rounds = 30 if algorithm.has(_GROUPS) else 60
    rounds = draw(st.integers(8, most_rounds))
    return Scenario(**keys, adversary=adversary, rounds=rounds)


@_workload("deep", shard_games=8)
@st.composite
def _deep(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Plan:
    """A chain of nested languages, time for the focus to descend it, and then switch losses."""
    plan = draw(plans(algorithm, reading, large=False))
    chain = LanguageMove(
        Relation.NEST,
        cut=draw(st.sampled_from(by_weight({Cut.STRETCH: 2, Cut.START: 1}))),
        position=draw(st.integers(0, 80)),
        amount=draw(st.integers(1, 3)),
        times=draw(st.integers(3, 4)),
    )
    repeating = [AdversaryMove(Action.REPEAT, amount=8)] * 4
    sitting_out = [AdversaryMove(Action.SIT_OUT, amount=1)] * 3
    waits = draw(st.sampled_from((repeating, sitting_out)))
    target = draw(st.sampled_from(by_weight({0: 2, 1: 1, 2: 1})))
    losses = AdversaryMove(Action.SWITCH_LOSS, amount=draw(st.integers(2, 4)))
    first, *later = plan.languages
    return replace(
        plan,
        languages=(first, chain, *later[:1]),
        target=target,
        enumerated_part=None,
        adversary=(*waits, losses, *plan.adversary[:2]),
        most_rounds=50,
    )


@_workload("finite", shard_games=50)
@st.composite
def _finite(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Languages that share a few small integers and differ beyond them, so that many
    intersections are finite. The adversary starts with the small ones."""
    rng = draw(st.randoms(use_true_random=True))
    size = rng.randint(2, 8)
    small = range(1, rng.randint(2, 7))
    languages = _languages_sharing(small, size, rng)
    noise = rng.randint(0, 2) if algorithm.has(Trait.NOISE) else 0
    needs_early_target = noise > 0 and not algorithm.has(Trait.FINITE)
    target = rng.randint(1, 2 if needs_early_target else size)
    blank = Scenario(
        **algorithm.scenario_keys(), languages=languages, target=target, noise=noise or None
    )
    return blank.announcing(_small_ones_first(blank.true_language, small, noise, rng))


def _languages_sharing(small: range, size: int, rng: Random) -> list[str]:
    """Predicates that each hold most of the small integers, and a few residue classes beyond."""
    share = 0.4 + rng.random() / 2
    modulus = rng.randint(2, size + 1)
    languages = []
    for _ in range(size):
        held = [x for x in small if rng.random() < share]
        classes = rng.choice(by_weight({1: 2, 2: 1, 3: 1}))
        residues = sorted({rng.randrange(modulus) for _ in range(classes)})
        languages.append(f"x in {held} or x >= {small.stop} and x % {modulus} in {residues}")
    return languages


def _small_ones_first(target: Language, small: range, noise: int, rng: Random) -> list[int]:
    """A prefix of K, roughly in order. Early on come up to `noise` integers outside K, and
    sometimes a repeat."""
    length = rng.randint(2, 12) + 16 * noise
    prefix = list(islice(target, length))
    announcements = sorted(prefix, key=lambda x: (x not in small, x * rng.random()))
    outside = [x for x in range(1, 20) if x not in target]
    noisy = rng.sample(outside, min(noise, len(outside)))
    repeated = rng.sample(announcements, rng.choice(by_weight({0: 2, 1: 1})))
    for x in noisy + repeated:
        announcements.insert(rng.randint(0, small.stop), x)
    return announcements


@_workload("wide", shard_games=2, claims=("crossing",))
@st.composite
def _wide(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Blocks so large that the bounds on crossings can fail."""
    size = draw(st.integers(1000, 3000))
    order_count = draw(st.integers(2, 3))
    rng = Random(draw(st.integers(0, 10**6)))
    keys = {
        "algorithm": algorithm.name,
        "reading": reading,
        "languages": ["True"],
        "target": 1,
        "orders": [rng.sample(range(1, size + 1), size) for _ in range(order_count)],
    }
    if algorithm.has(Trait.FIXED):
        return Scenario(**keys, block_size=size, announcements=[size + 1])
    # Each repeat of an unreserved integer reserves another, larger block.
    repeats = 45 if algorithm.has(_GROUPS) else 80
    return Scenario(**keys, announcements=[1] * repeats)


@_workload("heads", shard_games=3, claims=("complete-heads", "paired-density"))
@st.composite
def _heads(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Heads so large that the h(m) in the bounds of Section 5 is positive: from m = 6 for one
    order, and from 35 for two."""
    keys = draw(_keys_without_adversary(algorithm, reading, most_languages=2))
    keys["orders"] = ["bit-reverse"]
    rounds = 120
    if algorithm.has(Trait.FIXED):
        keys["block_size"] = draw(st.integers(8, 16))
        two_orders = draw(st.sampled_from(by_weight({False: 2, True: 1})))
        if two_orders:
            keys["block_size"] = draw(st.integers(48, 64))
            keys["orders"] = ["identity", "bit-reverse"]
            rounds = 700
    adversary = draw(st.sampled_from(("last-order", "pair-hunter", "greedy")))
    return draw(_with_a_switch_loss(Scenario(**keys, adversary=adversary, rounds=rounds)))


@_workload("listed", shard_games=2, claims=("complete-blocks", "randomized-density"))
@st.composite
def _listed(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Oblivious adversaries that list a whole prefix of K, for claims about expectations."""
    keys = draw(_keys_without_adversary(algorithm, reading, most_languages=2))
    keys.pop("enumerates", None)
    keys.pop("family", None)
    adversary = draw(st.sampled_from(("increasing", "backwards", "last-order", "dyadic-reverse")))
    rounds = draw(st.sampled_from((40, 64, 40, 6)))
    if algorithm.has(_GROUPS):  # Lemma D.3's share is positive soonest for one order
        keys["orders"] = keys["orders"][:1]
        rounds = 160
    return draw(_with_a_switch_loss(Scenario(**keys, adversary=adversary, rounds=rounds)))


@_workload("groups", shard_games=2, claims=("complete-groups",))
@st.composite
def _groups(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """An oblivious adversary under several orders, where only short games fit the limits."""
    keys = draw(_keys_without_adversary(algorithm, reading, most_languages=1))
    orders = draw(st.permutations(list(NAMED_ORDERS)))
    order_count = draw(st.integers(2, 3))
    keys["orders"] = orders[:order_count]
    return draw(_with_a_switch_loss(Scenario(**keys, adversary="last-order", rounds=15)))


@_workload("small-block", shard_games=1, claims=("every-order",))
def _small_block(algorithm: Algorithm, reading: str, large: bool) -> Games:
    """Games that only name a block size, for a claim that tries every order by itself. They differ
    in their seed, since a shard passes over the first game that it draws."""
    keys = {"algorithm": algorithm.name, "reading": reading, "block_size": LARGEST_ROUTINE_BLOCK}
    game = Scenario(**keys, languages=["True"], target=1, adversary="increasing", rounds=1)
    return st.integers(0, 1000).map(lambda seed: game.replace(seed=seed))


@_workload("shuffled", shard_games=3, claims=("upper-bound",))
@st.composite
def _shuffled(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """The hard instances of Section 4.3, in which stretches of K are announced in random order."""
    keys = draw(_keys_without_adversary(algorithm, reading, most_languages=2))
    keys["outputs"] = 1
    if draw(st.booleans()):
        return Scenario(**keys, adversary="shuffled-blocks", rounds=4)
    window = draw(st.integers(3, 5))
    return Scenario(**keys, adversary="shuffled", window=window, rounds=window)


@_workload("example", shard_games=2, claims=("powers-of-two", "odd-outputs-in-order"))
def _example(algorithm: Algorithm, reading: str, large: bool) -> Games:
    """The paper's example for the algorithm, to any length."""
    keys = {"algorithm": algorithm.name, "reading": reading, "adversary": "increasing"}
    example = EXAMPLE_3_8 if algorithm.has(Trait.HURRIES) else EXAMPLE_3_17
    return st.integers(1, 100).map(lambda rounds: Scenario(**keys, **example, rounds=rounds))


@_workload("endless", shard_games=12, claims=("eventually-valid",))
@st.composite
def _endless(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Games that may become periodic, so that it can be told how they go on for ever."""
    keys = draw(_keys_without_adversary(algorithm, reading, most_languages=3))
    keys |= {"orders": None, "family": None, "enumerates": None}
    if draw(st.booleans()):  # K behind a larger language, so that there is something to learn
        larger = keys["languages"][0]
        modulus = draw(st.sampled_from((7, 11)))
        keys["languages"] = [larger, f"{larger} and x % {modulus} != 2"]
        keys["target"] = 2
    # `greedy` would make the games periodic too, but it seldom enumerates K.
    return Scenario(**keys, adversary="increasing", rounds=30)


def _keys_without_adversary(
    algorithm: Algorithm, reading: str, *, large: bool = False, most_languages: int = 10
) -> st.SearchStrategy[dict[str, Any]]:
    return plans(algorithm, reading, large, most_languages).map(Plan.keys_without_adversary)


@st.composite
def _with_a_switch_loss(draw: st.DrawFn, game: Scenario) -> Scenario:
    """Seldom the game itself. Most often a game on K = L1 and a second language, which lacks one
    of the announcements: the focus moves on to that language, and is then driven back."""
    lacking_place = draw(st.sampled_from((*range(1, 12), None)))
    if lacking_place is None:
        return game
    target = game.languages[0]
    on_target_alone = game.replace(languages=[target], target=1, enumerates=None, family=None)
    announcements = play(on_target_alone).announcements
    lacking = announcements[lacking_place % len(announcements)]
    # Making the first announcement three times completes the first wait, in either reading.
    delayed = on_target_alone.announcing(announcements[:1] * 2 + announcements)
    return delayed.replace(languages=[target, f"{target} and x != {lacking}"])
