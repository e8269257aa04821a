"""Hypothesis strategies for families and games."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import islice
from operator import or_
from random import Random
from typing import Any, TypeVar

from hypothesis import strategies as st

from densegen.checkers.engines.sampling.moves import MOVES, Plan, family_from
from densegen.impl.match import play
from densegen.spec.catalogue import Algorithm, Trait
from densegen.spec.claims.section3_examples import EXAMPLE_3_8, EXAMPLE_3_17
from densegen.spec.languages.orders import NAMED_ORDERS
from densegen.spec.scenario.scenario import Scenario
from densegen.spec.scenario.schema import ADAPTIVE, OBLIVIOUS

T = TypeVar("T")
_GROUPS = Trait.ORDERS | Trait.CHANCE  # such blocks take t³ integers in t rounds
_language_moves = st.tuples(*map(st.sampled_from, MOVES["languages"]))
_adversary_moves = st.tuples(*map(st.sampled_from, MOVES["adversary"]))
_orders = st.lists(
    st.sampled_from(list(NAMED_ORDERS)) | st.permutations(range(1, 10)).map(list),
    min_size=1,
    max_size=3,
)
_RULES = ("x >= i", "x <= i or x >= 3 * i", "x % 2 == i % 2 or x > i", "x != 2 * i")


def _some(moves: st.SearchStrategy[T], most: int) -> st.SearchStrategy[tuple[T, ...]]:
    """Every length is as likely as any other; `st.lists` would favour the short ones."""
    return st.one_of([st.tuples(*[moves] * n) for n in range(1, most + 1)])


def families(max_size: int = 10) -> st.SearchStrategy[list[str]]:
    """Lists of predicates, in which languages are nested, repeated or unrelated."""
    moves = _some(_language_moves, min(max_size, 5))
    return moves.map(lambda some: list(family_from(some, max_size)))


@cache
def plans(
    algorithm: Algorithm, reading: str, large: bool, max_size: int = 10
) -> st.SearchStrategy[Plan]:
    options: dict[str, st.SearchStrategy[Any]] = {
        "algorithm": st.just(algorithm.name or None),
        "reading": st.just(reading),
    }
    if algorithm.has(Trait.FIXED):
        options["block_size"] = st.integers(1, 4)
    if algorithm.has(Trait.ORDERS):
        options["orders"] = _orders
    if algorithm.has(Trait.CHANCE):
        options["seed"] = st.integers(0, 99)
    extras: list[dict[str, Any]] = [{}] * 24
    extras += [] if algorithm.has(Trait.FINITE) else [{"family": rule} for rule in _RULES]
    extras += [{"outputs": 2}, {"outputs": 3}] * 2 if "outputs" in algorithm.keys else []
    extras += [{"embed": embed} for embed in ("n**2", "n**3", "n + 10**20") * 4 if large]
    whole = st.sampled_from((True,) * (1 if algorithm.has(Trait.INTERSECTIONS) else 9) + (False,))
    return st.builds(
        Plan,
        st.builds(or_, st.fixed_dictionaries(options), st.sampled_from(extras)),
        _some(_language_moves, min(max_size, 5)),
        st.sampled_from((0, 0, 0, 1, *range(max_size))),
        whole.flatmap(lambda yes: st.none() if yes else _language_moves),
        _some(_adversary_moves, 7),
        st.just(min(max_size, 5) if algorithm.has(Trait.INTERSECTIONS) else max_size),
    )


def plans_on(scenario: Scenario) -> st.SearchStrategy[Plan]:
    """Plans that leave only the adversary free."""
    blank = scenario.announcing(None)
    plan = Plan(
        blank.keys(), (), 0, None, most_rounds=max(40, min(len(scenario.script or ()), 400))
    )
    return _some(_adversary_moves, 7).map(lambda moves: replace(plan, adversary=moves))


def _settings(
    algorithm: Algorithm, reading: str, large: bool, max_size: int = 10
) -> st.SearchStrategy[dict[str, Any]]:
    return plans(algorithm, reading, large, max_size).map(Plan.setting)


@st.composite
def _named(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Longer games, against the adversaries that a scenario can name."""
    keys = draw(_settings(algorithm, reading, large))
    adversary = draw(st.sampled_from(("greedy", "catch-up") * 2 + ADAPTIVE * 2 + OBLIVIOUS))
    rounds = draw(st.integers(8, 30 if algorithm.has(_GROUPS) else 60))
    return Scenario(**keys, adversary=adversary, rounds=rounds)


@st.composite
def _deep(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Plan:
    """A chain of nested languages, time for the focus to descend it, and then switch losses."""
    plan = draw(plans(algorithm, reading, False))
    cut, where = draw(st.sampled_from(("stretch", "stretch", "start"))), draw(st.integers(0, 80))
    chain = ("nest", 0, cut, where, draw(st.integers(1, 3)), draw(st.integers(3, 4)))
    waits = draw(st.sampled_from(((("repeat", 8),) * 4, (("sit-out", 1),) * 3)))
    return replace(
        plan,
        languages=(plan.languages[0], chain, *plan.languages[1:2]),
        target=draw(st.sampled_from((0, 0, 1, 2))),
        part=None,
        adversary=(*waits, ("switch-loss", draw(st.integers(2, 4))), *plan.adversary[:2]),
        most_rounds=50,
    )


@st.composite
def _with_an_excursion(draw: st.DrawFn, game: Scenario) -> Scenario:
    """Most often, the focus is made to move on from K to a language that lacks one element, which
    the adversary then reaches.

    The first announcement is made three times, which completes the first wait in either reading.
    """
    if (rank := draw(st.sampled_from((*range(1, 12), 0)))) == 0:
        return game
    first = game.languages[0]
    plain = game.replace(languages=[first], target=1, enumerates=None, family=None)
    xs = play(plain).announcements
    languages = [first, f"{first} and x != {xs[rank % len(xs)]}"]
    return plain.announcing(xs[:1] * 2 + xs).replace(languages=languages)


@st.composite
def _heads(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Heads so large that h is positive: from m = 6 for one order, and from 35 for two."""
    keys = draw(_settings(algorithm, reading, False, max_size=2)) | {"orders": ["bit-reverse"]}
    rounds = 120
    if algorithm.has(Trait.FIXED):
        keys["block_size"] = draw(st.integers(8, 16))
        if draw(st.sampled_from((False, False, True))):
            keys |= {"block_size": draw(st.integers(48, 64)), "orders": ["identity", "bit-reverse"]}
            rounds = 700
    adversary = draw(st.sampled_from(("last-order", "pair-hunter", "greedy")))
    return draw(_with_an_excursion(Scenario(**keys, adversary=adversary, rounds=rounds)))


@st.composite
def _wide(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Blocks so large that the bounds on crossings can fail."""
    size, k = draw(st.integers(1000, 3000)), draw(st.integers(2, 3))
    shuffler = Random(draw(st.integers(0, 10**6)))
    orders = [shuffler.sample(range(1, size + 1), size) for _ in range(k)]
    keys = {"algorithm": algorithm.name, "reading": reading, "languages": ["True"], "target": 1}
    if algorithm.has(Trait.FIXED):
        return Scenario(**keys, orders=orders, block_size=size, announcements=[size + 1])
    # Each repeat of an unreserved integer reserves another, larger block.
    return Scenario(
        **keys, orders=orders, announcements=[1] * (45 if algorithm.has(_GROUPS) else 80)
    )


@st.composite
def _listed(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Oblivious adversaries that list a whole prefix, for claims about expectations."""
    keys = draw(_settings(algorithm, reading, False, max_size=2))
    keys = {key: value for key, value in keys.items() if key not in ("enumerates", "family")}
    adversary = draw(st.sampled_from(("increasing", "backwards", "last-order", "dyadic-reverse")))
    rounds = draw(st.sampled_from((40, 64, 40, 6)))
    if algorithm.has(_GROUPS):  # Lemma D.3's share is positive soonest for one order
        keys["orders"], rounds = keys["orders"][:1], 160
    return draw(_with_an_excursion(Scenario(**keys, adversary=adversary, rounds=rounds)))


@st.composite
def _groups(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """The same under several orders, where only short games are within reach."""
    game = draw(_settings(algorithm, reading, False, max_size=1))
    orders = draw(st.permutations(list(NAMED_ORDERS)))[: draw(st.integers(2, 3))]
    keys = game | {"orders": orders, "adversary": "last-order", "rounds": 15}
    return draw(_with_an_excursion(Scenario(**keys)))


@st.composite
def _finite(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Languages that share a few small integers and differ beyond them, so that many
    intersections are finite. The adversary starts with the small ones."""
    shuffler = draw(st.randoms(use_true_random=True))
    size, small, share = shuffler.randint(2, 8), range(1, shuffler.randint(2, 7)), shuffler.random()
    modulus, languages = shuffler.randint(2, size + 1), []
    for _ in range(size):
        core = [x for x in small if shuffler.random() < 0.4 + share / 2]
        classes = sorted(
            {shuffler.randrange(modulus) for _ in range(shuffler.choice((1, 1, 2, 3)))}
        )
        languages.append(f"x in {core} or x >= {small.stop} and x % {modulus} in {classes}")
    noise = shuffler.randint(0, 2) if algorithm.has(Trait.NOISE) else 0
    target = shuffler.randint(1, 2 if noise and not algorithm.has(Trait.FINITE) else size)
    blank = Scenario(
        **algorithm.scenario_keys(), languages=languages, target=target, noise=noise or None
    )
    inside = list(islice(blank.true_language, shuffler.randint(2, 12) + 16 * noise))
    xs = sorted(inside, key=lambda x: (x not in small, x * shuffler.random()))
    outside = [x for x in range(1, 20) if x not in blank.true_language]
    extra = shuffler.sample(outside, min(noise, len(outside)))
    for x in extra + shuffler.sample(xs, shuffler.choice((0, 0, 1))):
        xs.insert(shuffler.randint(0, small.stop), x)
    return blank.announcing(xs)


@st.composite
def _endless(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """Games that may become periodic."""
    keys = draw(_settings(algorithm, reading, False, max_size=3))
    keys |= dict.fromkeys(("orders", "family", "enumerates"))
    if draw(st.booleans()):  # K behind a larger language, so that there is something to learn
        target = f"{keys['languages'][0]} and x % {draw(st.sampled_from((7, 11)))} != 2"
        keys |= {"languages": [keys["languages"][0], target], "target": 2}
    return Scenario(**keys, adversary=draw(st.sampled_from(("increasing", "greedy"))), rounds=30)


def _example(algorithm: Algorithm, reading: str, large: bool) -> st.SearchStrategy[Scenario]:
    """The paper's example for the algorithm, to any length."""
    keys = {"algorithm": algorithm.name, "reading": reading, "adversary": "increasing"}
    example = EXAMPLE_3_8 if algorithm.has(Trait.HURRIES) else EXAMPLE_3_17
    return st.integers(1, 100).map(lambda rounds: Scenario(**keys, **example, rounds=rounds))


@st.composite
def _shuffled(draw: st.DrawFn, algorithm: Algorithm, reading: str, large: bool) -> Scenario:
    """The hard instances of Section 4.3."""
    keys = draw(_settings(algorithm, reading, False, max_size=2)) | {"outputs": 1}
    if draw(st.booleans()):
        return Scenario(**keys, adversary="shuffled-blocks", rounds=4)
    window = draw(st.integers(3, 5))
    return Scenario(**keys, adversary="shuffled", window=window, rounds=window)


WORKLOADS: dict[str, Callable[[Algorithm, str, bool], st.SearchStrategy[Plan | Scenario]]] = {
    "directed": plans,
    "named": _named,
    "deep": _deep,
    "finite": _finite,
    "wide": _wide,
    "heads": _heads,
    "example": _example,
    "endless": _endless,
    "listed": _listed,
    "groups": _groups,
    "shuffled": _shuffled,
}
